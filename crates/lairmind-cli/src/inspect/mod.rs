//! Looking into a run.

pub mod check;
mod faults;
pub mod recorder;
pub mod repeat;
pub mod replay;
pub mod report;
pub mod subject;
pub mod watch;
pub mod why;
