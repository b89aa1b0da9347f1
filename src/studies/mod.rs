//! Questions about a problem that take solves of their own.

pub(crate) mod achievable;
mod best_response;
#[cfg(target_arch = "wasm32")]
pub(crate) mod frontier;
#[cfg(target_arch = "wasm32")]
pub(crate) mod landmarks;
pub(crate) mod landscape;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod preview;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod rollouts;
mod theory;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod ways;

pub use achievable::{Achievable, Payoff, achievable};
pub use best_response::{BestResponse, best_response};
#[cfg(any(target_arch = "wasm32", feature = "python"))]
pub(crate) use best_response::{lambda_from_json, responding};
#[cfg(target_arch = "wasm32")]
pub(crate) use theory::study;
#[cfg(feature = "python")]
pub(crate) use theory::theorizing;
pub use theory::{Constants, Guarantee, Theory, theory};
