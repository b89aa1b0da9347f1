//! A problem and settings that are known to fit each other.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Method, Settings};
use crate::analysis::{Units, tau_for_accuracy};
use crate::error::{Error, Result};
use crate::mdp::{Cmdp, Policy};
use crate::problem::Problem;
use crate::words::{counted, exactly};

const POSITIVE: RangeInclusive<f64> = 1e-100..=1e100;
const NOT_NEGATIVE: RangeInclusive<f64> = 0.0..=1e100;
/// λ stays under this many typical prices, which keeps every value finite.
const PRICE_CEILING: f64 = 1e20;

pub struct Setup {
    /// With the temperature that the method works at.
    pub model: Arc<Cmdp>,
    pub method: Method,
    /// Only those that apply to the method.
    pub settings: Settings,
    pub tolerance: f64,
    pub max_iterations: usize,
    pub prices: Vec<f64>,
    pub action_names: Option<Vec<String>>,
    pub warnings: Vec<String>,
    pub warm: Option<Arc<Warm>>,
}

/// Where a run on a similar problem ended.
pub struct Warm {
    pub policy: Arc<Policy>,
    pub values: Vec<f64>,
    pub visits: Vec<f64>,
}

impl Setup {
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self> {
        check_ranges(settings, problem.model.constraints.len())?;
        let tau = match settings.epsilon {
            Some(epsilon) => tau_for_accuracy(&problem.model, epsilon),
            None => problem.model.tau,
        };
        let method = settings.method.unwrap_or(default_method(settings, tau));
        check_method(method, settings, tau, problem.model.constraints.len())?;
        let model = problem.model.with_tau(if method.is_regularized() { tau } else { 0.0 });
        let mut warnings = problem.warnings.clone();
        let settings = drop_unused(method, settings.clone(), &mut warnings);
        if tau > 0.0 && !method.is_regularized() {
            warnings.push(format!("{method} solves the standard CMDP, so it is scored at τ = 0."));
        }
        let action_names = problem.action_names.clone();
        Ok(Self { action_names, warnings, ..Self::checked(model, method, settings) })
    }

    /// The default method on a model that an analysis made.
    pub fn plain(model: Cmdp, tolerance: f64) -> Arc<Self> {
        let settings = Settings { tolerance: Some(tolerance), ..Settings::default() };
        let method = default_method(&settings, model.tau);
        Arc::new(Self::checked(model, method, settings))
    }

    /// Newton from where `earlier` is. None unless the two problems have the same shape.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn warm(&self, earlier: &super::Oracle, tolerance: f64) -> Option<Arc<Self>> {
        let shape = |model: &Cmdp| (model.states, model.actions, model.constraints.len());
        if shape(&self.model) != shape(&earlier.setup.model) || self.model.tau == 0.0 {
            return None;
        }
        let warm = Warm {
            policy: earlier.policy().clone(),
            values: earlier.npg.values.state().to_vec(),
            visits: earlier.point.occupancy.visits.clone(),
        };
        let start = Some(earlier.point.lambda.clone());
        let settings = Settings { tolerance: Some(tolerance), start, ..Settings::default() };
        let cold = Self::checked((*self.model).clone(), Method::Newton, settings);
        Some(Arc::new(Self { warm: Some(Arc::new(warm)), ..cold }))
    }

    fn checked(model: Cmdp, method: Method, settings: Settings) -> Self {
        let usual = if method.is_comparison() { 2000 } else { 10_000 };
        let limit = settings.max_iterations.unwrap_or(if settings.paper { 1000 } else { usual });
        Self {
            prices: model.typical_prices(),
            model: Arc::new(model),
            method,
            tolerance: settings.tolerance.unwrap_or(1e-8),
            max_iterations: limit as usize,
            settings,
            action_names: None,
            warnings: Vec::new(),
            warm: None,
        }
    }

    pub fn first_lambda(&self) -> Vec<f64> {
        let lambda = match (&self.settings.start, self.settings.seed) {
            (Some(start), _) => start.clone(),
            (None, Some(seed)) => {
                let mut random = fastrand::Rng::with_seed(seed.into());
                let units = Units::by_range(&self.model);
                let draw = |unit: &f64| random.f64() * units.reward / unit;
                units.signals.iter().map(draw).collect()
            }
            (None, None) => vec![0.0; self.prices.len()],
        };
        project(lambda, &self.ceilings())
    }

    pub fn ceilings(&self) -> Vec<f64> {
        self.prices.iter().map(|price| PRICE_CEILING * price).collect()
    }

    /// A step that suits the smallest signal, and each constraint's share of it. The share is 1
    /// unless signals differ tenfold or more in size, when one α cannot serve them all.
    pub fn step_scale(&self) -> (f64, Vec<f64>) {
        let dearest = self.prices.iter().copied().fold(0.0, f64::max);
        let share = |&price: &f64| {
            let tenths = std::iter::successors(Some(1.0), |share| Some(share * 0.1));
            let share = tenths.take_while(|share| price <= share * dearest * 1.000_001).last();
            share.map_or(1.0, |share: f64| share * share)
        };
        let steps = self.model.constraints.iter().zip(&self.prices).map(|(c, p)| p / c.size);
        let step = steps.filter(|step| step.is_normal()).reduce(f64::max).unwrap_or(1.0);
        (step, self.prices.iter().map(share).collect())
    }
}

/// Onto the box from 0 to `upper`.
pub fn project(mut lambda: Vec<f64>, upper: &[f64]) -> Vec<f64> {
    for (price, &most) in lambda.iter_mut().zip(upper) {
        *price = if *price > 0.0 { price.min(most) } else { 0.0 };
    }
    lambda
}

fn default_method(settings: &Settings, tau: f64) -> Method {
    if settings.paper || (settings.dual_step.is_some() && tau > 0.0) {
        Method::Accelerated
    } else if tau > 0.0 {
        Method::Newton
    } else {
        Method::Exact
    }
}

fn check_ranges(settings: &Settings, constraints: usize) -> Result<()> {
    let numbers = [
        ("tolerance", settings.tolerance, 1e-16..=1.0),
        ("max_iterations", settings.max_iterations.map(f64::from), 0.0..=1e7),
        ("dual_step", settings.dual_step, POSITIVE),
        ("policy_step", settings.policy_step, 1e-4..=1.0),
        ("inner_steps", settings.inner_steps.map(f64::from), 1.0..=1e6),
        ("inner_tolerance", settings.inner_tolerance, 1e-16..=1.0),
        ("epsilon", settings.epsilon, 1e-50..=1e50),
        ("learning_rate", settings.learning_rate, POSITIVE),
        ("crpo_tolerance", settings.crpo_tolerance, NOT_NEGATIVE),
        ("kp", settings.kp, NOT_NEGATIVE),
        ("ki", settings.ki, NOT_NEGATIVE),
        ("kd", settings.kd, NOT_NEGATIVE),
    ];
    let start = settings.start.iter().flatten().map(|&price| ("start", Some(price), NOT_NEGATIVE));
    for (field, number, range) in numbers.into_iter().chain(start) {
        if let Some(number) = number.filter(|number| !range.contains(number)) {
            let [number, least, most] = [number, *range.start(), *range.end()].map(exactly);
            return Err(Error::new(
                field,
                format!("must be from {least} to {most}, not {number}."),
            ));
        }
    }
    if let Some(start) = settings.start.as_ref().filter(|start| start.len() != constraints) {
        let found = counted(start.len(), "number");
        let reason = format!("has {found}, but needs {constraints}: one for each constraint.");
        return Err(Error::new("start", reason));
    }
    if settings.start.is_some() && settings.seed.is_some() {
        return Err(Error::new("seed", "cannot go with start. Keep one."));
    }
    if settings.inner_steps.is_some() && settings.inner_tolerance.is_some() {
        return Err(Error::new("inner_steps", "cannot go with inner_tolerance. Keep one."));
    }
    Ok(())
}

fn check_method(method: Method, settings: &Settings, tau: f64, constraints: usize) -> Result<()> {
    if method.is_regularized() && tau == 0.0 {
        let reason = format!("{method} needs a temperature τ above 0. Raise tau, or use exact.");
        return Err(Error::new("method", reason));
    }
    if method == Method::Bisection && constraints > 1 {
        let advice = "Use accelerated or newton";
        let reason = format!("bisection handles one constraint, not {constraints}. {advice}.");
        return Err(Error::new("method", reason));
    }
    if settings.paper && !matches!(method, Method::Accelerated | Method::Bisection) {
        let reason = format!("the theorems cover accelerated and bisection, not {method}.");
        return Err(Error::new("paper", reason));
    }
    if settings.epsilon.is_some() && !method.is_regularized() {
        let reason = format!("chooses a temperature, which {method} does not use. Leave it out.");
        return Err(Error::new("epsilon", reason));
    }
    Ok(())
}

/// A setting that would silently do nothing is a trap, so each one gets a warning.
fn drop_unused(method: Method, mut all: Settings, warnings: &mut Vec<String>) -> Settings {
    let paper = all.paper;
    let mut unused = |name: &str, dropped: bool| {
        if dropped {
            let setting = if paper { " in the paper-exact setting" } else { "" };
            warnings.push(format!("{name} has no effect on {method}{setting}."));
        }
    };
    macro_rules! keep_if {
        ($applies:expr => $($field:ident),+) => {
            $(unused(stringify!($field), all.$field.take_if(|_| !$applies).is_some());)+
        };
    }
    let descends = method.is_descent();
    keep_if!(descends && !paper || method == Method::NpgPd => dual_step);
    keep_if!(method.is_regularized() && !paper => policy_step);
    keep_if!((descends || method == Method::Bisection) && !paper => inner_steps, inner_tolerance);
    keep_if!(descends || matches!(method, Method::Newton | Method::NpgPd | Method::Pid) => start, seed);
    keep_if!(method.is_comparison() => learning_rate);
    keep_if!(method == Method::Crpo => crpo_tolerance);
    keep_if!(method == Method::Pid => kp, ki, kd);
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::{Run, Status};
    use crate::task::finish;

    #[test]
    fn a_warm_start_reaches_the_known_answer_with_less_work() {
        let text = include_str!("../../tests/cases/cliff.json");
        let setup = |text: &str| {
            Setup::new(&Problem::from_json(text).unwrap(), &Settings::default()).unwrap()
        };
        let (nearby, cold) = finish(Run::complete(Arc::new(setup(&text.replace("0.3", "0.303")))));
        let (_, warm) = finish(Run::complete(setup(text).warm(&nearby.oracle, 1e-6).unwrap()));
        assert_eq!(warm.status, Status::Solved);
        assert!(
            (warm.value - 0.625_953_099_5).abs() < 1e-6 && 2 * warm.evaluations < cold.evaluations
        );
    }
}
