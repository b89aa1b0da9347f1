//! From rows to a problem file's table.

use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;

use super::rows::{Entries, Entry, ONE, Row, Table, ZERO, numbered_actions, numbered_states};
use crate::problem::table::{OnTransition, Shape, Table as FileTable, Transition};
use crate::problem::write::{self, number_json, text_json};

/// The text that goes between the two parts of `writeAroundTable`.
#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(
    #[wasm_bindgen(unchecked_param_type = "Table")] table: JsValue,
) -> Result<String, JsValue> {
    let mut entries = Entries::new();
    let file = file_table(serde_wasm_bindgen::from_value(table)?, &mut entries);
    let json = |place| match entries.at(place) {
        Entry::Number(number) => number_json(*number),
        Entry::Formula(text) => text_json(text),
    };
    Ok(write::table(&file, &json)?)
}

fn file_table(mut table: Table, entries: &mut Entries) -> FileTable {
    let shape = Shape { states: table.states.len(), actions: table.actions.len() };
    add_rows_of_ends(&mut table);
    let by_pair = table.rows_by_pair();
    let rows: Vec<&Row> = by_pair.items.iter().map(|&row| &table.rows[row as usize]).collect();

    let (reward, own_rewards) = column(&rows, shape, 1, entries);
    let mut on_transition = OnTransition { reward: own_rewards, ..OnTransition::default() };
    let mut signals = BTreeMap::new();
    for (name, index) in table.signals.iter().zip(2..) {
        let (usual, own) = column(&rows, shape, index, entries);
        signals.insert(name.clone(), usual.into_iter().map(Option::unwrap_or_default).collect());
        on_transition.signals.extend(own.map(|amounts| (name.clone(), amounts)));
    }
    let transition = |row: &&Row| Transition {
        pair: (row.state * shape.actions + row.action) as u32,
        next: row.next as u32,
        probability: entries.keep(row.entries[0].clone()),
    };
    let names: Vec<String> = table.states.iter().map(|state| state.name.clone()).collect();
    FileTable {
        shape,
        transitions: rows.iter().map(transition).collect(),
        state_names: unless_numbered(names, numbered_states(shape.states)),
        action_names: unless_numbered(table.actions, numbered_actions(shape.actions)),
        positions: table.states.iter().map(|state| state.position).collect(),
        start: table.states.into_iter().map(|state| entries.keep(state.start)).collect(),
        reward,
        signals,
        on_transition,
    }
}

fn unless_numbered(
    names: Vec<String>,
    numbered: impl Iterator<Item = String>,
) -> Option<Vec<String>> {
    (!numbered.eq(names.iter().map(String::as_str))).then_some(names)
}

/// In a file, every action of an end state leads back to it and pays nothing.
fn add_rows_of_ends(table: &mut Table) {
    let mut is_end = vec![true; table.states.len()];
    table.rows.iter().for_each(|row| is_end[row.state] = false);
    let mut entries = vec![ZERO; 2 + table.signals.len()];
    entries[0] = ONE;
    for state in (0..is_end.len()).filter(|&state| is_end[state]) {
        let rest = |action| Row { state, action, next: state, entries: entries.clone() };
        table.rows.extend((0..table.actions.len()).map(rest));
    }
}

type Amounts = Vec<Option<f64>>;

/// One column's amounts by pair, and by row if the outcomes of some pair differ in it.
fn column(
    rows: &[&Row],
    shape: Shape,
    index: usize,
    entries: &mut Entries,
) -> (Amounts, Option<Amounts>) {
    let (mut by_pair, mut by_row) = (vec![None; shape.pairs()], Vec::with_capacity(rows.len()));
    for outcomes in rows.chunk_by(|a, b| (a.state, a.action) == (b.state, b.action)) {
        let amounts = outcomes.iter().map(|row| &row.entries[index]);
        let first = &outcomes[0].entries[index];
        let differs = amounts.clone().any(|amount| amount != first);
        // A program that does not know `on_transition` can still solve a file that has the means.
        let mean = differs.then(|| mean(outcomes, index)).flatten();
        let usual = mean.map_or_else(|| first.clone(), Entry::Number);
        by_row
            .extend(amounts.map(|amount| (*amount != usual).then(|| entries.keep(amount.clone()))));
        by_pair[outcomes[0].state * shape.actions + outcomes[0].action] = Some(entries.keep(usual));
    }
    (by_pair, by_row.iter().any(Option::is_some).then_some(by_row))
}

/// None where a formula, or probabilities that are all zero, leave it open.
fn mean(outcomes: &[&Row], index: usize) -> Option<f64> {
    let (mut total, mut weight) = (0.0, 0.0);
    for Row { entries, .. } in outcomes {
        let (Entry::Number(probability), Entry::Number(amount)) = (&entries[0], &entries[index])
        else {
            return None;
        };
        total += probability.max(0.0) * amount;
        weight += probability.max(0.0);
    }
    (weight > 0.0).then(|| total / weight)
}
