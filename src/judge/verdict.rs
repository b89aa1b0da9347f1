//! Whether a policy and its multipliers solve the problem.

use std::sync::Arc;

use serde::Serialize;

use super::score::{Estimate, Guess, Score, usable_values};
use super::undiscounted::is_proper;
use super::upper_bound::{BoundSearch, NearTies};
use crate::mdp::vector::{dot_abs, larger};
use crate::mdp::{Chain, Cmdp, Constraint, Policy};

/// Stands in for a residual that has no bound, since JSON has no infinity.
const UNBOUNDED: f64 = 1e300;
/// The most that the multipliers of a bound differ from those that were given, as a share of them.
const TIE_BREAK: f64 = 1e-12;

/// Each is relative, includes its own error, and is at most the tolerance in a solved run.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Residuals {
    /// The worst violation, over its constraint's threshold.
    pub violation: f64,
    /// How far the value can be from the optimum, over the value.
    pub gap: f64,
    /// The part of that which the policy loses against the best one for the same multipliers.
    pub bellman: f64,
    /// How far the value and the totals can be from the policy's true ones.
    pub flow: f64,
}

impl Residuals {
    pub(crate) fn worst(&self) -> f64 {
        [self.violation, self.gap, self.bellman, self.flow].into_iter().fold(0.0, larger)
    }
}

/// Proof that a policy is optimal to within a tolerance. Only [`judge`] can make one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Certificate(());

#[derive(Clone)]
pub struct Verdict {
    pub certificate: Option<Certificate>,
    pub residuals: Residuals,
    pub score: Score,
    /// The residual that rounding would leave to even the best policy.
    pub rounding: f64,
}

pub async fn judge(
    model: &Cmdp,
    policy: &Arc<Policy>,
    lambda: &[f64],
    guess: Guess<'_>,
    tolerance: f64,
) -> Verdict {
    let mut chain = Chain::reusing(guess.chain, model, policy);
    let score = Score::of(model, &mut chain, lambda, guess, tolerance).await;
    let allowed = tolerance * score.value_scale;
    let lambda = &break_ties(model, &score, lambda, 0.02 * allowed);

    let relative =
        |amount: f64| if amount == 0.0 { 0.0 } else { bounded(amount / score.value_scale) };
    let mut violation = 0.0;
    let mut flow = relative(score.value.error);
    // The Lagrangian without its constant −λᵀb, and what it may be off by.
    let mut lagrangian = score.value.amount;
    let mut lagrangian_error = score.value.error;
    let mut complementarity = 0.0;
    let rows = model.constraints.iter().zip(&score.totals).zip(&score.scales).zip(lambda);
    for (((constraint, total), &scale), multiplier) in rows {
        let slack = constraint.slack(total.amount);
        violation = larger(violation, bounded((total.error - slack) / scale));
        flow = larger(flow, bounded(total.error / larger(scale, total.amount.abs())));
        lagrangian += multiplier * constraint.sign() * total.amount;
        lagrangian_error += multiplier * total.error;
        complementarity += multiplier * slack.abs();
    }

    let search = BoundSearch {
        lambda,
        // A policy that earns nothing has no size to set any rounding against.
        near_ties: if score.gross_reward == 0.0 && model.tau == 0.0 {
            NearTies::Tied
        } else {
            NearTies::Charged
        },
        goal: lagrangian + larger(0.01 * allowed, allowed - complementarity - lagrangian_error),
        precision: 0.01 * allowed,
    };
    let bound = search.answer(model, &mut chain, usable_values(model, guess.values)).await;
    let loss = if bound.value <= lagrangian { 0.0 } else { bound.value - lagrangian };

    let residuals = Residuals {
        violation,
        gap: relative(loss + complementarity + lagrangian_error),
        bellman: relative(loss),
        flow,
    };
    let is_solved = residuals.worst() <= tolerance
        && lambda.iter().all(|&multiplier| multiplier >= 0.0)
        && is_admissible(model, policy);
    let own_errors =
        if score.is_direct { larger(residuals.flow, relative(lagrangian_error)) } else { 0.0 };
    Verdict {
        certificate: is_solved.then_some(Certificate(())),
        residuals,
        rounding: own_errors + relative(bound.rounding),
        score,
    }
}

/// The best multipliers make actions tie, and the rounding of a tie would be charged at every step.
/// Any multipliers give a bound, so these move very slightly in favour of the actions that pay less of
/// each signal, at no more than this `cost`.
fn break_ties(model: &Cmdp, score: &Score, lambda: &[f64], cost: f64) -> Vec<f64> {
    let share = (cost / dot_abs(lambda, &score.amounts())).min(TIE_BREAK);
    let rows = model.constraints.iter().zip(&score.totals).zip(lambda);
    let moved = |((constraint, total), multiplier): ((&Constraint, &Estimate), &f64)| {
        let is_earned = constraint.sign() * total.amount > 0.0;
        multiplier * if is_earned { 1.0 - share } else { 1.0 + share }
    };
    rows.map(moved).collect()
}

/// NaN must fail every comparison with a tolerance, and not slip through a maximum.
fn bounded(residual: f64) -> f64 {
    if residual < UNBOUNDED { residual } else { UNBOUNDED }
}

/// It takes no barred pair, and in an episode it ends.
fn is_admissible(model: &Cmdp, policy: &Policy) -> bool {
    model.dynamics.admits(policy.probabilities())
        && (!model.criterion().needs_proper_policy() || is_proper(model, policy))
}
