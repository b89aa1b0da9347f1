//! How the world moves, which actions it offers, and for how long payments count.

use std::sync::Arc;

use super::criterion::Criterion;
use super::state_map::StateMap;
use super::transitions::Transitions;
use super::vector::BARRED;

/// Steps that no episode is taken to outlast, where nothing else bounds them.
const LONGEST_EPISODE: f64 = 1e15;

/// The lists here cover one stage, and all stages share them. The tables that they are applied to
/// hold the states of the first stage, then those of the second, and so on.
#[derive(Clone, Debug)]
pub struct Dynamics {
    /// The states in one stage.
    pub stage_size: usize,
    pub actions: usize,
    pub criterion: Criterion,
    pub transitions: Arc<Transitions>,
    /// By pair: the actions that the problem offers. One that it does not stays in place.
    pub available: Vec<bool>,
    /// By state: it stays in place and pays nothing, whatever is done.
    pub ends: Vec<bool>,
    /// The pairs that a policy must not take: those that are not available, those that no proper
    /// policy takes, and those that a presolve has removed. One list serves all stages, or each
    /// stage has its own.
    barred: Vec<Vec<u32>>,
    /// By state, at γ = 1: counting stops here. Otherwise empty.
    pub stops: Vec<bool>,
    /// By state: some policy gets there without a barred pair.
    pub reachable: Vec<bool>,
    /// In an episode: the reachable states with a pair that can be repeated for ever, and that earns
    /// reward or helps a constraint.
    pub paying_states: Vec<usize>,
    /// In an episode: some pair that can be repeated for ever has no reward.
    pub has_free_steps: bool,
}

impl Dynamics {
    /// With every action available, every state taken as reachable, and no end.
    pub fn plain(transitions: Arc<Transitions>, actions: usize, criterion: Criterion) -> Self {
        let states = transitions.pairs() / actions;
        Self {
            stage_size: states,
            actions,
            criterion,
            transitions,
            available: vec![true; states * actions],
            ends: vec![false; states],
            barred: vec![Vec::new()],
            stops: Vec::new(),
            reachable: vec![true; states],
            paying_states: Vec::new(),
            has_free_steps: false,
        }
    }

    pub fn state_map(&self) -> StateMap {
        StateMap { stated_states: self.stage_size, horizon: self.criterion.horizon() }
    }

    /// Whether some multipliers could make a loop pay for ever.
    pub fn has_paying_pairs(&self) -> bool {
        !self.paying_states.is_empty()
    }

    #[inline]
    pub fn stops_at(&self, state: usize) -> bool {
        self.stops.get(state) == Some(&true)
    }

    /// Whether every action of `state` leads straight to an end, and pays no `signal`.
    pub fn only_ends(&self, signal: &[f64], state: usize) -> bool {
        (state * self.actions..(state + 1) * self.actions).all(|pair| {
            let next = self.transitions.row(pair).0;
            let ends = signal[pair] == 0.0 && next.iter().all(|&next| self.ends[next as usize]);
            ends || !self.available[pair]
        })
    }

    /// Bars the other pairs. `allowed` covers one stage, which stands for all, or every stage.
    pub fn allow_only(&mut self, allowed: &[bool]) {
        let others =
            |stage: &[bool]| (0..stage.len() as u32).filter(|&p| !stage[p as usize]).collect();
        self.barred = allowed.chunks_exact(self.stage_size * self.actions).map(others).collect();
    }

    fn barred_at(&self, stage: usize) -> &[u32] {
        self.barred.get(stage).unwrap_or(&self.barred[0])
    }

    pub fn has_barred_pairs(&self) -> bool {
        self.barred.iter().any(|pairs| !pairs.is_empty())
    }

    /// Whether a policy with these `probabilities` never takes a barred pair.
    pub fn admits(&self, probabilities: &[f64]) -> bool {
        let mut stages = probabilities.chunks_exact(self.stage_size * self.actions).enumerate();
        stages.all(|(stage, own)| self.barred_at(stage).iter().all(|&p| own[p as usize] == 0.0))
    }

    /// By pair of one stage: it is not barred there.
    pub fn usable_at(&self, stage: usize) -> Vec<bool> {
        let mut usable = vec![true; self.stage_size * self.actions];
        self.barred_at(stage).iter().for_each(|&pair| usable[pair as usize] = false);
        usable
    }

    /// By pair of one stage: there is a stage at which it is not barred.
    pub fn usable(&self) -> Vec<bool> {
        let either = |a: Vec<bool>, b: Vec<bool>| a.iter().zip(b).map(|(a, b)| a | b).collect();
        (1..self.barred.len()).map(|stage| self.usable_at(stage)).fold(self.usable_at(0), either)
    }

    /// By pair: it is not barred, and counting goes on there.
    pub fn moving(&self) -> Vec<bool> {
        let mut moving = self.usable();
        let rows = moving.chunks_exact_mut(self.actions).zip(&self.stops);
        rows.filter(|(_, stops)| **stops).for_each(|(row, _)| row.fill(false));
        moving
    }

    /// No policy's discounted steps add up to more.
    pub fn most_steps(&self) -> f64 {
        self.criterion.step_bound().unwrap_or(LONGEST_EPISODE)
    }

    /// The same where that is known, and for an episode a guess. For scaling, never for proofs.
    pub fn typical_steps(&self) -> f64 {
        self.criterion.step_bound().unwrap_or_else(|| 2.0 * (self.stage_size as f64).sqrt())
    }

    /// `table(s, a) += γ E[values(s′)] − values(s)`
    ///
    /// It is summed from differences of values, whose rounding stays small as γ nears 1 and the
    /// values themselves grow.
    pub fn add_backup(&self, values: &[f64], table: &mut [f64]) {
        self.for_each_step(values, table, |values, rows| self.add_stage_backup(values, rows));
        self.mask(table);
    }

    /// The same for the rows of one stage, given its values and the next one's, without the mask.
    pub fn add_stage_backup(&self, values: [&[f64]; 2], rows: &mut [f64]) {
        let gamma = self.criterion.gamma();
        let combine = |mean: f64, here: f64| gamma * mean - (1.0 - gamma) * here;
        self.transitions.add_differences(values, rows, |difference| difference, combine);
    }

    /// Adds the size of the terms that `add_backup` sums.
    pub fn add_backup_size(&self, values: &[f64], table: &mut [f64]) {
        let gamma = self.criterion.gamma();
        let combine = |mean: f64, here: f64| gamma * mean + (1.0 - gamma) * here.abs();
        self.for_each_step(values, table, |values, rows| {
            self.transitions.add_differences(values, rows, f64::abs, combine);
        });
    }

    /// `table(s, a) += γ E[amounts(s′)] + amounts(s)`
    pub fn add_both_ends(&self, amounts: &[f64], table: &mut [f64]) {
        let gamma = self.criterion.gamma();
        let combine = |mean: f64, here: f64| gamma * (mean + here) + here;
        self.for_each_step(amounts, table, |amounts, rows| {
            self.transitions.add_differences(amounts, rows, |difference| difference, combine);
        });
    }

    /// `arrivals(s′) += γ × amount × P(s′ | pair)`, where `pair` may be of any stage.
    pub fn add_arrivals(&self, pair: usize, amount: f64, arrivals: &mut [f64]) {
        let pairs = self.stage_size * self.actions;
        let next_stage = self.criterion.stage_after(pair / pairs + 1);
        let Some(stage) = arrivals.chunks_exact_mut(self.stage_size).nth(next_stage) else {
            return;
        };
        let (next, chances) = self.transitions.row(pair % pairs);
        for (&next, chance) in next.iter().zip(chances) {
            stage[next as usize] += self.criterion.gamma() * amount * chance;
        }
    }

    /// Visits each step's rows of `table`, with the values of that step and of the next.
    fn for_each_step(
        &self,
        values: &[f64],
        table: &mut [f64],
        mut visit: impl FnMut([&[f64]; 2], &mut [f64]),
    ) {
        if self.criterion.horizon().is_none() {
            return visit([values, values], table);
        }
        let after_the_last = vec![0.0; self.stage_size];
        let steps = values.chunks_exact(self.stage_size);
        let later = steps.clone().skip(1).chain([&after_the_last[..]]);
        let rows = table.chunks_exact_mut(self.stage_size * self.actions);
        steps.zip(later).zip(rows).for_each(|((now, later), rows)| visit([now, later], rows));
    }

    /// In a table of advantages: nothing is gained where counting has stopped, and a barred pair
    /// is never the best.
    pub fn mask(&self, table: &mut [f64]) {
        let stages = table.chunks_exact_mut(self.stage_size * self.actions).enumerate();
        stages.for_each(|(stage, rows)| self.mask_stage(stage, rows));
    }

    pub fn mask_stage(&self, stage: usize, table: &mut [f64]) {
        let rows = table.chunks_exact_mut(self.actions).zip(&self.stops);
        rows.filter(|(_, stops)| **stops).for_each(|(row, _)| row.fill(0.0));
        self.barred_at(stage).iter().for_each(|&pair| table[pair as usize] = BARRED);
    }

    /// In a list by state.
    pub fn clear_stops(&self, amounts: &mut [f64]) {
        for step in amounts.chunks_exact_mut(self.stage_size) {
            let states = step.iter_mut().zip(&self.stops);
            states.filter(|(_, stops)| **stops).for_each(|(amount, _)| *amount = 0.0);
        }
    }

    /// The entries of a list by state that the start can lead to.
    pub fn where_reachable<'a>(&'a self, amounts: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        let steps = amounts.chunks_exact(self.stage_size);
        let states = steps.flat_map(|step| step.iter().zip(&self.reachable));
        states.filter(|(_, reachable)| **reachable).map(|(amount, _)| *amount)
    }
}
