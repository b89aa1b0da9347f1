//! A dict whose keys are (state, action) or (state, action, next state). It is a list of transitions
//! in another layout, and may have dicts of rewards and costs beside it.

use std::collections::{HashMap, HashSet};

use super::columns::Column::{self, Action, Next, Probability, Reward, State, Terminated};
use super::columns::{Columns, Evidence};
use super::fields::{Fields, Key};
use super::pairs::{first_filled, items, label, within};
use super::rows::{build, flag};
use super::table::Model;
use super::tensor::read_number;
use crate::error::{Error, Result};
use crate::import::account::{Account, Reading};
use crate::import::foreign;
use crate::import::literal::python::Parser;
use crate::import::text::table::{Record, Table};
use crate::import::topic::Topic;
use crate::problem::json::{self, Node};
use crate::words::{exactly, listed};

/// What an outcome may list. With no probability it is sure.
const ORDERS: [&[Column]; 7] = [
    &[Probability, Next, Reward],
    &[Next, Probability, Reward],
    &[Next, Reward, Probability],
    &[Next, Reward],
    &[Next, Probability],
    &[Probability, Next],
    &[Next],
];
/// A row has the state, the action, whether it terminates and a probability of 1, and then the
/// outcome's own items.
const LEADING: [Column; 4] = [State, Action, Terminated, Probability];

/// The labels in a key that is a tuple of two or three.
pub fn key_items(key: &str) -> Option<Vec<String>> {
    let tuple = key.starts_with(['(', '[']).then(|| Parser::new(key).parse())?.ok()?;
    let labels = json::read("", &tuple, |node| node.list(3, |item| Ok(label(item)))).ok()?;
    (labels.len() >= 2).then_some(labels)
}

fn is_outcome(node: Node) -> bool {
    node.is_list() && node.list(5, Ok).is_ok_and(|all| all.iter().any(|item| !item.is_list()))
}

/// If the tuples were states, there would be a level of actions above the outcomes.
pub fn is_keyed(node: Node) -> bool {
    let first_key =
        node.source().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    let has_outcomes = |value: Node| {
        first_filled(value)
            .is_none_or(|first| is_outcome(first) || !(first.is_list() || first.is_object()))
    };
    first_key.is_some_and(|key| key.starts_with(['(', '[']))
        && node.fields().is_ok_and(|all| key_items(&all[0].0).is_some())
        && first_filled(node).is_some_and(has_outcomes)
}

pub fn read(file: &Fields, account: &mut Account) -> Reading<Model> {
    let indices = [Key::StateIndices, Key::ActionIndices];
    file.refuse(&indices, "cannot stand beside dicts, whose keys name the pairs. Remove it.")?;
    let table = file.required(Key::Dynamics, "", flatten)?;
    let rows: Vec<Record> = table.records().collect();
    let columns = columns(&rows, file, account)?;
    let leads_to = |column| {
        let labels: HashSet<&str> = rows.iter().map(|&row| columns.get(row, column)).collect();
        rows.iter().any(|&row| labels.contains(columns.get(row, Next)))
    };
    if !leads_to(State) && leads_to(Action) {
        let name = file.name(Key::Dynamics).unwrap_or_default();
        account.warn(format!("The keys of {name} were read as (state, action). If yours have the action first, swap the two."));
    }
    let amounts = |key| file.optional(key, |node| amounts(node, &rows, &columns));
    let (rewards, costs) = (amounts(Key::Reward)?, amounts(Key::Cost)?);

    let width = rows.first().map_or(0, |row| row.cells().len());
    let mut whole = Table::new(table.separator, table.noun);
    for (place, row) in rows.iter().enumerate() {
        let added =
            [&rewards, &costs].map(|all| exactly(all.as_ref().map_or(0.0, |all| all[place])));
        whole.push(row.number, row.cells().chain(added.iter().map(String::as_str)));
    }
    let reward = (columns.place(Reward).unwrap_or(width), 1.0);
    let signals = Vec::from_iter(costs.map(|_| ("cost".to_owned(), width + 1)));
    Ok(build(&whole.records().collect::<Vec<_>>(), &columns, reward, &signals, account)?)
}

/// A row for each outcome.
fn flatten(node: Node) -> Result<Table> {
    let mut table = Table::new(b',', "outcome");
    let (mut count, mut width) = (0, None);
    for (key, value) in node.fields()? {
        let fault = |reason: &str| within(&key, Error::here(reason));
        let labels = key_items(&key)
            .ok_or_else(|| fault("is not a key like the first. Make it (state, action)."))?;
        for outcome in
            outcomes(value, labels[0].starts_with('(')).map_err(|error| within(&key, error))?
        {
            let mut own = [&labels[2..], &outcome].concat();
            let has_flag = own.len() == 4 || own.last().is_some_and(|last| flag(last).is_some());
            let ends = if has_flag { own.pop() } else { None };
            if *width.get_or_insert(own.len()) != own.len() {
                return Err(fault(
                    "has an outcome that is longer or shorter than the first. Make them equal.",
                ));
            }
            count += 1;
            let leading = [&labels[0], &labels[1], ends.as_deref().unwrap_or("false"), "1"];
            table.push(count, leading.into_iter().chain(own.iter().map(String::as_str)));
        }
    }
    Ok(table)
}

/// The items of each outcome under one key.
fn outcomes(value: Node, are_states_tuples: bool) -> Result<Vec<Vec<String>>> {
    let parts = |node: Node| match node.is_list() {
        true => node.list(5, |item| Ok(label(item))),
        false => Ok(vec![label(node)]),
    };
    if value.is_object() {
        let after_next = |(next, rest)| Ok([vec![next], parts(rest)?].concat());
        return items(value)?.into_iter().map(after_next).collect();
    }
    let is_state = are_states_tuples && value.is_list() && !value.source()[1..].contains('[');
    match value.first() {
        _ if value.is_null() || value.count() == Ok(0) => Ok(Vec::new()),
        _ if is_state => Ok(vec![vec![label(value)]]),
        Some(_) if !is_outcome(value) => value.list(usize::MAX, parts),
        _ => Ok(vec![parts(value)?]),
    }
}

/// The order in which most pairs' probabilities add up to 1.
fn columns(rows: &[Record], file: &Fields, account: &mut Account) -> Reading<Columns> {
    let columns_of = |order: &[Column]| Columns::in_order(&[&LEADING, order].concat(), 0);
    let width = rows.first().map_or(0, |row| row.cells().len() - LEADING.len());
    let faults = |order: &'static [Column]| {
        let evidence = Evidence::gather(rows, &columns_of(order)).filter(Evidence::is_closed)?;
        Some((evidence.flaws()[0], order))
    };
    let fitting: Vec<_> =
        ORDERS.into_iter().filter(|order| order.len() == width).filter_map(faults).collect();
    let fewest = fitting.iter().map(|&(faults, _)| faults).min();
    let best =
        || fitting.iter().filter(|&&(faults, _)| Some(faults) == fewest).map(|&(_, order)| order);
    let has_rewards = file.name(Key::Reward).is_some();
    let name = file.name(Key::Dynamics).unwrap_or_default();
    if !has_rewards && best().any(|order| !order.contains(&Reward) && order.contains(&Probability))
    {
        let reason = "has outcomes with no rewards. Add a dict R, keyed by (state, action) or by \
                      (state, action, next state).";
        return Err(Error::new(name, reason).into());
    }
    let orders: Vec<_> = best().filter(|order| order.contains(&Reward) != has_rewards).collect();
    let names = |place: usize| orders[place].iter().map(|column| column.name()).collect::<Vec<_>>();
    let place = match orders.len() {
        0 => {
            let reason = "is a dict keyed by tuples, but not of the form {(state, action): \
                          [(probability, next state, reward), …]}, with rewards in one place only.";
            return Err(Error::new(name, format!("{reason} {}", foreign::EXPORT)).into());
        }
        1 => 0,
        count => {
            let answers: Vec<_> =
                (0..count).map(|at| (names(at).join(","), names(at).join(", "))).collect();
            account.ask(Topic::Columns, "What does each outcome list?".to_owned(), &answers)?
        }
    };
    account.note(format!(
        "Each key was read as a state and an action, followed by {}.",
        listed(names(place))
    ));
    Ok(columns_of(orders[place]))
}

/// What each row pays. The dict goes by state, by pair or by transition, and leaves out its zeros.
fn amounts(node: Node, rows: &[Record], columns: &Columns) -> Result<Vec<f64>> {
    let path =
        |&row: &Record| [State, Action, Next].map(|column| columns.get(row, column).to_owned());
    let paths: Vec<[String; 3]> = rows.iter().map(path).collect();
    let known: HashSet<&[String]> =
        paths.iter().flat_map(|path| [&path[..1], &path[..2]]).collect();
    let mut pending = Vec::new();
    for (key, value) in node.fields()? {
        let is_state = |state: &Vec<String>| known.contains(&state[..]);
        let labels = key_items(&key).map(|labels| {
            Some(vec![format!("({})", labels.join(", "))]).filter(is_state).unwrap_or(labels)
        });
        pending.push((labels.unwrap_or(vec![key]), value));
    }
    let mut paid = HashMap::new();
    while let Some((labels, value)) = pending.pop() {
        let fault = |error| labels.iter().rev().fold(error, |error, label| within(label, error));
        if value.is_object() && labels.len() < 3 {
            let deeper = |(label, value)| ([labels.clone(), vec![label]].concat(), value);
            pending.extend(items(value).map_err(fault)?.into_iter().map(deeper));
            continue;
        }
        let amount = read_number(value).map_err(fault)?;
        if amount != 0.0 && !known.contains(&labels[..labels.len().min(2)]) {
            let reason = "would never be paid, since no transition begins there. Put it on the steps that lead there.";
            return Err(fault(Error::here(reason)));
        }
        paid.insert(labels, amount);
    }
    let amount =
        |path: &[String; 3]| (1..=3).rev().find_map(|length| paid.get(&path[..length]).copied());
    Ok(paths.iter().map(|path| amount(path).unwrap_or(0.0)).collect())
}
