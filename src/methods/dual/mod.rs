//! What the methods on the smooth dual share.

mod backtracking;
mod coordinates;
pub mod line_search;
mod npg;
mod oracle;
mod progress;
mod projection;
mod quadratic;

pub use backtracking::Backtracking;
pub use coordinates::settle_each_multiplier;
#[cfg(any(target_arch = "wasm32", test))]
pub use npg::Log;
pub use oracle::{Effort, Oracle};
pub use progress::Progress;
pub use projection::Projection;
pub use quadratic::bounded_step;
