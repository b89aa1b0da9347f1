//! A problem, a method and settings that are known to fit each other.

use std::sync::Arc;

use super::fields::{Fields, drop_unused};
use super::settings::Settings;
use crate::error::{Error, Result};
use crate::mdp::Cmdp;
use crate::methods::setting::{EPSILON, Given, PAPER, RULE, Setting};
use crate::methods::theorem::bounds::tau_for_accuracy;
use crate::methods::{Descriptor, Family, Method, Rule, Setup, Temperature};
use crate::problem::{Labels, Problem};
use crate::words::listed;

pub const DEFAULT_TOLERANCE: f64 = 1e-8;
const PAPER_ITERATIONS: usize = 1000;

#[derive(Clone)]
pub struct Job {
    pub method: Method,
    pub setup: Arc<Setup>,
    pub labels: Labels,
    pub warnings: Vec<String>,
    /// A person reads the result, so it is worth some work to find what to warn of.
    pub has_reader: bool,
}

impl Job {
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        let model = &problem.model;
        let mut given = settings.checked(model)?;
        if settings.epsilon.is_some() && model.criterion().step_bound().is_none() {
            let reason = "needs a discount γ below 1 or a horizon, to bound what entropy can cost.";
            return Err(Error::new("epsilon", reason));
        }
        let tau = settings.epsilon.map_or(model.tau, |epsilon| tau_for_accuracy(model, epsilon));
        let method = settings.method.unwrap_or(default_method(settings, tau));
        let descriptor = method.descriptor();
        if let Some(obstacle) = Obstacle::find(descriptor, tau, model.constraints.len()) {
            return Err(Error::new(
                "method",
                obstacle.explain(descriptor, model.constraints.len()),
            ));
        }
        check_demands(descriptor, &given)?;

        let mut warnings = problem.warnings.clone();
        let condition = if settings.paper { " in the paper-exact setting" } else { "" };
        let is_taken = |setting: &Setting| descriptor.takes(setting, settings.paper);
        warnings.extend(drop_unused::<Settings>(
            &mut given,
            is_taken,
            &format!("{}{condition}", descriptor.name),
        ));
        if descriptor.takes(&RULE, false) {
            warnings.extend(check_rule(&given)?);
        }
        let is_standard = descriptor.temperature == Temperature::Ignored;
        if tau > 0.0 && is_standard {
            warnings.push(descriptor.standard_warning());
        }
        let usual = if settings.paper { PAPER_ITERATIONS } else { descriptor.max_iterations };
        let setup = Setup::new(
            model.with_tau(if is_standard { 0.0 } else { tau }),
            settings.tolerance.unwrap_or(DEFAULT_TOLERANCE),
            settings.max_iterations.map_or(usual, |limit| limit as usize),
        );
        let setup = Arc::new(Setup { given, ..setup });
        Ok(Self { method, setup, labels: problem.labels.clone(), warnings, has_reader: true })
    }

    /// The default method on a model that a study made.
    pub fn plain(model: Cmdp, tolerance: f64) -> Arc<Self> {
        let method = default_method(&Settings::default(), model.tau);
        let setup = Arc::new(Setup::new(model, tolerance, method.descriptor().max_iterations));
        Arc::new(Self {
            method,
            setup,
            labels: Labels::default(),
            warnings: vec![],
            has_reader: false,
        })
    }

    /// The paper's setting and the baselines run on the problem as stated.
    pub fn may_presolve(&self) -> bool {
        self.descriptor().family == Family::Dual && !self.setup.given.has(&PAPER)
    }

    pub fn model(&self) -> &Cmdp {
        &self.setup.model
    }

    pub fn descriptor(&self) -> &'static Descriptor {
        self.method.descriptor()
    }
}

fn default_method(settings: &Settings, tau: f64) -> Method {
    if settings.rule.is_some() {
        Method::Custom
    } else if settings.paper || (settings.dual_step.is_some() && tau > 0.0) {
        Method::Accelerated
    } else if tau > 0.0 {
        Method::Newton
    } else {
        Method::Exact
    }
}

/// Why a method cannot solve a problem.
#[derive(Clone, Copy)]
pub enum Obstacle {
    NeedsTemperature,
    TakesOneConstraint,
    TakesNoConstraint,
}

impl Obstacle {
    pub fn find(method: &Descriptor, tau: f64, constraints: usize) -> Option<Self> {
        match method.most_constraints {
            _ if method.temperature == Temperature::Needed && tau == 0.0 => {
                Some(Self::NeedsTemperature)
            }
            most if constraints <= most => None,
            0 => Some(Self::TakesNoConstraint),
            _ => Some(Self::TakesOneConstraint),
        }
    }

    fn explain(self, method: &Descriptor, constraints: usize) -> String {
        let reason = match self {
            Self::NeedsTemperature => {
                "needs a temperature τ above 0. Raise tau, or use exact".to_owned()
            }
            Self::TakesOneConstraint => {
                format!("handles one constraint, not {constraints}. Use accelerated or newton")
            }
            Self::TakesNoConstraint => format!(
                "solves a problem with no constraints, and this has {constraints}. Remove the \
                 constraints, or leave the method out"
            ),
        };
        format!("{} {reason}.", method.name)
    }
}

/// Returns the rule's warnings.
fn check_rule(given: &Given) -> Result<Vec<String>> {
    let missing =
        "is missing. The method custom needs one, as in lambda = max(0, lambda - 0.05 * slack).";
    let text = given.text(&RULE).ok_or_else(|| Error::new(RULE.name, missing))?;
    let rule = Rule::parse(text).map_err(|mistake| Error::new(RULE.name, mistake.to_string()))?;
    Ok(rule.warnings().iter().map(|warning| format!("In the rule, {warning}")).collect())
}

/// These two change what is being solved or claimed, so they cannot be passed over with a warning.
fn check_demands(method: &Descriptor, given: &Given) -> Result<()> {
    let name = method.name;
    if given.has(&PAPER) && !method.takes(&PAPER, false) {
        let all = Method::ALL.iter().map(|other| other.descriptor());
        let covered =
            listed(all.filter(|other| other.takes(&PAPER, false)).map(|other| other.name));
        return Err(Error::new("paper", format!("the theorems cover {covered}, not {name}.")));
    }
    if given.has(&EPSILON) && !method.takes(&EPSILON, false) {
        let reason = format!("chooses a temperature, which {name} does not use. Leave it out.");
        return Err(Error::new("epsilon", reason));
    }
    Ok(())
}
