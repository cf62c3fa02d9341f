//! Looking into a run.

pub mod check;

pub mod recorder;
pub mod repeat;
pub mod replay;
pub mod rerun;
pub mod subject;
pub mod watch;
pub mod why;
