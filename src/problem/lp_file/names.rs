//! What an LP file calls states, actions and constraints. The format allows few characters in a
//! name, so where a user's names do not fit, the file has numbers and explains them in comments.

use std::collections::BTreeSet;

use crate::grid::Layout;
use crate::problem::Problem;
use crate::words::quoted;

const LONGEST_NAME: usize = 32;

pub struct Names {
    pub states: Vec<String>,
    pub actions: Vec<String>,
    pub constraints: Vec<String>,
    /// Lines that say what the names stand for, where that is not plain.
    pub legend: Vec<String>,
}

impl Names {
    pub fn of(Problem { model, labels, .. }: &Problem) -> Self {
        let mut legend = Vec::new();
        let count = model.state_map().stated_states;
        let states = match labels.grid().map(Layout::new) {
            Some(layout) => {
                legend.push("r1c2 is the cell in row 1 and column 2.".to_owned());
                let name = |[row, column]: [usize; 2]| format!("r{row}c{column}");
                (0..count).map(|state| layout.cell_of(state).map_or("end".into(), name)).collect()
            }
            None => fitted("State", count, labels.state_names(), &mut legend),
        };
        let actions = fitted("Action", model.actions, labels.action_names(), &mut legend);
        let bounds = model.constraints.iter().map(|c| format!("{} {}", c.name, c.sense.key()));
        let constraints = fitted("Limit", bounds.len(), Some(bounds.collect()), &mut legend);
        Self { states, actions, constraints, legend }
    }
}

/// The `given` names if all of them fit and stay distinct, and otherwise numbers from 0.
fn fitted(
    noun: &str,
    count: usize,
    given: Option<Vec<String>>,
    legend: &mut Vec<String>,
) -> Vec<String> {
    let given = given.unwrap_or_default();
    let fits = |name: &String| {
        (1..=LONGEST_NAME).contains(&name.len())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
    };
    let joined: Vec<_> = given.iter().map(|name| name.replace(' ', "_")).collect();
    if joined.iter().filter(|name| fits(name)).collect::<BTreeSet<_>>().len() == count {
        return joined;
    }
    let explain =
        |(number, name): (usize, &String)| format!("{noun} {number} is {}.", quoted(name));
    legend.extend(given.iter().enumerate().map(explain));
    (0..count).map(|number| number.to_string()).collect()
}
