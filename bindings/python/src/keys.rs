//! A game's keys, and the numbers that the engine knows them by.

use lairmind_bindings::lairmind::ActorId;
use lairmind_bindings::lairmind::time::Roster;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{PyTraverseError, PyVisit};

use crate::failure::unknown_key;

#[pyclass(module = "lairmind._core")]
#[derive(Default)]
pub struct Keys {
    by_number: Roster<Py<PyAny>>,
    /// Filled on first use. While a game is being unpickled its objects may be half built, and cannot be hashed.
    numbers: Option<Py<PyDict>>,
}

impl Keys {
    #[inline]
    fn numbers<'py>(&mut self, py: Python<'py>) -> PyResult<&Bound<'py, PyDict>> {
        if self.numbers.is_none() {
            let numbers = PyDict::new(py);
            self.iter().try_for_each(|(number, key)| numbers.set_item(key, number))?;
            self.numbers = Some(numbers.unbind());
        }
        Ok(self.numbers.get_or_insert_with(|| PyDict::new(py).unbind()).bind(py))
    }

    #[inline]
    pub fn find(&mut self, key: &Bound<PyAny>) -> PyResult<Option<u32>> {
        self.numbers(key.py())?.get_item(key)?.map(|number| number.extract()).transpose()
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &Py<PyAny>)> {
        self.by_number.iter().map(|(id, key)| (id.0 as u32, key))
    }

    pub fn insert(&mut self, number: u32, key: &Bound<PyAny>) -> PyResult<()> {
        if key.is_none() {
            return Err(PyTypeError::new_err("None cannot be a key, since it stands for nobody"));
        }
        self.numbers(key.py())?.set_item(key, number)?;
        self.by_number.insert(ActorId(number.into()), key.clone().unbind());
        Ok(())
    }

    pub fn remove(&mut self, py: Python, number: u32) {
        let key = self.by_number.remove(ActorId(number.into()));
        // A key whose hash has changed cannot be found, so the index is made afresh.
        if key
            .zip(self.numbers.as_ref())
            .is_some_and(|(key, numbers)| numbers.bind(py).del_item(key).is_err())
        {
            self.numbers = None;
        }
    }
}

#[pymethods]
impl Keys {
    #[inline]
    pub fn number(&mut self, key: &Bound<PyAny>) -> PyResult<u32> {
        self.find(key)?.ok_or_else(|| unknown_key(key))
    }

    #[inline]
    pub fn key(&self, py: Python, number: u32) -> Option<Py<PyAny>> {
        self.by_number.get(ActorId(number.into())).map(|key| key.clone_ref(py))
    }

    fn pairs(&self) -> Vec<(u32, &Py<PyAny>)> {
        self.iter().collect()
    }

    fn set_pairs(&mut self, pairs: Vec<(u32, Py<PyAny>)>) {
        *self = Self::default();
        pairs.into_iter().for_each(|(number, key)| self.by_number.insert(ActorId(number.into()), key));
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        self.iter().try_for_each(|(_, key)| visit.call(key))?;
        visit.call(&self.numbers)
    }

    fn __clear__(&mut self) {
        *self = Self::default();
    }
}
