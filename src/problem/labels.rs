//! What to call a problem's states and actions in sentences and results.

use std::sync::Arc;

use super::stated::{StatedProblem, World};
use crate::grid::{Grid, Layout};
use crate::words::{counted, listed, quoted};

const MOST_LISTED: usize = 4;

#[derive(Clone, Default)]
pub struct Labels {
    /// None for a model that a study or a learner made, whose states have only numbers.
    pub stated: Option<Arc<StatedProblem>>,
}

impl Labels {
    fn world(&self) -> Option<&World> {
        self.stated.as_ref().map(|stated| &stated.world)
    }

    pub fn grid(&self) -> Option<&Grid> {
        match self.world()? {
            World::Grid(grid) => Some(grid),
            World::Table(_) => None,
        }
    }

    pub fn state_names(&self) -> Option<Vec<String>> {
        self.world()?.state_names().map(Vec::from)
    }

    pub fn action_names(&self) -> Option<Vec<String>> {
        self.world()?.action_names()
    }

    /// "state 3", "state 3 ("worn")" or "state 3 (row 1, column 4)"
    pub fn state(&self, state: usize) -> String {
        let cell = self.grid().and_then(|grid| Layout::new(grid).cell_of(state));
        let place = cell.map(|[row, column]| format!("row {row}, column {column}"));
        let name = self.world().and_then(World::state_names).map(|names| quoted(&names[state]));
        match name.or(place) {
            Some(name) => format!("state {state} ({name})"),
            None => format!("state {state}"),
        }
    }

    /// The first few, and a count of the rest.
    pub fn states(&self, states: &[usize]) -> String {
        let first = states.iter().take(MOST_LISTED).map(|&state| self.state(state));
        let others =
            states.len().checked_sub(MOST_LISTED + 1).map(|more| counted(more + 1, "other"));
        listed(first.chain(others))
    }
}
