//! The part of an actor that the world keeps.

use lairmind_data::Rng;
use lairmind_grid::Pos;
use lairmind_mind::{Actor, Kind, KindId};
use serde::{Deserialize, Serialize};

use crate::Pack;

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
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) pack: Pack,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) experience: u32,
    /// Whether it vanishes when its summoning runs out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) is_conjured: bool,
    /// 0 is that of its kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) level: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) held_by: Option<lairmind_time::ActorId>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) tail: thin_vec::ThinVec<Pos>,
}

impl Body {
    pub(crate) fn new(kind: &Kind, at: Pos, rng: Rng) -> Self {
        Self {
            kind: kind.id,
            at,
            hp: kind.hp,
            max_hp: kind.hp,
            rng,
            is_player: kind.is_player,
            pack: Pack::default(),
            experience: 0,
            is_conjured: false,
            level: 0,
            held_by: None,
            tail: Default::default(),
        }
    }

    #[inline]
    pub(crate) fn actor(&self) -> Actor {
        let mut actor = Actor::new(self.at, self.hp, self.max_hp);
        (actor.flags, actor.conditions, actor.level) = (self.pack.flags, self.pack.conditions, self.level);
        actor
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
    /// What it carries.
    pub fn pack(&self) -> &Pack {
        &self.pack
    }

    /// What its kills have been worth, if it is a player's.
    pub fn experience(&self) -> u32 {
        self.experience
    }
}
