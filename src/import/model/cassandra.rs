//! Tony Cassandra's format, for a model with no observations. `*` stands for every action or state,
//! and a later entry replaces an earlier one.

use std::collections::BTreeMap;
use std::ops::Range;

use super::names::Names;
use super::table::{Model, Outcome};
use crate::error::{Error, Result, Within};
use crate::import::account::{Account, Reading};
use crate::import::declared::{Priority, Setting};
use crate::import::dialect::Dialect;
use crate::import::text::lines::{self, Line};
use crate::import::text::margin::{self, MOST_HEADINGS};
use crate::problem::StatedProblem;
use crate::problem::limits::{LARGEST_NUMBER, MOST_PAIRS, check_probability};
use crate::words::{counted, quoted};

const PREAMBLE: [&str; 5] = ["discount", "values", "states", "actions", "observations"];
/// Limits the work, since a short line with `*` can stand for very many entries.
const MOST_ENTRIES: usize = 2 * MOST_PAIRS;

fn code(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let bare = lines::numbered(text)
        .map(|line| Line { text: line.text.split('#').next().unwrap_or_default(), ..line });
    bare.filter(|line| !line.is_blank())
}

fn keyword<'a>(line: &Line<'a>) -> Option<&'a str> {
    line.text.split_once(':').map(|(word, _)| word.trim())
}

pub fn recognizes(text: &str) -> bool {
    let has = |wanted: &str, within: usize| {
        code(text).take(within).any(|line| keyword(&line) == Some(wanted))
    };
    PREAMBLE.iter().filter(|word| has(word, 4 * MOST_HEADINGS)).count() >= 2 && has("T", usize::MAX)
}

/// A keyword, the fields that colons set apart, and the words or numbers after the last.
struct Entry<'a> {
    line: Line<'a>,
    keyword: &'a str,
    fields: Vec<&'a str>,
    values: Vec<&'a str>,
}

impl<'a> Entry<'a> {
    fn begin(line: Line<'a>, keyword: &'a str) -> Self {
        let mut fields: Vec<&str> = line.text.split(':').skip(1).map(str::trim).collect();
        let mut values: Vec<&str> = fields.pop().unwrap_or_default().split_whitespace().collect();
        if ["T", "R"].contains(&keyword) && !values.is_empty() {
            fields.push(values.remove(0));
        }
        Self { line, keyword, fields, values }
    }

    fn numbers(&self, count: usize) -> Result<Vec<f64>> {
        if self.values.len() != count {
            let found = counted(self.values.len(), "value");
            return Err(self.line.fault(format!("is followed by {found}, but needs {count}.")));
        }
        let number = |word: &&str| {
            let number = word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST_NUMBER);
            number.ok_or_else(|| {
                self.line.fault(format!("has {}, where a number belongs.", quoted(word)))
            })
        };
        self.values.iter().map(number).collect()
    }

    fn range(&self, label: &str, names: &Names, noun: &str) -> Result<Range<usize>> {
        let place = names
            .place(label)
            .or_else(|| label.parse().ok().filter(|&place| place < names.count()));
        match place {
            _ if label == "*" => Ok(0..names.count()),
            Some(place) => Ok(place..place + 1),
            None => Err(self
                .line
                .fault(format!("has {}, which is not one of the {noun}s.", quoted(label)))),
        }
    }
}

/// A pair's probabilities or rewards: one number for all next states, and the exceptions to it.
#[derive(Clone, Default)]
struct Row {
    usual: f64,
    others: BTreeMap<usize, f64>,
}

impl Row {
    fn get(&self, next: usize) -> f64 {
        self.others.get(&next).copied().unwrap_or(self.usual)
    }
}

struct Tables<'a> {
    states: Names<'a>,
    actions: Names<'a>,
    probabilities: Vec<Row>,
    rewards: Vec<Row>,
    entered: usize,
}

pub fn read(text: &str, account: &mut Account) -> Reading<StatedProblem> {
    account.settle_on(Dialect::Cassandra)?;
    let mut entries: Vec<Entry> = Vec::new();
    for line in code(text) {
        match (keyword(&line), entries.last_mut()) {
            (Some(keyword), _) => entries.push(Entry::begin(line, keyword)),
            (None, Some(entry)) => entry.values.extend(line.text.split_whitespace()),
            (None, None) => margin::take_heading(line, account),
        }
    }
    if let Some(entry) = entries.iter().find(|entry| ["observations", "O"].contains(&entry.keyword))
    {
        let reason = "makes this a POMDP in Cassandra's format, and only MDPs are solved. To \
                      solve it with the state in view, remove \"observations:\" and each \"O:\".";
        return Err(entry.line.fault(reason).into());
    }
    let (states, actions) = (names(&entries, "states")?, names(&entries, "actions")?);
    let mut model = Model::new(states.count(), actions.count()).within("file")?;
    let rows = vec![Row::default(); model.reward.len()];
    let mut tables =
        Tables { states, actions, probabilities: rows.clone(), rewards: rows, entered: 0 };
    let mut sign = 1.0;
    for entry in &entries {
        match (entry.keyword, &entry.values[..]) {
            ("states" | "actions", _) | ("values", ["reward"]) => {}
            ("values", ["cost"]) => {
                account.note("The file's values are costs, so each reward is minus a cost.");
                sign = -1.0;
            }
            ("discount", _) => {
                account.declared.set(Setting::Gamma, entry.numbers(1)?[0], Priority::Statement)
            }
            ("start" | "start include" | "start exclude", _) => {
                tables.spend(tables.states.count())?;
                model.start = Some(start(entry, &tables.states)?);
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
    match (entry.keyword, &entry.values[..]) {
        ("start", ["uniform"]) => return Ok(vec![1.0; count]),
        ("start", [_]) if count > 1 => {}
        ("start", _) => return entry.numbers(count),
        _ => {}
    }
    let is_excluded = entry.keyword == "start exclude";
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
        let word = entry
            .values
            .first()
            .copied()
            .filter(|word| ["uniform", "identity"].contains(word) && entry.values.len() == 1);
        let numbers = match fields.len() {
            _ if word.is_some() => Vec::new(),
            1 => entry.numbers(count.saturating_mul(count))?,
            2 => entry.numbers(count)?,
            _ => entry.numbers(1)?,
        };
        let each = if numbers.len() > 1 { count } else { 1 };
        self.spend((actions.len() * states.len()).saturating_mul(each))?;
        let rows = if entry.keyword == "T" { &mut self.probabilities } else { &mut self.rewards };
        for (state, action) in
            states.flat_map(|state| actions.clone().map(move |action| (state, action)))
        {
            let row = &mut rows[state * self.actions.count() + action];
            let listed = |numbers: &[f64]| {
                let others =
                    numbers.iter().copied().enumerate().filter(|&(_, number)| number != 0.0);
                Row { usual: 0.0, others: others.collect() }
            };
            match (word, fields.len()) {
                (Some("identity"), _) => *row = Row { usual: 0.0, others: [(state, 1.0)].into() },
                (Some(_), _) => *row = Row { usual: 1.0 / count as f64, ..Row::default() },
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
            outcomes
                .and_then(|outcomes| model.add(pair / actions, pair % actions, &outcomes))
                .within("T")?;
        }
        model.state_names = self.states.to_list();
        model.action_names = self.actions.to_list();
        Ok(())
    }
}
