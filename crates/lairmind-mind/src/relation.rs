//! Who is whose friend.

use lairmind_data::named;
use lairmind_time::ActorId;

use crate::{Condition, Flag, Kind, Mind, Set};

named! {
    /// How a monster treats players who have done it no harm.
    pub enum Attitude: "attitude" {
        /// It attacks them.
        Hostile = "hostile",
        /// It leaves them be.
        Peaceful = "peaceful",
        /// It is on their side.
        Tame = "tame",
    }
}

/// What one actor is to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// On the same side.
    Ally,
    /// Neither.
    Neutral,
    /// To be fought.
    Enemy,
}

/// How one actor may take another's square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Displacement {
    /// They change places.
    Swap,
    /// The other is destroyed.
    Trample,
}

/// One side of a relation.
#[derive(Clone, Copy)]
pub(crate) struct Party<'a> {
    pub id: ActorId,
    pub mind: &'a Mind,
    pub kind: &'a Kind,
}

impl Party<'_> {
    #[inline]
    pub fn sides_with_players(self) -> bool {
        self.mind.attitude == Attitude::Tame
    }

    #[inline]
    pub fn relation_to(self, other: Party) -> Relation {
        let wronged = self.mind.grudges.contains(&other.id);
        match (self.sides_with_players(), other.sides_with_players()) {
            (true, true) => Relation::Ally,
            _ if wronged => Relation::Enemy,
            (false, true) if self.mind.attitude == Attitude::Hostile => Relation::Enemy,
            (true, false) if other.mind.attitude == Attitude::Hostile => Relation::Enemy,
            (true, false) if other.mind.grudges.contains(&self.id) => Relation::Enemy,
            _ => Relation::Neutral,
        }
    }

    /// Whether it can take the other's square, while under these conditions.
    #[inline]
    pub fn displacement(self, _conditions: Set<Condition>, other: Party) -> Option<Displacement> {
        let (own, theirs) = (self.kind.flags, other.kind.flags);
        let stronger = self.kind.might() > other.kind.might();
        if other.kind.is_player {
            None
        } else if stronger && own.has(Flag::Trample) && !theirs.has(Flag::Unique) {
            Some(Displacement::Trample)
        } else {
            let pushes = stronger && own.has_any([Flag::MoveBody, Flag::Trample])
                || self.kind.is_player && other.sides_with_players();
            (pushes && !theirs.has(Flag::NeverMove)).then_some(Displacement::Swap)
        }
    }
}
