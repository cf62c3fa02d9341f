//! What a mind asks of the game.

use lairmind_data::named;
use lairmind_grid::{Corners, Pos, Rect};
use lairmind_time::ActorId;

use crate::{Condition, Flag, Item, ItemId, Set, SpellId, Terrain, Zone};

/// One level of a game, as its monsters read it. Five methods are required.
pub trait Host {
    /// The map's width and height, which never change.
    fn size(&self) -> (u32, u32);

    /// What a square on the map is made of.
    fn terrain(&self, at: Pos) -> Terrain;

    /// How many times a square has changed. When this moves, the minds look at the map again.
    fn terrain_changes(&self) -> u64;

    /// A monster or a player, if it is on this level.
    fn actor(&self, id: ActorId) -> Option<Actor>;

    /// Whoever stands on a square.
    fn actor_at(&self, at: Pos) -> Option<ActorId>;

    /// The square of one change, counting from 0, if the game remembers it. Without it the whole map is read.
    fn changed_square(&self, _change: u64) -> Option<Pos> {
        None
    }

    /// How steps, sight and shots treat diagonal gaps. It must not change.
    fn corners(&self) -> Corners {
        Corners::Cut
    }

    /// Whether someone with no light can be seen on a square.
    fn is_lit(&self, _at: Pos) -> bool {
        true
    }
    /// How many levels lie above this one.
    fn depth(&self) -> u32 {
        0
    }

    /// One of the things on a square, counting from 0. Part of [`Capability::Items`].
    fn item_at(&self, _at: Pos, _index: usize) -> Option<Item> {
        None
    }

    /// One of the things that an actor carries, counting from 0. Part of [`Capability::Items`].
    fn carried(&self, _id: ActorId, _index: usize) -> Option<Item> {
        None
    }
    /// Visits each square of an area on which something lies. A game that indexes its items can do better than this.
    fn visit_piles(&self, area: Rect, visit: &mut dyn FnMut(Pos)) {
        let (width, height) = self.size();
        let is_on_map = |at: &Pos| (at.x as u32) < width && (at.y as u32) < height;
        area.positions().filter(is_on_map).filter(|&at| self.item_at(at, 0).is_some()).for_each(visit);
    }

    /// The weapon in an actor's hand. Part of [`Capability::Items`].
    fn wielded(&self, _id: ActorId) -> Option<ItemId> {
        None
    }

    /// Whether an actor knows what a kind of item does.
    fn knows(&self, _id: ActorId, _item: ItemId) -> bool {
        true
    }

    /// The square of some item of a kind on this level, and whoever carries it. Covetous monsters ask.
    fn locate(&self, _item: ItemId) -> Option<(Pos, Option<ActorId>)> {
        None
    }

    /// How many levels lie below this one.
    fn levels_below(&self) -> u32 {
        0
    }

    /// False only if no item, writing, hidden trap or sanctuary lies beside a square. It saves asking about each.
    fn is_anything_near(&self, _at: Pos) -> bool {
        true
    }

    /// What a trap on a square casts, hidden or not.
    fn trap(&self, _at: Pos) -> Option<SpellId> {
        None
    }

    /// Whether anything is written on a square. Part of [`Capability::Wards`].
    fn is_engraved(&self, _at: Pos) -> bool {
        false
    }

    /// Whether what is written on a square scares monsters. Part of [`Capability::Wards`].
    fn is_warded(&self, _at: Pos) -> bool {
        false
    }

    /// The area of a zone of this sort that holds a square. Part of [`Capability::Zones`].
    fn zone(&self, _at: Pos, _zone: Zone) -> Option<Rect> {
        None
    }

    /// One of those who owe an actor gold, counting from 0, and how much. Part of [`Capability::Debts`].
    fn debt(&self, _creditor: ActorId, _index: usize) -> Option<(ActorId, u32)> {
        None
    }

    /// One of the squares that a long monster's body trails over, counting from its head.
    fn segment(&self, _id: ActorId, _index: usize) -> Option<Pos> {
        None
    }
}

named! {
    /// A part of [`Host`] that a game may leave out. Behaviours that need it are then left out too, and listed.
    pub enum Capability: "capability" {
        /// The game carries out `Intent::Cast`.
        Spells = "spells",
        /// The game carries out `Intent::Multiply`.
        Breeding = "breeding",
        /// The game reports items, and carries out the intents that name one.
        Items = "items",
        /// The game carries out `Intent::Teleport`.
        Teleports = "teleports",
        /// The game carries out `Intent::Say` and `Intent::Vanish`.
        Speech = "speech",
        /// The game reports engravings.
        Wards = "wards",
        /// The game reports zones.
        Zones = "zones",
        /// The game keeps debts, and carries out `Intent::Demand`.
        Debts = "debts",
    }
}

/// The state of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Actor {
    /// Where it stands.
    pub at: Pos,
    /// Its hit points.
    pub hp: u32,
    /// Its hit points when unhurt.
    pub max_hp: u32,
    /// Its level. A host leaves this at 0 to mean the level of its kind.
    pub level: u32,
    /// Conditions that the game keeps track of itself, beside those that the minds time.
    pub conditions: Set<Condition>,
    /// Abilities beyond those of its kind, such as a key gives.
    pub flags: Set<Flag>,
}

impl Actor {
    /// A body with nothing special about it.
    #[inline]
    pub fn new(at: Pos, hp: u32, max_hp: u32) -> Self {
        Self { at, hp, max_hp, level: 0, conditions: Set::default(), flags: Set::default() }
    }

    /// Its hit points as a percentage, rounded down.
    #[inline]
    pub fn health(&self) -> u32 {
        if self.hp >= self.max_hp { 100 } else { (u64::from(self.hp) * 100 / u64::from(self.max_hp)) as u32 }
    }
}
