//! `lairmind watch`.

use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use lairmind::{ActorId, Error};
use lairmind_screen::{Inspector, Motion};

use super::subject::Subject;
use crate::failure::Done;
use crate::input::Input;
use crate::terminal::{self, Happening, Terminal};

const BEAT: Duration = Duration::from_millis(150);
const MOST_CHECKPOINTS: usize = 32;
/// A jump gives up after this long, so that the end of an endless run cannot freeze it.
const LONGEST_JUMP: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The turn to open at
    #[arg(long, value_name = "T", default_value_t = 1)]
    turn: u64,
    /// The monster to select
    #[arg(long, value_name = "N")]
    id: Option<u64>,
}

/// A run that can be wound both ways. Going back runs it again from a checkpoint, which gives the very same decisions.
struct Reel {
    now: Subject,
    checkpoints: Vec<Subject>,
    spacing: usize,
}

impl Reel {
    fn new(subject: Subject) -> Self {
        Self { checkpoints: vec![subject.clone()], now: subject, spacing: 16 }
    }

    fn advance(&mut self, explaining: bool) -> bool {
        if self.now.step() == self.checkpoints.len() * self.spacing {
            self.checkpoints.push(self.now.clone());
        }
        if self.checkpoints.len() > MOST_CHECKPOINTS {
            self.spacing *= 2;
            self.checkpoints.retain(|checkpoint| checkpoint.step() % self.spacing == 0);
        }
        self.now.advance(explaining)
    }

    /// Winds on to the first step that is wanted, or the last, and then takes that step again for its reasons.
    fn wind(&mut self, from: usize, mut is_there: impl FnMut(&mut Subject) -> bool) {
        let began = Instant::now();
        self.rewind(from);
        while !is_there(&mut self.now) && began.elapsed() < LONGEST_JUMP && self.advance(false) {}
        let step = self.now.step();
        self.rewind(step.saturating_sub(1));
        while self.now.step() < step && self.advance(self.now.step() + 1 == step) {}
    }

    fn rewind(&mut self, step: usize) {
        if step < self.now.step() {
            self.now = self.checkpoints[(step / self.spacing).min(self.checkpoints.len() - 1)].clone();
        }
    }

    fn go_to_step(&mut self, step: usize) {
        if step == self.now.step() + 1 {
            _ = self.advance(true)
        } else {
            self.wind(step, |subject| subject.step() >= step)
        }
    }
}

fn stamps(files: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    files
        .iter()
        .map(|file| file.metadata().ok().and_then(|it| Some((it.modified().ok()?, it.len()))))
        .collect()
}

pub fn run(arguments: &Arguments) -> Done {
    let (input, mut reel) = (&arguments.input, Reel::new(Subject::open(&arguments.input)?));
    if !terminal::is_there() {
        return Err(Error::new("the inspector needs a terminal")
            .help("without one, use `why` or `run --html`")
            .into());
    }
    reel.wind(0, |subject| subject.turn() >= arguments.turn);
    let (mut moment, mut terminal, mut files) = (reel.now.moment(), Terminal::take(true)?, input.files());
    let (mut inspector, mut seen, mut is_stale) =
        (Inspector::new(&moment, arguments.id.map(ActorId)), stamps(&files), true);
    loop {
        if std::mem::replace(&mut is_stale, true) {
            terminal.draw(|buffer| inspector.draw(&mut moment, buffer));
        }
        let motion = match terminal.wait(Some(BEAT)) {
            Happening::HangUp => Some(Motion::Quit),
            Happening::Key(key) => inspector.key(key, &moment),
            Happening::Resize => None,
            Happening::Nothing if seen != stamps(&files) => {
                // At the end of a trace that is still being written, it keeps to the end.
                let follows = reel.now.rerun().is_none() && !reel.now.clone().advance(false);
                files = input.files();
                seen = stamps(&files);
                inspector.error = Subject::open(input)
                    .map(|subject| reel = Reel::new(subject))
                    .err()
                    .map(|error| error.to_string());
                inspector.notice =
                    if inspector.error.is_none() { "Reloaded." } else { "Mend the file and save it again." }
                        .into();
                Some(Motion::Step(if follows { usize::MAX } else { moment.step }))
            }
            Happening::Nothing => {
                is_stale = inspector.is_running;
                inspector.is_running.then_some(Motion::Step(moment.step + 1))
            }
        };
        match motion {
            None => continue,
            Some(Motion::Quit) => return Ok(()),
            Some(Motion::Turn(turn)) => reel.wind(0, |subject| subject.turn() >= turn),
            Some(Motion::Step(step)) => reel.go_to_step(step),
        }
        if motion == Some(Motion::Step(moment.step + 1)) && reel.now.step() == moment.step {
            (inspector.is_running, inspector.notice) = (false, "That is the end.".into());
        }
        moment = reel.now.moment();
    }
}
