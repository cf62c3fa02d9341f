//! A route that a monster keeps until it fails.

use lairmind_grid::{Dir, Pos};
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

/// How many monsters in its way it bears in mind, so that it does not go back to a passage that it found blocked.
const MOST_BLOCKERS: usize = 6;

/// The path that a monster has planned, which it keeps from one action to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Route {
    /// Where it was going when it planned this.
    pub(crate) goal: Pos,
    /// Where the next step starts.
    from: Pos,
    /// The next is last.
    steps: ThinVec<Dir>,
    /// Whether it crosses traps, there being no other way.
    pub(crate) braves_traps: bool,
    /// Actions in a row on which others stood in its way.
    pub(crate) waited: u16,
    /// Those since it set out, in a row or not.
    pub(crate) balks: u8,
    /// Actions until it searches again for a goal that it found no way to.
    pub(crate) pause: u8,
    pub(crate) blockers: ThinVec<Pos>,
    /// The square that it is waiting to get onto.
    pub(crate) barred: Option<Pos>,
    /// Whom it has pushed past since its last plain step.
    pub(crate) passed: Option<lairmind_time::ActorId>,
    /// Who has agreed to let it by in this action.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) squeezing: Option<lairmind_time::ActorId>,
}

impl Route {
    /// The route's destination.
    pub fn goal(&self) -> Pos {
        self.goal
    }

    /// How many actions in a row other actors have blocked the monster.
    pub fn waited(&self) -> u32 {
        self.waited.into()
    }

    /// Counts an action spent waiting for another actor, for a behaviour that does its own pathfinding.
    pub fn count_wait(&mut self) {
        self.waited = self.waited.wrapping_add(1);
    }

    /// Counts one more hold-up since the monster set out, and returns the total.
    pub fn count_delay(&mut self) -> u32 {
        self.balks = self.balks.saturating_add(1);
        self.balks.into()
    }

    /// Discards the route and resets its counters.
    pub fn clear(&mut self) {
        self.abandon();
        self.blockers.clear();
        self.barred = None;
        (self.waited, self.balks, self.pause) = (0, 0, 0);
    }

    pub(crate) fn abandon(&mut self) {
        self.steps.clear();
        self.braves_traps = false;
    }

    pub(crate) fn set(&mut self, from: Pos, goal: Pos, steps: &[Dir]) {
        self.steps.clear();
        self.splice(from, 0, steps);
        self.goal = goal;
    }

    /// Puts a detour in place of the next `skipped` steps.
    pub(crate) fn splice(&mut self, from: Pos, skipped: usize, detour: &[Dir]) {
        self.steps.truncate(self.steps.len().saturating_sub(skipped));
        self.steps.extend(detour.iter().rev().copied());
        self.from = from;
    }

    /// The next step for someone now at `at`. A route that they have strayed from is discarded.
    #[inline]
    pub fn next(&mut self, at: Pos) -> Option<Dir> {
        if self.from + *self.steps.last()? == at {
            self.steps.pop();
            self.from = at;
        }
        if self.from != at {
            self.abandon();
        }
        self.steps.last().copied()
    }

    /// Whether it still serves for a goal that may have moved. The further there is to go, the less that matters.
    #[inline]
    pub(crate) fn serves(&self, goal: Pos) -> bool {
        self.goal.king(goal) as usize <= self.steps.len() / 4
    }

    /// The remaining squares of the route.
    pub fn squares(&self) -> impl Iterator<Item = Pos> {
        self.steps.iter().rev().scan(self.from, |at, &dir| {
            *at = *at + dir;
            Some(*at)
        })
    }

    pub(crate) fn note_blocker(&mut self, at: Pos) {
        if !self.blockers.contains(&at) {
            if self.blockers.len() == MOST_BLOCKERS {
                self.blockers.remove(0);
            }
            self.blockers.push(at);
        }
    }
}
