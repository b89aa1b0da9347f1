//! The value of each entry, and every place that keeps the table from being a model.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::rows::{Entry, Table};
use crate::error::Result;
use crate::formula::check_name;
use crate::problem::limits::{check_number, check_probability, check_total, check_weight};
use crate::problem::parameters::Scope;
use crate::wasm::boundary::to_js;

/// A value is NaN where its entry has a flaw.
#[derive(Tsify, Serialize)]
struct Examined {
    /// For each row, a value for each of its entries.
    values: Vec<Vec<f64>>,
    start: Vec<f64>,
    flaws: Vec<Flaw>,
}

#[derive(Tsify, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Flaw {
    Entry {
        row: usize,
        column: usize,
        reason: String,
    },
    /// The probabilities of a pair do not add up to 1.
    Total {
        state: usize,
        action: usize,
        total: f64,
    },
    Start {
        state: usize,
        reason: String,
    },
    /// Every start weight is 0.
    NoStart,
}

#[wasm_bindgen(js_name = examineTable, unchecked_return_type = "Examined")]
pub fn examine_table(
    #[wasm_bindgen(unchecked_param_type = "Table")] table: JsValue,
) -> std::result::Result<JsValue, JsValue> {
    to_js(&examine(&serde_wasm_bindgen::from_value(table)?))
}

/// Throws if a formula could not use this name.
#[wasm_bindgen(js_name = checkParameterName)]
pub fn check_parameter_name(name: &str) -> std::result::Result<(), JsValue> {
    Ok(check_name(name)?)
}

fn examine(table: &Table) -> Examined {
    let scope = Scope::new(&table.parameters);
    let mut flaws = Vec::new();
    let mut value =
        |entry: &Entry, check: fn(f64) -> Result<f64>, flaw: &dyn Fn(String) -> Flaw| {
            let number = match entry {
                Entry::Number(number) => Ok(*number),
                Entry::Formula(text) => scope.evaluate(text),
            };
            number.and_then(check).unwrap_or_else(|error| {
                flaws.push(flaw(error.reason().to_owned()));
                f64::NAN
            })
        };
    let mut values = Vec::with_capacity(table.rows.len());
    for (row, own) in table.rows.iter().enumerate() {
        let entries = own.entries.iter().enumerate().map(|(column, entry)| {
            let check = if column == 0 { check_probability } else { check_number };
            value(entry, check, &|reason| Flaw::Entry { row, column, reason })
        });
        values.push(entries.collect::<Vec<_>>());
    }
    let weights = table.states.iter().enumerate().map(|(state, own)| {
        value(&own.start, check_weight, &|reason| Flaw::Start { state, reason })
    });
    let start: Vec<f64> = weights.collect();
    let (by_pair, actions) = (table.rows_by_pair(), table.actions.len());
    for pair in (0..start.len() * actions).filter(|&pair| !by_pair.get(pair).is_empty()) {
        let (state, action) = (pair / actions, pair % actions);
        let total = by_pair.get(pair).iter().map(|&row| values[row as usize][0]).sum();
        if check_total(total, state, action).is_err() {
            flaws.push(Flaw::Total { state, action, total });
        }
    }
    flaws.extend(start.iter().all(|&weight| weight == 0.0).then_some(Flaw::NoStart));
    Examined { values, start, flaws }
}
