//! Other libraries' finite MDPs, which become tables.

mod arrays;
pub mod cassandra;
pub mod columns;
mod fields;
mod gymnasium;
mod keyed;
pub mod links;
mod list;
pub mod listlike;
mod names;
mod nested;
mod object;
mod order;
mod pairs;
mod payments;
mod rows;
mod table;
mod tensor;
pub mod transitions;

pub use fields::{Key, Tensors};
pub use gymnasium::is_bare;
pub use keyed::{is_keyed, key_items};
pub use object::{Origin, are_parts, read, recognizes};
pub use tensor::Tensor;
