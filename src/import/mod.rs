//! Turns any file that Tightrope knows into a stated problem, which is then checked and compiled
//! like any other.
//!
//! `text`, `literal` and `archive` split a file into lines, cells or values. Each format in `map`
//! and `model` says how well it fits, and records in an `Account` what it did with each part. If
//! several formats fit equally well, or a part is left unread, the user is asked.

mod account;
mod address;
mod archive;
mod declared;
mod defaults;
mod dialect;
mod foreign;
mod from_archive;
mod from_cells;
mod from_lines;
mod from_values;
mod hints;
mod literal;
mod map;
mod model;
mod options;
mod policy;
mod problem_file;
#[cfg(all(target_arch = "wasm32", feature = "wasm-files"))]
pub(crate) mod raw_cells;
mod read;
mod report;
mod role;
mod source;
mod start_state;
mod statement;
mod text;
mod topic;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use address::Fragment;
#[cfg(all(target_arch = "wasm32", feature = "wasm-workbook"))]
pub(crate) use archive::workbook::unpack_workbook;
#[cfg(all(target_arch = "wasm32", feature = "wasm-files"))]
pub(crate) use archive::zip::is_workbook;
pub use options::ImportOptions;
#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-files"))]
pub(crate) use policy::policy_json;
pub use read::import;
#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-files"))]
pub(crate) use read::import_bytes;
pub use report::{Choice, Doubt, Imported, LegendEntry};
#[cfg(feature = "python")]
pub(crate) use source::Source;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use text::encoding::{read as decode_text, take_bytes};
