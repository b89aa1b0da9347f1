//! The module that solves and draws, which the page loads first.

mod chart;
mod document;
mod lab;
mod package;
mod question;
mod records;

use super::to_js;
use crate::{Error, Problem, Settings};

fn read(problem: &str, settings: &str) -> Result<(Problem, Settings), Error> {
    Ok((Problem::from_json(problem)?, Settings::from_json(settings)?))
}
