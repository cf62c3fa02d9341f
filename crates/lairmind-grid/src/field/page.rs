//! A wave within 62x62 squares: one word a row, with a rim that the neighbouring pages write on.
//!
//! The waves that a page has seen are numbered in Gray code, one plane of bits for each digit. One digit changes from
//! each wave to the next, so recording a wave is one XOR of the squares that it has yet to reach.

use super::lanes::{LANES, Lanes};
use super::wave::{self, Band};
use crate::bits::ones;
use crate::{BitGrid, Dir, Moves, Pos};

/// The squares along one side, less the rim. They are numbered from 1.
pub(super) const SIDE: usize = 62;
const INSIDE: u64 = !0 >> 2 << 1;

/// 64 rows, and spare ones for the last lanes to run over.
type Rows = [u64; 64 + 2 * LANES];
const BLANK: Rows = [0; _];
static INSIDE_ROWS: Rows = {
    let (mut rows, mut y) = (BLANK, 1);
    while y <= SIDE {
        rows[y] = INSIDE;
        y += 1;
    }
    rows
};

/// The rows and the columns that a front has squares in, a bit for each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    rows: u64,
    columns: u64,
}

impl Extent {
    const EMPTY: Extent = Extent { rows: 0, columns: 0 };
    const BESIDE_RIM: u64 = 1 << 1 | 1 << SIDE;

    #[inline(always)]
    pub fn touches_sides(self) -> bool {
        self.columns & Self::BESIDE_RIM != 0
    }

    #[inline(always)]
    pub fn touches_top_or_bottom(self) -> bool {
        self.rows & Self::BESIDE_RIM != 0
    }
}

/// The first rows of the lanes that hold some rows. Those are always the same ones, 1, 5, 9 and so on, because a load
/// that matches an earlier store is far quicker.
#[inline(always)]
fn lanes_with(rows: u64) -> u64 {
    let pairs = rows & INSIDE | (rows & INSIDE) >> 1;
    (pairs | pairs >> 2) & 0x2222_2222_2222_2222
}

#[derive(Clone, Debug)]
#[repr(C, align(32))]
pub(super) struct Page {
    /// These 24 bytes come first so that row 1 is aligned, where the lanes begin.
    extent: Extent,
    /// The rim's north-west square.
    pub corner: Pos,
    open: Rows,
    /// Open squares that no wave has reached.
    waiting: Rows,
    /// The squares of the last wave.
    front: Rows,
    /// Their first word is row 1.
    planes: Vec<[u64; 64]>,
    /// The distance of each wave that came here.
    distances: Vec<u32>,
    /// Its neighbours' indices in the field, as they are found.
    pub neighbours: [u32; 8],
}

#[inline(always)]
fn read<L: Lanes>(rows: &[u64], y: usize) -> L {
    L::new([rows[y], rows[y + 1], rows[y + 2], rows[y + 3]])
}

#[inline(always)]
fn write<L: Lanes>(rows: &mut [u64], y: usize, lanes: L) {
    rows[y..y + LANES].copy_from_slice(&lanes.rows());
}

impl Page {
    pub const NEW: Page = Page {
        open: BLANK,
        waiting: BLANK,
        front: BLANK,
        extent: Extent::EMPTY,
        planes: Vec::new(),
        distances: Vec::new(),
        corner: Pos::new(0, 0),
        neighbours: [u32::MAX; 8],
    };

    /// Reads its part of the map, and forgets all else.
    #[inline(always)]
    pub fn load(&mut self, open: &BitGrid, corner: Pos) {
        open.rows().read_words(corner.y, corner.x, &mut self.open[..64]);
        self.waiting = std::array::from_fn(|y| self.open[y] & INSIDE_ROWS[y]);
        if !self.is_idle() {
            (self.front, self.extent) = (BLANK, Extent::EMPTY);
        }
        self.planes.clear();
        self.distances.clear();
        (self.corner, self.neighbours) = (corner, [u32::MAX; 8]);
    }

    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.extent.rows == 0
    }

    /// Puts a square in the front, open or not.
    pub fn add_source(&mut self, x: usize, y: usize) {
        self.open[y] |= 1 << x;
        self.waiting[y] &= !(1 << x);
        self.front[y] |= 1 << x;
        self.extent.rows |= 1 << y;
        self.extent.columns |= 1 << x;
    }

    /// Whether its front lies against the page that way.
    #[inline(always)]
    pub fn borders(&self, front: Extent, dir: Dir) -> bool {
        let (dx, dy) = dir.delta();
        let row = [self.front[1], front.columns, self.front[SIDE]][(dy + 1) as usize];
        carried(row, dx) != 0
    }

    /// Copies onto its rim the front of the page that [`borders`](Self::borders) on it toward `dir`.
    #[inline(always)]
    pub fn receive<L: Lanes>(&mut self, from: &Page, front: Extent, dir: Dir) {
        let (dx, dy) = dir.delta();
        if dy != 0 {
            let (theirs, own) = if dy < 0 { (1, SIDE + 1) } else { (SIDE, 0) };
            self.front[own] |= carried(from.front[theirs], dx);
            self.extent.rows |= 1 << own;
            return;
        }
        for y in ones(lanes_with(front.rows)) {
            // The last lanes run over their rim, which is not theirs to pass on.
            let theirs = read::<L>(&from.front, y).and(read(&INSIDE_ROWS, y));
            let rim = if dx < 0 { theirs.east::<62>() } else { theirs.west::<62>() };
            let own = read::<L>(&self.front, y);
            write(&mut self.front, y, own.or(rim));
            self.extent.rows |= rim.in_use() << y;
        }
    }

    /// Moves the front on by a step.
    #[inline(always)]
    pub fn step<L: Lanes>(&mut self, moves: Moves) {
        let mut due = lanes_with(self.extent.rows | self.extent.rows << 1 | self.extent.rows >> 1);
        let first = |due: u64| due.trailing_zeros().wrapping_sub(1) as usize % 64 + 1;
        let (mut above, mut columns, mut rows) =
            (read::<L>(&self.front, first(due) - 1), L::new([0; LANES]), 0);
        while due != 0 {
            let y = first(due);
            due &= due - 1;
            let front = Band { above, here: read(&self.front, y), below: read(&self.front, y + 1) };
            let open = Band {
                above: read(&self.open, y - 1),
                here: read(&self.open, y),
                below: read(&self.open, y + 1),
            };
            let waiting = read::<L>(&self.waiting, y);
            let fresh = wave::step(moves, front, open).and(waiting);
            // The next lanes need the last of these rows as it was.
            above = read(&self.front, first(due) - 1);
            write(&mut self.front, y, fresh);
            write(&mut self.waiting, y, waiting.xor(fresh));
            (columns, rows) = (columns.or(fresh), rows | fresh.in_use() << (y % 64));
        }
        (self.front[0], self.front[SIDE + 1]) = (0, 0);
        self.extent = Extent { rows, columns: columns.rows().into_iter().fold(0, |all, row| all | row) };
    }

    /// Gives the front a distance, and answers with where it lies.
    #[inline(always)]
    pub fn record<L: Lanes>(&mut self, distance: u32) -> Extent {
        self.distances.push(distance);
        match self.planes.get_mut(self.distances.len().trailing_zeros() as usize) {
            Some(plane) => {
                for y in (0..64 / LANES).map(|group| group * LANES) {
                    let flipped = read::<L>(plane, y).xor(read(&self.waiting, y + 1));
                    write(plane, y, flipped);
                }
            }
            None => self.planes.extend(self.waiting[1..].first_chunk::<64>()),
        }
        self.extent
    }

    /// The squares of a row that have a distance.
    #[inline(always)]
    pub fn reached(&self, y: usize) -> u64 {
        self.open[y & 63] & !self.waiting[y & 63] & INSIDE
    }

    /// Which of this page's waves reached a square that has been.
    #[inline(always)]
    fn wave_at(&self, x: usize, y: usize) -> usize {
        let (mut digits, mut wave) = (0, 0);
        for plane in self.planes.iter().rev() {
            digits ^= plane[(y - 1) & 63];
            wave = 2 * wave + (digits >> x & 1) as usize;
        }
        wave
    }

    /// The distance of a square that has been reached.
    #[inline(always)]
    pub fn distance(&self, x: usize, y: usize) -> u32 {
        self.distances[self.wave_at(x, y)]
    }

    /// For a reached square that is not beside the rim, the block of nine around it, row by row.
    ///
    /// Of the squares that a legal step leads to, those set are the ones that an earlier wave reached.
    #[inline(always)]
    pub fn earlier_around(&self, x: usize, y: usize) -> u32 {
        let Some(plane) = self.planes.get(self.wave_at(x, y).trailing_zeros() as usize) else { return 0 };
        let own = (plane[(y - 1) & 63] >> x & 1).wrapping_neg();
        let row = |y: usize| ((plane[(y - 1) & 63] ^ own) & self.reached(y)) >> (x - 1) & 7;
        (row(y - 1) | row(y) << 3 | row(y + 1) << 6) as u32
    }
}

/// What the page `dx` pages along has on its rim of one of this page's rows.
#[inline(always)]
fn carried(row: u64, dx: i32) -> u64 {
    match dx {
        ..0 => (row & 1 << 1) << SIDE,
        0 => row & INSIDE,
        _ => row >> SIDE & 1,
    }
}
