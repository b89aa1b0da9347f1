//! From bytes to lines and cells, and the lines around a map or a list that are no part of it.

pub mod delimited;
pub mod encoding;
pub mod lines;
pub mod margin;
pub mod number;
pub mod parts;
pub mod ruled;
pub mod settings;
pub mod size;
pub mod symbol;
pub mod table;
pub mod thousands;
