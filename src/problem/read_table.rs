//! Reads the `table` of a problem file.

use super::json::{Node, Object};
use super::limits::{MOST_PAIRS, MOST_STATES};
use super::table::{OnTransition, Shape, Table, Transition};
use crate::error::{Error, Result};
use crate::words::counted;

/// Reads one probability, amount or start weight.
pub type ReadEntry<'a> = &'a dyn Fn(Node) -> Result<f64>;

pub fn table(node: Node, entry: ReadEntry) -> Result<Table> {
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
        "positions",
    ])?;
    let states = table.required("states", "3", |node| count(node, MOST_STATES, ""))?;
    let with_states = format!(" with {}", counted(states, "state"));
    let actions =
        table.required("actions", "2", |n| count(n, MOST_PAIRS / states, &with_states))?;
    let shape = Shape { states, actions };
    let [state_names, action_names] = names(&table, shape)?;
    let start = table.required("start", "[1, 0, 0]", |n| n.list_of(states, "state", entry))?;
    let reward = table.required("reward", "[[0, 1], …]", |node| {
        by_pair(node, shape, |_, amount| amount.or_null(entry))
    })?;
    let transitions = table.required("transitions", "[[0, 1, 2, 0.5], …]", |rows| {
        rows.list(usize::MAX, |row| transition(row, shape, entry))
    })?;
    let signal = |_: &str, node| signal(node, shape, |pair| reward[pair].is_some(), entry);
    Ok(Table {
        signals: table.or_default("signals", |all| all.named(signal))?,
        on_transition: table
            .or_default("on_transition", |n| on_transition(n, transitions.len(), entry))?,
        positions: table.optional("positions", |all| all.list_of(states, "state", position))?,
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
pub fn signal(
    node: Node,
    shape: Shape,
    is_available: impl Fn(usize) -> bool,
    entry: ReadEntry,
) -> Result<Vec<f64>> {
    let amount = |pair, node: Node| if is_available(pair) { entry(node) } else { Ok(0.0) };
    by_pair(node, shape, amount)
}

fn transition(
    node: Node,
    Shape { states, actions }: Shape,
    entry: ReadEntry,
) -> Result<Transition> {
    let mut row = Transition { pair: 0, next: 0, probability: 0.0 };
    node.each_of(4, "of state, action, next state and probability", |place, item| {
        match place {
            0 => row.pair = item.index(states, "state")? * actions as u32,
            1 => row.pair += item.index(actions, "action")?,
            2 => row.next = item.index(states, "state")?,
            _ => row.probability = entry(item)?,
        }
        Ok(())
    })?;
    Ok(row)
}

fn on_transition(node: Node, rows: usize, entry: ReadEntry) -> Result<OnTransition> {
    let paid = node.object(&["reward", "signals"])?;
    let amounts = |list: Node| list.list_of(rows, "row of \"transitions\"", |n| n.or_null(entry));
    Ok(OnTransition {
        reward: paid.optional("reward", amounts)?,
        signals: paid.or_default("signals", |all| all.named(|_, list| amounts(list)))?,
    })
}

fn position(node: Node) -> Result<[f64; 2]> {
    node.list_of(2, "of x and y", Node::number).map(|place| [place[0], place[1]])
}
