//! What a person asks for.

use std::fmt;

use lairmind_data::{Error, Named, Place, lookup, named};
use lairmind_grid::Dir;
use lairmind_mind::{Bestiary, Intent, ItemId, SpellId};
use serde::{Deserialize, Serialize};

named! {
    /// Something done to a neighbouring square.
    pub enum Verb: "move" {
        /// Attacks the square, even if nobody is there.
        Attack = "attack",
        /// Opens a door.
        Open = "open",
        /// Closes a door.
        Close = "close",
        /// Tries to pick a lock.
        Unlock = "unlock",
        /// Kicks a door.
        Kick = "kick",
        /// Digs.
        Dig = "dig",
        /// Talks to whoever is there.
        Talk = "talk",
        /// Runs that way until something interesting appears.
        Run = "run",
    }
}

/// One move of a player. It becomes an [`Intent`], and passes the same check as a monster's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Command {
    /// Steps, strikes a monster or opens a door, as fits what is there.
    Go(Dir),
    /// Does something to a neighbouring square.
    Toward(Verb, Dir),
    /// Casts at the first actor in a direction.
    CastToward(SpellId, Dir),
    /// Uses an item on the first actor in a direction.
    UseToward(ItemId, Dir),
    /// Throws an item at the first actor in a direction.
    ThrowToward(ItemId, Dir),
    /// Picks up the last thing put underfoot.
    Get,
    /// Rests until healed.
    Rest,
    /// Continues a long action, such as resting or running. It is refused once that has ended or been interrupted.
    CarryOn,
    /// Carries out exactly this intent.
    Do(Intent),
    /// Lets the AI choose the move, using the player's style.
    Auto,
}

/// Why something cannot be done. It displays as a sentence for the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub(crate) &'static str);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Refusal {}

/// Refuses unless something holds.
#[inline]
pub(crate) fn require(holds: bool, otherwise: &'static str) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(Refusal(otherwise)) }
}

const PLAIN: [(&str, Command); 10] = [
    ("wait", Command::Do(Intent::Wait)),
    ("up", Command::Do(Intent::TakeStairs)),
    ("down", Command::Do(Intent::TakeStairs)),
    ("stairs", Command::Do(Intent::TakeStairs)),
    ("auto", Command::Auto),
    ("get", Command::Get),
    ("rest", Command::Rest),
    ("pay", Command::Do(Intent::Pay)),
    ("search", Command::Do(Intent::Search)),
    ("engrave", Command::Do(Intent::Engrave)),
];

/// A word of a script, cut at its colons.
struct Word<'a> {
    parts: std::str::Split<'a, char>,
    place: &'a Place,
}

impl Word<'_> {
    fn dir(&mut self) -> Result<Option<Dir>, Error> {
        let find = |name| lookup("direction", name, self.place, Dir::ALL.iter().map(|dir| dir.name()));
        self.parts.next().map(|name| Ok(Dir::ALL[find(name)?])).transpose()
    }

    fn needed_dir(&mut self) -> Result<Dir, Error> {
        self.dir()?.ok_or_else(|| self.place.error("this move needs a direction").help("add one: `open:e`"))
    }

    /// A name has underscores for its spaces.
    fn name<'n>(&mut self, what: &str, known: impl Iterator<Item = &'n str> + Clone) -> Result<usize, Error> {
        let name = self
            .parts
            .next()
            .ok_or_else(|| self.place.error(format!("this move needs the name of its {what}")))?;
        lookup(what, name, self.place, known.clone())
            .or_else(|_| lookup(what, &name.replace('_', " "), self.place, known))
    }
}

impl Command {
    /// Reads one word of a script: `ne`, `wait`, `open:e`, `cast:fire_bolt:w`.
    pub fn parse(text: &str, place: &Place, bestiary: &Bestiary) -> Result<Self, Error> {
        let mut word = Word { parts: text.split(':'), place };
        let first = word.parts.next().unwrap_or_default().to_lowercase();
        let command = if let Some(dir) = Dir::from_name(&first) {
            Self::Go(dir)
        } else if let Some(verb) = Verb::from_name(&first) {
            Self::Toward(verb, word.needed_dir()?)
        } else if let Some(plain) = PLAIN.iter().find(|plain| plain.0 == first) {
            plain.1
        } else {
            Self::parse_named(&first, &mut word, bestiary)?
        };
        match word.parts.next() {
            Some(extra) => Err(place.error(format!("this move cannot take `:{extra}`"))),
            None => Ok(command),
        }
    }

    fn parse_named(first: &str, word: &mut Word, bestiary: &Bestiary) -> Result<Self, Error> {
        const NAMED: [&str; 5] = ["cast", "drop", "wield", "use", "throw"];
        let others = Dir::ALL.iter().map(|dir| dir.name()).chain(Verb::ALL.iter().map(|verb| verb.name()));
        lookup("move", first, word.place, others.chain(PLAIN.iter().map(|plain| plain.0)).chain(NAMED))?;
        if first != "cast" {
            let item =
                bestiary.items()[word.name("item", bestiary.items().iter().map(|item| &*item.name))?].id;
            return Ok(match first {
                "drop" => Self::Do(Intent::Drop(item)),
                "wield" => Self::Do(Intent::Wield(item)),
                "use" => Self::UseToward(item, word.dir()?.unwrap_or(Dir::N)),
                _ => Self::ThrowToward(item, word.needed_dir()?),
            });
        }
        let spell =
            &bestiary.spells()[word.name("spell", bestiary.spells().iter().map(|spell| &*spell.name))?];
        Ok(Self::CastToward(spell.id, if spell.is_aimed() { word.needed_dir()? } else { Dir::N }))
    }
}
