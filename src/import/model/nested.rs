//! Dicts by state, action and next state, as courses write them: one of probabilities, and one of
//! rewards that leaves out its zeros.

use std::collections::HashMap;

use super::fields::{Fields, Key};
use super::pairs::{Pair, Pairs, first_filled, items, within};
use super::table::{Model, Outcome};
use super::tensor::read_number;
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::problem::json::Node;
use crate::problem::limits::check_probability;

/// Whether the first outcomes of these dynamics are a dict, and not the list that `env.P` has.
pub fn is_nested(dynamics: Node) -> bool {
    // Arrays may be huge, and have no brace to look for.
    dynamics.source().contains('{')
        && first_filled(dynamics).and_then(first_filled).is_some_and(Node::is_object)
}

pub fn read(file: &Fields, account: &mut Account) -> Result<Model> {
    let indices = [Key::StateIndices, Key::ActionIndices];
    file.refuse(&indices, "cannot stand beside dicts, whose keys name the pairs. Remove it.")?;
    let pairs = file.required(Key::Dynamics, "", Pairs::read)?;
    let example = "{\"s0\": {\"a0\": {\"s1\": 5}}}";
    let rewards = file.required(Key::Reward, example, |node| Amounts::read(node, &pairs))?;
    let costs = file.optional(Key::Cost, |node| Amounts::read(node, &pairs))?;
    let mut last_reached = 0;
    let add = |pair: &Pair, model: &mut Model| {
        let mut outcomes = outcomes_of(pair, &pairs)?;
        last_reached = outcomes.iter().map(|to| to.next).fold(last_reached, usize::max);
        outcomes.iter_mut().for_each(|outcome| outcome.reward = rewards.of(pair, outcome.next));
        let added = model.add(pair.state, pair.action, &outcomes)?;
        costs.iter().try_for_each(|costs| {
            let amounts: Vec<f64> = outcomes.iter().map(|to| costs.of(pair, to.next)).collect();
            model.pay(added, "cost", &amounts)
        })
    };
    let model = file.required(Key::Dynamics, "", |_| pairs.to_model(add))?;
    let is_numbered = model.state_names.is_none() && model.action_names.is_none();
    if is_numbered && last_reached < model.shape.actions {
        account.warn(
            "The dicts were read by state and then action. If yours go by action first, swap the two."
                .to_owned(),
        );
    }
    Ok(model)
}

fn outcomes_of(pair: &Pair, pairs: &Pairs) -> Result<Vec<Outcome>> {
    if !pair.outcomes.is_object() {
        return Err(Error::here("must give each next state's probability, as in {\"s1\": 1}."));
    }
    let mut outcomes = Vec::new();
    each_entry(pair.outcomes, |label, chance| {
        let next = pairs.state(label, "Add it, with {} for its actions if it ends the episode.")?;
        let probability = read_number(chance).and_then(check_probability)?;
        outcomes.push(Outcome { next, probability, reward: 0.0 });
        Ok(())
    })?;
    Ok(outcomes)
}

/// By state, action and next state. One with no next state is paid by all of the pair's outcomes.
struct Amounts(HashMap<(usize, usize, Option<usize>), f64>);

impl Amounts {
    /// One number may stand for all of a state or an action.
    fn read(node: Node, pairs: &Pairs) -> Result<Self> {
        let mut amounts = HashMap::new();
        let mut set =
            |pair: &Pair, next, amount| _ = amounts.insert((pair.state, pair.action, next), amount);
        let state = |label: &str| pairs.state(label, "Name one that has probabilities.");
        each_entry(node, |label, entry| {
            let own = pairs.of_state(state(label)?);
            if !entry.is_object() && !entry.is_list() {
                let amount = read_number(entry)?;
                if own.is_empty() && amount != 0.0 {
                    return Err(Error::here(
                        "would never be paid, since the state has no actions. Put it on the steps that lead there.",
                    ));
                }
                own.iter().for_each(|pair| set(pair, None, amount));
                return Ok(());
            }
            each_entry(entry, |label, entry| {
                let find = |action| own.binary_search_by_key(&action, |pair| pair.action).ok();
                let place = pairs.action(label).and_then(find).ok_or_else(|| {
                    Error::here(
                        "is not an action of this state. Give it probabilities, or remove it.",
                    )
                })?;
                if !entry.is_object() {
                    return read_number(entry).map(|amount| set(&own[place], None, amount));
                }
                each_entry(entry, |label, amount| {
                    set(&own[place], Some(state(label)?), read_number(amount)?);
                    Ok(())
                })
            })
        })?;
        Ok(Self(amounts))
    }

    fn of(&self, pair: &Pair, next: usize) -> f64 {
        let get = |next| self.0.get(&(pair.state, pair.action, next)).copied();
        get(Some(next)).or(get(None)).unwrap_or(0.0)
    }
}

fn each_entry(node: Node, mut visit: impl FnMut(&str, Node) -> Result<()>) -> Result<()> {
    let visit_one =
        |(label, entry): (String, _)| visit(&label, entry).map_err(|error| within(&label, error));
    items(node)?.into_iter().try_for_each(visit_one)
}
