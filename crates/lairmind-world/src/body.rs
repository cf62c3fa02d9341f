//! The part of an actor that the world keeps.

use lairmind_data::Rng;
use lairmind_grid::Pos;
use lairmind_mind::{Actor, Kind, KindId};
use serde::{Deserialize, Serialize};

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A monster's or a player's body.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Body {
    pub(crate) kind: KindId,
    pub(crate) at: Pos,
    pub(crate) hp: u32,
    pub(crate) max_hp: u32,
    /// Rolls what comes of its actions, so that nobody else's luck depends on it.
    pub(crate) rng: Rng,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) is_player: bool,
}

impl Body {
    pub(crate) fn new(kind: &Kind, at: Pos, rng: Rng) -> Self {
        Self { kind: kind.id, at, hp: kind.hp, max_hp: kind.hp, rng, is_player: kind.is_player }
    }

    #[inline]
    pub(crate) fn actor(&self) -> Actor {
        Actor::new(self.at, self.hp, self.max_hp)
    }

    /// Its kind.
    pub fn kind(&self) -> KindId {
        self.kind
    }

    /// Where it stands.
    pub fn at(&self) -> Pos {
        self.at
    }

    /// Its hit points.
    pub fn hp(&self) -> u32 {
        self.hp
    }

    /// Its hit points when unhurt.
    pub fn max_hp(&self) -> u32 {
        self.max_hp
    }

    /// Whether it is a player's.
    pub fn is_player(&self) -> bool {
        self.is_player
    }
}
