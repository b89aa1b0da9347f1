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
pub struct Limit {
    pub signal: String,
    pub sense: Sense,
    pub threshold: f64,
}

/// What each pair of one step pays on average.
#[derive(Clone)]
pub struct Amounts {
    pub by_pair: Arc<[f64]>,
    /// By state, the part of that which is paid on arriving there.
    pub on_entry: Option<Arc<[f64]>>,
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
    pub reward: Amounts,
    pub constraints: Vec<(Limit, Amounts)>,
}

/// At γ = 1, a start from which no policy is sure to end.
pub struct Endless {
    pub state: usize,
    pub has_ends: bool,
}

impl Blueprint {
    pub fn build(self) -> Result<Cmdp, Endless> {
        let mut dynamics = Dynamics::plain(
            Arc::new(self.transitions.arranged(self.actions)),
            self.actions,
            self.criterion,
        );
        dynamics.available = self.available;
        let signals =
            self.constraints.iter().map(|(limit, paid)| (&paid.by_pair[..], limit.sense.sign()));
        let payments = Payments { reward: &self.reward.by_pair, signals: signals.collect() };
        if let Err(state) = payments.survey(&mut dynamics, &self.start) {
            return Err(Endless { state, has_ends: dynamics.ends.contains(&true) });
        }

        let measured = |paid: Amounts, sign: f64| Payment {
            on_entry: paid.on_entry,
            ..Payment::new(&dynamics, &paid.by_pair, sign)
        };
        let constraint = |(limit, paid): (Limit, Amounts)| Constraint {
            marks_ending: marks_ending(&dynamics, &paid.by_pair),
            signal: measured(paid, limit.sense.sign()),
            name: limit.signal,
            sense: limit.sense,
            threshold: limit.threshold,
        };
        let constraints = self.constraints.into_iter().map(constraint).collect();
        let reward = measured(self.reward, 1.0);
        Ok(Cmdp::new(dynamics, self.start, self.tau, reward, constraints))
    }
}
