//! Damped projected Newton on the dual, with its exact Hessian.
//!
//! The Hessian is singular for repeated constraints and nearly zero far from the optimum at a low
//! temperature. Damping in proportion to the gradient bounds the step by a radius there, and fades
//! near the optimum, where convergence is quadratic.
//!
//! On a large problem, while full steps keep shrinking the gradient, λ and the policy move together: about one NPG step
//! an iteration, with the rest of the inner loop's effect predicted. After the first setback every
//! point is evaluated in full and each step is checked by a line search.

use super::line_search;
use super::oracle::{Oracle, Point};
use super::run::Move;
use super::setup::{Setup, project};
use crate::analysis::Units;
use crate::mdp::vector::{add_scaled, difference, dot, norm};
use crate::mdp::{Cmdp, Curvature, dense};

const FLATNESS: f64 = 0.5;
const GROWTH: f64 = 4.0;
/// Near the optimum a step or two aim past it by this share. A strictly feasible iterate proves
/// Slater's condition, which would otherwise take a search of its own.
const OVERSHOOT: f64 = 0.03;
/// Smaller problems take no time anyway, so their iterates may as well be exact.
const HASTY_STATES: usize = 150;
const ZIGZAG_STEPS: usize = 64;
const COOLING: f64 = 4.0;

#[derive(Clone)]
pub struct Newton {
    /// In typical prices, so that the signals' units do not matter.
    radius: f64,
    curvature: Curvature,
    hasty: bool,
    overshoots_left: usize,
    careful_steps: usize,
}

/// Where the quadratic model is least, and how far that is in typical prices.
struct Target {
    lambda: Vec<f64>,
    distance: f64,
}

impl Newton {
    pub async fn begin(oracle: &mut Oracle) -> Self {
        let model = &oracle.setup.model.clone();
        if model.states < HASTY_STATES {
            oracle.evaluate(&oracle.setup.first_lambda()).await;
            return Self::careful(model);
        }
        let error = if oracle.setup.warm.is_some() { 0.03 } else { 1.0 };
        oracle.estimate(&oracle.setup.first_lambda(), None, error).await;
        Self { hasty: true, overshoots_left: 2, ..Self::careful(model) }
    }

    /// Goes on from the oracle's latest point.
    pub fn careful(model: &Cmdp) -> Self {
        Self {
            radius: 1.0,
            curvature: Curvature::new(model),
            hasty: false,
            overshoots_left: 0,
            careful_steps: 0,
        }
    }

    pub async fn advance(&mut self, oracle: &mut Oracle) -> Move {
        if self.hasty {
            let from = oracle.point.clone();
            if self.try_full_step(oracle).await {
                return self.moved(1.0, 0.0);
            }
            (self.hasty, self.overshoots_left) = (false, 0);
            oracle.evaluate(&from.lambda).await;
        }
        self.careful_steps += 1;
        if self.careful_steps.is_power_of_two() && self.careful_steps >= ZIGZAG_STEPS {
            cool_down(oracle).await;
        }
        self.step_carefully(oracle).await
    }

    async fn step_carefully(&mut self, oracle: &mut Oracle) -> Move {
        let Some(target) = self.target(oracle, 1e-4) else { return Move::stalled() };
        match line_search::toward(oracle, &target.lambda, FLATNESS).await {
            Some(share) => self.moved(share, target.distance),
            None => Move::stalled(),
        }
    }

    async fn try_full_step(&mut self, oracle: &mut Oracle) -> bool {
        let (from, setup) = (oracle.point.clone(), oracle.setup.clone());
        let Some(target) = self.target(oracle, 0.02) else { return false };
        let change =
            self.curvature.predict(&setup.model, &difference(&target.lambda, &from.lambda));
        let to = oracle.estimate(&target.lambda, Some(&change), error(&from, &setup.model)).await;
        steepness(&to, &setup) < 0.98 * steepness(&from, &setup)
    }

    fn moved(&mut self, share: f64, distance: f64) -> Move {
        self.radius = if share == 1.0 {
            (GROWTH * self.radius).min(1e20)
        } else {
            (2.0 * share * distance).max(self.radius / GROWTH)
        };
        Move { step: Some(share), ..Move::default() }
    }

    fn target(&mut self, oracle: &mut Oracle, accuracy: f64) -> Option<Target> {
        let (from, setup, npg) = (&oracle.point, &oracle.setup, &mut oracle.npg);
        let (mut hessian, unfinished) = self.curvature.measure(
            &setup.model,
            &mut npg.chain,
            &npg.values,
            &from.occupancy,
            accuracy,
        );
        let damping = steepness(from, setup) / self.radius;
        for (i, row) in hessian.iter_mut().enumerate() {
            *row = in_prices(row, setup).iter().map(|entry| entry * setup.prices[i]).collect();
            row[i] = row[i] * (1.0 + 1e-13) + damping;
        }
        let mut gradient = in_prices(&from.gradient, setup);
        if self.hasty {
            add_scaled(&mut gradient, 1.0, &in_prices(&unfinished, setup));
        }
        let near = error(from, &setup.model) < OVERSHOOT;
        if near && self.overshoots_left > 0 && oracle.slater.verdict().is_none() {
            self.overshoots_left -= 1;
            gradient.iter_mut().for_each(|slack| *slack -= OVERSHOOT * steepness(from, setup));
        }

        let room: Vec<f64> = from.lambda.iter().zip(&setup.prices).map(|(l, p)| l / p).collect();
        let step = bounded_step(&hessian, &gradient, &room)?;
        let moved = from.lambda.iter().zip(in_prices(&step, setup)).zip(step.iter().zip(&room));
        let lambda = moved.map(|((l, d), (&s, &r))| if s == -r { 0.0 } else { l + d }).collect();
        Some(Target { lambda: project(lambda, &setup.ceilings()), distance: norm(&step) })
    }
}

/// At a very low temperature the dual is a polytope's surface, whose Hessian tells nothing of the
/// next edge, and steps zigzag. This follows the optimum down from a temperature where it is smooth.
async fn cool_down(oracle: &mut Oracle) {
    let (from, model) = (oracle.point.clone(), oracle.setup.model.clone());
    let (mut lambda, mut tau) = (from.lambda.clone(), Units::by_range(&model).reward);
    while tau > model.tau {
        let mut warmer = Oracle::new(Setup::plain(model.with_tau(tau), 1e-8));
        warmer.npg.chain = oracle.npg.chain.clone();
        warmer.evaluate(&lambda).await;
        let mut newton = Newton::careful(&model);
        for _ in 0..ZIGZAG_STEPS {
            if warmer.point.relative_gradient(&model) < 1e-8
                || newton.step_carefully(&mut warmer).await.stalled
            {
                break;
            }
        }
        (lambda, tau) = (warmer.point.lambda.clone(), tau / COOLING);
        oracle.npg.steps += warmer.npg.steps;
        oracle.npg.chain = warmer.npg.chain;
    }
    if oracle.evaluate(&lambda).await.dual > from.dual {
        oracle.evaluate(&from.lambda).await;
    }
}

fn in_prices(vector: &[f64], setup: &Setup) -> Vec<f64> {
    vector.iter().zip(&setup.prices).map(|(entry, price)| entry * price).collect()
}

fn steepness(point: &Point, setup: &Setup) -> f64 {
    norm(&in_prices(&point.free_gradient(), setup))
}

/// The free gradient, in steps' worth of signal.
fn error(point: &Point, model: &Cmdp) -> f64 {
    point.relative_gradient(model) * model.horizon()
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
