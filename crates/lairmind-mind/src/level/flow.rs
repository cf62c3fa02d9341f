//! Noise and scent: how far a player was from each square when their flow last reached it, and when that was.

use lairmind_grid::{DistanceField, Pos};
use serde::{Deserialize, Serialize};

/// The flow is kept in patches 32 squares wide, so that its memory follows the trail and not the map.
const SHIFT: i32 = 5;
const SIDE: i32 = 1 << SHIFT;
const PATCH_BYTES: usize = (2 * SIDE * SIDE) as usize;

/// What a player's flow holds on one square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scent {
    /// Steps to where the player was at the last update that reached this square.
    pub noise: u8,
    /// That update's stamp. Higher is newer.
    pub stamp: u8,
    /// Updates since then. At 0 the noise is current.
    pub age: u8,
}

impl Scent {
    /// Lower is nearer the player: the newest stamp first, then the lowest noise.
    #[inline]
    pub(crate) fn rank(self) -> (u8, u8) {
        (self.age, self.noise)
    }
}

/// A stamp and a noise for each square. Stamp 0 is a square never reached.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Patch {
    at: Pos,
    #[serde(with = "serde_bytes")]
    cells: [u8; PATCH_BYTES],
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Flow {
    counter: u8,
    /// Sorted by position.
    patches: Vec<Patch>,
}

#[inline]
fn locate(at: Pos) -> (Pos, usize) {
    (
        Pos::new(at.x >> SHIFT, at.y >> SHIFT),
        (2 * ((at.y & (SIDE - 1)) * SIDE + (at.x & (SIDE - 1)))) as usize,
    )
}

impl Flow {
    #[inline]
    pub fn scent(&self, at: Pos) -> Option<Scent> {
        let (patch, cell) = locate(at);
        let cells = &self.patches[self.find(patch).ok()?].cells;
        let (stamp, noise) = (cells[cell], cells[cell + 1]);
        (stamp > 0).then_some(Scent { noise, stamp, age: self.counter.saturating_sub(stamp) })
    }

    #[inline]
    fn find(&self, patch: Pos) -> Result<usize, usize> {
        self.patches.binary_search_by_key(&patch, |patch| patch.at)
    }

    /// Whether it has been forgotten, or never laid.
    pub fn is_blank(&self) -> bool {
        self.counter == 0
    }

    pub fn forget(&mut self) {
        self.counter = 0;
    }

    /// Stamps every square that the field has reached.
    pub fn update(&mut self, field: &DistanceField) {
        let blank = self.is_blank();
        match self.counter {
            // Patches are wiped and not freed, since a level that is being dug forgets every turn.
            0 => self.patches.iter_mut().for_each(|patch| patch.cells.fill(0)),
            255 => self.roll_over(),
            _ => {}
        }
        self.counter += 1;
        let mut current: Option<(Pos, usize)> = None;
        field.for_each(|at, noise| {
            let (patch, cell) = locate(at);
            let index = match current {
                Some((known, index)) if known == patch => index,
                _ => current.insert((patch, self.patch_index(patch))).1,
            };
            self.patches[index].cells[cell..cell + 2].copy_from_slice(&[self.counter, noise as u8]);
        });
        if blank {
            self.drop_empty_patches();
        }
    }

    fn patch_index(&mut self, at: Pos) -> usize {
        self.find(at).unwrap_or_else(|index| {
            self.patches.insert(index, Patch { at, cells: [0; PATCH_BYTES] });
            index
        })
    }

    /// Makes room in the one-byte stamps, keeping the newer half.
    fn roll_over(&mut self) {
        self.counter = 127;
        for cell in self.patches.iter_mut().flat_map(|patch| patch.cells.chunks_exact_mut(2)) {
            cell[0] = cell[0].saturating_sub(128);
            cell[1] = if cell[0] == 0 { 0 } else { cell[1] };
        }
        self.drop_empty_patches();
    }

    fn drop_empty_patches(&mut self) {
        self.patches.retain(|patch| patch.cells != [0; PATCH_BYTES]);
    }
}
