//! What a mind asks of the game.

use lairmind_data::named;
use lairmind_grid::{Corners, Dir, Dirs, Pos, Rect};
use lairmind_time::ActorId;

use crate::{Actor, FactId, Item, ItemId, SpellId, Terrain, TileId, Zone};

/// The trait that your game implements so that the AI can read one level. Five methods are required.
///
/// These docs call the implementing game the *host*. The AI asks only about squares that are on the map.
pub trait Host {
    /// The map's width and height in squares, which must not change.
    fn size(&self) -> (u32, u32);

    /// The terrain of a square.
    fn terrain(&self, at: Pos) -> Terrain;

    /// A counter of map changes. Increment it by one whenever a square changes, to refresh the AI's cached map.
    fn terrain_changes(&self) -> u64;

    /// The current state of a monster or player, or `None` if it is not on this level.
    fn actor(&self, id: ActorId) -> Option<Actor>;

    /// The actor on a square. Return a multi-square monster for every square that it covers.
    fn actor_at(&self, at: Pos) -> Option<ActorId>;

    /// The directions in which someone stands beside a square that is not on the edge of the map. The default asks
    /// [`actor_at`](Self::actor_at) about each, and is rarely worth replacing.
    fn actors_beside(&self, at: Pos) -> Dirs {
        Dir::ALL.into_iter().filter(|&dir| self.actor_at(at + dir).is_some()).collect()
    }

    /// The square affected by change number `change`, counting from 0. With `None`, the AI rereads the whole map.
    fn changed_square(&self, _change: u64) -> Option<Pos> {
        None
    }

    /// The custom terrain of a square, if any. The AI then uses that `[[terrain]]` table for the square.
    fn tile(&self, _at: Pos) -> Option<TileId> {
        None
    }

    /// An actor's value for a custom fact declared under `[facts]`, with 0 for false. `None` uses the value in the
    /// definition of its kind.
    fn fact(&self, _id: ActorId, _fact: FactId) -> Option<i64> {
        None
    }

    /// Whether a square is in an actor's field of view, if your game computes that. `None` uses the built-in line of
    /// sight. Range, light and invisibility apply either way, and shots still depend on the terrain.
    fn can_see(&self, _viewer: ActorId, _at: Pos) -> Option<bool> {
        None
    }

    /// Return true if your game reports every player move, which saves looking up each player before every decision.
    /// The value must not change.
    fn tells_every_move(&self) -> bool {
        false
    }

    /// Any game data that your custom behaviours need. They get it with `cx.host().user_data()`.
    fn user_data(&self) -> Option<&dyn std::any::Any> {
        None
    }

    /// Whether movement, line of sight and shots may pass diagonally between or around walls. It must not change.
    fn corners(&self) -> Corners {
        Corners::Cut
    }

    /// Whether a square is lit, so that an actor there can be seen without carrying a light.
    fn is_lit(&self, _at: Pos) -> bool {
        true
    }
    /// How many dungeon levels lie above this one.
    fn depth(&self) -> u32 {
        0
    }

    /// The item at `index` on a square, counting from 0. Part of [`Capability::Items`].
    fn item_at(&self, _at: Pos, _index: usize) -> Option<Item> {
        None
    }

    /// The item at `index` in an actor's inventory, counting from 0. Part of [`Capability::Items`].
    fn carried(&self, _id: ActorId, _index: usize) -> Option<Item> {
        None
    }
    /// Calls `visit` for each square of an area that holds items. The default checks every square, so override it if
    /// your game indexes its items.
    fn visit_piles(&self, area: Rect, visit: &mut dyn FnMut(Pos)) {
        let (width, height) = self.size();
        let is_on_map = |at: &Pos| (at.x as u32) < width && (at.y as u32) < height;
        area.positions().filter(is_on_map).filter(|&at| self.item_at(at, 0).is_some()).for_each(visit);
    }

    /// The weapon in an actor's hand. Part of [`Capability::Items`].
    fn wielded(&self, _id: ActorId) -> Option<ItemId> {
        None
    }

    /// Whether an actor has identified a kind of item, and so knows what it does.
    fn knows(&self, _id: ActorId, _item: ItemId) -> bool {
        true
    }

    /// Finds an item of this kind on the level: its square, and its carrier if any. Used by the `covet` behaviour.
    fn locate(&self, _item: ItemId) -> Option<(Pos, Option<ActorId>)> {
        None
    }

    /// How many dungeon levels lie below this one.
    fn levels_below(&self) -> u32 {
        0
    }

    /// An optimisation: return false only if no item, floor writing, hidden trap or sanctuary is next to a square.
    fn is_anything_near(&self, _at: Pos) -> bool {
        true
    }

    /// The spell cast by the trap on a square, whether the trap is hidden or not.
    fn trap(&self, _at: Pos) -> Option<SpellId> {
        None
    }

    /// Whether anything is written on a square. Part of [`Capability::Wards`].
    fn is_engraved(&self, _at: Pos) -> bool {
        false
    }

    /// Whether a square has a ward: floor writing that scares monsters. Part of [`Capability::Wards`].
    fn is_warded(&self, _at: Pos) -> bool {
        false
    }

    /// The bounds of the zone of this type, such as a shop, that contains a square. Part of [`Capability::Zones`].
    fn zone(&self, _at: Pos, _zone: Zone) -> Option<Rect> {
        None
    }

    /// The actor's debtor at `index`, counting from 0, and the gold that they owe. Part of [`Capability::Debts`].
    fn debt(&self, _creditor: ActorId, _index: usize) -> Option<(ActorId, u32)> {
        None
    }

    /// The square of one segment of a long monster, such as a worm, counting from its head.
    fn segment(&self, _id: ActorId, _index: usize) -> Option<Pos> {
        None
    }
}

named! {
    /// An optional feature of a [`Host`]. If a game lacks one, the behaviours that need it are disabled, and listed
    /// as left out.
    pub enum Capability: "capability" {
        /// The game carries out `Intent::Cast`.
        Spells = "spells",
        /// The game carries out `Intent::Multiply`.
        Breeding = "breeding",
        /// The game reports items, and carries out the intents that use them.
        Items = "items",
        /// The game carries out `Intent::Teleport`.
        Teleports = "teleports",
        /// The game carries out `Intent::Say` and `Intent::Vanish`.
        Speech = "speech",
        /// The game reports writing on the floor, including wards, which scare monsters.
        Wards = "wards",
        /// The game reports zones, such as shops and temples.
        Zones = "zones",
        /// The game tracks gold owed, and carries out `Intent::Demand`.
        Debts = "debts",
    }
}
