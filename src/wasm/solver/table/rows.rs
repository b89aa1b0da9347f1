use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::problem::parameters::Parameter;
use crate::problem::write::{ToJson, text_json};

#[derive(Tsify, Serialize, Deserialize)]
pub struct Table {
    /// One with no rows is an end state.
    pub states: Vec<State>,
    /// Their names. An action is available in the states that have a row for it.
    pub actions: Vec<String>,
    pub signals: Vec<String>,
    pub parameters: Vec<Parameter>,
    pub rows: Vec<Row>,
}

#[derive(Tsify, Serialize, Deserialize)]
pub struct State {
    pub name: String,
    pub start: Entry,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub position: Option<[f64; 2]>,
}

#[derive(Tsify, Serialize, Deserialize)]
pub struct Row {
    pub state: usize,
    pub action: usize,
    pub next: usize,
    /// The probability, the reward, and then each signal.
    pub entries: Vec<Entry>,
}

#[derive(Clone, PartialEq, Tsify, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Entry {
    Number(f64),
    Formula(String),
}

impl Default for Entry {
    fn default() -> Self {
        Self::Number(0.0)
    }
}

impl From<f64> for Entry {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl ToJson for Entry {
    fn json(&self) -> String {
        match self {
            Self::Number(number) => number.json(),
            Self::Formula(text) => text_json(text),
        }
    }
}

/// The names of a file that gives none.
pub fn numbered_states(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|state| state.to_string())
}

pub fn numbered_actions(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|action| format!("action {action}"))
}
