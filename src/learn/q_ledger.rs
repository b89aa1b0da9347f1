//! What Q-learning keeps of its episodes: their weighted mean, which is its answer, and what they
//! ran up.

use super::learner::{Believed, Training};
use crate::mdp::StatedConstraint;
use crate::mdp::vector::{add_scaled, larger};

#[derive(Clone)]
pub struct Ledger {
    /// Those begun.
    pub episodes: u32,
    /// By pair: each episode's discounted visits, times its weight.
    pub visits: Vec<f64>,
    weight: f64,
    /// Each ended episode's value and then its totals, times its weight.
    returns: Vec<f64>,
    /// For each constraint, the ended episodes' totals added up.
    incurred: Vec<f64>,
}

impl Ledger {
    pub fn new(pairs: usize, constraints: usize) -> Self {
        Self {
            episodes: 0,
            visits: vec![0.0; pairs],
            weight: 0.0,
            returns: vec![0.0; 1 + constraints],
            incurred: vec![0.0; constraints],
        }
    }

    pub fn close_episode(&mut self, weight: f64, returns: &[f64]) {
        self.weight += weight;
        add_scaled(&mut self.returns, weight, returns);
        add_scaled(&mut self.incurred, 1.0, &returns[1..]);
    }

    pub fn believed(&self) -> Believed {
        let mean = |sum: &f64| sum / self.weight;
        let is_known = self.weight > 0.0;
        Believed {
            value: is_known.then(|| mean(&self.returns[0])),
            totals: is_known.then(|| self.returns[1..].iter().map(mean).collect()),
        }
    }

    /// `under_way` are the totals of an episode that has yet to end.
    pub fn training(
        &self,
        constraints: &[StatedConstraint],
        under_way: Option<&[f64]>,
    ) -> Training {
        let mut totals = self.incurred.clone();
        under_way.into_iter().for_each(|so_far| add_scaled(&mut totals, 1.0, so_far));
        let excess = |(constraint, total): (&StatedConstraint, &f64)| {
            let allowance = f64::from(self.episodes) * constraint.threshold;
            larger(0.0, constraint.sense.sign() * (allowance - total))
        };
        let excess = constraints.iter().zip(&totals).map(excess).collect();
        Training { episodes: self.episodes, totals, excess }
    }
}
