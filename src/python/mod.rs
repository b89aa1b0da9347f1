//! `tightrope._core`, the extension module under the Python package in `tightrope/`. Its types are
//! in `tightrope/_core.pyi`.

mod boundary;
mod environment;
mod problem;
mod runs;

use pyo3::prelude::*;

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<environment::Environment>()?;
    module.add_class::<problem::Problem>()?;
    module.add_function(wrap_pyfunction!(problem::load, module)?)?;
    module.add_function(wrap_pyfunction!(problem::from_arrays, module)?)?;
    module.add_function(wrap_pyfunction!(runs::check_settings, module)?)?;
    module.add_function(wrap_pyfunction!(runs::solve, module)?)?;
    module.add_function(wrap_pyfunction!(runs::evaluate, module)?)?;
    module.add_function(wrap_pyfunction!(runs::best_response, module)?)?;
    module.add_function(wrap_pyfunction!(runs::achievable, module)?)?;
    module.add_function(wrap_pyfunction!(runs::learn, module)?)?;
    module.add_function(wrap_pyfunction!(runs::theory, module)?)
}
