//! What it takes to be called solved.

use super::oracle::{Oracle, Point};
use super::{Residuals, Setup};
use crate::mdp::vector::{dot, larger, max_abs};

/// Whether λ is near enough to stationary to be worth a full check.
pub fn is_stationary(point: &Point, setup: &Setup) -> bool {
    let budget = 0.5 * setup.tolerance * point.value.abs().max(1.0);
    let rows = point.lambda.iter().zip(&point.gradient).zip(&setup.model.constraints);
    let settled = |((&price, &slack), constraint): ((&f64, &f64), &crate::mdp::Constraint)| {
        let allowed = setup.tolerance * constraint.scale();
        let unpriced = price * slack <= setup.tolerance * budget;
        price >= 0.0 && slack >= -allowed && (slack <= allowed || unpriced)
    };
    rows.into_iter().all(settled) && complementarity(point) <= budget
}

fn complementarity(point: &Point) -> f64 {
    point.lambda.iter().zip(&point.gradient).map(|(price, slack)| (price * slack).abs()).sum()
}

/// Measures the latest point against Q-values computed afresh from the model.
///
/// D(λ) − value has three parts, none of which may hide another: the priced slack, what the policy
/// loses against the greedy one, and what V misses of the policy's own value.
pub fn residuals(oracle: &Oracle) -> Residuals {
    let (model, point) = (&oracle.setup.model, &oracle.point);
    let mut values = oracle.npg.values.clone();
    values.rebuild(model);
    let misses = values.optimality_residuals(model);
    let unevaluated = dot(&point.occupancy.visits, &values.residuals(oracle.policy()));
    let loss = dot(&point.occupancy.visits, &misses) - unevaluated;
    let gap = complementarity(point) + loss.abs() + unevaluated.abs();
    let violations = point.gradient.iter().zip(&model.constraints).map(|(g, c)| -g / c.scale());
    Residuals {
        violation: violations.fold(0.0, larger),
        gap: gap / point.value.abs().max(1.0),
        bellman: max_abs(&misses) / max_abs(values.state()).max(1.0),
        flow: point.occupancy.residual,
    }
}

impl Residuals {
    /// NaN is not within any tolerance, and a NaN anywhere in a point reaches the gap.
    pub(super) fn are_within(&self, tolerance: f64) -> bool {
        [self.violation, self.gap, self.bellman, self.flow].iter().all(|&r| r <= tolerance)
    }

    pub(crate) fn worst(&self) -> f64 {
        max_abs(&[self.violation, self.gap, self.bellman, self.flow])
    }
}
