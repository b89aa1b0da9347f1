//! Natural policy gradient primal-dual (Ding, Zhang, Başar and Jovanović, 2020): π and λ each take
//! one step from the same pair, with λ projected onto [0, 2/((1 − γ)ξ)].

use crate::analysis::{Feasibility, Slater, Units};
use crate::mdp::Chain;
use crate::solver::Setup;
use crate::solver::run::Update;
use crate::solver::setup::project;

#[derive(Clone)]
pub struct NpgPd {
    pub lambda: Vec<f64>,
    steps: Vec<f64>,
    upper: Vec<f64>,
}

impl NpgPd {
    pub async fn new(setup: &Setup, chain: &Chain) -> Self {
        let model = &setup.model;
        let mut slater = Slater::by_range(model);
        let mut upper = setup.ceilings();
        if slater.widest(model, chain).await == Feasibility::Slack {
            let span = 2.0 * Units::by_range(model).reward * model.horizon();
            upper = project(slater.margins().iter().map(|margin| span / margin).collect(), &upper);
        }
        let (usual, shares) = setup.step_scale();
        let step = |share: &f64| setup.settings.dual_step.unwrap_or(0.3 * usual * share);
        let lambda = project(setup.first_lambda(), &upper);
        Self { lambda, steps: shares.iter().map(step).collect(), upper }
    }

    pub fn observe(&mut self, slacks: &[f64]) -> Update {
        let rows = self.lambda.iter().zip(&self.steps).zip(slacks);
        let moved = rows.map(|((price, step), slack)| price - step * slack);
        self.lambda = project(moved.collect(), &self.upper);
        Update { steps: self.steps.clone(), slopes: slacks.to_vec(), momentum: 0.0 }
    }
}
