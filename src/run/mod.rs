//! Drives any method to an ending that the judge has checked, and puts that into words.

mod attempt;
mod ending;
mod evaluate;
pub(crate) mod fields;
mod figures;
#[cfg(any(target_arch = "wasm32", feature = "import", test))]
pub(crate) mod fit;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod history;
mod job;
pub(crate) mod message;
mod presolve;
mod recovery;
mod remedy;
mod report;
mod results;
pub(crate) mod scoring;
mod settings;
mod solver;
mod turn;
mod warnings;
mod watchdog;

#[cfg(any(target_arch = "wasm32", feature = "python"))]
pub(crate) use evaluate::evaluation;
pub use evaluate::{Evaluation, evaluate};
pub(crate) use job::Job;
#[cfg(target_arch = "wasm32")]
pub(crate) use remedy::Remedy;
#[cfg(target_arch = "wasm32")]
pub(crate) use results::Wording;
pub use results::{Iterate, Solution, Standard, Status};
pub use settings::Settings;
pub(crate) use solver::complete;
pub use solver::{Progress, Solver, solve};
#[cfg(target_arch = "wasm32")]
pub(crate) use turn::Run;
