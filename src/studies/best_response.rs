//! The inner half of every method on the dual, for a caller who writes the outer loop.

use std::sync::Arc;

use serde::Serialize;

use super::landscape::{Landscape, NoResponse};
use crate::error::{Error, Result, Within};
use crate::mdp::Policy;
use crate::mdp::vector::dot;
use crate::methods::Setup;
use crate::problem::Problem;
use crate::problem::limits::check_weight;
use crate::run::scoring::Figures;
use crate::task::finish;
use crate::words::{counted, exactly, figure};

/// The policy that maximizes the Lagrangian at some multipliers λ, and its figures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BestResponse {
    /// The dual function D(λ), which is `value` + λ · `gradient`.
    pub dual: f64,
    /// ∇D(λ): each constraint's slack, negative where it is violated. At τ = 0, a subgradient.
    pub gradient: Vec<f64>,
    /// Reward plus τ times entropy.
    pub value: f64,
    /// The expected discounted reward.
    pub reward: f64,
    /// Each constraint's expected discounted total.
    pub totals: Vec<f64>,
    /// The probability of each action in each state. With a horizon, at the first step.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][]"))]
    pub policy: Arc<Policy>,
    /// With a horizon, the policy of each step.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number[][][]"))]
    pub policies: Option<Vec<Arc<Policy>>>,
}

/// Maximizes the Lagrangian at `lambda`, which has a multiplier of 0 or more for each constraint.
/// It is an error if D(λ) is infinite, which at γ = 1 it is wherever a loop pays.
///
/// ```
/// use tightrope_cmdp::{Problem, best_response};
///
/// let problem = Problem::from_json(
///     r#"{ "format": "tightrope/1", "gamma": 0, "tau": 0.1,
///          "table": { "states": 1, "actions": 2, "start": [1],
///                     "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]],
///                     "reward": [[0, 1]], "signals": { "risk": [[0, 1]] } },
///          "constraints": [{ "signal": "risk", "at_most": 0.3 }] }"#,
/// )?;
/// let mut lambda = 0.0_f64;
/// for _ in 0..50 {
///     lambda = (lambda - 0.3 * best_response(&problem, &[lambda])?.gradient[0]).max(0.0);
/// }
/// assert!((best_response(&problem, &[lambda])?.totals[0] - 0.3).abs() < 1e-8);
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn best_response(problem: &Problem, lambda: &[f64]) -> Result<BestResponse> {
    finish(responding(problem.clone(), lambda.to_vec()))
}

/// It works on the problem as stated: a presolve would remove actions, and so change D.
pub(crate) async fn responding(problem: Problem, lambda: Vec<f64>) -> Result<BestResponse> {
    check(&problem, &lambda).within("lambda")?;
    let model = &problem.model;
    let refusal = |cause| Error::new("lambda", explain(&problem, cause));
    let policy =
        Landscape::new((**model).clone()).settled_policy(&lambda).await.map_err(refusal)?;
    let Figures { value, reward, totals, .. } = Figures::of(model, &policy, false).await;
    let totals: Option<Vec<f64>> = totals.into_iter().collect();
    let (Some(value), Some(reward), Some(totals)) = (value, reward, totals) else {
        return Err(refusal(NoResponse::Unsettled));
    };
    let gradient = model.slacks(&totals);
    Ok(BestResponse {
        dual: value + dot(&lambda, &gradient),
        gradient,
        value,
        reward,
        totals,
        policy: model.state_map().policy_at_step(&policy, 0),
        policies: model.state_map().policies_by_step(&policy),
    })
}

/// Reads the multipliers from a JSON list. One number needs no list.
#[cfg(any(target_arch = "wasm32", feature = "python"))]
pub(crate) fn lambda_from_json(text: &str) -> Result<Vec<f64>> {
    use crate::problem::json::{Node, read};
    use crate::problem::limits::MOST_CONSTRAINTS;

    read("lambda", text, |node| {
        let numbers = match node.is_list() {
            true => node.list(MOST_CONSTRAINTS, Node::number),
            false => node.number().map(|number| vec![number]),
        };
        numbers.within("lambda")
    })
}

fn check(problem: &Problem, lambda: &[f64]) -> Result<()> {
    let ceilings = Setup::new((*problem.model).clone(), 0.0, 0).ceilings();
    if lambda.len() != ceilings.len() {
        let (found, needed) = (counted(lambda.len(), "number"), ceilings.len());
        return Err(Error::here(format!(
            "has {found}, but needs {needed}: one for each constraint."
        )));
    }
    for (index, (&multiplier, ceiling)) in lambda.iter().zip(ceilings).enumerate() {
        if check_weight(multiplier).at(index)? > ceiling {
            let (found, most) = (exactly(multiplier), figure(ceiling));
            return Err(Error::here(format!("must be at most {most}, not {found}."))).at(index);
        }
    }
    Ok(())
}

fn explain(problem: &Problem, cause: NoResponse) -> String {
    match cause {
        NoResponse::Looping(found) => format!(
            "at these multipliers the loop through {} pays for ever, so the dual is infinite and no \
             policy is best.",
            problem.labels.states(&found.states())
        ),
        NoResponse::Unsettled => {
            "at these multipliers the policy did not settle in the steps that \
                                  it has. Try other multipliers, or another temperature τ."
                .to_owned()
        }
    }
}
