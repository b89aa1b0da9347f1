//! Questions about a problem other than its optimum: feasibility, and the paper's theory.

mod bounds;
mod conflict;
#[cfg(target_arch = "wasm32")]
pub(crate) mod landmarks;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod landscape;
mod mixture;
mod paper;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod rollouts;
mod simplex;
mod slater;
mod theory;
mod units;
mod visitation;

pub(crate) use bounds::tau_for_accuracy;
pub(crate) use conflict::Clashes;
pub use conflict::Conflict;
pub(crate) use mixture::Mixture;
pub(crate) use paper::Paper;
pub(crate) use slater::{Feasibility, Slater};
#[cfg(target_arch = "wasm32")]
pub(crate) use theory::study;
pub use theory::{Constants, Guarantee, Theory, theory};
pub(crate) use units::Units;
