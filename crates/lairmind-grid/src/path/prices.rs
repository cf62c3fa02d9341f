//! The cost of steps, in integers.

use super::Metric;
use crate::{Dir, Moves, Pos};

/// A convergent of the square root of 2. No fraction with a smaller denominator lies between the two,
/// so paths of up to 38 million steps compare exactly as their true lengths do.
const OCTILE: Prices = Prices { straight: 38_613_965, diagonal: 54_608_393 };

/// A diagonal costs a hair more, never enough to add up to a step. That keeps paths from zigzagging,
/// and jump points need a diagonal to cost between one and two straight steps.
const STEPS: Prices = Prices { straight: 1 << 26, diagonal: (1 << 26) + 1 };

const NO_DIAGONALS: Prices = Prices { straight: 1, diagonal: 2 };

#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    pub straight: u64,
    pub diagonal: u64,
}

impl Prices {
    pub fn new(moves: Moves, metric: Metric) -> Prices {
        match (moves, metric) {
            (Moves::Four, _) => NO_DIAGONALS,
            (_, Metric::Steps) => STEPS,
            (_, Metric::Octile) => OCTILE,
        }
    }

    #[inline]
    pub fn step(self, dir: Dir) -> u64 {
        if dir.is_diagonal() { self.diagonal } else { self.straight }
    }

    /// The cost of the way between two squares if nothing is in it.
    #[inline]
    pub fn between(self, a: Pos, b: Pos) -> u64 {
        let (long, short) = a.axes(b);
        u64::from(long - short) * self.straight + u64::from(short) * self.diagonal
    }
}
