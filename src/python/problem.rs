//! `tightrope.Problem`, and the two ways to one.

use std::collections::BTreeMap;

use numpy::{PyReadonlyArray1, PyReadonlyArrayDyn};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use super::boundary::copied;
use crate::error::{Error, Result};
use crate::import::{ImportOptions, Imported, Source, import_bytes};
use crate::mdp::StatedConstraint;
use crate::problem::arrays::{self, Arrays, Sparse};
use crate::problem::limits::check_size;
use crate::problem::table::Transition;
use crate::words::{counted, exactly, printable, quoted};

/// A checked problem, which cannot change. `load`, `from_gymnasium` and `from_arrays` make one.
#[pyclass(frozen, module = "tightrope")]
pub struct Problem {
    pub(super) checked: crate::problem::Problem,
    /// None if it was made from arrays.
    source: Option<Source>,
    /// Sentences on how it was read: each default filled in, repair made and part skipped.
    #[pyo3(get)]
    notes: Vec<String>,
}

#[pymethods]
impl Problem {
    #[getter]
    fn title(&self) -> Option<&str> {
        self.checked.title()
    }

    /// How many states there are, with any end state.
    #[getter]
    fn states(&self) -> usize {
        self.checked.model.state_map().stated_states
    }

    /// How many actions there are.
    #[getter]
    fn actions(&self) -> usize {
        self.checked.model.actions
    }

    #[getter]
    fn gamma(&self) -> f64 {
        self.checked.model.criterion().gamma()
    }

    #[getter]
    fn tau(&self) -> f64 {
        self.checked.model.tau
    }

    #[getter]
    fn horizon(&self) -> Option<usize> {
        self.checked.model.criterion().horizon()
    }

    /// The names of the signals, constrained or not, in alphabetical order.
    #[getter]
    fn signals(&self) -> Vec<&str> {
        self.checked.stated.world.signals().into_iter().collect()
    }

    /// As a problem file has them, in the order of a result's totals.
    #[getter]
    fn constraints<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let stated = |constraint: &StatedConstraint| {
            let entries = PyDict::new(py);
            entries.set_item("signal", &constraint.signal)?;
            entries.set_item(constraint.sense.key(), constraint.threshold)?;
            Ok(entries)
        };
        self.checked.stated.constraints.iter().map(stated).collect()
    }

    /// The text of its problem file, which the page and the command read.
    fn to_json(&self, py: Python) -> PyResult<String> {
        let stated = &self.checked.stated;
        Ok(py.detach(|| match self.source.clone() {
            Some(source) => source.into_text(stated),
            None => arrays::to_json(stated),
        })?)
    }

    fn __repr__(&self) -> String {
        let mut parts: Vec<String> = self.title().map(quoted).into_iter().collect();
        parts.push(counted(self.states(), "state"));
        parts.push(counted(self.actions(), "action"));
        parts.push(format!("gamma={}", exactly(self.gamma())));
        parts.extend(self.horizon().map(|steps| format!("horizon={steps}")));
        parts.push(format!("tau={}", exactly(self.tau())));
        parts.extend(
            self.checked.stated.constraints.iter().map(|c| {
                format!("{} {} {}", quoted(&c.signal), c.sense.key(), exactly(c.threshold))
            }),
        );
        format!("<Problem {}>", parts.join(", "))
    }

    /// A pickle holds the problem file, so that every later version reads it.
    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
        let text = self.to_json(py)?;
        let too_large =
            "is over the limit of 64 MB as a file, so a pickle of it could not be read.";
        check_size(text.len()).map_err(|_| Error::new("problem", too_large))?;
        let file = PyBytes::new(py, text.as_bytes());
        Ok((py.import("tightrope")?.getattr("load")?, (file,)))
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Bound<PyAny>) -> Py<Self> {
        this
    }
}

/// `options` is JSON text.
#[pyfunction]
pub fn load(py: Python, file: &[u8], options: &str) -> PyResult<Problem> {
    let read = || -> Result<Problem> {
        let mut imported = import_bytes(file, &ImportOptions::from_json(options)?)?;
        let advice = advice(&imported);
        let source = Some(std::mem::take(&mut imported.source));
        let notes = imported.notes.clone();
        let checked = imported
            .into_problem()
            .map_err(|asked| Error::new(asked.field(), format!("{} {advice}", asked.reason())))?;
        Ok(Problem { checked, source, notes })
    };
    Ok(py.detach(read)?)
}

/// How to answer an import's question, in Python's words.
fn advice(imported: &Imported) -> String {
    if let Some(doubt) = imported.open_doubt() {
        let offer = |(id, words): &(String, String)| {
            format!("answers={{{:?}: {id:?}}} ({})", doubt.topic, printable(words))
        };
        return format!(
            "Add {}.",
            doubt.answers.iter().map(offer).collect::<Vec<_>>().join(" or ")
        );
    }
    if imported.dialect.is_none() {
        let offers =
            imported.dialects.iter().map(|one| format!("dialect={:?} ({})", one.id, one.name));
        return format!("Add {}.", offers.collect::<Vec<_>>().join(" or "));
    }
    let unknown = imported.legend.iter().filter(|entry| entry.role.is_none());
    let entries: Vec<_> = unknown.map(|entry| format!("{}: ROLE", quoted(&entry.symbol))).collect();
    let roles: Vec<_> = imported.roles.iter().map(|role| quoted(role.id)).collect();
    format!("Add legend={{{}}}, where ROLE is one of {}.", entries.join(", "), roles.join(", "))
}

/// A matrix's shape, and the row, column and number of each entry.
type Entries<'py> = (
    [usize; 2],
    PyReadonlyArray1<'py, u32>,
    PyReadonlyArray1<'py, u32>,
    PyReadonlyArray1<'py, f64>,
);

/// `names` and `rest` are JSON text. `rest` is a problem file without its world.
#[pyfunction]
pub fn from_arrays(
    py: Python,
    transitions: Entries,
    reward: PyReadonlyArrayDyn<f64>,
    start: Option<PyReadonlyArrayDyn<f64>>,
    signals: BTreeMap<String, PyReadonlyArrayDyn<f64>>,
    names: String,
    rest: String,
) -> PyResult<Problem> {
    let (shape, rows, columns, numbers) = transitions;
    let entries = rows.as_slice()?.iter().zip(columns.as_slice()?).zip(numbers.as_slice()?);
    let entries =
        entries.map(|((&pair, &next), &probability)| Transition { pair, next, probability });
    let signals = signals.into_iter().map(|(name, paid)| Ok((name, copied(&paid)?)));
    let arrays = Arrays {
        transitions: Sparse { shape, entries: entries.collect() },
        reward: copied(&reward)?,
        start: start.as_ref().map(copied).transpose()?,
        signals: signals.collect::<PyResult<_>>()?,
        names,
    };
    let checked = py.detach(|| arrays.into_problem(&rest))?;
    Ok(Problem { checked, source: None, notes: Vec::new() })
}
