//! How the states of a compiled model stand for those of the problem as stated. The payments and the
//! start pass through here on their way in, and every result on its way back.

use std::ops::Range;
use std::sync::Arc;

use super::policy::Policy;
use super::vector::add_scaled;

/// A horizon adds the step to the state. The model then has a stage for each step, and each stage
/// has a copy of every stated state. Without a horizon there is one stage.
#[derive(Clone, Copy)]
pub struct StateMap {
    pub stated_states: usize,
    pub(super) horizon: Option<usize>,
}

impl StateMap {
    fn stages(self) -> usize {
        self.horizon.unwrap_or(1)
    }

    /// The step that stands for `wanted`, which may be past the last. None without a horizon.
    #[cfg(target_arch = "wasm32")]
    pub fn nearest_step(self, wanted: usize) -> Option<usize> {
        self.horizon.map(|steps| wanted.min(steps - 1))
    }

    /// The step of one of the model's states. None without a horizon.
    #[cfg(target_arch = "wasm32")]
    pub fn step_of(self, state: usize) -> Option<usize> {
        self.horizon.map(|_| state / self.stated_states)
    }

    /// The model's states at `step`, or at the last step if that is earlier.
    fn states_at(self, step: usize) -> Range<usize> {
        let first = step.min(self.stages() - 1) * self.stated_states;
        first..first + self.stated_states
    }

    /// From a list by the model's states, the entry of each stated state at `step`.
    pub fn at_step<T>(self, list: &[T], step: usize) -> &[T] {
        &list[self.states_at(step)]
    }

    /// From a list by the model's states, each stated state's sum over all steps.
    #[inline(never)]
    pub fn summed(self, list: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.stated_states];
        list.chunks_exact(self.stated_states).for_each(|stage| add_scaled(&mut sums, 1.0, stage));
        sums
    }

    pub fn policy_at_step(self, policy: &Arc<Policy>, step: usize) -> Arc<Policy> {
        match self.horizon {
            Some(_) => Arc::new(policy.slice(self.states_at(step))),
            None => Arc::clone(policy),
        }
    }

    /// None without a horizon.
    pub fn policies_by_step(self, policy: &Arc<Policy>) -> Option<Vec<Arc<Policy>>> {
        Some((0..self.horizon?).map(|step| self.policy_at_step(policy, step)).collect())
    }

    /// From a list by stated state or pair, the list that has its entries at every stage.
    pub fn at_every_stage(self, list: &Arc<[f64]>) -> Arc<[f64]> {
        self.horizon.map_or_else(|| Arc::clone(list), |steps| list.repeat(steps).into())
    }

    /// From the stated start, the model's: every episode begins at the first stage.
    pub fn at_first_stage(self, mut start: Vec<f64>) -> Vec<f64> {
        start.resize(self.stated_states * self.stages(), 0.0);
        start
    }

    /// The stated states of which some of the model's `states` are copies, in order and once each.
    pub fn stated_states_of(self, states: &[usize]) -> Vec<usize> {
        let mut is_listed = vec![false; self.stated_states];
        states.iter().for_each(|&state| is_listed[self.stated_state(state)] = true);
        (0..self.stated_states).filter(|&state| is_listed[state]).collect()
    }

    /// The stated state that one of the model's states is a copy of.
    pub fn stated_state(self, state: usize) -> usize {
        state % self.stated_states
    }
}
