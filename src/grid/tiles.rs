use std::collections::BTreeMap;

use serde::Serialize;

pub const ACTION_NAMES: [&str; 4] = ["up", "right", "down", "left"];
pub const ACTIONS: usize = ACTION_NAMES.len();

/// Rows of equal length, in which every character is a key of `tiles`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify, serde::Deserialize),
    tsify(hashmap_as_object)
)]
pub struct Grid {
    pub slip: f64,
    pub rows: Vec<String>,
    pub tiles: BTreeMap<char, Tile>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify, serde::Deserialize),
    tsify(hashmap_as_object)
)]
pub struct Tile {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub wall: bool,
    pub terminal: bool,
    pub start: f64,
    pub reward: f64,
    pub signals: BTreeMap<String, f64>,
    /// The reward and signals are paid by the step that ends here, not the one that starts here.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub on_entry: bool,
    /// In place of the grid's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slip: Option<f64>,
    /// For each direction, the chance of being blown that way instead of making the move.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wind: Option<[f64; ACTIONS]>,
}
