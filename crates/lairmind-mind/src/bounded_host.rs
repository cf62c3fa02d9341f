//! Keeps every question about a square that is off the map from reaching the game.

use std::any::Any;

use lairmind_grid::{Corners, Dir, Dirs, Pos, Rect};
use lairmind_time::ActorId;

use crate::{Actor, FactId, Host, Item, ItemId, SpellId, Terrain, TileId, Zone};

#[derive(Clone, Copy)]
pub(crate) struct BoundedHost<'a> {
    host: &'a dyn Host,
    size: (u32, u32),
}

impl<'a> BoundedHost<'a> {
    #[inline]
    pub fn new(host: &'a dyn Host, size: (u32, u32)) -> Self {
        Self { host, size }
    }

    #[inline]
    fn has(&self, at: Pos) -> bool {
        (at.x as u32) < self.size.0 && (at.y as u32) < self.size.1
    }
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) -> $answer:ty $(, if $square:ident else $outside:expr)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) -> $answer {
            $(if !self.has($square) {
                return $outside;
            })?
            self.host.$name($($argument),*)
        }
    )*};
}

// A method that is added to `Host` and not here would lose the game's answer.
#[deny(clippy::missing_trait_methods)]
impl Host for BoundedHost<'_> {
    forward! {
        size() -> (u32, u32);
        terrain(at: Pos) -> Terrain, if at else Terrain::Bedrock;
        terrain_changes() -> u64;
        actor(id: ActorId) -> Option<Actor>;
        actor_at(at: Pos) -> Option<ActorId>, if at else None;
        changed_square(change: u64) -> Option<Pos>;
        tile(at: Pos) -> Option<TileId>, if at else None;
        fact(id: ActorId, fact: FactId) -> Option<i64>;
        can_see(viewer: ActorId, at: Pos) -> Option<bool>, if at else Some(false);
        tells_every_move() -> bool;
        user_data() -> Option<&dyn Any>;
        corners() -> Corners;
        is_lit(at: Pos) -> bool, if at else false;
        depth() -> u32;
        item_at(at: Pos, index: usize) -> Option<Item>, if at else None;
        carried(id: ActorId, index: usize) -> Option<Item>;
        wielded(id: ActorId) -> Option<ItemId>;
        knows(id: ActorId, item: ItemId) -> bool;
        locate(item: ItemId) -> Option<(Pos, Option<ActorId>)>;
        levels_below() -> u32;
        is_anything_near(at: Pos) -> bool, if at else false;
        trap(at: Pos) -> Option<SpellId>, if at else None;
        is_engraved(at: Pos) -> bool, if at else false;
        is_warded(at: Pos) -> bool, if at else false;
        zone(at: Pos, zone: Zone) -> Option<Rect>, if at else None;
        debt(creditor: ActorId, index: usize) -> Option<(ActorId, u32)>;
        segment(id: ActorId, index: usize) -> Option<Pos>;
    }

    #[inline]
    fn actors_beside(&self, at: Pos) -> Dirs {
        if self.has(at.offset(-1, -1)) && self.has(at.offset(1, 1)) {
            return self.host.actors_beside(at);
        }
        Dir::ALL.into_iter().filter(|&dir| self.actor_at(at + dir).is_some()).collect()
    }

    fn visit_piles(&self, area: Rect, visit: &mut dyn FnMut(Pos)) {
        let min = Pos::new(area.min.x.max(0), area.min.y.max(0));
        let max = Pos::new(area.max.x.min(self.size.0 as i32 - 1), area.max.y.min(self.size.1 as i32 - 1));
        if min.x <= max.x && min.y <= max.y {
            self.host.visit_piles(Rect { min, max }, visit);
        }
    }
}
