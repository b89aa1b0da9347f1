//! Seeded draws from a problem: all that a learner may see of it.

mod draws;
mod outline;

pub use draws::{Draw, Simulator};
pub use outline::Outline;
