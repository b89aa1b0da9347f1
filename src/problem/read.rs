//! Reads a problem file. It refuses what has the wrong type or shape, and leaves the rest to `check`.

use std::collections::BTreeMap;

use super::json::{self, Node, Object};
use super::limits::{
    MOST_CONSTRAINTS, MOST_PAIRS, MOST_STATES, MOST_WARNINGS, check_horizon, check_problem_size,
};
use super::stated::{FORMAT, StatedProblem, World};
use super::table::{OnTransition, Shape, Table, Transition};
use crate::error::{Error, Result};
use crate::grid::{ACTIONS, Grid, Tile};
use crate::mdp::{Criterion, Sense, StatedConstraint};
use crate::words::{counted, quoted};

pub fn from_json(text: &str) -> Result<StatedProblem> {
    check_problem_size(text)?;
    json::read("problem", text, |node| problem(node, world))
}

pub fn problem(node: Node, world: impl FnOnce(&Object) -> Result<World>) -> Result<StatedProblem> {
    let file = node.any_object()?;
    // A newer format explains its unknown keys, so it is reported first.
    file.optional("format", format)?;
    let keys =
        ["format", "title", "gamma", "horizon", "tau", "grid", "table", "constraints", "warnings"];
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

fn world(file: &Object) -> Result<World> {
    let has = |key| file.optional(key, Ok).map(|found| found.is_some());
    match (has("grid")?, has("table")?) {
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

fn table(node: Node) -> Result<Table> {
    let table = node.object(&[
        "states",
        "actions",
        "state_names",
        "action_names",
        "start",
        "transitions",
        "reward",
        "signals",
        "on_transition",
    ])?;
    let states = table.required("states", "3", |node| count(node, MOST_STATES, ""))?;
    let with_states = format!(" with {}", counted(states, "state"));
    let actions =
        table.required("actions", "2", |n| count(n, MOST_PAIRS / states, &with_states))?;
    let shape = Shape { states, actions };
    let [state_names, action_names] = names(&table, shape)?;
    let start =
        table.required("start", "[1, 0, 0]", |n| n.list_of(states, "state", Node::number))?;
    let reward = table.required("reward", "[[0, 1], …]", |node| {
        by_pair(node, shape, |_, amount| amount.number_or_null())
    })?;
    let transitions = table.required("transitions", "[[0, 1, 2, 0.5], …]", |rows| {
        rows.list(usize::MAX, |row| transition(row, shape))
    })?;
    let signal = |_: &str, node| signal(node, shape, |pair| reward[pair].is_some());
    Ok(Table {
        signals: table.or_default("signals", |all| all.named(signal))?,
        on_transition: table
            .or_default("on_transition", |n| on_transition(n, transitions.len()))?,
        shape,
        state_names,
        action_names,
        start,
        transitions,
        reward,
    })
}

fn count(node: Node, most: usize, condition: &str) -> Result<usize> {
    if node.number()? > most as f64 {
        return Err(Error::here(format!("is over the limit of {most}{condition}. Use fewer.")));
    }
    match node.whole()? {
        0 => Err(Error::here("must be at least 1.")),
        count => Ok(count as usize),
    }
}

/// The `state_names` and the `action_names`.
pub fn names(table: &Object, shape: Shape) -> Result<[Option<Vec<String>>; 2]> {
    let read = |key, count, noun| table.optional(key, |list| list.list_of(count, noun, Node::text));
    Ok([
        read("state_names", shape.states, "state")?,
        read("action_names", shape.actions, "action")?,
    ])
}

/// Flattens a list by state and action. `read` is told each entry's pair.
fn by_pair<T>(node: Node, shape: Shape, read: impl Fn(usize, Node) -> Result<T>) -> Result<Vec<T>> {
    let mut entries = Vec::with_capacity(shape.pairs());
    node.each_of(shape.states, "state", |_, row| {
        row.each_of(shape.actions, "action", |_, item| {
            read(entries.len(), item).map(|entry| entries.push(entry))
        })
    })?;
    Ok(entries)
}

/// By pair. It is 0, whatever is written, where the action is not available.
pub fn signal(node: Node, shape: Shape, is_available: impl Fn(usize) -> bool) -> Result<Vec<f64>> {
    by_pair(node, shape, |pair, amount| if is_available(pair) { amount.number() } else { Ok(0.0) })
}

fn transition(node: Node, Shape { states, actions }: Shape) -> Result<Transition> {
    let mut row = Transition { pair: 0, next: 0, probability: 0.0 };
    node.each_of(4, "of state, action, next state and probability", |place, item| {
        match place {
            0 => row.pair = item.index(states, "state")? * actions as u32,
            1 => row.pair += item.index(actions, "action")?,
            2 => row.next = item.index(states, "state")?,
            _ => row.probability = item.number()?,
        }
        Ok(())
    })?;
    Ok(row)
}

fn on_transition(node: Node, rows: usize) -> Result<OnTransition> {
    let paid = node.object(&["reward", "signals"])?;
    let amounts = |list: Node| list.list_of(rows, "row of \"transitions\"", Node::number_or_null);
    Ok(OnTransition {
        reward: paid.optional("reward", amounts)?,
        signals: paid.or_default("signals", |all| all.named(|_, list| amounts(list)))?,
    })
}
