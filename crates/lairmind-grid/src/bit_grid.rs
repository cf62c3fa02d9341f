//! The map that every algorithm reads.

use crate::bits::{Lines, bit_in_tile, tile_of};
use crate::{Grid, Pos, Rect};

/// One bit a square: set means passable, or transparent. Squares off the map are never set.
///
/// The bits are kept as rows, as columns and as 8x8 tiles, so that each algorithm reads whole words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitGrid {
    rows: Lines,
    columns: Lines,
    /// Tiles, in pages of 8x8.
    pages: Grid<[u64; 64]>,
    count: usize,
}

impl BitGrid {
    /// A map with no square set.
    pub fn new(width: u32, height: u32) -> BitGrid {
        BitGrid {
            rows: Lines::new(height, width),
            columns: Lines::new(width, height),
            pages: Grid::new(width.div_ceil(64), height.div_ceil(64), [0; 64]),
            count: 0,
        }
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
        if let Some(page) = self.pages.get_mut(tile_of(tile_of(pos))) {
            page[bit_in_tile(tile_of(pos))] ^= 1 << bit_in_tile(pos);
        }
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

    #[inline]
    pub(crate) fn tile(&self, tile: Pos) -> u64 {
        self.page_with(tile)[bit_in_tile(tile)]
    }

    /// The 64 tiles of the page that holds `tile`.
    #[inline]
    pub(crate) fn page_with(&self, tile: Pos) -> &[u64; 64] {
        self.pages.get(tile_of(tile)).unwrap_or(&[0; 64])
    }
}

impl Default for BitGrid {
    fn default() -> BitGrid {
        BitGrid::new(0, 0)
    }
}
