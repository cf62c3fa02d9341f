//! What a mind answers.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::{ActionId, Condition, ItemId, Reasons, Sense, SpellId};

/// Something that an actor wants to do. The game checks it and carries it out, or ignores what it does not model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intent {
    /// Do nothing.
    Wait,
    /// Move to a free neighbouring square. For a large body this is its new top left square.
    Step(Pos),
    /// Strike whoever is on a neighbouring square.
    Attack(Pos),
    /// Change places with whoever is on a neighbouring square.
    Swap(Pos),
    /// Destroy the weaker monster on a neighbouring square, and step there.
    Trample(Pos),
    /// Open a closed door.
    Open(Pos),
    /// Close an open door.
    Close(Pos),
    /// Work at a locked door.
    Unlock(Pos),
    /// Try to break a door in.
    Bash(Pos),
    /// Dig out a neighbouring square.
    Dig(Pos),
    /// Take the stairs underfoot.
    TakeStairs,
    /// Cast a spell at a square.
    Cast(SpellId, Pos),
    /// Try to cast a spell, and fail.
    Fumble(SpellId),
    /// Put a new monster of its own kind on a free neighbouring square.
    Multiply(Pos),
    /// Regain hit points.
    Heal(u32),
    /// Gain hit points, beyond its full number if need be.
    Grow(u32),
    /// Pick up all of a kind of item that lies underfoot.
    PickUp(ItemId),
    /// Put down all of a kind of item.
    Drop(ItemId),
    /// Hand all of a kind of item to someone beside it.
    Give(ItemId, ActorId),
    /// Take a weapon in hand.
    Wield(ItemId),
    /// Eat, drink, read, zap or shoot an item, at a square if it needs one. Food may be underfoot.
    Use(ItemId, Pos),
    /// Throw one of an item at a square.
    Throw(ItemId, Pos),
    /// Appear on a free square.
    Teleport(Pos),
    /// Leave the dungeon.
    Vanish,
    /// Try to get free of a trap or a grip.
    Struggle,
    /// Look for what is hidden in the squares around.
    Search,
    /// Write a ward underfoot.
    Engrave,
    /// Wear away the writing underfoot.
    Scuff,
    /// Put back the rock that it has dug.
    Seal,
    /// Say one of its kind's [lines](crate::Kind::saying) to someone.
    Say(Saying, ActorId),
    /// Speak to whoever is on a neighbouring square.
    Talk(Pos),
    /// Ask someone for this much gold, in place of whatever they owed it.
    Demand(ActorId, u32),
    /// Pay the nearest creditor what is owed, or all that there is.
    Pay,
    /// Do one of the game's own actions, aimed at a square. [`Bestiary::action`](crate::Bestiary::action) gives its name.
    Act(ActionId, Pos),
    /// Go along with someone who is leaving the level by stairs.
    Follow(ActorId),
}

/// Names one of the things that a kind can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Saying(pub(crate) u32);

impl Intent {
    /// The square that it is aimed at, if any.
    #[inline]
    pub fn square(self) -> Option<Pos> {
        use Intent::*;
        match self {
            Step(at) | Attack(at) | Swap(at) | Trample(at) | Open(at) | Close(at) | Unlock(at) | Bash(at)
            | Dig(at) => Some(at),
            Cast(_, at) | Multiply(at) | Use(_, at) | Throw(_, at) | Teleport(at) | Talk(at) | Act(_, at) => {
                Some(at)
            }
            _ => None,
        }
    }

    /// Its sort, as one word: `"step"`, `"attack"`, `"take_stairs"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wait => "wait",
            Self::Step { .. } => "step",
            Self::Attack { .. } => "attack",
            Self::Swap { .. } => "swap",
            Self::Trample { .. } => "trample",
            Self::Open { .. } => "open",
            Self::Close { .. } => "close",
            Self::Unlock { .. } => "unlock",
            Self::Bash { .. } => "bash",
            Self::Dig { .. } => "dig",
            Self::TakeStairs => "take_stairs",
            Self::Cast { .. } => "cast",
            Self::Fumble { .. } => "fumble",
            Self::Multiply { .. } => "multiply",
            Self::Heal { .. } => "heal",
            Self::Grow { .. } => "grow",
            Self::PickUp { .. } => "pick_up",
            Self::Drop { .. } => "drop",
            Self::Give { .. } => "give",
            Self::Wield { .. } => "wield",
            Self::Use { .. } => "use",
            Self::Throw { .. } => "throw",
            Self::Teleport { .. } => "teleport",
            Self::Vanish => "vanish",
            Self::Struggle => "struggle",
            Self::Search => "search",
            Self::Engrave => "engrave",
            Self::Scuff => "scuff",
            Self::Seal => "seal",
            Self::Say { .. } => "say",
            Self::Talk { .. } => "talk",
            Self::Demand { .. } => "demand",
            Self::Pay => "pay",
            Self::Act { .. } => "act",
            Self::Follow { .. } => "follow",
        }
    }

    /// Whether it takes the actor to that square.
    #[inline]
    pub fn is_move(self) -> bool {
        matches!(self, Self::Step(_) | Self::Swap(_) | Self::Trample(_) | Self::Teleport(_))
    }
}

/// A change of mind that a story might tell. A game need act only on the end of a condition that it keeps itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum News {
    /// It has a new target, or has found its target's trail.
    Noticed(ActorId, Sense),
    /// It has given up on a target.
    Lost(ActorId),
    /// It has come under a condition.
    Began(Condition),
    /// A condition has ended.
    Ended(Condition),
    /// It has brought another under a condition.
    Stirred(ActorId, Condition),
    /// It has heard a noise from this square, and had no other in mind.
    Heard(Pos),
    /// It has ended another's condition, as by waking them.
    Relieved(ActorId, Condition),
}

/// The result of asking a mind. Iterate over it for the intents, and carry them out in order.
///
/// There is at most one action that takes time; the others are free, like healing or a shriek. A monster with
/// nothing to do gives [`Intent::Wait`] or no intent at all, and the two mean the same.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub(crate) intents: SmallVec<[Intent; 4]>,
    pub(crate) news: SmallVec<[News; 2]>,
    pub(crate) reasons: Option<Box<Reasons>>,
    pub(crate) has_more: bool,
}

impl Decision {
    /// What it wants to do, in order.
    pub fn intents(&self) -> &[Intent] {
        &self.intents
    }

    /// What changed in its mind.
    pub fn news(&self) -> &[News] {
        &self.news
    }

    /// Why, if [`Minds::explain`](crate::Minds::explain) is on.
    pub fn reasons(&self) -> Option<&Reasons> {
        self.reasons.as_deref()
    }
    /// The reasons, to keep.
    #[inline]
    pub fn into_reasons(self) -> Option<Reasons> {
        self.reasons.map(|reasons| *reasons)
    }

    /// Whether the actor has another action due, for a game that lets fast actors take turns with each other.
    #[inline]
    pub fn has_more(&self) -> bool {
        self.has_more
    }
}

impl<'a> IntoIterator for &'a Decision {
    type Item = Intent;
    type IntoIter = std::iter::Copied<std::slice::Iter<'a, Intent>>;

    fn into_iter(self) -> Self::IntoIter {
        self.intents.iter().copied()
    }
}
