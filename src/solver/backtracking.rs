//! The automatic dual step: the largest α that the curvature along the move allows.
//!
//! Curvature is read from differences of gradients. Near the optimum, differences of dual values
//! are all rounding.

use super::descent::Projection;
use super::oracle::{Oracle, Point};
use crate::mdp::vector::{difference, dot};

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

    /// The step to try. The first moves no multiplier by more than its typical price.
    pub fn guess(&mut self, oracle: &Oracle, projection: &Projection) -> f64 {
        *self.next.get_or_insert_with(|| {
            let gradient = oracle.point.free_gradient();
            let rows = oracle.setup.prices.iter().zip(gradient).zip(&projection.shares);
            let steps = rows.map(|((price, slack), share)| price / (share * slack.abs()));
            steps.fold(self.reference, f64::min)
        })
    }

    /// Shrinks the step until it is safe, and leaves the oracle at the point that it leads to.
    pub async fn find(&mut self, oracle: &mut Oracle, projection: &Projection) -> f64 {
        let from = oracle.point.clone();
        let mut alpha = self.guess(oracle, projection);
        for trial in 1.. {
            let to = oracle.evaluate(&projection.step(&from, alpha)).await;
            let safe = safe_step(&from, &to, projection);
            if alpha <= safe || trial == MOST_TRIALS || oracle.npg.gave_up {
                self.next = Some((MARGIN * safe).min(GROWTH * alpha).clamp(1e-290, 1e290));
                break;
            }
            let at_most = if trial == 1 { MARGIN } else { 0.5 };
            alpha = (MARGIN * safe).clamp(0.1 * alpha, at_most * alpha);
        }
        alpha
    }

    /// With a short inner loop a trial would change the policy too, so the step is only adjusted
    /// after the fact.
    pub fn learn(&mut self, from: &Point, to: &Point, projection: &Projection) {
        if let (Some(alpha), true) = (&mut self.next, from.lambda != to.lambda) {
            let safe = MARGIN * safe_step(from, to, projection);
            *alpha = safe.clamp(*alpha / GROWTH, *alpha * GROWTH).clamp(1e-290, 1e290);
        }
    }
}

/// One over the mean curvature between two points.
fn safe_step(from: &Point, to: &Point, projection: &Projection) -> f64 {
    let moved = difference(&to.lambda, &from.lambda);
    let length: f64 = moved.iter().zip(&projection.shares).map(|(d, share)| d * d / share).sum();
    let bend = dot(&difference(&to.gradient, &from.gradient), &moved);
    if bend > 0.0 { length / bend } else { f64::INFINITY }
}
