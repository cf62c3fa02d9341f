//! A scenario that has not begun, as bytes.

use lairmind_data::Error;
use serde::{Deserialize, Serialize};

use super::Scenario;
use super::timetable::{Script, Timetable};
use crate::{Envelope, World};

const OPENING: Envelope = Envelope::new(b"LAIROPEN", 1, "scenario");

#[derive(Serialize, Deserialize)]
struct Opening {
    #[serde(with = "serde_bytes")]
    world: Vec<u8>,
    turns: u64,
    about: String,
    script: Option<Script>,
}

impl Scenario {
    /// All of it, with no need of the files that it came from. Call this before its first step.
    pub fn save(&self) -> Vec<u8> {
        let script = self.timetable.as_ref().map(|timetable| timetable.script.clone());
        OPENING.seal(&Opening {
            world: self.world.save(),
            turns: self.turns,
            about: self.about.clone(),
            script,
        })
    }

    /// Opens what [`save`](Self::save) made. Errors call it `name`.
    pub fn restore(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let Opening { world, turns, about, script } = OPENING.open(name, bytes)?;
        let mut world = World::load(name, &world)?;
        let timetable = script.map(|script| Timetable::begin(&mut world, script));
        Ok(Self { about, timetable, ..Self::resume(world, turns) })
    }
}
