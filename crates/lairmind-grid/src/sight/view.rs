//! Everything seen from one square.

use multiversion::multiversion;

use super::shadowcast::{Beam, Facing, Quadrant};
use crate::{BitGrid, Corners, Pos, Rect};

const NORTH: usize = 0;
const SOUTH: usize = 1;
const WEST: usize = 2;
const EAST: usize = 3;

/// A field of view, by symmetric shadowcasting: the squares visible from one square, including walls. Holds only
/// squares on the map.
///
/// Sight is symmetric between transparent squares, so one view from a player also tells which monsters see that
/// player.
#[derive(Clone, Debug, Default)]
pub struct View {
    origin: Pos,
    radius: u32,
    width: u32,
    height: u32,
    quadrants: [Quadrant; 4],
    pending: Vec<Beam>,
}

impl View {
    /// Computes the field of view from `origin`, up to `radius` squares along each axis. The origin never blocks
    /// sight.
    pub fn compute(&mut self, clear: &BitGrid, origin: Pos, radius: u32, corners: Corners) {
        (self.width, self.height) = (clear.width(), clear.height());
        let touches_map = Rect::of_size(self.width, self.height).grown(1).contains(origin);
        self.origin = origin;
        self.radius = if touches_map { radius.min(self.width.max(self.height)) } else { 0 };
        cast(self, clear, corners);
    }

    /// Whether `pos` is seen.
    #[inline]
    pub fn contains(&self, pos: Pos) -> bool {
        if self.origin.king(pos) > self.radius || !pos.within(self.width, self.height) {
            return false;
        }
        let (dx, dy) = (pos.x - self.origin.x, pos.y - self.origin.y);
        pos == self.origin || self.lit_by_rows(dx, dy) || self.lit_by_columns(dx, dy)
    }

    /// Each square seen, once: the origin, then the quarters to the north, south, west and east.
    pub fn iter(&self) -> impl Iterator<Item = Pos> {
        let [north, south, west, east] = &self.quadrants;
        let by_rows = north.iter().map(|(d, c)| (c, -d)).chain(south.iter().map(|(d, c)| (c, d)));
        let by_columns = west.iter().map(|(d, c)| (-d, c)).chain(east.iter());
        std::iter::once((0, 0))
            .chain(by_rows)
            // The diagonals belong to two quarters.
            .chain(by_columns.filter(|&(dx, dy)| !self.lit_by_rows(dx, dy)))
            .map(|(dx, dy)| self.origin.offset(dx, dy))
            .filter(|pos| pos.within(self.width, self.height))
    }

    #[inline]
    fn lit_by_rows(&self, dx: i32, dy: i32) -> bool {
        dy.abs() >= dx.abs() && self.quadrants[if dy < 0 { NORTH } else { SOUTH }].contains(dy.abs(), dx)
    }

    #[inline]
    fn lit_by_columns(&self, dx: i32, dy: i32) -> bool {
        dx.abs() >= dy.abs() && self.quadrants[if dx < 0 { WEST } else { EAST }].contains(dx.abs(), dy)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn cast(view: &mut View, clear: &BitGrid, corners: Corners) {
    let (origin, radius) = (view.origin, view.radius as i32);
    for (side, quadrant) in view.quadrants.iter_mut().enumerate() {
        let (lines, line, at) = match side {
            NORTH | SOUTH => (clear.rows(), origin.y, origin.x),
            _ => (clear.columns(), origin.x, origin.y),
        };
        let forward = if matches!(side, NORTH | WEST) { -1 } else { 1 };
        let facing = |gaps_block| Facing { lines, line, at, forward, gaps_block };
        match corners {
            Corners::Cut => quadrant.cast(&facing(false), radius, &mut view.pending),
            _ => quadrant.cast(&facing(true), radius, &mut view.pending),
        }
    }
}
