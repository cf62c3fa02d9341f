//! States that wear off.

use lairmind_data::named;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::Set;

named! {
    /// A status effect. Its timer drops by one in each of the actor's turns, unless the actor's style lists it as
    /// `untimed` and ends it by its own rule, as the `nethack` style does with confusion and stun.
    pub enum Condition: "condition" {
        /// Asleep. Its timer is the depth of the sleep, which drops through noise and behaviours, not with time.
        Asleep = "asleep",
        /// Fleeing. A frightened player cannot attack in melee.
        Afraid = "afraid",
        /// Unable to tell one way from another.
        Confused = "confused",
        /// Reeling from a blow.
        Stunned = "stunned",
        /// Unable to act.
        Paralysed = "paralysed",
        /// Unable to see.
        Blind = "blind",
        /// Faster.
        Hasted = "hasted",
        /// Slower.
        Slowed = "slowed",
        /// Seen only by those who see the invisible.
        Invisible = "invisible",
        /// Carrying a light, and so seen on dark squares.
        Lit = "lit",
        /// Wakes every sleeping monster that can sense this actor.
        Aggravating = "aggravating",
        /// Unable to shake off confusion or fear early.
        Gripped = "gripped",
        /// Floating over water, lava and traps.
        Levitating = "levitating",
        /// Fearless, and 6% likelier to hit.
        Heroic = "heroic",
        /// Looking like something else.
        Disguised = "disguised",
        /// Out of sight in or under something.
        Hidden = "hidden",
        /// Shown on every player's map.
        Marked = "marked",
        /// On the alert, as after being attacked.
        Alerted = "alerted",
        /// Doing nothing until a behaviour ends this, or the monster is spoken to.
        Waiting = "waiting",
        /// Sensing every player within 30 squares.
        Detecting = "detecting",
        /// Has recently summoned or been summoned, and cannot summon until this ends.
        Drained = "drained",
        /// On cooldown after a spell, and unable to cast.
        Spent = "spent",
        /// Appears to stand a short distance from the true position, which can fool attackers.
        Displaced = "displaced",
        /// Makes nearby monsters fight each other.
        Conflict = "conflict",
        /// Driven to attack neighbours by someone with `conflict`.
        Conflicted = "conflicted",
        /// Too scared of a ward (magic writing on the floor) to attack.
        Cowed = "cowed",
        /// Caught in a trap.
        Trapped = "trapped",
        /// Gripped or swallowed, and unable to step.
        Held = "held",
        /// Holding someone.
        Engulfing = "engulfing",
        /// Busy with a meal.
        Eating = "eating",
        /// Has eaten. The timer is the turns of food left.
        Fed = "fed",
        /// Low on food.
        Hungry = "hungry",
        /// Weak from hunger.
        Fainting = "fainting",
        /// Out of food, and dying.
        Starving = "starving",
        /// Picking a lock or digging.
        Tampering = "tampering",
        /// Has been warned by a town guard.
        Warned = "warned",
        /// Half aware of an intruder. The `watch` behaviour gives this, and later `alerted`.
        Suspicious = "suspicious",
    }
}

/// A duration meaning that a condition never times out.
pub const LASTING: u32 = u16::MAX as u32;

type Entries = SmallVec<[(Condition, u16); 4]>;

/// The conditions that someone is under, with the turns left of each.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Entries", into = "Entries")]
pub(crate) struct Timers {
    active: Set<Condition>,
    entries: Entries,
}

impl Timers {
    #[inline]
    pub fn active(&self) -> Set<Condition> {
        self.active
    }

    pub fn is_empty(&self) -> bool {
        self.active.is_empty()
    }

    pub fn left(&self, condition: Condition) -> u32 {
        self.entries.iter().find(|entry| entry.0 == condition).map_or(0, |entry| entry.1.into())
    }

    pub fn set(&mut self, condition: Condition, turns: u32) {
        self.entries.retain(|entry| entry.0 != condition);
        self.active.set(condition, turns > 0);
        if turns > 0 {
            self.entries.push((condition, turns.min(LASTING) as u16));
        }
    }

    /// Counts one turn off every timer but the `untimed`.
    #[inline]
    pub fn tick(&mut self, untimed: Set<Condition>) {
        if (self.active - untimed).is_empty() {
            return;
        }
        self.entries.retain(|(condition, left)| {
            *left -= u16::from(u32::from(*left) != LASTING && !untimed.has(*condition));
            self.active.set(*condition, *left > 0);
            *left > 0
        });
    }
}

impl From<Entries> for Timers {
    fn from(entries: Entries) -> Self {
        let mut timers = Self::default();
        entries.into_iter().for_each(|(condition, turns)| timers.set(condition, turns.into()));
        timers
    }
}

impl From<Timers> for Entries {
    fn from(timers: Timers) -> Self {
        timers.entries
    }
}
