//! Gymnasium's `env.P`: for each state and action, (probability, next state, reward, terminated).

use std::collections::BTreeMap;

use super::fields::{Fields, Key};
use super::pairs::{Pair, Pairs, first_filled, label};
use super::table::{Model, Outcome};
use super::tensor::read_number;
use crate::error::{Error, Result, Within};
use crate::problem::json::Node;
use crate::problem::limits::{MOST_STATES, check_probability};

/// Whether the node opens as `env.P` does: on two levels of states and actions, of which one at
/// least is a dict, and then a list of outcomes.
pub fn is_bare(node: Node) -> bool {
    let state = if node.is_list() { node.first() } else { first_filled(node) };
    let Some(state) = state.filter(|&state| node.is_object() || state.is_object()) else {
        return false;
    };
    // Under the key P, a list of states may pass for a state's list of actions.
    let is_outcome = |outcome: Node| outcome.first().is_some_and(|item| item.number().is_ok());
    let has_flag =
        |outcome: Node| outcome.source().contains("true") || outcome.source().contains("false");
    let outcome =
        if state.is_object() { first_filled(state) } else { state.first() }.and_then(Node::first);
    outcome.is_some_and(|outcome| is_outcome(outcome) && (state.is_object() || has_flag(outcome)))
}

pub fn read(file: &Fields) -> Result<Model> {
    let model = file.required(Key::Dynamics, "{\"0\": {\"0\": [[1, 0, 0, false]]}}", |node| {
        let pairs = Pairs::read(node)?;
        pairs.to_model(|pair, model| add_pair(pair, &pairs, model))
    })?;
    let beside = [Key::Reward, Key::Cost, Key::StateIndices, Key::ActionIndices];
    file.refuse(&beside, "cannot stand beside env.P, whose outcomes hold the rewards. Remove it.")?;
    Ok(model)
}

fn add_pair(pair: &Pair, pairs: &Pairs, model: &mut Model) -> Result<()> {
    let mut outcomes = Vec::new();
    // For each signal, the outcomes that name it, and their amounts.
    let mut costs: BTreeMap<String, Vec<(usize, f64)>> = BTreeMap::new();
    pair.outcomes.each(|index, outcome| {
        let items = outcome.list(6, Ok).ok().filter(|items| items.len() >= 3);
        let items = items.ok_or_else(|| {
            Error::here(
                "must list probability, next state, reward and terminated, and may add costs.",
            )
        })?;
        let is_flag = |place: usize| items.get(place).is_some_and(|item| item.boolean().is_ok());
        // Libraries for safe learning put the cost before the flag.
        let (flag, cost) = if is_flag(4) && !is_flag(3) { (4, 3) } else { (3, 4) };
        let probability = read_number(items[0]).and_then(check_probability).at(0)?;
        let ends = items.get(flag).map_or(Ok(false), |&item| read_terminated(item)).at(flag)?;
        let named = || pairs.state(&label(items[1]), "Add it, or mark the outcome as terminated.");
        let next = if ends { pairs.states.count() } else { named().at(1)? };
        outcomes.push(Outcome { next, probability, reward: items[2].number().at(2)? });
        for place in [cost, 5].into_iter().filter(|&place| place < items.len()) {
            for (name, amount) in read_costs(items[place]).at(place)? {
                costs.entry(name).or_default().push((index, amount));
            }
        }
        Ok(())
    })?;
    let added = model.add(pair.state, pair.action, &outcomes)?;
    costs.into_iter().try_for_each(|(name, named)| {
        let mut amounts = vec![0.0; outcomes.len()];
        named.into_iter().for_each(|(index, amount)| amounts[index] = amount);
        model.pay(added, &name, &amounts)
    })
}

/// NumPy's booleans are often dumped as numbers.
fn read_terminated(node: Node) -> Result<bool> {
    match node.source() {
        "0" | "0.0" => Ok(false),
        "1" | "1.0" => Ok(true),
        _ => node.boolean(),
    }
}

/// One cost, a list of them, or a dict of them by name.
fn read_costs(node: Node) -> Result<Vec<(String, f64)>> {
    let amount = |item: Node| item.boolean().map(f64::from).or_else(|_| item.number());
    match node.source().as_bytes()[0] {
        b'{' => Ok(node.named(|_, item| amount(item))?.into_iter().collect()),
        b'[' => {
            let name = |(place, cost)| (format!("cost{place}"), cost);
            Ok(node.list(MOST_STATES, amount)?.into_iter().enumerate().map(name).collect())
        }
        // A step that is not truncated has nothing to add.
        _ if node.is_null() || node.source() == "false" => Ok(Vec::new()),
        _ => Ok(vec![("cost".to_owned(), node.number()?)]),
    }
}
