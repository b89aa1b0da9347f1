use std::ops::Range;

use serde::{Serialize, Serializer};

use super::vector::{BARRED, exp_in_place, larger, ln_in_place, max_abs, unrolled};

/// The logarithm of a deterministic policy's zeros, from which a softer step can still return.
const NEVER: f64 = -1e3;
/// States that the softmax takes through all its stages while they are in the cache.
const BLOCK: usize = 128;

/// A probability for each action in each state.
#[derive(Clone, Debug, PartialEq)]
pub struct Policy {
    actions: usize,
    probabilities: Vec<f64>,
    /// Kept beside the probabilities, which underflow at a low temperature. Always finite.
    logs: Vec<f64>,
    entropies: Vec<f64>,
}

impl Policy {
    /// The probability of each action in `state`.
    pub fn row(&self, state: usize) -> &[f64] {
        &self.probabilities[state * self.actions..][..self.actions]
    }

    /// One row a state, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.probabilities.chunks_exact(self.actions)
    }

    /// Has no states.
    #[cfg(any(target_arch = "wasm32", feature = "python"))]
    pub(crate) fn empty() -> Self {
        Self::from_probabilities(Vec::new(), 1)
    }

    /// Each row must add up to 1.
    pub(crate) fn from_probabilities(probabilities: Vec<f64>, actions: usize) -> Self {
        let mut logs: Vec<f64> = probabilities.iter().map(|&p| larger(1e-300, p)).collect();
        ln_in_place(&mut logs);
        Self::new(actions, probabilities, logs)
    }

    #[inline(never)]
    pub(crate) fn deterministic(choices: &[u32], actions: usize) -> Self {
        let mut probabilities = vec![0.0; choices.len() * actions];
        let mut logs = vec![NEVER; probabilities.len()];
        for (state, &action) in choices.iter().enumerate() {
            probabilities[state * actions + action as usize] = 1.0;
            logs[state * actions + action as usize] = 0.0;
        }
        Self { actions, probabilities, logs, entropies: vec![0.0; choices.len()] }
    }

    #[inline(never)]
    pub(crate) fn uniform(states: usize, actions: usize) -> Self {
        let Self { probabilities, logs, entropies, .. } =
            Self::softmax(vec![0.0; actions], actions).0;
        Self {
            actions,
            probabilities: probabilities.repeat(states),
            logs: logs.repeat(states),
            entropies: entropies.repeat(states),
        }
    }

    /// The policy whose discounted visits to pairs are `visits`; `fallback` where there are none.
    #[inline(never)]
    pub(crate) fn from_visits(mut visits: Vec<f64>, fallback: &Self) -> Self {
        let actions = fallback.actions;
        for (row, other) in visits.chunks_exact_mut(actions).zip(fallback.rows()) {
            let sum: f64 = row.iter().sum();
            if sum > 1e-290 {
                row.iter_mut().for_each(|x| *x /= sum);
            } else {
                row.copy_from_slice(other);
            }
        }
        Self::from_probabilities(visits, actions)
    }

    /// The policy proportional to exp(`logits`), and each state's log-sum-exp.
    pub(crate) fn softmax(mut logits: Vec<f64>, actions: usize) -> (Self, Vec<f64>) {
        let mut normalizers = vec![0.0; logits.len() / actions];
        let mut probabilities = Vec::with_capacity(logits.len());
        let mut sums = [0.0; BLOCK];
        for (logits, normalizers) in
            logits.chunks_mut(BLOCK * actions).zip(normalizers.chunks_mut(BLOCK))
        {
            unrolled!(actions in 4 => {
                for (row, normalizer) in logits.chunks_exact_mut(actions).zip(&mut *normalizers) {
                    *normalizer = row.iter().fold(f64::NEG_INFINITY, |most, &x| larger(most, x));
                    row.iter_mut().for_each(|x| *x = larger(BARRED, *x - *normalizer));
                }
            });
            let done = probabilities.len();
            probabilities.extend_from_slice(logits);
            exp_in_place(&mut probabilities[done..]);
            unrolled!(actions in 4 => {
                for (row, sum) in probabilities[done..].chunks_exact_mut(actions).zip(&mut sums) {
                    *sum = row.iter().sum();
                    let share = 1.0 / *sum;
                    row.iter_mut().for_each(|p| *p *= share);
                }
            });
            ln_in_place(&mut sums[..normalizers.len()]);
            unrolled!(actions in 4 => {
                for ((row, log_sum), normalizer) in logits.chunks_exact_mut(actions).zip(&sums).zip(normalizers) {
                    row.iter_mut().for_each(|x| *x -= log_sum);
                    *normalizer += log_sum;
                }
            });
        }
        (Self::new(actions, probabilities, logits), normalizers)
    }

    fn new(actions: usize, probabilities: Vec<f64>, logs: Vec<f64>) -> Self {
        let mut policy = Self { actions, probabilities, logs, entropies: Vec::new() };
        policy.entropies = policy.average(&policy.logs);
        policy.entropies.iter_mut().for_each(|entropy| *entropy = 0.0 - *entropy);
        policy
    }

    pub(crate) fn actions(&self) -> usize {
        self.actions
    }

    pub(crate) fn is_randomized(&self, state: usize) -> bool {
        self.row(state).iter().filter(|&&p| p > 0.0).count() > 1
    }

    /// The rows of some states, as a policy of their own.
    pub(crate) fn slice(&self, states: Range<usize>) -> Self {
        let pairs = states.start * self.actions..states.end * self.actions;
        Self {
            actions: self.actions,
            probabilities: self.probabilities[pairs.clone()].to_vec(),
            logs: self.logs[pairs].to_vec(),
            entropies: self.entropies[states].to_vec(),
        }
    }

    /// Shares each state's weight among its actions.
    #[inline(never)]
    pub(crate) fn spread(&self, weights: &[f64]) -> Vec<f64> {
        let mut pairs = self.probabilities.clone();
        let actions = self.actions;
        unrolled!(actions in 4 => {
            for (row, weight) in pairs.chunks_exact_mut(actions).zip(weights) {
                row.iter_mut().for_each(|p| *p *= weight);
            }
        });
        pairs
    }

    pub(crate) fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    pub(crate) fn logs(&self) -> &[f64] {
        &self.logs
    }

    /// Each state's expectation of a table over pairs.
    pub(crate) fn average(&self, table: &[f64]) -> Vec<f64> {
        let actions = self.actions;
        unrolled!(actions in 4 => {
            let rows = self.probabilities.chunks_exact(actions).zip(table.chunks_exact(actions));
            rows.map(|(p, x)| p.iter().zip(x).fold(0.0, |sum, (p, x)| sum + p * x)).collect()
        })
    }

    /// Each state's entropy, in nats.
    pub(crate) fn entropies(&self) -> &[f64] {
        &self.entropies
    }

    /// The largest difference in any one probability.
    #[inline(never)]
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        let blocks = self.probabilities.chunks(BLOCK).zip(other.probabilities.chunks(BLOCK));
        let mut gaps = [0.0; BLOCK];
        blocks.fold(0.0, |most, (own, others)| {
            gaps.iter_mut().zip(own).zip(others).for_each(|((gap, p), q)| *gap = p - q);
            larger(most, max_abs(&gaps))
        })
    }
}

impl Serialize for Policy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}
