//! States that wear off.

use lairmind_data::named;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::Set;

named! {
    /// A state of mind or body. Each runs down by one in every turn of its bearer's own time, unless its style lists
    /// it as `untimed` and ends it by a rule of its own, as `nethack` does with confusion and stun.
    pub enum Condition: "condition" {
        /// Asleep. Its timer is the depth of the sleep, which only its style wears down.
        Asleep = "asleep",
        /// Fleeing. A frightened player cannot strike.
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
        /// Waking every sleeper that can sense it.
        Aggravating = "aggravating",
        /// Unable to shake off confusion or fear early.
        Gripped = "gripped",
        /// Afloat: over water, lava and traps.
        Levitating = "levitating",
        /// Fearless, and 6% likelier to hit.
        Heroic = "heroic",
        /// Looking like something else.
        Disguised = "disguised",
        /// Out of sight in or under something.
        Hidden = "hidden",
        /// Shown on every player's map.
        Marked = "marked",
        /// Roused by an attack.
        Alerted = "alerted",
        /// Doing nothing until its style says otherwise.
        Waiting = "waiting",
        /// Sensing every player within 30 squares.
        Detecting = "detecting",
        /// Counting down from a summons, cast or answered.
        Drained = "drained",
        /// Resting from a spell.
        Spent = "spent",
        /// Seeming to stand a little way off.
        Displaced = "displaced",
        /// Setting the monsters nearby against each other.
        Conflict = "conflict",
        /// Set against its neighbours.
        Conflicted = "conflicted",
        /// Too scared of a ward to strike.
        Cowed = "cowed",
        /// Caught in a trap.
        Trapped = "trapped",
        /// Gripped or swallowed, and unable to step.
        Held = "held",
        /// Holding someone.
        Engulfing = "engulfing",
        /// Busy with a meal.
        Eating = "eating",
        /// Nourished. Its timer is the food that is left.
        Fed = "fed",
        /// In want of food.
        Hungry = "hungry",
        /// Weak for want of food.
        Fainting = "fainting",
        /// Dying for want of food.
        Starving = "starving",
        /// Picking a lock or digging.
        Tampering = "tampering",
        /// Warned by the watch.
        Warned = "warned",
        /// Half aware of an intruder. `watch` gives it, and then `alerted`.
        Suspicious = "suspicious",
    }
}

/// The duration of a condition that never runs down.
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
