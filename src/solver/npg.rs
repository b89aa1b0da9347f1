//! Algorithm 2: entropy-regularized natural policy gradient, the inner loop.
//!
//! With f = ητ/(1 − γ), a step is π ← π^(1 − f) · exp(f·Q/τ), normalized. At f = 1 that is soft
//! policy iteration.

use std::sync::Arc;

use crate::mdp::vector::{larger, max_abs};
use crate::mdp::{Chain, Cmdp, Policy, Values};
use crate::task::pause;

/// Steps at f = 1 after which the loop gives up; smaller steps get proportionally more.
const PATIENCE: f64 = 3000.0;
const MOST_STEPS: f64 = 1e6;
/// Bellman residuals this small beside the values may be nothing but rounding.
const ROUNDING: f64 = 1e-13;
const EXACT: f64 = 1e-13;

/// The policy being improved, with its values under the present prices.
#[derive(Clone)]
pub struct Npg {
    pub chain: Chain,
    pub values: Values,
    /// f
    pub fraction: f64,
    pub steps: usize,
    pub gave_up: bool,
    /// Only while a replay is being watched.
    pub log: Option<Box<Log>>,
}

/// The inner loop, evaluation by evaluation.
#[derive(Clone, Default)]
pub struct Log {
    /// The distance to the soft-greedy policy.
    pub errors: Vec<f64>,
    /// The entries at which λ had just changed.
    pub restarts: Vec<usize>,
    /// The entry whose state is to be `kept`.
    pub wanted: usize,
    pub kept: Option<Npg>,
    lambda: Option<Vec<f64>>,
}

impl Npg {
    pub async fn run_steps(&mut self, model: &Cmdp, count: usize) {
        for _ in 0..count {
            self.evaluate(model, EXACT);
            self.leap(model).await;
        }
        self.evaluate(model, EXACT);
    }

    /// One step on the values as they are, without evaluating the policy first.
    pub async fn leap(&mut self, model: &Cmdp) {
        self.step_toward(model, self.values.soft_greedy(model).0).await;
    }

    /// Takes at least `least` steps, and goes on until the policy is within `tolerance` of the
    /// soft-greedy policy of its own Q-function, or as near as rounding allows. The first
    /// evaluation has the given `accuracy`.
    pub async fn run_to(&mut self, model: &Cmdp, tolerance: f64, least: usize, mut accuracy: f64) {
        let (mut best, mut since_best) = (f64::INFINITY, 0.0);
        for step in 0..(PATIENCE / self.fraction).min(MOST_STEPS) as usize {
            self.evaluate(model, accuracy);
            let (greedy, misses) = self.values.soft_greedy(model);
            let miss = max_abs(&misses);
            let error = larger(greedy.distance(self.chain.policy()), miss / model.tau);
            (best, since_best) =
                if error < 0.9 * best { (error, 0.0) } else { (best, since_best + self.fraction) };
            let stuck = since_best >= 3.0 && miss <= ROUNDING * self.values.magnitude(model);
            if step >= least && (error <= tolerance || stuck) {
                return;
            }
            // Far from the fixed point an exact evaluation is wasted, but rough ones can cycle.
            accuracy = if since_best < 4.0 { error.clamp(1e-4, 1e-2) } else { 0.1 * accuracy };
            self.step_toward(model, greedy).await;
        }
        self.gave_up = true;
    }

    fn evaluate(&mut self, model: &Cmdp, accuracy: f64) {
        self.values.evaluate(model, &mut self.chain, accuracy);
        let Some(mut log) = self.log.take() else { return };
        if log.lambda.replace(self.values.lambda().to_vec()) != log.lambda {
            log.restarts.push(log.errors.len());
        }
        if log.errors.len() == log.wanted {
            log.kept = Some(self.clone());
        }
        log.errors.push(self.values.soft_greedy(model).0.distance(self.chain.policy()));
        self.log = Some(log);
    }

    async fn step_toward(&mut self, model: &Cmdp, greedy: Policy) {
        let next = if self.fraction == 1.0 {
            greedy
        } else {
            let pairs = self.chain.policy().logs().iter().zip(greedy.logs());
            let logits = pairs.map(|(old, new)| (1.0 - self.fraction) * old + self.fraction * new);
            Policy::softmax(logits.collect(), model.actions).0
        };
        self.chain.follow(model, &Arc::new(next));
        self.steps += 1;
        pause().await;
    }
}
