//! Reads a problem file. It refuses what has the wrong type or shape, and leaves the rest to `check`.

use std::collections::BTreeMap;

use super::json::{self, Node, Object};
use super::limits::{
    MOST_CONSTRAINTS, MOST_STATES, MOST_WARNINGS, check_horizon, check_problem_size,
};
use super::parameters::{self, Scope};
use super::read_table::table;
use super::stated::{FORMAT, StatedProblem, World};
use crate::error::{Error, Result};
use crate::grid::{ACTIONS, Grid, Tile};
use crate::mdp::{Criterion, Sense, StatedConstraint};
use crate::words::quoted;

/// Reads one probability, amount or start weight of a table.
pub type ReadEntry<'a> = &'a dyn Fn(&Scope, Node) -> Result<f64>;

pub fn from_json(text: &str) -> Result<StatedProblem> {
    with_entries(text, &|scope, node| scope.number(node))
}

pub fn with_entries(text: &str, entry: ReadEntry) -> Result<StatedProblem> {
    check_problem_size(text)?;
    json::read("problem", text, |node| problem(node, |file| world(file, entry)))
}

pub fn problem(node: Node, world: impl FnOnce(&Object) -> Result<World>) -> Result<StatedProblem> {
    let file = node.any_object()?;
    // A newer format explains its unknown keys, so it is reported first.
    file.optional("format", format)?;
    let keys = [
        "format",
        "title",
        "gamma",
        "horizon",
        "tau",
        "parameters",
        "grid",
        "table",
        "constraints",
        "warnings",
    ];
    file.allow_only(&keys)?;
    file.required("format", &quoted(FORMAT), format)?;
    let gamma = file.required("gamma", "0.95", Node::number)?;
    let horizon = file.optional("horizon", |steps| check_horizon(steps.number()?))?;
    Ok(StatedProblem {
        title: file.optional("title", Node::text)?,
        criterion: Criterion::new(gamma, horizon),
        tau: file.required("tau", "0.02", Node::number)?,
        constraints: file.or_default("constraints", constraints)?,
        world: world(&file)?,
        warnings: file.or_default("warnings", |list| list.list(MOST_WARNINGS, Node::text))?,
    })
}

fn format(node: Node) -> Result<()> {
    match node.text()? {
        format if format == FORMAT => Ok(()),
        other => Err(Error::here(format!(
            "{} is not a format that this version reads. Use \"{FORMAT}\", or a newer Tightrope.",
            quoted(&other)
        ))),
    }
}

pub fn constraints(list: Node) -> Result<Vec<StatedConstraint>> {
    list.list(MOST_CONSTRAINTS, constraint)
}

fn constraint(node: Node) -> Result<StatedConstraint> {
    let constraint = node.object(&["signal", "at_most", "at_least"])?;
    let signal = constraint.required("signal", "\"risk\"", Node::text)?;
    let bound = |key| constraint.optional(key, Node::number);
    let (sense, threshold) = match (bound("at_most")?, bound("at_least")?) {
        (Some(most), None) => Ok((Sense::AtMost, most)),
        (None, Some(least)) => Ok((Sense::AtLeast, least)),
        (None, None) => Err("has no threshold. Add \"at_most\" or \"at_least\"."),
        _ => Err("has both \"at_most\" and \"at_least\". Make it two constraints."),
    }
    .map_err(Error::here)?;
    Ok(StatedConstraint { signal, sense, threshold })
}

fn world(file: &Object, entry: ReadEntry) -> Result<World> {
    let has = |key| file.optional(key, Ok).map(|found| found.is_some());
    let parameters = file.or_default("parameters", parameters::read)?;
    let scope = Scope::new(&parameters);
    let table = |node| table(node, &|own| entry(&scope, own));
    match (has("grid")?, has("table")?) {
        (true, false) if !parameters.is_empty() => Err(Error::new(
            "parameters",
            "are for a table, and a grid has no formulas. Remove them.",
        )),
        (true, false) => file.required("grid", "", grid).map(World::Grid),
        (false, true) => file.required("table", "", table).map(World::Table),
        (true, true) => Err(Error::here("has both \"grid\" and \"table\". Keep one.")),
        (false, false) => Err(Error::here("needs a \"grid\" or a \"table\". Add one.")),
    }
}

fn grid(node: Node) -> Result<Grid> {
    let grid = node.object(&["slip", "rows", "tiles"])?;
    let row = |row: Node| Ok(symbols(&row.text()?).collect());
    Ok(Grid {
        slip: grid.or_default("slip", Node::number)?,
        tiles: grid.required("tiles", r#"{ ".": { "reward": -0.02 } }"#, tiles)?,
        rows: grid.required("rows", r#"["S..", "..G"]"#, |rows| rows.list(MOST_STATES, row))?,
    })
}

/// Skips variation selectors, which only choose how the character before them looks, as in ⚠️.
fn symbols(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| !('\u{fe00}'..='\u{fe0f}').contains(c))
}

fn tiles(node: Node) -> Result<BTreeMap<char, Tile>> {
    let mut tiles = BTreeMap::new();
    node.named(|key, node| {
        let mut symbols = symbols(key);
        let (Some(symbol), None) = (symbols.next(), symbols.next()) else {
            return Err(Error::here("must be named by one character (one Unicode code point)."));
        };
        match tiles.insert(symbol, tile(node)?) {
            Some(_) => Err(Error::here("is defined twice. Keep one.")),
            None => Ok(()),
        }
    })?;
    Ok(tiles)
}

fn tile(node: Node) -> Result<Tile> {
    let keys =
        ["name", "wall", "terminal", "start", "reward", "signals", "on_entry", "slip", "wind"];
    let tile = node.object(&keys)?;
    let wind = |list: Node| {
        let chances = list.list_of(ACTIONS, "of up, right, down and left", Node::number)?;
        Ok(std::array::from_fn(|direction| chances[direction]))
    };
    Ok(Tile {
        name: tile.optional("name", Node::text)?,
        wall: tile.or_default("wall", Node::boolean)?,
        terminal: tile.or_default("terminal", Node::boolean)?,
        start: tile.or_default("start", Node::number)?,
        reward: tile.or_default("reward", Node::number)?,
        signals: tile.or_default("signals", |signals| signals.named(|_, node| node.number()))?,
        on_entry: tile.or_default("on_entry", Node::boolean)?,
        slip: tile.optional("slip", Node::number)?,
        wind: tile.optional("wind", wind)?,
    })
}
