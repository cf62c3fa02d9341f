//! `lairmind.Intent`. It is native, since one is made for every step of every monster.

use std::sync::Arc;

use lairmind_bindings::{Failure, FlatIntent, INTENT_KINDS, json, serde_json};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple, PyType};
use pyo3::{PyTraverseError, PyVisit};

use crate::failure::guarded;

/// Something that a monster wants to do. The game carries it out, or ignores it.
#[pyclass(frozen, module = "lairmind")]
pub struct Intent {
    pub flat: FlatIntent,
    /// The key of the monster.
    #[pyo3(get)]
    pub who: Py<PyAny>,
    /// The key of whoever is on the square that it is aimed at, or is spoken or given to.
    #[pyo3(get)]
    pub target: Option<Py<PyAny>>,
    pub name: Option<Arc<str>>,
}

#[pymethods]
impl Intent {
    #[classattr]
    #[allow(non_upper_case_globals)]
    const __match_args__: (&'static str, &'static str, &'static str) = ("kind", "at", "target");

    /// Its sort, such as "step", "attack", "open" or "cast".
    #[getter]
    fn kind<'py>(&self, py: Python<'py>) -> &Bound<'py, PyString> {
        static KINDS: PyOnceLock<[Py<PyString>; INTENT_KINDS.len()]> = PyOnceLock::new();
        KINDS.get_or_init(py, || INTENT_KINDS.map(|kind| PyString::intern(py, kind).unbind()))
            [self.flat.kind as usize]
            .bind(py)
    }

    /// The square (x, y) that it is aimed at, or else the monster's own.
    #[getter]
    fn at(&self) -> (i32, i32) {
        (self.flat.x, self.flat.y)
    }

    /// How far that square is across from the monster.
    #[getter]
    fn dx(&self) -> i32 {
        self.flat.dx
    }

    /// How far that square is down from the monster.
    #[getter]
    fn dy(&self) -> i32 {
        self.flat.dy
    }

    /// The name of its spell, item, action or condition, or the words that are said.
    #[getter]
    fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The hit points of "heal" and "grow", or the gold of "demand". Otherwise 0.
    #[getter]
    fn amount(&self) -> u32 {
        self.flat.amount
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let FlatIntent { x, y, dx, dy, amount, .. } = self.flat;
        let mut text = format!(
            "Intent({}, at=({x}, {y}), dx={dx}, dy={dy}, who={}",
            self.kind(py).repr()?,
            self.who.bind(py).repr()?
        );
        if let Some(target) = &self.target {
            text += &format!(", target={}", target.bind(py).repr()?);
        }
        if let Some(name) = &self.name {
            text += &format!(", name={}", PyString::new(py, name).repr()?);
        }
        Ok(if amount > 0 { format!("{text}, amount={amount})") } else { text + ")" })
    }

    fn __eq__(&self, py: Python, other: &Self) -> PyResult<bool> {
        self.fields(py)?.eq(other.fields(py)?)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        self.fields(py)?.hash()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let arguments = (json!(self.flat).to_string(), &self.who, &self.target, self.name());
        (py.get_type::<Self>().getattr("_rebuild")?, arguments).into_pyobject(py)
    }

    #[classmethod]
    fn _rebuild(
        _class: &Bound<PyType>,
        flat: &str,
        who: Py<PyAny>,
        target: Option<Py<PyAny>>,
        name: Option<&str>,
    ) -> PyResult<Self> {
        guarded(|| {
            let flat: FlatIntent =
                serde_json::from_str(flat).map_err(|_| Failure::invalid("that is not an intent"))?;
            flat.kind_name()?;
            Ok(Self { flat, who, target, name: name.map(Arc::from) })
        })
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        visit.call(&self.who)?;
        visit.call(&self.target)
    }
}

impl Intent {
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (self.kind(py), self.at(), self.dx(), self.dy(), &self.who, &self.target, self.name(), self.amount())
            .into_pyobject(py)
    }
}
