//! A problem file as the page edits it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::grid::{Grid, Layout};
use crate::mdp::{Criterion, StatedConstraint};
use crate::problem::{Problem, StatedProblem, World, write};
use crate::wasm::boundary::to_js;

#[derive(Tsify, Serialize, Deserialize)]
pub struct Draft {
    title: String,
    gamma: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    horizon: Option<usize>,
    tau: f64,
    constraints: Vec<StatedConstraint>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    grid: Option<Grid>,
    #[serde(default, skip_deserializing, skip_serializing_if = "Option::is_none")]
    table: Option<Table>,
}

/// The page does not change a table, so it holds it as text.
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

/// tsify leaves out a field that only goes one way. `Limit` is the page's name for a constraint.
#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str =
    "export interface Draft { table?: Table }\nexport type Limit = StatedConstraint;";

#[wasm_bindgen(js_name = readDraft, unchecked_return_type = "Draft")]
pub fn read_draft(text: &str) -> Result<JsValue, JsValue> {
    let stated = Problem::from_json(text)?.stated;
    let mut draft = Draft {
        title: stated.title.clone().unwrap_or_default(),
        gamma: stated.criterion.gamma(),
        horizon: stated.criterion.horizon(),
        tau: stated.tau.abs(),
        constraints: stated.constraints.clone(),
        grid: None,
        table: None,
    };
    match &stated.world {
        World::Grid(grid) => draft.grid = Some(grid.clone()),
        World::Table(table) => {
            draft.table = Some(Table {
                json: write::table(table)?,
                states: table.shape.states,
                actions: table.shape.actions,
                action_names: table.action_names.clone(),
                state_names: table.state_names.clone(),
                unavailable: (0..table.reward.len())
                    .filter(|&p| table.reward[p].is_none())
                    .collect(),
                signals: stated.world.signals().into_iter().map(str::to_owned).collect(),
            });
        }
    }
    to_js(&draft)
}

/// The file's text in two parts, between which a table's `json` goes. A table can be large, and so
/// does not pass through here.
#[wasm_bindgen(js_name = writeDraft, unchecked_return_type = "[string, string]")]
pub fn write_draft(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
) -> Result<JsValue, JsValue> {
    let draft: Draft = serde_wasm_bindgen::from_value(draft)?;
    let stated = StatedProblem {
        title: Some(draft.title).filter(|title| !title.is_empty()),
        criterion: Criterion::new(draft.gamma, draft.horizon),
        tau: draft.tau,
        constraints: draft.constraints,
        warnings: Vec::new(),
        world: (),
    };
    to_js(&match draft.grid {
        Some(grid) => [write::problem(&stated.with_world(World::Grid(grid)))?, String::new()],
        None => write::around_table(&stated),
    })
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
