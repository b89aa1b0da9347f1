//! The draws behind `tightrope.Env`, which holds the state and the random numbers.

use std::sync::Arc;

use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::problem::Problem;
use crate::error::Within;
use crate::problem::limits::check_index;
use crate::simulator::{Draw, Simulator};

#[pyclass(module = "tightrope._core")]
pub struct Environment {
    problem: Py<Problem>,
    simulator: Simulator,
}

#[pymethods]
impl Environment {
    #[new]
    fn new(problem: Py<Problem>) -> Self {
        let checked = &problem.get().checked;
        let world = &checked.stated.world;
        let simulator = Simulator::of_process(checked, world.process(world.signals()), 0);
        Self { problem, simulator }
    }

    fn available<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<bool>> {
        PyArray1::from_slice(py, &self.simulator.outline().available)
    }

    fn first_state(&mut self, seed: u64) -> usize {
        self.simulator.reseed(seed);
        self.simulator.first_state()
    }

    /// The next state, the reward, the signals in the order of their names, and whether it has ended.
    fn step(
        &mut self,
        state: usize,
        action: usize,
        seed: u64,
    ) -> PyResult<(usize, f64, Vec<f64>, bool)> {
        let outline = Arc::clone(self.simulator.outline());
        check_index(state, outline.states, "state").within("state")?;
        check_index(action, outline.actions, "action").within("action")?;
        self.simulator.reseed(seed);
        let Draw { next, paid } = self.simulator.draw(state * outline.actions + action);
        Ok((next, paid[0], paid[1..].to_vec(), outline.ends[next]))
    }

    /// It keeps nothing between draws, so a new one is a copy.
    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Py<Problem>,)) {
        (py.get_type::<Self>(), (self.problem.clone_ref(py),))
    }
}
