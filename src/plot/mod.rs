//! Line charts and contour plots on any plotters backend. Titles and legends are the caller's business.

mod axis;
mod condense;
mod draw;
mod spec;
mod thin;

pub use draw::draw;
pub use spec::{Chart, Numbers};

#[cfg(test)]
mod tests;
