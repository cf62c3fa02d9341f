//! Where a field keeps each 8x8 tile that it has touched.

use crate::bits::{bit_in_tile, tile_of};
use crate::{BitGrid, Pos};

/// Maps tiles to slots, with 0 for a tile that has none.
///
/// Tiles are grouped in pages of 8x8. An untouched page costs four bytes, 16 KiB on the largest map.
#[derive(Clone, Debug, Default)]
pub(super) struct Directory {
    across: u32,
    down: u32,
    /// An index into `pages` for each page of the map.
    page_at: Vec<u32>,
    /// Page 0 is always empty, so that a look-up needs no test for a missing page.
    pages: Vec<[u32; 64]>,
    used: Vec<u32>,
}

impl Directory {
    /// Forgets every tile, in time that follows the pages used.
    pub fn reset(&mut self, map: &BitGrid) {
        for index in self.used.drain(..) {
            self.page_at[index as usize] = 0;
        }
        (self.across, self.down) = (map.width().div_ceil(64), map.height().div_ceil(64));
        self.page_at.resize(self.across as usize * self.down as usize, 0);
        self.pages.resize(1, [0; 64]);
    }

    /// The slot of a tile, or `None` if it is beyond the map's pages.
    #[inline]
    pub fn get(&self, tile: Pos) -> Option<usize> {
        let page = tile_of(tile);
        let index = page.within(self.across, self.down).then(|| self.index(page))?;
        Some(self.pages[self.page_at[index] as usize][bit_in_tile(tile)] as usize)
    }

    /// The slot of a tile on the map, for filling in.
    #[inline]
    pub fn entry(&mut self, tile: Pos) -> &mut u32 {
        let index = self.index(tile_of(tile));
        if self.page_at[index] == 0 {
            self.page_at[index] = self.pages.len() as u32;
            self.pages.push([0; 64]);
            self.used.push(index as u32);
        }
        &mut self.pages[self.page_at[index] as usize][bit_in_tile(tile)]
    }

    /// Whether this was last reset for a map with as many pages.
    pub fn fits(&self, map: &BitGrid) -> bool {
        (self.across, self.down) == (map.width().div_ceil(64), map.height().div_ceil(64))
    }

    #[inline]
    fn index(&self, page: Pos) -> usize {
        page.y as usize * self.across as usize + page.x as usize
    }
}
