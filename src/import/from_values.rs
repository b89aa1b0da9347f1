//! Named values, from JSON, Python or NumPy: picks those that make up the problem, and accounts for
//! the others.

use super::account::{Account, Reading, Stop};
use super::declared::{Places, Setting};
use super::dialect::Dialect;
use super::literal::{list, unrun};
use super::map::{aima, sheet};
use super::model::{self, Key, Origin, Tensor, Tensors, listlike, transitions};
use super::statement::{Statement, Value};
use super::text::lines::Line;
use super::text::margin;
use super::text::settings::{self, Place};
use super::topic::Topic;
use super::{foreign, from_cells, problem_file};
use crate::error::{Error, Result};
use crate::problem::StatedProblem;
use crate::problem::json::{self, Node};
use crate::problem::limits::MOST_STATES;
use crate::problem::write::object_json;
use crate::words::{counted, quoted};

/// Keys that only a problem file has, even one that has lost its "format".
const PROBLEM_KEYS: [&str; 5] = ["format", "table", "tau", "constraints", "tiles"];
/// A longer dict is data.
const MOST_SETTINGS_BYTES: usize = 4096;

fn with_node(
    json: &str,
    read: impl FnOnce(Node) -> Reading<StatedProblem>,
) -> Reading<StatedProblem> {
    json::read("problem", json, |node| Ok(read(node)))?
}

pub fn read(
    mut statements: Vec<Statement>,
    origin: Origin,
    account: &mut Account,
) -> Reading<StatedProblem> {
    if is_model(&statements) {
        let (object, tensors) = take_model(&mut statements)?;
        take_rest(statements, origin, account);
        return with_node(&object, |node| model::read(node, tensors, origin, account));
    }
    join_rows(&mut statements);
    let Statement { value, is_grid_mdp, line, .. } = take_main(&mut statements, account)?;
    take_rest(statements, origin, account);
    with_node(&value?.into_json(), |node| match is_grid_mdp {
        true => aima::read(node, account),
        false => read_value(node, line, origin, account),
    })
}

/// The key that a value of this name and kind would have in a model, and the rank of its name.
fn key_of(statement: &Statement) -> Option<(Key, usize)> {
    let (key, rank) = Key::named(statement.name.split(',').next()?)?;
    let fits = match &statement.value {
        Ok(value) => value.is_compound() || !key.is_array(),
        // Q is also the table that a learner is about to fill.
        Err(_) => matches!(key, Key::Dynamics | Key::Reward) && statement.name != "Q",
    };
    (fits && !statement.is_grid_mdp).then_some((key, rank))
}

/// Transitions alone count as a model only if they are nested more deeply than a map can be.
fn is_model(statements: &[Statement]) -> bool {
    let having = |wanted| {
        statements.iter().filter(move |one| key_of(one).is_some_and(|(key, _)| key == wanted))
    };
    let is_deep = |value: &Value| match value {
        Value::Json(json) => {
            let is_deep =
                |node: Node| node.depth() >= 3 || model::is_bare(node) || model::is_keyed(node);
            json::read("", json, |node| Ok(is_deep(node))) == Ok(true)
        }
        Value::NumPy(array) => array.shape.len() >= 3,
    };
    let has_reward = having(Key::Reward).next().is_some();
    having(Key::Dynamics).any(|one| has_reward || one.value.as_ref().map_or(true, is_deep))
}

/// The parts of a model as one JSON object, and NumPy's large arrays beside it. Of two parts with
/// one name, the later counts, as in Python.
fn take_model(statements: &mut Vec<Statement>) -> Result<(String, Tensors)> {
    let (mut entries, mut tensors) = (Vec::new(), Vec::new());
    for wanted in Key::all() {
        let ranked = statements.iter().enumerate().rev().filter_map(|(place, statement)| {
            key_of(statement).filter(|&(key, _)| key == wanted).map(|(_, rank)| (rank, place))
        });
        if let Some((_, place)) = ranked.min_by_key(|&(rank, _)| rank) {
            let Statement { name, value, .. } = statements.remove(place);
            match value? {
                Value::NumPy(array) if wanted.is_tensor() && Tensor::can_hold(&array) => {
                    tensors.push((name, Tensor::from(array)));
                }
                value => entries.push((name, value.into_json())),
            }
        }
    }
    Ok((object_json(entries), tensors))
}

/// Rows that were printed one by one, with no brackets round them all.
fn join_rows(statements: &mut Vec<Statement>) {
    let row = |one: &Statement| {
        let Ok(Value::Json(json)) = &one.value else { return None };
        let is_flat = json.strip_prefix('[').is_some_and(|inside| !inside.contains(['[', '{']));
        (one.name.is_empty() && is_flat).then(|| json.to_string())
    };
    let rows: Vec<String> = statements.iter().filter_map(row).collect();
    let is_next = |pair: &[&Statement]| pair[0].line.number + 1 == pair[1].line.number;
    let are_adjacent = statements
        .iter()
        .filter(|one| row(one).is_some())
        .collect::<Vec<_>>()
        .windows(2)
        .all(is_next);
    if let Some(first) = statements
        .iter()
        .position(|one| row(one).is_some())
        .filter(|_| rows.len() > 1 && are_adjacent)
    {
        statements[first].value = Ok(Value::Json(format!("[{}]", rows.join(",")).into()));
        statements.retain(|one| row(one).is_none());
    }
}

/// The value that is the problem. With several that could be, that is a question.
fn take_main<'a>(
    statements: &mut Vec<Statement<'a>>,
    account: &mut Account,
) -> Reading<Statement<'a>> {
    let places = |test: &dyn Fn(&Statement) -> bool| -> Vec<usize> {
        (0..statements.len()).filter(|&place| test(&statements[place])).collect()
    };
    let is_aside = |one: &Statement| {
        Key::named(&one.name)
            .is_some_and(|(key, _)| matches!(key, Key::StateNames | Key::ActionNames))
            || unrun::names_terminals(&one.name)
            || lists_places(one)
    };
    let has_places = statements.iter().any(lists_places);
    // The first tier that has any holds the candidates.
    let tiers = [
        places(&|one| one.is_grid_mdp),
        places(&|one| one.value.as_ref().is_ok_and(Value::is_table) && !is_aside(one)),
        places(&|one| one.value.is_err()),
        places(&|one| !has_places && one.value.as_ref().is_ok_and(Value::is_compound)),
    ];
    let none = || if has_places { foreign::grid_by_places() } else { foreign::unrecognized("") };
    let candidates = tiers.into_iter().find(|tier| !tier.is_empty()).ok_or_else(none)?;
    if candidates.len() == 1 || statements[candidates[0]].value.is_err() {
        return Ok(statements.remove(candidates[0]));
    }
    if account.has_asked(Topic::Part) {
        return Err(
            Error::new("file", "has several lists in one of several dicts. Keep one.").into()
        );
    }
    let values = candidates.iter().filter_map(|&place| statements[place].value.as_ref().ok());
    if model::are_parts(values) && !account.has_answer(Topic::Part) {
        let reason = "seems to hold a model under names of its own. Call the transition \
                      probabilities P and the rewards R.";
        return Err(Error::new("file", reason).into());
    }
    let describe = |(&place, id): (&usize, usize)| {
        let Statement { name, line, .. } = &statements[place];
        (
            id.to_string(),
            if name.is_empty() { format!("Line {}", line.number) } else { name.clone() },
        )
    };
    let answers: Vec<_> = candidates.iter().zip(1..).map(describe).collect();
    let question = "The file holds several lists that could be a map or a model. Which is meant?";
    let chosen = account.ask(Topic::Part, question.to_owned(), &answers)?;
    account.note(format!(
        "Of the file's {}, {} was read.",
        counted(answers.len(), "list"),
        quoted(&answers[chosen].1)
    ));
    let mut taken: Vec<Statement> =
        candidates.iter().rev().map(|&place| statements.remove(place)).collect();
    let main = taken.swap_remove(candidates.len() - 1 - chosen);
    let may_be_map =
        |other: &&Statement| matches!(&other.value, Ok(Value::Json(json)) if json.starts_with('['));
    taken.iter().filter(|other| !may_be_map(other)).for_each(|other| inspect(other, account));
    Ok(main)
}

/// Whether it gives some cells of a grid by their coordinates, and so is no grid itself.
fn lists_places(statement: &Statement) -> bool {
    let Ok(Value::Json(json)) = &statement.value else { return false };
    // A place may come with its reward.
    let is_place = |item: Node| item.count().is_ok_and(|count| count == 2 || count == 3);
    let has_places = |node: Node| match node.is_list() {
        true => Ok(node.first().is_some_and(is_place)),
        false => Ok(node.fields()?.first().is_some_and(|(key, _)| model::key_items(key).is_some())),
    };
    let is_named = unrun::names_terminals(&statement.name)
        || settings::place_kind(&statement.name).is_some_and(|kind| kind != Place::Size);
    let is_map = ["map", "grid", "maze", "world"].iter().any(|word| statement.name.contains(word));
    is_named && !is_map && json::read("", json, has_places) == Ok(true)
}

/// Looks for settings in a value that is not used: in its name, and in the keys of a dict.
fn inspect(Statement { name, line, value, .. }: &Statement, account: &mut Account) {
    let shown = match value {
        Ok(Value::Json(json)) if !json.starts_with('[') && json.len() < MOST_SETTINGS_BYTES => json,
        Ok(_) => "[…]",
        Err(_) => return,
    };
    unrun::inspect(Line { text: &format!("{name} = {shown}"), ..*line }, account);
}

fn terminals(statement: &Statement) -> Option<Places> {
    let Ok(Value::Json(json)) = &statement.value else { return None };
    let place = |node: Node| {
        let place = node.list_of(2, "coordinate", Node::whole)?;
        Ok([place[0] as usize, place[1] as usize])
    };
    let is_named = unrun::names_terminals(&statement.name);
    let places =
        is_named.then(|| json::read("", json, |all| all.list(MOST_STATES, place)))?.ok()?;
    Some(Places { cited: statement.line.cited(), places })
}

fn take_rest(statements: Vec<Statement>, origin: Origin, account: &mut Account) {
    for statement in statements {
        inspect(&statement, account);
        if let Some(places) = terminals(&statement) {
            account.declared.terminals.push(places);
            continue;
        }
        let Statement { name, line, value, .. } = statement;
        match value {
            _ if origin == Origin::NumPy => {
                account.leave(format!("the NumPy array {}", quoted(&name)))
            }
            Ok(value) if !value.is_compound() => {
                let text = &format!("{name} = {}", value.into_json());
                margin::take_assignment(Line { text, ..line }, account);
            }
            _ => account.leave(line.cited()),
        }
    }
}

fn read_value(
    node: Node,
    line: Line,
    origin: Origin,
    account: &mut Account,
) -> Reading<StatedProblem> {
    if let Some(statements) = as_statements(node, line)? {
        return read(statements, origin, account);
    }
    if model::recognizes(node)? {
        return model::read(node, Vec::new(), origin, account);
    }
    if node.is_list() {
        return read_list(node, account);
    }
    let keys = node.fields()?;
    let is_own = |(key, _): &(String, Node)| {
        PROBLEM_KEYS.contains(&key.as_str()) || ["grid", "gamma"].contains(&key.as_str())
    };
    if let Some((key, _)) = keys.first().filter(|_| !keys.iter().any(is_own)) {
        return Err(foreign::unrecognized(&format!("Its first key is {}. ", quoted(key))).into());
    }
    account.settle_on(Dialect::Tightrope)?;
    let is_stated = |setting| account.declared.get(setting, None) != Ok(None);
    if [Setting::Gamma, Setting::Tau, Setting::Slip, Setting::Horizon].into_iter().any(is_stated) {
        account.warn("The settings outside the problem's braces were not applied.".to_owned());
    }
    Ok(problem_file::read(node, account)?)
}

/// A dict of maps, or of a map or a list of transitions with its settings. Its values must be lists
/// or plain, so that this goes only one level down.
fn as_statements<'a>(node: Node<'a>, line: Line<'a>) -> Result<Option<Vec<Statement<'a>>>> {
    if node.is_list() || model::is_keyed(node) {
        return Ok(None);
    }
    let fields = node.fields()?;
    let is_other = |(name, value): &(String, Node)| {
        PROBLEM_KEYS.contains(&name.as_str()) || value.is_object() || value.depth() > 2
    };
    let key_count = |wanted| {
        fields
            .iter()
            .filter(|(name, _)| Key::named(name).is_some_and(|(key, _)| key == wanted))
            .count()
    };
    let has_table = fields.iter().any(|(_, value)| Value::Json(value.source().into()).is_table());
    let is_arrays = key_count(Key::Reward) > 0 || fields.iter().any(|(name, _)| name == "P");
    if fields.len() > 100 || fields.iter().any(is_other) || !has_table || is_arrays {
        return Ok(None);
    }
    let (mut above, mut number) = (node.source(), line.number);
    let statement = |(name, value): (String, Node<'a>)| {
        let json = value.source();
        let (passed, rest) = above.split_at(json.as_ptr().addr() - above.as_ptr().addr());
        (above, number) = (rest, number + passed.matches('\n').count());
        let text = passed
            .rsplit([',', '{'])
            .next()
            .unwrap_or_default()
            .trim_end_matches([':', ' '])
            .trim()
            .trim_matches('"');
        let value = Ok(Value::Json(json.into()));
        Statement { name, line: Line { number, text }, value, is_grid_mdp: false }
    };
    Ok(Some(fields.into_iter().map(statement).collect()))
}

fn read_list(mut node: Node, account: &mut Account) -> Reading<StatedProblem> {
    if list::has_levels(node) {
        let levels = node.list(MOST_STATES, Ok)?;
        let answers: Vec<_> =
            (1..=levels.len()).map(|level| (level.to_string(), format!("Map {level}"))).collect();
        let question = "The list holds several maps. Which is meant?".to_owned();
        node = levels
            [if levels.len() > 1 { account.ask(Topic::Level, question, &answers)? } else { 0 }];
    } else if node.depth() == 3 {
        let reason = "is one array with three axes. A model needs \"P\" and \"R\" together, as in \
                      NumPy's savez(file, P=P, R=R).";
        return Err(Error::here(reason).into());
    }
    let has_records = node.first().is_some_and(Node::is_object);
    let not_a_list = || Error::here("is a list of objects. Save one problem or model to a file.");
    let table = list::read(node).map_err(|error| if has_records { not_a_list() } else { error })?;
    match transitions::find(&table, account) {
        Some(list) => transitions::read(&list, account),
        None if has_records => Err(not_a_list().into()),
        None => {
            let cells = sheet::read_list(&table).map_err(Stop::from);
            let reading = cells.and_then(|cells| from_cells::read(cells, account));
            listlike::review(reading, &table, account)
        }
    }
}
