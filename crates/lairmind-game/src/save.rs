//! A game as bytes, and back. Its rules are stored apart, so that many games can share them.

use std::borrow::Cow;
use std::sync::Arc;

use lairmind::world::{Envelope, Session, Snapshot, World};
use lairmind::{Error, Source};
use serde::{Deserialize, Serialize};

use crate::game::State;
use crate::{Game, Rules};

/// The format of a game with its rules.
pub const GAME: Envelope = Envelope::new(b"LAIRGAME", 1, "saved game");
const RULES: Envelope = Envelope::new(b"LAIRRULE", 1, "set of rules");
const PROGRESS: Envelope = Envelope::new(b"LAIRPLAY", 1, "saved game");

#[derive(Serialize, Deserialize)]
struct Progress<'a> {
    world: Snapshot<'a>,
    state: Cow<'a, State>,
}

#[derive(Serialize, Deserialize)]
struct Whole<'a> {
    sources: Cow<'a, [Arc<Source>]>,
    progress: Progress<'a>,
}

impl Rules {
    /// All their texts, so that a game in progress outlives a change to ours.
    pub fn save(&self) -> Vec<u8> {
        RULES.seal(&self.bestiary.sources())
    }

    /// Opens stored rules. Errors call them `name`.
    pub fn load(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::from_sources(&RULES.open::<Vec<Arc<Source>>>(name, bytes)?)
    }
}

impl Game {
    fn progress(&self) -> Progress<'_> {
        Progress { world: self.world.snapshot(), state: Cow::Borrowed(&self.state) }
    }

    /// The game with its rules.
    pub fn save(&self) -> Vec<u8> {
        GAME.seal(&Whole { sources: self.rules.bestiary.sources().into(), progress: self.progress() })
    }

    /// Opens what [`save`](Self::save) made. Errors call it `name`.
    pub fn load(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let whole: Whole = GAME.open(name, bytes)?;
        Self::restore(Rules::from_sources(&whole.sources)?.into(), whole.progress)
    }

    /// The game without its rules.
    pub fn save_progress(&self) -> Vec<u8> {
        PROGRESS.seal(&self.progress())
    }

    /// Opens what [`save_progress`](Self::save_progress) made, under the same rules.
    pub fn load_progress(rules: Arc<Rules>, name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::restore(rules, PROGRESS.open(name, bytes)?)
    }

    fn restore(rules: Arc<Rules>, progress: Progress) -> Result<Self, Error> {
        let world = World::restore(rules.bestiary.clone(), progress.world)?;
        let mut game = Self {
            session: Session::new(&world),
            world,
            rules,
            state: progress.state.into_owned(),
            events: None,
            now: 0,
        };
        game.state.heroes.keys().copied().collect::<Vec<_>>().into_iter().for_each(|id| game.look(id));
        Ok(game)
    }
}
