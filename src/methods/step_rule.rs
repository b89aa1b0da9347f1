//! All that descent does beyond the paper's lines: choosing α, scaling it, and restarting.

use std::sync::Arc;

use super::dual::{Backtracking, Effort, Oracle, Projection};
use super::point::Point;
use super::setting::{DUAL_STEP, POLICY_STEP};
use super::setup::{Setup, project};
use super::theorem::Paper;
use crate::mdp::EndComponent;
use crate::mdp::vector::{difference, dot};

/// Most runs are over before this many steps.
const FIRST_RESCALING: usize = 16;

#[derive(Clone)]
pub struct StepRule {
    size: Size,
    projection: Projection,
    steps: usize,
    /// The shares are measured anew each time that the count of steps doubles.
    is_adaptive: bool,
}

#[derive(Clone)]
enum Size {
    Fixed(f64),
    Automatic(Backtracking),
}

/// A projected gradient step.
pub struct Step {
    pub alpha: f64,
    pub from: Arc<Point>,
    pub to: Vec<f64>,
}

impl StepRule {
    pub fn new(setup: &Setup, paper: Option<&Paper>) -> Self {
        let (usual, shares) = setup.step_scale();
        let upper = paper.map_or_else(|| setup.ceilings(), |paper| paper.upper.clone());
        let (size, shares) = match (paper, setup.given.number(&DUAL_STEP)) {
            (Some(paper), _) => (Size::Fixed(paper.step), paper.shares.clone()),
            (None, Some(alpha)) => (Size::Fixed(alpha), vec![1.0; shares.len()]),
            (None, None) => (Size::Automatic(Backtracking::new(usual)), shares),
        };
        Self { size, projection: Projection { shares, upper }, steps: 0, is_adaptive: false }
    }

    pub fn first_lambda(&self, setup: &Setup) -> Vec<f64> {
        project(setup.first_lambda(), &self.projection.upper)
    }

    /// On a large problem that is left to its defaults, the inner loop does no more than a step
    /// needs, and each constraint gets a step of its own.
    pub async fn prepare(&mut self, oracle: &mut Oracle) {
        let setup = Arc::clone(oracle.setup());
        let is_left_alone = self.is_automatic()
            && oracle.effort() == Effort::Automatic
            && !setup.given.has(&POLICY_STEP);
        if is_left_alone && setup.allows_inexact() && setup.model.criterion().is_contraction() {
            self.is_adaptive = setup.model.constraints.len() > 1;
            oracle.relax(true);
            oracle.head_for_rewards(&self.first_lambda(&setup)).await;
        }
    }

    fn is_automatic(&self) -> bool {
        matches!(self.size, Size::Automatic(_))
    }

    /// P(μ − α∇D(μ)), with μ the oracle's point. A search for α moves the oracle.
    pub async fn step(&mut self, oracle: &mut Oracle) -> Step {
        self.steps += 1;
        if self.is_rescaled()
            && let Some(alpha) = self.projection.follow_curvature(oracle)
        {
            self.size = Size::Automatic(Backtracking::new(alpha));
        }
        let (alpha, from) = match &mut self.size {
            Size::Fixed(alpha) => (*alpha, Arc::clone(oracle.point())),
            Size::Automatic(search) => search.find(oracle, &self.projection).await,
        };
        Step { alpha, to: self.projection.step(&from, alpha), from }
    }

    /// Whether the latest step began with new shares.
    fn is_rescaled(&self) -> bool {
        self.is_adaptive && self.steps >= FIRST_RESCALING && self.steps.is_power_of_two()
    }

    /// The gradient restart of O'Donoghue and Candès (2015): momentum has carried λ uphill.
    pub fn restarts(&self, step: &Step, previous: &[f64]) -> bool {
        let is_uphill = dot(&step.from.gradient, &difference(&step.to, previous)) > 0.0;
        self.is_rescaled() || self.is_automatic() && is_uphill
    }

    /// Takes the oracle to `mu`, the point that momentum has carried the `step` to.
    pub async fn evaluate(
        &self,
        oracle: &mut Oracle,
        mut mu: Vec<f64>,
        step: &Step,
    ) -> Result<(), Arc<EndComponent>> {
        if oracle.model().criterion().needs_proper_policy() {
            // A negative multiplier would pay for going round a loop.
            mu = project(mu, &self.projection.upper);
        }
        let was_searched = self.is_automatic() && mu == oracle.point().lambda;
        if !was_searched && oracle.evaluate(&mu).await.is_err() {
            oracle.evaluate(&step.to).await?;
        }
        Ok(())
    }

    /// Each constraint's α.
    pub fn sizes(&self, step: &Step) -> Vec<f64> {
        self.projection.shares.iter().map(|share| step.alpha * share).collect()
    }
}
