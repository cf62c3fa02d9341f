//! Sets of directions.

use std::ops::{BitAnd, BitOr, Not};

use crate::Dir;

/// A set of directions. As an iterator it yields them in the order of [`Dir::ALL`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dirs(u8);

/// Each direction's place in [`Dir::ALL`].
const BITS: [u8; 8] = {
    let (mut bits, mut place) = ([0; 8], 0);
    while place < 8 {
        bits[Dir::ALL[place] as usize] = 1 << place;
        place += 1;
    }
    bits
};

static OF_BLOCK: [u8; 512] = {
    let (mut sets, mut block) = ([0; 512], 1_usize);
    while block < 512 {
        let square = block.trailing_zeros() as i32;
        sets[block] = sets[block & (block - 1)];
        if let Some(dir) = Dir::from_delta(square % 3 - 1, square / 3 - 1) {
            sets[block] |= BITS[dir as usize];
        }
        block += 1;
    }
    sets
};

impl Dirs {
    /// North, south, east and west.
    pub const STRAIGHT: Dirs = Dirs(0x0f);

    /// The directions from the middle of a block of nine to the squares set in it, row by row.
    #[inline]
    pub(crate) fn of_block(block: u32) -> Dirs {
        Dirs(OF_BLOCK[block as usize & 511])
    }

    /// Whether the set holds a direction.
    #[inline]
    pub fn has(self, dir: Dir) -> bool {
        self.0 & BITS[dir as usize] != 0
    }

    /// Whether the set is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }

    /// The diagonals with a straight neighbour in the set on both sides, and those with one on either.
    #[inline]
    pub(crate) fn flanked(self) -> (Dirs, Dirs) {
        // The diagonals lie in the order NE, NW, SE, SW.
        let by_row = ((self.0 & 1) * 0x30) | ((self.0 & 2) * 0x60);
        let by_column = (self.0 & 0x0c) * 0x14;
        (Dirs(by_row & by_column), Dirs(by_row | by_column))
    }

    /// The same set less one direction.
    #[inline]
    #[must_use]
    pub fn without(self, dir: Dir) -> Dirs {
        self & !Dirs::from(dir)
    }
}

impl From<Dir> for Dirs {
    #[inline]
    fn from(dir: Dir) -> Dirs {
        Dirs(BITS[dir as usize])
    }
}

impl Iterator for Dirs {
    type Item = Dir;

    #[inline]
    fn next(&mut self) -> Option<Dir> {
        let dir = *Dir::ALL.get(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(dir)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.count_ones() as usize, Some(self.0.count_ones() as usize))
    }
}

impl ExactSizeIterator for Dirs {}

impl FromIterator<Dir> for Dirs {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Dir>>(dirs: I) -> Dirs {
        dirs.into_iter().fold(Dirs(0), |set, dir| set | dir.into())
    }
}

impl BitAnd for Dirs {
    type Output = Dirs;

    #[inline]
    fn bitand(self, other: Dirs) -> Dirs {
        Dirs(self.0 & other.0)
    }
}

impl BitOr for Dirs {
    type Output = Dirs;

    #[inline]
    fn bitor(self, other: Dirs) -> Dirs {
        Dirs(self.0 | other.0)
    }
}

impl Not for Dirs {
    type Output = Dirs;

    #[inline]
    fn not(self) -> Dirs {
        Dirs(!self.0)
    }
}
