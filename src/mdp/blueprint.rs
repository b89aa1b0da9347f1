//! All that a model is made from, whether it was read from a file or counted from samples.

use std::sync::Arc;

use super::criterion::Criterion;
use super::dynamics::Dynamics;
use super::endings::{Payments, marks_ending};
use super::model::{Cmdp, Constraint, Sense};
use super::payment::Payment;
use super::transitions::Transitions;

/// A constraint as a problem states it.
#[derive(Clone, Debug)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Serialize, serde::Deserialize))]
pub struct StatedConstraint {
    pub signal: String,
    pub sense: Sense,
    pub threshold: f64,
}

pub struct Blueprint {
    pub actions: usize,
    pub criterion: Criterion,
    pub tau: f64,
    /// Probabilities.
    pub start: Vec<f64>,
    /// By pair. One that is not available stays in place and pays nothing.
    pub available: Vec<bool>,
    pub transitions: Transitions,
    /// What each pair pays on average.
    pub reward: Arc<[f64]>,
    /// Each with the same for its signal.
    pub constraints: Vec<(StatedConstraint, Arc<[f64]>)>,
}

/// At γ = 1, a start state from which no policy is sure to reach an end state.
pub struct NoProperPolicy {
    pub state: usize,
    pub has_ends: bool,
}

impl Blueprint {
    pub fn build(self) -> Result<Cmdp, NoProperPolicy> {
        let mut dynamics = Dynamics::plain(
            Arc::new(self.transitions.arranged(self.actions)),
            self.actions,
            self.criterion,
        );
        dynamics.available = self.available;
        let signals =
            self.constraints.iter().map(|(stated, paid)| (&paid[..], stated.sense.sign()));
        let payments = Payments { reward: &self.reward, signals: signals.collect() };
        if let Err(state) = payments.survey(&mut dynamics, &self.start) {
            return Err(NoProperPolicy { state, has_ends: dynamics.ends.contains(&true) });
        }

        let constraint = |(stated, paid): (StatedConstraint, Arc<[f64]>)| Constraint {
            marks_ending: marks_ending(&dynamics, &paid),
            signal: Payment::new(&dynamics, &paid, stated.sense.sign()),
            name: stated.signal,
            sense: stated.sense,
            threshold: stated.threshold,
        };
        let constraints = self.constraints.into_iter().map(constraint).collect();
        let reward = Payment::new(&dynamics, &self.reward, 1.0);
        Ok(Cmdp::new(dynamics, self.start, self.tau, reward, constraints))
    }
}
