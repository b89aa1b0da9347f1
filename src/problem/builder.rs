//! A table from a Rust caller's numbers.

use std::collections::BTreeMap;

use super::limits::{check_index, check_length};
use super::table::{Shape, Table, Transition};
use super::{Problem, StatedProblem, World};
use crate::error::{Error, Result, Within};
use crate::mdp::{Criterion, Sense, StatedConstraint};
use crate::words::quoted;

/// Builds a [`Problem`] from numbers. Each method sets the problem file's key of the same name.
///
/// ```
/// use tightrope_cmdp::{Settings, TableBuilder, solve};
///
/// // One state and two actions: the second pays 1, but may be used only 3 times in 10 steps.
/// let problem = TableBuilder::new(1, 2)
///     .transitions([(0, 0, 0, 1.0), (0, 1, 0, 1.0)])
///     .reward([0.0, 1.0])
///     .signal("risk", [0.0, 1.0])
///     .gamma(1.0)
///     .horizon(10)
///     .at_most("risk", 3.0)
///     .build()?;
/// let solution = solve(&problem, &Settings::default())?;
/// assert!((solution.reward - 3.0).abs() < 1e-6);
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct TableBuilder {
    states: usize,
    actions: usize,
    transitions: Vec<(usize, usize, usize, f64)>,
    reward: Vec<f64>,
    signals: BTreeMap<String, Vec<f64>>,
    start: Option<Vec<f64>>,
    gamma: Option<f64>,
    horizon: Option<usize>,
    tau: f64,
    constraints: Vec<StatedConstraint>,
}

impl TableBuilder {
    /// The transitions, the reward and `gamma` must be set. The rest is optional.
    pub fn new(states: usize, actions: usize) -> Self {
        Self {
            states,
            actions,
            transitions: Vec::new(),
            reward: Vec::new(),
            signals: BTreeMap::new(),
            start: None,
            gamma: None,
            horizon: None,
            tau: 0.0,
            constraints: Vec::new(),
        }
    }

    /// Each row is a state, an action, the next state and its probability.
    pub fn transitions(self, rows: impl IntoIterator<Item = (usize, usize, usize, f64)>) -> Self {
        Self { transitions: rows.into_iter().collect(), ..self }
    }

    /// An amount for each pair, at `state * actions + action`. −∞ marks an action that is not
    /// available.
    pub fn reward(self, amounts: impl IntoIterator<Item = f64>) -> Self {
        Self { reward: amounts.into_iter().collect(), ..self }
    }

    /// Adds a signal, with its amounts in the same order as the reward.
    pub fn signal(mut self, name: &str, amounts: impl IntoIterator<Item = f64>) -> Self {
        self.signals.insert(name.to_owned(), amounts.into_iter().collect());
        self
    }

    /// A weight for each state. By default all are equal.
    pub fn start(self, weights: impl IntoIterator<Item = f64>) -> Self {
        Self { start: Some(weights.into_iter().collect()), ..self }
    }

    /// The discount. At 1 and with no horizon, totals run until an end state.
    pub fn gamma(self, gamma: f64) -> Self {
        Self { gamma: Some(gamma), ..self }
    }

    /// Stops everything after so many steps.
    pub fn horizon(self, steps: usize) -> Self {
        Self { horizon: Some(steps), ..self }
    }

    /// The temperature. By default it is 0, which gives the standard CMDP.
    pub fn tau(self, tau: f64) -> Self {
        Self { tau, ..self }
    }

    /// Adds an upper bound on a signal's expected total.
    pub fn at_most(self, signal: &str, threshold: f64) -> Self {
        self.constraint(signal, Sense::AtMost, threshold)
    }

    /// Adds a lower bound on a signal's expected total.
    pub fn at_least(self, signal: &str, threshold: f64) -> Self {
        self.constraint(signal, Sense::AtLeast, threshold)
    }

    fn constraint(mut self, signal: &str, sense: Sense, threshold: f64) -> Self {
        self.constraints.push(StatedConstraint { signal: signal.to_owned(), sense, threshold });
        self
    }

    /// Checks the numbers as those of a problem file are checked.
    pub fn build(mut self) -> Result<Problem> {
        let missing = || Error::new("gamma", "is missing. Set it, as in .gamma(0.95).");
        Problem::compile(StatedProblem {
            title: None,
            criterion: Criterion::new(self.gamma.ok_or_else(missing)?, self.horizon),
            tau: self.tau,
            constraints: std::mem::take(&mut self.constraints),
            warnings: Vec::new(),
            world: World::Table(self.into_table().within("table")?),
        })
    }

    fn into_table(self) -> Result<Table> {
        let shape @ Shape { states, actions } = Shape::new(self.states, self.actions)?;
        let by_pair = |amounts: &[f64]| check_length(amounts.len(), shape.pairs(), "pair");
        by_pair(&self.reward).within("reward")?;
        for (name, amounts) in &self.signals {
            by_pair(amounts).at(quoted(name)).within("signals")?;
        }
        check_length(self.start.as_ref().map_or(states, Vec::len), states, "state")
            .within("start")?;
        let transition = |(state, action, next, probability)| {
            let first = check_index(state, states, "state").at(0)? * actions as u32;
            let pair = first + check_index(action, actions, "action").at(1)?;
            Ok(Transition { pair, next: check_index(next, states, "state").at(2)?, probability })
        };
        let rows = self.transitions.into_iter().zip(0..).map(|(row, at)| transition(row).at(at));
        let transitions = rows.collect::<Result<_>>().within("transitions")?;
        Ok(Table::from_numbers(shape, transitions, &self.reward, self.signals, self.start))
    }
}
