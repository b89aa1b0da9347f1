//! The reward or one signal: each pair's mean, and the amounts of outcomes that pay differently.

#[derive(Clone, Copy)]
pub struct Outcome {
    /// The number of states stands for the end of the episode.
    pub next: usize,
    pub probability: f64,
    pub reward: f64,
}

/// A pair that is in the model. Each of its outcomes that can happen has a row of the transitions.
#[derive(Clone, Copy)]
pub struct Added<'a> {
    pub pair: usize,
    pub first_row: usize,
    pub outcomes: &'a [Outcome],
}

pub struct Payments {
    pub by_pair: Vec<f64>,
    /// The rows of the pairs whose outcomes differ, with their amounts.
    uneven: Vec<(usize, f64)>,
}

impl Payments {
    pub fn new(by_pair: Vec<f64>) -> Self {
        Self { by_pair, uneven: Vec::new() }
    }

    /// There is an amount for each of the pair's outcomes.
    pub fn set(&mut self, added: Added, amounts: impl Iterator<Item = f64> + Clone) {
        let chances = added.outcomes.iter().map(|outcome| outcome.probability);
        let possible = chances.zip(amounts).filter(|&(chance, _)| chance > 0.0);
        let first = possible.clone().next().map_or(0.0, |(_, amount)| amount);
        if possible.clone().all(|(_, amount)| amount == first) {
            self.by_pair[added.pair] = first;
            return;
        }
        let total: f64 = possible.clone().map(|(chance, _)| chance).sum();
        let earned: f64 = possible.clone().map(|(chance, amount)| chance * amount).sum();
        self.by_pair[added.pair] = earned / total;
        self.uneven.extend((added.first_row..).zip(possible.map(|(_, amount)| amount + 0.0)));
    }

    pub fn is_even(&self) -> bool {
        self.uneven.is_empty()
    }

    /// As `on_transition` has them, unless no outcome needs an amount of its own.
    pub fn by_row(&self, rows: usize) -> Option<Vec<Option<f64>>> {
        (!self.is_even()).then(|| {
            let mut amounts = vec![None; rows];
            self.uneven.iter().for_each(|&(row, amount)| amounts[row] = Some(amount));
            amounts
        })
    }
}
