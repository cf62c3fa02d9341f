//! The eight compass directions.

use serde::{Deserialize, Serialize};

/// A step to a neighbouring square. `x` grows east and `y` grows south.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dir {
    /// North, `(0, -1)`.
    N,
    /// North-east, `(1, -1)`.
    NE,
    /// East, `(1, 0)`.
    E,
    /// South-east, `(1, 1)`.
    SE,
    /// South, `(0, 1)`.
    S,
    /// South-west, `(-1, 1)`.
    SW,
    /// West, `(-1, 0)`.
    W,
    /// North-west, `(-1, -1)`.
    NW,
}

use Dir::{E, N, NE, NW, S, SE, SW, W};

const CLOCKWISE: [Dir; 8] = [N, NE, E, SE, S, SW, W, NW];

impl Dir {
    /// Every direction in the order that breaks ties: straight steps first.
    pub const ALL: [Dir; 8] = [N, S, E, W, NE, NW, SE, SW];

    /// The four directions that are not diagonal.
    pub const STRAIGHT: [Dir; 4] = [N, S, E, W];

    /// The change in `x` and `y` that one step makes.
    #[inline]
    pub const fn delta(self) -> (i32, i32) {
        const DELTAS: [(i32, i32); 8] =
            [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
        DELTAS[self as usize]
    }

    /// The direction with the same signs as the offset, or `None` for no offset.
    #[inline]
    pub const fn from_delta(dx: i32, dy: i32) -> Option<Dir> {
        const BY_SIGN: [[Option<Dir>; 3]; 3] =
            [[Some(NW), Some(N), Some(NE)], [Some(W), None, Some(E)], [Some(SW), Some(S), Some(SE)]];
        BY_SIGN[(dy.signum() + 1) as usize][(dx.signum() + 1) as usize]
    }

    /// Whether a step changes both `x` and `y`.
    #[inline]
    pub const fn is_diagonal(self) -> bool {
        self as u8 & 1 == 1
    }

    /// This direction turned by eighths of a circle. Negative turns go anticlockwise.
    #[inline]
    #[must_use]
    pub const fn turn(self, eighths_clockwise: i32) -> Dir {
        CLOCKWISE[((self as i32).wrapping_add(eighths_clockwise) & 7) as usize]
    }

    /// The opposite direction.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Dir {
        self.turn(4)
    }

    /// The short lowercase name, such as `"ne"`.
    pub const fn name(self) -> &'static str {
        ["n", "ne", "e", "se", "s", "sw", "w", "nw"][self as usize]
    }

    /// The direction with exactly this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Dir> {
        Dir::ALL.into_iter().find(|dir| dir.name() == name)
    }
}
