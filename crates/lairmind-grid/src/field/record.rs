//! The distances of one tile, written a whole wave at a time.

use crate::bits::ones;

/// Marks a square reached too long after the first of its tile for a byte to tell.
const LATE: u8 = u8::MAX;

/// Full distances for the late squares of a tile. Only walls that divide a tile make it need one.
pub(super) type LateSquares = [u32; 64];

/// Each bit of the index widened to a byte.
static BYTE_MASKS: [u64; 256] = {
    let (mut masks, mut bits) = ([0; 256], 1);
    while bits < 256 {
        masks[bits] = masks[bits & (bits - 1)] | 0xff << (8 * bits.trailing_zeros());
        bits += 1;
    }
    masks
};

#[derive(Clone, Debug)]
pub(super) struct Record {
    /// 0 if unreached, else one more than the waves since `first`.
    ages: [u8; 64],
    reached: u64,
    first: u32,
    /// One more than this tile's index among the [`LateSquares`], or 0.
    late: u32,
}

impl Default for Record {
    fn default() -> Record {
        Record::new(0)
    }
}

impl Record {
    /// For a tile that a wave first enters at this distance.
    pub fn new(first: u32) -> Record {
        Record { ages: [0; 64], reached: 0, first, late: 0 }
    }

    /// Gives a distance to squares that have none. Distances must come in rising order.
    #[inline]
    pub fn write(&mut self, squares: u64, distance: u32, late: &mut Vec<LateSquares>) {
        self.reached |= squares;
        let age = (distance - self.first + 1).min(LATE.into()) as u8;
        // A row to a word and no branch, since a loop over the set bits would end unpredictably.
        let ages = u64::from_ne_bytes([age; 8]);
        for (row, bits) in self.ages.as_chunks_mut().0.iter_mut().zip(squares.to_le_bytes()) {
            *row = (u64::from_le_bytes(*row) | BYTE_MASKS[usize::from(bits)] & ages).to_le_bytes();
        }
        if age == LATE {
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
        match self.ages[bit] {
            0 => None,
            LATE => Some(late[self.late as usize - 1][bit]),
            age => Some(self.first + u32::from(age) - 1),
        }
    }

    /// Visits the bit and the distance of each square reached.
    #[inline]
    pub fn for_each(&self, late: &[LateSquares], mut visit: impl FnMut(usize, u32)) {
        if self.late == 0 {
            let before_first = self.first.wrapping_sub(1);
            ones(self.reached).for_each(|bit| visit(bit, before_first.wrapping_add(self.ages[bit].into())));
        } else {
            (0..64)
                .filter_map(|bit| Some((bit, self.get(bit, late)?)))
                .for_each(|(bit, distance)| visit(bit, distance));
        }
    }
}
