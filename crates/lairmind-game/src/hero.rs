//! What the game keeps for one player, beside their body.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lairmind::grid::BitGrid;
use lairmind::time::Millis;
use lairmind::{ActorId, ItemId, KindId, Pos};
use serde::{Deserialize, Serialize};

use crate::auto_travel::AutoTravel;
use crate::hindsight::Moment;
use crate::memory::Memory;
use crate::{Flight, Score, Sighting};

const LOG_LENGTH: usize = 200;

/// What sort of news a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Tone {
    Plain,
    Good,
    Bad,
    Notice,
    Chat,
    /// Chat or a code that is for the party alone, and not for those who watch.
    Private,
}

/// How loud a hero's last move was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Noise {
    /// They kept still, so monsters that listen for movement heard nothing.
    #[default]
    Still,
    /// They walked.
    Steps,
    /// Blows were struck, which draws the idle monsters nearby.
    Fight,
    /// They kicked a door, which carries furthest.
    Din,
}

/// One line of a hero's log.
#[derive(Clone, Debug)]
pub struct Message {
    /// Its words.
    pub text: String,
    /// Its sort.
    pub tone: Tone,
    /// How many times in a row it came.
    pub times: u32,
    /// Whether it came since their last order.
    pub is_new: bool,
}

/// Checks a name for a hero or an account. The error is a sentence for whoever typed it.
pub fn check_name(name: &str) -> Result<(), &'static str> {
    // Latin letters only, so that one name cannot pass for another.
    let is_letter = |letter: char| letter.is_alphabetic() && letter < '\u{180}';
    let is_fit = (1..=16).contains(&name.chars().count())
        && name.starts_with(is_letter)
        && name.chars().all(|it| is_letter(it) || it.is_ascii_digit() || "-_".contains(it));
    is_fit.then_some(()).ok_or("A name is 1 to 16 Latin letters, digits, - or _, and starts with a letter.")
}

/// The numbers of a body, as last seen, so that they outlive it.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Vitals {
    pub depth: usize,
    pub at: Pos,
    pub hp: (u32, u32),
    pub level: u32,
    pub experience: u32,
    pub gold: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Hero {
    pub name: String,
    pub calling: KindId,
    pub vitals: Vitals,
    pub moves: u64,
    /// One for each level that they have reached.
    pub memories: Vec<Memory>,
    /// The levels that have been stocked for them.
    pub stocked: BTreeSet<usize>,
    pub has_had_prize: bool,
    /// Each kind that they have carried keeps its letter.
    pub lettered: Vec<ItemId>,
    pub fate: Option<Score>,
    /// The floors whose set pieces they have come near.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub pieces_met: BTreeSet<usize>,
    #[serde(skip)]
    pub passing: Passing,
}

/// What is worked out again, or done without, after a load.
#[derive(Clone, Debug, Default)]
pub(crate) struct Passing {
    pub log: VecDeque<Message>,
    pub in_view: BitGrid,
    /// The level, square, count of changes and blindness that the view is for.
    pub view_made_for: Option<(usize, Pos, u64, bool)>,
    pub sightings: Vec<Sighting>,
    pub travel: Option<(AutoTravel, Millis)>,
    /// The move until which they hear no more of a distant fight.
    pub deaf_until: u64,
    pub last_harm: String,
    /// The monster that hurt them last, unless something else has since.
    pub last_attacker: Option<ActorId>,
    pub noise: Noise,
    pub flights: Vec<Flight>,
    /// Those who have given themselves away by shooting, and the move until which they show in the dark.
    pub revealed: BTreeMap<ActorId, u64>,
    /// The monsters whose reasons are kept for them.
    pub studied: Vec<ActorId>,
    pub history: VecDeque<Moment>,
    /// The move on which they were told that their pet would be left behind.
    pub warned_of_pet: Option<u64>,
    /// The moves that they have waited for it on the stairs, since their last order.
    pub waited_for_pet: u32,
    /// Rises whenever their scene may have changed.
    pub version: u64,
}

impl Hero {
    pub fn tell(&mut self, tone: Tone, text: impl Into<String>) {
        let (log, text) = (&mut self.passing.log, text.into());
        self.passing.version += 1;
        match log.back_mut() {
            Some(last) if last.text == text => (last.times, last.is_new) = (last.times + 1, true),
            _ => log.push_back(Message { text, tone, times: 1, is_new: true }),
        }
        log.drain(..log.len().saturating_sub(LOG_LENGTH));
    }

    pub fn memory(&self) -> &Memory {
        &self.memories[self.vitals.depth]
    }
}
