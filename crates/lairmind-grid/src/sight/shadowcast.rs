//! Shadowcasting over one quarter of a view, a whole span of squares at a time.
//!
//! `depth` counts lines away from the origin and `column` counts squares along one, from
//! `-depth` to `depth`.

use crate::bits::{Lines, WINDOW, ones};

/// A span is read with one more square on each side, for the gap rule.
const WIDEST_SPAN: i32 = WINDOW - 2;

/// Below this radius a line is one word.
const NARROW: usize = 32;

/// A ray from the origin that bounds a beam from below, followed without division.
///
/// It lies `error / (2 * half)` of a square past the centre of `column`, in `-half..half`.
#[derive(Clone, Copy, Debug)]
struct Edge {
    column: i32,
    error: i32,
    rise: i32,
    half: i32,
}

impl Edge {
    const DIAGONAL: Edge = Edge { column: -1, error: 0, rise: -2, half: 1 };

    /// The ray through the low side of a square.
    #[inline]
    fn before(column: i32, depth: i32) -> Edge {
        Edge { column, error: -depth, rise: 2 * column - 1, half: depth }
    }

    #[inline]
    fn advanced(self) -> Edge {
        let error = self.error + self.rise;
        let carry = i32::from(error >= self.half) - i32::from(error < -self.half);
        Edge { column: self.column + carry, error: error - carry * 2 * self.half, ..self }
    }

    /// 1 if the beam enters the square but misses its centre, else 0.
    #[inline]
    fn misses_centre(self) -> u64 {
        u64::from(self.error > 0)
    }
}

/// The light between two rays as it meets one line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    depth: i32,
    low: Edge,
    /// Mirrored, so that one kind of edge serves both sides.
    high: Edge,
}

impl Beam {
    /// The part of the beam that falls on the columns `first..=last`.
    #[inline]
    fn narrowed(self, first: i32, last: i32) -> Beam {
        let edge =
            |old: Edge, column| if column == old.column { old } else { Edge::before(column, self.depth) };
        Beam { depth: self.depth, low: edge(self.low, first), high: edge(self.high, -last) }
    }

    #[inline]
    fn advanced(self) -> Beam {
        Beam { depth: self.depth + 1, low: self.low.advanced(), high: self.high.advanced() }
    }
}

/// The map as seen from the origin when facing one way.
pub(super) struct Facing<'a> {
    pub lines: &'a Lines,
    /// The origin's line, and its place along it.
    pub line: i32,
    pub at: i32,
    /// 1 or -1: the change in line with each step of depth.
    pub forward: i32,
    pub gaps_block: bool,
}

impl Facing<'_> {
    /// Of the squares from `first` on: which are clear, and which lie behind a diagonal gap.
    #[inline(always)]
    fn read(&self, depth: i32, first: i32) -> (u64, u64) {
        let line = self.line + self.forward * depth;
        let wide = self.lines.window(line, self.at + first - 1);
        if !self.gaps_block {
            return (wide >> 1, 0);
        }
        // With a wall in front of it a square is lit only diagonally, past its neighbour nearer the axis.
        let in_front = self.lines.window(line - self.forward, self.at + first);
        let columns_from = |column: i32| !0u64 << (column - first).clamp(0, 63);
        let inner_wall = !wide & columns_from(1) | !(wide >> 2) & !columns_from(0);
        (wide >> 1, inner_wall & !in_front)
    }
}

/// The lit squares of one quarter: a line of bits for each depth that light reached.
#[derive(Clone, Debug, Default)]
pub(super) struct Quadrant {
    radius: i32,
    stride: usize,
    /// The lines, if one word holds each.
    narrow: [u64; NARROW],
    wide: Vec<u64>,
}

impl Quadrant {
    /// Lights the quarter afresh. `pending` is scratch space.
    #[inline(always)]
    pub fn cast(&mut self, facing: &Facing<'_>, radius: i32, pending: &mut Vec<Beam>) {
        self.radius = radius;
        self.stride = (2 * radius as usize + 1).div_ceil(64);
        self.narrow = [0; NARROW];
        self.wide.clear();
        let mut next = Some(Beam { depth: 1, low: Edge::DIAGONAL, high: Edge::DIAGONAL });
        while let Some(beam) = next {
            match self.stride {
                1 => self.follow::<false>(facing, beam, pending),
                _ => self.follow::<true>(facing, beam, pending),
            }
            next = pending.pop();
        }
    }

    /// Follows a beam until it ends, leaving the parts that split off in `pending`.
    #[inline(always)]
    fn follow<const WIDE: bool>(&mut self, facing: &Facing<'_>, mut beam: Beam, pending: &mut Vec<Beam>) {
        while beam.depth <= self.radius {
            let (first, last) = (beam.low.column, -beam.high.column);
            if last - first >= WIDEST_SPAN {
                let middle = first.midpoint(last);
                pending.push(beam.narrowed(middle + 1, last));
                beam = beam.narrowed(first, middle);
                continue;
            }
            let span = (2u64 << (last - first)) - 1;
            let (clear, sealed) = facing.read(beam.depth, first);
            let mut through = clear & !sealed & span;
            // Floor shows only if its centre is lit, which makes sight symmetric. Any light shows a wall.
            let grazed = beam.low.misses_centre() | beam.high.misses_centre() << (last - first);
            let lit = through & !grazed | !clear & span;
            if WIDE {
                self.light_wide(beam.depth, first, lit)
            } else {
                self.narrow[(beam.depth - 1) as usize % NARROW] |= lit << (first + self.radius)
            }
            if through == 0 {
                return;
            }
            if through != span {
                let whole = beam;
                beam = take_run(whole, &mut through);
                while through != 0 {
                    pending.push(take_run(whole, &mut through).advanced());
                }
            }
            beam = beam.advanced();
        }
    }

    #[inline]
    fn light_wide(&mut self, depth: i32, first: i32, squares: u64) {
        let bit = (first + self.radius) as usize;
        let index = (depth - 1) as usize * self.stride + bit / 64;
        if index >= self.wide.len() {
            // Grown as the light travels, so that a huge radius costs little in a small room.
            self.wide.resize((depth + 31).min(self.radius) as usize * self.stride, 0);
        }
        self.wide[index] |= squares << (bit % 64);
        let overflow = squares >> 1 >> (63 - bit % 64);
        if overflow != 0 {
            self.wide[index + 1] |= overflow;
        }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        if self.stride == 1 { &self.narrow } else { &self.wide }
    }

    /// Whether a square is lit. `depth` must be in `1..=radius`, and `column` within `depth` of 0.
    #[inline]
    pub fn contains(&self, depth: i32, column: i32) -> bool {
        let bit = (column + self.radius) as usize;
        let word = self.words().get((depth - 1) as usize * self.stride + bit / 64);
        word.is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    /// The depth and column of each lit square.
    pub fn iter(&self) -> impl Iterator<Item = (i32, i32)> {
        self.words().iter().enumerate().filter(|&(_, &word)| word != 0).flat_map(move |(index, &word)| {
            let (depth, first) = (index / self.stride + 1, index % self.stride * 64);
            ones(word).map(move |bit| (depth as i32, (first + bit) as i32 - self.radius))
        })
    }
}

/// Removes the lowest run of set bits, and returns the part of the beam that passes through it.
#[inline(always)]
fn take_run(beam: Beam, through: &mut u64) -> Beam {
    let start = through.trailing_zeros();
    let carried = *through + (1 << start);
    *through &= carried;
    beam.narrowed(beam.low.column + start as i32, beam.low.column + carried.trailing_zeros() as i32 - 1)
}
