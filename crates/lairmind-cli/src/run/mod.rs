//! `lairmind run`.

mod digest;
mod picture;
mod tally;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use lairmind::world::{Event, Narrator, Scenario, World};

use self::digest::Digest;
use self::picture::Overlay;
use self::tally::Tally;
use crate::disk::Output;
use crate::failure::Done;
use crate::input::Input;

#[derive(clap::Args, Default)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Lists the built-in scenarios
    #[arg(long, conflicts_with = "file")]
    list: bool,
    /// Prints events, one JSON object a line, in place of the story
    #[arg(long)]
    json: bool,
    /// Tells every line of the story, however long, and draws the whole map
    #[arg(long, conflicts_with = "json")]
    full: bool,
    /// Draws the first player's flow over the last map
    #[arg(long, value_name = "WHAT", conflicts_with = "json")]
    show: Option<Overlay>,
    /// Writes the state at the end, which `run` can carry on from
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
}

impl Arguments {
    pub fn of(scenario: &str) -> Self {
        Self { input: Input { file: Some(scenario.into()), ..Input::default() }, ..Self::default() }
    }
}

/// Where the events of a run go.
enum Audience {
    Script,
    Reader { narrator: Narrator, digest: Box<Digest>, tally: Tally },
}

impl Audience {
    fn hear(&mut self, event: &Event, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Script => {
                serde_json::to_writer(&mut *out, event).map_err(io::Error::from).and_then(|()| writeln!(out))
            }
            Self::Reader { narrator, digest, tally } => {
                narrator.meet(event);
                tally.count(event, narrator);
                digest.hear(event, narrator, out)
            }
        }
    }

    fn conclude(self, world: &mut World, arguments: &Arguments, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Script => Self::Script.hear(&world.end(), out),
            Self::Reader { digest, tally, .. } => {
                digest.finish(out)?;
                picture::draw(world, arguments.show, arguments.full, out)?;
                tally.print(world, out)
            }
        }
    }
}

/// Shown only on a terminal, only once a run has proved slow, and not while lines are being printed there.
fn progress_bar(turns: u64, is_printing: bool) -> ProgressBar {
    if is_printing && io::stdout().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("turn {pos} of {len} {wide_bar} {eta} left");
    ProgressBar::new(turns).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn list() -> Done {
    for (name, text) in Scenario::BUILT_IN {
        writeln!(io::stdout(), "{name:<12} {}", Scenario::parse(text)?.about)?;
    }
    Ok(())
}

pub fn run(arguments: &Arguments) -> Done {
    if arguments.list {
        return list();
    }
    let mut scenario = arguments.input.open()?;
    let save = arguments.save.as_deref().map(Output::new).transpose()?;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut audience = match arguments.json {
        true => Audience::Script,
        false => Audience::Reader {
            narrator: Narrator::new(&scenario.world),
            digest: Box::new(Digest::new(arguments.full, scenario.session().is_some())),
            tally: Tally::new(&scenario.world),
        },
    };
    let mut printed = if arguments.json || scenario.about.is_empty() {
        Ok(())
    } else {
        writeln!(out, "{}\n", scenario.about)
    };
    let (bar, began) =
        (progress_bar(scenario.turns, arguments.json || arguments.full), std::time::Instant::now());
    for turn in 0.. {
        if turn > 0 && !scenario.step() {
            break;
        }
        let mut events = scenario.world.events();
        printed = printed.and_then(|()| events.try_for_each(|event| audience.hear(&event, &mut out)));
        // With nobody reading there is still the save to make.
        if printed.is_err() && save.is_none() {
            break;
        }
        if began.elapsed().as_millis() > 300 {
            bar.set_position(turn);
        }
    }
    bar.finish_and_clear();
    save.map(|file| file.write(&scenario.world.save())).transpose()?;
    printed?;
    audience.conclude(&mut scenario.world, arguments, &mut out)?;
    Ok(out.flush()?)
}
