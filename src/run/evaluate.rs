//! Scores anyone's policy against the optimum.

use std::sync::Arc;

use serde::Serialize;

use super::scoring::{Figures, Optimum};
use crate::error::Result;
use crate::judge::Episode;
use crate::mdp::Policy;
use crate::problem::Problem;
use crate::problem::policy::policy_from_rows;
use crate::task::finish;

/// What a policy earns and spends. At γ = 1 a policy may fail to end, and a figure that is then not
/// finite is None.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Evaluation {
    /// The figures in a sentence or two.
    pub message: String,
    /// Reward plus τ times entropy.
    pub value: Option<f64>,
    /// The expected discounted reward.
    pub reward: Option<f64>,
    /// The expected discounted entropy, in nats.
    pub entropy: Option<f64>,
    /// Each constraint's expected discounted total.
    pub totals: Vec<Option<f64>>,
    /// By how much each total is on the wrong side of its threshold, or 0.
    pub violations: Vec<Option<f64>>,
    /// The best value of a policy that meets the constraints. None unless the problem was solved.
    pub optimum: Option<f64>,
    /// `optimum` less `value`. It can be negative only for a policy that is not feasible.
    pub gap: Option<f64>,
    /// The policy with no discount, if the problem has end states.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub episode: Option<Episode>,
    /// Sentences for the user.
    pub warnings: Vec<String>,
    /// The names of the states, if the problem gives them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state_names: Option<Vec<String>>,
    /// The value from each state.
    pub state_values: Vec<Option<f64>>,
    /// The expected discounted visits to each state. At γ = 1, None for an end state.
    pub visits: Vec<Option<f64>>,
}

/// Scores `policy`, which has a row for each state with the probability of each action. With a
/// horizon it may instead have the rows of step 0, then those of step 1, and so on.
///
/// ```
/// use tightrope_cmdp::{Problem, evaluate};
///
/// let problem = Problem::from_json(
///     r#"{ "format": "tightrope/1", "gamma": 0.5, "tau": 0,
///          "table": { "states": 1, "actions": 2, "start": [1],
///                     "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]], "reward": [[0, 1]] } }"#,
/// )?;
/// let coin = evaluate(&problem, [[0.5, 0.5]])?;
/// assert_eq!((coin.value, coin.optimum, coin.gap), (Some(1.0), Some(2.0), Some(1.0)));
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn evaluate<R: AsRef<[f64]>>(
    problem: &Problem,
    policy: impl IntoIterator<Item = R>,
) -> Result<Evaluation> {
    finish(evaluation(problem.clone(), policy_from_rows(problem, policy)?))
}

pub(crate) async fn evaluation(problem: Problem, policy: Policy) -> Result<Evaluation> {
    let model = &problem.model;
    let own = Figures::of(model, &Arc::new(policy), true).await;
    let optimum = Optimum::of(&problem).await;
    let gap = optimum.value().zip(own.value).map(|(optimum, value)| optimum - value);
    Ok(Evaluation {
        message: own.describe(model, optimum.value()),
        value: own.value,
        reward: own.reward,
        entropy: own.entropy,
        violations: own.violations(model),
        totals: own.totals,
        optimum: optimum.value(),
        gap,
        episode: own.episode,
        warnings: problem.warnings.iter().cloned().chain(optimum.warning()).collect(),
        state_names: problem.labels.state_names(),
        state_values: own.by_state.values,
        visits: own.by_state.visits,
    })
}
