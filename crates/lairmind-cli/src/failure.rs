//! The ways that a command ends badly.

use std::io::{self, Write};
use std::process::ExitCode;

use lairmind::Error;

pub enum Failure {
    Input(Error),
    /// A check found a problem, and has said so.
    Found,
    Output(io::Error),
}

pub type Done = Result<(), Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Writes a line to standard error, which may be closed too.
pub fn warn(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn_of(bestiary: &lairmind::Bestiary) {
    bestiary.warnings().iter().for_each(|warning| warn(warning.as_warning()));
}

impl Failure {
    pub fn report(self) -> ExitCode {
        match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Output(error) => warn(format_args!("error: cannot write the output: {error}")),
            Self::Input(error) => warn(error),
            Self::Found => return ExitCode::from(1),
        }
        ExitCode::from(2)
    }
}
