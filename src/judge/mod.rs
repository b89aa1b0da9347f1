//! Says how good a policy is, from the model alone. Whatever a method believes serves only as a
//! first guess, whose error is measured here.

mod conflict;
mod mixture;
mod score;
mod shield;
mod simplex;
mod slater;
mod undiscounted;
mod upper_bound;
mod verdict;

pub use conflict::{Conflict, Infeasibility};
pub use mixture::{Mixture, Source};
pub use score::{Guess, Score, UNDERFLOW};
pub use shield::{Shield, Shielded};
pub use slater::{Feasibility, Slater};
pub use undiscounted::{Episode, Undiscounted, is_proper};
pub use verdict::{Certificate, Residuals, Verdict, judge};

#[cfg(test)]
mod tests;
