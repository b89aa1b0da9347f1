//! The settings that a file declares beside its map or model.

use std::collections::BTreeMap;

use super::role::Role;
use crate::error::{Error, Result};
use crate::words::exactly;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Gamma,
    Tau,
    Slip,
    Horizon,
}

impl Setting {
    pub fn id(self) -> &'static str {
        ["gamma", "tau", "slip", "horizon"][self as usize]
    }
}

/// A comment may be an old setting that was switched off, and a call may be one of several, so a
/// statement overrides both.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Priority {
    Comment,
    Argument,
    Statement,
}

#[derive(Default)]
pub struct Declared {
    /// For each setting, the first value of the highest priority, and another if there is one.
    values: [Option<(Priority, f64, Option<f64>)>; 4],
    pub legend: BTreeMap<String, Role>,
    /// Lists of terminal cells that no map has used yet.
    pub terminals: Vec<Places>,
    /// Whether a map has used them.
    pub has_terminals: bool,
}

pub struct Places {
    /// The line that lists them.
    pub cited: String,
    /// Each has two coordinates, in an order that is not yet known.
    pub places: Vec<[usize; 2]>,
}

impl Declared {
    /// Whether a value of this priority would be the first to have it, and would be used.
    pub fn is_below(&self, setting: Setting, priority: Priority) -> bool {
        self.values[setting as usize].is_none_or(|(earlier, ..)| earlier < priority)
    }

    pub fn set(&mut self, setting: Setting, value: f64, priority: Priority) {
        match &mut self.values[setting as usize] {
            Some((earlier, ..)) if *earlier > priority => {}
            Some((earlier, first, other)) if *earlier == priority => {
                *other = other.or((value != *first).then_some(value));
            }
            slot => *slot = Some((priority, value, None)),
        }
    }

    /// The user's `option`, or else what the file states.
    pub fn get(&self, setting: Setting, option: Option<f64>) -> Result<Option<f64>> {
        match (option, self.values[setting as usize]) {
            (None, Some((_, first, Some(other)))) => {
                let [first, other] = [first, other].map(exactly);
                let id = setting.id();
                let reason =
                    format!("is given as both {first} and {other}. Keep one, or use --{id}.");
                Err(Error::new(id, reason))
            }
            (_, declared) => Ok(option.or(declared.map(|(_, value, _)| value))),
        }
    }
}
