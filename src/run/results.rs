//! What a run reports. Everything is in the user's units.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::job::Job;
use super::remedy::Remedy;
use crate::judge::{Conflict, Episode, Residuals};
use crate::mdp::Policy;
use crate::methods::{Average, Family, Method, Move, Point, RuleMistake, State, Update};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The judge has found the policy feasible and optimal, to within the tolerance.
    Solved,
    /// It is proved that no policy meets the constraints.
    Infeasible,
    /// The iterations ran out, or the steps of an inner loop.
    IterationLimit,
    /// λ keeps overshooting: the step is too large, or the inner loop too short.
    Unstable,
    /// Rounding keeps the run from the tolerance.
    PrecisionLimit,
    /// The method or the paper-exact setting rests on an assumption that this problem breaks, or a
    /// typed rule has failed.
    AssumptionFailed,
    /// The method finds no better point, and rounding is not the cause.
    Stalled,
    /// At γ = 1, a loop pays without limit.
    Unbounded,
}

/// A message in its parts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Wording {
    pub headline: String,
    pub detail: String,
    /// What the page says elsewhere.
    #[serde(skip)]
    pub footnote: Option<String>,
}

impl fmt::Display for Wording {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.headline, self.detail)?;
        self.footnote.iter().try_for_each(|footnote| write!(formatter, " {footnote}"))
    }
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
    #[serde(skip)]
    pub(crate) wording: Wording,
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page offers it"))]
    pub(crate) remedy: Option<Remedy>,
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page marks it"))]
    pub(crate) rule_mistake: Option<RuleMistake>,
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
    /// If a loop that pays for ever ended the run, its states.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub looping_states: Vec<usize>,
    /// At τ = 0, the visited states in which the policy takes more than one action. With a horizon,
    /// those in which it does so at some step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub randomized_states: Option<Vec<usize>>,
    /// The comparison methods' averaged iterate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub average: Option<Average>,
    /// With `epsilon`, how near the standard CMDP's optimum the policy came.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standard: Option<Standard>,
    /// The policy with no discount, if a discounted constraint is on a way of ending.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub episode: Option<Episode>,
    /// The names of the policy's columns, unless the problem is a table that gives none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action_names: Option<Vec<String>>,
    /// The names of the policy's rows, if the problem gives them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state_names: Option<Vec<String>>,
    /// The policy's reward plus τ times entropy from each state, with no multipliers. None where
    /// that is not finite. With a horizon, at the first step.
    pub state_values: Vec<Option<f64>>,
    /// The expected discounted visits to each state. At γ = 1, None for an end state.
    pub visits: Vec<Option<f64>>,
    /// The probability of each action in each state. With a horizon, at the first step.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Arc<Policy>,
    /// With a horizon, the policy of each step.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][][]"))]
    pub policies: Option<Vec<Arc<Policy>>>,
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
    /// The dual value D(μ). Only the methods on the dual compute it.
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
    /// Value iteration's V at the start, which is not yet its policy's value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// In value and policy iteration, the most that one more sweep would change V by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    /// The comparison methods' average so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub average: Option<Average>,
    /// The probability of each action in each state. With a horizon, at the first step.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Arc<Policy>,
}

impl Iterate {
    /// `point` is on the problem as stated, and `earlier_steps` are the inner steps of the iterations before.
    pub(super) fn new(
        job: &Job,
        state: &State,
        point: &Point,
        iteration: usize,
        moved: Move,
        earlier_steps: usize,
    ) -> Self {
        let descriptor = job.descriptor();
        let current = state.current();
        Self {
            iteration,
            lambda: descriptor
                .has_multipliers
                .then(|| moved.lambda.unwrap_or_else(|| point.lambda.clone())),
            extrapolated: descriptor.has_multipliers.then(|| point.lambda.clone()),
            dual: (descriptor.family == Family::Dual).then_some(point.dual),
            gradient: point.gradient.clone(),
            value: point.value,
            reward: point.occupancy.reward,
            entropy: point.entropy,
            totals: point.occupancy.totals.clone(),
            violations: point.gradient.iter().map(|&g| if g < 0.0 { -g } else { 0.0 }).collect(),
            step: moved.step,
            update: moved.update,
            inner_steps: current.inner_steps - earlier_steps,
            evaluations: current.chain.evaluations(),
            bracket: moved.bracket,
            estimate: moved.estimate,
            residual: moved.residual,
            average: state.average(false),
            policy: job.model().state_map().policy_at_step(&point.policy, 0),
        }
    }
}
