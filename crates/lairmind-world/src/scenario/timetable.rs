//! The keys of a timed scenario, played on a simulated clock.

use lairmind_data::{At, Error};
use lairmind_mind::Bestiary;
use lairmind_time::{ActorId, Millis};

use serde::{Deserialize, Serialize};

use super::cast::words;
use super::def::Placing;
use crate::{Command, Session, World};

/// About a year.
const LATEST_KEY: Millis = 1 << 35;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Key {
    Command(Command),
    Disconnect,
    Reconnect,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Script {
    /// The next is last.
    keys: Vec<(Millis, ActorId, Key)>,
    /// Each player's connection time and ignore time.
    lines: Vec<(ActorId, Millis, Millis)>,
    reaction: Millis,
}

#[derive(Clone, Debug)]
pub(super) struct Timetable {
    pub session: Session,
    pub script: Script,
    now: Millis,
}

fn parse(text: &At<String>, bestiary: &Bestiary) -> Result<Vec<(Millis, Key)>, Error> {
    let key = |(word, place): (&str, lairmind_data::Place)| {
        let timed = word
            .split_once(':')
            .and_then(|(ms, key)| Some((ms.parse().ok().filter(|&ms| ms <= LATEST_KEY)?, key)));
        let (ms, key) = timed.ok_or_else(|| {
            place.error("this key needs a time").help("give it in milliseconds, up to a year: `1500:wait`")
        })?;
        Ok((
            ms,
            match &*key.to_lowercase() {
                "disconnect" => Key::Disconnect,
                "reconnect" => Key::Reconnect,
                _ => Key::Command(Command::parse(key, &place, bestiary)?),
            },
        ))
    };
    words(text).map(key).collect()
}

impl Timetable {
    /// `None` unless some player has `keys`.
    pub fn new(
        world: &mut World,
        players: &[(ActorId, &Placing)],
        reaction: Millis,
    ) -> Result<Option<Self>, Error> {
        if players.iter().all(|(_, placing)| placing.keys.is_none()) {
            return Ok(None);
        }
        let mut script = Script { reaction, ..Script::default() };
        for &(id, placing) in players {
            if let Some(moves) = &placing.moves {
                return Err(moves
                    .place
                    .error("a timed scenario takes `keys`, not `moves`")
                    .help("give each a time: `keys = \"0:e 500:wait\"`"));
            }
            let keys = placing.keys.as_ref().map(|keys| parse(keys, world.bestiary())).transpose()?;
            script.keys.extend(keys.into_iter().flatten().map(|(ms, key)| (ms, id, key)));
            script.lines.push((id, placing.latency_ms.into(), placing.ignore_ms.into()));
        }
        script.keys.sort_by_key(|key| key.0);
        script.keys.reverse();
        Ok(Some(Self::begin(world, script)))
    }

    pub fn begin(world: &mut World, script: Script) -> Self {
        let mut table = Self { session: Session::new(world), script, now: 0 };
        table.session.is_scripted = true;
        table.session.schedule_mut().set_reaction(table.script.reaction);
        world.players().for_each(|(id, _)| table.connect(id));
        table.session.catch_up(world);
        table
    }

    fn connect(&mut self, player: ActorId) {
        for &(id, latency, ignore) in self.script.lines.iter().filter(|line| line.0 == player) {
            self.session.schedule_mut().round_trip(id, latency);
            self.session.schedule_mut().set_ignore(id, ignore);
        }
    }

    /// Takes one key or makes one move. A key that comes just at a deadline is in time. False when neither is left.
    pub fn step(&mut self, world: &mut World) -> bool {
        let due = self.session.schedule().deadline();
        match self.script.keys.pop_if(|key| due.is_none_or(|due| key.0 <= due && due > self.now)) {
            Some((ms, id, key)) => {
                self.now = ms;
                match key {
                    Key::Command(command) => _ = self.session.input(world, id, command, ms),
                    Key::Disconnect => self.session.disconnect(world, id, ms),
                    Key::Reconnect => {
                        self.session.reconnect(world, id);
                        self.connect(id);
                    }
                }
                true
            }
            None => due.is_some_and(|due| {
                self.now = self.now.max(due);
                self.session.step(world, self.now).is_some()
            }),
        }
    }
}
