//! Collects what a reader finds in a model, and makes a table of it.

use std::collections::BTreeMap;

pub use super::payments::Outcome;
use super::payments::{Added, Payments};
use crate::error::{Error, Result, Within};
use crate::import::account::{Account, Reading};
use crate::import::declared::Setting;
use crate::import::defaults::{self, DEFAULT_TAU};
use crate::import::problem_file;
use crate::problem::limits::{MOST_PAIRS, check_total};
use crate::problem::table::{OnTransition, Shape, Table, Transition, UNAVAILABLE};
use crate::problem::{StatedProblem, World};
use crate::words::exactly;

/// In all of a model's signals together.
const MOST_SIGNAL_NUMBERS: usize = 8 * MOST_PAIRS;

fn too_many_signals() -> Error {
    Error::here("has too many signals for a model of this size. Remove some.")
}

/// What a reader has made of a file.
pub struct Model {
    pub shape: Shape,
    pub start: Option<Vec<f64>>,
    pub state_names: Option<Vec<String>>,
    pub action_names: Option<Vec<String>>,
    /// States that have no actions in the file, and so are no start unless it says so.
    pub idle: Vec<usize>,
    transitions: Vec<Transition>,
    /// It is −∞ until the pair is added.
    reward: Payments,
    signals: BTreeMap<String, Payments>,
    /// Whether some outcome leads to an end state, which comes after those of `shape`.
    has_end: bool,
}

impl Model {
    pub fn new(states: usize, actions: usize) -> Result<Self> {
        Ok(Self {
            shape: Shape::new(states, actions)?,
            reward: Payments::new(vec![UNAVAILABLE; states * actions]),
            idle: Vec::new(),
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

    pub fn is_available(&self, pair: usize) -> bool {
        self.reward.by_pair[pair] != UNAVAILABLE
    }

    /// Adds all the outcomes of one pair.
    pub fn add<'a>(
        &mut self,
        state: usize,
        action: usize,
        outcomes: &'a [Outcome],
    ) -> Result<Added<'a>> {
        check_total(outcomes.iter().map(|outcome| outcome.probability).sum(), state, action)?;
        self.has_end |= outcomes.iter().any(|outcome| outcome.next == self.shape.states);
        let pair = self.pair(state, action);
        let added = Added { pair, first_row: self.transitions.len(), outcomes };
        self.reward.set(added, outcomes.iter().map(|outcome| outcome.reward));
        for &Outcome { next, probability, .. } in outcomes.iter().filter(|o| o.probability > 0.0) {
            self.transitions.push(Transition { pair: pair as u32, next: next as u32, probability });
        }
        Ok(added)
    }

    /// A state with nothing to do ends the episode: it stays as it is, and pays nothing.
    pub fn end_in(&mut self, state: usize) -> Result<()> {
        self.add(state, 0, &[Outcome { next: state, probability: 1.0, reward: 0.0 }]).map(drop)
    }

    pub fn end_idle_states(&mut self) -> Result<Vec<usize>> {
        let is_idle = |(_, row): &(usize, &[f64])| row.iter().all(|&paid| paid == UNAVAILABLE);
        let rows = self.reward.by_pair.chunks(self.shape.actions).enumerate();
        let idle: Vec<usize> = rows.filter(is_idle).map(|(state, _)| state).collect();
        idle.iter().try_for_each(|&state| self.end_in(state))?;
        Ok(idle)
    }

    /// Gives a signal an amount for each of a pair's outcomes.
    pub fn pay(&mut self, added: Added, signal: &str, amounts: &[f64]) -> Result<()> {
        self.signal(signal).map(|payments| payments.set(added, amounts.iter().copied()))
    }

    pub fn set_signal(&mut self, name: &str, by_pair: Vec<f64>) -> Result<()> {
        self.signal(name).map(|payments| *payments = Payments::new(by_pair))
    }

    /// A new one is all zeros.
    fn signal(&mut self, name: &str) -> Result<&mut Payments> {
        let pairs = self.shape.pairs();
        if !self.signals.contains_key(name) && self.signals.len() >= MOST_SIGNAL_NUMBERS / pairs {
            return Err(too_many_signals());
        }
        Ok(self.signals.entry(name.to_owned()).or_insert_with(|| Payments::new(vec![0.0; pairs])))
    }

    /// `start_key` is what the format calls the start, if it can give one.
    pub fn into_problem(
        mut self,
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
            let which = if self.idle.is_empty() { "" } else { " that has rows" };
            if account.options.start_state.is_none() {
                account.note(format!(
                    "The file has no {key}, so every state{which} is as likely a start."
                ));
            }
            let start = self.start.insert(vec![1.0; self.shape.states]);
            self.idle.iter().for_each(|&state| start[state] = 0.0);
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
        let (rows, uneven) = (transitions.len(), signals.values().filter(|own| !own.is_even()));
        if uneven.count().saturating_mul(rows) > MOST_SIGNAL_NUMBERS {
            return Err(too_many_signals().within("table"));
        }
        let by_row = |(name, own): (&String, &Payments)| Some((name.clone(), own.by_row(rows)?));
        let on_transition = OnTransition {
            reward: reward.by_row(rows),
            signals: signals.iter().filter_map(by_row).collect(),
        };
        let signals = signals.into_iter().map(|(name, own)| (name, own.by_pair)).collect();
        let table = Table::from_numbers(shape, transitions, &reward.by_pair, signals, start);
        Ok(Table {
            state_names: self.state_names,
            action_names: self.action_names,
            on_transition,
            ..table
        })
    }

    fn add_end_state(&mut self) -> Result<()> {
        let Shape { states: end, actions } = self.shape;
        self.shape = Shape::new(end + 1, actions)?;
        for payments in self.signals.values_mut().chain([&mut self.reward]) {
            payments.by_pair.resize(self.shape.pairs(), 0.0);
        }
        self.start.iter_mut().for_each(|weights| weights.push(0.0));
        self.state_names.iter_mut().for_each(|names| names.push("end".to_owned()));
        let stay = |pair| Transition { pair: pair as u32, next: end as u32, probability: 1.0 };
        self.transitions.extend((end * actions..self.shape.pairs()).map(stay));
        Ok(())
    }
}
