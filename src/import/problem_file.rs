//! A `tightrope/1` file. Programs read their own keys back, so its text is kept, and only what the
//! options change is replaced.

use super::account::Account;
use super::options::ImportOptions;
use super::source::Source;
use super::start_state;
use crate::error::{Error, Result, Within};
use crate::mdp::StatedConstraint;
use crate::problem::json::{self, Node, Object};
use crate::problem::write::{
    amended, constraint_json, list_json, number_json, numbers_json, object_json, text_json,
};
use crate::problem::{StatedProblem, read};
use crate::words::{quoted, suggest};

pub fn read(node: Node, account: &mut Account) -> Result<StatedProblem> {
    let changes = changes(&node.any_object()?, account)?;
    let mut text = match &changes[..] {
        [] => [node.source(), "\n"].concat(),
        changes => amended(node, changes)? + "\n",
    };
    let mut stated = read::from_json(&text)?;
    if let Some(name) = &account.options.start_state {
        let start = [("start", numbers_json(start_state::set(name, &mut stated.world)?))];
        text = json::read("problem", &text, |file| {
            let table = file.any_object()?.required("table", "", |table| amended(table, &start))?;
            Ok(amended(file, &[("table", table)])? + "\n")
        })?;
    }
    account.report.source = Source::ProblemFile(text);
    Ok(stated)
}

/// Each key to set, and the JSON of its value.
fn changes(file: &Object, account: &Account) -> Result<Vec<(&'static str, String)>> {
    let (options, warnings) = (account.options, &account.warnings);
    let has_title = file.optional("title", Ok)?.is_some_and(|title| title.source() != "\"\"");
    let title = account.title.as_ref().or(options.title.as_ref()).filter(|_| !has_title);
    let with_slip = |slip| {
        let amend = |grid| amended(grid, &[("slip", number_json(slip))]);
        file.optional("grid", amend)?.ok_or_else(no_grid)
    };
    let has_bounds = !options.at_most.is_empty() || !options.at_least.is_empty();
    let sets_parameters = !options.parameters.is_empty();
    let adds_warnings = !warnings.is_empty() && file.optional("warnings", Ok)?.is_none();
    let changes = [
        ("title", title.map(text_json)),
        ("gamma", options.gamma.map(number_json)),
        ("horizon", options.horizon.map(|steps| steps.to_string())),
        ("tau", options.tau.map(number_json)),
        ("parameters", sets_parameters.then(|| parameters(file, options)).transpose()?),
        ("grid", options.slip.map(with_slip).transpose()?),
        ("constraints", has_bounds.then(|| constraints(file, options)).transpose()?),
        ("warnings", adds_warnings.then(|| list_json(warnings.iter().map(text_json)))),
    ];
    Ok(changes.into_iter().filter_map(|(key, json)| Some((key, json?))).collect())
}

fn parameters(file: &Object, options: &ImportOptions) -> Result<String> {
    let own = file.or_default("parameters", Node::fields)?;
    check_parameters(options, own.iter().map(|(name, _)| name.as_str()))?;
    let json = |(name, node): &(String, Node)| match options.parameters.get(name) {
        Some(&value) => amended(*node, &[("value", number_json(value))]).at(quoted(name)),
        None => Ok(node.source().to_owned()),
    };
    let values = own.iter().map(json).collect::<Result<Vec<_>>>().within("parameters")?;
    Ok(object_json(own.iter().map(|(name, _)| name).zip(values)))
}

/// Refuses to set a parameter that is not among the `known` ones.
pub fn check_parameters<'a>(
    options: &ImportOptions,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<()> {
    let is_unknown = |name: &&String| known.clone().all(|own| own != *name);
    options.parameters.keys().find(is_unknown).map_or(Ok(()), |name| {
        let reason = format!("there is no parameter {}. {}", quoted(name), suggest(name, known));
        Err(Error::new("parameters", reason))
    })
}

fn constraints(file: &Object, options: &ImportOptions) -> Result<String> {
    let own = file.or_default("constraints", read::constraints)?;
    let nodes = file.or_default("constraints", |list| list.list(own.len(), Ok))?;
    let json = |(place, new): (usize, &StatedConstraint)| match nodes.get(place) {
        Some(node) if own[place].threshold == new.threshold => Ok(node.source().to_owned()),
        Some(&node) => amended(node, &[(new.sense.key(), number_json(new.threshold))]),
        None => Ok(constraint_json(new)),
    };
    let all = options.constrain(own.clone())?;
    Ok(list_json(all.iter().enumerate().map(json).collect::<Result<Vec<_>>>()?.into_iter()))
}

pub fn no_grid() -> Error {
    Error::new("slip", "is for grids, and this problem has none. Leave it out.")
}
