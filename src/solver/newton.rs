//! Damped projected Newton on the dual, with its exact Hessian.
//!
//! The Hessian is singular for repeated constraints and nearly zero far from the optimum at a low
//! temperature. Damping in proportion to the gradient bounds the step by a radius there, and fades
//! near the optimum, where convergence is quadratic.

use super::line_search;
use super::oracle::Oracle;
use super::run::Move;
use super::setup::project;
use crate::mdp::dense;
use crate::mdp::vector::{add_scaled, dot, norm};

const HESSIAN_ACCURACY: f64 = 1e-4;
const FLATNESS: f64 = 0.5;
const GROWTH: f64 = 4.0;

#[derive(Clone)]
pub struct Newton {
    /// In typical prices, as is everything below, so that the signals' units do not matter.
    radius: f64,
}

impl Newton {
    pub fn new() -> Self {
        Self { radius: 1.0 }
    }

    pub async fn advance(&mut self, oracle: &mut Oracle) -> Move {
        let (from, setup) = (oracle.point.clone(), oracle.setup.clone());
        let times_price =
            |v: &[f64]| -> Vec<f64> { v.iter().zip(&setup.prices).map(|(x, p)| x * p).collect() };
        let damping = norm(&times_price(&from.free_gradient())) / self.radius;
        let mut curvature = oracle.hessian(HESSIAN_ACCURACY);
        for (i, row) in curvature.iter_mut().enumerate() {
            *row = times_price(row).iter().map(|entry| entry * setup.prices[i]).collect();
            row[i] = row[i] * (1.0 + 1e-13) + damping;
        }
        let room: Vec<f64> = from.lambda.iter().zip(&setup.prices).map(|(l, p)| l / p).collect();
        let Some(step) = bounded_step(&curvature, &times_price(&from.gradient), &room) else {
            return Move::stalled();
        };

        let moved = from.lambda.iter().zip(times_price(&step)).zip(step.iter().zip(&room));
        let end = moved.map(|((l, d), (&s, &r))| if s == -r { 0.0 } else { l + d }).collect();
        let end = project(end, &setup.ceilings());
        let Some(share) = line_search::toward(oracle, &end, FLATNESS).await else {
            return Move::stalled();
        };
        self.radius = if share == 1.0 {
            (GROWTH * self.radius).min(1e20)
        } else {
            (2.0 * share * norm(&step)).max(self.radius / GROWTH)
        };
        Move { step: Some(share), ..Move::default() }
    }
}

/// Minimizes gᵀd + ½dᵀHd over d ≥ −room by an active-set method. H is positive definite.
fn bounded_step(hessian: &[Vec<f64>], gradient: &[f64], room: &[f64]) -> Option<Vec<f64>> {
    let size = gradient.len();
    let mut step = vec![0.0; size];
    let mut pinned: Vec<bool> = (0..size).map(|i| room[i] == 0.0 && gradient[i] >= 0.0).collect();
    for _ in 0..4 * size + 4 {
        let slope = |step: &[f64], i: usize| gradient[i] + dot(&hessian[i], step);
        let free: Vec<usize> = (0..size).filter(|&i| !pinned[i]).collect();
        let block = free.iter().map(|&i| free.iter().map(|&j| hessian[i][j]).collect()).collect();
        let downhill: Vec<f64> = free.iter().map(|&i| -slope(&step, i)).collect();
        let mut change = vec![0.0; size];
        free.iter().zip(dense::solve(block, &downhill)?).for_each(|(&i, d)| change[i] = d);

        let falling = (0..size).filter(|&i| step[i] + change[i] < -room[i]);
        let shares = falling.map(|i| ((step[i] + room[i]) / -change[i], i));
        if let Some((share, blocked)) = shares.min_by(|a, b| a.0.total_cmp(&b.0)) {
            add_scaled(&mut step, share, &change);
            (step[blocked], pinned[blocked]) = (-room[blocked], true);
            continue;
        }
        add_scaled(&mut step, 1.0, &change);
        match (0..size).find(|&i| pinned[i] && slope(&step, i) < 0.0) {
            Some(released) => pinned[released] = false,
            None => break,
        }
    }
    Some(step)
}

#[cfg(test)]
mod tests {
    use super::bounded_step;

    #[test]
    fn a_blocked_multiplier_hands_its_work_to_the_other() {
        // Unbounded, the step is (−3, 3). With the first held at −1, the second solves 2d − 1 = 3.
        let hessian = [vec![2.0, 1.0], vec![1.0, 2.0]];
        assert_eq!(bounded_step(&hessian, &[3.0, -3.0], &[1.0, 0.0]), Some(vec![-1.0, 2.0]));
    }
}
