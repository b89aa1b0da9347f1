//! Solves finite constrained Markov decision processes by descent on the entropy-regularized dual.
//!
//! ```
//! use tightrope_cmdp::{Problem, Settings, Status, solve};
//!
//! // One state and two actions: the second pays 1, but may be used only 30% of the time.
//! let problem = Problem::from_json(
//!     r#"{ "format": "tightrope/1", "gamma": 0, "tau": 0.1,
//!          "table": { "states": 1, "actions": 2, "start": [1],
//!                     "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]],
//!                     "reward": [[0, 1]], "signals": { "risk": [[0, 1]] } },
//!          "constraints": [{ "signal": "risk", "at_most": 0.3 }] }"#,
//! )?;
//! let solution = solve(&problem, &Settings::default())?;
//! assert_eq!(solution.status, Status::Solved);
//! assert!((solution.policy.row(0)[1] - 0.3).abs() < 1e-8);
//! # Ok::<(), tightrope_cmdp::Error>(())
//! ```
#![warn(missing_docs)]
// Only the solver's module uses all that is compiled for WebAssembly.
#![cfg_attr(all(target_arch = "wasm32", not(feature = "wasm-solver")), allow(unused))]

#[cfg(all(feature = "import", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod error;
mod formula;
mod grid;
#[cfg(feature = "import")]
mod import;
mod judge;
mod learn;
mod mdp;
mod methods;
#[cfg(any(target_arch = "wasm32", test))]
mod plot;
mod problem;
#[cfg(feature = "python")]
mod python;
mod run;
mod simulator;
mod studies;
mod task;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

pub use error::Error;
#[cfg(feature = "import")]
pub use import::{Choice, Doubt, ImportOptions, Imported, LegendEntry, import};
pub use judge::{Conflict, Episode, Residuals};
pub use learn::{
    Believed, Checkpoint, LearnMethod, LearnSettings, LearnStatus, Learned, Training, learn,
};
pub use mdp::Policy;
pub use methods::{Average, Method};
pub use problem::{Problem, TableBuilder};
pub use run::{
    Evaluation, Iterate, Progress, Settings, Solution, Solver, Standard, Status, evaluate, solve,
};
pub use studies::{
    Achievable, BestResponse, Constants, Guarantee, Payoff, Theory, achievable, best_response,
    theory,
};
