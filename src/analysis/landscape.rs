//! The dual function at prices of the caller's choosing.

use crate::mdp::{Cmdp, Planner};
use crate::solver::{Oracle, Setup};

/// Evaluates the dual at any temperature, 0 included, each time warm from the last.
pub struct Landscape {
    pub oracle: Oracle,
    planner: Option<Planner>,
}

impl Landscape {
    pub fn new(model: Cmdp) -> Self {
        let oracle = Oracle::new(Setup::plain(model, 1e-8));
        let model = &oracle.setup.model;
        let plan = || Planner::new(model, model.reward.clone(), oracle.npg.chain.clone());
        Self { planner: (model.tau == 0.0).then(plan), oracle }
    }

    pub async fn at(&mut self, lambda: &[f64]) -> f64 {
        if let Some(planner) = &mut self.planner {
            planner.solve(&self.oracle.setup.model, lambda).await;
            self.oracle.adopt(planner);
        } else {
            self.oracle.evaluate(lambda).await;
        }
        self.oracle.point.dual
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
        for price in [0.0, 2.0, 0.9, -0.5_f64] {
            let soft = 0.5 * (1.0 + (2.0 * (1.0 - price)).exp()).ln();
            assert!(
                (finish(cold.at(&[price])) - (1.0 - price).max(0.0) - 0.3 * price).abs() < 1e-12
            );
            assert!((finish(warm.at(&[price])) - soft - 0.3 * price).abs() < 1e-12);
        }
    }
}
