//! The problem file: reading it, checking it and turning it into a model.

mod grid;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod options;
pub(crate) mod table;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::grid::Grid;
use crate::mdp::{Cmdp, Constraint, Sense, Transitions};
use crate::words::{exactly, quoted, suggest};
use json::Node;
use limits::{LARGEST_GAMMA, LEAST_TAU, MOST_CONSTRAINTS, check_size};

pub(crate) const FORMAT: &str = "tightrope/1";

/// A checked problem in the `tightrope/1` format.
#[derive(Clone, Debug)]
pub struct Problem {
    title: Option<String>,
    pub(crate) model: Arc<Cmdp>,
    pub(crate) action_names: Option<Vec<String>>,
    pub(crate) warnings: Vec<String>,
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page edits"))]
    pub(crate) source: Source,
}

/// What an editor needs beside the model.
#[derive(Clone, Debug)]
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page edits"))]
pub(crate) enum Source {
    Grid(Grid),
    Table { signals: Vec<String> },
}

/// What a grid and a table both come down to.
struct World {
    actions: usize,
    action_names: Option<Vec<String>>,
    start: Vec<f64>,
    transitions: Transitions,
    reward: Vec<f64>,
    /// Every signal's name; the numbers only of those that a constraint uses.
    signals: BTreeMap<String, Option<Signal>>,
    warnings: Vec<String>,
    source: Source,
}

struct Signal {
    by_pair: Arc<[f64]>,
    on_entry: Option<Arc<[f64]>>,
}

struct Limit {
    signal: String,
    sense: Sense,
    threshold: f64,
}

impl Problem {
    /// Reads a problem from its JSON text.
    pub fn from_json(text: &str) -> Result<Self> {
        check_size(text.len())?;
        json::read("problem", text, read_problem)
    }

    /// The problem's title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }
}

fn read_problem(node: Node) -> Result<Problem> {
    let file = node.any_object()?;
    // A newer format explains its unknown keys, so it is reported first.
    file.optional("format", check_format)?;
    file.allow_only(&["format", "title", "gamma", "tau", "grid", "table", "constraints"])?;
    file.required("format", &quoted(FORMAT), check_format)?;
    let title = file.optional("title", Node::text)?;
    let gamma = file.required("gamma", "0.95", read_gamma)?;
    let tau = file.required("tau", "0.02", read_tau)?;
    let limits = file.optional("constraints", |list| list.list(MOST_CONSTRAINTS, read_limit))?;
    let limits = limits.unwrap_or_default();
    let wanted: Vec<_> = limits.iter().map(|limit| limit.signal.as_str()).collect();

    let has = |key| file.optional(key, |_| Ok(())).map(|found| found.is_some());
    let world = match (has("grid")?, has("table")?) {
        (true, false) => file.required("grid", "", |node| grid::read(node, &wanted))?,
        (false, true) => file.required("table", "", |node| table::read(node, &wanted))?,
        (true, true) => return Err(Error::here("has both \"grid\" and \"table\". Keep one.")),
        (false, false) => return Err(Error::here("needs a \"grid\" or a \"table\". Add one.")),
    };
    let bind = |(index, limit)| {
        constraint(limit, &world).map_err(|e| e.within(&format!("constraints[{index}].signal")))
    };
    let constraints = limits.into_iter().enumerate().map(bind).collect::<Result<_>>()?;
    let total: f64 = world.start.iter().sum();
    let model = Cmdp {
        states: world.start.len(),
        actions: world.actions,
        gamma,
        tau,
        start: world.start.iter().map(|weight| weight / total).collect(),
        transitions: Arc::new(world.transitions.padded()),
        reward: world.reward.into(),
        constraints,
    };
    let World { action_names, warnings, source, .. } = world;
    Ok(Problem { title, model: Arc::new(model), action_names, warnings, source })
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
        0.0..=LARGEST_GAMMA => return Ok(gamma),
        ..0.0 => "is negative. Use a discount from 0 up to 1, such as 0.95",
        ..1.0 => "is too near 1 to compute with. Use 0.999999999 or less, such as 0.999",
        _ => "makes totals endless: the discount must be below 1. Try 0.999",
    };
    Err(Error::here(format!("{} {advice}.", exactly(gamma))))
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

fn constraint(limit: Limit, world: &World) -> Result<Constraint> {
    let Some(Some(signal)) = world.signals.get(&limit.signal) else {
        let advice = if world.signals.is_empty() {
            "Give it numbers under \"signals\".".to_owned()
        } else {
            suggest(&limit.signal, world.signals.keys().map(String::as_str))
        };
        return Err(Error::here(format!("there is no signal {}. {advice}", quoted(&limit.signal))));
    };
    let mut constraint =
        Constraint::new(limit.signal, Arc::clone(&signal.by_pair), limit.sense, limit.threshold);
    constraint.on_entry.clone_from(&signal.on_entry);
    Ok(constraint)
}
