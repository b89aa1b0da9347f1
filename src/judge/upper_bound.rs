//! The upper side: a number that no policy's Lagrangian value from the start exceeds.
//!
//! For any V, that value is at most ρᵀV plus the steps times the most by which the optimality
//! backup exceeds V, in any state that any policy can reach. Where that is too coarse, policy
//! iteration raises V until no state is left with an excess. A far state's rounding then costs only
//! as much as that state can be visited.

use std::sync::Arc;

use super::score::UNDERFLOW;
use crate::mdp::values::{best_advantages, soft_greedy};
use crate::mdp::vector::{add_scaled, dot, dot_abs, larger, max_abs, precise_sum};
use crate::mdp::{Chain, Cmdp, Policy, Values};
use crate::task::pause;

const MOST_ROUNDS: usize = 40;
/// Rounds after which an iterative solve gives way to a factorization.
const ITERATIVE_ROUNDS: usize = 8;
/// A change in V beyond this share of it leaves more rounding than a fresh table has.
const LARGE_CHANGE: f64 = 1e-9;
/// Widens the rounding where a loop can pay: multipliers may make its gain exactly zero, and the
/// rounding of all its steps then shows in one state.
const BALANCED_LOOP: f64 = 1e3;

/// How to treat an advantage that is no larger than its own rounding.
#[derive(Clone, Copy, PartialEq)]
pub enum NearTies {
    /// It may be real, and is paid for at every step.
    Charged,
    /// It is a tie. The upper bound then holds for payments that differ in their last digit.
    Tied,
}

pub struct BoundSearch<'a> {
    pub lambda: &'a [f64],
    pub near_ties: NearTies,
    /// The search ends as soon as the upper bound is this low,
    pub goal: f64,
    /// or is within this of the best that it can be.
    pub precision: f64,
}

#[derive(Clone, Copy)]
pub struct UpperBound {
    pub value: f64,
    /// The part of it that stands for rounding, or about that.
    pub rounding: f64,
}

impl BoundSearch<'_> {
    /// Goes on from the values `guess` and the policy of `chain`, and changes that policy.
    pub async fn answer(&self, model: &Cmdp, chain: &mut Chain, guess: Vec<f64>) -> UpperBound {
        // A loop that costs nothing would turn any charge into an endless one.
        let charged =
            self.near_ties == NearTies::Charged && !model.criterion().needs_proper_policy();
        let mut values = Values::starting_at(model, self.lambda, guess);
        let mut lowest = UpperBound { value: f64::INFINITY, rounding: 0.0 };
        let mut last_change = None;
        for round in 0..MOST_ROUNDS {
            let mut rounding = values.rounding(model);
            if model.dynamics.has_paying_pairs() {
                rounding.iter_mut().for_each(|bound| *bound *= BALANCED_LOOP);
            }
            let mut checked = values.advantage().to_vec();
            add_scaled(&mut checked, if charged { 1.0 } else { -1.0 }, &rounding);
            let excesses = best_advantages(model, &checked);
            let excess = model.dynamics.where_reachable(&excesses).fold(0.0, larger_or_nan);
            let total_excess = excess * model.dynamics.most_steps();
            let at_start = model.start.iter().zip(values.state()).map(|(weight, v)| weight * v);
            let own_rounding = 32.0 * f64::EPSILON * dot_abs(&model.start, values.state());
            let value = precise_sum(at_start) + own_rounding + total_excess;
            // After a large change the rounding is large too, and would hide real advantages as ties.
            let is_sound = charged || last_change.is_some_and(|change: Change| !change.is_large);
            if is_sound && value < lowest.value {
                lowest = UpperBound { value, rounding: own_rounding };
            }
            if lowest.value <= self.goal {
                break;
            }
            let has_settled =
                last_change.is_some_and(|change| change.at_start <= self.precision + own_rounding);
            if is_sound && round > 1 && has_settled && total_excess <= self.precision {
                let visits = chain.occupancy(model, &[], 1e-3).visits;
                lowest.rounding += 2.0 * dot(&visits, &chain.policy().average(&rounding));
                break;
            }
            if round == ITERATIVE_ROUNDS {
                chain.system.go_direct();
            }
            let mut raised = checked.clone();
            add_scaled(&mut raised, 1.0, &rounding);
            if model.criterion().horizon().is_some() && round == 0 {
                values.induct_backward(model);
            } else {
                last_change = Some(improve(model, chain, &mut values, &checked, &raised));
            }
            pause().await;
        }
        lowest
    }
}

/// How far a round has moved V.
#[derive(Clone, Copy)]
struct Change {
    at_start: f64,
    is_large: bool,
}

fn larger_or_nan(most: f64, next: f64) -> f64 {
    if next.is_nan() { next } else { larger(most, next) }
}

/// One step of policy iteration. The `raised` advantages are the `checked` ones plus their rounding,
/// so the new V is a little too high, and the checked advantages of its policy are below zero.
fn improve(
    model: &Cmdp,
    chain: &mut Chain,
    values: &mut Values,
    checked: &[f64],
    raised: &[f64],
) -> Change {
    let residuals = if model.tau > 0.0 {
        let (policy, residuals) = soft_greedy(model, raised);
        chain.follow(&Arc::new(policy));
        residuals
    } else {
        if let Some(policy) = switched(model, chain.policy(), checked, raised) {
            chain.follow(&Arc::new(policy));
        }
        chain.policy().average(raised)
    };
    let change = chain.values(model, residuals, 1e-6);
    let size = max_abs(values.state()) + model.tau;
    let is_large = max_abs(&change) > larger(LARGE_CHANGE * size, UNDERFLOW);
    if !values.shift(model, &change) && is_large {
        values.rebuild(model);
    }
    Change { at_start: dot_abs(&model.start, &change), is_large }
}

/// `policy` with each action that is surely better than its own mix, if there is any.
fn switched(model: &Cmdp, policy: &Policy, checked: &[f64], raised: &[f64]) -> Option<Policy> {
    let present = policy.average(raised);
    // In an episode, values that are not yet the policy's own can make a free loop look like a gain.
    let noise = if model.criterion().needs_proper_policy() { 4.0 * max_abs(&present) } else { 0.0 };
    let mut probabilities = policy.probabilities().to_vec();
    let rows =
        probabilities.chunks_exact_mut(model.actions).zip(checked.chunks_exact(model.actions));
    for ((row, advantages), present) in rows.zip(present) {
        let best = (0..row.len()).fold(0, |b, a| if advantages[a] > advantages[b] { a } else { b });
        if advantages[best] > present + noise {
            row.fill(0.0);
            row[best] = 1.0;
        }
    }
    (probabilities != policy.probabilities())
        .then(|| Policy::from_probabilities(probabilities, model.actions))
}
