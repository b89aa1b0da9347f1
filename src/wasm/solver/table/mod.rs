//! A table as the page edits it: one row for each outcome, with its entries as they were typed.
//! It need not be a valid model yet.

mod examine;
mod from_file;
mod rows;
mod to_file;

pub use from_file::{is_editable, parameters_in, read, rows_of_state};
pub use rows::{Row, Table, numbered_actions, numbered_states};
