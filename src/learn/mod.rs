//! Learning from samples. A learner holds a simulator and nothing else; the true model only scores
//! it, from outside.

mod counts;
mod learner;
mod list;
mod margin;
mod plug_in;
mod q_learning;
mod q_ledger;
mod q_table;
mod results;
mod sampled;
mod session;
mod settings;
mod stepper;
mod walker;
#[cfg(any(all(feature = "import", test), feature = "wasm-learn"))]
pub(crate) mod watch;

pub use learner::{Believed, Training};
pub use list::LearnMethod;
pub use results::{Checkpoint, LearnStatus, Learned};
pub use settings::LearnSettings;
#[cfg(any(all(feature = "import", not(target_arch = "wasm32")), feature = "wasm-learn"))]
pub(crate) use stepper::Learning;
pub use stepper::learn;
