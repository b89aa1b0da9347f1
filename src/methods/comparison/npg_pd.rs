//! Natural policy gradient primal-dual (Ding, Zhang, Başar and Jovanović, 2020): π and λ each take
//! one step from the same pair, with λ projected onto [0, 2/((1 − γ)ξ)].

use super::rule::{LEARNING_RATE, POLICY_STEP_LINE, Response, Rule};
use super::scales::{Scales, SignalScale, finite_gain};
use crate::judge::{Feasibility, Slater};
use crate::mdp::Units;
use crate::methods::algorithm::Update;
use crate::methods::descriptor::{Descriptor, Line};
use crate::methods::setting::{DUAL_STEP, SEED, START};
use crate::methods::setup::{Setup, project};

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "npg-pd",
    title: "NPG primal-dual",
    settings: &[&DUAL_STEP, &LEARNING_RATE, &SEED, &START],
    lines: &[
        Line::dual_step(
            r"\lambda \gets \min([\,\lambda - \alpha\,\text{slack}\,]_+,\ \lambda_{\max})",
        ),
        Line {
            words: "step at the old price",
            tex: r"\pi \propto \pi\,\exp(\eta\,Q_{\lambda_{\text{old}}})",
            ..POLICY_STEP_LINE
        },
        Line::SLACK,
    ],
    ..Descriptor::COMPARISON
};

/// Low, since a budget of 0 takes a high multiplier, which only these steps can build.
const LEAST_AIM: f64 = 0.003;

#[derive(Clone)]
pub struct NpgPd {
    lambda: Vec<f64>,
    steps: Vec<f64>,
    upper: Vec<f64>,
}

impl Rule for NpgPd {
    /// Large, since the average gains from many quick swings.
    fn usual_rate(scales: &Scales) -> f64 {
        0.6 / scales.mean_reward
    }

    async fn new(setup: &Setup, scales: &Scales, _: f64) -> Self {
        let model = &setup.model;
        let units = Units::by_range(model);
        let mut slater = Slater::in_units(units.signals);
        let mut upper = setup.ceilings();
        if slater.widest(model).await == Feasibility::Slack {
            let span = 2.0 * units.reward * model.dynamics.typical_steps();
            upper = project(slater.margins().iter().map(|margin| span / margin).collect(), &upper);
        }
        // The average violates by λ/(αT), yet a λ that swings down to 0 leaves it too careful. So α
        // goes with the likely size of λ, whatever the policy step is.
        let worth = scales.mean_reward.sqrt() * scales.reward_range.sqrt();
        let usual =
            |signal: &SignalScale| finite_gain(0.08 * worth * signal.corrective_gain(LEAST_AIM));
        let step = |signal| setup.given.number(&DUAL_STEP).unwrap_or(usual(signal));
        let lambda = project(setup.first_lambda(), &upper);
        Self { lambda, steps: scales.signals.iter().map(step).collect(), upper }
    }

    fn respond(&mut self, _: &[f64]) -> Response {
        Response::Multipliers(self.lambda.clone())
    }

    fn step(&mut self, slacks: &[f64]) -> Update {
        let rows = self.lambda.iter().zip(&self.steps).zip(slacks);
        let moved = rows.map(|((multiplier, step), slack)| multiplier - step * slack);
        self.lambda = project(moved.collect(), &self.upper);
        Update { steps: self.steps.clone(), slopes: slacks.to_vec(), momentum: 0.0 }
    }
}
