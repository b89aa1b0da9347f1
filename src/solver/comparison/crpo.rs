//! Constraint-rectified policy optimization (Xu, Liang and Lan, 2021): no multipliers. If some
//! constraint is violated by more than a tolerance, improve that one; otherwise improve the reward.

use crate::analysis::Units;
use crate::solver::{Oracle, Setup};

#[derive(Clone)]
pub struct Crpo {
    tolerances: Vec<f64>,
    /// One step size serves reward and signals only once they share a range.
    units: Units,
}

impl Crpo {
    pub fn new(setup: &Setup) -> Self {
        let usual = |c: &crate::mdp::Constraint| 1e-3 * c.threshold.abs().max(c.size);
        let tolerance = |c| setup.settings.crpo_tolerance.unwrap_or(usual(c));
        let tolerances = setup.model.constraints.iter().map(tolerance).collect();
        Self { tolerances, units: Units::by_range(&setup.model) }
    }

    pub fn most_violated(&self, slacks: &[f64]) -> Option<usize> {
        let share = |&index: &usize| slacks[index] / self.units.signals[index];
        let violated = (0..slacks.len()).filter(|&index| -slacks[index] > self.tolerances[index]);
        violated.min_by(|a, b| share(a).total_cmp(&share(b)))
    }

    /// The advantage to follow in place of the reward's, if any.
    pub fn rectify(&self, oracle: &mut Oracle, accuracy: f64) -> Option<Vec<f64>> {
        let index = self.most_violated(&oracle.point.gradient)?;
        let constraint = &oracle.setup.model.constraints[index];
        let factor = constraint.sign() * self.units.reward / self.units.signals[index];
        let (model, chain) = (&oracle.setup.model, &mut oracle.npg.chain);
        let advantage =
            chain.advantage(model, &constraint.signal, &mut vec![0.0; model.states], accuracy);
        Some(advantage.iter().map(|entry| factor * entry).collect())
    }
}
