//! An update rule for one multiplier: lines of `name = formula`, which run in order.

use std::fmt;

use serde::Serialize;

use crate::formula::{Formula, Mistake, check_name};
use crate::words::{capitalized, counted, figure, quoted, suggest};

const MOST_LINES: usize = 30;
const MOST_CHARACTERS: usize = 2000;

/// The names that the run fills in. They come first in every list of names or values.
const INPUTS: [&str; 4] = ["lambda", "slack", "t", "tau"];
const LAMBDA: usize = 0;

pub struct Rule {
    names: Vec<String>,
    assignments: Vec<Assignment>,
}

struct Assignment {
    /// From 1, with blank lines counted.
    line: usize,
    /// The index of the name that it sets.
    target: usize,
    /// The characters of the line before the formula.
    offset: usize,
    formula: Formula,
}

/// Something wrong at one place in a rule. Lines and characters count from 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RuleMistake {
    pub line: usize,
    pub character: usize,
    pub cause: String,
}

impl RuleMistake {
    fn new(line: usize, place: usize, cause: impl Into<String>) -> Self {
        Self { line, character: place + 1, cause: cause.into() }
    }

    pub fn sentence(&self) -> String {
        capitalized(&self.to_string())
    }
}

impl fmt::Display for RuleMistake {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "on line {}, at character {}, {}", self.line, self.character, self.cause)
    }
}

/// What one constraint's names stand for.
#[derive(Clone)]
pub struct Memory(Vec<f64>);

impl Memory {
    pub fn set_inputs(&mut self, lambda: f64, slack: f64, t: usize, tau: f64) {
        self.0[..INPUTS.len()].copy_from_slice(&[lambda, slack, t as f64, tau]);
    }
}

impl Rule {
    pub fn parse(text: &str) -> Result<Self, RuleMistake> {
        let mut rule = Self { names: INPUTS.map(str::to_owned).to_vec(), assignments: Vec::new() };
        let too_long =
            |most, noun| format!("the rule passes the limit of {}.", counted(most, noun));
        let mut room = MOST_CHARACTERS;
        for (line, text) in (1..).zip(text.lines()) {
            let Some(left) = room.checked_sub(text.chars().count()) else {
                return Err(RuleMistake::new(line, room, too_long(MOST_CHARACTERS, "character")));
            };
            room = left;
            if line > MOST_LINES {
                return Err(RuleMistake::new(line, 0, too_long(MOST_LINES, "line")));
            }
            if !text.trim().is_empty() {
                rule.add_line(line, text)?;
            }
        }
        if rule.last_to_set(LAMBDA).is_none() {
            let line = rule.assignments.last().map_or(1, |last| last.line);
            let cause = "the rule ends, and no line has set lambda. Add one, as in \
                         lambda = max(0, lambda - 0.05 * slack).";
            return Err(RuleMistake::new(line, 0, cause));
        }
        Ok(rule)
    }

    fn add_line(&mut self, line: usize, text: &str) -> Result<(), RuleMistake> {
        let indent = text.chars().take_while(|next| next.is_whitespace()).count();
        let refuse = |cause: String| Err(RuleMistake::new(line, indent, cause));
        let Some((left, right)) = text.split_once('=').filter(|(left, _)| !left.trim().is_empty())
        else {
            return refuse("the line must have the form name = formula.".to_owned());
        };
        let name = left.trim();
        if let Err(error) = check_name(name) {
            return refuse(format!("{} {}", quoted(name), error.reason()));
        }
        let target = self.index_of(name);
        if target != LAMBDA && target < INPUTS.len() {
            return refuse(format!("{name} is given, and cannot be set. Choose another name."));
        }
        let offset = left.chars().count() + 1;
        let formula = Formula::parse(right, &mut |name| Ok(self.index_of(name)))
            .map_err(|mistake| RuleMistake::new(line, offset + mistake.place, mistake.cause))?;
        self.assignments.push(Assignment { line, target, offset, formula });
        Ok(())
    }

    /// Adds the name if it is new.
    fn index_of(&mut self, name: &str) -> usize {
        self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    fn last_to_set(&self, name: usize) -> Option<&Assignment> {
        self.assignments.iter().rfind(|assignment| assignment.target == name)
    }

    /// The first use of each name that no line sets. That is allowed, but is likely a typing mistake.
    pub fn warnings(&self) -> Vec<RuleMistake> {
        let has_value = |&name: &usize| name < INPUTS.len() || self.last_to_set(name).is_some();
        let (known, unset): (Vec<_>, Vec<_>) = (0..self.names.len()).partition(has_value);
        let warning = |name: usize| {
            let word = &self.names[name];
            let advice = suggest(word, known.iter().map(|&other| self.names[other].as_str()));
            let cause = format!("{} is never set, so it is always 0. {advice}", quoted(word));
            self.assignments.iter().find_map(|assignment| {
                let (_, place) = assignment.formula.names().find(|&(used, _)| used == name)?;
                Some(assignment.locate(Mistake::new(place, &cause)))
            })
        };
        unset.iter().copied().filter_map(warning).collect()
    }

    pub fn blank_memory(&self) -> Memory {
        Memory(vec![0.0; self.names.len()])
    }

    /// Runs every line, and returns the new multiplier. Only the last value of `lambda` has to be
    /// between 0 and `ceiling`, so that one line can step and the next can project.
    pub fn run(&self, Memory(values): &mut Memory, ceiling: f64) -> Result<f64, RuleMistake> {
        for assignment in &self.assignments {
            let value = assignment.formula.evaluate(values);
            values[assignment.target] = value.map_err(|mistake| assignment.locate(mistake))?;
        }
        let lambda = values[LAMBDA];
        let fault = match lambda {
            ..0.0 => "but a multiplier cannot be negative. Put max(0, …) around the formula",
            _ if lambda > ceiling => "which is too large for the solver. Take smaller steps",
            _ => return Ok(lambda),
        };
        let line = self.last_to_set(LAMBDA).map_or(1, |assignment| assignment.line);
        Err(RuleMistake::new(line, 0, format!("lambda becomes {}, {fault}.", figure(lambda))))
    }

    /// What `run` does from this memory: each formula with numbers in place of its names, and its
    /// result. A line that fails is the last.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn calculations(&self, Memory(mut values): Memory) -> Vec<String> {
        let number = |value: f64| crate::words::with_digits(value, 4);
        let mut calculations = Vec::new();
        for Assignment { formula, target, .. } in &self.assignments {
            let filled = formula.with_names_replaced(|name| match values[name] {
                value @ ..0.0 => format!("({})", number(value)),
                value if self.names[name] == "t" => value.to_string(),
                value => number(value),
            });
            let Ok(value) = formula.evaluate(&values) else {
                calculations.push(filled);
                break;
            };
            values[*target] = value;
            calculations.push(if formula.is_plain() {
                number(value)
            } else {
                format!("{filled} = {}", number(value))
            });
        }
        calculations
    }
}

impl Assignment {
    fn locate(&self, mistake: Mistake) -> RuleMistake {
        RuleMistake::new(self.line, self.offset + mistake.place, mistake.cause)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calculations_show_the_numbers_that_each_line_saw() {
        let rule = Rule::parse("e = slack\n\nlambda = lambda - 1e-1 * e / t\nx = 1 / tau").unwrap();
        let mut memory = rule.blank_memory();
        memory.set_inputs(1.0, -0.5, 2, 0.0);
        let expected = ["-0.5000", "1.000 - 1e-1 * (-0.5000) / 2 = 1.025", "1 / 0"];
        assert_eq!(rule.calculations(memory), expected);
    }
}
