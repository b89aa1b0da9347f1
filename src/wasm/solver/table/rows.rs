use serde::{Deserialize, Deserializer, Serialize, de};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use crate::mdp::buckets::Buckets;
use crate::problem::parameters::Parameter;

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

#[derive(Clone, Tsify, Serialize, Deserialize)]
pub struct Row {
    pub state: usize,
    pub action: usize,
    pub next: usize,
    /// The probability, the reward, and then each signal.
    pub entries: Vec<Entry>,
}

#[derive(Clone, PartialEq, Tsify, Serialize)]
#[serde(untagged)]
pub enum Entry {
    Number(f64),
    Formula(String),
}

/// A derived one tries each variant in turn, and each miss makes a JavaScript error, which is slow.
impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value: JsValue = serde_wasm_bindgen::preserve::deserialize(deserializer)?;
        let entry =
            value.as_f64().map(Self::Number).or_else(|| value.as_string().map(Self::Formula));
        entry.ok_or_else(|| de::Error::custom("an entry must be a number or a formula"))
    }
}

pub const ZERO: Entry = Entry::Number(0.0);
pub const ONE: Entry = Entry::Number(1.0);

impl Table {
    /// The numbers of each pair's rows.
    pub fn rows_by_pair(&self) -> Buckets {
        let actions = self.actions.len();
        let pairs = self.rows.iter().map(|row| (row.state * actions + row.action) as u32);
        Buckets::new(self.states.len() * actions, pairs.zip(0..))
    }
}

/// A problem file's reader and writer hold only numbers. To pass through them as it was typed, each
/// entry is kept here, and its place in this list stands in for it.
pub struct Entries(Vec<Entry>);

impl Entries {
    /// Place 0 holds a zero, since that is what the reader fills in for a missing amount.
    pub fn new() -> Self {
        Self(vec![ZERO])
    }

    pub fn keep(&mut self, entry: Entry) -> f64 {
        self.0.push(entry);
        (self.0.len() - 1) as f64
    }

    pub fn at(&self, place: f64) -> &Entry {
        &self.0[place as usize]
    }
}

/// The names of a file that gives none.
pub fn numbered_states(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|state| state.to_string())
}

pub fn numbered_actions(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|action| format!("action {action}"))
}
