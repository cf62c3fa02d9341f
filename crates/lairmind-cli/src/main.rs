//! The `lairmind` program.

// This is where the engine meets files, clocks and printed fractions.
#![allow(clippy::disallowed_types, clippy::disallowed_methods, clippy::float_arithmetic)]

mod admin;
mod disk;
mod failure;
mod input;
mod inspect;
mod path;
mod play;
mod reference;
mod run;
mod schema;
mod serve;
mod starter;
mod terminal;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::failure::{Done, Failure};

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
    /// Shows a scenario, a recording or a trace in the inspector
    Watch(inspect::watch::Arguments),
    /// Explains one decision
    Why(inspect::why::Arguments),
    /// Validates files, warns of likely mistakes, and tries scenarios for monsters that are stuck or silly
    Check(inspect::check::Arguments),
    /// Plays a recording, or runs it again and names the first turn that differs
    Replay(inspect::replay::Arguments),
    /// Prints the optimal length of each query in a Moving AI scenario file
    Path(path::Arguments),
    /// Hosts the game over SSH and the web
    Serve(serve::Arguments),
    /// Looks after a server: backups, passwords, kicks and bans
    Admin(admin::Arguments),
    /// Writes a starter scenario, style and bestiary
    New(starter::Arguments),
    /// Prints a JSON Schema, with which an editor can complete our files
    Schema {
        /// A behaviour of your game's own, to be accepted with any parameters; may be given again
        #[arg(long, value_name = "NAME")]
        behaviour: Vec<String>,
    },
    /// Prints completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Prints every key, behaviour, flag and spell that a file can name, as Markdown
    Reference,
}

fn print(bytes: &[u8]) -> Done {
    Ok(std::io::stdout().write_all(bytes)?)
}

/// It halves a busy server's memory.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // Whatever is in a file, a bug of ours is told as any other failure is.
    std::panic::set_hook(Box::new(|bug| {
        let place = bug.location().map(ToString::to_string).unwrap_or_default();
        failure::warn(format_args!(
            "error: a bug in Lairmind, at {place}: {}",
            bug.payload_as_str().unwrap_or_default()
        ));
    }));
    std::panic::catch_unwind(run).unwrap_or(ExitCode::from(2))
}

fn run() -> ExitCode {
    let done = match Arguments::parse().command.unwrap_or(Command::Play(play::Arguments::default())) {
        Command::Play(arguments) => play::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Admin(arguments) => admin::run(arguments),
        Command::Watch(arguments) => inspect::watch::run(&arguments),
        Command::Why(arguments) => inspect::why::run(&arguments),
        Command::Check(arguments) => inspect::check::run(&arguments),
        Command::Replay(arguments) => inspect::replay::run(&arguments),
        Command::New(arguments) => starter::run(&arguments),
        Command::Schema { behaviour } => {
            schema::text(&behaviour).map_err(Failure::from).and_then(|text| print(text.as_bytes()))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lairmind", &mut script);
            print(&script)
        }
        Command::Reference => reference::run(),
        Command::Path(arguments) => path::run(&arguments),
    };
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
