//! A problem as its author stated it, with nothing averaged or dropped.

use std::collections::BTreeSet;

use super::table::Table;
use crate::grid::{ACTION_NAMES, Grid, Layout};
use crate::mdp::{Criterion, Process, StatedConstraint};

pub const FORMAT: &str = "tightrope/1";

/// Its numbers are not checked until it is compiled. An editor may hold the world in another form.
#[derive(Clone)]
pub struct StatedProblem<W = World> {
    pub title: Option<String>,
    pub criterion: Criterion,
    pub tau: f64,
    pub constraints: Vec<StatedConstraint>,
    /// Sentences that every result repeats.
    pub warnings: Vec<String>,
    pub world: W,
}

#[derive(Clone)]
pub enum World {
    Grid(Grid),
    Table(Table),
}

#[cfg(target_arch = "wasm32")]
impl<W> StatedProblem<W> {
    pub fn with_world<V>(self, world: V) -> StatedProblem<V> {
        let Self { title, criterion, tau, constraints, warnings, .. } = self;
        StatedProblem { title, criterion, tau, constraints, warnings, world }
    }
}

impl StatedProblem {
    /// It pays the reward, and then each constraint's signal.
    pub fn process(&self) -> Process {
        self.world.process(self.constraints.iter().map(|constraint| constraint.signal.as_str()))
    }
}

impl World {
    /// The name of every signal, whether or not it is constrained.
    pub fn signals(&self) -> BTreeSet<&str> {
        match self {
            Self::Grid(grid) => {
                let names = grid.tiles.values().flat_map(|tile| tile.signals.keys());
                names.map(String::as_str).collect()
            }
            Self::Table(table) => table.signal_names(),
        }
    }

    /// Each pair's outcomes, which pay the reward and then these `signals`. The world must have
    /// passed its checks.
    pub fn process<'a>(&self, signals: impl IntoIterator<Item = &'a str>) -> Process {
        let mut process = match self {
            Self::Grid(grid) => Layout::new(grid).process(signals),
            Self::Table(table) => table.process(signals),
        };
        let total: f64 = process.start.iter().sum();
        process.start.iter_mut().for_each(|weight| *weight /= total);
        process
    }

    pub fn state_names(&self) -> Option<&[String]> {
        match self {
            Self::Grid(_) => None,
            Self::Table(table) => table.state_names.as_deref(),
        }
    }

    pub fn action_names(&self) -> Option<Vec<String>> {
        match self {
            Self::Grid(_) => Some(ACTION_NAMES.map(str::to_owned).into()),
            Self::Table(table) => table.action_names.clone(),
        }
    }
}
