//! The achievable set as callers get it.

use serde::Serialize;

/// A point or a direction in the plane of the achievable set.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Payoff {
    /// The signal's expected total.
    pub total: f64,
    /// The expected reward, without entropy.
    pub reward: f64,
}

/// A convex set: every mixture of the `corners`, plus any amount of each of the `rays`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Achievable {
    /// Anticlockwise. Each belongs to a deterministic policy. A segment has two, and a point one.
    pub corners: Vec<Payoff>,
    /// The directions in which the set has no end: what one step of a loop pays on average. Only a
    /// whole episode can have any.
    pub rays: Vec<Payoff>,
    /// No policy lies further than this outside the set. It is 0 if all corners are listed, and
    /// infinite if no bound could be proved.
    pub error: f64,
}
