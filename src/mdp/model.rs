use std::sync::{Arc, OnceLock};

use super::criterion::Criterion;
use super::dynamics::Dynamics;
use super::endings::Payments;
use super::linear::Pattern;
use super::paths::Paths;
use super::payment::Payment;
use super::policy::Policy;
use super::state_map::StateMap;
use super::vector::{add_scaled, larger, ln_in_place};

/// Maximize reward plus `tau` times entropy, subject to the constraints.
#[derive(Clone)]
pub struct Cmdp {
    /// Of all stages together.
    pub states: usize,
    pub actions: usize,
    pub tau: f64,
    pub start: Arc<[f64]>,
    pub dynamics: Arc<Dynamics>,
    pub reward: Payment,
    pub constraints: Vec<Constraint>,
    /// Every policy is evaluated by factorization, where memory allows.
    pub always_factorizes: bool,
    /// By state of one step, the entropy that earns nothing: ln|A(s)| without a discount, where
    /// plain entropy would pay an agent to wander for ever. Otherwise empty.
    entropy_baselines: Arc<[f64]>,
    pattern: Arc<OnceLock<Arc<Pattern>>>,
}

impl Cmdp {
    /// `start` has the probability of each stated state.
    pub fn new(
        dynamics: Dynamics,
        start: Vec<f64>,
        tau: f64,
        reward: Payment,
        constraints: Vec<Constraint>,
    ) -> Self {
        let start = dynamics.state_map().at_first_stage(start);
        let mut baselines = Vec::new();
        if dynamics.criterion.stops_at_end_states() {
            let count = |row: &[bool]| row.iter().filter(|&&available| available).count() as f64;
            baselines.extend(dynamics.available.chunks_exact(dynamics.actions).map(count));
            ln_in_place(&mut baselines);
        }
        Self {
            states: start.len(),
            actions: dynamics.actions,
            tau,
            start: start.into(),
            dynamics: Arc::new(dynamics),
            reward,
            constraints,
            always_factorizes: false,
            entropy_baselines: baselines.into(),
            pattern: Arc::default(),
        }
    }

    pub fn criterion(&self) -> Criterion {
        self.dynamics.criterion
    }

    pub fn state_map(&self) -> StateMap {
        self.dynamics.state_map()
    }

    pub fn pairs(&self) -> usize {
        self.states * self.actions
    }

    /// Of no use with a horizon.
    pub(super) fn pattern(&self) -> &Arc<Pattern> {
        self.pattern.get_or_init(|| Arc::new(Pattern::new(&self.dynamics)))
    }

    pub fn with_tau(&self, tau: f64) -> Self {
        Self { tau, ..self.clone() }
    }

    pub fn with_thresholds(&self, thresholds: &[f64]) -> Self {
        let mut moved = self.clone();
        moved.constraints.iter_mut().zip(thresholds).for_each(|(c, &to)| c.threshold = to);
        moved
    }

    /// The same world, with `payment` for its reward and no constraints.
    pub fn paying(&self, payment: &Payment) -> Self {
        Self { reward: payment.clone(), constraints: Vec::new(), ..self.clone() }
    }

    /// For planning on the weighted signals alone.
    #[inline(never)]
    pub fn without_reward(&self) -> Self {
        let zeros = vec![0.0; self.dynamics.stage_size * self.actions].into();
        Self { reward: Payment::new(&self.dynamics, &zeros, 1.0), ..self.with_tau(0.0) }
    }

    /// The same with `cost` taken from every reward. It keeps the sizes of the rewards as they were.
    pub fn with_step_cost(&self, cost: f64) -> Self {
        let mut costly = self.clone();
        costly.reward.by_pair = self.reward.by_pair.iter().map(|reward| reward - cost).collect();
        costly
    }

    /// By pair: it is not barred.
    pub fn usable(&self) -> Vec<bool> {
        (0..self.criterion().stages()).flat_map(|stage| self.dynamics.usable_at(stage)).collect()
    }

    /// The same problem for the policies that keep to the `allowed` pairs, of which each state must
    /// have one. None if no such policy is proper where one must be.
    pub fn restricted(&self, allowed: Vec<bool>) -> Option<Self> {
        let mut dynamics = Dynamics::clone(&self.dynamics);
        if self.criterion().horizon().is_some() {
            dynamics.allow_only(&allowed);
        } else {
            let signals = self.constraints.iter().map(|c| (&c.signal.by_pair[..], c.sign()));
            let payments = Payments { reward: &self.reward.by_pair, signals: signals.collect() };
            payments.confine(&mut dynamics, &self.start, allowed).ok()?;
        }
        let has_same_graph = dynamics.stops == self.dynamics.stops;
        let pattern = if has_same_graph { Arc::clone(&self.pattern) } else { Arc::default() };
        Some(Self { dynamics: Arc::new(dynamics), pattern, ..self.clone() })
    }

    /// The same problem, with the thresholds of some `constraints` moved well away from the present
    /// ones. Constraints that every policy meets exactly then need no multiplier.
    pub fn loosened(&self, constraints: &[usize]) -> Self {
        let mut loosened = self.clone();
        for &index in constraints {
            let own = &mut loosened.constraints[index];
            let range = own.signal.largest * self.dynamics.typical_steps();
            own.threshold -= own.sign() * larger(range, own.scale(0.0, 0.0));
        }
        loosened
    }

    /// The graph of the pairs of one step that are `allowed`.
    pub fn paths<'a>(&'a self, allowed: &'a [bool]) -> Paths<'a> {
        Paths { transitions: &self.dynamics.transitions, actions: self.actions, allowed }
    }

    /// Spreads evenly over the actions that are not barred.
    pub fn uniform_policy(&self) -> Policy {
        if !self.dynamics.has_barred_pairs() {
            return Policy::uniform(self.states, self.actions);
        }
        let mut logits = vec![0.0; self.pairs()];
        self.dynamics.mask(&mut logits);
        Policy::softmax(logits, self.actions).0
    }

    /// In an episode: for each state, an action that heads for an end.
    pub fn shortest_ways(&self) -> Vec<u32> {
        self.paths(&self.dynamics.usable()).shortest_ways(&self.dynamics.stops)
    }

    /// The policy to improve from. In an episode the uniform one can take all but for ever, so this
    /// one leans toward an end.
    pub fn first_policy(&self) -> Policy {
        const LEAN: f64 = 3.0;
        if !self.dynamics.criterion.needs_proper_policy() {
            return self.uniform_policy();
        }
        let mut logits = vec![0.0; self.pairs()];
        let ways = self.shortest_ways().into_iter().enumerate();
        ways.for_each(|(state, action)| logits[state * self.actions + action as usize] = LEAN);
        self.dynamics.mask(&mut logits);
        Policy::softmax(logits, self.actions).0
    }

    /// Turns entropies by state into what counts toward the value.
    pub fn count_entropies(&self, entropies: &mut [f64]) {
        for step in entropies.chunks_exact_mut(self.dynamics.stage_size) {
            add_scaled(step, -1.0, &self.entropy_baselines);
        }
        self.dynamics.clear_stops(entropies);
    }

    /// The entropy that `policy` earns in each state.
    pub fn entropies(&self, policy: &Policy) -> Vec<f64> {
        let mut entropies = policy.entropies().to_vec();
        self.count_entropies(&mut entropies);
        entropies
    }

    /// A list of visits by stated state, or by the model's. None where counting stops at an end.
    pub fn counted_visits(&self, visits: &[f64]) -> Vec<Option<f64>> {
        let stops = self.criterion().stops_at_end_states();
        let counted = |(&visits, &is_end): (&f64, &bool)| (!(is_end && stops)).then_some(visits);
        visits.iter().zip(self.dynamics.ends.iter().cycle()).map(counted).collect()
    }

    /// The model's states that have `visits`, and in which `policy` takes more than one action.
    pub fn randomized_states(&self, policy: &Policy, visits: &[f64]) -> Vec<usize> {
        let stops = |state| self.dynamics.stops_at(self.state_map().stated_state(state));
        let states = (0..visits.len()).filter(|&state| visits[state] > 0.0);
        states.filter(|&state| policy.is_randomized(state) && !stops(state)).collect()
    }

    /// Whether the constraint's total is a probability.
    pub fn is_chance(&self, constraint: &Constraint) -> bool {
        constraint.marks_ending && self.dynamics.criterion.stops_at_end_states()
    }

    /// U − b for each constraint.
    pub fn slacks(&self, totals: &[f64]) -> Vec<f64> {
        self.constraints.iter().zip(totals).map(|(c, &total)| c.slack(total)).collect()
    }

    /// λᵀb
    pub fn weighted_thresholds(&self, lambda: &[f64]) -> f64 {
        self.constraints
            .iter()
            .zip(lambda)
            .map(|(c, multiplier)| multiplier * c.sign() * c.threshold)
            .sum()
    }

    /// A modest multiplier for each constraint, in the user's units: it lets the signal weigh about
    /// as much as the reward of a typical step. Methods use it to size their first move.
    pub fn typical_multipliers(&self) -> Vec<f64> {
        let worth = self.reward.ordinary.mean_magnitude + self.tau;
        let multiplier = |c: &Constraint| worth / c.signal.ordinary.largest();
        let usable = |multiplier: f64| {
            if multiplier.is_normal() { multiplier.clamp(1e-100, 1e100) } else { 1.0 }
        };
        self.constraints.iter().map(multiplier).map(usable).collect()
    }

    /// What an error in a policy's `value` is measured against: the value itself, or where its
    /// terms cancel, the least that one payment can change it by.
    pub fn value_scale(&self, value: f64, gross_reward: f64) -> f64 {
        larger(larger(value.abs(), self.tau), gross_reward.min(self.reward.smallest))
    }

    /// Whether the numbers span too many digits for a solve that is accurate only beside its
    /// largest entry.
    pub fn is_badly_scaled(&self) -> bool {
        let steps = self.dynamics.typical_steps();
        let has_outliers = |paid: &Payment| paid.largest_anywhere > 1e8 * paid.ordinary.largest();
        let is_delicate = |c: &Constraint| {
            has_outliers(&c.signal) || c.signal.largest * steps * steps > 1e10 * c.scale(0.0, 0.0)
        };
        let dwarfs_tau = self.tau > 0.0 && self.reward.largest_anywhere > 1e11 * self.tau;
        let has_reward = self.reward.largest > 0.0;
        (has_reward && has_outliers(&self.reward))
            || dwarfs_tau
            || self.constraints.iter().filter(|c| c.signal.largest > 0.0).any(is_delicate)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify, serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Sense {
    AtMost,
    AtLeast,
}

impl Sense {
    /// Its key in a problem file.
    pub fn key(self) -> &'static str {
        match self {
            Self::AtMost => "at_most",
            Self::AtLeast => "at_least",
        }
    }

    /// The factor that turns a signal into the paper's utility g, with U ≥ b.
    pub fn sign(self) -> f64 {
        match self {
            Self::AtMost => -1.0,
            Self::AtLeast => 1.0,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: String,
    pub signal: Payment,
    pub sense: Sense,
    pub threshold: f64,
    /// The signal is 1 for some ways of ending and 0 otherwise, so without a discount its total is
    /// the chance of ending in one of them.
    pub marks_ending: bool,
}

impl Constraint {
    pub fn sign(&self) -> f64 {
        self.sense.sign()
    }

    /// U − b: negative when the constraint is violated.
    pub fn slack(&self, total: f64) -> f64 {
        self.sign() * (total - self.threshold)
    }

    /// What a violation is measured against: the threshold, or if that is 0, the signal's smallest
    /// payment or the part of a policy's `total` that cancels.
    pub fn scale(&self, total: f64, gross: f64) -> f64 {
        if self.threshold != 0.0 {
            return self.threshold.abs();
        }
        let scale = larger(self.signal.smallest, 0.5 * (gross - total.abs()));
        // A signal of zeros has no scale, and can have no violation either.
        if scale > 0.0 { scale } else { 1.0 }
    }
}
