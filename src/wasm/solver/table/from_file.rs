//! From a problem file's table to rows.

use std::cell::RefCell;

use super::rows::{
    Entries, Entry, ONE, Row, State, Table, ZERO, numbered_actions, numbered_states,
};
use crate::error::{Error, Result};
use crate::problem::json::{self, Node};
use crate::problem::parameters::{self, Parameter};
use crate::problem::table::{Shape, Table as FileTable, Transition};
use crate::problem::{StatedProblem, World, read};

/// Each edit writes the whole table, and with more entries that would hold up the page.
const MOST_ENTRIES: usize = 100_000;

pub fn is_editable(table: &FileTable) -> bool {
    let rows = table.transitions.len().max(table.shape.pairs());
    rows.saturating_mul(2 + table.signal_names().len()) <= MOST_ENTRIES
}

/// Evaluates no formula, and checks only the table's shape. Of the problem's own world, only the
/// names mean anything.
pub fn read(text: &str) -> Result<(StatedProblem, Table)> {
    let entries = RefCell::new(Entries::new());
    let stated = read::with_entries(text, &|_, node: Node| {
        let entry = if node.is_text() {
            Entry::Formula(node.text()?)
        } else {
            Entry::Number(node.number()?)
        };
        Ok(entries.borrow_mut().keep(entry))
    })?;
    let table = match &stated.world {
        World::Table(table) if is_editable(table) => {
            editable(table, &entries.into_inner(), parameters_in(text)?)
        }
        _ => return Err(Error::here("cannot be edited as a table.")),
    };
    Ok((stated, table))
}

pub fn parameters_in(text: &str) -> Result<Vec<Parameter>> {
    json::read("problem", text, |file| {
        file.any_object()?.or_default("parameters", parameters::read)
    })
}

fn editable(file: &FileTable, entries: &Entries, parameters: Vec<Parameter>) -> Table {
    let Shape { states, actions } = file.shape;
    let entry = |place| entries.at(place).clone();
    let names = file.state_names.clone().unwrap_or_else(|| numbered_states(states).collect());
    let state = |(index, name)| {
        let position = file.positions.as_ref().map(|all: &Vec<[f64; 2]>| all[index]);
        State { name, start: entry(file.start[index]), position }
    };
    let mut table = Table {
        states: names.into_iter().enumerate().map(state).collect(),
        actions: file.action_names.clone().unwrap_or_else(|| numbered_actions(actions).collect()),
        signals: file.signal_names().into_iter().map(str::to_owned).collect(),
        parameters,
        rows: rows(file, None, &entry),
    };
    let by_pair = table.rows_by_pair();
    let pair_rests = |pair| matches!(by_pair.get(pair), &[row] if rests(&table.rows[row as usize]));
    let is_end: Vec<bool> =
        (0..states).map(|state| (state * actions..(state + 1) * actions).all(pair_rests)).collect();
    let in_order = by_pair.items.iter().map(|&row| &table.rows[row as usize]);
    table.rows = in_order.filter(|row| !is_end[row.state]).cloned().collect();
    table
}

/// Whether it surely stays where it is, and pays nothing.
fn rests(row: &Row) -> bool {
    let is_free = row.entries[1..].iter().all(|amount| *amount == ZERO);
    row.next == row.state && row.entries[0] == ONE && is_free
}

pub fn rows_of_state(table: &FileTable, state: usize) -> Vec<Row> {
    rows(table, Some(state), &Entry::Number)
}

/// Of one state, or of all.
fn rows(table: &FileTable, state: Option<usize>, entry: &dyn Fn(f64) -> Entry) -> Vec<Row> {
    let actions = table.shape.actions;
    let signals = table.signal_names();
    let row = |(number, transition): (usize, &Transition)| {
        let pair = transition.pair as usize;
        let usual = table.reward[pair].filter(|_| state.is_none_or(|own| own == pair / actions))?;
        let own = |amounts: Option<&Vec<Option<f64>>>| amounts.and_then(|all| all[number]);
        let reward = own(table.on_transition.reward.as_ref()).unwrap_or(usual);
        let signal = |&name: &&str| {
            let usual = table.signals.get(name).map_or(0.0, |amounts| amounts[pair]);
            own(table.on_transition.signals.get(name)).unwrap_or(usual)
        };
        let numbers =
            [transition.probability, reward].into_iter().chain(signals.iter().map(signal));
        Some(Row {
            state: pair / actions,
            action: pair % actions,
            next: transition.next as usize,
            entries: numbers.map(entry).collect(),
        })
    };
    table.transitions.iter().enumerate().filter_map(row).collect()
}
