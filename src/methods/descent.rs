//! Algorithm 1 of Ying, Ding and Lavaei (2022): accelerated projected descent on the dual.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop, Update};
use super::descriptor::{Descriptor, Line, Shows};
use super::dual::Oracle;
use super::setting::{
    DUAL_STEP, EPSILON, INNER_STEPS, INNER_TOLERANCE, PAPER, POLICY_STEP, SEED, START,
};
use super::setup::Setup;
use super::step_rule::StepRule;
use super::theorem::Paper;

#[derive(Clone)]
pub struct Descent<const MOMENTUM: bool> {
    oracle: Oracle,
    rule: StepRule,
    lambda: Vec<f64>,
    /// Counted from the last restart.
    t: f64,
}

impl<const MOMENTUM: bool> Algorithm for Descent<MOMENTUM> {
    async fn advance(&mut self, context: Context<'_>) -> Move {
        // λ⁽ᵗ⁺¹⁾ = P(μ⁽ᵗ⁾ − α∇D(μ⁽ᵗ⁾))
        let step = self.rule.step(&mut self.oracle).await;
        let previous = std::mem::replace(&mut self.lambda, step.to.clone());
        self.t = if self.rule.restarts(&step, &previous) { 1.0 } else { self.t + 1.0 };

        // μ⁽ᵗ⁾ = λ⁽ᵗ⁾ + β(λ⁽ᵗ⁾ − λ⁽ᵗ⁻¹⁾). At the end β is 0, so that the policy is that of λ itself.
        let is_ending = context.is_last || self.oracle.is_stationary();
        let beta = if MOMENTUM && !is_ending { (self.t - 1.0) / (self.t + 2.0) } else { 0.0 };
        let mu = step.to.iter().zip(previous).map(|(new, old)| new + beta * (new - old)).collect();

        // NPG finds the policy of μ⁽ᵗ⁾, whose slack is ∇D(μ⁽ᵗ⁾).
        let outcome = self.rule.evaluate(&mut self.oracle, mu, &step).await;

        let slopes = step.from.gradient.clone();
        Move {
            update: Update { steps: self.rule.sizes(&step), slopes, momentum: beta },
            step: Some(step.alpha),
            lambda: Some(step.to),
            stop: outcome.err().map(Stop::Looping),
            ..Move::default()
        }
    }

    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let mut oracle = Oracle::new(setup);
        let (paper, refusal) = Paper::apply(&mut oracle, Paper::descent_steps).await;
        let mut rule = StepRule::new(setup, paper.as_ref());
        rule.prepare(&mut oracle).await;
        let first = Move::starting(&mut oracle, rule.first_lambda(setup), refusal).await;
        let lambda = oracle.point().lambda.clone();
        (Self { oracle, rule, lambda, t: 0.0 }, first)
    }

    async fn retarget(&mut self, setup: &Arc<Setup>) {
        self.oracle.retarget(setup).await;
    }

    fn current(&self) -> Current<'_> {
        Current::of(&self.oracle)
    }

    fn oracle(&mut self) -> Option<&mut Oracle> {
        Some(&mut self.oracle)
    }
}

pub const ACCELERATED: Descriptor = Descriptor {
    name: "accelerated",
    title: "Accelerated descent",
    settings: &[
        &DUAL_STEP,
        &POLICY_STEP,
        &INNER_STEPS,
        &INNER_TOLERANCE,
        &EPSILON,
        &SEED,
        &START,
        &PAPER,
    ],
    // Near the edge of feasibility with several constraints, the dual can be a narrow valley that no
    // first-order method gets down in any time.
    hands_over_after: Some(1000),
    // A step α multiplies the error by 1 − αL; with momentum near 1 that must stay above −1/3.
    stable_step: Some(4.0 / 3.0),
    lines: &[
        Line::dual_step(r"\lambda \gets [\,\mu - \alpha\,\nabla D(\mu)\,]_+"),
        Line {
            words: "add momentum",
            tex: r"\mu \gets \lambda + \beta\,(\lambda - \lambda_\text{old})",
            shows: Shows::Momentum,
        },
        Line::NPG,
        Line::slack(r"\nabla D(\mu) \gets U(\pi) - b"),
    ],
    ..Descriptor::DUAL
};

pub const GRADIENT: Descriptor = Descriptor {
    name: "gradient",
    title: "Plain descent",
    settings: &[&DUAL_STEP, &POLICY_STEP, &INNER_STEPS, &INNER_TOLERANCE, &EPSILON, &SEED, &START],
    stable_step: Some(2.0),
    lines: &[
        Line::dual_step(r"\lambda \gets [\,\lambda - \alpha\,\nabla D(\lambda)\,]_+"),
        Line::NPG,
        Line::GRADIENT,
    ],
    ..Descriptor::DUAL
};
