//! The occupancy-measure linear program, in CPLEX LP format.

mod names;
mod write;

pub use write::write;
