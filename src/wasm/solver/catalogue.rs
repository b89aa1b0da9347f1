//! The methods and their settings, from which the page makes its controls.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::methods::setting::Setting;
use crate::methods::{Descriptor, Method, Rule, RuleMistake};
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

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct RuleCheck {
    /// It keeps the rule from running.
    mistake: Option<RuleMistake>,
    warnings: Vec<RuleMistake>,
}

#[wasm_bindgen(js_name = checkRule, unchecked_return_type = "RuleCheck")]
pub fn check_rule(text: &str) -> Result<JsValue, JsValue> {
    to_js(&match Rule::parse(text) {
        Ok(rule) => RuleCheck { mistake: None, warnings: rule.warnings() },
        Err(mistake) => RuleCheck { mistake: Some(mistake), warnings: Vec::new() },
    })
}

/// Throws for a method that does not exist.
#[wasm_bindgen(unchecked_return_type = "Fit")]
pub fn fit(
    #[wasm_bindgen(unchecked_param_type = "Selection")] selection: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&serde_wasm_bindgen::from_value::<Selection>(selection)?.fit()?)
}
