//! The linear program over the occupancy measure x(s, a), which is the problem at τ = 0.

use std::ops::Range;

use super::model::Cmdp;
use super::payment::Payment;

/// A coefficient, and the pair or the state whose variable it multiplies.
pub type Term = (usize, f64);

/// The variables and coefficients of one stage. With a horizon, every stage has the same ones, and
/// its inflow comes from the stage before.
///
/// A state where counting stops has no flow equation, so flow leaves the program there. A barred
/// pair has no variable, so no flow leaves by a state from which no policy is proper.
pub struct Program<'a> {
    model: &'a Cmdp,
    has_variable: Vec<bool>,
}

impl<'a> Program<'a> {
    pub fn new(model: &'a Cmdp) -> Self {
        Self { model, has_variable: model.dynamics.moving() }
    }

    /// The states that have a flow equation.
    pub fn states(&self) -> impl Iterator<Item = usize> {
        let dynamics = &self.model.dynamics;
        (0..dynamics.stage_size).filter(|&state| !dynamics.stops_at(state))
    }

    /// The pairs that have a variable.
    pub fn pairs(&self) -> impl Iterator<Item = usize> {
        (0..self.has_variable.len()).filter(|&pair| self.has_variable[pair])
    }

    pub fn pairs_of(&self, state: usize) -> impl Iterator<Item = usize> {
        let actions = self.model.actions;
        (state * actions..(state + 1) * actions).filter(|&pair| self.has_variable[pair])
    }

    /// The terms of a payment's total, by pair.
    pub fn total(&self, payment: &Payment) -> impl Iterator<Item = Term> {
        self.pairs().map(|pair| (pair, payment.by_pair[pair])).filter(|&(_, paid)| paid != 0.0)
    }

    /// For each of the `states`, the pairs that lead there, each once and with its probability.
    pub fn inflows(&self, states: Range<usize>) -> Vec<Vec<Term>> {
        let mut inflows: Vec<Vec<Term>> = vec![Vec::new(); states.len()];
        for pair in self.pairs() {
            for (next, probability) in self.outcomes(pair).filter(|(s, _)| states.contains(s)) {
                add_term(&mut inflows[next - states.start], (pair, probability));
            }
        }
        inflows
    }

    /// The next states that have a flow equation, with their probabilities. A state may repeat.
    pub fn outcomes(&self, pair: usize) -> impl Iterator<Item = Term> {
        let dynamics = &self.model.dynamics;
        let (next, probabilities) = dynamics.transitions.row(pair);
        let outcomes = next.iter().zip(probabilities).map(|(&next, &p)| (next as usize, p));
        outcomes.filter(|&(next, probability)| probability > 0.0 && !dynamics.stops_at(next))
    }

    /// Whether proper policies, or the start's reach, rule out a pair that the problem offers.
    pub fn omits_pairs(&self) -> bool {
        let dynamics = &self.model.dynamics;
        let is_offered =
            |pair: usize| dynamics.available[pair] && !dynamics.ends[pair / dynamics.actions];
        self.has_variable.iter().enumerate().any(|(pair, &has)| !has && is_offered(pair))
    }
}

/// Adds to a sum whose terms are in order, so that no variable appears twice.
pub fn add_term(sum: &mut Vec<Term>, (variable, coefficient): Term) {
    match sum.binary_search_by_key(&variable, |term| term.0) {
        Ok(place) => sum[place].1 += coefficient,
        Err(place) => sum.insert(place, (variable, coefficient)),
    }
}
