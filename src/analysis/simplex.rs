//! The revised simplex method for a few rows. The basis is factorized afresh at every pivot, which
//! is cheap at this size and keeps nearly parallel columns from piling up error.

use crate::mdp::dense;
use crate::mdp::vector::{dot, max_abs};

/// A reduced cost under this share of its own terms is rounding.
const GAIN_TOLERANCE: f64 = 4e-15;
const PIVOT_TOLERANCE: f64 = 1e-10;
/// The ratio test may overshoot by this much to find a larger pivot (Harris, 1973).
const OVERSHOOT: f64 = 1e-14;

#[derive(Clone)]
pub struct Column<T> {
    pub entries: Vec<f64>,
    pub gain: f64,
    pub label: T,
}

/// Maximizes Σ gain·x subject to Σ entries·x = `right` and x ≥ 0.
#[derive(Clone)]
pub struct Simplex<T> {
    pub columns: Vec<Column<T>>,
    pub right: Vec<f64>,
    /// Must be feasible to begin with.
    pub basis: Vec<usize>,
    /// A basic column whose x may have either sign.
    pub free: Option<usize>,
    /// x of each basic column, and each row's shadow price.
    pub levels: Vec<f64>,
    pub prices: Vec<f64>,
}

impl<T> Simplex<T> {
    /// Returns whether the basis changed.
    pub fn optimize(&mut self) -> bool {
        let first = self.basis.clone();
        self.refresh();
        for _ in 0..50 * self.basis.len() + 100 {
            let Some((entering, row)) = self.entering().and_then(|c| Some((c, self.leaving(c)?)))
            else {
                break;
            };
            let left = std::mem::replace(&mut self.basis[row], entering);
            if self.refresh().is_none() {
                self.basis[row] = left;
                break;
            }
        }
        self.basis != first
    }

    fn refresh(&mut self) -> Option<()> {
        let basic = || self.basis.iter().map(|&column| &self.columns[column]);
        let gains: Vec<f64> = basic().map(|column| column.gain).collect();
        let prices = dense::solve(basic().map(|column| column.entries.clone()).collect(), &gains)?;
        (self.levels, self.prices) = (self.express(&self.right)?, prices);
        Some(())
    }

    /// The combination of basic columns that gives `target`.
    fn express(&self, target: &[f64]) -> Option<Vec<f64>> {
        let row = |i| self.basis.iter().map(|&column| self.columns[column].entries[i]).collect();
        dense::solve((0..target.len()).map(row).collect(), target)
    }

    pub fn reduced_gain(&self, column: &Column<T>) -> f64 {
        column.gain - dot(&self.prices, &column.entries)
    }

    fn entering(&self) -> Option<usize> {
        let worth = |(index, column): (usize, &Column<T>)| {
            let terms = self.prices.iter().zip(&column.entries).map(|(y, a)| (y * a).abs());
            let size = column.gain.abs() + terms.sum::<f64>() + 0.01 * max_abs(&self.prices);
            let gain = self.reduced_gain(column);
            (gain > GAIN_TOLERANCE * size && !self.basis.contains(&index)).then_some((gain, index))
        };
        let candidates = self.columns.iter().enumerate().filter_map(worth);
        candidates.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    fn leaving(&self, entering: usize) -> Option<usize> {
        let rates = self.express(&self.columns[entering].entries)?;
        let least_pivot = PIVOT_TOLERANCE * max_abs(&rates);
        let bounded = |&row: &usize| rates[row] > least_pivot && Some(self.basis[row]) != self.free;
        let falling = (0..rates.len()).filter(bounded);
        let ratio = |row: usize, extra: f64| (self.levels[row].max(0.0) + extra) / rates[row];
        let limit = falling.clone().map(|row| ratio(row, OVERSHOOT)).reduce(f64::min)?;
        falling
            .filter(|&row| ratio(row, 0.0) <= limit)
            .max_by(|&a, &b| rates[a].total_cmp(&rates[b]))
    }

    /// Forgets all but the `keep` most promising of the columns from `first` on that are not basic.
    pub fn prune(&mut self, first: usize, keep: usize) {
        while self.columns.len() > first + self.basis.len() + keep {
            let idle = (first..self.columns.len()).filter(|index| !self.basis.contains(index));
            let gain = |&index: &usize| self.reduced_gain(&self.columns[index]);
            let Some(worst) = idle.min_by(|a, b| gain(a).total_cmp(&gain(b))) else { break };
            self.columns.remove(worst);
            self.basis.iter_mut().filter(|index| **index > worst).for_each(|index| *index -= 1);
        }
    }
}
