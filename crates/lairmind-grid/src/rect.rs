//! Rectangles of squares.

use serde::{Deserialize, Serialize};

use crate::Pos;

/// A rectangle that includes both corners. It is empty if `min` lies past `max` on either axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rect {
    /// The north-west corner.
    pub min: Pos,
    /// The south-east corner.
    pub max: Pos,
}

impl Rect {
    /// The rectangle with any two opposite corners.
    pub fn new(a: Pos, b: Pos) -> Rect {
        Rect { min: Pos::new(a.x.min(b.x), a.y.min(b.y)), max: Pos::new(a.x.max(b.x), a.y.max(b.y)) }
    }

    /// The squares within Chebyshev ([`king`](Pos::king)) distance `r` of `centre`.
    #[inline]
    pub fn around(centre: Pos, r: u32) -> Rect {
        Rect {
            min: Pos::new(centre.x.saturating_sub_unsigned(r), centre.y.saturating_sub_unsigned(r)),
            max: Pos::new(centre.x.saturating_add_unsigned(r), centre.y.saturating_add_unsigned(r)),
        }
    }

    /// All of a map of the given size.
    pub(crate) fn of_size(width: u32, height: u32) -> Rect {
        let last = |side| (-1i32).saturating_add_unsigned(side);
        Rect { min: Pos::new(0, 0), max: Pos::new(last(width), last(height)) }
    }

    /// Whether `pos` is inside or on the edge.
    #[inline]
    pub fn contains(self, pos: Pos) -> bool {
        (self.min.x..=self.max.x).contains(&pos.x) && (self.min.y..=self.max.y).contains(&pos.y)
    }

    /// The middle square, rounded north and west.
    pub fn centre(self) -> Pos {
        let middle = |a: i32, b: i32| ((i64::from(a) + i64::from(b)) >> 1) as i32;
        Pos::new(middle(self.min.x, self.max.x), middle(self.min.y, self.max.y))
    }

    /// Each side moved outwards. A negative amount shrinks, and may leave nothing.
    #[must_use]
    pub fn grown(self, by: i32) -> Rect {
        Rect {
            min: Pos::new(self.min.x.saturating_sub(by), self.min.y.saturating_sub(by)),
            max: Pos::new(self.max.x.saturating_add(by), self.max.y.saturating_add(by)),
        }
    }

    /// Whether some square is in both.
    #[inline]
    pub fn overlaps(self, other: Rect) -> bool {
        self.min.x.max(other.min.x) <= self.max.x.min(other.max.x)
            && self.min.y.max(other.min.y) <= self.max.y.min(other.max.y)
    }

    /// Every square, row by row.
    pub fn positions(self) -> impl Iterator<Item = Pos> {
        (self.min.y..=self.max.y).flat_map(move |y| (self.min.x..=self.max.x).map(move |x| Pos::new(x, y)))
    }
}
