//! Collects what a reader finds in a model, and makes a table of it.

use std::collections::BTreeMap;

use crate::error::{Error, Result, Within};
use crate::import::account::{Account, Reading};
use crate::import::declared::Setting;
use crate::import::defaults::{self, DEFAULT_TAU};
use crate::import::problem_file;
use crate::problem::limits::{MOST_PAIRS, check_total};
use crate::problem::table::{Shape, Table, Transition, UNAVAILABLE};
use crate::problem::{StatedProblem, World};
use crate::words::exactly;

/// In all of a model's signals together.
const MOST_SIGNAL_NUMBERS: usize = 8 * MOST_PAIRS;

#[derive(Clone, Copy)]
pub struct Outcome {
    /// The number of states stands for the end of the episode.
    pub next: usize,
    pub probability: f64,
    pub reward: f64,
}

/// What a reader has made of a file.
pub struct Model {
    pub shape: Shape,
    /// By pair. It is −∞ until the pair is added.
    pub reward: Vec<f64>,
    pub start: Option<Vec<f64>>,
    pub state_names: Option<Vec<String>>,
    pub action_names: Option<Vec<String>>,
    transitions: Vec<Transition>,
    signals: BTreeMap<String, Vec<f64>>,
    /// Whether some outcome leads to an end state, which comes after those of `shape`.
    has_end: bool,
}

impl Model {
    pub fn new(states: usize, actions: usize) -> Result<Self> {
        Ok(Self {
            shape: Shape::new(states, actions)?,
            reward: vec![UNAVAILABLE; states * actions],
            start: None,
            state_names: None,
            action_names: None,
            transitions: Vec::new(),
            signals: BTreeMap::new(),
            has_end: false,
        })
    }

    pub fn pair(&self, state: usize, action: usize) -> usize {
        state * self.shape.actions + action
    }

    /// Adds all the outcomes of one pair, and returns their total probability.
    pub fn add(&mut self, state: usize, action: usize, outcomes: &[Outcome]) -> Result<f64> {
        let total = outcomes.iter().map(|outcome| outcome.probability).sum();
        check_total(total, state, action)?;
        self.has_end |= outcomes.iter().any(|outcome| outcome.next == self.shape.states);
        let earned: f64 = outcomes.iter().map(|outcome| outcome.probability * outcome.reward).sum();
        let is_even = outcomes.iter().all(|outcome| outcome.reward == outcomes[0].reward);
        let pair = self.pair(state, action);
        self.reward[pair] = if is_even { outcomes[0].reward } else { earned / total };
        for &Outcome { next, probability, .. } in outcomes.iter().filter(|o| o.probability > 0.0) {
            self.transitions.push(Transition { pair: pair as u32, next: next as u32, probability });
        }
        Ok(total)
    }

    /// A state with nothing to do ends the episode: it stays as it is, and pays nothing.
    pub fn end_in(&mut self, state: usize) -> Result<()> {
        self.add(state, 0, &[Outcome { next: state, probability: 1.0, reward: 0.0 }]).map(drop)
    }

    pub fn end_idle_states(&mut self) -> Result<Vec<usize>> {
        let is_idle = |(_, row): &(usize, &[f64])| row.iter().all(|&paid| paid == UNAVAILABLE);
        let rows = self.reward.chunks(self.shape.actions).enumerate();
        let idle: Vec<usize> = rows.filter(is_idle).map(|(state, _)| state).collect();
        idle.iter().try_for_each(|&state| self.end_in(state))?;
        Ok(idle)
    }

    /// By pair. A new one is all zeros.
    pub fn signal(&mut self, name: &str) -> Result<&mut Vec<f64>> {
        let pairs = self.reward.len();
        if !self.signals.contains_key(name) && self.signals.len() >= MOST_SIGNAL_NUMBERS / pairs {
            return Err(Error::here("has too many signals for a model of this size. Remove some."));
        }
        Ok(self.signals.entry(name.to_owned()).or_insert_with(|| vec![0.0; pairs]))
    }

    /// `start_key` is what the format calls the start, if it can give one.
    pub fn into_problem(
        self,
        start_key: Option<&str>,
        account: &mut Account,
    ) -> Reading<StatedProblem> {
        if account.options.slip.is_some() {
            return Err(problem_file::no_grid().into());
        }
        if let Some(slip) = account.declared.get(Setting::Slip, None)? {
            account.leave(format!("the slip of {}, which only a grid can have", exactly(slip)));
        }
        if self.start.is_none() {
            let key = start_key.map_or("start".to_owned(), |key| format!("\"{key}\""));
            account.note(format!("The file has no {key}, so every state is as likely a start."));
        }
        if self.has_end {
            let end = self.shape.states;
            account
                .note(format!("Outcomes that terminate lead to an added end state, number {end}."));
        }
        if self.action_names.is_none() {
            account.note("The file has no names for the actions, so they keep their numbers.");
        }
        Ok(defaults::complete(World::Table(self.into_table()?), DEFAULT_TAU, account)?)
    }

    fn into_table(mut self) -> Result<Table> {
        if self.has_end {
            self.add_end_state().within("table")?;
        }
        let Self { shape, transitions, reward, signals, start, .. } = self;
        let table = Table::from_numbers(shape, transitions, &reward, signals, start);
        Ok(Table { state_names: self.state_names, action_names: self.action_names, ..table })
    }

    fn add_end_state(&mut self) -> Result<()> {
        let Shape { states: end, actions } = self.shape;
        self.shape = Shape::new(end + 1, actions)?;
        for amounts in self.signals.values_mut().chain([&mut self.reward]) {
            amounts.resize(self.shape.pairs(), 0.0);
        }
        self.start.get_or_insert_with(|| vec![1.0; end]).push(0.0);
        self.state_names.iter_mut().for_each(|names| names.push("end".to_owned()));
        let stay = |pair| Transition { pair: pair as u32, next: end as u32, probability: 1.0 };
        self.transitions.extend((end * actions..self.shape.pairs()).map(stay));
        Ok(())
    }
}
