//! The bestiary, the scheduler, the inspector and the grid's algorithms. Arguments and answers are JSON.

use lairmind_bindings::{self as shared, Cells, Recipe, grid, parse};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::failure::guarded;
use crate::runner::InPython;

/// A width, a height, and a byte for each square.
pub type Array<'py> = (u32, u32, Bound<'py, PyBytes>);

pub fn cells<'a>(array: &'a Array) -> shared::Result<Cells<'a>> {
    Cells::new(array.0, array.1, array.2.as_bytes())
}

#[pyclass(frozen, module = "lairmind._core")]
pub struct Kinds(pub shared::Kinds);

#[pymethods]
impl Kinds {
    /// Each source is a name, whether it is JSON, and its bytes.
    #[new]
    fn new(
        sources: Vec<(String, bool, Bound<PyBytes>)>,
        options: &str,
        with_built_in: bool,
    ) -> PyResult<Self> {
        guarded(|| {
            let mut recipe = if with_built_in { Recipe::with_built_in() } else { Recipe::empty() };
            for (name, is_json, bytes) in sources {
                recipe = match is_json {
                    true => recipe.data(&name, &parse(&String::from_utf8_lossy(bytes.as_bytes()))?),
                    false => recipe.bytes(&name, bytes.as_bytes())?,
                };
            }
            Ok(Self(recipe.load::<InPython>(&parse(options)?)?))
        })
    }

    fn sources(&self) -> Vec<(&str, &str)> {
        self.0.sources().collect()
    }

    fn summary(&self) -> PyResult<String> {
        guarded(|| Ok(self.0.summary().to_string()))
    }

    fn kind(&self, name: &str) -> PyResult<String> {
        guarded(|| Ok(self.0.kind(name)?.to_string()))
    }
}

#[pyclass(module = "lairmind._core")]
pub struct Schedule(shared::Schedule);

#[pymethods]
impl Schedule {
    #[new]
    fn new(options: &str) -> PyResult<Self> {
        guarded(|| Ok(Self(shared::Schedule::new(&parse(options)?)?)))
    }

    fn call(&mut self, name: &str, arguments: &str) -> PyResult<String> {
        guarded(|| Ok(self.0.call(name, &parse(arguments)?)?.to_string()))
    }
}

#[pyclass(frozen, module = "lairmind._core")]
pub struct Inspector(shared::Inspector);

#[pymethods]
impl Inspector {
    #[new]
    fn new(name: &str, data: &[u8]) -> PyResult<Self> {
        guarded(|| Ok(Self(shared::Inspector::read(name, data)?)))
    }

    fn call(&self, name: &str, arguments: &str) -> PyResult<String> {
        guarded(|| Ok(self.0.call(name, &parse(arguments)?)?.to_string()))
    }
}

#[pyfunction]
pub fn field_of_view(transparent: Array, options: &str) -> PyResult<Vec<u8>> {
    guarded(|| Ok(grid::field_of_view(cells(&transparent)?, &parse(options)?)?))
}

#[pyfunction]
pub fn distance_field(costs: Array, options: &str) -> PyResult<Vec<u8>> {
    guarded(|| {
        let distances = grid::distance_field(cells(&costs)?, &parse(options)?)?;
        Ok(distances.into_iter().map(i32::to_ne_bytes).collect::<Vec<_>>().into_flattened())
    })
}

#[pyfunction]
pub fn find_path(costs: Array, options: &str) -> PyResult<Option<Vec<(i32, i32)>>> {
    guarded(|| {
        Ok(grid::find_path(cells(&costs)?, &parse(options)?)?
            .map(|path| path.into_iter().map(Into::into).collect()))
    })
}
