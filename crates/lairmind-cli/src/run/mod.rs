//! `lairmind run`.

mod digest;
mod picture;
mod tally;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use lairmind::world::{Event, Frame, Narrator, Scenario, World};

pub use self::digest::Digest;
use self::picture::Overlay;
use self::tally::Tally;
pub use self::tally::plural;
use crate::disk::Output;
use crate::failure::Done;
use crate::input::Input;
use crate::inspect::recorder::Recorder;
use crate::inspect::repeat;
use crate::inspect::rerun::Rerun;
use crate::inspect::subject::{self, Subject};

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
    /// Writes a recording, which `replay`, `watch` and `why` open
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Writes the inspector as one web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Runs this many seeds on all cores, and tabulates them by kind
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000), conflicts_with_all = ["save", "record", "html", "show", "full"])]
    repeat: Option<u32>,
}

impl Arguments {
    pub fn of(scenario: &str) -> Self {
        Self { input: Input { file: Some(scenario.into()), ..Input::default() }, ..Self::default() }
    }

    /// Only a save may replace the file that it came from, and only if that is a save.
    fn spare_the_input(&self) -> Result<(), lairmind::Error> {
        let inputs: Vec<PathBuf> =
            self.input.files().iter().filter_map(|path| path.canonicalize().ok()).collect();
        let save = self
            .save
            .iter()
            .filter(|path| !crate::disk::read(path).is_ok_and(|bytes| lairmind::world::SAVE.matches(&bytes)));
        let clash = save
            .chain(&self.record)
            .chain(&self.html)
            .find(|path| path.canonicalize().is_ok_and(|path| inputs.contains(&path)));
        clash.map_or(Ok(()), |path| {
            Err(lairmind::Error::in_file(
                crate::disk::name(path),
                "writing this would replace a file that the run reads",
            ))
        })
    }
}

/// Where the events of a run go.
enum Audience {
    Script,
    Reader { narrator: Narrator, digest: Box<Digest>, tally: Tally },
}

impl Audience {
    #[inline(always)]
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

/// What `lairmind run` prints for a scenario, short of the summary.
pub fn story(mut scenario: Scenario) -> io::Result<String> {
    let (mut out, mut narrator) = (Vec::new(), Narrator::new(&scenario.world).with_ids());
    let mut digest = Digest::new(false, false);
    while scenario.step() {}
    scenario.world.events().try_for_each(|event| digest.hear(&event, &mut narrator, &mut out))?;
    digest.finish(&mut out)?;
    picture::draw(&mut scenario.world, None, false, &mut out)?;
    Ok(String::from_utf8_lossy(&out).into())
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
    if let Some(path) = &arguments.html
        && let Some(trace) = subject::trace(&arguments.input)?
    {
        arguments.spare_the_input()?;
        let about = format!("A trace of {}", plural(trace.frames.len() as u64, "turn"));
        Output::new(path)?
            .write(Subject::Trace(lairmind_inspect::Playback::new(trace).into()).page(&about).as_bytes())?;
        return Ok(writeln!(io::stdout(), "{about} is in {}", path.display())?);
    }
    let mut scenario = arguments.input.open()?;
    crate::failure::warn_of(scenario.world.bestiary());
    if let Some(times) = arguments.repeat {
        return repeat::run(&scenario, times, arguments.json);
    }
    arguments.spare_the_input()?;
    let save = arguments.save.as_deref().map(Output::new).transpose()?;
    if let Some(file) = arguments.html.as_deref().map(Output::new).transpose()? {
        file.write(Subject::Rerun(Rerun::of(scenario.clone()).into()).page(&scenario.about).as_bytes())?;
    }
    let mut events: Vec<Event> = scenario.world.events().collect();
    let mut recorder = arguments
        .record
        .as_deref()
        .map(|path| Recorder::begin(path, &scenario.save(), events.clone()))
        .transpose()?;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut audience = match arguments.json {
        true => Audience::Script,
        false => Audience::Reader {
            narrator: Narrator::new(&scenario.world).with_ids(),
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
    for turn in 1.. {
        printed = printed.and_then(|()| events.iter().try_for_each(|event| audience.hear(event, &mut out)));
        // With nobody reading there are still the files to make.
        if printed.is_err() && save.is_none() && recorder.is_none() || !scenario.step() {
            break;
        }
        scenario.world.swap_events(&mut events);
        recorder.as_mut().map(|recorder| recorder.add(&Frame::new(None, events.clone()))).transpose()?;
        if began.elapsed().as_millis() > 300 {
            bar.set_position(turn);
        }
    }
    bar.finish_and_clear();
    recorder.map(|recorder| recorder.finish(&scenario.world)).transpose()?;
    save.map(|file| file.write(&scenario.world.save())).transpose()?;
    printed?;
    audience.conclude(&mut scenario.world, arguments, &mut out)?;
    Ok(out.flush()?)
}
