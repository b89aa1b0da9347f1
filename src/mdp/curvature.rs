//! How the totals respond to the multipliers.

use super::chain::{Chain, Occupancy};
use super::model::Cmdp;
use super::values::Values;
use super::vector::{add_scaled, dot};

/// Each signal's value in each state, kept as the guess for the next policy.
#[derive(Clone)]
pub struct Curvature(Vec<Vec<f64>>);

impl Curvature {
    pub fn new(model: &Cmdp) -> Self {
        Self(vec![vec![0.0; model.states]; model.constraints.len()])
    }

    /// ∇²D by rows, (1/τ) Σ x(s,a) Aᵢ(s,a) Aⱼ(s,a) with Aᵢ the advantage of utility i; and to first
    /// order, what ∇D would gain if the policy went the rest of the way to the soft-greedy one.
    #[inline(never)]
    pub fn measure(
        &mut self,
        model: &Cmdp,
        chain: &mut Chain,
        values: &Values,
        at: &Occupancy,
        accuracy: f64,
    ) -> (Vec<Vec<f64>>, Vec<f64>) {
        let signals = model.constraints.iter().zip(&mut self.0);
        let advantages: Vec<_> = signals
            .map(|(c, guess)| chain.advantage(model, &c.signal.by_pair, guess, accuracy))
            .collect();
        let visits = chain.policy().spread(&at.visits);
        let logs = chain.policy().logs();
        let columns = || model.constraints.iter().map(|c| c.sign()).zip(&advantages);
        let row = |(sign, advantage): (f64, &Vec<f64>)| {
            let weighted: Vec<f64> = advantage.iter().zip(&visits).map(|(a, x)| a * x).collect();
            let with = |table: &[f64]| sign * dot(&weighted, table);
            let row = columns().map(|(sign, other)| sign * with(other) / model.tau).collect();
            (row, with(values.advantage()) / model.tau - with(logs))
        };
        columns().map(row).unzip()
    }

    /// The change in the policy's Lagrangian values when the multipliers move by `step`.
    #[inline(never)]
    pub fn predict(&self, model: &Cmdp, step: &[f64]) -> Vec<f64> {
        let mut change = vec![0.0; model.states];
        for ((constraint, values), step) in model.constraints.iter().zip(&self.0).zip(step) {
            add_scaled(&mut change, constraint.sign() * step, values);
        }
        change
    }
}
