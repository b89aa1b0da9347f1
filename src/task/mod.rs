//! Work that its caller drives in bounded pieces, and can replay.

#[cfg(any(target_arch = "wasm32", test))]
mod replay;
mod resumable;
mod stepper;

#[cfg(any(target_arch = "wasm32", test))]
pub use replay::{Replay, Replayable};
#[cfg(any(target_arch = "wasm32", feature = "python"))]
pub use resumable::Task;
pub use resumable::{apart, finish, pause};
pub use stepper::{Iterative, Step, Stepper};
