//! Finite constrained MDPs and what can be computed about one policy.
//!
//! Tables over state-action pairs are flat: pair `(s, a)` is at `s * actions + a`.

mod chain;
mod curvature;
pub mod dense;
mod linear;
mod model;
mod planner;
mod policy;
mod transitions;
mod values;
pub mod vector;

pub use chain::{Chain, Occupancy};
pub use curvature::Curvature;
pub use model::{Cmdp, Constraint, Sense};
pub use planner::Planner;
pub use policy::Policy;
pub use transitions::Transitions;
pub use values::Values;
