//! The map that every algorithm reads.

use crate::bits::Lines;
use crate::{Dirs, Pos, Rect};

/// A map with one bit per square. A set bit means passable for pathfinding, or transparent for field of view. Squares
/// off the map are never set.
///
/// The bits are kept both as rows and as columns, so that each algorithm reads whole words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitGrid {
    rows: Lines,
    columns: Lines,
    count: usize,
}

impl BitGrid {
    /// A map with no square set.
    pub fn new(width: u32, height: u32) -> BitGrid {
        BitGrid { rows: Lines::new(height, width), columns: Lines::new(width, height), count: 0 }
    }

    /// A map filled by calling `is_set` for each square, row by row.
    pub fn from_fn(width: u32, height: u32, mut is_set: impl FnMut(Pos) -> bool) -> BitGrid {
        let mut grid = BitGrid::new(width, height);
        Rect::of_size(width, height).positions().for_each(|pos| grid.set(pos, is_set(pos)));
        grid
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> u32 {
        self.columns.count()
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> u32 {
        self.rows.count()
    }

    /// Whether the square is set. False off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> bool {
        self.rows.get(pos.y, pos.x)
    }

    /// Sets or clears a square. Does nothing off the map.
    #[inline]
    pub fn set(&mut self, pos: Pos, value: bool) {
        if !self.contains(pos) || self.get(pos) == value {
            return;
        }
        self.rows.flip(pos.y, pos.x);
        self.columns.flip(pos.x, pos.y);
        self.count = if value { self.count + 1 } else { self.count - 1 };
    }

    /// The number of squares set.
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn contains(&self, pos: Pos) -> bool {
        pos.within(self.width(), self.height())
    }

    pub(crate) fn rows(&self) -> &Lines {
        &self.rows
    }

    pub(crate) fn columns(&self) -> &Lines {
        &self.columns
    }

    /// The directions in which the next square is set.
    #[inline]
    pub(crate) fn around(&self, pos: Pos) -> Dirs {
        Dirs::of_block(self.rows.block(pos.y, pos.x))
    }
}

impl Default for BitGrid {
    fn default() -> BitGrid {
        BitGrid::new(0, 0)
    }
}
