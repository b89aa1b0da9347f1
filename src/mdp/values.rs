use std::sync::Arc;

use super::vector::{add_scaled, extremes, max_abs};
use super::{Chain, Cmdp, Policy};

/// The table is rebuilt once the increments added to it exceed the values by this factor, which
/// keeps the rounding that they leave behind near that of a fresh table.
const DRIFT_LIMIT: f64 = 16.0;

/// V and Q − V for the priced reward r + λᵀg.
///
/// Both move by increments. Recomputing Q from V would put V's rounding, divided by τ, into every
/// policy, and at a low temperature that noise drowns the dual gradient.
#[derive(Clone, Debug)]
pub struct Values {
    reward: Arc<[f64]>,
    tau: f64,
    lambda: Vec<f64>,
    state: Vec<f64>,
    advantage: Vec<f64>,
    drift: f64,
}

impl Values {
    pub fn new(model: &Cmdp) -> Self {
        Self::of(model, Arc::clone(&model.reward), model.tau)
    }

    /// For another reward and temperature than the model's own.
    pub fn of(model: &Cmdp, reward: Arc<[f64]>, tau: f64) -> Self {
        Self {
            lambda: vec![0.0; model.constraints.len()],
            state: vec![0.0; model.states],
            advantage: reward.to_vec(),
            reward,
            tau,
            drift: 0.0,
        }
    }

    pub fn lambda(&self) -> &[f64] {
        &self.lambda
    }

    pub fn state(&self) -> &[f64] {
        &self.state
    }

    pub fn advantage(&self) -> &[f64] {
        &self.advantage
    }

    /// Changes the reward to that of `lambda`. V is stale until the next evaluation.
    pub fn set_prices(&mut self, model: &Cmdp, lambda: &[f64]) {
        for ((constraint, old), &new) in model.constraints.iter().zip(&mut self.lambda).zip(lambda)
        {
            if new != *old {
                let change = constraint.sign() * (new - *old);
                add_scaled(&mut self.advantage, change, &constraint.signal);
                self.drift += change.abs() * constraint.size;
                *old = new;
            }
        }
    }

    /// Policy evaluation: moves V to the soft value of the chain's policy. An iterative solve
    /// leaves about the share `accuracy` of the move undone, which the next call makes up.
    pub fn evaluate(&mut self, model: &Cmdp, chain: &mut Chain, accuracy: f64) {
        let change = chain.solve(&self.residuals(chain.policy()), accuracy);
        self.shift(model, &change);
    }

    /// Adds `change` to V.
    pub fn shift(&mut self, model: &Cmdp, change: &[f64]) {
        add_scaled(&mut self.state, 1.0, change);
        self.drift += max_abs(change);
        if self.drift > DRIFT_LIMIT * max_abs(&self.state) {
            self.rebuild(model);
        } else {
            model.add_backup(change, &mut self.advantage);
        }
    }

    /// r + λᵀg
    pub fn priced_reward(&self, model: &Cmdp) -> Vec<f64> {
        let mut reward = self.reward.to_vec();
        for (constraint, price) in model.constraints.iter().zip(&self.lambda) {
            add_scaled(&mut reward, constraint.sign() * price, &constraint.signal);
        }
        reward
    }

    /// Computes Q − V from the model and V alone.
    pub fn rebuild(&mut self, model: &Cmdp) {
        self.advantage = self.priced_reward(model);
        model.add_backup(&self.state, &mut self.advantage);
        self.drift = 0.0;
    }

    /// By how much each state misses the Bellman equation of `policy`.
    pub fn residuals(&self, policy: &Policy) -> Vec<f64> {
        let mut residuals = policy.average(&self.advantage);
        if self.tau > 0.0 {
            add_scaled(&mut residuals, self.tau, policy.entropies());
        }
        residuals
    }

    /// The policy ∝ exp(Q/τ), and by how much each state misses the soft optimality equation.
    pub fn soft_greedy(&self, model: &Cmdp) -> (Policy, Vec<f64>) {
        let coldness = 1.0 / self.tau;
        let logits = self.advantage.iter().map(|a| a * coldness).collect();
        let (policy, mut misses) = Policy::softmax(logits, model.actions);
        misses.iter_mut().for_each(|miss| *miss *= self.tau);
        (policy, misses)
    }

    /// By how much each state misses the optimality equation, soft or not.
    pub fn optimality_residuals(&self, model: &Cmdp) -> Vec<f64> {
        if self.tau > 0.0 {
            return self.soft_greedy(model).1;
        }
        self.advantage.chunks_exact(model.actions).map(|row| extremes(row).1).collect()
    }

    /// The size of V and of a step's priced reward, which sets the size of rounding errors.
    pub fn magnitude(&self, model: &Cmdp) -> f64 {
        let charges = model.constraints.iter().zip(&self.lambda).map(|(c, l)| c.size * l.abs());
        max_abs(&self.state) + self.tau + charges.sum::<f64>()
    }
}
