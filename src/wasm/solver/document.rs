//! A problem file as the page edits it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::table::{self, Table, numbered_actions, numbered_states};
use crate::grid::{Grid, Layout};
use crate::mdp::{Criterion, StatedConstraint};
use crate::problem::json::{self, Node};
use crate::problem::parameters::Parameter;
use crate::problem::table::Shape;
use crate::problem::{self, Problem, StatedProblem, check, write};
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
    LargeTable(LargeTable),
}

/// It is too large to edit, so the page holds the text that the file has.
#[derive(Tsify, Serialize)]
pub struct LargeTable {
    json: String,
    states: Vec<String>,
    actions: Vec<String>,
    /// The pairs that are not available.
    unavailable: Vec<usize>,
    signals: Vec<String>,
    parameters: Vec<Parameter>,
}

/// A table that can be edited is read even if it is not yet a model, so that unfinished work opens again.
#[wasm_bindgen(js_name = readDraft, unchecked_return_type = "Draft")]
pub fn read_draft(text: &str) -> Result<JsValue, JsValue> {
    let draft = match Problem::from_json(text) {
        Ok(Problem { stated, .. }) => match &stated.world {
            problem::World::Grid(grid) => draft_of(&stated, World::Grid(grid.clone())),
            problem::World::Table(own) if table::is_editable(own) => editable(table::read(text)?)?,
            problem::World::Table(own) => draft_of(&stated, large_table(text, own)?),
        },
        Err(refusal) => editable(table::read(text).map_err(|_| refusal)?)?,
    };
    to_js(&draft)
}

fn draft_of(stated: &StatedProblem, world: World) -> Draft {
    Draft {
        title: stated.title.clone().unwrap_or_default(),
        criterion: stated.criterion,
        tau: stated.tau.abs(),
        constraints: stated.constraints.clone(),
        world: Some(world),
    }
}

fn editable((stated, table): (StatedProblem, Table)) -> crate::error::Result<Draft> {
    check::settings(&stated)?;
    check::constraints(&stated)?;
    Ok(draft_of(&stated, World::Table(table)))
}

fn table_text(file: Node) -> crate::error::Result<String> {
    file.any_object()?.required("table", "", |table| Ok(table.source().to_owned()))
}

fn large_table(text: &str, table: &problem::table::Table) -> crate::error::Result<World> {
    let Shape { states, actions } = table.shape;
    Ok(World::LargeTable(LargeTable {
        json: json::read("problem", text, table_text)?,
        states: table.state_names.clone().unwrap_or_else(|| numbered_states(states).collect()),
        actions: table.action_names.clone().unwrap_or_else(|| numbered_actions(actions).collect()),
        unavailable: (0..table.reward.len()).filter(|&p| table.reward[p].is_none()).collect(),
        signals: table.signal_names().into_iter().map(str::to_owned).collect(),
        parameters: table::parameters_in(text)?,
    }))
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

/// The problem file in two parts, between which the text of a table goes.
#[wasm_bindgen(js_name = writeAroundTable, unchecked_return_type = "[string, string]")]
pub fn write_around_table(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Parameter[]")] parameters: JsValue,
) -> Result<JsValue, JsValue> {
    let parameters: Vec<Parameter> = serde_wasm_bindgen::from_value(parameters)?;
    to_js(&write::around_table(&without_world(draft)?, &parameters))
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
