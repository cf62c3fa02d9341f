//! Running behaviours that are written in Python.

use std::cell::RefCell;

use lairmind_bindings::{Language, parse};
use pyo3::prelude::*;

use crate::failure::{Result, guarded};

thread_local! {
    /// For each level that is being called: what runs its behaviours, until one raises an exception.
    static RUNNERS: RefCell<Vec<PyResult<Py<PyAny>>>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Debug)]
pub struct InPython;

impl Language for InPython {
    fn run(name: &str, parameters: &str) {
        Python::attach(|py| {
            let runner = RUNNERS.with_borrow(|runners| Some(runners.last()?.as_ref().ok()?.clone_ref(py)));
            if let Some(Err(error)) = runner.map(|runner| runner.call1(py, (name, parameters))) {
                RUNNERS.with_borrow_mut(|runners| runners.last_mut().map(|last| *last = Err(error)));
            }
        });
    }
}

/// Does something that may run behaviours. An exception in one is raised when that is over.
#[inline]
pub fn with_runner<T>(runner: Option<Py<PyAny>>, work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    let Some(runner) = runner else { return guarded(work) };
    RUNNERS.with_borrow_mut(|runners| runners.push(Ok(runner)));
    let result = guarded(work);
    RUNNERS.with_borrow_mut(Vec::pop).transpose().and(result)
}

#[pyfunction]
pub fn ask(name: &str, arguments: &str) -> PyResult<String> {
    guarded(|| Ok(lairmind_bindings::ask(name, &parse(arguments)?)?.to_string()))
}
