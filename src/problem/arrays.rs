//! A table from Python's arrays. Errors call the transitions `P` and the reward `R`.

use std::collections::BTreeMap;

use super::compile::Problem;
use super::json;
use super::limits::{check_number, check_probability};
use super::stated::{StatedProblem, World};
use super::table::{OnTransition, Shape, Table, Transition, UNAVAILABLE};
use super::{read, read_table, write};
use crate::error::{Error, Result, Within};
use crate::words::{counted, quoted};

/// Numbers in row-major order.
pub struct Array {
    pub shape: Vec<usize>,
    pub numbers: Vec<f64>,
}

impl Array {
    /// The error shows the shape as NumPy prints it.
    pub fn misshapen(&self, needed: &str) -> Error {
        let sides: Vec<String> = self.shape.iter().map(usize::to_string).collect();
        let comma = if sides.len() == 1 { "," } else { "" };
        Error::here(format!("has the shape ({}{comma}), but needs {needed}.", sides.join(", ")))
    }

    fn by_state(self, Shape { states, .. }: Shape) -> Result<Vec<f64>> {
        if self.shape != [states] {
            return Err(self.misshapen(&format!("({states},): a weight for each state")));
        }
        Ok(self.numbers)
    }

    /// A number for each pair, or for each pair and next state.
    fn amounts(self, Shape { states, actions }: Shape) -> Result<Amounts> {
        let is_by_next = self.shape == [states, actions, states];
        if !is_by_next && self.shape != [states, actions] && self.shape != [states * actions] {
            return Err(self.misshapen(&format!(
                "({states}, {actions}): P's states and actions, or ({states}, {actions}, {states})"
            )));
        }
        let each = if is_by_next { states } else { 1 };
        Ok(Amounts { numbers: self.numbers, each, actions })
    }
}

/// As `on_transition` has a reward or a signal.
type ByRow = Vec<Option<f64>>;

/// A reward or a signal.
struct Amounts {
    numbers: Vec<f64>,
    /// How many numbers a pair has.
    each: usize,
    actions: usize,
}

impl Amounts {
    fn are_unavailable(&self) -> Vec<bool> {
        let rows = self.numbers.chunks(self.each);
        rows.map(|row| row.iter().all(|&amount| amount == UNAVAILABLE)).collect()
    }

    /// Each pair's mean, and each transition's own amount if those of its pair differ.
    fn weighed(self, transitions: &[Transition]) -> Result<(Vec<f64>, Option<ByRow>)> {
        if self.each == 1 {
            return Ok((self.numbers, None));
        }
        let of = |row: &Transition| self.numbers[row.pair as usize * self.each + row.next as usize];
        let mut by_pair: Vec<f64> = self.numbers.iter().step_by(self.each).copied().collect();
        // Each pair's total probability, its weighted sum, and whether its amounts differ.
        let mut sums = vec![(0.0, 0.0, false); by_pair.len()];
        for row in transitions.iter().filter(|row| row.probability > 0.0) {
            let pair = row.pair as usize;
            let amount = check_number(of(row))
                .at(row.next)
                .at(pair % self.actions)
                .at(pair / self.actions)?;
            let (total, earned, is_uneven) = &mut sums[pair];
            *is_uneven |= *total > 0.0 && amount != by_pair[pair];
            (*total, *earned) = (*total + row.probability, *earned + row.probability * amount);
            by_pair[pair] = if *is_uneven { *earned / *total } else { amount };
        }
        let own = |row: &Transition| {
            (sums[row.pair as usize].2 && row.probability > 0.0).then(|| of(row))
        };
        let by_row: Vec<_> = transitions.iter().map(own).collect();
        Ok((by_pair, by_row.iter().any(Option::is_some).then_some(by_row)))
    }
}

/// A matrix with a row for each pair and a column for each next state.
pub struct Sparse {
    pub shape: [usize; 2],
    pub entries: Vec<Transition>,
}

impl Sparse {
    fn shape(&self) -> Result<Shape> {
        let [pairs, states] = self.shape;
        if states == 0 || pairs % states != 0 {
            let size = format!("has {} and {}", counted(states, "state"), counted(pairs, "pair"));
            let needed = "It needs a column for each state, and a row for each state and action";
            return Err(Error::here(format!("{size}. {needed}.")));
        }
        Shape::new(states, pairs / states)
    }

    /// An array has a row even for an action that is not available, so that row is dropped with no
    /// warning.
    fn transitions(mut self, shape: Shape, unavailable: &[bool]) -> Result<Vec<Transition>> {
        self.entries.retain(|entry| unavailable.get(entry.pair as usize) != Some(&true));
        for &Transition { pair, next, probability } in &self.entries {
            let pair = pair as usize;
            if pair >= shape.pairs() || next as usize >= shape.states {
                let reason = format!("has an entry at ({pair}, {next}), outside its shape.");
                return Err(Error::here(reason));
            }
            check_probability(probability)
                .at(next)
                .at(pair % shape.actions)
                .at(pair / shape.actions)?;
        }
        Ok(self.entries)
    }
}

pub struct Arrays {
    pub transitions: Sparse,
    pub reward: Array,
    pub start: Option<Array>,
    pub signals: BTreeMap<String, Array>,
    /// A JSON object with any `state_names` and `action_names`.
    pub names: String,
}

impl Arrays {
    /// `rest` is a problem file without its world.
    pub fn into_problem(self, rest: &str) -> Result<Problem> {
        let world = World::Table(self.into_table()?);
        let stated = json::read("problem", rest, |node| read::problem(node, |_| Ok(world)))?;
        Problem::compile(stated).map_err(|error| {
            let names = [("table.transitions", "P"), ("table.reward", "R"), ("table.", "")];
            let renamed = names.into_iter().find_map(|(in_file, in_python)| {
                Some(format!("{in_python}{}", error.field().strip_prefix(in_file)?))
            });
            renamed.map_or(error.clone(), |field| Error::new(field, error.reason()))
        })
    }

    fn into_table(self) -> Result<Table> {
        let shape = self.transitions.shape().within("P")?;
        let reward = self.reward.amounts(shape).within("R")?;
        let start = self.start.map(|start| start.by_state(shape)).transpose().within("start")?;
        let transitions =
            self.transitions.transitions(shape, &reward.are_unavailable()).within("P")?;
        let (reward, by_row) = reward.weighed(&transitions).within("R")?;
        let mut on_transition = OnTransition { reward: by_row, signals: BTreeMap::new() };
        let mut signals = BTreeMap::new();
        for (name, array) in self.signals {
            let weighed = array.amounts(shape).and_then(|amounts| amounts.weighed(&transitions));
            let (by_pair, by_row) = weighed.at(quoted(&name)).within("signals")?;
            on_transition.signals.extend(by_row.map(|amounts| (name.clone(), amounts)));
            signals.insert(name, by_pair);
        }
        let mut table = Table::from_numbers(shape, transitions, &reward, signals, start);
        table.on_transition = on_transition;
        [table.state_names, table.action_names] =
            json::read("names", &self.names, |node| read_table::names(&node.any_object()?, shape))?;
        Ok(table)
    }
}

/// The problem file of what `Arrays::into_problem` stated. Its start and each pair's probabilities
/// are rescaled to add up to 1, and its transitions are in the order of the pairs.
pub fn to_json(stated: &StatedProblem) -> Result<String> {
    let mut rescaled = stated.clone();
    if let World::Table(table) = &mut rescaled.world {
        let process = stated.world.process([]);
        let rows = |pair: usize| {
            let (next, chances) = process.transitions.row(pair);
            let row =
                move |(&next, &probability)| Transition { pair: pair as u32, next, probability };
            next.iter().zip(chances).map(row)
        };
        let can_happen = |&row: &usize| table.transitions[row].probability > 0.0;
        let mut order: Vec<usize> = (0..table.transitions.len()).filter(can_happen).collect();
        order.sort_by_key(|&row| table.transitions[row].pair);
        let OnTransition { reward, signals } = &mut table.on_transition;
        for amounts in signals.values_mut().chain(reward) {
            *amounts = order.iter().map(|&row| amounts[row]).collect();
        }
        let available = (0..table.shape.pairs()).filter(|&pair| process.available[pair]);
        table.transitions = available.flat_map(rows).collect();
        table.start = process.start;
    }
    write::problem(&rescaled, &["constraints", "signals"])
}
