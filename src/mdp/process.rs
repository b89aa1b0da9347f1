//! A decision process in which each outcome of a pair pays its own amounts. A `Cmdp` keeps only each
//! pair's mean, so whatever follows single episodes works from this instead.

use std::sync::Arc;

use super::transitions::Transitions;

pub struct Process {
    pub actions: usize,
    /// By state, the probability of starting there.
    pub start: Vec<f64>,
    /// By pair. One that is not available stays in place and pays nothing.
    pub available: Vec<bool>,
    /// With one entry for each outcome, and none of probability 0.
    pub transitions: Transitions,
    /// The reward, and then each signal that was asked for.
    pub payouts: Vec<Payout>,
}

/// One thing that can happen when a pair is taken.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub state: usize,
    pub pair: usize,
    /// Its place among the entries of the transitions.
    entry: usize,
    pub next: usize,
    pub probability: f64,
}

/// What each outcome pays of the reward, or of one signal.
#[derive(Clone, PartialEq)]
pub enum Payout {
    PerPair(Arc<[f64]>),
    /// By state, an amount for leaving it and one for entering it.
    LeavingAndEntering {
        leaving: Vec<f64>,
        entering: Vec<f64>,
    },
    /// By entry of the transitions.
    PerOutcome(Vec<f64>),
}

impl Payout {
    #[inline]
    pub fn amount(&self, outcome: Outcome) -> f64 {
        match self {
            Self::PerPair(by_pair) => by_pair[outcome.pair],
            Self::LeavingAndEntering { leaving, entering } => {
                leaving[outcome.state] + entering[outcome.next]
            }
            Self::PerOutcome(by_entry) => by_entry[outcome.entry],
        }
    }
}

impl Process {
    #[inline]
    pub fn outcomes(&self, pair: usize) -> impl Iterator<Item = Outcome> {
        let (next, probabilities) = self.transitions.row(pair);
        let entries = self.transitions.entries(pair..pair + 1).zip(next).zip(probabilities);
        entries.map(move |((entry, &next), &probability)| Outcome {
            state: pair / self.actions,
            pair,
            entry,
            next: next as usize,
            probability,
        })
    }

    /// The outcome that a `uniform` random number from 0 to 1 selects.
    #[inline]
    pub fn draw(&self, pair: usize, uniform: f64) -> Outcome {
        let (next, probabilities) = self.transitions.row(pair);
        let place = select(probabilities, uniform);
        let entry = self.transitions.entries(pair..pair + 1).start + place;
        Outcome {
            state: pair / self.actions,
            pair,
            entry,
            next: next[place] as usize,
            probability: probabilities[place],
        }
    }

    /// What each pair pays on average.
    pub fn means(&self, payout: &Payout) -> Arc<[f64]> {
        match payout {
            Payout::PerPair(by_pair) => Arc::clone(by_pair),
            Payout::LeavingAndEntering { leaving, entering } => {
                let mut means = vec![0.0; self.available.len()];
                means.chunks_mut(self.actions).zip(leaving).for_each(|(row, &paid)| row.fill(paid));
                self.transitions.add_expectations(1.0, entering, &mut means);
                means.into()
            }
            Payout::PerOutcome(_) => {
                (0..self.available.len()).map(|pair| self.mean(payout, pair)).collect()
            }
        }
    }

    /// Exact if all the amounts are equal, even where the probabilities miss 1 by a rounding error.
    fn mean(&self, payout: &Payout, pair: usize) -> f64 {
        let mut amounts = self.outcomes(pair).map(|outcome| payout.amount(outcome));
        let first = amounts.next().unwrap_or_default();
        if amounts.all(|amount| amount == first) {
            return first;
        }
        self.outcomes(pair).map(|outcome| outcome.probability * payout.amount(outcome)).sum()
    }
}

/// The place among `probabilities` that a `uniform` random number from 0 to 1 selects.
#[inline]
pub fn select(probabilities: &[f64], mut uniform: f64) -> usize {
    let found = probabilities.iter().position(|probability| {
        uniform -= probability;
        uniform < 0.0
    });
    found.or_else(|| probabilities.iter().rposition(|&probability| probability > 0.0)).unwrap_or(0)
}
