//! serde-wasm-bindgen would copy a `Vec<f64>` one element at a time.

use js_sys::Float64Array;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_wasm_bindgen::preserve;

use crate::plot::Numbers;

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        preserve::serialize(&Float64Array::from(self.0.as_slice()), serializer)
    }
}

impl<'de> Deserialize<'de> for Numbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        preserve::deserialize::<D, Float64Array>(deserializer).map(|array| Self(array.to_vec()))
    }
}
