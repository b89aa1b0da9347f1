//! From a stated problem to its model.

use std::fmt;
use std::sync::Arc;

use super::labels::Labels;
use super::limits::{MOST_STAGED_NUMBERS, TABLES_BESIDE_SIGNALS};
use super::stated::StatedProblem;
use super::{check, read};
use crate::error::{Error, Result};
use crate::mdp::{Blueprint, Cmdp, NoProperPolicy};
use crate::words::counted;

/// A checked problem, ready to be solved.
#[derive(Clone)]
pub struct Problem {
    pub(crate) stated: Arc<StatedProblem>,
    pub(crate) model: Arc<Cmdp>,
    pub(crate) labels: Labels,
    /// Those that it states, and then those of its checks.
    pub(crate) warnings: Vec<String>,
}

impl Problem {
    /// Reads a problem from its JSON text, in the `tightrope/1` format.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::compile(read::from_json(text)?)
    }

    /// The problem's title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.stated.title.as_deref()
    }

    /// Checks the problem, and builds its model. An error names its place in a problem file.
    pub(crate) fn compile(stated: StatedProblem) -> Result<Self> {
        let warnings = [stated.warnings.clone(), check::problem(&stated)?].concat();
        let stated = Arc::new(stated);
        let labels = Labels { stated: Some(Arc::clone(&stated)) };
        let process = stated.process();
        check_memory(&stated, process.available.len())?;
        let mut means = process.payouts.iter().map(|payout| process.means(payout));
        let blueprint = Blueprint {
            actions: process.actions,
            criterion: stated.criterion,
            tau: stated.tau.abs(),
            reward: means.next().unwrap_or_default(),
            constraints: stated.constraints.iter().cloned().zip(means).collect(),
            start: process.start,
            available: process.available,
            transitions: process.transitions,
        };
        // Frees memory before the model takes its own.
        drop(process.payouts);
        let model = blueprint.build().map_err(|stuck| no_proper_policy(&labels, stuck))?;
        Ok(Self { stated, model: Arc::new(model), labels, warnings })
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Problem");
        fields.field("title", &self.stated.title);
        fields.field("states", &self.model.state_map().stated_states);
        fields.field("actions", &self.model.actions).finish_non_exhaustive()
    }
}

/// A horizon takes memory for each of its steps.
fn check_memory(stated: &StatedProblem, pairs: usize) -> Result<()> {
    let constraints = stated.constraints.len();
    let most = MOST_STAGED_NUMBERS / (pairs * (constraints + TABLES_BESIDE_SIGNALS));
    if stated.criterion.horizon().is_none_or(|steps| steps <= most) {
        return Ok(());
    }
    let limit = counted(most, "step");
    let size =
        [counted(pairs, "state-action pair"), counted(constraints, "constraint")].join(" and ");
    let reason =
        format!("is over the limit of {limit} for {size}. Shorten it, or shrink the world.");
    Err(Error::new("horizon", reason))
}

fn no_proper_policy(labels: &Labels, stuck: NoProperPolicy) -> Error {
    let advice = match (stuck.has_ends, labels.grid()) {
        (true, _) => "Open a way from there to an end",
        (false, Some(_)) => "Add a terminal cell",
        (false, None) => {
            "Add an end state, which every action leads back to with no reward or signal"
        }
    };
    let reason = format!(
        "with no discount, every episode must end, but from the start at {} no policy is sure to \
         reach an end. {advice}, or set a discount or a deadline (a horizon).",
        labels.state(stuck.state)
    );
    Error::new("gamma", reason)
}
