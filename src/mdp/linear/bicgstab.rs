//! BiCGSTAB (van der Vorst, 1992), restarted when it breaks down.

use crate::mdp::vector::{add_scaled, dot, norm};

/// The recurrence cannot shrink the true residual further than this in one solve.
const BEST_ACCURACY: f64 = 1e-14;
/// A cosine below this between the shadow and the residual leaves no digits to divide by.
const BREAKDOWN: f64 = 1e-10;

/// Shrinks the residual of `apply(x) = right` by the factor `accuracy`, starting from zero. Gives
/// up after `limit` iterations, with the last iterate if that is better than none.
pub fn solve(
    mut apply: impl FnMut(&[f64], &mut [f64]),
    right: Vec<f64>,
    accuracy: f64,
    limit: usize,
) -> Result<Vec<f64>, Vec<f64>> {
    let size = right.len();
    let first_norm = norm(&right);
    let target = accuracy.max(BEST_ACCURACY) * first_norm;
    let mut x = vec![0.0; size];
    let mut residual = right;
    let (mut shadow, mut direction) = (residual.clone(), residual.clone());
    let (mut shadow_norm, mut overlap) = (first_norm, first_norm * first_norm);
    let (mut image, mut smoothed) = (vec![0.0; size], vec![0.0; size]);
    for _ in 0..limit {
        apply(&direction, &mut image);
        let step = finite_or_zero(overlap / dot(&shadow, &image));
        add_scaled(&mut x, step, &direction);
        add_scaled(&mut residual, -step, &image);
        if norm(&residual) <= target {
            return Ok(x);
        }

        apply(&residual, &mut smoothed);
        let weight = finite_or_zero(dot(&smoothed, &residual) / dot(&smoothed, &smoothed));
        add_scaled(&mut x, weight, &residual);
        add_scaled(&mut residual, -weight, &smoothed);
        let remaining = norm(&residual);
        if remaining <= target {
            return Ok(x);
        }

        let next_overlap = dot(&shadow, &residual);
        let carry = finite_or_zero(next_overlap / overlap * step / weight);
        overlap = next_overlap;
        if carry == 0.0 || overlap.abs() < BREAKDOWN * shadow_norm * remaining {
            shadow.copy_from_slice(&residual);
            direction.copy_from_slice(&residual);
            (shadow_norm, overlap) = (remaining, remaining * remaining);
        } else {
            for ((d, r), i) in direction.iter_mut().zip(&residual).zip(&image) {
                *d = r + carry * (*d - weight * i);
            }
        }
    }
    Err(if norm(&residual) < first_norm { x } else { vec![0.0; size] })
}

fn finite_or_zero(number: f64) -> f64 {
    if number.is_finite() { number } else { 0.0 }
}
