use std::collections::BTreeMap;

use super::dialect::Dialect;
use crate::error::{Error, Result};
use crate::mdp::{Sense, StatedConstraint};
use crate::problem::json::{self, Node};
use crate::problem::limits::MOST_CONSTRAINTS;

/// How to read a file, and what to change in it. Start from `ImportOptions::default()`.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object), serde(default))]
#[non_exhaustive]
pub struct ImportOptions {
    /// The id of the reading to take. By default it is recognized.
    pub dialect: Option<String>,
    /// The id of a role for each symbol that the dialect does not know, or gets wrong.
    pub legend: BTreeMap<String, String>,
    /// For the topic of each doubt, the id of an answer.
    pub answers: BTreeMap<String, String>,
    /// In place of the file's discount, or the default.
    pub gamma: Option<f64>,
    /// Stop after this many steps.
    pub horizon: Option<u32>,
    /// In place of the file's temperature, or the default.
    pub tau: Option<f64>,
    /// In place of a grid's chance of going sideways.
    pub slip: Option<f64>,
    /// The name or the number of the state in which a table starts.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | number | undefined"))]
    pub start_state: Option<String>,
    /// In place of the values that a problem file gives its parameters.
    pub parameters: BTreeMap<String, f64>,
    /// Used only if the file has no title.
    pub title: Option<String>,
    /// Signals and their upper bounds. Each replaces the file's, or comes after its constraints.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub at_most: Vec<(String, f64)>,
    /// The same for lower bounds, which come last.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub at_least: Vec<(String, f64)>,
}

impl ImportOptions {
    /// Reads options from a JSON object with the same keys as the fields. All are optional.
    /// `legend`, `answers`, `parameters`, `at_most` and `at_least` are objects.
    pub fn from_json(text: &str) -> Result<Self> {
        json::read("options", text, read)
    }

    /// Whether the user has said that the file is a map.
    pub(super) fn insists_on_map(&self) -> bool {
        let is_of_map = |id: &String| !id.eq_ignore_ascii_case(Dialect::Transitions.choice().id);
        !self.legend.is_empty() || self.dialect.as_ref().is_some_and(is_of_map)
    }

    /// Each bound replaces the file's constraint of that signal and sense, or comes last.
    pub(super) fn constrain(
        &self,
        mut all: Vec<StatedConstraint>,
    ) -> Result<Vec<StatedConstraint>> {
        for (sense, bounds) in [(Sense::AtMost, &self.at_most), (Sense::AtLeast, &self.at_least)] {
            if bounds.len() > MOST_CONSTRAINTS {
                let reason = format!("has over {MOST_CONSTRAINTS} signals. Remove some.");
                return Err(Error::new(sense.key(), reason));
            }
            for (signal, threshold) in bounds.iter().cloned() {
                match all.iter_mut().find(|own| own.signal == signal && own.sense == sense) {
                    Some(own) => own.threshold = threshold,
                    None => all.push(StatedConstraint { signal, sense, threshold }),
                }
            }
        }
        Ok(all)
    }
}

fn read(node: Node) -> Result<ImportOptions> {
    let keys = [
        "dialect",
        "legend",
        "answers",
        "gamma",
        "horizon",
        "tau",
        "slip",
        "start_state",
        "parameters",
        "title",
        "at_most",
        "at_least",
    ];
    let options = node.object(&keys)?;
    let texts = |key| options.or_default(key, |all| all.named(|_, value| value.text()));
    Ok(ImportOptions {
        dialect: options.optional("dialect", Node::text)?,
        legend: texts("legend")?,
        answers: texts("answers")?,
        gamma: options.optional("gamma", Node::number)?,
        horizon: options.optional("horizon", Node::whole)?,
        tau: options.optional("tau", Node::number)?,
        slip: options.optional("slip", Node::number)?,
        start_state: options.optional("start_state", |state| {
            state.whole().map(|number| number.to_string()).or_else(|_| state.text())
        })?,
        parameters: options.or_default("parameters", |all| all.named(|_, value| value.number()))?,
        title: options.optional("title", Node::text)?,
        at_most: options.or_default("at_most", read_bounds)?,
        at_least: options.or_default("at_least", read_bounds)?,
    })
}

/// In the order given, which is that of the result's totals.
fn read_bounds(node: Node) -> Result<Vec<(String, f64)>> {
    let thresholds = node.named(|_, threshold| threshold.number())?;
    let signals = node.fields()?.into_iter().map(|(signal, _)| signal);
    Ok(signals.map(|signal| (signal.clone(), thresholds[&signal])).collect())
}
