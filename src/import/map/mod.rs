//! Maps, which become grids. A layout cuts the file into cells, whatever it was saved as. The
//! dialect then gives each symbol a role, and says what the roles pay.

pub mod aima;
mod ascii;
mod cells;
mod census;
mod convert;
mod frozenlake;
mod grid;
mod headings;
mod labels;
mod legend;
pub mod minigrid;
pub mod movingai;
mod numbers;
pub mod plain;
mod prizes;
mod rules;
pub mod sheet;
mod spacing;
mod terminals;

pub use cells::{Cells, MOST_RAW_CELLS, check_count};
pub use convert::{convert, offer};
