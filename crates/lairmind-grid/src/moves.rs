//! Which steps are legal.

use serde::{Deserialize, Serialize};

use crate::{BitGrid, Dir, Dirs, Pos};

/// The rule for cutting corners: when a diagonal step may pass the two squares beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Corners {
    /// Always, even between two walls.
    #[default]
    Cut,
    /// Unless both are blocked. Sight and shots do not pass such a gap either.
    NoGaps,
    /// Only if both are open. Sight and shots behave as under `NoGaps`.
    Never,
}

impl Corners {
    /// Whether a diagonal step may pass, given which squares beside it are open.
    #[inline]
    pub(crate) fn passes(self, one: bool, other: bool) -> bool {
        match self {
            Corners::Cut => true,
            Corners::NoGaps => one || other,
            Corners::Never => one && other,
        }
    }
}

/// Four-way or eight-way movement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Moves {
    /// Straight steps only.
    Four,
    /// Straight and diagonal steps.
    Eight(Corners),
}

impl Default for Moves {
    fn default() -> Moves {
        Moves::Eight(Corners::Cut)
    }
}

impl Moves {
    /// Whether the step ends on an open square and obeys the corner rule. `from` need not be open.
    #[inline]
    pub fn allows(self, open: &BitGrid, from: Pos, dir: Dir) -> bool {
        open.get(from + dir) && self.clears_corners(open, from, dir)
    }

    /// Every step from a square that this rule [`allows`](Self::allows).
    #[inline]
    pub fn steps(self, open: &BitGrid, from: Pos) -> Dirs {
        let around = open.around(from);
        match self {
            Moves::Four => around & Dirs::STRAIGHT,
            Moves::Eight(Corners::Cut) => around,
            Moves::Eight(Corners::NoGaps) => around & (Dirs::STRAIGHT | around.flanked().1),
            Moves::Eight(Corners::Never) => around & (Dirs::STRAIGHT | around.flanked().0),
        }
    }

    /// The directions to try, in the order of [`Dir::ALL`].
    #[inline]
    pub fn dirs(self) -> &'static [Dir] {
        match self {
            Moves::Four => &Dir::STRAIGHT,
            Moves::Eight(_) => &Dir::ALL,
        }
    }

    /// [`allows`](Self::allows), whatever is at the destination.
    #[inline]
    pub(crate) fn clears_corners(self, open: &BitGrid, from: Pos, dir: Dir) -> bool {
        let (dx, dy) = dir.delta();
        match self {
            _ if !dir.is_diagonal() => true,
            Moves::Four => false,
            Moves::Eight(Corners::Cut) => true,
            Moves::Eight(corners) => {
                corners.passes(open.get(from.offset(dx, 0)), open.get(from.offset(0, dy)))
            }
        }
    }
}
