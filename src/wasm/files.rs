//! The module that is loaded only when a file is opened or something is exported.

use plotters::prelude::SVGBackend;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::import::{ImportOptions, import_bytes, is_workbook, policy_json, raw_cells};
use crate::mdp::Cmdp;
use crate::plot::{Chart, draw};
use crate::problem::{Problem, limits, lp_file};

/// About 100 MB of text, which a browser can write in a few seconds.
const MOST_LP_TERMS: usize = 3_000_000;

/// Throws for a file that is too large to be worth reading.
#[wasm_bindgen(js_name = checkSize)]
pub fn check_size(bytes: f64) -> Result<(), JsValue> {
    Ok(limits::check_size(bytes as usize)?)
}

/// Whether the file must first go through the module that unpacks workbooks.
#[wasm_bindgen(js_name = isWorkbook)]
pub fn needs_unpacking(bytes: &[u8]) -> bool {
    is_workbook(bytes)
}

/// `options` is the JSON text of an `ImportOptions`.
#[wasm_bindgen(js_name = importFile, unchecked_return_type = "Imported")]
pub fn import_file(bytes: &[u8], options: &str) -> Result<JsValue, JsValue> {
    to_js(&import_bytes(bytes, &ImportOptions::from_json(options)?)?.with_text()?)
}

/// Cuts delimited text at `separator`, or else at the one that it seems to have.
#[wasm_bindgen(js_name = cutCells, unchecked_return_type = "RawCells")]
pub fn cut_cells(bytes: &[u8], separator: Option<String>) -> Result<JsValue, JsValue> {
    to_js(&raw_cells::cut(bytes, separator.and_then(|mark| mark.bytes().next()))?)
}

/// What the importers take each header of a list of transitions for, or an empty text.
#[wasm_bindgen(js_name = standardNames)]
pub fn standard_names(header: Vec<String>) -> Vec<String> {
    raw_cells::standard_names(&header)
}

/// A policy's sheet or JSON file as JSON text.
#[wasm_bindgen(js_name = readPolicy)]
pub fn read_policy(bytes: &[u8]) -> Result<String, JsValue> {
    Ok(policy_json(bytes)?)
}

/// The LP file of a problem file.
#[wasm_bindgen(js_name = writeLp)]
pub fn write_lp(problem: &str) -> Result<Vec<u8>, JsValue> {
    let problem = Problem::from_json(problem)?;
    let Cmdp { dynamics, constraints, .. } = &*problem.model;
    let transitions = &dynamics.transitions;
    let terms = transitions.next.len() + transitions.pairs() * (2 + constraints.len());
    if terms > MOST_LP_TERMS / dynamics.criterion.stages() {
        let reason = "This linear program is too large for the page to write. Export the problem as \
                      JSON, and run: tightrope convert FILE --to lp";
        return Err(JsError::new(reason).into());
    }
    let mut file = Vec::new();
    lp_file::write(&problem, &mut file).map_err(JsError::from)?;
    Ok(file)
}

/// The chart as an `<svg>` element, `density` times its size.
#[wasm_bindgen(js_name = chartSvg)]
pub fn chart_svg(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<String, JsValue> {
    let chart: Chart = serde_wasm_bindgen::from_value(chart)?;
    let [width, height] = [chart.width, chart.height].map(|length| (length * chart.density) as u32);
    let mut svg = String::new();
    draw(SVGBackend::with_string(&mut svg, (width, height)), chart)
        .map_err(|_| JsError::new("The chart cannot be drawn."))?;
    Ok(svg)
}
