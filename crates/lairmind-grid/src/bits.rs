//! Bit layouts shared by the algorithms: lines for scanning, 8x8 tiles for storing.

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
        Lines { count, length, stride, bytes: vec![0; stride * count as usize + 16] }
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

    /// The block of nine around a square, line by line.
    #[inline(always)]
    pub fn block(&self, line: i32, at: i32) -> u32 {
        let is_inside = Pos::new(at, line.wrapping_sub(1)).within(self.length, self.count.saturating_sub(2));
        if !is_inside {
            return self.block_at_edge(line, at);
        }
        let bytes = &self.bytes[self.byte(line - 1, at - 1 + MARGIN)..][..2 * self.stride + 2];
        let three =
            |byte: usize| u32::from(u16::from_le_bytes([bytes[byte], bytes[byte + 1]])) >> ((at - 1) & 7) & 7;
        three(0) | three(self.stride) << 3 | three(2 * self.stride) << 6
    }

    /// The block of 25 around a square, a line to a byte.
    #[inline(always)]
    pub fn wide_block(&self, line: i32, at: i32) -> u64 {
        let is_inside = Pos::new(at, line.wrapping_sub(2)).within(self.length, self.count.saturating_sub(4));
        if !is_inside {
            return self.wide_block_at_edge(line, at);
        }
        let (bytes, stride) = (&self.bytes[self.byte(line - 2, at - 2 + MARGIN)..], self.stride);
        let pair = |y: usize| {
            u64::from(bytes[y * stride..].first_chunk().map_or(0, |&pair| u16::from_le_bytes(pair)))
        };
        // Alternate lines lie 16 bits apart, so that one shift serves for several.
        let shift = (at - 2) & 7;
        let (even, odd) = (pair(4) << 32 | pair(2) << 16 | pair(0), pair(3) << 16 | pair(1));
        even >> shift & 0x1f_001f_001f | (odd >> shift & 0x1f_001f) << 8
    }

    #[cold]
    fn wide_block_at_edge(&self, line: i32, at: i32) -> u64 {
        (0..5).fold(0, |block, y| {
            block | (self.window(line.wrapping_add(y - 2), at.wrapping_sub(2)) & 31) << (8 * y)
        })
    }

    #[cold]
    fn block_at_edge(&self, line: i32, at: i32) -> u32 {
        let three = |by: i32| (self.window(line.wrapping_add(by), at.wrapping_sub(1)) & 7) as u32;
        three(-1) | three(0) << 3 | three(1) << 6
    }

    /// The 64 squares from `start` on of each line from `first` on. They must overlap the map or its margin.
    #[inline(always)]
    pub fn read_words(&self, first: i32, start: i32, words: &mut [u64]) {
        let skipped = (-first).clamp(0, words.len() as i32) as usize;
        let end = (self.count as i32 - first).clamp(skipped as i32, words.len() as i32) as usize;
        words[..skipped].fill(0);
        words[end..].fill(0);
        let mut byte = self.byte(first.max(0), start + MARGIN);
        for word in &mut words[skipped..end] {
            let bytes = self.bytes.get(byte..).and_then(<[u8]>::first_chunk);
            *word = bytes.map_or(0, |&bytes| (u128::from_le_bytes(bytes) >> (start & 7)) as u64);
            byte += self.stride;
        }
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

/// The indices of the set bits, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize & 63)?;
        word &= word - 1;
        Some(bit)
    })
}
