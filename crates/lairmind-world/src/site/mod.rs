//! One level's squares and bodies: what the minds read as their host.

mod host;
mod landing;

use std::collections::{BTreeMap, VecDeque};

use lairmind_data::Named;
use lairmind_grid::{Corners, Grid, Pos, Rect};
use lairmind_mind::{Host, Item, SpellId, Terrain, Tile, TileId, Zone};
use lairmind_time::{ActorId, Roster};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(crate) use self::landing::Needs;
use crate::Body;

/// Changes of terrain that are remembered, so that the minds need not read the whole map again.
const REMEMBERED_CHANGES: usize = 64;

/// The word that scares monsters.
pub(crate) const WARD: &str = "Elbereth";
/// The segments that a long body grows to.
const LONGEST_TAIL: usize = 5;

/// One zone of a level.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct District {
    pub zone: Zone,
    pub area: Rect,
    pub keeper: Option<ActorId>,
}

/// The state of one level: its squares, and everything on them.
#[doc(alias = "LevelState")]
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Site {
    #[serde(serialize_with = "write_terrain", deserialize_with = "read_terrain")]
    terrain: Grid<Terrain>,
    changes: u64,
    /// The squares that are of a `[[terrain]]`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    tiles: BTreeMap<Pos, TileId>,
    #[serde(skip)]
    recent_changes: VecDeque<Pos>,
    pub(crate) corners: Corners,
    /// Whether it is lit outside the `contrary` areas.
    pub(crate) lit: bool,
    #[serde(default)]
    pub(crate) contrary: Vec<Rect>,
    /// What is left of each lock or wall that someone has worked at.
    #[serde(default)]
    pub(crate) locks: BTreeMap<Pos, u32>,
    #[serde(default)]
    pub(crate) piles: BTreeMap<Pos, thin_vec::ThinVec<Item>>,
    #[serde(default)]
    pub(crate) depth: u32,
    #[serde(default)]
    pub(crate) levels_below: u32,
    /// What each trap casts. One under floor is still hidden.
    #[serde(default)]
    pub(crate) traps: BTreeMap<Pos, SpellId>,
    #[serde(default)]
    pub(crate) engravings: BTreeMap<Pos, String>,
    #[serde(default)]
    pub(crate) districts: Vec<District>,
    /// A creditor, a debtor and an amount.
    #[serde(default)]
    pub(crate) debts: Vec<(ActorId, ActorId, u32)>,
    /// What each customer has taken and not paid for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) unpaid: Vec<(ActorId, Item)>,
    /// What masons have dug, and what was there.
    #[serde(default)]
    pub(crate) breaches: Vec<(ActorId, Pos, Terrain)>,
    pub(crate) bodies: Roster<Body>,
    /// An id on each square, or 0.
    #[serde(skip)]
    occupants: Grid<u32>,
}

// A square is stored as its terrain's place in `Terrain::ALL`, so that list may only grow at its end.
fn write_terrain<S: Serializer>(terrain: &Grid<Terrain>, serializer: S) -> Result<S::Ok, S::Error> {
    let cells: Vec<u8> = terrain.cells().iter().map(|terrain| terrain.index() as u8).collect();
    (terrain.width(), terrain.height(), serde_bytes::Bytes::new(&cells)).serialize(serializer)
}

fn read_terrain<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Grid<Terrain>, D::Error> {
    let (width, height, cells): (u32, u32, serde_bytes::ByteBuf) = Deserialize::deserialize(deserializer)?;
    let cells: Option<Vec<Terrain>> =
        cells.iter().map(|&code| Terrain::ALL.get(usize::from(code)).copied()).collect();
    cells
        .and_then(|cells| Grid::from_cells(width, height, cells))
        .ok_or_else(|| serde::de::Error::custom("bad terrain"))
}

/// The squares that a body of some size covers at a position.
#[inline]
pub(crate) fn footprint(at: Pos, size: u32) -> impl Iterator<Item = Pos> {
    let side = size as i32;
    (0..side * side).map(move |index| at.offset(index % side, index / side))
}

impl Site {
    /// A lit level with nobody on it.
    pub fn new(terrain: Grid<Terrain>) -> Self {
        Self {
            occupants: Grid::new(terrain.width(), terrain.height(), 0),
            terrain,
            changes: 0,
            tiles: BTreeMap::new(),
            recent_changes: VecDeque::new(),
            corners: Corners::Cut,
            lit: true,
            contrary: Vec::new(),
            locks: BTreeMap::new(),
            piles: BTreeMap::new(),
            depth: 0,
            levels_below: 0,
            traps: BTreeMap::new(),
            engravings: BTreeMap::new(),
            districts: Vec::new(),
            debts: Vec::new(),
            unpaid: Vec::new(),
            breaches: Vec::new(),
            bodies: Roster::default(),
        }
    }

    /// Rebuilds what a save leaves out.
    pub(crate) fn reindex(&mut self) {
        self.occupants = Grid::new(self.terrain.width(), self.terrain.height(), 0);
        for (id, body) in self.bodies.iter() {
            body.tail
                .iter()
                .copied()
                .chain(body.actor().area().positions())
                .for_each(|at| self.occupants.set(at, id.0 as u32));
        }
    }

    /// Every square.
    pub fn map(&self) -> &Grid<Terrain> {
        &self.terrain
    }

    /// An actor's body.
    #[inline]
    pub fn body(&self, id: ActorId) -> Option<&Body> {
        self.bodies.get(id)
    }

    /// Everyone here, in the order that they act.
    pub fn bodies(&self) -> impl Iterator<Item = (ActorId, &Body)> {
        self.bodies.iter()
    }

    pub(crate) fn set_terrain(&mut self, at: Pos, terrain: Terrain) {
        self.terrain.set(at, terrain);
        self.tiles.remove(&at);
        self.locks.remove(&at);
        self.changes += 1;
        if self.recent_changes.len() == REMEMBERED_CHANGES {
            self.recent_changes.pop_front();
        }
        self.recent_changes.push_back(at);
    }

    /// Gives a square a custom terrain.
    pub fn set_tile(&mut self, at: Pos, tile: &Tile) {
        if self.terrain.contains(at) {
            self.set_terrain(at, tile.like);
            self.tiles.insert(at, tile.id);
        }
    }

    pub(crate) fn admit(&mut self, id: ActorId, body: Body) {
        body.actor().area().positions().for_each(|at| self.occupants.set(at, id.0 as u32));
        self.bodies.insert(id, body);
    }

    pub(crate) fn dismiss(&mut self, id: ActorId) -> Option<Body> {
        self.shed_tail(id);
        let body = self.bodies.remove(id)?;
        body.actor().area().positions().for_each(|at| self.occupants.set(at, 0));
        Some(body)
    }

    /// Puts an actor on a square, and answers with the one that it left.
    #[inline(always)]
    pub(crate) fn shift(&mut self, id: ActorId, to: Pos) -> Option<Pos> {
        let body = self.bodies.get_mut(id)?;
        let from = std::mem::replace(&mut body.at, to);
        if let size @ 2.. = body.size() {
            self.cover(from, size, 0);
            self.cover(to, size, id.0 as u32);
            return Some(from);
        }
        // In a swap the other has already taken it.
        if let Some(occupant) = self.occupants.get_mut(from).filter(|it| **it == id.0 as u32) {
            *occupant = 0;
        }
        self.occupants.set(to, id.0 as u32);
        Some(from)
    }

    #[inline(never)]
    fn cover(&mut self, at: Pos, size: u32, occupant: u32) {
        footprint(at, size).for_each(|at| self.occupants.set(at, occupant));
    }

    /// Lets a long body follow its head, which has just left `from`. A head that turns back onto it cuts it short.
    pub(crate) fn trail_tail(&mut self, id: ActorId, from: Pos) {
        let Some(body) = self.bodies.get_mut(id) else { return };
        body.tail.insert(0, from);
        let kept =
            body.tail.iter().position(|&at| at == body.at).unwrap_or(LONGEST_TAIL).min(body.tail.len());
        body.tail.drain(kept..).filter(|&at| at != body.at).for_each(|at| self.occupants.set(at, 0));
        self.occupants.set(from, id.0 as u32);
    }

    pub(crate) fn shed_tail(&mut self, id: ActorId) {
        self.bodies
            .get_mut(id)
            .into_iter()
            .flat_map(|body| body.tail.drain(..))
            .for_each(|at| self.occupants.set(at, 0));
    }

    /// Lays a trap that casts a spell. It is hidden unless the square's terrain is a trap (`^`).
    pub fn lay_trap(&mut self, at: Pos, spell: SpellId) {
        self.traps.insert(at, spell);
    }

    /// Writes on a square.
    pub fn engrave(&mut self, at: Pos, text: &str) {
        self.engravings.insert(at, text.into());
    }

    /// What is written on a square.
    pub fn engraving(&self, at: Pos) -> Option<&str> {
        self.engravings.get(&at).map(String::as_str)
    }

    /// Makes an area a zone. A shop belongs to the first merchant to spawn in it.
    pub fn add_zone(&mut self, zone: Zone, area: Rect) {
        self.districts.push(District { zone, area, keeper: None });
    }

    /// The total gold that an actor owes on this level.
    pub fn owed_by(&self, debtor: ActorId) -> u32 {
        self.debts.iter().filter(|debt| debt.1 == debtor).fold(0, |sum, debt| sum.saturating_add(debt.2))
    }

    /// The living keeper of the shop that holds a square.
    pub fn keeper(&self, at: Pos) -> Option<ActorId> {
        let shops = self.districts.iter().filter(|it| it.zone == Zone::Shop && it.area.contains(at));
        shops.filter_map(|shop| shop.keeper).find(|&keeper| self.body(keeper).is_some())
    }

    /// What lies on a square, the latest last.
    pub fn pile(&self, at: Pos) -> &[Item] {
        self.piles.get(&at).map_or(&[], |pile| pile.as_slice())
    }

    /// Every square with something on it, row by row.
    pub fn piles(&self) -> impl Iterator<Item = (Pos, &[Item])> {
        self.piles.iter().map(|(at, pile)| (*at, pile.as_slice()))
    }

    /// Lays items on a square.
    pub fn put(&mut self, at: Pos, item: Item) {
        if item.count > 0 {
            crate::pack::merge(self.piles.entry(at).or_default(), item);
        }
    }

    /// Makes the level dark, except for the `lit` areas.
    pub fn darken(&mut self, lit: Vec<Rect>) {
        (self.lit, self.contrary) = (false, lit);
    }

    pub(crate) fn lift(&mut self, at: Pos, wanted: Item) -> Option<Item> {
        let pile = self.piles.get_mut(&at)?;
        let item = crate::pack::split(pile, wanted);
        if pile.is_empty() {
            self.piles.remove(&at);
        }
        item
    }

    /// Whether a square is safe ground with nobody on it.
    #[inline(always)]
    pub fn is_free(&self, at: Pos) -> bool {
        self.terrain(at).is_ground() && self.actor_at(at).is_none()
    }

    /// The free square nearest to `at`, which may be that one.
    pub fn free_square_near(&self, at: Pos) -> Option<Pos> {
        let furthest = self.terrain.width().max(self.terrain.height());
        let nearest_in =
            |radius| at.ring(radius).filter(|&it| self.is_free(it)).min_by_key(|it| it.dist2(at));
        (0..=furthest).find_map(nearest_in)
    }

    /// The squares of one terrain, row by row.
    pub fn squares_of(&self, terrain: Terrain) -> impl Iterator<Item = Pos> {
        self.terrain.positions().filter(move |&at| self.terrain(at) == terrain)
    }
}
