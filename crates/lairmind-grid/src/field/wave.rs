//! One step in every direction for whole rows of squares at once.

use super::lanes::Lanes;
use crate::{Corners, Moves};

/// Some rows, with the row above and the row below each.
#[derive(Clone, Copy)]
pub(super) struct Band<L> {
    pub above: L,
    pub here: L,
    pub below: L,
}

#[inline(always)]
fn aside<L: Lanes>(rows: L) -> L {
    rows.east::<1>().or(rows.west::<1>())
}

/// A diagonal step passes one square in the row that it leaves, and one in the row that it enters.
#[inline(always)]
fn diagonal<L: Lanes>(corners: Corners, from: L, open_left: L, open_entered: L) -> L {
    let by_row_entered = aside(from.and(open_entered));
    match corners {
        Corners::Cut => aside(from),
        Corners::NoGaps => by_row_entered.or(aside(from).and(open_left)),
        Corners::Never => by_row_entered.and(open_left),
    }
}

/// The squares that steps from `front` land on, open or not. `open` is read for the corner rule alone.
#[inline(always)]
pub(super) fn step<L: Lanes>(moves: Moves, front: Band<L>, open: Band<L>) -> L {
    let upright = front.above.or(front.below);
    upright.or(match moves {
        Moves::Four => aside(front.here),
        Moves::Eight(Corners::Cut) => aside(upright.or(front.here)),
        Moves::Eight(corners) => aside(front.here)
            .or(diagonal(corners, front.above, open.above, open.here))
            .or(diagonal(corners, front.below, open.below, open.here)),
    })
}
