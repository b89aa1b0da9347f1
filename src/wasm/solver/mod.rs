//! The module that solves and draws, which the page loads first.

mod catalogue;
mod chart;
mod document;
mod package;
mod program;
mod question;
mod recording;
mod records;
mod table;
