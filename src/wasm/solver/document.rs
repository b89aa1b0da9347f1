//! A problem file as the page edits it.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::Problem;
use crate::grid::Grid;
use crate::mdp::{Constraint, Sense};
use crate::problem::{Source, json};

#[derive(Serialize, Tsify)]
struct Draft {
    title: String,
    gamma: f64,
    tau: f64,
    constraints: Vec<Limit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    grid: Option<Grid>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Table>,
}

#[derive(Serialize, Tsify)]
struct Limit {
    signal: String,
    #[tsify(type = "\"at_most\" | \"at_least\"")]
    sense: &'static str,
    threshold: f64,
}

/// The page does not edit a table, so it holds it as the text that it came in.
#[derive(Serialize, Tsify)]
struct Table {
    json: String,
    states: usize,
    actions: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    action_names: Option<Vec<String>>,
    signals: Vec<String>,
}

#[wasm_bindgen(js_name = readDraft, unchecked_return_type = "Draft")]
pub fn read_draft(text: &str) -> Result<JsValue, JsValue> {
    let problem = Problem::from_json(text)?;
    let (title, model) = (problem.title().unwrap_or_default().to_owned(), problem.model);
    let limit = |constraint: &Constraint| Limit {
        signal: constraint.name.clone(),
        sense: if constraint.sense == Sense::AtMost { "at_most" } else { "at_least" },
        threshold: constraint.threshold,
    };
    let (grid, table) = match problem.source {
        Source::Grid(grid) => (Some(grid), None),
        Source::Table { signals } => {
            let json = json::read("problem", text, |file| {
                file.any_object()?.required("table", "", |table| Ok(table.source().to_owned()))
            })?;
            let (states, actions, action_names) =
                (model.states, model.actions, problem.action_names);
            (None, Some(Table { json, states, actions, action_names, signals }))
        }
    };
    let constraints = model.constraints.iter().map(limit).collect();
    super::to_js(&Draft { title, gamma: model.gamma, tau: model.tau, constraints, grid, table })
}
