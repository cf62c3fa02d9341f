//! Bit layouts shared by the algorithms: lines for scanning, 8x8 tiles for spreading.

use crate::Pos;

/// The squares in one [`Lines::window`]: what an 8-byte load still holds after a shift of up to 7.
pub(crate) const WINDOW: i32 = 56;

/// Blocked squares before each line, so that a window may start off the map.
const MARGIN: i32 = 64;

/// The rows or the columns of a map, one bit a square.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lines {
    count: u32,
    length: u32,
    stride: usize,
    bytes: Vec<u8>,
}

impl Lines {
    pub fn new(count: u32, length: u32) -> Lines {
        let stride = (length as usize + MARGIN as usize).div_ceil(8);
        // A window that runs off one line reads the margin of the next, or these last bytes.
        Lines { count, length, stride, bytes: vec![0; stride * count as usize + 8] }
    }

    #[inline]
    pub fn count(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn get(&self, line: i32, at: i32) -> bool {
        Pos::new(at, line).within(self.length, self.count)
            && self.bytes[self.byte(line, at + MARGIN)] >> (at & 7) & 1 == 1
    }

    /// Flips a square, which must be on the map.
    pub fn flip(&mut self, line: i32, at: i32) {
        let byte = self.byte(line, at + MARGIN);
        self.bytes[byte] ^= 1 << (at & 7);
    }

    /// The [`WINDOW`] squares from `start` on, lowest bit first. Higher bits mean nothing.
    #[inline]
    pub fn window(&self, line: i32, start: i32) -> u64 {
        let padded = start.wrapping_add(MARGIN);
        if !Pos::new(padded, line).within(self.length + MARGIN as u32, self.count) {
            return 0;
        }
        let bytes = self.bytes.get(self.byte(line, padded)..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes) >> (start & 7))
    }

    #[inline]
    fn byte(&self, line: i32, padded: i32) -> usize {
        line as usize * self.stride + (padded as usize >> 3)
    }
}

/// The tile that holds a square, in tile coordinates.
#[inline]
pub(crate) fn tile_of(pos: Pos) -> Pos {
    Pos::new(pos.x >> 3, pos.y >> 3)
}

/// A square's bit in its tile: one byte a row, west in the low bit.
#[inline]
pub(crate) fn bit_in_tile(pos: Pos) -> usize {
    ((pos.y & 7) << 3 | pos.x & 7) as usize
}

/// The square at one bit of a tile.
#[inline]
pub(crate) fn square_of(tile: Pos, bit: usize) -> Pos {
    Pos::new(tile.x << 3 | bit as i32 & 7, tile.y << 3 | bit as i32 >> 3)
}

/// The indices of the set bits, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize & 63)?;
        word &= word - 1;
        Some(bit)
    })
}
