//! JSON and Python: values, and the assignments that hold them. Nothing is evaluated.

pub mod list;
pub mod python;
pub mod script;
pub mod unrun;
