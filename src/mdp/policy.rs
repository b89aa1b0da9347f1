use serde::{Serialize, Serializer};

use super::vector::{dot, exp_in_place, larger, ln_in_place};

/// Stands in for the logarithm of zero.
const NEVER: f64 = -1e3;

/// A probability for each action in each state.
#[derive(Clone, Debug, PartialEq)]
pub struct Policy {
    actions: usize,
    probabilities: Vec<f64>,
    /// Kept beside the probabilities, which underflow at a low temperature. Always finite.
    logs: Vec<f64>,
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

    pub(crate) fn uniform(states: usize, actions: usize) -> Self {
        Self::softmax(vec![0.0; states * actions], actions).0
    }

    pub(crate) fn deterministic(choices: &[u32], actions: usize) -> Self {
        let mut probabilities = vec![0.0; choices.len() * actions];
        let mut logs = vec![NEVER; probabilities.len()];
        for (state, &action) in choices.iter().enumerate() {
            probabilities[state * actions + action as usize] = 1.0;
            logs[state * actions + action as usize] = 0.0;
        }
        Self { actions, probabilities, logs }
    }

    /// The policy whose discounted visits to pairs are `visits`; `fallback` where there are none.
    pub(crate) fn from_visits(mut visits: Vec<f64>, fallback: &Self) -> Self {
        let actions = fallback.actions;
        for (row, other) in visits.chunks_exact_mut(actions).zip(fallback.rows()) {
            let sum: f64 = row.iter().sum();
            if sum > 1e-200 {
                row.iter_mut().for_each(|x| *x /= sum);
            } else {
                row.copy_from_slice(other);
            }
        }
        let mut logs: Vec<f64> = visits.iter().map(|&p| larger(1e-300, p)).collect();
        ln_in_place(&mut logs);
        Self { actions, probabilities: visits, logs }
    }

    /// The policy proportional to exp(`logits`), and each state's log-sum-exp.
    pub(crate) fn softmax(mut logits: Vec<f64>, actions: usize) -> (Self, Vec<f64>) {
        let mut normalizers = Vec::with_capacity(logits.len() / actions);
        for row in logits.chunks_exact_mut(actions) {
            let highest = row.iter().fold(f64::NEG_INFINITY, |most, &x| larger(most, x));
            row.iter_mut().for_each(|x| *x -= highest);
            normalizers.push(highest);
        }
        let mut probabilities = logits.clone();
        exp_in_place(&mut probabilities);
        let mut sums = Vec::with_capacity(normalizers.len());
        for row in probabilities.chunks_exact_mut(actions) {
            let sum: f64 = row.iter().sum();
            let share = 1.0 / sum;
            row.iter_mut().for_each(|p| *p *= share);
            sums.push(sum);
        }
        ln_in_place(&mut sums);
        for ((row, log_sum), total) in
            logits.chunks_exact_mut(actions).zip(sums).zip(&mut normalizers)
        {
            row.iter_mut().for_each(|x| *x -= log_sum);
            *total += log_sum;
        }
        (Self { actions, probabilities, logs: logits }, normalizers)
    }

    pub(crate) fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    pub(crate) fn logs(&self) -> &[f64] {
        &self.logs
    }

    /// Each state's expectation of a table over pairs.
    pub(crate) fn average(&self, table: &[f64]) -> Vec<f64> {
        self.rows().zip(table.chunks_exact(self.actions)).map(|(p, x)| dot(p, x)).collect()
    }

    /// Each state's entropy, in nats.
    pub(crate) fn entropies(&self) -> Vec<f64> {
        let mut entropies = self.average(&self.logs);
        entropies.iter_mut().for_each(|h| *h = 0.0 - *h);
        entropies
    }

    /// The largest difference in any one probability.
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        let pairs = self.probabilities.iter().zip(&other.probabilities);
        pairs.fold(0.0, |most, (p, q)| larger(most, (p - q).abs()))
    }
}

impl Serialize for Policy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}
