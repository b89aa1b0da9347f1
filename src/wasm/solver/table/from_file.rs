//! From a problem file's table to rows.

use super::rows::{Entry, Row, State, Table, numbered_actions, numbered_states};
use crate::error::{Error, Result};
use crate::problem::json::{self, Node, Object};
use crate::problem::parameters::{self, Parameter};
use crate::problem::table::{Shape, Table as FileTable, Transition};
use crate::problem::{StatedProblem, read, read_table};

/// Each edit writes the whole table, and with more entries that would hold up the page.
const MOST_ENTRIES: usize = 100_000;

pub fn is_editable<E>(table: &FileTable<E>) -> bool {
    let rows = table.transitions.len().max(table.shape.pairs());
    rows.saturating_mul(2 + table.signal_names().len()) <= MOST_ENTRIES
}

/// Evaluates no formula, and checks only the table's shape.
pub fn read(text: &str) -> Result<StatedProblem<Table>> {
    json::read("problem", text, |node| read::problem(node, world))
}

fn world(file: &Object) -> Result<Table> {
    let entry = |node: Node| {
        if node.is_text() {
            node.text().map(Entry::Formula)
        } else {
            node.number().map(Entry::from)
        }
    };
    let table = file.required("table", "", |node| read_table::table(node, entry))?;
    if !is_editable(&table) || file.optional("grid", Ok)?.is_some() {
        return Err(Error::here("cannot be edited as a table."));
    }
    Ok(editable(table, file.or_default("parameters", parameters::read)?))
}

fn editable(table: FileTable<Entry>, parameters: Vec<Parameter>) -> Table {
    let Shape { states, actions } = table.shape;
    let mut rows = rows(&table, |_| true);
    rows.sort_by_key(|row| (row.state, row.action));
    let mut is_end = vec![false; states];
    for own in rows.chunk_by(|a, b| a.state == b.state) {
        is_end[own[0].state] =
            own.iter().map(|row| row.action).eq(0..actions) && own.iter().all(rests);
    }
    rows.retain(|row| !is_end[row.state]);

    let signals = table.signal_names().into_iter().map(str::to_owned).collect();
    let names = table.state_names.unwrap_or_else(|| numbered_states(states).collect());
    let state = |(index, (name, start))| {
        let position = table.positions.as_ref().map(|all: &Vec<[f64; 2]>| all[index]);
        State { name, start, position }
    };
    Table {
        states: names.into_iter().zip(table.start).enumerate().map(state).collect(),
        actions: table.action_names.unwrap_or_else(|| numbered_actions(actions).collect()),
        signals,
        parameters,
        rows,
    }
}

/// Whether it surely stays where it is, and pays nothing.
fn rests(row: &Row) -> bool {
    let is_free = row.entries[1..].iter().all(|amount| *amount == Entry::default());
    row.next == row.state && row.entries[0] == Entry::Number(1.0) && is_free
}

pub fn rows_of_state(table: &FileTable, state: usize) -> Vec<Row> {
    rows(table, |own| own == state)
}

fn rows<E>(table: &FileTable<E>, is_wanted: impl Fn(usize) -> bool) -> Vec<Row>
where
    E: Clone + Default + Into<Entry>,
{
    let actions = table.shape.actions;
    let signals = table.signal_names();
    let row = |(number, transition): (usize, &Transition<E>)| {
        let pair = transition.pair as usize;
        let usual = table.reward[pair].as_ref().filter(|_| is_wanted(pair / actions))?;
        let own = |amounts: Option<&Vec<Option<E>>>| amounts.and_then(|all| all[number].clone());
        let reward = own(table.on_transition.reward.as_ref()).unwrap_or_else(|| usual.clone());
        let signal = |&name: &&str| {
            let usual = || table.signals.get(name).map(|amounts| amounts[pair].clone());
            own(table.on_transition.signals.get(name)).or_else(usual).unwrap_or_default()
        };
        let entries = [transition.probability.clone(), reward].into_iter();
        Some(Row {
            state: pair / actions,
            action: pair % actions,
            next: transition.next as usize,
            entries: entries.chain(signals.iter().map(signal)).map(Into::into).collect(),
        })
    };
    table.transitions.iter().enumerate().filter_map(row).collect()
}
