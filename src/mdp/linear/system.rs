use std::sync::Arc;

use super::graph::Side;
use super::passes;
use super::stationary::{Pattern, Stationary};
use crate::mdp::dynamics::Dynamics;
use crate::mdp::policy::Policy;
use crate::mdp::vector::larger;

/// A policy that never ends is held to these, so that what is made of them stays finite.
const LARGEST_VALUE: f64 = 1e190;
const MOST_VISITS: f64 = 1e60;

/// I − γP_π for one policy.
#[derive(Clone)]
pub struct System {
    dynamics: Arc<Dynamics>,
    policy: Arc<Policy>,
    /// None with a horizon, which needs no matrix.
    stationary: Option<Stationary>,
}

impl System {
    pub fn new(
        dynamics: &Arc<Dynamics>,
        pattern: Option<&Arc<Pattern>>,
        policy: Arc<Policy>,
    ) -> Self {
        let stationary =
            pattern.map(|pattern| Stationary::new(Arc::clone(pattern), dynamics, &policy));
        Self { dynamics: Arc::clone(dynamics), policy, stationary }
    }

    pub fn policy(&self) -> &Arc<Policy> {
        &self.policy
    }

    pub fn is_of(&self, dynamics: &Arc<Dynamics>, policy: &Arc<Policy>) -> bool {
        Arc::ptr_eq(&self.dynamics, dynamics) && Arc::ptr_eq(&self.policy, policy)
    }

    pub fn follow(&mut self, policy: Arc<Policy>) {
        if let Some(stationary) = &mut self.stationary {
            stationary.assemble(&self.dynamics, &policy);
        }
        self.policy = policy;
    }

    /// Whether each entry of a solution is accurate by itself, and not only beside the largest.
    pub fn is_direct(&self) -> bool {
        self.stationary.as_ref().is_none_or(Stationary::is_direct)
    }

    pub fn has_iterated(&self) -> bool {
        self.stationary.as_ref().is_some_and(Stationary::has_iterated)
    }

    /// Makes it so if memory allows, and tells whether it did.
    pub fn go_direct(&mut self) -> bool {
        self.stationary.as_mut().is_none_or(Stationary::go_direct)
    }

    /// An iterative solve shrinks the residual by the factor `accuracy`.
    pub fn solve(&mut self, side: Side, right: &[f64], accuracy: f64) -> Vec<f64> {
        match &mut self.stationary {
            Some(stationary) if self.dynamics.criterion.needs_proper_policy() => {
                let most = if side == Side::Values { LARGEST_VALUE } else { MOST_VISITS };
                let mut solution = stationary.solve(side, right, accuracy);
                solution.iter_mut().for_each(|x| *x = larger(-most, -larger(-most, -*x)));
                solution
            }
            Some(stationary) => stationary.solve(side, right, accuracy),
            None => passes::solve(&self.dynamics, &self.policy, side, right),
        }
    }

    /// The flow into each state that `visits` do not account for. None with a horizon.
    pub fn imbalance(&self, start: &[f64], visits: &[f64]) -> Option<Vec<f64>> {
        Some(self.stationary.as_ref()?.residual(Side::Visits, start, visits))
    }

    /// Each state's chance of not staying for another step. None with a horizon.
    pub fn diagonal(&self) -> Option<&[f64]> {
        self.stationary.as_ref().map(Stationary::diagonal)
    }

    /// The multiplications for each state that the next policy's factors will take, if any.
    pub fn factorization_work(&self) -> f64 {
        let work = self.stationary.as_ref().map_or(0.0, Stationary::factorization_work);
        work / self.dynamics.stage_size as f64
    }

    pub fn factorizations(&self) -> usize {
        self.stationary.as_ref().map_or(0, |stationary| stationary.factorizations)
    }

    /// The memory that this policy's numbers take, apart from what all policies share.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn bytes(&self) -> usize {
        16 * self.policy.probabilities().len()
            + self.stationary.as_ref().map_or(0, Stationary::bytes)
    }
}
