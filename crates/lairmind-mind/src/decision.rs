//! What a mind answers.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::{ActionId, Condition, ItemId, Reasons, Sense, SpellId};

/// An action that an actor wants to take. Your game checks it and carries it out, or ignores it if unsupported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intent {
    /// Do nothing.
    Wait,
    /// Move to a free neighbouring square. For a multi-square monster this is its new top left square.
    Step(Pos),
    /// Make a melee attack on a neighbouring square.
    Attack(Pos),
    /// Change places with whoever is on a neighbouring square.
    Swap(Pos),
    /// Destroy the weaker monster on a neighbouring square, and step there.
    Trample(Pos),
    /// Open a closed door.
    Open(Pos),
    /// Close an open door.
    Close(Pos),
    /// Try to unlock a locked door.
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
    /// Breed: create a monster of the same kind on a free neighbouring square.
    Multiply(Pos),
    /// Regain hit points.
    Heal(u32),
    /// Gain hit points, beyond the maximum if need be.
    Grow(u32),
    /// Pick up all of a kind of item that lies underfoot.
    PickUp(ItemId),
    /// Put down all of a kind of item.
    Drop(ItemId),
    /// Hand all of a kind of item to an adjacent actor.
    Give(ItemId, ActorId),
    /// Wield a weapon.
    Wield(ItemId),
    /// Eat, drink, read, zap or shoot an item, at a square if it needs one. Food may be underfoot.
    Use(ItemId, Pos),
    /// Throw one of an item at a square.
    Throw(ItemId, Pos),
    /// Teleport to a free square.
    Teleport(Pos),
    /// Leave the dungeon.
    Vanish,
    /// Try to get free of a trap or a grip.
    Struggle,
    /// Search the surrounding squares for hidden things.
    Search,
    /// Write a ward, which scares monsters, on the actor's own square.
    Engrave,
    /// Wear away the writing on the actor's own square.
    Scuff,
    /// Refill the rock that the actor has dug out.
    Seal,
    /// Say one of its kind's [lines](crate::Kind::saying) to someone.
    Say(Saying, ActorId),
    /// Speak to whoever is on a neighbouring square.
    Talk(Pos),
    /// Demand this much gold from an actor, replacing any earlier debt.
    Demand(ActorId, u32),
    /// Pay a debt to the nearest creditor, or as much of it as the actor can afford.
    Pay,
    /// Do a custom action of your game, aimed at a square. [`Bestiary::action`](crate::Bestiary::action) gives its
    /// name.
    Act(ActionId, Pos),
    /// Go along with someone who is leaving the level by stairs.
    Follow(ActorId),
}

/// The id of a line of speech that a kind of monster can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Saying(pub(crate) u32);

impl Intent {
    /// The square that the action is aimed at, if any.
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

    /// The action's name as one word, such as `"step"`, `"attack"` or `"take_stairs"`.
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

    /// Whether the action moves the actor to the square that it is aimed at.
    #[inline]
    pub fn is_move(self) -> bool {
        matches!(self, Self::Step(_) | Self::Swap(_) | Self::Trample(_) | Self::Teleport(_))
    }
}

/// A change in a monster's AI state, useful for messages such as "The orc wakes up". Your game must act only on
/// `Ended`, and only for conditions that it times itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum News {
    /// The monster has a new target, or has found its target's trail.
    Noticed(ActorId, Sense),
    /// The monster has given up on a target.
    Lost(ActorId),
    /// The monster has gained a condition.
    Began(Condition),
    /// A condition has ended.
    Ended(Condition),
    /// The monster has given another actor a condition.
    Stirred(ActorId, Condition),
    /// The monster has heard a noise from this square, and was not already investigating one.
    Heard(Pos),
    /// The monster has ended another actor's condition, for example by waking them.
    Relieved(ActorId, Condition),
}

/// What a monster has decided to do. Iterate over it for the intents, and carry them out in order.
///
/// There is at most one action that takes time; the others are free, like healing or a shriek. A monster with nothing
/// to do gives [`Intent::Wait`] or no intent at all, and the two mean the same.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub(crate) intents: SmallVec<[Intent; 4]>,
    pub(crate) news: SmallVec<[News; 2]>,
    pub(crate) reasons: Option<Box<Reasons>>,
    pub(crate) has_more: bool,
}

impl Decision {
    /// The actions that the monster wants to take, in order.
    #[inline]
    pub fn intents(&self) -> &[Intent] {
        &self.intents
    }

    /// The changes in the monster's AI state, such as noticing a player.
    #[inline]
    pub fn news(&self) -> &[News] {
        &self.news
    }

    /// The explanation of this decision, if [`Minds::explain`](crate::Minds::explain) is on.
    #[inline]
    pub fn reasons(&self) -> Option<&Reasons> {
        self.reasons.as_deref()
    }
    /// Consumes the decision and returns its explanation, if any.
    #[inline]
    pub fn into_reasons(self) -> Option<Reasons> {
        self.reasons.map(|reasons| *reasons)
    }

    /// Whether the actor has another action due, for a game that interleaves the actions of fast actors.
    #[inline]
    pub fn has_more(&self) -> bool {
        self.has_more
    }
}

impl<'a> IntoIterator for &'a Decision {
    type Item = Intent;
    type IntoIter = std::iter::Copied<std::slice::Iter<'a, Intent>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.intents.iter().copied()
    }
}
