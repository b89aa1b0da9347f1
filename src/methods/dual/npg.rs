//! Algorithm 2: entropy-regularized natural policy gradient, the inner loop.
//!
//! With f = ητ/(1 − γ), a step is π ← π^(1 − f) · exp(f·Q/τ), normalized. At f = 1 that is soft
//! policy iteration.

use std::sync::Arc;

use crate::mdp::end_components::paying_component_from;
use crate::mdp::vector::{dot, larger, max_abs};
use crate::mdp::{Chain, Cmdp, EndComponent, Policy, Rollback, Values, shortcut};
use crate::task::pause;

/// Steps at f = 1 after which the loop gives up; smaller steps get proportionally more.
const PATIENCE: f64 = 3000.0;
const MOST_STEPS: f64 = 1e6;
/// In an episode, so many steps without progress mean that noise has led to a policy with no end.
const EPISODIC_PATIENCE: f64 = 60.0;
/// Bellman residuals this small beside their values may be nothing but rounding.
const ROUNDING: f64 = 1e-13;
const EXACT: f64 = 1e-13;
/// In an episode, the first evaluation at new multipliers is no rougher than this.
const EPISODIC: f64 = 1e-4;
/// A value of this many of the largest payments is a sign of a loop that pays for ever.
const RUNAWAY: f64 = 1e3;

/// The policy being improved, with its values under the present multipliers.
#[derive(Clone)]
pub struct Npg {
    pub chain: Chain,
    pub values: Values,
    /// f
    pub fraction: f64,
    pub steps: usize,
    /// Otherwise every step is the paper's.
    pub takes_shortcuts: bool,
    /// Only while a replay is being watched.
    pub log: Option<Box<Log>>,
}

/// Why the inner loop did not settle.
pub enum Failure {
    OutOfSteps,
    Unbounded(Arc<EndComponent>),
}

/// The inner loop, evaluation by evaluation.
#[derive(Clone, Default)]
pub struct Log {
    /// The distance to the soft-greedy policy.
    pub errors: Vec<f64>,
    /// The entries at which λ had just changed.
    pub restarts: Vec<usize>,
    pub kept: Option<(Chain, Values)>,
    /// The entry whose state is to be `kept`.
    wanted: usize,
    lambda: Option<Vec<f64>>,
}

impl Log {
    pub fn keeping(wanted: usize) -> Box<Self> {
        Box::new(Self { wanted, ..Self::default() })
    }
}

impl Npg {
    pub async fn run_steps(&mut self, model: &Cmdp, count: usize) -> Result<(), Failure> {
        for _ in 0..count {
            self.evaluate(model, EXACT)?;
            self.step_unevaluated(model).await;
        }
        self.evaluate(model, EXACT)
    }

    /// One step on the values as they are, without evaluating the policy first.
    pub async fn step_unevaluated(&mut self, model: &Cmdp) {
        self.step_toward(model, self.values.soft_greedy(model).0).await;
    }

    /// Takes at least `least` steps, and goes on until the policy is within `tolerance` of the
    /// soft-greedy policy of its own Q-function, or as near as rounding allows. The first
    /// evaluation has the given `accuracy`.
    pub async fn run_to(
        &mut self,
        model: &Cmdp,
        tolerance: f64,
        least: usize,
        mut accuracy: f64,
    ) -> Result<(), Failure> {
        if model.criterion().horizon().is_some() && self.fraction == 1.0 {
            self.values.induct_backward(model);
            self.step_unevaluated(model).await;
            self.record(model);
            return Ok(());
        }
        if model.criterion().needs_proper_policy() {
            accuracy = accuracy.min(EPISODIC);
        }
        let mut least_error = f64::INFINITY;
        let mut since_least = 0.0;
        let mut rollback: Option<Rollback> = None;
        let mut has_rolled_back = false;
        for step in 0..(PATIENCE / self.fraction).min(MOST_STEPS) as usize {
            self.evaluate(model, if has_rolled_back { EXACT } else { accuracy })?;
            if rollback
                .take()
                .is_some_and(|kept| kept.restore_if_worse(model, &mut self.chain, &mut self.values))
            {
                has_rolled_back = true;
                continue;
            }
            let (greedy, residuals) = self.values.soft_greedy(model);
            let distance = greedy.distance(self.chain.policy());
            let error = larger(distance, max_abs(&residuals) / model.tau);
            since_least += self.fraction;
            if error < 0.9 * least_error {
                least_error = error;
                since_least = 0.0;
            }
            let is_stuck = since_least >= 3.0 && self.is_rounding(model, &residuals);
            if step >= least && (error <= tolerance || is_stuck) {
                return Ok(());
            }
            let may_get_lost = model.criterion().needs_proper_policy()
                && (self.chain.system.has_iterated() || model.dynamics.has_paying_pairs());
            if may_get_lost && since_least >= EPISODIC_PATIENCE {
                break;
            }
            // Rough evaluations save time far from the fixed point, but they can cycle.
            accuracy = if since_least < 4.0 { error.clamp(1e-4, 1e-2) } else { 0.1 * accuracy };
            rollback = (!has_rolled_back)
                .then(|| Rollback::keep(model, &self.chain, &self.values))
                .flatten();
            if self.takes_shortcuts && shortcut::is_due(model, step) {
                shortcut::take(model, &mut self.chain, &mut self.values);
                self.step_unevaluated(model).await;
            } else {
                self.step_toward(model, greedy).await;
            }
        }
        Err(Failure::OutOfSteps)
    }

    fn is_rounding(&self, model: &Cmdp, residuals: &[f64]) -> bool {
        let rounding = self.chain.policy().average(&self.values.rounding(model));
        let sizes = self.values.state().iter().zip(rounding);
        residuals.iter().zip(sizes).all(|(e, (v, own))| e.abs() <= ROUNDING * v.abs() + 64.0 * own)
    }

    fn evaluate(&mut self, model: &Cmdp, accuracy: f64) -> Result<(), Failure> {
        self.values.evaluate(model, &mut self.chain, accuracy);
        self.record(model);
        if model.dynamics.has_paying_pairs() {
            let sizes: Vec<f64> = model.constraints.iter().map(|c| c.signal.largest).collect();
            let payment = model.reward.largest + model.tau + dot(&sizes, self.values.lambda());
            let values = self.values.state();
            let highest = (0..model.states).max_by(|&a, &b| values[a].total_cmp(&values[b]));
            if let Some(state) = highest.filter(|&state| values[state] > RUNAWAY * payment) {
                let found = paying_component_from(model, &self.chain, state, self.values.lambda());
                return found.map_or(Ok(()), |found| Err(Failure::Unbounded(Arc::new(found))));
            }
        }
        Ok(())
    }

    fn record(&mut self, model: &Cmdp) {
        let Some(log) = &mut self.log else { return };
        if log.lambda.replace(self.values.lambda().to_vec()) != log.lambda {
            log.restarts.push(log.errors.len());
        }
        if log.errors.len() == log.wanted {
            log.kept = Some((self.chain.clone(), self.values.clone()));
        }
        log.errors.push(self.values.soft_greedy(model).0.distance(self.chain.policy()));
    }

    async fn step_toward(&mut self, model: &Cmdp, greedy: Policy) {
        let next = if self.fraction == 1.0 {
            greedy
        } else {
            let pairs = self.chain.policy().logs().iter().zip(greedy.logs());
            let logits = pairs.map(|(old, new)| (1.0 - self.fraction) * old + self.fraction * new);
            Policy::softmax(logits.collect(), model.actions).0
        };
        self.chain.follow(&Arc::new(next));
        self.steps += 1;
        pause().await;
    }
}
