//! Linear algebra on the effects of the extra actions, in the `rows` of some constraints.

use super::candidate::Extra;
use crate::mdp::dense::Inverted;
use crate::mdp::vector::{add_scaled, dot, larger};

/// Raises the diagonal by this share, since constraints may depend on each other.
const RIDGE: f64 = 1e-12;

/// A combination of extra actions, during Gaussian elimination.
struct Combination {
    amounts: Vec<f64>,
    effects: Vec<f64>,
    errors: Vec<f64>,
}

/// Amounts of the first few `extras` whose effects cancel. The last amount is 1. None if all of
/// them are independent.
pub fn null_combination<'a>(
    extras: impl Iterator<Item = &'a Extra> + Clone,
    rows: &[usize],
) -> Option<Vec<(&'a Extra, f64)>> {
    let mut basis: Vec<(usize, Combination)> = Vec::new();
    for extra in extras.clone() {
        let mut amounts = vec![0.0; basis.len()];
        amounts.push(1.0);
        let (effects, errors) = (pick(&extra.effects, rows), pick(&extra.errors, rows));
        let mut own = Combination { amounts, effects, errors };
        for (pivot, known) in &basis {
            let effect = own.effects[*pivot];
            if effect.abs() > own.errors[*pivot] {
                own.subtract(effect / known.effects[*pivot], known);
            }
            own.effects[*pivot] = 0.0;
        }
        let soundness = |row: &usize| own.effects[*row].abs() / own.errors[*row];
        let sound = (0..rows.len()).filter(|row| soundness(row) > 1.0);
        match sound.max_by(|a, b| soundness(a).total_cmp(&soundness(b))) {
            Some(pivot) => basis.push((pivot, own)),
            None => return Some(extras.zip(own.amounts).collect()),
        }
    }
    None
}

impl Combination {
    fn subtract(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.amounts[..other.amounts.len()], -factor, &other.amounts);
        add_scaled(&mut self.effects, -factor, &other.effects);
        for (error, others) in self.errors.iter_mut().zip(&other.errors) {
            *error = larger(*error, factor.abs() * others);
        }
    }
}

/// Σ visits × effects × effectsᵀ, for weighted least squares.
pub struct Gram {
    rows: Vec<usize>,
    matrix: Inverted,
}

impl Gram {
    pub fn new(extras: &[Extra], rows: Vec<usize>) -> Option<Self> {
        let mut sums = vec![vec![0.0; rows.len()]; rows.len()];
        for extra in extras {
            let effects = pick(&extra.effects, &rows);
            for (sum, effect) in sums.iter_mut().zip(&effects) {
                add_scaled(sum, extra.visits * effect, &effects);
            }
        }
        for (row, sum) in sums.iter_mut().enumerate() {
            sum[row] = if sum[row] > 0.0 { sum[row] * (1.0 + RIDGE) } else { 1.0 };
        }
        Some(Self { rows, matrix: Inverted::new(sums)? })
    }

    /// From 0 to 1. It is 1 if no other extra actions can have the same effects.
    pub fn leverage(&self, extra: &Extra) -> f64 {
        let effects = pick(&extra.effects, &self.rows);
        extra.visits * dot(&effects, &self.matrix.solve(&effects))
    }

    /// The amounts with the `wanted` effects that are smallest beside the visits.
    pub fn least_shifts<'a>(&self, extras: &'a [Extra], wanted: &[f64]) -> Vec<(&'a Extra, f64)> {
        let weights = self.matrix.solve(wanted);
        let amount =
            |extra: &Extra| extra.visits * dot(&pick(&extra.effects, &self.rows), &weights);
        extras.iter().map(|extra| (extra, amount(extra))).collect()
    }
}

fn pick(entries: &[f64], rows: &[usize]) -> Vec<f64> {
    rows.iter().map(|&row| entries[row]).collect()
}
