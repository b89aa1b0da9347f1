//! A `tightrope/1` file, with the user's options applied.

use super::options::ImportOptions;
use crate::error::{Error, Result};
use crate::problem::json::Node;
use crate::problem::read::{self, Overrides};
use crate::problem::{StatedProblem, World};

pub fn read(node: Node, options: &ImportOptions) -> Result<StatedProblem> {
    let ImportOptions { gamma, horizon, tau, .. } = *options;
    let overrides = Overrides { gamma, horizon: horizon.map(f64::from), tau };
    let mut stated = read::problem(node, overrides, read::world)?;
    if options.title.is_some() && stated.title.as_ref().is_none_or(String::is_empty) {
        stated.title.clone_from(&options.title);
    }
    match (&mut stated.world, options.slip) {
        (_, None) => {}
        (World::Grid(grid), Some(slip)) => grid.slip = slip,
        (World::Table(_), Some(_)) => return Err(no_grid()),
    }
    Ok(stated)
}

pub fn no_grid() -> Error {
    Error::new("slip", "is for grids, and this problem has none. Leave it out.")
}
