//! A model as an object or a list: tells `env.P`, dicts and arrays apart, and reads what stands
//! beside them.

use std::collections::HashMap;

use super::fields::{Fields, Key, Tensors};
use super::table::Model;
use super::{arrays, gymnasium, keyed, nested, pairs};
use crate::error::{Error, Result};
use crate::import::account::{Account, Reading};
use crate::import::declared::{Priority, Setting};
use crate::import::dialect::Dialect;
use crate::import::source::Source;
use crate::import::statement::Value;
use crate::problem::json::{self, Node};
use crate::problem::limits::check_weight;
use crate::problem::table::Shape;
use crate::problem::{StatedProblem, read, read_table};
use crate::words::{counted, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Text,
    NumPy,
}

/// Whether the node is a model, and not a map or a problem file.
pub fn recognizes(node: Node) -> Result<bool> {
    if node.is_list() {
        return Ok(node.depth() == 4 || gymnasium::is_bare(node));
    }
    let fields = node.fields()?;
    let has = |wanted: &[&str]| {
        fields.iter().any(|(name, value)| wanted.contains(&name.as_str()) && !value.is_null())
    };
    Ok(!has(&["format", "table", "grid"])
        && (has_arrays(&fields)
            || has(&["0"])
            || gymnasium::is_bare(node)
            || keyed::is_keyed(node)))
}

/// Whether these values, which have no known names, are the parts of one model.
pub fn are_parts<'a>(values: impl Iterator<Item = &'a Value<'a>>) -> bool {
    let holds = |json: &str, test: fn(Node) -> bool| {
        json::read("", json, |node| Ok(test(node))) == Ok(true)
    };
    let mut dicts = 0;
    for value in values {
        match value {
            Value::NumPy(array) if array.shape.len() == 3 => return true,
            Value::Json(json) if holds(json, arrays::is_dynamics) => return true,
            Value::Json(json) => {
                dicts +=
                    usize::from(holds(json, keyed::is_keyed) || holds(json, nested::is_nested));
            }
            Value::NumPy(_) => {}
        }
    }
    dicts > 1
}

fn has_arrays(fields: &[(String, Node)]) -> bool {
    fields
        .iter()
        .any(|(name, _)| matches!(Key::named(name), Some((Key::Dynamics | Key::Reward, _))))
}

/// The parts of the model that the node is, with their names.
fn parts_of(node: Node) -> Result<Vec<(String, Node)>> {
    let named = |name: &str, node| (name.to_owned(), node);
    if node.is_list() && node.count()? == 2 && arrays::is_pair(node) {
        let pair = node.list(2, Ok)?;
        return Ok(vec![named("P", pair[0]), named("R", pair[1])]);
    }
    // A state may be called P or R itself.
    let is_bare = |fields: &[(String, Node)]| {
        let has_keyed = fields.iter().any(|&(_, part)| keyed::is_keyed(part));
        !has_arrays(fields) || (!has_keyed && gymnasium::is_bare(node))
    };
    if node.is_list() || is_bare(&node.fields()?) {
        return Ok(vec![named("P", node)]);
    }
    node.fields()
}

/// If there are `tensors`, the node is an object of the other parts.
pub fn read(
    node: Node,
    tensors: Tensors,
    origin: Origin,
    account: &mut Account,
) -> Reading<StatedProblem> {
    let nodes = if tensors.is_empty() { parts_of(node) } else { node.fields() }?;
    let file = Fields::of(nodes, tensors)?;
    let is_array = |&dynamics: &Node| {
        dynamics.is_list() && dynamics.depth() < 4 && !gymnasium::is_bare(dynamics)
    };
    let (mut model, start_key) = match file.optional(Key::Dynamics, Ok)? {
        Some(dynamics) if keyed::is_keyed(dynamics) => {
            account.settle_on(Dialect::Transitions)?;
            (keyed::read(&file, account)?, "start")
        }
        Some(dynamics) if nested::is_nested(dynamics) => {
            account.settle_on(Dialect::Nested)?;
            (nested::read(&file, account)?, "start")
        }
        Some(dynamics) if !is_array(&dynamics) => {
            account.settle_on(Dialect::Gymnasium)?;
            (gymnasium::read(&file)?, "initial_state_distrib")
        }
        _ => (arrays::read(&file, origin == Origin::NumPy, account)?, "start"),
    };
    if let Some(name) = file.name(Key::Cost) {
        account.note(format!("{name} is the signal \"cost\", which can be constrained."));
    }
    read_beside(&file, &mut model, account)?;
    account.title = file.optional(Key::Title, Node::text)?.or(account.title.take());
    let gamma = file.optional(Key::Gamma, Node::number)?;
    let horizon = file.optional(Key::Horizon, Node::whole)?.map(f64::from);
    for (setting, value) in [(Setting::Gamma, gamma), (Setting::Horizon, horizon)] {
        value
            .into_iter()
            .for_each(|value| account.declared.set(setting, value, Priority::Statement));
    }
    let mut stated = model.into_problem(Some(start_key), account)?;
    if let Some(constraints) = file.optional(Key::Constraints, read::constraints)? {
        stated.constraints = constraints;
        account.report.source = Source::ModelWithConstraints;
    }
    Ok(stated)
}

fn read_beside(file: &Fields, model: &mut Model, account: &mut Account) -> Result<()> {
    let shape @ Shape { states, actions } = model.shape;
    for (key, own, count, noun) in [
        (Key::StateNames, &mut model.state_names, states, "state"),
        (Key::ActionNames, &mut model.action_names, actions, "action"),
    ] {
        match file.optional(key, |node| read_names(node, count, noun)) {
            // The keys of the dicts are the names, and such a list may say something else.
            Err(_) if own.is_some() => account.leave(quoted(file.name(key).unwrap_or_default())),
            names => *own = own.take().or(names?.flatten()),
        }
    }
    model.start = file.optional(Key::Start, |node| read_start(node, model))?;
    let read_signal = |name: &str, node| {
        let is_available = |pair| model.is_available(pair);
        model.set_signal(name, read_table::signal(node, shape, is_available, &|own| own.number())?)
    };
    file.optional(Key::Signals, |all| all.named(read_signal)).map(drop)
}

/// None where the file gives only their count, or their numbers.
fn read_names(node: Node, count: usize, noun: &str) -> Result<Option<Vec<String>>> {
    if let Ok(given) = node.whole() {
        let reason =
            format!("is {given}, but the model has {}. Make them agree.", counted(count, noun));
        return if given as usize == count { Ok(None) } else { Err(Error::here(reason)) };
    }
    let names = node.list_of(count, noun, |item| Ok(pairs::label(item)))?;
    let are_numbers = names.iter().enumerate().all(|(place, name)| *name == place.to_string());
    Ok((!are_numbers).then_some(names))
}

/// A weight for each state, the weights of some by name, or one state.
fn read_start(node: Node, model: &Model) -> Result<Vec<f64>> {
    let states = model.shape.states;
    let places: Option<HashMap<&str, usize>> =
        model.state_names.as_ref().map(|names| names.iter().map(String::as_str).zip(0..).collect());
    let place = |label: &str| {
        let named = places.as_ref().and_then(|places| places.get(label).copied());
        let numbered = || label.parse().ok().filter(|&state| state < states);
        let missing = || {
            Error::here(format!(
                "there is no state {}. Name one that is in the model.",
                quoted(label)
            ))
        };
        named.or_else(numbered).ok_or_else(missing)
    };
    let read_weight = |weight: Node| check_weight(weight.number()?);
    let mut weights = vec![0.0; states];
    if node.is_object() {
        node.named(|label, weight| {
            weights[place(label)?] = read_weight(weight)?;
            Ok(())
        })?;
        return Ok(weights);
    }
    match place(&pairs::label(node)) {
        Err(_) if node.is_list() => return node.list_of(states, "state", read_weight),
        state => weights[state?] = 1.0,
    }
    Ok(weights)
}
