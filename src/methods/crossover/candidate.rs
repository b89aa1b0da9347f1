//! A policy on the way to a vertex, and the moves that keep to the flow equations.
//!
//! Let a new policy take an extra action u more times, in place of the main one, than the present
//! policy would in as many visits. Each total then changes by exactly u times the difference of the
//! two advantages (the performance difference lemma), and the visits are linear in u too.

use std::sync::Arc;

use crate::judge::is_proper;
use crate::mdp::end_components::{chosen_pairs, support};
use crate::mdp::vector::{larger, max_abs};
use crate::mdp::{Chain, Cmdp, Occupancy, Policy, Side};
use crate::task::pause;

/// Of an iterative solve.
const ACCURACY: f64 = 1e-12;
/// The rounding in an advantage, as a share of its terms.
const ROUNDING: f64 = 1e-14;
/// A probability that falls to this share of what it was has reached 0.
const CANCELLED: f64 = 1e-11;
/// A probability below this may be the rounding of a 0.
const TRACE: f64 = 1e-12;
/// Stands in for the visits to a state that are too few for an iterative solve to find.
const FEWEST_VISITS: f64 = 1e-200;

/// Counts the linear solves, and keeps each signal's values as a guess for the next.
pub struct Solves {
    pub count: usize,
    values: Vec<Vec<f64>>,
}

impl Solves {
    pub fn new(model: &Cmdp) -> Self {
        Self { count: 0, values: vec![Vec::new(); model.constraints.len() + 1] }
    }
}

/// An action that the policy takes beside the main one of a visited state.
pub struct Extra {
    pub pair: usize,
    main: usize,
    /// x(s, a)
    pub visits: f64,
    /// What taking it once in place of the main one adds to each slack, and last to the reward.
    pub effects: Vec<f64>,
    /// What each of those may be off by.
    pub errors: Vec<f64>,
}

/// A way to change the occupancy measure.
pub struct Direction<'a> {
    /// The visits that move from the main action to each extra one.
    shifts: Vec<(&'a Extra, f64)>,
    /// What that does to the visits of each state.
    visits: Vec<f64>,
}

impl Direction<'_> {
    pub fn reversed(&self) -> Self {
        Self {
            shifts: self.shifts.iter().map(|&(extra, amount)| (extra, -amount)).collect(),
            visits: self.visits.iter().map(|change| -change).collect(),
        }
    }

    /// On one entry of [`Extra::effects`]. It is 0 where it may be rounding.
    pub fn effect(&self, row: usize) -> f64 {
        let terms = self.shifts.iter();
        let effect = terms.clone().map(|(extra, amount)| amount * extra.effects[row]).sum();
        let error = terms.map(|(extra, amount)| amount.abs() * extra.errors[row]).sum();
        beyond(effect, error)
    }

    pub fn added_steps(&self) -> f64 {
        self.visits.iter().sum()
    }

    /// The shifts, by pair.
    fn table(&self, pairs: usize) -> Vec<f64> {
        let mut table = vec![0.0; pairs];
        for &(extra, amount) in &self.shifts {
            table[extra.pair] += amount;
            table[extra.main] -= amount;
        }
        table
    }
}

pub struct Candidate<'a> {
    model: &'a Cmdp,
    chain: Chain,
    pub occupancy: Occupancy,
    /// By state. Where counting has stopped, a state is not visited.
    is_visited: Vec<bool>,
    /// The visited states with more than one action.
    randomized: Vec<usize>,
}

impl<'a> Candidate<'a> {
    pub fn new(model: &'a Cmdp, chain: Chain, mut occupancy: Occupancy) -> Self {
        let policy = chain.policy();
        let mut is_visited: Vec<bool> = match chain.system.is_direct() {
            true => occupancy.visits.iter().map(|&visits| visits > 0.0).collect(),
            false => model.paths(&support(policy)).reached_from(&model.start),
        };
        for (state, is_visited) in is_visited.iter_mut().enumerate() {
            occupancy.visits[state] *= f64::from(*is_visited);
            *is_visited &= !model.dynamics.stops_at(model.state_map().stated_state(state));
        }
        let randomized =
            (0..model.states).filter(|&s| is_visited[s] && policy.is_randomized(s)).collect();
        Self { model, chain, occupancy, is_visited, randomized }
    }

    /// Another policy, whose rows need not add up to 1. None if it is not proper where it must be.
    pub fn evaluate(&self, probabilities: Vec<f64>, solves: &mut Solves) -> Option<Self> {
        let model = self.model;
        let policy = Arc::new(Policy::from_visits(probabilities, self.policy()));
        if model.criterion().needs_proper_policy() && !is_proper(model, &policy) {
            return None;
        }
        let mut chain = self.chain.clone();
        chain.follow(&policy);
        solves.count += 1;
        let occupancy = chain.occupancy(model, &self.occupancy.visits, 0.0);
        Some(Self::new(model, chain, occupancy))
    }

    pub fn policy(&self) -> &Arc<Policy> {
        self.chain.policy()
    }

    fn probability(&self, pair: usize) -> f64 {
        self.policy().probabilities()[pair]
    }

    fn visits(&self, state: usize) -> f64 {
        let visits = self.occupancy.visits[state];
        if visits > 0.0 { visits } else { FEWEST_VISITS }
    }

    /// The pairs of `state` that the policy takes.
    fn taken(&self, state: usize) -> impl Iterator<Item = usize> {
        let actions = self.model.actions;
        (state * actions..(state + 1) * actions).filter(|&pair| self.probability(pair) > 0.0)
    }

    pub fn extra_count(&self) -> usize {
        self.randomized.iter().map(|&state| self.taken(state).count() - 1).sum()
    }

    /// The pairs whose probability may be the rounding of a 0.
    pub fn traces(&self) -> Vec<usize> {
        let taken = self.randomized.iter().flat_map(|&state| self.taken(state));
        taken.filter(|&pair| self.probability(pair) < TRACE).collect()
    }

    /// By state, the likeliest action. In an episode these make a proper policy, so that any extra
    /// actions can be dropped.
    fn main_actions(&self) -> Vec<u32> {
        let model = self.model;
        let likeliest = |row: &[f64]| {
            (0..row.len()).fold(0, |best, a| if row[a] > row[best] { a } else { best }) as u32
        };
        let mut mains: Vec<u32> = self.policy().rows().map(likeliest).collect();
        if model.criterion().needs_proper_policy() {
            let stops = &model.dynamics.stops;
            let ends = model.paths(&chosen_pairs(&mains, model.actions)).leading_to(stops);
            if ends.contains(&false) {
                let ways = model.paths(&support(self.policy())).shortest_ways(stops);
                (0..model.states).filter(|&s| !ends[s]).for_each(|s| mains[s] = ways[s]);
            }
        }
        mains
    }

    pub async fn extras(&mut self, solves: &mut Solves) -> Vec<Extra> {
        let model = self.model;
        let mains = self.main_actions();
        let mut extras = Vec::new();
        for &state in &self.randomized {
            let main = state * model.actions + mains[state] as usize;
            extras.extend(self.taken(state).filter(|&pair| pair != main).map(|pair| {
                let visits = self.visits(state) * self.probability(pair);
                Extra { pair, main, visits, effects: Vec::new(), errors: Vec::new() }
            }));
        }
        if extras.is_empty() {
            return extras;
        }
        let signals = model.constraints.iter().map(|c| (&c.signal.by_pair, c.sign()));
        let payments: Vec<_> = signals.chain([(&model.reward.by_pair, 1.0)]).collect();
        for ((paid, sign), values) in payments.into_iter().zip(&mut solves.values) {
            values.resize(model.states, 0.0);
            let advantage = self.chain.advantage(model, paid, values, ACCURACY);
            solves.count += 1;
            let unsolved =
                if self.chain.system.is_direct() { 0.0 } else { ACCURACY * max_abs(values) };
            for Extra { pair, main, effects, errors, .. } in &mut extras {
                let size = |pair: usize| paid[pair].abs() + advantage[pair].abs();
                let terms = size(*pair) + size(*main) + values[*pair / model.actions].abs();
                let error = ROUNDING * terms + unsolved;
                effects.push(beyond(sign * (advantage[*pair] - advantage[*main]), error));
                errors.push(error);
            }
            pause().await;
        }
        extras
    }

    pub fn direction<'e>(
        &mut self,
        shifts: &[(&'e Extra, f64)],
        solves: &mut Solves,
    ) -> Direction<'e> {
        let mut arrivals = vec![0.0; self.model.states];
        for &(extra, amount) in shifts {
            self.model.dynamics.add_arrivals(extra.pair, amount, &mut arrivals);
            self.model.dynamics.add_arrivals(extra.main, -amount, &mut arrivals);
        }
        solves.count += 1;
        let visits = self.chain.system.solve(Side::Visits, &arrivals, ACCURACY);
        Direction { shifts: shifts.to_vec(), visits }
    }

    /// The step at which some action is no longer taken. It may be infinite.
    pub fn longest_step(&self, direction: &Direction) -> f64 {
        let table = direction.table(self.model.pairs());
        // Any other pair loses its last visits only when a pair that leads to its state has.
        let shrinking = table.iter().enumerate().filter(|(_, shift)| **shift < 0.0);
        let step = |(pair, shift): (usize, &f64)| {
            let state = pair / self.model.actions;
            let rate = direction.visits[state] + shift / self.probability(pair);
            if rate < 0.0 { self.visits(state) / -rate } else { f64::INFINITY }
        };
        shrinking.map(step).fold(f64::INFINITY, f64::min)
    }

    /// The probabilities after a `step`. Any that would be negative is 0.
    pub fn moved(&self, direction: &Direction, step: f64) -> Vec<f64> {
        let mut probabilities = self.policy().probabilities().to_vec();
        let table = direction.table(self.model.pairs());
        for (pair, shift) in table.into_iter().enumerate().filter(|(_, shift)| *shift != 0.0) {
            let state = pair / self.model.actions;
            let before = self.visits(state);
            let after = larger(f64::EPSILON * before, before + step * direction.visits[state]);
            let moved = probabilities[pair] + step * shift / after;
            // What is left of the visits has the rounding of what they were.
            let error = probabilities[pair] * (CANCELLED + ROUNDING * before / after).min(0.5);
            probabilities[pair] = if moved > error { moved } else { 0.0 };
        }
        probabilities
    }

    /// The probabilities with the main actions taken in place of these.
    pub fn without(&self, extras: &[Extra]) -> Vec<f64> {
        let mut probabilities = self.policy().probabilities().to_vec();
        for extra in extras {
            probabilities[extra.main] += std::mem::take(&mut probabilities[extra.pair]);
        }
        probabilities
    }

    /// The policy, which follows `greedy` in the states that it never visits.
    pub fn finish(self, greedy: &Policy) -> (Arc<Policy>, Occupancy) {
        let weights: Vec<f64> = self.is_visited.iter().map(|&is| f64::from(is)).collect();
        (Arc::new(Policy::from_visits(self.policy().spread(&weights), greedy)), self.occupancy)
    }
}

fn beyond(amount: f64, error: f64) -> f64 {
    if amount.abs() > error { amount } else { 0.0 }
}
