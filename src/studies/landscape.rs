//! The dual function at multipliers of the caller's choosing.

use std::sync::Arc;

use crate::mdp::{Chain, Cmdp, EndComponent, Plan, Planner, Policy};
#[cfg(any(target_arch = "wasm32", test))]
use crate::methods::Point;
use crate::methods::Setup;
use crate::methods::dual::Oracle;

/// Evaluates the dual at any temperature, 0 included, each time warm from the last.
pub enum Landscape {
    Smooth(Box<Oracle>),
    Standard(Box<(Cmdp, Planner)>),
}

/// Why no policy was found to be best.
pub enum NoResponse {
    /// This loop pays for ever, so the dual is infinite.
    Looping(Arc<EndComponent>),
    Unsettled,
}

impl Landscape {
    pub fn new(model: Cmdp) -> Self {
        if model.tau > 0.0 {
            return Self::Smooth(Box::new(Oracle::new(&Arc::new(Setup::new(model, 1e-8, 0)))));
        }
        let planner = Planner::new(&model, Chain::first(&model));
        Self::Standard(Box::new((model, planner)))
    }

    /// The best response to `lambda`, as accurate as rounding allows.
    pub async fn settled_policy(self, lambda: &[f64]) -> Result<Arc<Policy>, NoResponse> {
        match self {
            Self::Smooth(mut oracle) => {
                let point = oracle.evaluate_fully(lambda).await.map_err(NoResponse::Looping)?;
                (!oracle.gave_up()).then(|| Arc::clone(&point.policy)).ok_or(NoResponse::Unsettled)
            }
            Self::Standard(standard) => {
                let (model, mut planner) = *standard;
                match planner.solve(&model, lambda).await {
                    Plan::Optimal => Ok(Arc::clone(planner.chain.policy())),
                    Plan::Unfinished => Err(NoResponse::Unsettled),
                    Plan::Unbounded(found) => Err(NoResponse::Looping(found)),
                }
            }
        }
    }

    /// The best response to `lambda`. None where a loop pays for ever, and the dual is infinite.
    #[cfg(any(target_arch = "wasm32", test))]
    pub async fn at(&mut self, lambda: &[f64]) -> Option<Arc<Point>> {
        match self {
            Self::Smooth(oracle) => oracle.evaluate(lambda).await.ok(),
            Self::Standard(standard) => {
                let (model, planner) = &mut **standard;
                let is_finite = !matches!(planner.solve(model, lambda).await, Plan::Unbounded(_));
                is_finite.then(|| Arc::new(Point::planned(model, planner)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;
    use crate::task::finish;

    #[test]
    fn one_step_has_a_kink_that_entropy_rounds_off() {
        let text = r#"{ "format": "tightrope/1", "gamma": 0, "tau": 0, "constraints": [{ "signal": "c", "at_most": 0.3 }],
            "table": { "states": 1, "actions": 2, "start": [1], "transitions": [[0, 0, 0, 1], [0, 1, 0, 1]],
                       "reward": [[0, 1]], "signals": { "c": [[0, 1]] } } }"#;
        let model = Problem::from_json(text).unwrap().model;
        let [mut cold, mut warm] = [0.0, 0.5].map(|tau| Landscape::new(model.with_tau(tau)));
        for multiplier in [0.0, 2.0, 0.9, -0.5_f64] {
            let soft = 0.5 * (1.0 + (2.0 * (1.0 - multiplier)).exp()).ln();
            assert!(
                (finish(cold.at(&[multiplier])).unwrap().dual
                    - (1.0 - multiplier).max(0.0)
                    - 0.3 * multiplier)
                    .abs()
                    < 1e-12
            );
            assert!(
                (finish(warm.at(&[multiplier])).unwrap().dual - soft - 0.3 * multiplier).abs()
                    < 1e-12
            );
        }
    }
}
