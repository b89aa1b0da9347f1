use std::sync::Arc;

use super::linear::{Side, System};
use super::model::Cmdp;
use super::policy::Policy;
use super::vector::{BARRED, add_scaled, dot, larger, sum_abs};

const MOST_REFINEMENTS: usize = 12;

/// The Markov chain of one policy, ready for solves with I − γP_π.
#[derive(Clone)]
pub struct Chain {
    pub system: System,
    evaluations: usize,
}

/// A policy's expected discounted visits to each state, and what they pay.
#[derive(Clone, Debug, Default)]
pub struct Occupancy {
    pub visits: Vec<f64>,
    /// The probability mass that an iterative solve has left unaccounted for.
    pub residual: f64,
    pub reward: f64,
    /// Each constraint's signal, summed over the visits.
    pub totals: Vec<f64>,
    /// The same sums with every payment counted as positive.
    pub gross_reward: f64,
    pub gross_totals: Vec<f64>,
}

impl Occupancy {
    pub fn new(model: &Cmdp, policy: &Policy, visits: Vec<f64>, residual: f64) -> Self {
        let pairs = policy.spread(&visits);
        let signals = || model.constraints.iter().map(|c| &c.signal);
        let reward = dot(&pairs, &model.reward.by_pair);
        let totals: Vec<f64> = signals().map(|signal| dot(&pairs, &signal.by_pair)).collect();
        let gross_reward = model.reward.gross(&pairs, reward);
        let gross_totals = signals().zip(&totals).map(|(s, &net)| s.gross(&pairs, net)).collect();
        Self { visits, residual, reward, totals, gross_reward, gross_totals }
    }

    /// What each constraint's violation is measured against.
    pub fn scales(&self, model: &Cmdp) -> Vec<f64> {
        let sums = self.totals.iter().zip(&self.gross_totals);
        model.constraints.iter().zip(sums).map(|(c, (&net, &gross))| c.scale(net, gross)).collect()
    }
}

impl Chain {
    pub fn new(model: &Cmdp, policy: Arc<Policy>) -> Self {
        let pattern = model.criterion().horizon().is_none().then(|| model.pattern());
        let mut system = System::new(&model.dynamics, pattern, policy);
        // Where steps are free, all ways tie, and noise would choose among them.
        let is_all_ties = model.tau == 0.0 && model.dynamics.has_free_steps;
        if is_all_ties || model.always_factorizes || model.is_badly_scaled() {
            system.go_direct();
        }
        Self { system, evaluations: 1 }
    }

    pub fn uniform(model: &Cmdp) -> Self {
        Self::new(model, Arc::new(model.uniform_policy()))
    }

    /// Of the policy to improve from.
    pub fn first(model: &Cmdp) -> Self {
        Self::new(model, Arc::new(model.first_policy()))
    }

    /// A copy of `known`, if that is the chain of this policy on this model.
    pub fn reusing(known: Option<&Self>, model: &Cmdp, policy: &Arc<Policy>) -> Self {
        let fits = |known: &&Self| known.system.is_of(&model.dynamics, policy);
        known.filter(fits).cloned().unwrap_or_else(|| Self::new(model, Arc::clone(policy)))
    }

    pub fn policy(&self) -> &Arc<Policy> {
        self.system.policy()
    }

    /// How many policies this chain has held: the unit of work that methods are compared in.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    pub fn follow(&mut self, policy: &Arc<Policy>) {
        if !Arc::ptr_eq(self.policy(), policy) {
            self.system.follow(Arc::clone(policy));
            self.evaluations += 1;
        }
    }

    /// Keeps the policy, as far as another model of the same shape allows it.
    pub fn move_to(&mut self, model: &Cmdp) {
        /// The logit that an action comes back with once it is no longer barred.
        const UNBARRED: f64 = -30.0;
        let mut policy = Arc::clone(self.policy());
        if model.criterion().needs_proper_policy() {
            let revive = |&log: &f64| if log <= BARRED { UNBARRED } else { log };
            let mut logits: Vec<f64> = policy.logs().iter().map(revive).collect();
            model.dynamics.mask(&mut logits);
            policy = Arc::new(Policy::softmax(logits, model.actions).0);
        }
        self.system = Self::new(model, policy).system;
    }

    /// The expected discounted total of `per_step` from each state, to the relative `accuracy`.
    pub fn values(&mut self, model: &Cmdp, mut per_step: Vec<f64>, accuracy: f64) -> Vec<f64> {
        model.dynamics.clear_stops(&mut per_step);
        let mut values = self.system.solve(Side::Values, &per_step, accuracy);
        model.dynamics.clear_stops(&mut values);
        values
    }

    /// Improves `guess`, which may be empty, until no more than the mass `accuracy` is unaccounted
    /// for, or rounding stops it.
    pub fn occupancy(&mut self, model: &Cmdp, guess: &[f64], accuracy: f64) -> Occupancy {
        let mut visits = guess.to_vec();
        visits.resize(model.states, 0.0);
        let mut residual = f64::INFINITY;
        for _ in 0..MOST_REFINEMENTS {
            let iterative = !self.system.is_direct();
            let imbalance = iterative.then(|| self.system.imbalance(&model.start, &visits));
            let Some(imbalance) = imbalance.flatten() else {
                // Refinement would subtract, and lose the digits of the rarest visits.
                visits = self.system.solve(Side::Visits, &model.start, 0.0);
                residual = 0.0;
                break;
            };
            let before = std::mem::replace(&mut residual, sum_abs(&imbalance));
            let moving = self.system.diagonal().map_or(0.0, |leaving| dot(leaving, &visits));
            let target = larger(accuracy, f64::EPSILON * moving);
            if residual <= target || (residual > 0.5 * before && residual < 1e3 * target) {
                break;
            }
            let shrinkage = (0.2 * target / residual).min(0.1);
            add_scaled(&mut visits, 1.0, &self.system.solve(Side::Visits, &imbalance, shrinkage));
            visits.iter_mut().for_each(|x| *x = larger(0.0, *x));
        }
        Occupancy::new(model, self.policy(), visits, residual)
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
        if self.system.is_direct() {
            values.fill(0.0);
        }
        let mut advantage = signal.to_vec();
        model.dynamics.add_backup(values, &mut advantage);
        let change = self.values(model, self.policy().average(&advantage), accuracy);
        add_scaled(values, 1.0, &change);
        model.dynamics.add_backup(&change, &mut advantage);
        advantage
    }
}
