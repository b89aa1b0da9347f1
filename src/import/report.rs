//! What an import tells its caller.

use serde::Serialize;

use super::source::Source;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::problem::limits::MOST_BYTES;

/// How a file was read, and the problem that it holds unless there is a question to settle first.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Imported {
    /// The checked problem as `tightrope/1` text, unless there is a question.
    pub problem: Option<String>,
    /// What must be settled through the `answers`, `dialect` or `legend` option.
    pub question: Option<String>,
    /// The id of the reading taken, unless a question came first.
    pub dialect: Option<&'static str>,
    /// The readings that this file allows.
    pub dialects: Vec<Choice>,
    /// Whatever else could be read in more than one way, in the order in which it came up.
    pub doubts: Vec<Doubt>,
    /// What each symbol of a map was taken for.
    pub legend: Vec<LegendEntry>,
    /// What a symbol may be taken for.
    pub roles: Vec<Choice>,
    /// Sentences on each default filled in, each repair made and anything skipped.
    pub notes: Vec<String>,
    /// Sentences on other plausible dialects and roles, and on figures that were not applied. The
    /// problem carries these, and any presumed answers, into the warnings of its results.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(super) checked: Option<Problem>,
    #[serde(skip)]
    pub(crate) source: Source,
}

/// A dialect or a role.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// Its name in the options.
    pub id: &'static str,
    /// Its name for people.
    pub name: &'static str,
}

/// A point at which a file can be read in more than one way.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Doubt {
    /// Its key in the `answers` option.
    pub topic: &'static str,
    /// What is in doubt.
    pub question: String,
    /// The id of each answer, and its words for people.
    pub answers: Vec<(String, String)>,
    /// The id of the answer that was given or presumed, unless the user must give one.
    pub taken: Option<String>,
}

/// One line of a map's legend.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct LegendEntry {
    /// A character, or the text of a spreadsheet's cell. An empty cell is a space.
    pub symbol: String,
    /// How many cells have it.
    pub count: usize,
    /// The id of its role, unless the user must choose one.
    pub role: Option<&'static str>,
}

impl Imported {
    /// The problem, or the open question as an error whose field is the option that settles it.
    pub fn into_problem(self) -> Result<Problem> {
        let option = match (self.open_doubt(), self.dialect) {
            (Some(_), _) => "answers",
            (None, None) => "dialect",
            (None, Some(_)) => "legend",
        };
        self.checked.ok_or_else(|| Error::new(option, self.question.unwrap_or_default()))
    }

    /// Fills in `problem`, unless there is a question.
    pub(crate) fn with_text(mut self) -> Result<Self> {
        let source = std::mem::take(&mut self.source);
        self.problem =
            self.checked.as_ref().map(|own| source.into_text(&own.stated)).transpose()?;
        if self.problem.as_ref().is_some_and(|text| text.len() > MOST_BYTES) {
            self.note(
                "As a problem file this is too large to be opened again, so keep the original.",
            );
        }
        Ok(self)
    }

    pub(crate) fn open_doubt(&self) -> Option<&Doubt> {
        self.doubts.iter().find(|doubt| doubt.taken.is_none())
    }

    pub(super) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }
}
