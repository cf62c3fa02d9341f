//! The part of an actor that the world keeps.

use lairmind_data::Rng;
use lairmind_grid::Pos;
use lairmind_mind::toolkit::Memory;
use lairmind_mind::{Actor, FactId, Kind, KindId, Minds};
use serde::{Deserialize, Serialize};

use crate::Pack;

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The physical state of a monster or player: position, hit points and inventory.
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
    /// From release 0.1. It is handed to the mind on loading, as `held_by` is.
    #[serde(default, skip_serializing_if = "is_default")]
    is_conjured: bool,
    /// 0 is that of its kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) level: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    held_by: Option<lairmind_time::ActorId>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) tail: thin_vec::ThinVec<Pos>,
    /// How far a large body reaches beyond its top left square.
    #[serde(default, skip_serializing_if = "is_default")]
    overhang: u8,
    /// The game's own facts that have changed from its kind's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) facts: thin_vec::ThinVec<(FactId, i64)>,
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
            overhang: (kind.size - 1) as u8,
            facts: Default::default(),
        }
    }

    #[inline]
    pub(crate) fn actor(&self) -> Actor {
        let mut actor = Actor::new(self.at, self.hp, self.max_hp);
        (actor.flags, actor.conditions, actor.level) = (self.pack.flags, self.pack.conditions, self.level);
        actor.size = self.size();
        actor
    }

    /// Hands the mind what release 0.1 kept here.
    pub(crate) fn upgrade(&mut self, id: lairmind_time::ActorId, minds: &mut Minds) {
        if let Some(mut mind) = minds.edit(id) {
            if std::mem::take(&mut self.is_conjured) {
                mind.set_temporary(true);
            }
            self.held_by.take().into_iter().for_each(|holder| mind.memory().set(Memory::HOLDER, holder));
        }
    }

    /// The actor's width and height, in squares.
    #[inline]
    pub fn size(&self) -> u32 {
        u32::from(self.overhang) + 1
    }

    /// The actor's kind.
    pub fn kind(&self) -> KindId {
        self.kind
    }

    /// The actor's position. For a multi-square monster, its top left square.
    pub fn at(&self) -> Pos {
        self.at
    }

    /// The actor's hit points.
    pub fn hp(&self) -> u32 {
        self.hp
    }

    /// The actor's hit points when unhurt.
    pub fn max_hp(&self) -> u32 {
        self.max_hp
    }

    /// Whether the actor is a player.
    pub fn is_player(&self) -> bool {
        self.is_player
    }
    /// What the actor carries.
    pub fn pack(&self) -> &Pack {
        &self.pack
    }

    /// A player's experience points.
    pub fn experience(&self) -> u32 {
        self.experience
    }
}
