//! Finite constrained MDPs and what can be computed about one policy.
//!
//! Tables over state-action pairs are flat: pair `(s, a)` is at `s * actions + a`.

mod chain;
pub mod dense;
mod linear;
mod model;
mod planner;
mod policy;
mod values;
pub mod vector;

pub use chain::{Chain, Occupancy};
pub use model::{Cmdp, Constraint, Sense, Transitions};
pub use planner::Planner;
pub use policy::Policy;
pub use values::Values;
