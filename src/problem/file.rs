//! The top of a problem file.

use std::fmt;
use std::sync::Arc;

use super::assemble::{Terms, assemble};
use super::json::{self, Node, Object};
use super::labels::Labels;
use super::limits::{
    LARGEST_GAMMA, LEAST_TAU, MOST_CONSTRAINTS, MOST_HORIZON, MOST_WARNINGS, check_problem_size,
};
use super::world::World;
use super::{grid, table};
use crate::error::{Error, Result};
use crate::mdp::Limit;
use crate::mdp::{Cmdp, Criterion, Sense};
use crate::words::{counted, exactly, quoted};

pub const FORMAT: &str = "tightrope/1";

/// A checked problem in the `tightrope/1` format.
#[derive(Clone)]
pub struct Problem {
    title: Option<String>,
    pub(crate) model: Arc<Cmdp>,
    pub(crate) labels: Arc<Labels>,
    pub(crate) warnings: Vec<String>,
}

impl Problem {
    /// Reads a problem from its JSON text.
    pub fn from_json(text: &str) -> Result<Self> {
        check_problem_size(text)?;
        json::read("problem", text, |node| read_problem(node, read_world))
    }

    /// The problem's title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Problem");
        fields.field("title", &self.title);
        fields.field("states", &self.model.dynamics.states);
        fields.field("actions", &self.model.actions).finish_non_exhaustive()
    }
}

/// `world_of` is given the file, and the signals that its constraints use.
pub(super) fn read_problem(
    node: Node,
    world_of: impl FnOnce(&Object, &[&str]) -> Result<World>,
) -> Result<Problem> {
    let file = node.any_object()?;
    // A newer format explains its unknown keys, so it is reported first.
    file.optional("format", check_format)?;
    let keys =
        ["format", "title", "gamma", "horizon", "tau", "grid", "table", "constraints", "warnings"];
    file.allow_only(&keys)?;
    file.required("format", &quoted(FORMAT), check_format)?;
    let title = file.optional("title", Node::text)?;
    let gamma = file.required("gamma", "0.95", read_gamma)?;
    let horizon = file.optional("horizon", read_horizon)?;
    let tau = file.required("tau", "0.02", read_tau)?;
    let limits = file.optional("constraints", |list| list.list(MOST_CONSTRAINTS, read_limit))?;
    let limits = limits.unwrap_or_default();
    let wanted: Vec<_> = limits.iter().map(|limit| limit.signal.as_str()).collect();
    let mut world = world_of(&file, &wanted)?;
    let labels = Arc::clone(&world.labels);
    let warnings = file.optional("warnings", |list| list.list(MOST_WARNINGS, Node::text))?;
    let mut warnings = warnings.unwrap_or_default();
    warnings.append(&mut world.warnings);
    let criterion = Criterion::new(gamma, horizon);
    let model = Arc::new(assemble(world, Terms { criterion, tau, limits })?);
    Ok(Problem { title, model, labels, warnings })
}

pub(super) fn read_world(file: &Object, wanted: &[&str]) -> Result<World> {
    let has = |key| file.optional(key, |_| Ok(())).map(|found| found.is_some());
    match (has("grid")?, has("table")?) {
        (true, false) => file.required("grid", "", |node| grid::read(node, wanted)),
        (false, true) => file.required("table", "", |node| table::read(node, wanted)),
        (true, true) => Err(Error::here("has both \"grid\" and \"table\". Keep one.")),
        (false, false) => Err(Error::here("needs a \"grid\" or a \"table\". Add one.")),
    }
}

fn check_format(node: Node) -> Result<()> {
    match node.text()? {
        format if format == FORMAT => Ok(()),
        other => Err(Error::here(format!(
            "{} is not a format that this version reads. Use \"{FORMAT}\", or a newer Tightrope.",
            quoted(&other)
        ))),
    }
}

fn read_gamma(node: Node) -> Result<f64> {
    let gamma = node.number()?;
    let advice = match gamma {
        0.0..=LARGEST_GAMMA | 1.0 => return Ok(gamma),
        ..0.0 => "is negative. Use a discount from 0 to 1, such as 0.95",
        ..1.0 => "is too near 1 to compute with. Use 0.999999999 or less, or 1 for a whole episode",
        _ => "is above 1. Use a discount such as 0.99, or 1 for a whole episode",
    };
    Err(Error::here(format!("{} {advice}.", exactly(gamma))))
}

fn read_horizon(node: Node) -> Result<usize> {
    if node.number()? > MOST_HORIZON as f64 {
        let limit = counted(MOST_HORIZON, "step");
        return Err(Error::here(format!("is over the limit of {limit}. Use fewer, or none.")));
    }
    match node.whole() {
        Ok(steps @ 1..) => Ok(steps as usize),
        _ => Err(Error::here("must be a whole number of steps, at least 1.")),
    }
}

fn read_tau(node: Node) -> Result<f64> {
    let tau = node.number()?;
    if tau == 0.0 || tau >= LEAST_TAU {
        return Ok(tau.abs());
    }
    let fault = if tau < 0.0 { "is negative" } else { "is too small to divide by" };
    let advice = "Use 0 for no entropy bonus, or a temperature such as 0.02";
    Err(Error::here(format!("{} {fault}. {advice}.", exactly(tau))))
}

fn read_limit(node: Node) -> Result<Limit> {
    let limit = node.object(&["signal", "at_most", "at_least"])?;
    let signal = limit.required("signal", "\"risk\"", Node::text)?;
    let bound = |key| limit.optional(key, Node::number);
    let (sense, threshold) = match (bound("at_most")?, bound("at_least")?) {
        (Some(most), None) => (Sense::AtMost, most),
        (None, Some(least)) => (Sense::AtLeast, least),
        (None, None) => {
            return Err(Error::here("has no threshold. Add \"at_most\" or \"at_least\"."));
        }
        _ => {
            return Err(Error::here(
                "has both \"at_most\" and \"at_least\". Make it two constraints.",
            ));
        }
    };
    Ok(Limit { signal, sense, threshold })
}
