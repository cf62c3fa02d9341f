//! Rooms with no straight wall.

use lairmind_grid::{Dir, Rect};
use lairmind_mind::Terrain;

use super::Works;

impl Works {
    /// A drunken walk, which leaves all that it digs in one piece.
    pub(super) fn hollow_cave(&mut self, area: Rect) {
        let (mut at, mut left) = (area.centre(), area.positions().count() * 2 / 3);
        while left > 0 {
            left -= usize::from(self.at(at) != Terrain::Floor);
            self.terrain.set(at, Terrain::Floor);
            let next = at + Dir::STRAIGHT[self.rng.below(4) as usize];
            at = if area.contains(next) { next } else { at };
        }
    }
}
