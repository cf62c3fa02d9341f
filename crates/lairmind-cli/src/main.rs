//! The `lairmind` program.

// This is where the engine meets files, clocks and printed fractions.
#![allow(clippy::disallowed_types, clippy::disallowed_methods, clippy::float_arithmetic)]

mod disk;
mod failure;
mod input;
mod path;
mod reference;
mod run;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

/// Monster AI for roguelikes: run it, watch it, ask it why.
#[derive(Parser)]
#[command(name = "lairmind", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Runs a scenario, a bare map or a save, and tells the story
    Run(run::Arguments),
    /// Prints the optimal length of each query in a Moving AI scenario file
    Path(path::Arguments),
    /// Prints every key, behaviour, flag and spell that a file can name, as Markdown
    Reference,
}

fn main() -> ExitCode {
    let done = match Arguments::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Reference => reference::run(),
        Command::Path(arguments) => path::run(&arguments),
    };
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
