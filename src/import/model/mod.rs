//! Other libraries' finite MDPs, which become tables.

mod arrays;
pub mod cassandra;
mod columns;
mod fields;
mod gymnasium;
pub mod links;
mod list;
mod names;
mod nested;
mod object;
mod order;
mod pairs;
mod rows;
mod table;
mod tensor;
pub mod transitions;

pub use fields::{Key, Tensors};
pub use gymnasium::is_bare;
pub use object::{Origin, read, recognizes};
pub use tensor::Tensor;
