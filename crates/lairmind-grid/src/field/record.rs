//! The distances of one tile, written a whole wave at a time.

use super::wave::WEST_EDGE;
use crate::bits::ones;

/// Marks a square reached too long after the first of its tile for a byte to tell.
const LATE: u8 = u8::MAX;

/// Full distances for the late squares of a tile. Only walls that divide a tile make it need one.
pub(super) type LateSquares = [u32; 64];

#[derive(Clone, Debug, Default)]
pub(super) struct Record {
    /// By column, then row: 0 if unreached, else one more than the waves since `first`.
    ages: [[u8; 8]; 8],
    reached: u64,
    first: u32,
    /// One more than this tile's index among the [`LateSquares`], or 0.
    late: u32,
}

impl Record {
    #[inline]
    pub fn reached(&self) -> u64 {
        self.reached
    }

    /// Gives a distance to squares that have none. Distances must come in rising order.
    #[inline]
    pub fn write(&mut self, squares: u64, distance: u32, late: &mut Vec<LateSquares>) {
        if self.reached == 0 {
            self.first = distance;
        }
        self.reached |= squares;
        let age = (distance - self.first + 1).min(LATE.into());
        // A column's bits are already a byte apart, so one multiplication writes eight squares.
        for (x, column) in self.ages.iter_mut().enumerate() {
            let ages = (squares >> x & WEST_EDGE) * u64::from(age);
            *column = (u64::from_le_bytes(*column) | ages).to_le_bytes();
        }
        if age == LATE.into() {
            self.write_late(squares, distance, late);
        }
    }

    #[cold]
    fn write_late(&mut self, squares: u64, distance: u32, late: &mut Vec<LateSquares>) {
        if self.late == 0 {
            late.push([0; 64]);
            self.late = late.len() as u32;
        }
        for bit in ones(squares) {
            late[self.late as usize - 1][bit] = distance;
        }
    }

    #[inline]
    pub fn get(&self, bit: usize, late: &[LateSquares]) -> Option<u32> {
        match self.ages[bit & 7][bit >> 3] {
            0 => None,
            LATE => Some(late[self.late as usize - 1][bit]),
            age => Some(self.first + u32::from(age) - 1),
        }
    }
}
