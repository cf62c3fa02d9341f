//! The lair's copy of a level, which the minds read as their host.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lairmind_grid::{Corners, Grid, Pos, Rect};
use lairmind_mind::{
    Actor, Condition, FactId, Flag, Host, Intent, Item, ItemId, Reasons, Set, SpellId, Terrain, TileId, Zone,
};
use lairmind_time::{ActorId, Roster};
use serde::{Deserialize, Serialize};

use super::tiles::Ground;

/// Changes of terrain that are remembered, so that the minds need not read the whole map again.
const REMEMBERED: usize = 64;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Body {
    pub at: Pos,
    pub size: u32,
    pub hp: u32,
    pub max_hp: u32,
    pub level: u32,
    pub conditions: Set<Condition>,
    pub flags: Set<Flag>,
    /// Whether the game has moved it, or changed the map, since it was last asked.
    pub is_doubted: bool,
    /// Whether the `sync` that is under way has named it.
    #[serde(skip)]
    pub is_listed: bool,
    /// Its hit points when the game last said, without the healing that it has asked for since.
    pub told_hp: u32,
    /// What it last asked for: each intent, where it stood, and what the square that it aimed at was.
    pub asked: Vec<(Intent, Pos, Terrain)>,
    pub extras: Option<Box<Extras>>,
}

/// What few bodies have.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Extras {
    pub pack: Vec<Item>,
    pub wielded: Option<ItemId>,
    pub facts: Vec<(FactId, i64)>,
    pub debts: Vec<(ActorId, u32)>,
    /// For a player, the squares in their field of view, if the game works that out.
    pub view: Option<BTreeSet<Pos>>,
    /// What it did on being hurt or the like, which the game has yet to be told.
    pub reactions: Vec<Intent>,
    pub ended: Vec<Condition>,
    #[serde(skip)]
    pub reasons: Vec<Reasons>,
}

impl Body {
    #[inline]
    pub fn actor(&self) -> Actor {
        let mut actor = Actor::new(self.at, self.hp, self.max_hp);
        (actor.size, actor.level, actor.conditions, actor.flags) =
            (self.size, self.level, self.conditions, self.flags);
        actor
    }

    pub fn extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }
}

/// What lies on a square, or is written there.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Features {
    pub items: Vec<Item>,
    pub trap: Option<SpellId>,
    pub is_warded: bool,
}

/// All but the squares and the bodies.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Furniture {
    #[serde(with = "pairs")]
    pub features: BTreeMap<Pos, Features>,
    pub zones: Vec<(Zone, Rect)>,
    pub depth: u32,
    pub levels_below: u32,
}

/// JSON has only text for keys.
mod pairs {
    use super::{BTreeMap, Deserialize, Features, Pos};

    pub fn serialize<S: serde::Serializer>(map: &BTreeMap<Pos, Features>, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(map)
    }

    pub fn deserialize<'de, D: serde::Deserializer<'de>>(
        from: D,
    ) -> Result<BTreeMap<Pos, Features>, D::Error> {
        Vec::deserialize(from).map(BTreeMap::from_iter)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Board {
    pub squares: Grid<Ground>,
    /// Empty while all is lit.
    pub dark: Grid<bool>,
    pub bodies: Roster<Body>,
    pub furniture: Furniture,
    /// Whether any player has had a `view`.
    pub has_views: bool,
    corners: Corners,
    changes: u64,
    recent: VecDeque<Pos>,
    /// An id on each square, or 0.
    occupants: Grid<u32>,
    /// Those who have had another put on top of them, as happens while a game is half way through placing everyone.
    covered: Vec<ActorId>,
}

impl Board {
    pub fn new(squares: Grid<Ground>, corners: Corners) -> Self {
        Self {
            occupants: Grid::new(squares.width(), squares.height(), 0),
            squares,
            dark: Grid::default(),
            bodies: Roster::default(),
            furniture: Furniture::default(),
            has_views: false,
            corners,
            changes: 0,
            recent: VecDeque::new(),
            covered: Vec::new(),
        }
    }

    pub fn set_square(&mut self, at: Pos, ground: Ground) {
        if self.squares.get(at).is_some_and(|&old| old != ground) {
            self.squares.set(at, ground);
            self.changes += 1;
            self.recent.truncate(REMEMBERED);
            self.recent.push_front(at);
        }
    }

    #[inline]
    fn each_square(&mut self, (at, size): (Pos, u32), mut visit: impl FnMut(&mut u32, &mut Vec<ActorId>)) {
        for index in 0..(size * size) as i32 {
            let square = if index == 0 { at } else { at.offset(index % size as i32, index / size as i32) };
            self.occupants.get_mut(square).into_iter().for_each(|cell| visit(cell, &mut self.covered));
        }
    }

    #[inline]
    fn occupy(&mut self, id: ActorId, footprint: (Pos, u32)) {
        self.each_square(footprint, |cell, covered| {
            let other = ActorId(std::mem::replace(cell, id.0 as u32).into());
            if other.0 != 0 && other != id && !covered.contains(&other) {
                covered.push(other);
            }
        });
    }

    #[inline]
    fn vacate(&mut self, id: ActorId, footprint: (Pos, u32)) {
        self.each_square(footprint, |cell, _| *cell *= u32::from(*cell != id.0 as u32));
        if !self.covered.is_empty() {
            self.uncover(id);
        }
    }

    #[cold]
    fn uncover(&mut self, gone: ActorId) {
        for id in std::mem::take(&mut self.covered).into_iter().filter(|&id| id != gone) {
            let Some(footprint) = self.bodies.get(id).map(|body| (body.at, body.size)) else { continue };
            self.each_square(footprint, |cell, covered| match *cell {
                0 => *cell = id.0 as u32,
                other if other != id.0 as u32 && !covered.contains(&id) => covered.push(id),
                _ => {}
            });
        }
    }

    pub fn admit(&mut self, id: ActorId, body: Body) {
        self.occupy(id, (body.at, body.size));
        self.has_views |= body.extras.as_ref().is_some_and(|extras| extras.view.is_some());
        self.bodies.insert(id, body);
    }

    pub fn dismiss(&mut self, id: ActorId) -> Option<Body> {
        let body = self.bodies.remove(id)?;
        self.vacate(id, (body.at, body.size));
        Some(body)
    }

    #[inline]
    pub fn shift(&mut self, id: ActorId, to: Pos, size: u32) {
        if let Some(body) = self.bodies.get_mut(id) {
            let old = (std::mem::replace(&mut body.at, to), std::mem::replace(&mut body.size, size));
            self.vacate(id, old);
            self.occupy(id, (to, size));
        }
    }

    pub fn edit_features(&mut self, at: Pos, edit: impl FnOnce(&mut Features)) {
        let features = self.furniture.features.entry(at).or_default();
        edit(features);
        if *features == Features::default() {
            self.furniture.features.remove(&at);
        }
    }

    fn extras(&self, id: ActorId) -> Option<&Extras> {
        self.bodies.get(id)?.extras.as_deref()
    }
}

impl Host for Board {
    fn size(&self) -> (u32, u32) {
        (self.squares.width(), self.squares.height())
    }

    fn terrain(&self, at: Pos) -> Terrain {
        self.squares.get(at).map_or(Terrain::Bedrock, |ground| ground.0)
    }

    fn terrain_changes(&self) -> u64 {
        self.changes
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.bodies.get(id).map(Body::actor)
    }

    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.occupants.get(at).filter(|&&id| id != 0).map(|&id| ActorId(id.into()))
    }

    fn changed_square(&self, change: u64) -> Option<Pos> {
        self.recent.get(self.changes.checked_sub(change + 1)? as usize).copied()
    }

    fn tile(&self, at: Pos) -> Option<TileId> {
        self.squares.get(at)?.1
    }

    fn fact(&self, id: ActorId, fact: FactId) -> Option<i64> {
        self.extras(id)?.facts.iter().find(|entry| entry.0 == fact).map(|entry| entry.1)
    }

    /// Sight goes both ways, so a player's view also says who can see them.
    fn can_see(&self, viewer: ActorId, at: Pos) -> Option<bool> {
        let view = |id| self.extras(id)?.view.as_ref();
        self.has_views.then_some(())?;
        view(viewer)
            .map(|own| own.contains(&at))
            .or_else(|| Some(view(self.actor_at(at)?)?.contains(&self.bodies.get(viewer)?.at)))
    }

    fn tells_every_move(&self) -> bool {
        true
    }

    fn corners(&self) -> Corners {
        self.corners
    }

    fn is_lit(&self, at: Pos) -> bool {
        self.dark.get(at) != Some(&true)
    }

    fn depth(&self) -> u32 {
        self.furniture.depth
    }

    fn levels_below(&self) -> u32 {
        self.furniture.levels_below
    }

    fn item_at(&self, at: Pos, index: usize) -> Option<Item> {
        self.furniture.features.get(&at)?.items.get(index).copied()
    }

    fn carried(&self, id: ActorId, index: usize) -> Option<Item> {
        self.extras(id)?.pack.get(index).copied()
    }

    fn visit_piles(&self, area: Rect, visit: &mut dyn FnMut(Pos)) {
        let rows = self.furniture.features.range(area.min..=area.max.max(area.min));
        rows.filter(|(at, features)| area.contains(**at) && !features.items.is_empty())
            .for_each(|(&at, _)| visit(at));
    }

    fn wielded(&self, id: ActorId) -> Option<ItemId> {
        self.extras(id)?.wielded
    }

    fn locate(&self, item: ItemId) -> Option<(Pos, Option<ActorId>)> {
        let holds = |items: &[Item]| items.iter().any(|it| it.kind == item);
        let lying = self
            .furniture
            .features
            .iter()
            .find(|(_, features)| holds(&features.items))
            .map(|(&at, _)| (at, None));
        lying.or_else(|| {
            self.bodies
                .iter()
                .find(|(_, body)| body.extras.as_ref().is_some_and(|it| holds(&it.pack)))
                .map(|(id, body)| (body.at, Some(id)))
        })
    }

    fn is_anything_near(&self, _: Pos) -> bool {
        !self.furniture.features.is_empty() || !self.furniture.zones.is_empty()
    }

    fn trap(&self, at: Pos) -> Option<SpellId> {
        self.furniture.features.get(&at)?.trap
    }

    fn is_engraved(&self, at: Pos) -> bool {
        self.is_warded(at)
    }

    fn is_warded(&self, at: Pos) -> bool {
        self.furniture.features.get(&at).is_some_and(|features| features.is_warded)
    }

    fn zone(&self, at: Pos, zone: Zone) -> Option<Rect> {
        self.furniture.zones.iter().find(|it| it.0 == zone && it.1.contains(at)).map(|it| it.1)
    }

    fn debt(&self, creditor: ActorId, index: usize) -> Option<(ActorId, u32)> {
        self.extras(creditor)?.debts.get(index).copied()
    }
}
