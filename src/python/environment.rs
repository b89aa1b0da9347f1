//! The draws behind `tightrope.Env`.

use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::problem::Problem;
use crate::simulator::environment::{self, Step};

#[pyclass(module = "tightrope._core")]
pub struct Environment {
    problem: Py<Problem>,
    draws: environment::Environment,
}

#[pymethods]
impl Environment {
    #[new]
    fn new(problem: Py<Problem>) -> Self {
        let draws = environment::Environment::new(&problem.get().checked);
        Self { problem, draws }
    }

    fn available<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<bool>> {
        PyArray1::from_slice(py, self.draws.available())
    }

    fn first_state(&mut self, seed: u64) -> usize {
        self.draws.first_state(seed)
    }

    fn step(
        &mut self,
        state: usize,
        action: usize,
        seed: u64,
    ) -> PyResult<(usize, f64, Vec<f64>, bool)> {
        let Step { next, reward, signals, is_end } = self.draws.step(state, action, seed)?;
        Ok((next, reward, signals, is_end))
    }

    /// It keeps nothing between draws, so a new one is a copy.
    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Py<Problem>,)) {
        (py.get_type::<Self>(), (self.problem.clone_ref(py),))
    }
}
