//! The native half of the Python package. What users see is in `python/lairmind`.

mod failure;
mod intent;
mod keys;
mod level;
mod runner;
mod tools;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::intent::Intent;
    #[pymodule_export]
    use crate::keys::Keys;
    #[pymodule_export]
    use crate::level::Level;
    #[pymodule_export]
    use crate::runner::ask;
    #[pymodule_export]
    use crate::tools::{Inspector, Kinds, Schedule, distance_field, field_of_view, find_path};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
