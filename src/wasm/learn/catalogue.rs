//! The learners and their settings, from which the page makes its controls.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::learn::LearnMethod;
use crate::methods::setting::Setting;
use crate::wasm::boundary::to_js;

#[derive(Serialize, Tsify)]
struct LearnerDescriptor {
    name: LearnMethod,
    title: &'static str,
    /// It moves through the world, where the others draw from any pair that they like.
    walks: bool,
    #[tsify(type = "(Omit<Setting, 'name' | 'excludes'> & { name: keyof LearnSettings })[]")]
    settings: Vec<&'static Setting>,
}

#[wasm_bindgen(unchecked_return_type = "LearnerDescriptor[]")]
pub fn learners() -> Result<JsValue, JsValue> {
    let describe = |&name: &LearnMethod| LearnerDescriptor {
        name,
        title: name.title(),
        walks: name.walks(),
        settings: name.own_and_common_settings().collect(),
    };
    to_js(&LearnMethod::ALL.iter().map(describe).collect::<Vec<_>>())
}
