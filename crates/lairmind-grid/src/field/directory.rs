//! Where a field keeps each 8x8 tile that it has touched.

use crate::bits::{bit_in_tile, tile_of};
use crate::{BitGrid, Pos};

/// Gives tiles places, a page of 8x8 tiles at a time, and keeps a slot number at each place.
///
/// An untouched page costs four bytes, 16 KiB in all on the largest map. Such pages share the first
/// 64 places, whose slots stay 0, so that a look-up needs no test for a missing page.
#[derive(Clone, Debug, Default)]
pub(super) struct Directory {
    across: u32,
    down: u32,
    /// The first place of each page of the map.
    pages: Vec<u32>,
    used_pages: Vec<Pos>,
    slots: Vec<u32>,
}

impl Directory {
    /// Forgets every tile, in time that follows the pages used.
    pub fn reset(&mut self, map: &BitGrid) {
        while let Some(page) = self.used_pages.pop() {
            let index = self.index(page);
            self.pages[index] = 0;
        }
        (self.across, self.down) = (map.width().div_ceil(64), map.height().div_ceil(64));
        self.pages.resize(self.across as usize * self.down as usize, 0);
        self.slots.resize(64, 0);
    }

    /// The slot of a tile: 0 if it was given none, and `None` beyond the map's pages.
    #[inline]
    pub fn get(&self, tile: Pos) -> Option<usize> {
        Some(self.slots[self.pages[self.page_of(tile)?] as usize + bit_in_tile(tile)] as usize)
    }

    /// The place of a tile, or 0 beyond the map's pages.
    #[inline]
    pub fn place(&mut self, tile: Pos) -> u32 {
        let Some(page) = self.page_of(tile) else { return 0 };
        if self.pages[page] == 0 {
            self.add_page(tile_of(tile));
        }
        self.pages[page] + bit_in_tile(tile) as u32
    }

    #[inline]
    pub fn slot_mut(&mut self, place: u32) -> &mut u32 {
        &mut self.slots[place as usize]
    }

    #[cold]
    fn add_page(&mut self, page: Pos) {
        let index = self.index(page);
        self.pages[index] = self.slots.len() as u32;
        self.slots.extend([0; 64]);
        self.used_pages.push(page);
    }

    #[inline]
    fn page_of(&self, tile: Pos) -> Option<usize> {
        let page = tile_of(tile);
        page.within(self.across, self.down).then(|| self.index(page))
    }

    #[inline]
    fn index(&self, page: Pos) -> usize {
        page.y as usize * self.across as usize + page.x as usize
    }
}
