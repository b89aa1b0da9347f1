use plotters::prelude::SVGBackend;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::plot::{Chart, draw};

/// Draws on a canvas that the caller has sized and cleared.
#[wasm_bindgen(js_name = drawChart, unchecked_return_type = "Frame")]
pub fn draw_chart(
    canvas: HtmlCanvasElement,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<JsValue, JsValue> {
    let chart: Chart = serde_wasm_bindgen::from_value(chart)?;
    let backend = CanvasBackend::with_canvas_object(canvas);
    let frame = backend.and_then(|backend| draw(backend, &chart).ok());
    super::to_js(&frame.ok_or_else(|| JsError::new("The canvas cannot be drawn on."))?)
}

/// The same chart as an `<svg>` element, `density` times as large.
#[wasm_bindgen(js_name = chartSvg)]
pub fn chart_svg(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<String, JsValue> {
    let chart: Chart = serde_wasm_bindgen::from_value(chart)?;
    let [width, height] = [chart.width, chart.height].map(|length| (length * chart.density) as u32);
    let mut svg = String::new();
    draw(SVGBackend::with_string(&mut svg, (width, height)), &chart)
        .map_err(|_| JsError::new("The chart cannot be drawn."))?;
    Ok(svg)
}
