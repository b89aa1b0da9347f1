//! A world that is stated as a list of transitions.

use std::collections::{BTreeMap, BTreeSet};

use super::limits::{MOST_PAIRS, MOST_STATES};
use crate::error::{Error, Result};
use crate::mdp::buckets::Buckets;
use crate::mdp::{Payout, Process, Transitions};
use crate::words::counted;

/// The reward that marks an action as not available, in an array of plain numbers.
pub const UNAVAILABLE: f64 = f64::NEG_INFINITY;

/// Whoever makes one sees to it that every list and every index fits the `shape`.
#[derive(Clone)]
pub struct Table {
    pub shape: Shape,
    pub state_names: Option<Vec<String>>,
    pub action_names: Option<Vec<String>>,
    /// A weight for each state.
    pub start: Vec<f64>,
    /// In the order given. Two rows with the same next state are two outcomes.
    pub transitions: Vec<Transition>,
    /// By pair. None where the action is not available.
    pub reward: Vec<Option<f64>>,
    /// By pair, with 0 where the action is not available.
    pub signals: BTreeMap<String, Vec<f64>>,
    pub on_transition: OnTransition,
    /// Where a diagram has each state.
    pub positions: Option<Vec<[f64; 2]>>,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub states: usize,
    pub actions: usize,
}

#[derive(Clone, Copy)]
pub struct Transition {
    pub pair: u32,
    pub next: u32,
    pub probability: f64,
}

/// For each row of the transitions, what it pays instead of its pair's amount, if anything.
#[derive(Clone, Default)]
pub struct OnTransition {
    pub reward: Option<Vec<Option<f64>>>,
    pub signals: BTreeMap<String, Vec<Option<f64>>>,
}

impl Shape {
    pub fn new(states: usize, actions: usize) -> Result<Self> {
        let size = format!("has {} and {}", counted(states, "state"), counted(actions, "action"));
        if states == 0 || actions == 0 {
            return Err(Error::here(format!("{size}. It needs at least one of each.")));
        }
        if states > MOST_STATES || actions > MOST_PAIRS / states {
            let [states, pairs] = [counted(MOST_STATES, "state"), counted(MOST_PAIRS, "pair")];
            return Err(Error::here(format!("{size}. The limits are {states} and {pairs}.")));
        }
        Ok(Self { states, actions })
    }

    pub fn pairs(self) -> usize {
        self.states * self.actions
    }
}

impl Table {
    pub fn signal_names(&self) -> BTreeSet<&str> {
        self.signals.keys().chain(self.on_transition.signals.keys()).map(String::as_str).collect()
    }

    /// From arrays of plain numbers, in which a reward may be `UNAVAILABLE`. With no `start`, every
    /// state is as likely.
    pub fn from_numbers(
        shape: Shape,
        transitions: Vec<Transition>,
        reward: &[f64],
        mut signals: BTreeMap<String, Vec<f64>>,
        start: Option<Vec<f64>>,
    ) -> Self {
        for amounts in signals.values_mut() {
            let pairs = amounts.iter_mut().zip(reward);
            pairs.filter(|(_, paid)| **paid == UNAVAILABLE).for_each(|(amount, _)| *amount = 0.0);
        }
        Self {
            shape,
            state_names: None,
            action_names: None,
            start: start.unwrap_or_else(|| vec![1.0; shape.states]),
            transitions,
            // Adding 0 turns −0 into 0.
            reward: reward
                .iter()
                .map(|&paid| (paid != UNAVAILABLE).then_some(paid + 0.0))
                .collect(),
            signals,
            on_transition: OnTransition::default(),
            positions: None,
        }
    }

    /// Each pair's probabilities are rescaled to add up to 1. The start is left as weights.
    pub(super) fn process<'a>(&self, signals: impl IntoIterator<Item = &'a str>) -> Process {
        let Shape { actions, .. } = self.shape;
        let pairs = self.shape.pairs();
        let available: Vec<bool> = self.reward.iter().map(Option::is_some).collect();
        let can_happen = |row: &Transition| row.probability > 0.0 && available[row.pair as usize];
        let numbered = self.transitions.iter().zip(0..).filter(|(row, _)| can_happen(row));
        let rows_by_pair = Buckets::new(pairs, numbered.map(|(row, number)| (row.pair, number)));

        let mut transitions = Transitions::with_capacity(pairs, rows_by_pair.items.len());
        for (pair, &is_available) in available.iter().enumerate() {
            let rows = rows_by_pair.get(pair).iter().map(|&row| self.transitions[row as usize]);
            let total: f64 = rows.clone().map(|row| row.probability).sum();
            let stays = (!is_available).then_some(((pair / actions) as u32, 1.0));
            transitions.push_row(rows.map(|row| (row.next, row.probability / total)).chain(stays));
        }

        let payout = |by_pair: Vec<f64>, by_row: Option<&Vec<Option<f64>>>| {
            let Some(by_row) = by_row else { return Payout::PerPair(by_pair.into()) };
            let mut amounts = Vec::with_capacity(transitions.next.len());
            for (pair, usual) in by_pair.into_iter().enumerate() {
                let own = rows_by_pair.get(pair).iter().map(|&row| by_row[row as usize]);
                amounts.extend(own.map(|amount| amount.unwrap_or(usual)));
                amounts.extend((!available[pair]).then_some(0.0));
            }
            Payout::PerOutcome(amounts)
        };
        let reward = self.reward.iter().map(|paid| paid.unwrap_or(0.0)).collect();
        let mut payouts = vec![payout(reward, self.on_transition.reward.as_ref())];
        payouts.extend(signals.into_iter().map(|name| {
            let by_pair = self.signals.get(name).cloned().unwrap_or_else(|| vec![0.0; pairs]);
            payout(by_pair, self.on_transition.signals.get(name))
        }));
        Process { actions, start: self.start.clone(), available, transitions, payouts }
    }
}
