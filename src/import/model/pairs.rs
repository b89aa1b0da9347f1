//! The two outer levels of a model in dicts or lists: its states, and the actions of each.

use super::names::{Names, whole};
use super::table::Model;
use crate::error::{Error, Result};
use crate::problem::json::Node;
use crate::problem::limits::MOST_STATES;
use crate::words::{counted, printable, quoted};

/// One action of one state.
pub struct Pair<'a> {
    pub state: usize,
    pub action: usize,
    pub outcomes: Node<'a>,
    label: String,
}

pub struct Pairs<'a> {
    pub states: Names<'static>,
    /// None where actions are numbered. They keep their numbers, even if one is never available.
    action_names: Option<Names<'static>>,
    /// Each state's, in the order of the actions.
    by_state: Vec<Vec<Pair<'a>>>,
}

impl<'a> Pairs<'a> {
    pub fn read(node: Node<'a>) -> Result<Self> {
        let entries = items(node)?;
        let states = Names::of(entries.iter().map(|(label, _)| label.clone()));
        let mut listed = vec![None; states.count()];
        for (label, node) in &entries {
            let mut actions = items(*node).map_err(|error| within(label, error))?;
            actions.retain(|(_, outcomes)| !is_empty(*outcomes));
            if listed[states.place(label).unwrap_or_default()].replace(actions).is_some() {
                let state = quoted(label);
                return Err(Error::here(format!("has the state {state} twice. Keep one.")));
            }
        }
        let labels = || listed.iter().flatten().flatten().map(|(label, _)| label);
        let are_named = labels().any(|label| label.parse::<u32>().is_err());
        let action_names = are_named.then(|| Names::of(labels().cloned()));
        let mut all = Self { states, action_names, by_state: Vec::new() };
        for (state, actions) in listed.into_iter().flatten().enumerate() {
            let pair = |(label, outcomes): (String, _)| Pair {
                state,
                action: all.action(&label).unwrap_or_default(),
                outcomes,
                label,
            };
            let mut pairs: Vec<Pair> = actions.into_iter().map(pair).collect();
            pairs.sort_by_key(|pair| pair.action);
            all.by_state.push(pairs);
        }
        Ok(all)
    }

    pub fn action(&self, label: &str) -> Option<usize> {
        self.action_names.as_ref().map_or_else(|| label.parse().ok(), |names| names.place(label))
    }

    /// `remedy` says what to do about a state that is not there.
    pub fn state(&self, label: &str, remedy: &str) -> Result<usize> {
        let as_tuple = || self.states.place(&tuple_label(label)).filter(|_| label.starts_with('('));
        self.states.place(label).or_else(as_tuple).ok_or_else(|| {
            let count = counted(self.states.count(), "state");
            Error::here(format!("there is no state {} among the {count}. {remedy}", shown(label)))
        })
    }

    pub fn of_state(&self, state: usize) -> &[Pair<'a>] {
        &self.by_state[state]
    }

    /// `add` puts one pair into the model.
    pub fn to_model(&self, mut add: impl FnMut(&Pair, &mut Model) -> Result<()>) -> Result<Model> {
        let last = self.by_state.iter().flatten().map(|pair| pair.action).max();
        let actions = last.map_or(0, |last| last.saturating_add(1));
        let mut model = Model::new(self.states.count(), actions)?;
        model.state_names = self.states.to_list();
        model.action_names = self.action_names.as_ref().and_then(Names::to_list);
        for (state, pairs) in self.by_state.iter().enumerate() {
            if pairs.is_empty() {
                model.end_in(state)?;
            }
            for pair in pairs {
                add(pair, &mut model).map_err(|error| {
                    within(&self.states.name(state), within(&pair.label, error))
                })?;
            }
        }
        Ok(model)
    }
}

/// The entries of a dict, or those of a list under their numbers.
pub fn items(node: Node) -> Result<Vec<(String, Node)>> {
    if node.is_list() {
        let items = node.list(MOST_STATES, Ok)?.into_iter().enumerate();
        return Ok(items.map(|(place, item)| (place.to_string(), item)).collect());
    }
    let is_tuple = |key: &str| key.starts_with(['(', '[']) && key.ends_with([')', ']']);
    let plain =
        |(key, item): (String, _)| (if is_tuple(&key) { tuple_label(&key) } else { key }, item);
    Ok(node.fields()?.into_iter().map(plain).collect())
}

pub fn first_filled(node: Node) -> Option<Node> {
    items(node).ok()?.into_iter().map(|(_, item)| item).find(|&item| !is_empty(item))
}

fn is_empty(node: Node) -> bool {
    node.is_null() || node.source().chars().all(|c| "[]{}".contains(c) || c.is_whitespace())
}

/// What a state or an action is called. A tuple is written as Python prints it.
pub fn label(node: Node) -> String {
    match node.text() {
        Ok(text) => text,
        Err(_) if node.is_list() => tuple_label(node.source()),
        Err(_) => node.source().to_owned(),
    }
}

fn tuple_label(written: &str) -> String {
    let inside = written.trim_matches(['[', ']', '(', ')']).split(',');
    let items: Vec<&str> = inside.map(|item| item.trim().trim_matches(['"', '\''])).collect();
    format!("({})", items.join(", "))
}

/// The error, as one in the entry of that label.
pub fn within(label: &str, error: Error) -> Error {
    error.within(&format!("[{}]", shown(label)))
}

fn shown(label: &str) -> String {
    if whole(label).is_some() { printable(label) } else { quoted(label) }
}
