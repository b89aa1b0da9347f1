//! Finite constrained MDPs and what can be computed about one policy.
//!
//! Tables over state-action pairs are flat: pair `(s, a)` is at `s * actions + a`.

mod blueprint;
pub mod buckets;
mod chain;
mod criterion;
mod curvature;
pub mod dense;
mod dynamics;
pub mod end_components;
mod endings;
mod linear;
mod lookahead;
mod model;
pub mod paths;
mod payment;
mod planner;
mod policy;
mod process;
#[cfg(any(feature = "import", target_arch = "wasm32"))]
pub mod program;
mod rollback;
pub mod shortcut;
mod state_map;
mod stencil;
mod ties;
mod transitions;
mod units;
pub mod values;
pub mod vector;

pub use blueprint::{Blueprint, NoProperPolicy, StatedConstraint};
pub use chain::{Chain, Occupancy};
pub use criterion::Criterion;
pub use curvature::Curvature;
pub use dynamics::Dynamics;
pub use end_components::EndComponent;
#[cfg(any(target_arch = "wasm32", test))]
pub use endings::marks_ending;
pub use linear::Side;
pub use lookahead::Lookahead;
pub use model::{Cmdp, Constraint, Sense};
pub use payment::Payment;
pub use planner::{Choices, Plan, Planner};
pub use policy::Policy;
pub use process::{Outcome, Payout, Process, select};
pub use rollback::Rollback;
pub use ties::Ties;
pub use transitions::Transitions;
pub use units::Units;
pub use values::Values;
