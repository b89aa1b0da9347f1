//! The limits on sizes and numbers, and the checks of single numbers that every reader shares.

use crate::error::{Error, Result};
use crate::words::{counted, exactly, figure_beside};

pub const MOST_BYTES: usize = 64 << 20;
/// A table spells out each transition, which can take six times the room of the file it came from.
pub const MOST_TABLE_BYTES: usize = 6 * MOST_BYTES;
/// Also the most cells of a grid.
pub const MOST_STATES: usize = 512 * 512;
pub const MOST_PAIRS: usize = 1 << 22;
pub const MOST_HORIZON: usize = 100_000;
/// A horizon's steps × states × actions × (constraints + `TABLES_BESIDE_SIGNALS`), which is in
/// proportion to the memory that a solve takes.
pub const MOST_STAGED_NUMBERS: usize = 50_000_000;
pub const TABLES_BESIDE_SIGNALS: usize = 4;
pub const MOST_CONSTRAINTS: usize = 32;
pub const MOST_PARAMETERS: usize = 32;
/// Leaves room to multiply by multipliers and horizons, and to divide by τ, without overflow.
pub const LARGEST_NUMBER: f64 = 1e100;
pub const LEAST_TAU: f64 = 1e-100;
/// Values carry a relative rounding error of about 1e-16/(1 − γ).
pub const LARGEST_GAMMA: f64 = 0.999_999_999;
pub const MOST_WARNINGS: usize = 64;
/// How far probabilities may be from adding up to 1. It covers those printed to four decimals.
pub const ROUNDING: f64 = 5e-4;
/// Covers float32, which deserves no warning.
pub const SILENT_ROUNDING: f64 = 1e-6;

/// For the text of a problem, which may have been converted from a file that was within the limit.
pub fn check_problem_size(text: &str) -> Result<()> {
    if text.len() <= MOST_BYTES || !text.contains("\"transitions\"") {
        return check_size(text.len());
    }
    if text.len() > MOST_TABLE_BYTES {
        return Err(table_too_large());
    }
    Ok(())
}

pub fn table_too_large() -> Error {
    Error::new("table", "is over the limit of 384 MB. Use fewer transitions.")
}

#[inline]
pub fn check_number(number: f64) -> Result<f64> {
    match number {
        _ if number.abs() <= LARGEST_NUMBER => Ok(number),
        _ if number.is_finite() => Err(Error::here(format!(
            "{number:e} is too large. Change units to stay within ±{LARGEST_NUMBER:e}."
        ))),
        _ => Err(Error::here("must be a finite number, not NaN or infinity.")),
    }
}

pub fn check_weight(number: f64) -> Result<f64> {
    if check_number(number)? < 0.0 {
        return Err(Error::here(format!("must be 0 or more, not {}.", exactly(number))));
    }
    Ok(number)
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        let reason = "is over the limit of 64 MB. Leave out indentation and zero probabilities.";
        return Err(Error::new("file", reason));
    }
    Ok(())
}

pub fn check_count(items: usize, most: usize) -> Result<()> {
    if items > most {
        let found = counted(items, "item");
        return Err(Error::here(format!("has {found}, and the limit is {most}. Remove some.")));
    }
    Ok(())
}

/// For a list that needs one item for each `noun`.
pub fn check_length(items: usize, needed: usize, noun: &str) -> Result<()> {
    if items != needed {
        let found = counted(items, "item");
        return Err(Error::here(format!("has {found}, but needs {needed}: one for each {noun}.")));
    }
    Ok(())
}

pub fn check_index(index: usize, count: usize, noun: &str) -> Result<u32> {
    if index >= count {
        let advice = format!("They are numbered from 0 to {}", count - 1);
        return Err(Error::here(format!("there is no {noun} {index}. {advice}.")));
    }
    Ok(index as u32)
}

pub fn check_horizon(steps: f64) -> Result<usize> {
    if steps > MOST_HORIZON as f64 {
        let limit = counted(MOST_HORIZON, "step");
        return Err(Error::here(format!("is over the limit of {limit}. Use fewer, or none.")));
    }
    if steps < 1.0 || steps.fract() != 0.0 {
        return Err(Error::here("must be a whole number of steps, at least 1."));
    }
    Ok(steps as usize)
}

pub fn check_probability(number: f64) -> Result<f64> {
    match check_number(number)? {
        // 1 − p − q can come out a rounding error below zero.
        probability @ -2e-7.. => Ok(probability.max(0.0)),
        negative => Err(Error::here(format!(
            "the probability {} is negative. Use a number from 0 to 1.",
            figure_beside(negative, 0.0)
        ))),
    }
}

/// For the sum of one pair's probabilities.
pub fn check_total(total: f64, state: usize, action: usize) -> Result<()> {
    if (total - 1.0).abs() > ROUNDING {
        let (place, total) =
            (format!("state {state}, action {action}"), exactly((total * 1e6).round() / 1e6));
        return Err(Error::here(format!(
            "the probabilities for {place} add up to {total}. Make them add up to 1."
        )));
    }
    Ok(())
}
