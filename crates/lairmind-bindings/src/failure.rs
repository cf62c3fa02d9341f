//! Errors, sorted so that each language can raise its own.

use lairmind::Error;
use lairmind::lair::LairError;
use serde::Serialize;

/// The answer, or why there is none.
pub type Result<T> = std::result::Result<T, Failure>;

/// What sort of mistake was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Sort {
    /// Nobody has that key.
    UnknownKey,
    /// An argument is wrong, or the call is out of order.
    Invalid,
    /// A bestiary, a save or a trace cannot be read.
    BadFile,
    /// A file cannot be written.
    Io,
}

/// A call that could not be done. Nothing has changed.
#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    /// Which sort.
    pub sort: Sort,
    /// The cause, and for a file the line that is wrong.
    pub message: String,
    /// The file's name.
    pub file: Option<String>,
    /// The line, from 1.
    pub line: Option<usize>,
}

impl Failure {
    /// One that is about no file.
    pub fn new(sort: Sort, message: impl Into<String>) -> Self {
        Self { sort, message: message.into(), file: None, line: None }
    }

    /// A wrong argument.
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Sort::Invalid, message)
    }

    /// A bad bestiary, save or trace.
    pub fn in_file(error: Error) -> Self {
        let message = error.to_string().trim_start_matches("error: ").into();
        Self { sort: Sort::BadFile, message, file: error.file().map(String::from), line: error.line() }
    }
}

/// A name that is not known, on one line with the nearest that is.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let advice = error.advice().map(|advice| format!(": {advice}")).unwrap_or_default();
        Self::invalid(format!("{}{advice}", error.message()))
    }
}

impl From<LairError> for Failure {
    fn from(error: LairError) -> Self {
        match error {
            LairError::UnknownName(error) => error.into(),
            LairError::BadSave(error) => Self::in_file(error),
            LairError::UnknownKey => Self::new(Sort::UnknownKey, error.to_string()),
            LairError::Io(_) => Self::new(Sort::Io, error.to_string()),
            _ => Self::invalid(error.to_string()),
        }
    }
}
