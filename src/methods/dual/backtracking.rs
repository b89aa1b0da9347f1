//! The automatic dual step: the largest α that the curvature along the move allows.
//!
//! Curvature is read from differences of gradients. Near the optimum, differences of dual values
//! are all rounding.

use std::sync::Arc;

use super::oracle::{Effort, Oracle};
use super::projection::Projection;
use crate::mdp::vector::{difference, dot};
use crate::methods::point::Point;

const GROWTH: f64 = 2.0;
/// The share of 1/curvature to aim at, so that the next trial is seldom rejected.
const MARGIN: f64 = 0.9;
const MOST_TRIALS: usize = 80;

#[derive(Clone)]
pub struct Backtracking {
    /// The first step is no larger than this.
    reference: f64,
    next: Option<f64>,
}

impl Backtracking {
    pub fn new(reference: f64) -> Self {
        Self { reference, next: None }
    }

    /// Shrinks the step until it is safe. Returns it with the point that it was taken from, and
    /// leaves the oracle at the point that it leads to.
    pub async fn find(
        &mut self,
        oracle: &mut Oracle,
        projection: &Projection,
    ) -> (f64, Arc<Point>) {
        let mut from = Arc::clone(oracle.point());
        let mut alpha = self.next.unwrap_or_else(|| self.first(oracle, projection));
        for trial in 1.. {
            let to = oracle.evaluate(&projection.step(&from, alpha)).await;
            let safe = to.map_or(0.0, |to| safe_step(&from, &to, projection));
            if alpha <= safe || trial == MOST_TRIALS || oracle.gave_up() {
                self.next = Some((MARGIN * safe).min(GROWTH * alpha).clamp(1e-290, 1e290));
                break;
            }
            let at_most = if trial == 1 { MARGIN } else { 0.5 };
            alpha = (MARGIN * safe).clamp(0.1 * alpha, at_most * alpha);
            // After a short inner loop the gradient itself may point uphill, and no step is safe.
            if trial % 3 == 0
                && (oracle.effort() != Effort::Automatic || trial > 3 && oracle.relax(false))
            {
                from = oracle.evaluate(&from.lambda).await.unwrap_or(from);
            }
        }
        (alpha, from)
    }

    /// Moves no multiplier by more than its typical size.
    fn first(&self, oracle: &Oracle, projection: &Projection) -> f64 {
        let gradient = oracle.point().free_gradient();
        let rows = oracle.setup().multipliers.iter().zip(gradient).zip(&projection.shares);
        let steps = rows.map(|((multiplier, slack), share)| multiplier / (share * slack.abs()));
        steps.fold(self.reference, f64::min)
    }
}

/// One over the mean curvature between two points.
fn safe_step(from: &Point, to: &Point, projection: &Projection) -> f64 {
    let moved = difference(&to.lambda, &from.lambda);
    let length: f64 = moved.iter().zip(&projection.shares).map(|(d, share)| d * d / share).sum();
    let bend = dot(&difference(&to.gradient, &from.gradient), &moved);
    if bend > 0.0 { length / bend } else { f64::INFINITY }
}
