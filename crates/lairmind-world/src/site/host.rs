//! A site, as the minds read it.

use std::collections::BTreeMap;

use lairmind_grid::{Corners, Dir, Dirs, Pos, Rect};
use lairmind_mind::{Actor, FactId, Host, Item, ItemId, SpellId, Terrain, TileId, Zone};
use lairmind_time::ActorId;

use super::{Site, WARD};
use crate::Body;

/// The keys that lie in an area.
#[inline]
fn within<T>(squares: &BTreeMap<Pos, T>, area: Rect) -> impl Iterator<Item = Pos> {
    let rows = (area.min.y..=area.max.y).filter(|_| !squares.is_empty());
    rows.flat_map(move |y| {
        squares.range(Pos::new(area.min.x, y)..=Pos::new(area.max.x, y)).map(|(at, _)| *at)
    })
}

#[inline(always)]
fn holds_any<T>(squares: &BTreeMap<Pos, T>, area: impl Fn() -> Rect) -> bool {
    !squares.is_empty() && within(squares, area()).next().is_some()
}

impl Host for Site {
    fn size(&self) -> (u32, u32) {
        (self.terrain.width(), self.terrain.height())
    }

    #[inline]
    fn terrain(&self, at: Pos) -> Terrain {
        self.terrain.get(at).copied().unwrap_or(Terrain::Bedrock)
    }

    #[inline]
    fn terrain_changes(&self) -> u64 {
        self.changes
    }

    #[inline]
    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.bodies.get(id).map(Body::actor)
    }

    #[inline]
    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.occupants.get(at).filter(|&&id| id != 0).map(|&id| ActorId(id.into()))
    }

    fn actors_beside(&self, at: Pos) -> Dirs {
        let width = self.occupants.width() as usize;
        let corner =
            (at.y as usize).wrapping_sub(1).wrapping_mul(width).wrapping_add(at.x as usize).wrapping_sub(1);
        let row = |y: usize| self.occupants.cells().get(corner.wrapping_add(y * width)..)?.first_chunk::<3>();
        let (Some(above), Some(level), Some(below)) = (row(0), row(1), row(2)) else {
            return Dirs::default();
        };
        let is_taken = |dir: &Dir| {
            [above, level, below][(dir.delta().1 + 1) as usize][(dir.delta().0 + 1) as usize] != 0
        };
        Dir::ALL.into_iter().filter(is_taken).collect()
    }

    fn changed_square(&self, change: u64) -> Option<Pos> {
        let age = usize::try_from(self.changes.checked_sub(change)?).ok()?;
        self.recent_changes.get(self.recent_changes.len().checked_sub(age)?).copied()
    }

    fn tile(&self, at: Pos) -> Option<TileId> {
        self.tiles.get(&at).copied()
    }

    fn fact(&self, id: ActorId, fact: FactId) -> Option<i64> {
        self.bodies.get(id)?.facts.iter().find(|entry| entry.0 == fact).map(|entry| entry.1)
    }

    #[inline]
    fn tells_every_move(&self) -> bool {
        true
    }

    fn corners(&self) -> Corners {
        self.corners
    }

    #[inline]
    fn is_lit(&self, at: Pos) -> bool {
        self.lit != self.contrary.iter().any(|area| area.contains(at))
    }
    fn depth(&self) -> u32 {
        self.depth
    }

    fn item_at(&self, at: Pos, index: usize) -> Option<Item> {
        self.pile(at).get(index).copied()
    }

    fn carried(&self, id: ActorId, index: usize) -> Option<Item> {
        self.bodies.get(id)?.pack.items().get(index).copied()
    }
    fn visit_piles(&self, area: Rect, visit: &mut dyn FnMut(Pos)) {
        within(&self.piles, area).for_each(visit);
    }

    fn wielded(&self, id: ActorId) -> Option<ItemId> {
        self.bodies.get(id)?.pack.wielded()
    }

    fn knows(&self, id: ActorId, item: ItemId) -> bool {
        self.bodies.get(id).is_some_and(|body| body.pack.knows(item))
    }

    fn locate(&self, item: ItemId) -> Option<(Pos, Option<ActorId>)> {
        let lying =
            self.piles().find(|(_, pile)| pile.iter().any(|it| it.kind == item)).map(|(at, _)| (at, None));
        lying.or_else(|| {
            self.bodies().find(|(_, body)| body.pack.count(item) > 0).map(|(id, body)| (body.at, Some(id)))
        })
    }

    fn levels_below(&self) -> u32 {
        self.levels_below
    }

    #[inline]
    fn is_anything_near(&self, at: Pos) -> bool {
        let area = || Rect::around(at, 1);
        holds_any(&self.piles, area)
            || holds_any(&self.traps, area)
            || holds_any(&self.engravings, area)
            || self.districts.iter().any(|it| it.zone == Zone::Sanctuary && it.area.overlaps(area()))
    }

    fn trap(&self, at: Pos) -> Option<SpellId> {
        self.traps.get(&at).copied()
    }

    fn is_engraved(&self, at: Pos) -> bool {
        self.engravings.contains_key(&at)
    }

    fn is_warded(&self, at: Pos) -> bool {
        self.engraving(at).is_some_and(|text| text.eq_ignore_ascii_case(WARD))
    }

    fn zone(&self, at: Pos, zone: Zone) -> Option<Rect> {
        self.districts.iter().find(|it| it.zone == zone && it.area.contains(at)).map(|it| it.area)
    }

    fn debt(&self, creditor: ActorId, index: usize) -> Option<(ActorId, u32)> {
        self.debts.iter().filter(|debt| debt.0 == creditor).nth(index).map(|debt| (debt.1, debt.2))
    }

    fn segment(&self, id: ActorId, index: usize) -> Option<Pos> {
        self.bodies.get(id)?.tail.get(index).copied()
    }
}
