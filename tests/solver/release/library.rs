//! Every public item of the library. Most of this fails by not compiling.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::io::Read;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;

use serde::Serialize;
use serde_json::json;
use tightrope_cmdp::{
    Average, Believed, Checkpoint, Choice, Conflict, Constants, Doubt, Episode, Error, Evaluation,
    Guarantee, ImportOptions, Imported, Iterate, LearnMethod, LearnSettings, LearnStatus, Learned,
    LegendEntry, Method, Policy, Problem, Progress, Residuals, Settings, Solution, Solver,
    Standard, Status, Theory, Training, evaluate, import, learn, solve, theory,
};

use crate::support::assert_near;

macro_rules! implement {
    ([$($bounds:tt)+]: $($item:ty),+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$item>();)+
        };
    };
}

/// Through a raw pointer, since a reference would let a wrapper pass for the type that it wraps.
macro_rules! fields {
    ($item:ty { $($field:ident: $kind:ty),+ $(,)? }) => {
        const _: fn(&$item) = |item| {
            $(let _: *const $kind = &raw const item.$field;)+
        };
    };
}

implement!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]:
    Average, Choice, Conflict, Constants, Error, Guarantee, ImportOptions, Imported, Iterate,
    LegendEntry, Method, Policy, Problem, Progress, Residuals, Settings, Solution, Standard,
    Status, Theory, Believed, Checkpoint, Doubt, Episode, Evaluation, LearnMethod, LearnSettings,
    LearnStatus, Learned, Training);
implement!([Serialize]:
    Average, Choice, Conflict, Constants, Guarantee, Imported, Iterate, LegendEntry, Method,
    Policy, Residuals, Solution, Standard, Status, Theory, Believed, Checkpoint, Doubt, Episode,
    Evaluation, LearnMethod, LearnStatus, Learned, Training);
implement!([Send + Unpin + 'static]: Solver);
implement!([Copy]: LearnMethod, LearnStatus, Method, Residuals, Standard, Status);
implement!([Default]: Believed, ImportOptions, Imported, LearnSettings, Settings);
implement!([PartialEq]:
    Believed, Conflict, Episode, ImportOptions, LearnSettings, Policy, Settings, Training);
implement!([Eq]: Error, LearnMethod, LearnStatus, Method, Status);
implement!([Display + FromStr<Err = Error>]: LearnMethod, Method);
implement!([std::error::Error]: Error);

const _: fn(&Problem, &Settings) -> Result<Solution, Error> = solve;
const _: fn(&Problem, &Settings) -> Result<Theory, Error> = theory;
const _: fn(&Problem, &LearnSettings) -> Result<Learned, Error> = learn;
const _: fn(&Problem, Vec<Vec<f64>>) -> Result<Evaluation, Error> = evaluate;
const _: fn(&str) -> Result<LearnSettings, Error> = LearnSettings::from_json;
const _: fn(Box<dyn Read>, &ImportOptions) -> Result<Imported, Error> = import;
const _: fn(&Problem, &Settings) -> Result<Solver, Error> = Solver::new;
const _: fn(&mut Solver) -> Progress = Solver::step;
const _: fn(&str) -> Result<Problem, Error> = Problem::from_json;
const _: fn(&Problem) -> Option<&str> = Problem::title;
const _: fn(&str) -> Result<Settings, Error> = Settings::from_json;
const _: fn(&str) -> Result<ImportOptions, Error> = ImportOptions::from_json;
const _: fn(Imported) -> Result<Problem, Error> = Imported::into_problem;
const _: fn(&Policy, usize) -> &[f64] = Policy::row;
const _: fn(&Error) -> &str = Error::field;
const _: fn(&Error) -> &str = Error::reason;

fields!(Settings {
    method: Option<Method>, tolerance: Option<f64>, max_iterations: Option<u32>,
    dual_step: Option<f64>, policy_step: Option<f64>, inner_steps: Option<u32>,
    inner_tolerance: Option<f64>, start: Option<Vec<f64>>, seed: Option<u32>, paper: bool,
    epsilon: Option<f64>, learning_rate: Option<f64>, crpo_tolerance: Option<f64>,
    kp: Option<f64>, ki: Option<f64>, kd: Option<f64>,
});
fields!(Solution {
    status: Status, message: String, method: Method, value: f64, reward: f64, entropy: f64,
    totals: Vec<f64>, lambda: Option<Vec<f64>>, iterations: usize, evaluations: usize,
    factorizations: usize, residuals: Residuals, warnings: Vec<String>, conflicts: Vec<Conflict>,
    average: Option<Average>, standard: Option<Standard>, action_names: Option<Vec<String>>,
    policy: Arc<Policy>, policies: Option<Vec<Arc<Policy>>>, looping_states: Vec<usize>,
    episode: Option<Episode>, state_names: Option<Vec<String>>, state_values: Vec<Option<f64>>,
    visits: Vec<Option<f64>>,
});
fields!(Iterate {
    iteration: usize, lambda: Option<Vec<f64>>, extrapolated: Option<Vec<f64>>, dual: Option<f64>,
    gradient: Vec<f64>, value: f64, reward: f64, entropy: f64, totals: Vec<f64>,
    violations: Vec<f64>, step: Option<f64>, inner_steps: usize, evaluations: usize,
    bracket: Option<[f64; 2]>, average: Option<Average>, policy: Arc<Policy>,
    estimate: Option<f64>, residual: Option<f64>,
});
fields!(Episode { ends: f64, steps: Option<f64>, reward: Option<f64>, totals: Vec<Option<f64>> });
fields!(Evaluation {
    message: String, value: Option<f64>, reward: Option<f64>, entropy: Option<f64>,
    totals: Vec<Option<f64>>, violations: Vec<Option<f64>>, optimum: Option<f64>, gap: Option<f64>,
    episode: Option<Episode>, warnings: Vec<String>, state_names: Option<Vec<String>>,
    state_values: Vec<Option<f64>>, visits: Vec<Option<f64>>,
});
fields!(LearnSettings {
    method: Option<LearnMethod>, samples: Option<u32>, seed: Option<u32>, confidence: Option<f64>,
    batch: Option<u32>, pool: Option<bool>, dual_step: Option<f64>, start: Option<Vec<f64>>,
    learning_rate: Option<f64>, crpo_tolerance: Option<f64>, kp: Option<f64>, ki: Option<f64>,
    kd: Option<f64>,
});
fields!(Learned {
    status: LearnStatus, message: String, method: LearnMethod, warnings: Vec<String>,
    last: Checkpoint, policies: Option<Vec<Arc<Policy>>>, action_names: Option<Vec<String>>,
    state_names: Option<Vec<String>>,
});
fields!(Checkpoint {
    iteration: usize, samples: u32, lambda: Option<Vec<f64>>, value: Option<f64>,
    reward: Option<f64>, totals: Vec<Option<f64>>, violations: Vec<Option<f64>>,
    believed: Believed, training: Option<Training>, optimum: Option<f64>, policy: Arc<Policy>,
});
fields!(Believed { value: Option<f64>, totals: Option<Vec<f64>> });
fields!(Training { episodes: u32, totals: Vec<f64>, excess: Vec<f64> });
fields!(Residuals { violation: f64, gap: f64, bellman: f64, flow: f64 });
fields!(Average {
    value: f64, reward: f64, totals: Vec<f64>, lambda: Option<Vec<f64>>, policy: Option<Policy>,
    iterates: usize,
});
fields!(Standard { tau: f64, optimum: f64, gap: f64 });
fields!(Conflict { constraint: usize, edge: f64, suggestion: f64 });
fields!(Theory { failures: Vec<String>, constants: Constants, guarantees: Vec<Guarantee> });
fields!(Constants {
    reward_unit: f64, signal_units: Vec<f64>, tau: f64, slater_margin: Option<f64>,
    least_visitation: f64, least_visitation_is_exact: bool, lipschitz: f64,
    smoothness: Option<f64>, measured_curvature: Option<f64>, box_side: Option<f64>,
    computable_box_side: Option<f64>, c1: Option<f64>, c2: Option<f64>, computable_c2: Option<f64>,
    outer_steps: usize, inner_steps: Option<f64>, recovery_steps: Option<f64>,
    bisection_steps: Option<f64>, bisection_inner_steps: Option<f64>,
});
fields!(Guarantee { name: &'static str, against: &'static str, points: Vec<[f64; 2]> });
fields!(ImportOptions {
    dialect: Option<String>, legend: BTreeMap<String, String>, gamma: Option<f64>,
    tau: Option<f64>, slip: Option<f64>, title: Option<String>, at_most: Vec<(String, f64)>,
    at_least: Vec<(String, f64)>, answers: BTreeMap<String, String>, horizon: Option<u32>,
});
fields!(Imported {
    problem: Option<String>, question: Option<String>, dialect: Option<&'static str>,
    dialects: Vec<Choice>, legend: Vec<LegendEntry>, roles: Vec<Choice>, notes: Vec<String>,
    doubts: Vec<Doubt>, warnings: Vec<String>,
});
fields!(Doubt {
    topic: &'static str, question: String, answers: Vec<(String, String)>, taken: Option<String>,
});
fields!(Choice { id: &'static str, name: &'static str });
fields!(LegendEntry { symbol: String, count: usize, role: Option<&'static str> });

/// Each variant is numbered by its place, and is printed, parsed and serialized as its name.
fn assert_named<T>(variants: &[(T, &str)], number: fn(T) -> usize)
where
    T: Copy + Debug + Display + FromStr<Err = Error> + PartialEq + Serialize,
{
    for (place, &(variant, name)) in variants.iter().enumerate() {
        assert_eq!(number(variant), place);
        assert_eq!(variant.to_string(), name);
        assert_eq!(name.parse(), Ok(variant));
        assert_eq!(json!(variant), name);
    }
}

#[test]
fn methods_keep_their_names_and_numbers() {
    let methods = [
        (Method::Accelerated, "accelerated"),
        (Method::Gradient, "gradient"),
        (Method::Bisection, "bisection"),
        (Method::Newton, "newton"),
        (Method::FrankWolfe, "frank-wolfe"),
        (Method::Exact, "exact"),
        (Method::NpgPd, "npg-pd"),
        (Method::Crpo, "crpo"),
        (Method::Pid, "pid"),
        (Method::ValueIteration, "value-iteration"),
        (Method::PolicyIteration, "policy-iteration"),
    ];
    assert_named(&methods, |method| method as usize);
}

#[test]
fn learners_keep_their_names_and_numbers() {
    let learners = [
        (LearnMethod::PlugIn, "plug-in"),
        (LearnMethod::QLearning, "q-learning"),
        (LearnMethod::Accelerated, "accelerated"),
        (LearnMethod::Gradient, "gradient"),
        (LearnMethod::NpgPd, "npg-pd"),
        (LearnMethod::Crpo, "crpo"),
        (LearnMethod::Pid, "pid"),
    ];
    assert_named(&learners, |learner| learner as usize);
}

#[test]
fn statuses_keep_their_names_and_numbers() {
    let statuses = [
        (Status::Solved, "solved"),
        (Status::Infeasible, "infeasible"),
        (Status::IterationLimit, "iteration_limit"),
        (Status::Unstable, "unstable"),
        (Status::PrecisionLimit, "precision_limit"),
        (Status::AssumptionFailed, "assumption_failed"),
        (Status::Stalled, "stalled"),
        (Status::Unbounded, "unbounded"),
    ];
    for (number, (status, name)) in statuses.into_iter().enumerate() {
        assert_eq!(status as usize, number);
        assert_eq!(json!(status), name);
    }
}

#[test]
fn a_program_imports_steps_and_reads_the_policy() {
    let mut options = ImportOptions::default();
    options.title = Some("Lake".to_owned());
    options.tau = Some(0.0);
    let lake = import("SFFF\nFHFH\nFFFH\nHFFG".as_bytes(), &options).unwrap();
    let problem = lake.into_problem().unwrap();
    assert_eq!(problem.title(), Some("Lake"));

    let mut solver = Solver::new(&problem, &Settings::default()).unwrap();
    let mut iterates: Vec<Box<Iterate>> = Vec::new();
    let solution: Box<Solution> = loop {
        match solver.step() {
            Progress::Working => {}
            Progress::Iterate(iterate) => iterates.push(iterate),
            Progress::Done(solution) => break solution,
            other => panic!("{other:?} is new"),
        }
    };
    assert_eq!(iterates[0].iteration, 0);
    assert_near(solution.reward, 0.542026, 1e-6);
    assert!(matches!(solver.step(), Progress::Done(again) if again.policy == solution.policy));

    fn count<'a>(rows: impl ExactSizeIterator<Item = &'a [f64]> + Send + Sync) -> usize {
        rows.len()
    }
    assert_eq!(count(solution.policy.rows()), 17);
    assert_eq!(solution.policy.rows().nth(3), Some(solution.policy.row(3)));
}

#[test]
fn a_program_learns_a_policy_and_scores_it() {
    let mut options = ImportOptions::default();
    options.horizon = Some(1);
    options.slip = Some(0.0);
    options.tau = Some(0.0);
    let problem = import("SG\nFH".as_bytes(), &options).unwrap().into_problem().unwrap();
    let mut settings = LearnSettings::default();
    settings.samples = Some(1000);
    let learned = learn(&problem, &settings).unwrap();
    assert_eq!((learned.status, learned.status as usize), (LearnStatus::SampleLimit, 0));

    let scored = evaluate(&problem, learned.last.policy.rows()).unwrap();
    assert_near(scored.value.unwrap(), 1.0, 1e-8);
    assert_near(evaluate(&problem, [[0.25; 4]; 5]).unwrap().gap.unwrap(), 0.75, 1e-8);
}

#[test]
fn an_error_is_its_field_and_its_reason() {
    let error = Settings::from_json(r#"{ "method": "magic" }"#).unwrap_err();
    assert_eq!(error.to_string(), format!("{}: {}", error.field(), error.reason()));
    assert_eq!(error.field(), "method");
    let question = import("0,0,1\n0,1,0".as_bytes(), &ImportOptions::default()).unwrap();
    assert_eq!(question.into_problem().unwrap_err().field(), "dialect");
}
