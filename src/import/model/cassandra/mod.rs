//! Tony Cassandra's format, for a model with no observations.

mod entries;
mod tables;

pub use entries::recognizes;
pub use tables::read;
