//! Dicts by state, action and next state, as courses write them: one of probabilities, and one of
//! rewards that leaves out its zeros.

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
    let mut last_reached = 0;
    let (pairs, mut model) = file.required(Key::Dynamics, "", |node| {
        let pairs = Pairs::read(node)?;
        let model = pairs.to_model(|pair, model| {
            let outcomes = outcomes_of(pair, &pairs)?;
            last_reached = outcomes.iter().map(|to| to.next).fold(last_reached, usize::max);
            model.add(pair.state, pair.action, &outcomes).map(drop)
        })?;
        Ok((pairs, model))
    })?;
    let shape = model.shape;
    let is_numbered = model.state_names.is_none() && model.action_names.is_none();
    if is_numbered && last_reached < shape.actions {
        account.warn(
            "The dicts were read by state and then action. If yours go by action first, swap the two."
                .to_owned(),
        );
    }
    let add_amounts = |node, by_pair: &mut [f64]| {
        each_amount(node, &pairs, &mut |pair, amount| {
            by_pair[pair.state * shape.actions + pair.action] += amount;
        })
    };
    let example = "{\"s0\": {\"a0\": {\"s1\": 5}}}";
    file.required(Key::Reward, example, |node| add_amounts(node, &mut model.reward))?;
    file.optional(Key::Cost, |node| add_amounts(node, model.signal("cost")?))?;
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

/// Gives `pay` each pair's expected amount. One number may stand for all of a state or an action.
fn each_amount(node: Node, pairs: &Pairs, pay: &mut dyn FnMut(&Pair, f64)) -> Result<()> {
    each_entry(node, |label, entry| {
        let own = pairs.of_state(pairs.state(label, "Name one that has probabilities.")?);
        if !entry.is_object() && !entry.is_list() {
            let amount = read_number(entry)?;
            if own.is_empty() && amount != 0.0 {
                return Err(Error::here(
                    "would never be paid, since the state has no actions. Put it on the steps that lead there.",
                ));
            }
            own.iter().for_each(|pair| pay(pair, amount));
            return Ok(());
        }
        each_entry(entry, |label, entry| {
            let find = |action| own.binary_search_by_key(&action, |pair| pair.action).ok();
            let place = pairs.action(label).and_then(find).ok_or_else(|| {
                Error::here("is not an action of this state. Give it probabilities, or remove it.")
            })?;
            pay(&own[place], expected_amount(entry, &own[place], pairs)?);
            Ok(())
        })
    })
}

fn expected_amount(entry: Node, pair: &Pair, pairs: &Pairs) -> Result<f64> {
    if !entry.is_object() {
        return read_number(entry);
    }
    let mut outcomes = outcomes_of(pair, pairs)?;
    outcomes.sort_by_key(|outcome| outcome.next);
    let mut earned = 0.0;
    each_entry(entry, |label, amount| {
        let next = pairs.state(label, "Name one that has probabilities.")?;
        let from = outcomes.partition_point(|outcome| outcome.next < next);
        let ways = outcomes[from..].iter().take_while(|outcome| outcome.next == next);
        earned += read_number(amount)? * ways.map(|outcome| outcome.probability).sum::<f64>();
        Ok(())
    })?;
    Ok(earned / outcomes.iter().map(|outcome| outcome.probability).sum::<f64>())
}

fn each_entry(node: Node, mut visit: impl FnMut(&str, Node) -> Result<()>) -> Result<()> {
    let visit_one =
        |(label, entry): (String, _)| visit(&label, entry).map_err(|error| within(&label, error));
    items(node)?.into_iter().try_for_each(visit_one)
}
