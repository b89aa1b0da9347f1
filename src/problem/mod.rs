//! A problem as its author stated it, and the model that is compiled from it.
//!
//! Every source produces a `StatedProblem`: a problem file (`read`), numbers (`builder` and
//! `arrays`), or an importer. `Problem::compile` checks it and builds its model, and `write` turns
//! it into a problem file. `lp_file` writes the model as a linear program.

#[cfg(feature = "python")]
pub(crate) mod arrays;
mod builder;
pub(crate) mod check;
mod compile;
pub(crate) mod json;
mod labels;
pub(crate) mod limits;
#[cfg(feature = "import")]
pub(crate) mod lp_file;
pub(crate) mod parameters;
pub(crate) mod policy;
#[cfg(feature = "python")]
pub(crate) mod policy_array;
pub(crate) mod read;
pub(crate) mod read_table;
mod stated;
pub(crate) mod table;
#[cfg(any(feature = "import", target_arch = "wasm32"))]
pub(crate) mod write;

pub use builder::TableBuilder;
pub use compile::Problem;
pub(crate) use labels::Labels;
pub(crate) use stated::{StatedProblem, World};
