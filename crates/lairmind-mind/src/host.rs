//! What a mind asks of the game.

use lairmind_data::named;
use lairmind_grid::{Corners, Dir, Dirs, Pos, Rect};
use lairmind_time::ActorId;

use crate::{Actor, FactId, Item, ItemId, SpellId, Terrain, TileId, Zone};

/// One level of a game, as its monsters read it. Five methods are required.
///
/// The minds ask only about squares that are on the map.
pub trait Host {
    /// The map's width and height, which never change.
    fn size(&self) -> (u32, u32);

    /// What a square on the map is made of.
    fn terrain(&self, at: Pos) -> Terrain;

    /// Add one to this whenever a square changes. The minds keep a copy of the map, and refresh it when this differs.
    fn terrain_changes(&self) -> u64;

    /// A monster or a player, if it is on this level.
    fn actor(&self, id: ActorId) -> Option<Actor>;

    /// Whoever stands on a square. A large body stands on every square that it covers.
    fn actor_at(&self, at: Pos) -> Option<ActorId>;

    /// The directions in which someone stands beside a square that is not on the edge of the map. The default asks
    /// [`actor_at`](Self::actor_at) about each, and is rarely worth replacing.
    fn actors_beside(&self, at: Pos) -> Dirs {
        Dir::ALL.into_iter().filter(|&dir| self.actor_at(at + dir).is_some()).collect()
    }

    /// The square of one change, counting from 0, if the game remembers it. Without it the whole map is read.
    fn changed_square(&self, _change: u64) -> Option<Pos> {
        None
    }

    /// Which of the game's own sorts of terrain a square is, if any. The minds then go by its `[[terrain]]` table.
    fn tile(&self, _at: Pos) -> Option<TileId> {
        None
    }

    /// The value for an actor of one of the game's own `[facts]`, with 0 for false. `None` leaves it to the kind's file.
    fn fact(&self, _id: ActorId, _fact: FactId) -> Option<i64> {
        None
    }

    /// Whether a square is in an actor's field of view, for a game that works that out itself. `None` leaves it to
    /// the minds. Range, light and invisibility count either way, and shots follow the terrain.
    fn can_see(&self, _viewer: ActorId, _at: Pos) -> Option<bool> {
        None
    }

    /// True if the game tells the minds of every move that a player makes. That saves asking where each player is
    /// before every decision. It must not change.
    fn tells_every_move(&self) -> bool {
        false
    }

    /// Anything that the game's own behaviours need from it. They get it with `cx.host().user_data()`.
    fn user_data(&self) -> Option<&dyn std::any::Any> {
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
