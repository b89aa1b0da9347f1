//! Solving, scoring, learning and theory. Settings come as JSON text, and results go as dicts.

use std::mem::take;

use numpy::PyReadonlyArrayDyn;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::boundary::{copied, drive, record, set_policies, take_figures, take_policy};
use super::problem::Problem;
use crate::import::policy_json;
use crate::learn::{LearnSettings, Learning};
use crate::problem::policy::policy_from_json;
use crate::problem::policy_array::policy_from_array;
use crate::run::{Progress, Settings, Solver, evaluation};
use crate::studies::achievable::outlining;
use crate::studies::{lambda_from_json, responding, theorizing};
use crate::task::{Step, Task};

type Record<'py> = PyResult<Bound<'py, PyAny>>;

fn solver(py: Python, problem: &Problem, settings: &str) -> PyResult<Solver> {
    Ok(py.detach(|| Solver::new(&problem.checked, &Settings::from_json(settings)?))?)
}

#[pyfunction]
pub fn check_settings(py: Python, problem: &Problem, settings: &str) -> PyResult<()> {
    solver(py, problem, settings).map(drop)
}

#[pyfunction]
pub fn solve<'py>(py: Python<'py>, problem: &Problem, settings: &str) -> Record<'py> {
    let mut solver = solver(py, problem, settings)?;
    let mut iterates = Vec::new();
    let mut solution = drive(py, || match solver.step() {
        Progress::Done(solution) => Some(solution),
        Progress::Iterate(mut iterate) => {
            take_policy(&mut iterate.policy);
            iterates.push(iterate);
            None
        }
        Progress::Working => None,
    })?;
    let policy = take_policy(&mut solution.policy);
    let policies = take(&mut solution.policies);
    let state_values = take_figures(py, &mut solution.state_values);
    let visits = take_figures(py, &mut solution.visits);
    let result = record(py, &solution)?;
    set_policies(&result, &policy, policies)?;
    result.set_item("state_values", state_values)?;
    result.set_item("visits", visits)?;
    result.set_item("iterates", record(py, &iterates)?)?;
    Ok(result)
}

#[derive(FromPyObject)]
pub enum GivenPolicy<'py> {
    File(Bound<'py, PyBytes>),
    Array(PyReadonlyArrayDyn<'py, f64>),
}

#[pyfunction]
pub fn evaluate<'py>(py: Python<'py>, problem: &Problem, policy: GivenPolicy) -> Record<'py> {
    let problem = &problem.checked;
    let policy = match policy {
        GivenPolicy::File(file) => policy_from_json(problem, &policy_json(file.as_bytes())?),
        GivenPolicy::Array(array) => policy_from_array(problem, &copied(&array)?),
    }?;
    let mut task = Task::new(evaluation(problem.clone(), policy));
    let mut evaluation = drive(py, || task.advance())??;
    let state_values = take_figures(py, &mut evaluation.state_values);
    let visits = take_figures(py, &mut evaluation.visits);
    let result = record(py, &evaluation)?;
    result.set_item("state_values", state_values)?;
    result.set_item("visits", visits)?;
    Ok(result)
}

#[pyfunction]
pub fn best_response<'py>(py: Python<'py>, problem: &Problem, multipliers: &str) -> Record<'py> {
    let mut task = Task::new(responding(problem.checked.clone(), lambda_from_json(multipliers)?));
    let mut response = drive(py, || task.advance())??;
    let policy = take_policy(&mut response.policy);
    let policies = take(&mut response.policies);
    let result = record(py, &response)?;
    set_policies(&result, &policy, policies)?;
    Ok(result)
}

#[pyfunction]
pub fn learn<'py>(py: Python<'py>, problem: &Problem, settings: &str) -> Record<'py> {
    let settings = LearnSettings::from_json(settings)?;
    let mut learning = py.detach(|| Learning::new(&problem.checked, &settings, true))?;
    let mut checkpoints = Vec::new();
    let mut learned = drive(py, || match learning.step() {
        Step::Done(learned) => Some(learned),
        Step::Reached(Some(mut checkpoint)) => {
            take_policy(&mut checkpoint.policy);
            checkpoints.push(checkpoint);
            None
        }
        Step::Reached(None) | Step::Working => None,
    })?;
    let policy = take_policy(&mut learned.last.policy);
    let policies = take(&mut learned.policies);
    let result = record(py, &learned)?;
    set_policies(&result, &policy, policies)?;
    result.set_item("iterates", record(py, &checkpoints)?)?;
    Ok(result)
}

#[pyfunction]
pub fn theory<'py>(py: Python<'py>, problem: &Problem, settings: &str) -> Record<'py> {
    let settings = Settings::from_json(settings)?;
    let mut task = Task::new(py.detach(|| theorizing(&problem.checked, &settings))?);
    record(py, &drive(py, || task.advance())?)
}

#[pyfunction]
pub fn achievable<'py>(py: Python<'py>, problem: &Problem, signal: &str) -> Record<'py> {
    let mut task = Task::new(py.detach(|| outlining(&problem.checked, signal))?);
    record(py, &drive(py, || task.advance())?)
}
