//! The methods, one a file. Each owns its state, and can only propose a policy: the judge decides.

mod algorithm;
mod bisection;
mod comparison;
mod crossover;
mod custom;
mod descent;
mod descriptor;
pub mod dual;
mod exact;
mod frank_wolfe;
mod list;
mod newton;
mod point;
mod policy_iteration;
pub mod setting;
mod setup;
mod step_rule;
pub mod theorem;
mod update_rule;
mod value_iteration;

pub use algorithm::{Average, Context, Current, Move, Stop, Update};
pub use crossover::NoVertex;
pub use descriptor::{Descriptor, Family, Temperature};
pub use list::{Method, State};
pub use point::Point;
pub use setup::Setup;
pub use update_rule::{Rule, RuleMistake};
