//! The methods and their settings, from which the page makes its controls.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::methods::setting::Setting;
use crate::methods::{Descriptor, Method};
use crate::run::fit::Selection;
use crate::wasm::boundary::to_js;

#[derive(Serialize, Tsify)]
struct Catalogue {
    methods: Vec<&'static Descriptor>,
    settings: Vec<&'static Setting>,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue, JsValue> {
    let methods = Method::ALL.iter().map(|method| method.descriptor()).collect();
    to_js(&Catalogue { methods, settings: Method::settings() })
}

/// Throws for a method that does not exist.
#[wasm_bindgen(unchecked_return_type = "Fit")]
pub fn fit(
    #[wasm_bindgen(unchecked_param_type = "Selection")] selection: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&serde_wasm_bindgen::from_value::<Selection>(selection)?.fit()?)
}
