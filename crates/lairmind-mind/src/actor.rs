//! A body, as the game describes it.

use lairmind_grid::{Dir, Pos, Rect};

use crate::{Condition, Flag, Set};

/// The physical state of a monster or player, as your game reports it. These docs also call it a *body*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Actor {
    /// The actor's position. For a multi-square monster, its top left square.
    pub at: Pos,
    /// The actor's hit points.
    pub hp: u32,
    /// The actor's hit points when unhurt.
    pub max_hp: u32,
    /// The actor's experience level. Leave it at 0 to use the level of its kind.
    pub level: u32,
    /// The actor's width and height in squares. The AI fills this in from its kind.
    pub size: u32,
    /// Conditions (status effects) that your game times itself, in addition to those that the AI times. When one
    /// should end, a decision says so with [`News::Ended`](crate::News::Ended).
    pub conditions: Set<Condition>,
    /// Abilities in addition to those of the actor's kind, such as unlocking doors with a carried key.
    pub flags: Set<Flag>,
}

impl Actor {
    /// A one-square actor with no extra conditions or abilities.
    #[inline]
    pub fn new(at: Pos, hp: u32, max_hp: u32) -> Self {
        Self { at, hp, max_hp, level: 0, size: 1, conditions: Set::default(), flags: Set::default() }
    }

    /// The actor's hit points as a percentage, rounded down.
    #[inline]
    pub fn health(&self) -> u32 {
        if self.hp >= self.max_hp { 100 } else { (u64::from(self.hp) * 100 / u64::from(self.max_hp)) as u32 }
    }

    /// The squares that the actor covers.
    #[inline]
    pub fn area(&self) -> Rect {
        let extra = self.size.saturating_sub(1) as i32;
        Rect { min: self.at, max: self.at.offset(extra, extra) }
    }

    /// The square covered by this actor that is nearest to `to`.
    #[inline]
    pub fn nearest(&self, to: Pos) -> Pos {
        if self.size <= 1 {
            return self.at;
        }
        let Rect { min, max } = self.area();
        Pos::new(to.x.clamp(min.x, max.x), to.y.clamp(min.y, max.y))
    }

    /// The distance in steps from the actor's edge to a square, ignoring obstacles. An adjacent square is 1 away.
    #[inline]
    pub fn distance_to(&self, to: Pos) -> u32 {
        self.nearest(to).king(to)
    }

    /// The closest pair of squares covered by this actor and another, this actor's first.
    #[inline]
    pub fn closest(&self, other: &Actor) -> (Pos, Pos) {
        let theirs = other.nearest(self.nearest(other.at));
        (self.nearest(theirs), theirs)
    }

    /// The distance in steps to another actor, ignoring obstacles. An adjacent actor is 1 away.
    #[inline]
    pub fn gap_to(&self, other: &Actor) -> u32 {
        let (own, theirs) = self.closest(other);
        own.king(theirs)
    }

    /// The squares adjacent to the actor.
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

    /// The squares that the actor would newly cover after a step in this direction.
    #[inline]
    pub fn ahead(&self, dir: Dir) -> impl Iterator<Item = Pos> + use<> {
        let (area, corner, side) = (self.area(), self.at + dir, self.size.max(1) as i32);
        (0..side * side)
            .map(move |index| corner.offset(index % side, index / side))
            .filter(move |&at| !area.contains(at))
    }
}
