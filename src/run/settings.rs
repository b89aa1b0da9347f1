//! The settings as a program gives them. What each means to a method is in its descriptor.

use super::fields::settings;
use crate::methods::Method;

settings! {
    /// How to solve. Start from `Settings::default()` and set what you need; `None` is automatic.
    Settings {
        /// By default `newton`, or `exact` when τ is 0.
        method: Method;
        /// The bound on the relative violation and duality gap. Default 1e-8.
        tolerance: Option<f64>,
        /// The most outer iterations. Default 10,000; 2,000 for the comparison methods; 100,000 for
        /// value iteration; 1,000 with `paper`, where it is the theorem's T.
        max_iterations: Option<u32>,
        /// A fixed step α for λ, in place of backtracking with restart.
        dual_step: Option<f64>,
        /// The NPG step η, as a fraction of (1 − γ)/τ. Default 1.
        policy_step: Option<f64>,
        /// Run this many NPG steps for each gradient, instead of running to a tolerance.
        inner_steps: Option<u32>,
        /// Stop NPG once no probability is further than this from the soft-greedy policy's. By default
        /// it tightens as λ converges.
        inner_tolerance: Option<f64>,
        /// The first λ, one number a constraint. Default zeros.
        start: Option<Vec<f64>>,
        /// Draw the first λ at random from this seed.
        seed: Option<u32>,
        /// Use the theorem's step, box and counts, with no backtracking or restart.
        paper: bool,
        /// Solve the standard CMDP to this accuracy ε, with the τ of the paper's corollaries.
        epsilon: Option<f64>,
        /// The comparison methods' policy step, in π ∝ π·exp(step × Q).
        learning_rate: Option<f64>,
        /// The violation that CRPO lets pass.
        crpo_tolerance: Option<f64>,
        /// PID's proportional gain.
        kp: Option<f64>,
        /// PID's integral gain.
        ki: Option<f64>,
        /// PID's derivative gain.
        kd: Option<f64>,
        /// The update of λ for `custom`, as lines of `name = formula`.
        rule: Option<String>,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::setting::{Kind, Value};
    use crate::run::fields::Fields;

    #[test]
    fn every_described_setting_has_its_field_and_every_name_is_the_one_in_results() {
        for setting in Method::settings() {
            let mut settings = Settings::default();
            let is_text = setting.kind == Kind::Text;
            settings
                .set(setting, if is_text { Value::Text(String::new()) } else { Value::number(1) });
            assert!(settings.given().has(setting), "{}", setting.name);
        }
        for method in Method::ALL {
            assert_eq!(serde_json::json!(method), method.to_string());
        }
    }
}
