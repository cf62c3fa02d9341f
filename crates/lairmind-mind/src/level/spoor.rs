//! The squares that a player has walked, and the two kinds of trail that are read from them.

use std::collections::VecDeque;

use lairmind_grid::{Pos, Rect, sees};
use serde::{Deserialize, Serialize};

use super::TerrainCache;

/// The oldest spoor that any nose follows.
pub(crate) const KEPT: usize = 60;
/// Footprints last this many steps.
const FOOTPRINTS: usize = 50;

/// A player's last squares on this level, newest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Steps(VecDeque<Pos>);

impl Steps {
    pub fn push(&mut self, at: Pos) {
        self.0.truncate(KEPT);
        self.0.push_front(at);
    }

    /// The age of the smell on a square. Each step leaves one on the block of 25 around it, less the corners,
    /// a step older for each square out, wherever it has a line of sight to dry ground.
    pub fn spoor(&self, map: &TerrainCache, at: Pos) -> Option<u32> {
        if !map.carries_flow.get(at) {
            return None;
        }
        let near = self.0.iter().zip(0..).filter(|(step, _)| step.dist2(at) <= 5);
        let laid = near.filter(|(step, _)| sees(&map.clear, **step, at, map.corners));
        laid.take(3).map(|(step, age)| age + step.king(at)).min()
    }

    /// The smallest area that holds them and one more square.
    pub fn bounds(&self, with: Pos) -> Rect {
        let fold = |pick: fn(i32, i32) -> i32| {
            self.0.iter().fold(with, |it, at| Pos::new(pick(it.x, at.x), pick(it.y, at.y)))
        };
        Rect::new(fold(i32::min), fold(i32::max))
    }

    /// Footprints beside a square that are newer than any on it, newest first.
    pub fn footprints_beside(&self, at: Pos, oldest: u32) -> impl Iterator<Item = Pos> {
        self.0
            .iter()
            .take(FOOTPRINTS.min(oldest as usize))
            .copied()
            .take_while(move |&step| step != at)
            .filter(move |step| step.king(at) == 1)
    }
}
