//! The `tightrope` command. It is here for the binary alone, and is no part of the API.

mod arguments;
mod commands;
mod failure;
mod flags;
mod input;
mod link;
mod link_settings;
mod progress;
mod report;

pub use commands::run;
