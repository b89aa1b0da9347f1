//! Makes a model of the entries. `*` stands for every action or state, and a later entry replaces an
//! earlier one.

use std::collections::BTreeMap;

use super::entries::{self, Entry};
use crate::error::{Error, Result, Within};
use crate::import::account::{Account, Reading};
use crate::import::declared::{Priority, Setting};
use crate::import::dialect::Dialect;
use crate::import::model::names::Names;
use crate::import::model::table::{Model, Outcome};
use crate::problem::StatedProblem;
use crate::problem::limits::{MOST_PAIRS, check_probability};
use crate::words::counted;

/// Limits the work, since a short line with `*` can stand for very many entries.
const MOST_ENTRIES: usize = 2 * MOST_PAIRS;

/// A pair's probabilities or rewards: one number for all next states, and the exceptions to it.
#[derive(Clone, Default)]
struct Row {
    usual: f64,
    others: BTreeMap<usize, f64>,
}

impl Row {
    fn listed(numbers: impl IntoIterator<Item = f64>) -> Self {
        let others = numbers.into_iter().enumerate().filter(|&(_, number)| number != 0.0);
        Self { usual: 0.0, others: others.collect() }
    }

    fn uniform(states: usize) -> Self {
        Self { usual: 1.0 / states as f64, ..Self::default() }
    }

    fn of_weights(weights: &[f64]) -> Self {
        let total: f64 = weights.iter().sum();
        Self::listed(weights.iter().map(|weight| weight / total))
    }

    fn get(&self, next: usize) -> f64 {
        self.others.get(&next).copied().unwrap_or(self.usual)
    }
}

struct Tables<'a> {
    states: Names<'a>,
    actions: Names<'a>,
    /// Where `reset` leads.
    start: Row,
    probabilities: Vec<Row>,
    rewards: Vec<Row>,
    entered: usize,
}

pub fn read(text: &str, account: &mut Account) -> Reading<StatedProblem> {
    account.settle_on(Dialect::Cassandra)?;
    let entries = entries::read(text, account);
    if let Some(entry) = entries.iter().find(|entry| ["observations", "O"].contains(&entry.keyword))
    {
        let reason = "makes this a POMDP in Cassandra's format, and only MDPs are solved. To \
                      solve it with the state in view, remove \"observations:\" and each \"O:\".";
        return Err(entry.line.fault(reason).into());
    }
    let (states, actions) = (names(&entries, "states")?, names(&entries, "actions")?);
    let mut model = Model::new(states.count(), actions.count()).within("file")?;
    let rows = vec![Row::default(); model.shape.pairs()];
    let given = entries.iter().rfind(|entry| entry.keyword == "start");
    model.start = given.map(|entry| start(entry, &states)).transpose()?;
    let start = model.start.as_deref().map_or(Row::uniform(states.count()), Row::of_weights);
    let mut tables =
        Tables { states, actions, start, probabilities: rows.clone(), rewards: rows, entered: 0 };
    let mut sign = 1.0;
    for entry in &entries {
        match (entry.keyword, &entry.values[..]) {
            ("states" | "actions" | "start", _) | ("values", ["reward"]) => {}
            ("values", ["cost"]) => {
                account.note("The file's values are costs, so each reward is minus a cost.");
                sign = -1.0;
            }
            ("discount", _) => {
                account.declared.set(Setting::Gamma, entry.numbers(1)?[0], Priority::Statement)
            }
            ("T" | "R", _) => tables.enter(entry)?,
            _ => account.leave(entry.line.cited()),
        }
    }
    tables.fill(sign, &mut model)?;
    model.into_problem(Some("start:"), account)
}

fn names<'a>(entries: &[Entry<'a>], keyword: &str) -> Result<Names<'a>> {
    let missing =
        || Error::new(keyword, format!("is missing. Add a line such as \"{keyword}: 3\"."));
    let entry = entries.iter().find(|entry| entry.keyword == keyword).ok_or_else(missing)?;
    match entry.values[..] {
        [count] if count.starts_with(|c: char| c.is_ascii_digit()) => {
            let count: Option<usize> = count.parse().ok().filter(|&count| count <= MOST_PAIRS / 16);
            let count = count.ok_or_else(|| {
                entry.line.fault("needs a count within the limits, or a list of names.")
            })?;
            Ok(Names::of((0..count).map(|place| place.to_string())))
        }
        _ => Ok(Names::of(entry.values.iter().copied())),
    }
}

fn start(entry: &Entry, states: &Names) -> Result<Vec<f64>> {
    let count = states.count();
    match (&entry.fields[..], &entry.values[..]) {
        ([], ["uniform"]) => return Ok(vec![1.0; count]),
        ([], [label]) if count > 1 || states.place(label).is_some() => {}
        ([], _) => return entry.numbers(count),
        _ => {}
    }
    let is_excluded = entry.fields == ["exclude"];
    let mut weights = vec![f64::from(is_excluded); count];
    for label in &entry.values {
        weights[entry.range(label, states, "state")?.start] = f64::from(!is_excluded);
    }
    Ok(weights)
}

impl Tables<'_> {
    fn spend(&mut self, entries: usize) -> Result<()> {
        self.entered = self.entered.saturating_add(entries);
        if self.entered > MOST_ENTRIES {
            let reason = format!("stands for over {}. Use fewer.", counted(MOST_ENTRIES, "number"));
            return Err(Error::new("file", reason));
        }
        Ok(())
    }

    fn enter(&mut self, entry: &Entry) -> Result<()> {
        let count = self.states.count();
        // A reward may keep the place of the observation.
        let fields = match &entry.fields[..] {
            [fields @ .., "*"] if fields.len() == 3 && entry.keyword == "R" => fields,
            fields @ ([_] | [_, _] | [_, _, _]) => fields,
            _ => {
                return Err(entry
                    .line
                    .fault("needs an action, and may add a state and a next state."));
            }
        };
        let field = |place: usize| fields.get(place).copied().unwrap_or("*");
        let actions = entry.range(field(0), &self.actions, "action")?;
        let states = entry.range(field(1), &self.states, "state")?;
        let next = entry.range(field(2), &self.states, "state")?;
        let word = match entry.values[..] {
            [word @ ("uniform" | "identity" | "reset")] if entry.keyword == "T" => Some(word),
            _ => None,
        };
        let numbers = match fields.len() {
            _ if word.is_some() => Vec::new(),
            1 => entry.numbers(count.saturating_mul(count))?,
            2 => entry.numbers(count)?,
            _ => entry.numbers(1)?,
        };
        let each = if word == Some("reset") { self.start.others.len() } else { numbers.len() };
        self.spend((actions.len() * states.len()).saturating_mul(each.clamp(1, count)))?;
        let rows = if entry.keyword == "T" { &mut self.probabilities } else { &mut self.rewards };
        for (state, action) in
            states.flat_map(|state| actions.clone().map(move |action| (state, action)))
        {
            let row = &mut rows[state * self.actions.count() + action];
            let listed = |numbers: &[f64]| Row::listed(numbers.iter().copied());
            match (word, fields.len()) {
                (Some("identity"), _) => *row = Row { usual: 0.0, others: [(state, 1.0)].into() },
                (Some("reset"), _) => *row = self.start.clone(),
                (Some(_), _) => *row = Row::uniform(count),
                (None, 1) => *row = listed(&numbers[state * count..][..count]),
                (None, 2) => *row = listed(&numbers),
                _ if field(2) == "*" => *row = Row { usual: numbers[0], ..Row::default() },
                _ => drop(row.others.insert(next.start, numbers[0])),
            }
        }
        Ok(())
    }

    fn fill(mut self, sign: f64, model: &mut Model) -> Result<()> {
        let (count, actions) = (self.states.count(), self.actions.count());
        let dense = self.probabilities.iter().filter(|row| row.usual != 0.0).count();
        self.spend(dense.saturating_mul(count))?;
        for (pair, (row, rewards)) in self.probabilities.iter().zip(&self.rewards).enumerate() {
            let nexts: Vec<usize> = if row.usual == 0.0 {
                row.others.keys().copied().collect()
            } else {
                (0..count).collect()
            };
            let outcome = |next| {
                Ok(Outcome {
                    next,
                    probability: check_probability(row.get(next))?,
                    reward: sign * rewards.get(next),
                })
            };
            let outcomes: Result<Vec<Outcome>> = nexts.into_iter().map(outcome).collect();
            model.add(pair / actions, pair % actions, &outcomes.within("T")?).within("T")?;
        }
        model.state_names = self.states.to_list();
        model.action_names = self.actions.to_list();
        Ok(())
    }
}
