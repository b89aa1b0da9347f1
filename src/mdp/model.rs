use std::sync::Arc;

use super::Transitions;
use super::vector::{max_abs, sum_abs, unrolled};

/// Maximize reward plus `tau` times entropy, subject to the constraints.
#[derive(Clone, Debug)]
pub struct Cmdp {
    pub states: usize,
    pub actions: usize,
    pub gamma: f64,
    pub tau: f64,
    pub start: Arc<[f64]>,
    pub transitions: Arc<Transitions>,
    pub reward: Arc<[f64]>,
    pub constraints: Vec<Constraint>,
}

impl Cmdp {
    pub fn pairs(&self) -> usize {
        self.states * self.actions
    }

    /// The discounted number of steps.
    pub fn horizon(&self) -> f64 {
        1.0 / (1.0 - self.gamma)
    }

    pub fn with_tau(&self, tau: f64) -> Self {
        Self { tau, ..self.clone() }
    }

    pub fn with_thresholds(&self, thresholds: &[f64]) -> Self {
        let mut moved = self.clone();
        moved.constraints.iter_mut().zip(thresholds).for_each(|(c, &to)| c.threshold = to);
        moved
    }

    /// U − b for each constraint.
    pub fn slacks(&self, totals: &[f64]) -> Vec<f64> {
        self.constraints.iter().zip(totals).map(|(c, &total)| c.slack(total)).collect()
    }

    /// The states that a deterministic policy can reach. Computed visits cannot tell, since they
    /// carry rounding.
    pub fn reached_by(&self, choices: &[u32]) -> Vec<bool> {
        let mut reached: Vec<bool> = self.start.iter().map(|&weight| weight > 0.0).collect();
        let mut frontier: Vec<usize> = (0..self.states).filter(|&state| reached[state]).collect();
        while let Some(state) = frontier.pop() {
            let pair = state * self.actions + choices[state] as usize;
            for &next in &self.transitions.next[self.transitions.entries(pair..pair + 1)] {
                if !std::mem::replace(&mut reached[next as usize], true) {
                    frontier.push(next as usize);
                }
            }
        }
        reached
    }

    /// `table(s, a) += γ E[values(s′)] − values(s)`
    pub fn add_backup(&self, values: &[f64], table: &mut [f64]) {
        self.transitions.add_expectations(self.gamma, values, table);
        let actions = self.actions;
        unrolled!(actions in 4 => {
            for (row, here) in table.chunks_exact_mut(actions).zip(values) {
                row.iter_mut().for_each(|entry| *entry -= here);
            }
        });
    }

    /// λᵀb
    pub fn priced_thresholds(&self, lambda: &[f64]) -> f64 {
        self.constraints.iter().zip(lambda).map(|(c, price)| price * c.sign() * c.threshold).sum()
    }

    /// A modest price for each constraint, in the user's units: it lets the signal weigh about as
    /// much as the reward of a typical step. Methods use it to size their first move.
    pub fn typical_prices(&self) -> Vec<f64> {
        let mean = sum_abs(&self.reward) / self.pairs() as f64;
        let worth = mean + self.tau;
        let price = |c: &Constraint| worth / c.size;
        let usable = |price: f64| if price.is_normal() { price.clamp(1e-100, 1e100) } else { 1.0 };
        self.constraints.iter().map(price).map(usable).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtMost,
    AtLeast,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: String,
    pub signal: Arc<[f64]>,
    /// By state, the part that is paid on arriving there. `signal` holds its expectation.
    pub on_entry: Option<Arc<[f64]>>,
    pub sense: Sense,
    pub threshold: f64,
    /// The signal's largest magnitude.
    pub size: f64,
}

impl Constraint {
    pub fn new(name: String, signal: Arc<[f64]>, sense: Sense, threshold: f64) -> Self {
        Self { name, size: max_abs(&signal), signal, on_entry: None, sense, threshold }
    }

    /// The factor that turns the signal into the paper's utility g, with U ≥ b.
    pub fn sign(&self) -> f64 {
        match self.sense {
            Sense::AtMost => -1.0,
            Sense::AtLeast => 1.0,
        }
    }

    /// U − b: negative when the constraint is violated.
    pub fn slack(&self, total: f64) -> f64 {
        self.sign() * (total - self.threshold)
    }

    /// What the violation is measured against.
    pub fn scale(&self) -> f64 {
        self.threshold.abs().max(1.0)
    }
}
