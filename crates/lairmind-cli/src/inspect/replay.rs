//! `lairmind replay`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use lairmind::world::Recording;

use super::rerun::Rerun;
use crate::disk;
use crate::failure::{Done, Failure, warn};
use crate::run::Digest;

#[derive(clap::Args)]
pub struct Arguments {
    /// A recording, made with --record
    file: PathBuf,
    /// Runs it again, and names the first turn and actor that differ
    #[arg(long, conflicts_with_all = ["json", "full"])]
    verify: bool,
    /// Prints its events, one JSON object a line
    #[arg(long)]
    json: bool,
    /// Tells every line of the story, however long
    #[arg(long, conflicts_with = "json")]
    full: bool,
}

pub fn run(arguments: &Arguments) -> Done {
    let (name, mut out) = (disk::name(&arguments.file), BufWriter::new(std::io::stdout().lock()));
    let tape = Recording::read(&name, &disk::read(&arguments.file)?)?;
    let last = tape.frames.iter().flat_map(|frame| &frame.events).next_back().map_or(0, |event| event.turn);
    if !tape.is_whole() {
        warn(format_args!("warning: {name} was cut short, and plays up to turn {last}"));
    }
    if arguments.json {
        tape.frames.iter().flat_map(|frame| &frame.events).try_for_each(|event| {
            serde_json::to_writer(&mut out, event).map_err(std::io::Error::from).and_then(|()| writeln!(out))
        })?;
        return Ok(out.flush()?);
    }
    let mut subject = Rerun::of_recording(&name, tape)?;
    if arguments.verify {
        while subject.difference.is_none() && subject.advance(false) {}
        writeln!(
            out,
            "{name}: {}",
            subject.difference.as_ref().unwrap_or(&format!("it runs the same, to turn {last}"))
        )?;
        out.flush()?;
        return subject.difference.map_or(Ok(()), |_| Err(Failure::Found));
    }
    let mut digest = Digest::new(arguments.full, subject.is_timed());
    for event in subject.tape.iter().flat_map(|tape| &tape.frames).flat_map(|frame| &frame.events) {
        digest.hear(event, &mut subject.narrator, &mut out)?;
    }
    digest.finish(&mut out)?;
    Ok(out.flush()?)
}
