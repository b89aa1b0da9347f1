//! For an editor, whose problem changes under the user's choices: which of them apply now.

use serde::Serialize;

use super::job::Obstacle;
use crate::error::Result;
use crate::mdp::Criterion;
use crate::methods::Method;
use crate::methods::setting::EPSILON;

#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
pub struct Selection {
    #[cfg_attr(target_arch = "wasm32", serde(default))]
    pub method: Option<String>,
    pub paper: bool,
    pub tau: f64,
    pub constraints: usize,
    pub criterion: Criterion,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Fit {
    /// The chosen method, or the nearest that can solve the problem.
    pub method: Method,
    /// Those that have an effect on it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "(keyof Settings)[]"))]
    pub settings: Vec<&'static str>,
    /// For each method in the order of their list, why it cannot solve the problem.
    pub obstacles: Vec<Option<&'static str>>,
}

impl Selection {
    pub fn fit(&self) -> Result<Fit> {
        let obstacle =
            |method: &Method| Obstacle::find(method.descriptor(), self.tau, self.constraints);
        let chosen = self.method.as_deref().map(str::parse).transpose()?;
        // Without a constraint the dual methods have no outer iteration to show.
        let usual = [Method::PolicyIteration, Method::Accelerated];
        let mut candidates = chosen.into_iter().chain(usual);
        let method = candidates.find(|method| obstacle(method).is_none()).unwrap_or(Method::Exact);
        let all = Method::settings().into_iter();
        let taken = all.filter(|setting| method.descriptor().takes(setting, self.paper));
        let names = taken.map(|setting| setting.name);
        let has_no_step_bound = self.criterion.step_bound().is_none();
        let words = |obstacle| match obstacle {
            Obstacle::NeedsTemperature => "needs τ > 0",
            Obstacle::TakesOneConstraint => "one constraint only",
            Obstacle::TakesNoConstraint => "without constraints only",
        };
        Ok(Fit {
            method,
            settings: names.filter(|&name| !(has_no_step_bound && name == EPSILON.name)).collect(),
            obstacles: Method::ALL.iter().map(|method| obstacle(method).map(words)).collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_choice_stands_until_the_problem_rules_it_out() {
        let method = |chosen: Option<&str>, tau, constraints| {
            let method = chosen.map(str::to_owned);
            Selection {
                method,
                paper: false,
                tau,
                constraints,
                criterion: Criterion::new(0.9, None),
            }
            .fit()
            .unwrap()
            .method
        };
        assert_eq!(method(None, 0.1, 1), Method::Accelerated);
        assert_eq!(method(None, 0.0, 1), Method::Exact);
        assert_eq!(method(None, 0.1, 0), Method::PolicyIteration);
        assert_eq!(method(Some("newton"), 0.1, 0), Method::Newton);
        assert_eq!(method(Some("bisection"), 0.1, 2), Method::Accelerated);
        assert_eq!(method(Some("value-iteration"), 0.0, 1), Method::Exact);
    }
}
