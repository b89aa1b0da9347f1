//! Algorithm 1 of Ying, Ding and Lavaei (2022): accelerated projected descent on the dual.

use super::Method;
use super::backtracking::Backtracking;
use super::certificate::is_stationary;
use super::oracle::{Oracle, Point};
use super::run::{Move, Update};
use super::setup::project;
use crate::analysis::Paper;
use crate::mdp::vector::{add_scaled, difference, dot};

#[derive(Clone)]
pub struct Descent {
    lambda: Vec<f64>,
    /// The paper's t, counted from the last restart.
    age: usize,
    momentum: bool,
    rule: StepRule,
    projection: Projection,
}

#[derive(Clone)]
enum StepRule {
    Fixed(f64),
    Automatic(Backtracking),
}

#[derive(Clone)]
pub struct Projection {
    /// Each constraint's share of α.
    pub shares: Vec<f64>,
    upper: Vec<f64>,
}

impl Projection {
    /// P(μ − α∇D(μ))
    pub fn step(&self, from: &Point, alpha: f64) -> Vec<f64> {
        let entries = from.lambda.iter().zip(&from.gradient).zip(&self.shares);
        project(entries.map(|((mu, g), share)| mu - alpha * share * g).collect(), &self.upper)
    }
}

impl Descent {
    pub async fn begin(oracle: &mut Oracle, paper: Option<&Paper>) -> Self {
        let setup = &oracle.setup;
        let (step, shares) = setup.step_scale();
        let (rule, shares, upper) = match (paper, setup.settings.dual_step) {
            (Some(paper), _) => {
                (StepRule::Fixed(paper.step), paper.shares.clone(), paper.upper.clone())
            }
            (None, Some(alpha)) => {
                (StepRule::Fixed(alpha), vec![1.0; shares.len()], setup.ceilings())
            }
            (None, None) => {
                (StepRule::Automatic(Backtracking::new(step)), shares, setup.ceilings())
            }
        };
        let lambda = project(setup.first_lambda(), &upper);
        let momentum = setup.method == Method::Accelerated;
        oracle.evaluate(&lambda).await;
        Self { lambda, age: 0, momentum, rule, projection: Projection { shares, upper } }
    }

    /// With `closing`, no momentum is added, so that the policy found is that of λ itself.
    pub async fn advance(&mut self, oracle: &mut Oracle, closing: bool) -> Move {
        let automatic = matches!(self.rule, StepRule::Automatic(_));
        let (alpha, from) = match &mut self.rule {
            StepRule::Fixed(alpha) => (*alpha, oracle.point.clone()),
            StepRule::Automatic(search) => search.find(oracle, &self.projection).await,
        };
        let next = self.projection.step(&from, alpha);
        let progress = difference(&next, &self.lambda);

        // The gradient restart of O'Donoghue and Candès (2015).
        let uphill = dot(&from.gradient, &progress) > 0.0;
        self.age = if automatic && uphill { 1 } else { self.age + 1 };
        let closing = closing || is_stationary(&oracle.point, &oracle.setup);
        let t = self.age as f64;
        let beta = if self.momentum && !closing { (t - 1.0) / (t + 2.0) } else { 0.0 };

        let mut extrapolated = next.clone();
        add_scaled(&mut extrapolated, beta, &progress);
        if !automatic || extrapolated != oracle.point.lambda {
            oracle.evaluate(&extrapolated).await;
        }
        self.lambda.clone_from(&next);
        let steps = self.projection.shares.iter().map(|share| alpha * share).collect();
        let update = Update { steps, slopes: from.gradient.clone(), momentum: beta };
        Move { lambda: Some(next), step: Some(alpha), update, ..Move::default() }
    }
}
