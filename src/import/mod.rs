//! Turns any file that Tightrope knows into the text of a `tightrope/1` problem, which then goes
//! through the ordinary checker.

mod dialect;
mod document;
mod encoding;
mod literal;
mod map;
mod model;
mod options;
mod problem_file;

use std::io::Read;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::problem::limits::{MOST_BYTES, check_size};
use crate::problem::{Problem, json};
use dialect::Dialect;
use document::Document;
use literal::Literal;
pub use options::ImportOptions;

/// How a file was read, and the problem that it holds unless there is a question to settle first.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Imported {
    /// The checked problem as `tightrope/1` text, unless there is a question.
    pub problem: Option<String>,
    /// What must be settled through the `dialect` or `legend` option.
    pub question: Option<String>,
    /// The id of the reading taken, unless that is the question.
    pub dialect: Option<&'static str>,
    /// The readings that this file allows.
    pub dialects: Vec<Choice>,
    /// What each symbol of a map was taken for.
    pub legend: Vec<LegendEntry>,
    /// What a symbol may be taken for.
    pub roles: Vec<Choice>,
    /// Sentences on each default filled in, each repair made and anything skipped.
    pub notes: Vec<String>,
    #[serde(skip)]
    checked: Option<Problem>,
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
        let option = if self.dialect.is_some() { "legend" } else { "dialect" };
        self.checked.ok_or_else(|| Error::new(option, self.question.unwrap_or_default()))
    }

    fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }
}

/// Reads a problem file, a map, a spreadsheet, or a model from Gymnasium or pymdptoolbox.
///
/// ```
/// use tightrope_cmdp::{ImportOptions, Settings, import, solve};
///
/// let mut options = ImportOptions::default();
/// (options.gamma, options.tau) = (Some(0.99), Some(0.0));
/// let lake = import("SFFF\nFHFH\nFFFH\nHFFG".as_bytes(), &options)?;
/// assert_eq!(lake.dialect, Some("frozenlake"));
/// let solution = solve(&lake.into_problem()?, &Settings::default())?;
/// assert!((solution.reward - 0.542026).abs() < 1e-6);
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn import(file: impl Read, options: &ImportOptions) -> Result<Imported> {
    let mut bytes = Vec::new();
    let unreadable = |error| Error::new("file", format!("cannot be read: {error}."));
    file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    import_bytes(&bytes, options)
}

pub(crate) fn import_bytes(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    check_size(bytes.len())?;
    let mut report = Imported::default();
    let text = encoding::read(bytes, &mut report)?;
    let problem = match Literal::find(&text, &mut report) {
        Some(literal) => read_literal(&literal, options, &mut report)?,
        None => map::read_text(&text, options, &mut report)?.map(Document::into_text),
    };
    report.checked = problem.as_deref().map(Problem::from_json).transpose()?;
    Ok(Imported { problem, ..report })
}

fn read_literal(
    literal: &Literal,
    options: &ImportOptions,
    report: &mut Imported,
) -> Result<Option<String>> {
    let mut options = options.clone();
    options.title = literal.title.clone().or(options.title);
    json::read("problem", &literal.json, |node| {
        let dialect = match model::recognize(node)? {
            Some(dialect) => dialect,
            None if node.is_list() => {
                return Ok(map::read_list(node, &options, report)?.map(Document::into_text));
            }
            None => Dialect::Tightrope,
        };
        Dialect::settle(&[dialect], &[dialect], &options, report)?;
        if !options.legend.is_empty() {
            let reason = "is for maps, and this file is not one. Leave it out.";
            return Err(Error::new("legend", reason));
        }
        Ok(Some(match dialect {
            Dialect::Tightrope => problem_file::read(node, &options)?,
            _ => model::read(dialect, node, &options, report)?.into_text(),
        }))
    })
}
