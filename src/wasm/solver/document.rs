//! A problem file as the page edits it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::grid::{Grid, Layout};
use crate::mdp::{Criterion, StatedConstraint};
use crate::problem::json::{self, Node};
use crate::problem::{self, Problem, StatedProblem, write};
use crate::wasm::boundary::to_js;

#[derive(Tsify, Serialize, Deserialize)]
pub struct Draft {
    title: String,
    criterion: Criterion,
    tau: f64,
    constraints: Vec<StatedConstraint>,
    /// It can be large, so it does not come back with the rest. Each kind has its own way to be written.
    #[serde(skip_deserializing)]
    world: Option<World>,
}

/// tsify leaves out a field that only goes one way.
#[wasm_bindgen(typescript_custom_section)]
const WORLD: &str = "export interface Draft { world: World }";

/// Each kind has a folder in `www/worlds`.
#[derive(Tsify, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum World {
    Grid(Grid),
    Table(Table),
}

/// The page does not change a table, so it holds the text that the file has.
#[derive(Tsify, Serialize)]
pub struct Table {
    json: String,
    states: usize,
    actions: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    action_names: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    state_names: Option<Vec<String>>,
    /// The pairs that are not available.
    unavailable: Vec<usize>,
    signals: Vec<String>,
}

#[wasm_bindgen(js_name = readDraft, unchecked_return_type = "Draft")]
pub fn read_draft(text: &str) -> Result<JsValue, JsValue> {
    let stated = Problem::from_json(text)?.stated;
    let world = match &stated.world {
        problem::World::Grid(grid) => World::Grid(grid.clone()),
        problem::World::Table(table) => World::Table(Table {
            json: json::read("problem", text, table_text)?,
            states: table.shape.states,
            actions: table.shape.actions,
            action_names: table.action_names.clone(),
            state_names: table.state_names.clone(),
            unavailable: (0..table.reward.len()).filter(|&p| table.reward[p].is_none()).collect(),
            signals: stated.world.signals().into_iter().map(str::to_owned).collect(),
        }),
    };
    to_js(&Draft {
        title: stated.title.clone().unwrap_or_default(),
        criterion: stated.criterion,
        tau: stated.tau.abs(),
        constraints: stated.constraints.clone(),
        world: Some(world),
    })
}

fn table_text(file: Node) -> crate::error::Result<String> {
    file.any_object()?.required("table", "", |table| Ok(table.source().to_owned()))
}

fn without_world(draft: JsValue) -> Result<StatedProblem<()>, JsValue> {
    let Draft { title, criterion, tau, constraints, .. } = serde_wasm_bindgen::from_value(draft)?;
    let title = Some(title).filter(|title| !title.is_empty());
    Ok(StatedProblem { title, criterion, tau, constraints, warnings: Vec::new(), world: () })
}

/// The problem file of a draft whose world is `grid`.
#[wasm_bindgen(js_name = writeWithGrid)]
pub fn write_with_grid(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Grid")] grid: JsValue,
) -> Result<String, JsValue> {
    let world = problem::World::Grid(serde_wasm_bindgen::from_value(grid)?);
    Ok(write::problem(&without_world(draft)?.with_world(world), &["constraints"])?)
}

/// The problem file in two parts, between which a table's `json` goes.
#[wasm_bindgen(js_name = writeAroundTable, unchecked_return_type = "[string, string]")]
pub fn write_around_table(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&write::around_table(&without_world(draft)?))
}

/// Each cell's state, row by row, or −1 for a wall.
#[wasm_bindgen(js_name = statesOfCells)]
pub fn states_of_cells(
    #[wasm_bindgen(unchecked_param_type = "Grid")] grid: JsValue,
) -> Result<Vec<i32>, JsValue> {
    let grid: Grid = serde_wasm_bindgen::from_value(grid)?;
    let layout = Layout::new(&grid);
    Ok(layout.states_of_cells().map(|state| state.map_or(-1, |state| state as i32)).collect())
}
