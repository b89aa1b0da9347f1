use std::sync::Arc;

use super::linear::{Side, System};
use super::vector::{add_scaled, dot, larger, sum_abs};
use super::{Cmdp, Policy};

const MOST_REFINEMENTS: usize = 12;

/// The Markov chain of one policy, ready for solves with I − γP_π.
#[derive(Clone)]
pub struct Chain {
    policy: Arc<Policy>,
    system: System,
    evaluations: usize,
}

/// The expected discounted number of visits to each state; they add up to 1/(1 − γ).
#[derive(Clone, Debug, Default)]
pub struct Occupancy {
    pub visits: Vec<f64>,
    /// The probability mass that the flow equations leave unaccounted for.
    pub residual: f64,
    pub reward: f64,
    /// Each constraint's signal, summed over the visits.
    pub totals: Vec<f64>,
}

impl Occupancy {
    pub fn of_pairs(&self, policy: &Policy) -> Vec<f64> {
        spread(&self.visits, policy)
    }
}

fn spread(visits: &[f64], policy: &Policy) -> Vec<f64> {
    let mut pairs = policy.probabilities().to_vec();
    let actions = pairs.len() / visits.len();
    for (row, visits) in pairs.chunks_exact_mut(actions).zip(visits) {
        row.iter_mut().for_each(|p| *p *= visits);
    }
    pairs
}

impl Chain {
    pub fn new(model: &Cmdp, policy: Arc<Policy>) -> Self {
        let mut system = System::new(model);
        system.assemble(model, &policy);
        Self { policy, system, evaluations: 1 }
    }

    pub fn policy(&self) -> &Arc<Policy> {
        &self.policy
    }

    /// How many policies this chain has held: the unit of work that methods are compared in.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    pub fn factorizations(&self) -> usize {
        self.system.factorizations
    }

    #[cfg(any(target_arch = "wasm32", test))]
    pub fn bytes(&self) -> usize {
        self.system.bytes() + 16 * self.policy.probabilities().len()
    }

    pub fn follow(&mut self, model: &Cmdp, policy: &Arc<Policy>) {
        if !Arc::ptr_eq(&self.policy, policy) {
            self.system.assemble(model, policy);
            self.policy = Arc::clone(policy);
            self.evaluations += 1;
        }
    }

    /// The expected discounted total of `per_step` from each state, to the relative `accuracy`.
    pub fn solve(&mut self, per_step: &[f64], accuracy: f64) -> Vec<f64> {
        self.system.solve(Side::Values, per_step, accuracy)
    }

    /// Improves `guess` until no more than the mass `accuracy` is unaccounted for, or rounding
    /// stops it.
    pub fn occupancy(&mut self, model: &Cmdp, guess: &[f64], accuracy: f64) -> Occupancy {
        let target = accuracy.max(f64::EPSILON * model.horizon());
        let mut visits = guess.to_vec();
        let mut missing = self.system.residual(Side::Visits, &model.start, &visits);
        let mut residual = sum_abs(&missing);
        for _ in 0..MOST_REFINEMENTS {
            let change =
                self.system.solve(Side::Visits, &missing, (0.2 * target / residual).min(0.1));
            add_scaled(&mut visits, 1.0, &change);
            visits.iter_mut().for_each(|x| *x = larger(0.0, *x));
            missing = self.system.residual(Side::Visits, &model.start, &visits);
            let before = std::mem::replace(&mut residual, sum_abs(&missing));
            if residual <= target || (residual > 0.5 * before && residual < 1e3 * target) {
                break;
            }
        }
        let pairs = spread(&visits, &self.policy);
        let totals = model.constraints.iter().map(|c| dot(&pairs, &c.signal)).collect();
        Occupancy { visits, residual, reward: dot(&pairs, &model.reward), totals }
    }

    /// Q − V of `signal` under the policy, for each pair. `values` is a guess at V, and is left
    /// with its error shrunk by the factor `accuracy`.
    pub fn advantage(
        &mut self,
        model: &Cmdp,
        signal: &[f64],
        values: &mut [f64],
        accuracy: f64,
    ) -> Vec<f64> {
        let missing = self.system.residual(Side::Values, &self.policy.average(signal), values);
        add_scaled(values, 1.0, &self.solve(&missing, accuracy));
        let mut advantage = signal.to_vec();
        model.add_backup(values, &mut advantage);
        advantage
    }
}
