//! Damped projected Newton on the dual, with its exact Hessian.
//!
//! The Hessian is singular for repeated constraints and nearly zero far from the optimum at a low
//! temperature. Damping in proportion to the gradient bounds the step by a radius there, and fades
//! near the optimum, where convergence is quadratic.
//!
//! On a large problem the steps are inexact while they keep shrinking the gradient: λ and the
//! policy move together, at about one NPG step an iteration, with the rest of the inner loop's
//! effect predicted. After the first setback every point is evaluated in full, and each step is
//! checked by a line search.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::dual::{Oracle, Progress, bounded_step, line_search, settle_each_multiplier};
use super::point::Point;
use super::setting::{EPSILON, POLICY_STEP, SEED, START};
use super::setup::{Setup, project};
use crate::mdp::vector::{add_scaled, difference, norm};
use crate::mdp::{Cmdp, Curvature, Units};
use crate::task::apart;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "newton",
    title: "Newton",
    settings: &[&POLICY_STEP, &EPSILON, &SEED, &START],
    // Long enough to try each of its own remedies.
    patience: Some(70),
    lines: &[
        Line {
            words: "damped Newton step",
            tex: r"\lambda \gets [\,\lambda - (\nabla^2 D)^{-1}\,\nabla D\,]_+",
            shows: Shows::MultiplierMove,
        },
        Line::NPG,
        Line::GRADIENT,
    ],
    ..Descriptor::DUAL
};

const FLATNESS: f64 = 0.5;
const GROWTH: f64 = 4.0;
/// Near the optimum a step or two aim past it by this share. A strictly feasible iterate proves
/// Slater's condition, which would otherwise take a search of its own.
const OVERSHOOT: f64 = 0.03;
const ZIGZAG_STEPS: usize = 64;
const COOLING: f64 = 4.0;
const MOST_RESCUES: usize = 6;
/// Steps without progress after which the method is rescued.
const PATIENCE: usize = 6;
/// When λ runs out of digits, all but this share of it is folded into the reward.
const FINE_SHARE: f64 = 1e-7;

#[derive(Clone)]
pub struct Newton {
    oracle: Oracle,
    curvature: Curvature,
    /// A multiplier for each constraint to measure its moves in, so that the signals' units do not
    /// matter.
    units: Vec<f64>,
    radius: f64,
    is_inexact: bool,
    overshoots_left: usize,
    careful_steps: usize,
    progress: Progress,
    rescues: usize,
}

/// Where the quadratic model is least, and how far that is.
struct Target {
    lambda: Vec<f64>,
    distance: f64,
}

impl Algorithm for Newton {
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let mut oracle = Oracle::new(setup);
        if !setup.allows_inexact() {
            let first = Move::starting(&mut oracle, setup.first_lambda(), None).await;
            return (Self::careful(oracle), first);
        }
        oracle.head_for_rewards(&setup.first_lambda()).await;
        let error = if setup.warm.is_some() { 0.03 } else { 1.0 };
        let stop =
            oracle.estimate(&setup.first_lambda(), None, error).await.err().map(Stop::Looping);
        let newton = Self { is_inexact: true, overshoots_left: 2, ..Self::careful(oracle) };
        (newton, Move { stop, ..Move::default() })
    }

    async fn advance(&mut self, context: Context<'_>) -> Move {
        if context.slater.verdict().is_some() {
            self.overshoots_left = 0;
        }
        if self.is_inexact {
            let from = Arc::clone(self.oracle.point());
            if self.try_full_step().await {
                return self.moved(1.0, 0.0);
            }
            self.is_inexact = false;
            self.overshoots_left = 0;
            let _ = self.oracle.evaluate(&from.lambda).await;
        }
        self.careful_steps += 1;
        if self.careful_steps.is_power_of_two() && self.careful_steps >= ZIGZAG_STEPS {
            apart(self.cool_down()).await;
        }
        let moved = self.step_carefully().await;
        self.progress.note(self.oracle.point(), self.oracle.model());
        match moved.filter(|_| self.progress.idle() < PATIENCE || self.rescues == MOST_RESCUES) {
            Some(moved) => moved,
            None => apart(self.rescue()).await,
        }
    }

    fn current(&self) -> Current<'_> {
        let curvature = self.is_inexact.then_some(&self.curvature);
        Current { curvature, ..Current::of(&self.oracle) }
    }

    fn oracle(&mut self) -> Option<&mut Oracle> {
        Some(&mut self.oracle)
    }
}

impl Newton {
    /// Goes on from the oracle's latest point.
    pub fn careful(mut oracle: Oracle) -> Self {
        oracle.relax(false);
        Self {
            curvature: Curvature::new(oracle.model()),
            units: oracle.setup().multipliers.clone(),
            oracle,
            radius: 1.0,
            is_inexact: false,
            overshoots_left: 0,
            careful_steps: 0,
            progress: Progress::new(),
            rescues: 0,
        }
    }

    async fn step_carefully(&mut self) -> Option<Move> {
        let target = self.target(1e-4)?;
        let share = line_search::toward(&mut self.oracle, &target.lambda, FLATNESS).await?;
        Some(self.moved(share, target.distance))
    }

    async fn try_full_step(&mut self) -> bool {
        let from = Arc::clone(self.oracle.point());
        // Nothing discounts an error in the values of an episode.
        let accuracy =
            if self.oracle.model().criterion().needs_proper_policy() { 0.005 } else { 0.02 };
        let Some(target) = self.target(accuracy) else { return false };
        let model = self.oracle.model();
        let change = self.curvature.predict(model, &difference(&target.lambda, &from.lambda));
        let error = error(&from, model);
        let to = self.oracle.estimate(&target.lambda, Some(&change), error).await;
        to.is_ok_and(|to| self.steepness(&to) < 0.98 * self.steepness(&from))
    }

    fn moved(&mut self, share: f64, distance: f64) -> Move {
        self.radius = if share == 1.0 {
            (GROWTH * self.radius).min(1e40)
        } else {
            (2.0 * share * distance).max(self.radius / GROWTH)
        };
        Move { step: Some(share), ..Move::default() }
    }

    fn target(&mut self, accuracy: f64) -> Option<Target> {
        let from = Arc::clone(self.oracle.point());
        let (mut hessian, unfinished) = self.oracle.measure(&mut self.curvature, accuracy);
        let steepness = self.steepness(&from);
        for (i, row) in hessian.iter_mut().enumerate() {
            *row = self.in_units(row).iter().map(|entry| entry * self.units[i]).collect();
            row[i] = row[i] * (1.0 + 1e-13) + steepness / self.radius;
        }
        let mut gradient = self.in_units(&from.gradient);
        if self.is_inexact {
            add_scaled(&mut gradient, 1.0, &self.in_units(&unfinished));
        }
        if self.overshoots_left > 0 && error(&from, self.oracle.model()) < OVERSHOOT {
            self.overshoots_left -= 1;
            gradient.iter_mut().for_each(|slack| *slack -= OVERSHOOT * steepness);
        }

        let room: Vec<f64> = from.lambda.iter().zip(&self.units).map(|(l, p)| l / p).collect();
        let step = bounded_step(&hessian, &gradient, &room)?;
        let moved = from.lambda.iter().zip(self.in_units(&step)).zip(step.iter().zip(&room));
        let lambda = moved.map(|((l, d), (&s, &r))| if s == -r { 0.0 } else { l + d }).collect();
        let lambda = project(lambda, &self.oracle.setup().ceilings());
        Some(Target { lambda, distance: norm(&step) })
    }

    /// Steps do not help: the units may be far off, or λ may need more digits than it has.
    async fn rescue(&mut self) -> Move {
        if self.rescues == MOST_RESCUES || self.oracle.is_stationary() {
            return Move::stop(Stop::Stalled);
        }
        self.rescues += 1;
        self.progress = Progress::new();
        let is_coarse = self.oracle.resolution() > 0.01 * self.oracle.setup().tolerance;
        if !is_coarse || self.rescues.is_multiple_of(3) {
            settle_each_multiplier(&mut self.oracle, &self.units).await;
            self.measure_in_own_multipliers();
        } else {
            self.refine().await;
        }
        Move::default()
    }

    fn measure_in_own_multipliers(&mut self) {
        let rows = self.units.iter_mut().zip(&self.oracle.point().lambda);
        rows.filter(|(_, multiplier)| **multiplier > 0.0)
            .for_each(|(unit, multiplier)| *unit = *multiplier);
        self.radius = 1.0;
    }

    /// Where τ is tiny beside the multipliers, the last digit of λ moves the totals by more than the
    /// tolerance. This solves for the digits beyond it, which live on in the policy.
    async fn refine(&mut self) {
        let mut levels = vec![self.clone()];
        for _ in 0..3 {
            let Some(outer) = levels.last_mut() else { break };
            let lambda = outer.oracle.point().lambda.clone();
            let origin: Vec<f64> =
                lambda.iter().map(|multiplier| multiplier * (1.0 - FINE_SHARE)).collect();
            let oracle = outer.oracle.counted_from(&origin);
            let mut inner = Self { units: outer.units.clone(), ..Self::careful(oracle) };
            let _ = inner.oracle.evaluate(&difference(&lambda, &origin)).await;
            inner.measure_in_own_multipliers();
            inner.descend(1e-3 * self.oracle.setup().tolerance).await;
            let is_fine = inner.oracle.resolution() <= 0.01 * self.oracle.setup().tolerance;
            levels.push(inner);
            if is_fine {
                break;
            }
        }
        while let (Some(inner), Some(outer)) = (levels.pop(), levels.last_mut()) {
            outer.oracle.absorb(&inner.oracle);
            self.oracle = outer.oracle.clone();
        }
    }

    /// Takes steps until each slack is within this `share` of its scale, or they stop helping.
    async fn descend(&mut self, share: f64) {
        for _ in 0..ZIGZAG_STEPS {
            let is_flat = self.oracle.point().scaled_gradient(self.oracle.model()) < share;
            if is_flat || self.step_carefully().await.is_none() {
                break;
            }
        }
    }

    /// At a very low temperature the dual is a polytope's surface, whose Hessian tells nothing of
    /// the next edge, and steps zigzag. This follows the optimum down from where it is smooth.
    async fn cool_down(&mut self) {
        let from = Arc::clone(self.oracle.point());
        let mut lambda = from.lambda.clone();
        let mut tau = Units::by_range(self.oracle.model()).reward;
        while tau > self.oracle.model().tau {
            let mut warmer = Self::careful(self.oracle.at_temperature(tau));
            if warmer.oracle.evaluate(&lambda).await.is_err() {
                break;
            }
            warmer.descend(1e-8).await;
            lambda.clone_from(&warmer.oracle.point().lambda);
            self.oracle.take_policy(&warmer.oracle);
            tau /= COOLING;
        }
        if !self.oracle.evaluate(&lambda).await.is_ok_and(|point| point.dual <= from.dual) {
            let _ = self.oracle.evaluate(&from.lambda).await;
        }
    }

    fn in_units(&self, vector: &[f64]) -> Vec<f64> {
        vector.iter().zip(&self.units).map(|(entry, unit)| entry * unit).collect()
    }

    fn steepness(&self, point: &Point) -> f64 {
        norm(&self.in_units(&point.free_gradient()))
    }
}

/// The free gradient, in steps' worth of signal.
fn error(point: &Point, model: &Cmdp) -> f64 {
    point.relative_gradient(model) * model.dynamics.typical_steps()
}
