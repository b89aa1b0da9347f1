//! Someone else's policy, as numbers in memory.

use super::arrays::Array;
use super::compile::Problem;
use super::policy::policy_from_rows;
use crate::error::{Error, Result};
use crate::mdp::Policy;
use crate::words::exactly;

/// From an action for each state, or from probabilities by `[state][action]` or
/// `[step][state][action]`.
pub fn policy_from_array(problem: &Problem, array: &Array) -> Result<Policy> {
    let dynamics = &problem.model.dynamics;
    let states = dynamics.state_map().stated_states;
    let Some(&width) = array.shape.last().filter(|_| !array.numbers.is_empty()) else {
        return Err(misshapen(problem, array));
    };
    let end = end_row(problem);
    let is_short = |rows: usize| end.is_some() && rows + 1 == states;
    let one_hot;
    let (numbers, rows, width) = match array.shape[..] {
        [rows] if rows == states || is_short(rows) => {
            one_hot = one_hot_rows(&array.numbers, dynamics.actions)?;
            (&one_hot, rows, dynamics.actions)
        }
        [rows, _] => (&array.numbers, rows, width),
        [steps, rows, _]
            if dynamics.criterion.horizon() == Some(steps)
                && (rows == states || is_short(rows)) =>
        {
            (&array.numbers, rows, width)
        }
        _ => return Err(misshapen(problem, array)),
    };
    let added = end.as_deref().filter(|_| is_short(rows));
    policy_from_rows(
        problem,
        numbers.chunks(rows * width).flat_map(|step| step.chunks(width).chain(added)),
    )
}

/// The row of a table's last state, if that is an end. An agent of Gymnasium's has none for it. A
/// grid gets no such help, since a policy that lacks its end state has likely numbered its actions
/// otherwise too.
fn end_row(problem: &Problem) -> Option<Vec<f64>> {
    let dynamics = &problem.model.dynamics;
    let states = dynamics.state_map().stated_states;
    let last = states - 1;
    let offered = &dynamics.available[last * dynamics.actions..];
    let share = 1.0 / offered.iter().filter(|&&available| available).count() as f64;
    (problem.labels.grid().is_none() && dynamics.ends[last])
        .then(|| offered.iter().map(|&available| f64::from(available) * share).collect())
}

fn one_hot_rows(choices: &[f64], actions: usize) -> Result<Vec<f64>> {
    let mut rows = vec![0.0; choices.len() * actions];
    for (state, &choice) in choices.iter().enumerate() {
        let action = choice as usize;
        if action as f64 != choice || action >= actions {
            let reason = format!(
                "there is no action {}. They are numbered from 0 to {}.",
                exactly(choice),
                actions - 1
            );
            return Err(Error::new(format!("policy[{state}]"), reason));
        }
        rows[state * actions + action] = 1.0;
    }
    Ok(rows)
}

fn misshapen(problem: &Problem, array: &Array) -> Error {
    let dynamics = &problem.model.dynamics;
    let states = dynamics.state_map().stated_states;
    let sides = format!("{states}, {}", dynamics.actions);
    let staged = dynamics
        .criterion
        .horizon()
        .map_or(String::new(), |steps| format!(" or ({steps}, {sides})"));
    let needed = format!("({states},) of actions, or ({sides}){staged} of probabilities");
    array.misshapen(&needed).within("policy")
}
