//! A policy that someone else made.

use super::compile::Problem;
use super::json::{self, Node};
use super::limits::{ROUNDING, check_probability, check_size};
use crate::error::{Error, Result, Within};
use crate::mdp::Policy;
use crate::words::{counted, exactly};

const FIELD: &str = "policy";

/// A policy for `problem` from its rows: for each state, the probability of each action. With a
/// horizon they may instead be those of step 0, then those of step 1, and so on.
pub fn policy_from_rows<R: AsRef<[f64]>>(
    problem: &Problem,
    rows: impl IntoIterator<Item = R>,
) -> Result<Policy> {
    let rows: Vec<R> = rows.into_iter().collect();
    let model = &problem.model;
    let states = model.state_map().stated_states;
    if rows.len() != states && rows.len() != model.states {
        return Err(miscount(problem, rows.len()));
    }
    let mut probabilities = Vec::with_capacity(model.pairs());
    for (index, row) in rows.iter().enumerate() {
        let state = index % states;
        let sum = check_row(problem, state, row.as_ref()).map_err(|fault| {
            let step =
                if rows.len() > states { format!("[{}]", index / states) } else { String::new() };
            let reason = format!("the row of {} {fault}", problem.labels.state(state));
            Error::new(format!("{FIELD}{step}[{state}]"), reason)
        })?;
        probabilities.extend(row.as_ref().iter().map(|probability| probability / sum));
    }
    Ok(Policy::from_probabilities(probabilities.repeat(model.states / rows.len()), model.actions))
}

fn miscount(problem: &Problem, rows: usize) -> Error {
    let dynamics = &problem.model.dynamics;
    let states = dynamics.state_map().stated_states;
    let first_wrong = match rows {
        _ if rows < states => format!("Row {rows} is the first that is missing"),
        _ => format!("Row {states} is the first too many"),
    };
    let hint = match dynamics.criterion.horizon() {
        Some(steps) => format!(", or that for each of {}", counted(steps, "step")),
        None if rows + 1 == states && dynamics.ends[rows] => ", the end state last".to_owned(),
        None => String::new(),
    };
    let found = counted(rows, "row");
    Error::new(
        FIELD,
        format!("has {found}, but needs {states}: one for each state{hint}. {first_wrong}."),
    )
}

/// The row's sum, or the rest of a sentence on what is wrong with it.
fn check_row(problem: &Problem, state: usize, row: &[f64]) -> std::result::Result<f64, String> {
    let actions = problem.model.actions;
    if row.len() != actions {
        let found = counted(row.len(), "number");
        return Err(format!("has {found}, but needs {actions}: one for each action."));
    }
    let available = &problem.model.dynamics.available[state * actions..];
    for (action, &probability) in row.iter().enumerate() {
        if probability < 0.0 || !probability.is_finite() {
            return Err(format!(
                "has {} for action {action}. Use a number from 0 to 1.",
                exactly(probability)
            ));
        }
        if probability > 0.0 && !available[action] {
            return Err(format!("takes action {action}, which is not available there. Make it 0."));
        }
    }
    let sum: f64 = row.iter().sum();
    if (sum - 1.0).abs() > ROUNDING {
        return Err(format!(
            "adds up to {}. Make it add up to 1.",
            exactly((sum * 1e6).round() / 1e6)
        ));
    }
    Ok(sum)
}

/// From a JSON list of rows, a list of those for each step, or a result.
pub fn policy_from_json(problem: &Problem, text: &str) -> Result<Policy> {
    check_size(text.len()).map_err(|error| Error::new(FIELD, error.reason()))?;
    let rows = json::read(FIELD, text, |node| read(problem, node).within(FIELD))?;
    policy_from_rows(problem, rows)
}

fn read(problem: &Problem, node: Node) -> Result<Vec<Vec<f64>>> {
    if node.is_list() {
        return read_rows(problem, node);
    }
    let result =
        node.any_object().map_err(|_| Error::here("must be a list of rows, or a result."))?;
    let staged = result.optional("policies", Ok)?;
    let rows = staged.or(result.optional("policy", Ok)?);
    let rows = rows.ok_or_else(|| {
        Error::here("is an object with no \"policy\" in it. Give a list of rows, or a result.")
    })?;
    let mut rows = read_rows(problem, rows)?;
    let names = result.optional("action_names", |list| list.list(usize::MAX, Node::text))?;
    if let Some(order) = names.and_then(|names| column_order(problem, &names)) {
        for row in rows.iter_mut().filter(|row| row.len() == order.len()) {
            *row = order.iter().map(|&column| row[column]).collect();
        }
    }
    Ok(rows)
}

/// Where each of the problem's actions stands among `names`, if those are the same names.
fn column_order(problem: &Problem, names: &[String]) -> Option<Vec<usize>> {
    let own = problem.labels.action_names().filter(|own| own.len() == names.len())?;
    let is_distinct = |name: &String| own.iter().filter(|other| *other == name).count() == 1;
    own.iter()
        .map(|name| names.iter().position(|other| other == name && is_distinct(name)))
        .collect()
}

fn read_rows(problem: &Problem, node: Node) -> Result<Vec<Vec<f64>>> {
    let read_row = |row: Node| {
        let advice = "must be a row with a probability for each action, such as [0, 1].";
        if row.is_list() {
            row.list(usize::MAX, |item| check_probability(item.number()?))
        } else {
            Err(Error::here(advice))
        }
    };
    let dynamics = &problem.model.dynamics;
    let Some(steps) = dynamics.criterion.horizon().filter(|_| node.depth() == 3) else {
        return node.list(usize::MAX, read_row);
    };
    let mut rows = Vec::new();
    node.each_of(steps, "step", |_, step| {
        step.each_of(dynamics.state_map().stated_states, "state", |_, row| {
            read_row(row).map(|row| rows.push(row))
        })
    })?;
    Ok(rows)
}
