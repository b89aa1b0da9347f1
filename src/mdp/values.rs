use super::chain::Chain;
use super::model::Cmdp;
use super::policy::Policy;
use super::vector::{add_scaled, larger, unrolled};

/// The table is rebuilt once the increments to a value or a multiplier exceed it by this factor,
/// which keeps the rounding that they leave behind near that of a fresh table.
const DRIFT_LIMIT: f64 = 16.0;
/// Roundings in an advantage, beside one for each next state and each constraint.
const OTHER_ROUNDINGS: usize = 6;

/// V and Q − V for the Lagrangian reward r + λᵀg.
///
/// Both move by increments. Recomputing Q from V would put V's rounding, divided by τ, into every
/// policy, and at a low temperature that noise drowns the dual gradient.
#[derive(Clone, Debug)]
pub struct Values {
    lambda: Vec<f64>,
    state: Vec<f64>,
    advantage: Vec<f64>,
    /// How far each value and each multiplier has moved since the table was built.
    state_drift: Vec<f64>,
    lambda_drift: Vec<f64>,
}

impl Values {
    /// With no multipliers, and V = 0.
    pub fn new(model: &Cmdp) -> Self {
        Self::starting_at(model, &vec![0.0; model.constraints.len()], vec![0.0; model.states])
    }

    pub fn starting_at(model: &Cmdp, lambda: &[f64], mut state: Vec<f64>) -> Self {
        model.dynamics.clear_stops(&mut state);
        let mut values = Self {
            lambda: lambda.to_vec(),
            state,
            advantage: Vec::new(),
            state_drift: vec![0.0; model.states],
            lambda_drift: vec![0.0; lambda.len()],
        };
        values.rebuild(model);
        values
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
    #[inline(never)]
    pub fn set_lambda(&mut self, model: &Cmdp, lambda: &[f64]) {
        if lambda == self.lambda {
            return;
        }
        let mut has_drifted = false;
        for (index, (constraint, &new)) in model.constraints.iter().zip(lambda).enumerate() {
            let change = new - std::mem::replace(&mut self.lambda[index], new);
            if change != 0.0 {
                let signal = &constraint.signal.by_pair;
                add_scaled(&mut self.advantage, constraint.sign() * change, signal);
                self.lambda_drift[index] += change.abs();
                has_drifted |= self.lambda_drift[index] > DRIFT_LIMIT * new.abs();
            }
        }
        if has_drifted { self.rebuild(model) } else { model.dynamics.mask(&mut self.advantage) }
    }

    /// Policy evaluation: moves V to the soft value of the chain's policy. An iterative solve
    /// leaves about the share `accuracy` of the move undone, which the next call makes up.
    pub fn evaluate(&mut self, model: &Cmdp, chain: &mut Chain, accuracy: f64) {
        let change = chain.values(model, self.residuals(model, chain.policy()), accuracy);
        let was_rebuilt = self.shift(model, &change);
        if was_rebuilt && chain.system.is_direct() {
            // Some value has shrunk far, and is mostly the rounding of what it was.
            let mut per_step = chain.policy().average(&lagrangian_reward(model, &self.lambda));
            add_scaled(&mut per_step, model.tau, &model.entropies(chain.policy()));
            self.state = chain.values(model, per_step, 0.0);
            self.rebuild(model);
            let change = chain.values(model, self.residuals(model, chain.policy()), 0.0);
            self.shift(model, &change);
        }
    }

    /// Adds `change` to V, and tells whether the table had to be rebuilt.
    pub fn shift(&mut self, model: &Cmdp, change: &[f64]) -> bool {
        let has_drifted = self.add_to_state(model, change);
        if has_drifted {
            self.rebuild(model);
        } else {
            model.dynamics.add_backup(change, &mut self.advantage);
        }
        has_drifted
    }

    #[inline(never)]
    fn add_to_state(&mut self, model: &Cmdp, change: &[f64]) -> bool {
        let mut has_drifted = false;
        for ((value, drift), change) in self.state.iter_mut().zip(&mut self.state_drift).zip(change)
        {
            *value += change;
            *drift += change.abs();
            has_drifted |= *drift > DRIFT_LIMIT * (value.abs() + model.tau);
        }
        has_drifted
    }

    /// Adds what was found on a model whose reward was this table of advantages.
    pub fn absorb(&mut self, refined: &Self) {
        add_scaled(&mut self.lambda, 1.0, &refined.lambda);
        add_scaled(&mut self.state, 1.0, &refined.state);
        self.advantage.clone_from(&refined.advantage);
    }

    /// With a horizon, moves V to the optimal values in one pass from the last step to the first.
    /// Without one it does nothing.
    pub fn induct_backward(&mut self, model: &Cmdp) {
        let dynamics = &model.dynamics;
        if dynamics.criterion.horizon().is_none() {
            return;
        }
        let zeros = vec![0.0; dynamics.stage_size];
        let mut change = vec![0.0; model.states + dynamics.stage_size];
        let steps = self.advantage.chunks_exact_mut(dynamics.stage_size * model.actions);
        for (step, rows) in steps.enumerate().rev() {
            let (now, later) =
                change[step * dynamics.stage_size..].split_at_mut(dynamics.stage_size);
            dynamics.add_stage_backup([&zeros, later], rows);
            dynamics.mask_stage(step, rows);
            now.copy_from_slice(&best_advantages(model, rows));
            for (row, best) in rows.chunks_exact_mut(model.actions).zip(now) {
                row.iter_mut().for_each(|entry| *entry -= *best);
            }
        }
        if self.add_to_state(model, &change) {
            self.state.fill(0.0);
            self.rebuild(model);
            self.induct_backward(model);
        }
    }

    /// Computes Q − V from the model and V alone.
    pub fn rebuild(&mut self, model: &Cmdp) {
        self.advantage = lagrangian_reward(model, &self.lambda);
        model.dynamics.add_backup(&self.state, &mut self.advantage);
        self.state_drift.fill(0.0);
        self.lambda_drift.fill(0.0);
    }

    /// For each pair, a bound on the rounding in its advantage.
    #[inline(never)]
    pub fn rounding(&self, model: &Cmdp) -> Vec<f64> {
        let mut sizes: Vec<f64> =
            model.reward.by_pair.iter().map(|r| r.abs() + model.tau).collect();
        let multipliers =
            self.lambda.iter().zip(&self.lambda_drift).map(|(l, drift)| l.abs() + drift);
        for (constraint, multiplier) in
            model.constraints.iter().zip(multipliers).filter(|row| row.1 > 0.0)
        {
            let pairs = sizes.iter_mut().zip(&*constraint.signal.by_pair);
            pairs.for_each(|(size, amount)| *size += multiplier * amount.abs());
        }
        model.dynamics.add_backup_size(&self.state, &mut sizes);
        if self.state_drift.iter().any(|&drift| drift > 0.0) {
            model.dynamics.add_both_ends(&self.state_drift, &mut sizes);
        }
        let terms = model.dynamics.transitions.longest_row() + self.lambda.len() + OTHER_ROUNDINGS;
        let share = 0.5 * f64::EPSILON * terms as f64;
        sizes.iter_mut().for_each(|size| *size = larger(0.0, share * *size));
        sizes
    }

    /// By how much each state's value falls short of the Bellman equation of `policy`.
    pub fn residuals(&self, model: &Cmdp, policy: &Policy) -> Vec<f64> {
        let mut residuals = policy.average(&self.advantage);
        if model.tau > 0.0 {
            add_scaled(&mut residuals, model.tau, &model.entropies(policy));
        }
        residuals
    }

    /// The largest residual in the optimality equation, among the states that can be reached.
    pub fn optimality_residual(&self, model: &Cmdp) -> f64 {
        let residuals = best_advantages(model, &self.advantage);
        model.dynamics.where_reachable(&residuals).fold(0.0, |most, e| larger(most, e.abs()))
    }

    /// The policy ∝ exp(Q/τ), and each state's residual in the soft optimality equation.
    pub fn soft_greedy(&self, model: &Cmdp) -> (Policy, Vec<f64>) {
        soft_greedy(model, &self.advantage)
    }
}

/// r + λᵀg
#[inline(never)]
pub fn lagrangian_reward(model: &Cmdp, lambda: &[f64]) -> Vec<f64> {
    let mut reward = model.reward.by_pair.to_vec();
    for (constraint, &multiplier) in
        model.constraints.iter().zip(lambda).filter(|row| *row.1 != 0.0)
    {
        add_scaled(&mut reward, constraint.sign() * multiplier, &constraint.signal.by_pair);
    }
    reward
}

/// Each state's residual in the optimality equation, soft or not, given a table of advantages.
#[inline(never)]
pub fn best_advantages(model: &Cmdp, advantages: &[f64]) -> Vec<f64> {
    if model.tau > 0.0 {
        return soft_greedy(model, advantages).1;
    }
    let actions = model.actions;
    let best = |row: &[f64]| row.iter().fold(f64::NEG_INFINITY, |best, &a| larger(best, a));
    unrolled!(actions in 4 => advantages.chunks_exact(actions).map(best).collect())
}

pub fn soft_greedy(model: &Cmdp, advantages: &[f64]) -> (Policy, Vec<f64>) {
    let coldness = 1.0 / model.tau;
    let logits = advantages.iter().map(|a| a * coldness).collect();
    let (policy, mut residuals) = Policy::softmax(logits, model.actions);
    model.count_entropies(&mut residuals);
    residuals.iter_mut().for_each(|residual| *residual *= model.tau);
    (policy, residuals)
}
