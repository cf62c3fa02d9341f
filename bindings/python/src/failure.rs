//! Failures and panics, as the package's exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lairmind_bindings::{Failure, Sort};
use pyo3::exceptions::PyOSError;
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(lairmind.errors, UnknownKeyError);
import_exception!(lairmind.errors, InvalidError);
import_exception!(lairmind.errors, BadFileError);
import_exception!(lairmind.errors, InternalError);

/// Lets `?` take either a Python exception or one of our failures.
pub struct Raised(PyErr);

pub type Result<T> = std::result::Result<T, Raised>;

impl From<PyErr> for Raised {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for Raised {
    fn from(Failure { sort, message, file, line }: Failure) -> Self {
        Self(match sort {
            Sort::UnknownKey => UnknownKeyError::new_err(message),
            Sort::Invalid => InvalidError::new_err(message),
            Sort::BadFile => BadFileError::new_err((message, file, line)),
            Sort::Io => PyOSError::new_err(message),
        })
    }
}

pub fn unknown_key(key: &Bound<PyAny>) -> PyErr {
    UnknownKeyError::new_err(format!("nobody is here under the key {key:?}: `place` them first"))
}

/// Left alone, a panic would be a `BaseException`, which `except Exception` does not catch.
#[inline]
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => result.map_err(|raised| raised.0),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
            Err(InternalError::new_err(format!(
                "this is a bug in Lairmind: {}",
                cause.unwrap_or("no cause was given")
            )))
        }
    }
}
