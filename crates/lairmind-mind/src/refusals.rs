//! What the game has lately refused a monster, so that it does not ask for ever.

use lairmind_grid::Pos;
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

use crate::Intent;

const MOST_KEPT: usize = 8;
/// A step that it asks for this many times in a row has been refused, whether or not the game says so.
const UNANSWERED: u8 = 6;
/// Anything but a way onto a square may fail for a passing reason, so it is tried again this many times at once.
const RETRIES: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Refusal {
    intent: Intent,
    times: u8,
    /// Actions since the last time.
    age: u16,
}

impl Refusal {
    /// The actions for which it does not ask again. Each refusal makes them four times as many.
    fn span(self) -> u16 {
        let times =
            if way_onto(self.intent).is_some() { self.times } else { self.times.saturating_sub(RETRIES) };
        if times == 0 { 0 } else { 4 << (2 * (times.min(5) - 1)) }
    }

    fn holds(self) -> bool {
        self.age <= self.span() && self.span() > 0
    }
}

fn way_onto(intent: Intent) -> Option<Pos> {
    use Intent::{Bash, Dig, Open, Step, Swap, Trample, Unlock};
    if let Step(at) | Swap(at) | Trample(at) | Open(at) | Unlock(at) | Bash(at) | Dig(at) = intent {
        Some(at)
    } else {
        None
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Refusals {
    #[serde(skip_serializing_if = "ThinVec::is_empty")]
    recent: ThinVec<Refusal>,
    /// The square that it last asked to enter, and how many times in a row.
    asked: (Pos, u8),
}

impl Refusals {
    pub fn add(&mut self, intent: Intent) {
        let earlier =
            self.recent.iter().position(|it| it.intent == intent).map(|index| self.recent.remove(index));
        if self.recent.len() == MOST_KEPT {
            self.recent.remove(0);
        }
        self.recent.push(Refusal {
            intent,
            times: earlier.map_or(1, |it| it.times.saturating_add(1)),
            age: 0,
        });
        self.asked.1 = 0;
    }

    /// Counts an intent whose success would keep it from being asked for again.
    #[inline]
    pub fn ask(&mut self, intent: Intent) {
        if let Intent::Step(at) | Intent::Swap(at) | Intent::Trample(at) | Intent::Open(at) = intent {
            self.asked = (at, if self.asked.0 == at { self.asked.1 + 1 } else { 1 });
            if self.asked.1 >= UNANSWERED {
                // So many in a row were no passing trouble.
                self.add(intent);
                self.add(intent);
            }
        }
    }

    /// Says that it got to a square, so that it may be thrown back and go there again.
    #[inline]
    pub fn arrive(&mut self, at: Pos) {
        self.asked.1 *= u8::from(self.asked.0 != at);
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.recent.is_empty()
    }

    /// Lets an action pass.
    pub fn age(&mut self) {
        self.recent.retain_mut(|it| {
            it.age += 1;
            it.age <= 2 * it.span() + 4 * u16::from(UNANSWERED)
        });
    }

    #[inline]
    pub fn forbids(&self, intent: Intent) -> bool {
        self.recent.iter().any(|it| it.intent == intent && it.holds())
    }

    /// Each intent that it remembers being refused, and how often.
    pub fn recent(&self) -> impl Iterator<Item = (Intent, u8)> {
        self.recent.iter().map(|it| (it.intent, it.times))
    }

    /// The squares that it is not let onto.
    pub fn squares(&self) -> impl Iterator<Item = Pos> {
        self.recent.iter().filter(|it| it.holds()).filter_map(|it| way_onto(it.intent))
    }

    /// Drops those that name an actor or a part of the bestiary, when such ids may have changed.
    pub fn forget_ids(&mut self) {
        self.recent.retain(|it| way_onto(it.intent).is_some());
    }
}
