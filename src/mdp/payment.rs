//! The reward or a signal, and its sizes on the pairs that can be taken.

use std::sync::Arc;

use super::dynamics::Dynamics;
use super::vector::{dot_abs, larger, max_abs};

/// An amount that is this many binary digits above all smaller ones is taken for a penalty whose
/// only purpose is to forbid a pair.
const FORBIDDING_GAP: usize = 20;
/// At least this share of the amounts must lie below such a gap.
const ORDINARY_SHARE: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct Payment {
    /// With a horizon, repeated for each step.
    pub by_pair: Arc<[f64]>,
    /// The least magnitude that is not zero, or zero if all are.
    pub smallest: f64,
    pub largest: f64,
    /// The same over every pair, reachable or not.
    pub largest_anywhere: f64,
    pub has_both_signs: bool,
    pub ordinary: Ordinary,
}

/// Sizes that leave out penalties so large that they only forbid. For scaling, never for proofs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ordinary {
    pub least: f64,
    pub most: f64,
    pub mean_magnitude: f64,
}

impl Ordinary {
    pub fn largest(&self) -> f64 {
        larger(-self.least, self.most)
    }
}

impl Payment {
    /// `one_step` has a number for each pair. `sign` is 1 if more of it is better, and else −1.
    pub fn new(dynamics: &Dynamics, one_step: &Arc<[f64]>, sign: f64) -> Self {
        let usable = dynamics.usable();
        let rows =
            one_step.chunks_exact(dynamics.actions).zip(usable.chunks_exact(dynamics.actions));
        let reachable = rows.zip(&dynamics.reachable).filter(|(_, reachable)| **reachable);
        let pairs = reachable.flat_map(|((amounts, usable), _)| amounts.iter().zip(usable));
        let amounts = pairs.filter(|(_, usable)| **usable).map(|(amount, _)| *amount);

        let (all, smallest) = summarize(amounts.clone());
        let mut ordinary = all;
        if all.largest() > smallest * (1 << FORBIDDING_GAP) as f64 {
            let limit = forbidding_size(amounts.clone());
            ordinary = summarize(amounts.filter(|amount| sign * amount > -limit)).0;
        }
        Self {
            by_pair: dynamics.state_map().at_every_stage(one_step),
            smallest,
            largest: all.largest(),
            largest_anywhere: max_abs(one_step),
            has_both_signs: all.least < 0.0 && all.most > 0.0,
            ordinary,
        }
    }

    /// The total with every amount counted as positive, given the visits to pairs and the total.
    pub fn gross(&self, visits: &[f64], total: f64) -> f64 {
        if self.has_both_signs { dot_abs(visits, &self.by_pair) } else { total.abs() }
    }
}

/// With the least magnitude that is not zero.
fn summarize(amounts: impl Iterator<Item = f64>) -> (Ordinary, f64) {
    let mut found = Ordinary { least: f64::INFINITY, most: f64::NEG_INFINITY, mean_magnitude: 0.0 };
    let mut smallest = f64::INFINITY;
    let mut count = 0.0;
    amounts.for_each(|amount| {
        found.least = -larger(-found.least, -amount);
        found.most = larger(found.most, amount);
        found.mean_magnitude += amount.abs();
        count += 1.0;
        if amount != 0.0 && amount.abs() < smallest {
            smallest = amount.abs();
        }
    });
    if smallest.is_infinite() {
        return (Ordinary::default(), 0.0);
    }
    found.mean_magnitude /= count;
    (found, smallest)
}

/// A magnitude inside the first wide gap above the ordinary ones, or infinity.
fn forbidding_size(amounts: impl Iterator<Item = f64>) -> f64 {
    const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let mut by_exponent = [0_u32; 2048];
    for amount in amounts.filter(|&amount| amount != 0.0) {
        by_exponent[(amount.abs().to_bits() >> MANTISSA_BITS) as usize] += 1;
    }
    let enough = ORDINARY_SHARE * f64::from(by_exponent.iter().sum::<u32>());
    let mut below = 0;
    for (exponent, window) in by_exponent.windows(FORBIDDING_GAP).enumerate() {
        if f64::from(below) >= enough && window.iter().all(|&count| count == 0) {
            return f64::from_bits((exponent as u64) << MANTISSA_BITS);
        }
        below += window[0];
    }
    f64::INFINITY
}
