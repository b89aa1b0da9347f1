//! What passes between a method and the run that drives it.

use std::sync::Arc;

use serde::Serialize;

use super::crossover::NoVertex;
use super::dual::Oracle;
use super::point::Point;
use super::setup::Setup;
use super::theorem::Refusal;
use super::update_rule::RuleMistake;
use crate::judge::Slater;
use crate::mdp::{Chain, Cmdp, Curvature, EndComponent, Policy};

/// A method's state is all that its next iteration depends on, so a clone replays exactly.
pub trait Algorithm: Clone {
    /// Goes to the starting point, even if the move then says that the method cannot go on.
    async fn begin(setup: &Arc<Setup>) -> (Self, Move);

    async fn advance(&mut self, context: Context<'_>) -> Move;

    fn current(&self) -> Current<'_>;

    /// A method on the smooth dual lends its oracle, to recover the final policy with.
    fn oracle(&mut self) -> Option<&mut Oracle> {
        None
    }

    /// Goes on with another estimate of the same problem, keeping its policy and its multipliers.
    /// Only the methods that can learn from samples have a use for it.
    async fn retarget(&mut self, _setup: &Arc<Setup>) {}

    fn average(&self, _with_policy: bool) -> Option<Average> {
        None
    }
}

pub struct Context<'a> {
    /// The run ends after this iteration.
    pub is_last: bool,
    /// What the iterates have shown about feasibility.
    pub slater: &'a mut Slater,
}

pub struct Current<'a> {
    pub point: &'a Arc<Point>,
    /// It counts the work done.
    pub chain: &'a Chain,
    /// Policy steps since the run began.
    pub inner_steps: usize,
    /// If the method keeps each signal's values.
    pub curvature: Option<&'a Curvature>,
    /// If the method has tried to make its policy a vertex, and could not.
    pub no_vertex: Option<NoVertex>,
}

impl<'a> Current<'a> {
    pub fn new(point: &'a Arc<Point>, chain: &'a Chain, inner_steps: usize) -> Self {
        Self { point, chain, inner_steps, curvature: None, no_vertex: None }
    }

    pub fn of(oracle: &'a Oracle) -> Self {
        Self::new(oracle.point(), oracle.chain(), oracle.inner_steps())
    }
}

/// What an iteration did, beyond reaching its point.
#[derive(Default)]
pub struct Move {
    /// λ, where it is not the point's.
    pub lambda: Option<Vec<f64>>,
    pub step: Option<f64>,
    pub update: Update,
    pub bracket: Option<[f64; 2]>,
    /// ρᵀV, where V is not the policy's own value.
    pub estimate: Option<f64>,
    /// The largest residual of V in the optimality equation, if the method does not keep it small.
    pub residual: Option<f64>,
    /// The policy is not yet the best for its multipliers, so that judging it would be in vain.
    pub is_unfinished: bool,
    pub stop: Option<Stop>,
}

impl Move {
    pub fn stop(stop: Stop) -> Self {
        Self { stop: Some(stop), ..Self::default() }
    }

    /// Takes `oracle` to the first multipliers.
    pub async fn starting(oracle: &mut Oracle, lambda: Vec<f64>, refusal: Option<Refusal>) -> Self {
        let looping = oracle.start(lambda).await.err().map(|found| Stop::at(found, oracle.model()));
        Self { stop: looping.or(refusal.map(Stop::Refused)), ..Self::default() }
    }
}

/// The numbers of a gradient step on λ, for the page's formulas.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page shows them"))]
pub struct Update {
    /// Each constraint's α, and the slope that it multiplied.
    pub steps: Vec<f64>,
    pub slopes: Vec<f64>,
    /// β
    pub momentum: f64,
}

/// Why a method can do no more.
#[derive(Clone)]
pub enum Stop {
    /// It finds no move that helps.
    Stalled,
    /// Policy iteration or the inner loop has used up its steps.
    OutOfSteps,
    /// This loop pays for ever, and no constraint holds it back.
    Unbounded(Arc<EndComponent>),
    /// This loop pays for ever at the method's multipliers, and the method cannot get past that.
    Looping(Arc<EndComponent>),
    Refused(Refusal),
    RuleFailed {
        constraint: usize,
        mistake: RuleMistake,
    },
}

impl Stop {
    pub fn at(paying: Arc<EndComponent>, model: &Cmdp) -> Self {
        if paying.is_unbounded(model) { Self::Unbounded(paying) } else { Self::Looping(paying) }
    }
}

/// The policy whose visits are the mean of the iterates' visits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Average {
    /// How many were averaged. With 0, CRPO has let none pass, and the figures are the latest's.
    pub iterates: usize,
    /// The same as `reward`, since these methods are scored at τ = 0.
    pub value: f64,
    /// The expected discounted reward.
    pub reward: f64,
    /// Each constraint's expected discounted total.
    pub totals: Vec<f64>,
    /// The mean multiplier. CRPO has none.
    pub lambda: Option<Vec<f64>>,
    /// Only in the solution, not in each iterate. With a horizon, that of the first step.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Option<Policy>,
}
