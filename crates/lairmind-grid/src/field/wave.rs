//! One step in every direction for all the squares of an 8x8 tile at once.

use crate::{BitGrid, Corners, Dir, Moves, Pos};

pub(super) const CORNERS: u64 = 0x8100_0000_0000_0081;
const WEST_EDGE: u64 = 0x0101_0101_0101_0101;
const EAST_EDGE: u64 = WEST_EDGE << 7;

/// The squares of a tile from which the corner rule allows each diagonal step.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Diagonals {
    ne: u64,
    nw: u64,
    se: u64,
    sw: u64,
}

impl Diagonals {
    pub const ALL: Diagonals = Diagonals { ne: !0, nw: !0, se: !0, sw: !0 };

    #[inline]
    pub fn of(open: &BitGrid, tile: Pos, moves: Moves) -> Diagonals {
        let corners = match moves {
            Moves::Four => return Diagonals::default(),
            Moves::Eight(Corners::Cut) => return Diagonals::ALL,
            Moves::Eight(corners) => corners,
        };
        let here = open.tile(tile);
        // Each marks the squares whose neighbour on that side is open.
        let n = here << 8 | open.tile(tile + Dir::N) >> 56;
        let s = here >> 8 | open.tile(tile + Dir::S) << 56;
        let e = west(here) | into_west_tile(open.tile(tile + Dir::E));
        let w = east(here) | into_east_tile(open.tile(tile + Dir::W));
        Diagonals {
            ne: corners.passes_each(n, e),
            nw: corners.passes_each(n, w),
            se: corners.passes_each(s, e),
            sw: corners.passes_each(s, w),
        }
    }
}

/// Where steps from `front` land: in the same tile, and in those to the north, south, east and west.
#[inline(always)]
pub(super) fn step(front: u64, allowed: Diagonals) -> [u64; 5] {
    let (ne, nw, se, sw) = (front & allowed.ne, front & allowed.nw, front & allowed.se, front & allowed.sw);
    let going_north = front | east(ne) | west(nw);
    let going_south = front | east(se) | west(sw);
    [
        going_north >> 8 | going_south << 8 | east(front) | west(front),
        going_north << 56,
        going_south >> 56,
        into_east_tile(front | ne >> 8 | se << 8),
        into_west_tile(front | nw >> 8 | sw << 8),
    ]
}

/// Where steps from `front` land in the tiles to the north-east, north-west, south-east and south-west.
#[inline(always)]
pub(super) fn step_off_corners(front: u64, allowed: Diagonals) -> [u64; 4] {
    let (ne, nw, se, sw) = (front & allowed.ne, front & allowed.nw, front & allowed.se, front & allowed.sw);
    [(ne >> 7 & 1) << 56, nw << 63, se >> 63, (sw >> 56 & 1) << 7]
}

#[inline]
fn east(squares: u64) -> u64 {
    (squares & !EAST_EDGE) << 1
}

#[inline]
fn west(squares: u64) -> u64 {
    (squares & !WEST_EDGE) >> 1
}

#[inline]
fn into_east_tile(squares: u64) -> u64 {
    (squares & EAST_EDGE) >> 7
}

#[inline]
fn into_west_tile(squares: u64) -> u64 {
    (squares & WEST_EDGE) << 7
}
