//! Squares and the distances between them.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Add;

use serde::{Deserialize, Serialize};

use crate::Dir;

/// The position of a square on the map. Ordered row by row, and stored as `[x, y]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "(i32, i32)", into = "(i32, i32)")]
pub struct Pos {
    /// The column, growing east.
    pub x: i32,
    /// The row, growing south.
    pub y: i32,
}

impl Pos {
    /// The square in column `x` of row `y`.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Pos {
        Pos { x, y }
    }

    /// The neighbour in a direction.
    #[inline]
    #[must_use]
    pub const fn step(self, dir: Dir) -> Pos {
        let (dx, dy) = dir.delta();
        self.offset(dx, dy)
    }

    /// The square at an offset. Coordinates wrap at the ends of `i32`.
    #[inline]
    #[must_use]
    pub const fn offset(self, dx: i32, dy: i32) -> Pos {
        Pos::new(self.x.wrapping_add(dx), self.y.wrapping_add(dy))
    }

    /// The Chebyshev or "king" distance: the steps needed when diagonals are allowed, which is the larger of the x
    /// and y differences.
    #[inline]
    #[doc(alias = "chebyshev")]
    pub fn king(self, other: Pos) -> u32 {
        self.axes(other).0
    }

    /// The square of the straight-line distance, saturating.
    #[inline]
    pub fn dist2(self, other: Pos) -> u32 {
        let (long, short) = self.axes(other);
        long.saturating_mul(long).saturating_add(short.saturating_mul(short))
    }

    /// The longer axis plus half the shorter, rounded down: close to the straight-line distance.
    #[inline]
    #[doc(alias = "approx_distance")]
    pub fn rough(self, other: Pos) -> u32 {
        let (long, short) = self.axes(other);
        long.saturating_add(short / 2)
    }

    /// The direction with the signs of the offset to `other`, or `None` for the same square.
    #[inline]
    pub fn dir_to(self, other: Pos) -> Option<Dir> {
        Dir::from_delta(other.x.cmp(&self.x) as i32, other.y.cmp(&self.y) as i32)
    }

    /// The eight neighbours, in the order of [`Dir::ALL`].
    #[inline]
    pub fn neighbours(self) -> impl Iterator<Item = Pos> {
        Dir::ALL.into_iter().map(move |dir| self + dir)
    }

    /// The squares at Chebyshev ([`king`](Pos::king)) distance exactly `r`, row by row. Ring 0 is the square itself.
    pub fn ring(self, r: u32) -> impl Iterator<Item = Pos> {
        let r = i64::from(r);
        (-r..=r).flat_map(move |dy| {
            let (count, gap) = if dy.abs() == r { (2 * r + 1, 1) } else { (2, 2 * r) };
            (0..count).map(move |i| self.offset((i * gap - r) as i32, dy as i32))
        })
    }

    /// Whether both squares are in one row, column or diagonal.
    #[inline]
    pub fn lined_up(self, other: Pos) -> bool {
        let (long, short) = self.axes(other);
        short == 0 || short == long
    }

    /// The longer and the shorter side of the offset to `other`.
    #[inline]
    pub(crate) fn axes(self, other: Pos) -> (u32, u32) {
        let (dx, dy) = (self.x.abs_diff(other.x), self.y.abs_diff(other.y));
        (dx.max(dy), dx.min(dy))
    }

    /// Whether this square is on a map of the given size.
    #[inline]
    pub(crate) fn within(self, width: u32, height: u32) -> bool {
        (self.x as u32) < width && (self.y as u32) < height
    }
}

impl Ord for Pos {
    #[inline]
    fn cmp(&self, other: &Pos) -> Ordering {
        (self.y, self.x).cmp(&(other.y, other.x))
    }
}

impl PartialOrd for Pos {
    #[inline]
    fn partial_cmp(&self, other: &Pos) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add<Dir> for Pos {
    type Output = Pos;

    #[inline]
    fn add(self, dir: Dir) -> Pos {
        self.step(dir)
    }
}

impl From<(i32, i32)> for Pos {
    fn from((x, y): (i32, i32)) -> Pos {
        Pos { x, y }
    }
}

impl From<Pos> for (i32, i32) {
    fn from(pos: Pos) -> (i32, i32) {
        (pos.x, pos.y)
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.x, self.y)
    }
}
