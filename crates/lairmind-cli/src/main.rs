//! The `lairmind` program.

// This is where the engine meets files, clocks and printed fractions.
#![allow(clippy::disallowed_types, clippy::disallowed_methods, clippy::float_arithmetic)]

mod disk;
mod failure;
mod input;
mod path;
mod play;
mod reference;
mod run;
mod serve;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

/// Monster AI for roguelikes: run it, watch it, ask it why.
#[derive(Parser)]
#[command(name = "lairmind", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Plays the game in this terminal. This is what no command at all does
    Play(play::Arguments),
    /// Runs a scenario, a bare map or a save, and tells the story
    Run(run::Arguments),
    /// Prints the optimal length of each query in a Moving AI scenario file
    Path(path::Arguments),
    /// Hosts the game over SSH and the web
    Serve(serve::Arguments),
    /// Prints every key, behaviour, flag and spell that a file can name, as Markdown
    Reference,
}

fn main() -> ExitCode {
    let done = match Arguments::parse().command.unwrap_or(Command::Play(play::Arguments::default())) {
        Command::Play(arguments) => play::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Reference => reference::run(),
        Command::Path(arguments) => path::run(&arguments),
    };
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
