//! Algorithm 3 of Ying, Ding and Lavaei (2022): with one constraint, halve an interval on whose
//! ends the dual's slope has opposite signs.

use std::sync::Arc;

use super::algorithm::{Algorithm, Context, Current, Move, Stop};
use super::descriptor::{Descriptor, Line, Shows};
use super::dual::Oracle;
use super::setting::{EPSILON, INNER_STEPS, INNER_TOLERANCE, PAPER, POLICY_STEP};
use super::setup::Setup;
use super::theorem::Paper;

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "bisection",
    title: "Bisection",
    most_constraints: 1,
    settings: &[&POLICY_STEP, &INNER_STEPS, &INNER_TOLERANCE, &EPSILON, &PAPER],
    lines: &[
        Line {
            words: "try the middle",
            tex: r"\lambda \gets (\text{low} + \text{high})/2",
            shows: Shows::Midpoint,
        },
        Line::NPG,
        Line::GRADIENT,
        Line {
            words: "keep one half",
            tex: r"\text{if } \nabla D(\lambda) < 0 \text{, low} \gets \lambda \text{; else high} \gets \lambda",
            shows: Shows::KeptHalf,
        },
    ],
    ..Descriptor::DUAL
};

#[derive(Clone)]
pub struct Bisection {
    oracle: Oracle,
    /// The constraint is violated here.
    low: f64,
    /// The constraint is met here, once `bracketed`; until then it is the next multiplier to try.
    high: f64,
    bracketed: bool,
}

impl Algorithm for Bisection {
    /// If the constraint is met at λ = 0, the run ends before its first step.
    async fn begin(setup: &Arc<Setup>) -> (Self, Move) {
        let mut oracle = Oracle::new(setup);
        let (paper, refusal) = Paper::apply(&mut oracle, Paper::bisection_steps).await;
        let multipliers = paper.as_ref().map_or(&setup.multipliers, |paper| &paper.upper);
        let high = multipliers.first().copied().unwrap_or(0.0);
        let first = Move::starting(&mut oracle, setup.first_lambda(), refusal).await;
        (Self { oracle, low: 0.0, high, bracketed: false }, first)
    }

    async fn advance(&mut self, _: Context<'_>) -> Move {
        let ceiling = self.oracle.setup().ceilings().first().copied().unwrap_or(-1.0);
        let multiplier = if self.bracketed { 0.5 * (self.low + self.high) } else { self.high };
        let used_up = self.bracketed && (multiplier <= self.low || multiplier >= self.high);
        if used_up || multiplier > ceiling {
            return Move::stop(Stop::Stalled);
        }
        let slope = match self.oracle.evaluate(&[multiplier]).await {
            Ok(point) => point.gradient[0],
            Err(paying) => paying.utilities(self.oracle.model())[0],
        };
        if slope >= 0.0 {
            self.high = multiplier;
            self.bracketed = true;
        } else {
            self.low = multiplier;
            if !self.bracketed {
                self.high = 2.0 * multiplier;
            }
        }
        Move { bracket: self.bracketed.then_some([self.low, self.high]), ..Move::default() }
    }

    fn current(&self) -> Current<'_> {
        Current::of(&self.oracle)
    }

    fn oracle(&mut self) -> Option<&mut Oracle> {
        Some(&mut self.oracle)
    }
}
