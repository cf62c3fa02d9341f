//! One game, from its first key to its last.

use std::time::{Duration, Instant};

use lairmind::world::{Beat, Command, Frame};
use lairmind::{ActorId, Error};
use lairmind_game::{Game, Score, Tone};
use lairmind_screen::{Console, Hall, Request};

use super::save_dir::{SaveDir, Slot};
use crate::inspect::recorder::Recorder;
use crate::terminal::{Happening, Terminal};

/// The longest that a move stays unsaved.
const SAVE_AFTER: u64 = 1000;
/// The time between frames while a shot flies.
const FRAME: u64 = 25;

pub struct LocalSession<'a> {
    pub game: Game,
    pub hero: ActorId,
    pub slot: Slot,
    pub save_dir: &'a SaveDir,
    pub scores: Vec<Score>,
    pub recorder: Option<Recorder>,
}

pub enum Parting {
    Again,
    Gone,
}

impl LocalSession<'_> {
    pub fn play(&mut self, terminal: &mut Terminal) -> Result<Parting, Error> {
        self.slot.save(&self.game)?;
        let (began, mut console, mut save_at, mut is_over) =
            (Instant::now(), Console::default(), None, false);
        loop {
            let now = began.elapsed().as_millis() as u64;
            while let Some(beat) = self.game.step(now) {
                self.record(beat, now);
                save_at.get_or_insert(now + SAVE_AFTER);
            }
            if let Some(score) = self.game.fate(self.hero).filter(|_| !is_over) {
                self.scores = self.save_dir.add_score(self.game.rules(), score)?;
                self.slot.clear()?;
                is_over = true;
            }
            if save_at.take_if(|due| *due <= now || is_over).is_some() && !is_over {
                self.save();
            }
            let (Some(scene), hall) =
                (self.game.scene(self.hero, now), Hall { scores: &self.scores, ..Hall::default() })
            else {
                return Ok(Parting::Gone);
            };
            terminal.draw(|buffer| console.draw(&scene, &hall, buffer));
            let due = self
                .game
                .deadline()
                .into_iter()
                .chain(save_at)
                .chain(scene.is_moving().then_some(now + FRAME))
                .min();
            match terminal.wait(due.map(|due| Duration::from_millis(due.saturating_sub(now)))) {
                Happening::Nothing | Happening::Resize => {}
                Happening::HangUp => {
                    return (!is_over).then(|| self.slot.save(&self.game)).transpose().map(|_| Parting::Gone);
                }
                Happening::Key(key) => match console.key(key, &scene, &hall) {
                    Some(Request::Order(order)) => {
                        self.game.order(self.hero, order, began.elapsed().as_millis() as u64)
                    }
                    Some(Request::Again) => return Ok(Parting::Again),
                    Some(Request::Leave) if is_over || self.save() => return Ok(Parting::Gone),
                    _ => {}
                },
            }
        }
    }

    /// The refusal that ends a long action is no input of the player's, and is kept because it has events.
    fn record(&mut self, beat: Beat, now: u64) {
        let (Some(recorder), events) = (&mut self.recorder, self.game.take_events()) else { return };
        let command = beat.command.filter(|&command| beat.refusal.is_none() || command == Command::CarryOn);
        if let Some(Err(error)) =
            command.map(|command| recorder.add(&Frame::new(Some((beat.player, command, now)), events)))
        {
            self.game.tell(self.hero, Tone::Bad, &format!("The recording has stopped: {}.", error.message()));
            self.recorder = None;
        }
    }

    /// A failure is shown, and play goes on, so that there is time to make room on the disk.
    fn save(&mut self) -> bool {
        let saved = self.slot.save(&self.game);
        saved
            .inspect_err(|error| {
                self.game.tell(self.hero, Tone::Bad, &format!("The game is NOT saved: {}.", error.message()))
            })
            .is_ok()
    }
}
