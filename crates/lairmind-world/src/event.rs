//! What happens, as scripts, screens and recordings are told it.

use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Sense, Terrain};
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::body::is_default;

/// Something that happened, with when and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// What happened.
    #[serde(flatten)]
    pub what: What,
    /// The turn number, starting at 1. Actors present from the start spawn in turn 0.
    pub turn: u64,
    /// The level, counted from 0 at the top.
    #[serde(default, skip_serializing_if = "is_default")]
    pub level: usize,
}

/// The kind of an event, with its fields. `id` is the actor that it happens to or is done by; the reference of events
/// explains the other fields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[doc(alias = "EventKind")]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum What {
    /// Someone appears. `by` bred or summoned them.
    Spawn {
        id: ActorId,
        name: Arc<str>,
        at: Pos,
        player: bool,
        hp: u32,
        #[serde(default, skip_serializing_if = "is_default")]
        by: Option<ActorId>,
    },
    /// One step. A swap is two.
    Move { id: ActorId, from: Pos, to: Pos },
    /// A move other than a step, such as a teleport.
    Teleport { id: ActorId, from: Pos, to: Pos },
    /// Someone leaves for another level, and arrives there at `at`.
    Stairs { id: ActorId, to_level: usize, at: Pos },
    /// A melee attack, or the damage of a spell or missile named by `with`.
    Attack {
        id: ActorId,
        target: ActorId,
        damage: u32,
        hit: bool,
        #[serde(default, skip_serializing_if = "is_default")]
        with: Option<Arc<str>>,
    },
    /// A melee attack on an empty square.
    Swing { id: ActorId, at: Pos },
    /// Damage that nobody dealt.
    Harm { id: ActorId, damage: u32, cause: Arc<str> },
    /// A monster is crushed underfoot. Its `die` follows.
    Trample { id: ActorId, target: ActorId },
    /// Someone dies.
    Die {
        id: ActorId,
        #[serde(default, skip_serializing_if = "is_default")]
        by: Option<ActorId>,
    },
    /// A square changes. `to` is its new character.
    Terrain {
        at: Pos,
        to: char,
        was: Terrain,
        now: Terrain,
        #[serde(default, skip_serializing_if = "is_default")]
        by: Option<ActorId>,
    },
    /// Someone tries to get through a lock, a door or a wall, and has not yet succeeded.
    Work { id: ActorId, at: Pos, on: Terrain },
    /// A spell is cast. Its effects follow.
    Cast { id: ActorId, spell: Arc<str>, verb: Arc<str>, at: Pos },
    /// A spell fails.
    Fumble { id: ActorId, spell: Arc<str> },
    /// A spell does less than it might, or nothing.
    Resist { id: ActorId, spell: Arc<str> },
    /// An actor regains hit points.
    Heal { id: ActorId, amount: u32 },
    /// A condition begins.
    Begin { id: ActorId, condition: Condition },
    /// A condition ends.
    Recover { id: ActorId, condition: Condition },
    /// A monster takes a new target, or finds its target's trail.
    Notice { id: ActorId, target: ActorId, sense: Sense },
    /// A monster gives up on a target.
    Lose { id: ActorId, target: ActorId },
    /// Items are picked up.
    Take { id: ActorId, item: Arc<str>, count: u32, at: Pos },
    /// Items are put down, or fall from the dead.
    Drop { id: ActorId, item: Arc<str>, count: u32, at: Pos },
    /// Items are stolen from `target`.
    Steal { id: ActorId, target: ActorId, item: Arc<str>, count: u32 },
    /// Items are handed to `target`.
    Give { id: ActorId, target: ActorId, item: Arc<str>, count: u32 },
    /// An item is wielded, eaten, drunk, read, zapped, shot or thrown, as `verb` says. Its effects follow.
    Use { id: ActorId, item: Arc<str>, verb: Arc<str>, at: Pos },
    /// Words are spoken to `target`.
    Say { id: ActorId, target: ActorId, text: Arc<str> },
    /// `target` now owes `amount` in all. They answer by paying, or not.
    Demand { id: ActorId, target: ActorId, amount: u32 },
    /// Gold is paid to `target`.
    Pay { id: ActorId, target: ActorId, amount: u32 },
    /// Writing on the floor is made or worn away, and now reads `text`.
    Engrave { id: ActorId, at: Pos, text: Arc<str> },
    /// Someone fails to get free.
    Struggle { id: ActorId },
    /// A level is gained.
    Rise { id: ActorId, to: u32 },
    /// A player's long action is cut short.
    Interrupt {
        id: ActorId,
        #[serde(default, skip_serializing_if = "is_default")]
        by: Option<ActorId>,
    },
    /// Experience is lost.
    Drain { id: ActorId, amount: u32 },
    /// Someone leaves the dungeon without dying.
    Vanish { id: ActorId },
    /// In Sureal Time, a player's move begins. If it is `forced`, the game chose it on timeout, for the reason in
    /// `why`.
    Play {
        id: ActorId,
        ms: u64,
        forced: bool,
        #[serde(default, skip_serializing_if = "is_default")]
        why: Option<Arc<str>>,
    },
    /// In Sureal Time, a player's command is dropped.
    Ignored { id: ActorId, ms: u64 },
    /// A player leaves the level until they reconnect, and their pets go with them.
    Saved { id: ActorId, ms: u64 },
    /// A saved player or pet is back.
    Return { id: ActorId, at: Pos },
    /// In Sureal Time, a player now shares move timers `with` these others. The list is empty if they are alone.
    Group { id: ActorId, with: Vec<ActorId> },
    /// The last event of a run. Equal states have equal hashes.
    End { hash: String },
    /// A custom action is done. Its effects follow.
    Act { id: ActorId, action: Arc<str>, verb: Arc<str>, at: Pos },
    /// A scenario's noise sounds.
    Noise { at: Pos, loudness: u32 },
    /// An idle monster hears a noise from `at`.
    Hear { id: ActorId, at: Pos },
}
