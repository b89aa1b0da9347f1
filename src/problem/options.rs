//! Settings as JSON: the options of the JavaScript package and of the page.

use super::json::{self, Node};
use super::limits::MOST_CONSTRAINTS;
use crate::error::{Error, Result};
use crate::solver::{Method, Settings};

impl Settings {
    /// Reads settings from a JSON object with the same keys as the fields. All are optional.
    pub fn from_json(text: &str) -> Result<Self> {
        json::read("options", text, read)
    }
}

fn read(node: Node) -> Result<Settings> {
    let options = node.object(&[
        "method",
        "tolerance",
        "max_iterations",
        "dual_step",
        "policy_step",
        "inner_steps",
        "inner_tolerance",
        "start",
        "seed",
        "paper",
        "epsilon",
        "learning_rate",
        "crpo_tolerance",
        "kp",
        "ki",
        "kd",
    ])?;
    let number = |key| options.optional(key, Node::number);
    let whole = |key| options.optional(key, Node::whole);
    let method = |node: Node| node.text()?.parse::<Method>().map_err(|e| Error::here(e.reason()));
    Ok(Settings {
        method: options.optional("method", method)?,
        tolerance: number("tolerance")?,
        max_iterations: whole("max_iterations")?,
        dual_step: number("dual_step")?,
        policy_step: number("policy_step")?,
        inner_steps: whole("inner_steps")?,
        inner_tolerance: number("inner_tolerance")?,
        start: options.optional("start", |list| list.list(MOST_CONSTRAINTS, Node::number))?,
        seed: whole("seed")?,
        paper: options.optional("paper", Node::boolean)?.unwrap_or(false),
        epsilon: number("epsilon")?,
        learning_rate: number("learning_rate")?,
        crpo_tolerance: number("crpo_tolerance")?,
        kp: number("kp")?,
        ki: number("ki")?,
        kd: number("kd")?,
    })
}
