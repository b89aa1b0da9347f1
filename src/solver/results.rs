//! What a run reports. Everything is in the user's units.

use std::sync::Arc;

use serde::Serialize;

use super::Method;
use super::run::Update;
use crate::analysis::Conflict;
use crate::mdp::Policy;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Violation, duality gap and Bellman residual are all within the tolerance.
    Solved,
    /// It is proved that no policy meets the constraints.
    Infeasible,
    /// The iterations ran out.
    IterationLimit,
    /// λ keeps overshooting: the step is too large, or the inner loop too short.
    Unstable,
    /// Rounding keeps the run from the tolerance.
    PrecisionLimit,
    /// The method or the paper-exact setting rests on an assumption that this problem breaks.
    AssumptionFailed,
}

/// The end of a run. Unless it is solved, the figures are only those of the last iterate.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Solution {
    /// How the run ended.
    pub status: Status,
    /// The same in a sentence or two, with what to change if it is not solved.
    pub message: String,
    /// The method that ran.
    pub method: Method,
    /// Reward plus τ times entropy.
    pub value: f64,
    /// The expected discounted reward.
    pub reward: f64,
    /// The expected discounted entropy, in nats.
    pub entropy: f64,
    /// Each constraint's expected discounted total.
    pub totals: Vec<f64>,
    /// Each constraint's multiplier, at least 0. CRPO has none.
    pub lambda: Option<Vec<f64>>,
    /// Outer iterations used.
    pub iterations: usize,
    /// Policies evaluated, which is the work done.
    pub evaluations: usize,
    /// How many of those took a sparse LU factorization; the rest were solved iteratively.
    pub factorizations: usize,
    /// What `solved` was checked on.
    pub residuals: Residuals,
    /// Sentences for the user.
    pub warnings: Vec<String>,
    /// If infeasible, the constraints that clash.
    pub conflicts: Vec<Conflict>,
    /// The comparison methods' averaged iterate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub average: Option<Average>,
    /// With `epsilon`, how near the standard CMDP's optimum the policy came.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standard: Option<Standard>,
    /// The names of the policy's columns, unless the problem is a table that gives none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action_names: Option<Vec<String>>,
    /// The probability of each action in each state.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Arc<Policy>,
}

/// Each is relative, and at most the tolerance in a solved run.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Residuals {
    /// The worst violation, over max(1, |threshold|).
    pub violation: f64,
    /// The duality gap, over max(1, |value|).
    pub gap: f64,
    /// The worst miss of the optimality equation, over max(1, ‖V‖∞).
    pub bellman: f64,
    /// The probability mass unaccounted for in the visits that the totals come from.
    pub flow: f64,
}

/// The policy whose visits are the mean of the iterates' visits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Average {
    /// The same as `reward`, since these methods are scored at τ = 0.
    pub value: f64,
    /// The expected discounted reward.
    pub reward: f64,
    /// Each constraint's expected discounted total.
    pub totals: Vec<f64>,
    /// The mean multiplier. CRPO has none.
    pub lambda: Option<Vec<f64>>,
    /// Only in the solution, not in each iterate.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Option<Policy>,
}

/// A regularized solution, scored on the standard CMDP.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Standard {
    /// The temperature chosen: (1 − γ)ε/(4 ln|A|).
    pub tau: f64,
    /// The standard CMDP's optimal reward.
    pub optimum: f64,
    /// `optimum` less the policy's reward.
    pub gap: f64,
}

/// One outer iteration. The policy and its figures belong to the `extrapolated` point, which in
/// the last iterate is `lambda` itself.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Iterate {
    /// From 0, the starting point.
    pub iteration: usize,
    /// The multipliers λ. CRPO has none.
    pub lambda: Option<Vec<f64>>,
    /// The point μ that momentum carries λ to. It may be negative.
    pub extrapolated: Option<Vec<f64>>,
    /// The dual value D(μ). The comparison methods never compute it.
    pub dual: Option<f64>,
    /// ∇D(μ): each constraint's slack, negative where it is violated.
    pub gradient: Vec<f64>,
    /// Reward plus τ times entropy.
    pub value: f64,
    /// The expected discounted reward.
    pub reward: f64,
    /// The expected discounted entropy, in nats.
    pub entropy: f64,
    /// Each constraint's expected discounted total.
    pub totals: Vec<f64>,
    /// By how much each total is on the wrong side of its threshold, or 0.
    pub violations: Vec<f64>,
    /// What led here: the step α, or for `newton` and `frank-wolfe` the share of the full move.
    pub step: Option<f64>,
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page shows it"))]
    pub(crate) update: Update,
    /// NPG steps spent on this iteration, those of rejected trials included.
    pub inner_steps: usize,
    /// Policies evaluated since the run began.
    pub evaluations: usize,
    /// Bisection's interval, once both ends are known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bracket: Option<[f64; 2]>,
    /// The comparison methods' average so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub average: Option<Average>,
    /// The probability of each action in each state.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Arc<Policy>,
}
