//! A body, as the game describes it.

use lairmind_grid::{Dir, Pos, Rect};

use crate::{Condition, Flag, Set};

/// The state of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Actor {
    /// Where it stands. For a large body, its top left square.
    pub at: Pos,
    /// Its hit points.
    pub hp: u32,
    /// Its hit points when unhurt.
    pub max_hp: u32,
    /// Its level. A host leaves this at 0 to mean the level of its kind.
    pub level: u32,
    /// The side of its square body. The minds fill this in from its kind.
    pub size: u32,
    /// Conditions that the game keeps track of itself, beside those that the minds time. When one should end,
    /// a decision says so with [`News::Ended`](crate::News::Ended).
    pub conditions: Set<Condition>,
    /// Abilities beyond those of its kind, such as a key gives.
    pub flags: Set<Flag>,
}

impl Actor {
    /// A body with nothing special about it.
    #[inline]
    pub fn new(at: Pos, hp: u32, max_hp: u32) -> Self {
        Self { at, hp, max_hp, level: 0, size: 1, conditions: Set::default(), flags: Set::default() }
    }

    /// Its hit points as a percentage, rounded down.
    #[inline]
    pub fn health(&self) -> u32 {
        if self.hp >= self.max_hp { 100 } else { (u64::from(self.hp) * 100 / u64::from(self.max_hp)) as u32 }
    }

    /// The squares that it covers.
    #[inline]
    pub fn area(&self) -> Rect {
        let extra = self.size.saturating_sub(1) as i32;
        Rect { min: self.at, max: self.at.offset(extra, extra) }
    }

    /// The square of its own that is nearest to another.
    #[inline]
    pub fn nearest(&self, to: Pos) -> Pos {
        if self.size <= 1 {
            return self.at;
        }
        let Rect { min, max } = self.area();
        Pos::new(to.x.clamp(min.x, max.x), to.y.clamp(min.y, max.y))
    }

    /// The steps from its edge to a square, over open ground. A square beside it is 1 away.
    #[inline]
    pub fn distance_to(&self, to: Pos) -> u32 {
        self.nearest(to).king(to)
    }

    /// The two squares, its own first, at which it and another body are nearest.
    #[inline]
    pub fn closest(&self, other: &Actor) -> (Pos, Pos) {
        let theirs = other.nearest(self.nearest(other.at));
        (self.nearest(theirs), theirs)
    }

    /// The steps between it and another body, over open ground. One that it touches is 1 away.
    #[inline]
    pub fn gap_to(&self, other: &Actor) -> u32 {
        let (own, theirs) = self.closest(other);
        own.king(theirs)
    }

    /// The squares beside it.
    #[inline]
    pub fn neighbours(&self) -> impl Iterator<Item = Pos> + use<> {
        let (at, side) = (self.at, self.size.max(1) as i32);
        (0..4 * side + 4).map(move |index| match (index / (side + 1), index % (side + 1)) {
            _ if side == 1 => at + Dir::ALL[index as usize],
            (0, along) => at.offset(along, -1),
            (1, along) => at.offset(side, along),
            (2, along) => at.offset(side - 1 - along, side),
            (_, along) => at.offset(-1, side - 1 - along),
        })
    }

    /// The squares that a step would newly cover.
    #[inline]
    pub fn ahead(&self, dir: Dir) -> impl Iterator<Item = Pos> + use<> {
        let (area, corner, side) = (self.area(), self.at + dir, self.size.max(1) as i32);
        (0..side * side)
            .map(move |index| corner.offset(index % side, index / side))
            .filter(move |&at| !area.contains(at))
    }
}
