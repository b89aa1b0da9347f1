//! The option that makes one state of a table its start.

use crate::error::{Error, Result};
use crate::problem::World;
use crate::words::{counted, quoted, suggest};

/// Returns the new weights. `name` may also be the state's number, unless some names are numbers.
pub fn set<'a>(name: &str, world: &'a mut World) -> Result<&'a [f64]> {
    let fault = |reason: String| Error::new("start_state", reason);
    let World::Table(table) = world else {
        return Err(fault("is for tables. In a grid, mark the start's cell with S.".to_owned()));
    };
    let states = table.shape.states;
    let names = || table.state_names.iter().flatten().map(String::as_str);
    // A tuple may be typed with or without its spaces.
    let alike = || names().position(|own| own.replace(' ', "") == name.replace(' ', ""));
    let numbered = || {
        let is_free = names().all(|own| own.parse::<i64>().is_err());
        name.parse().ok().filter(|&state| state < states && is_free)
    };
    let state =
        names().position(|own| own == name).or_else(alike).or_else(numbered).ok_or_else(|| {
            let advice = match table.state_names {
                Some(_) => suggest(name, names()),
                None => format!("The table has {}, numbered from 0.", counted(states, "state")),
            };
            fault(format!("there is no state {}. {advice}", quoted(name)))
        })?;
    table.start = (0..states).map(|own| f64::from(own == state)).collect();
    Ok(&table.start)
}
