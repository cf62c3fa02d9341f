//! One level's squares and bodies: what the minds read as their host.

use std::collections::{BTreeMap, VecDeque};

use lairmind_data::Named;
use lairmind_grid::{Corners, Grid, Pos, Rect};
use lairmind_mind::{Actor, Host, Item, Terrain};
use lairmind_time::{ActorId, Roster};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Body;

/// Changes of terrain that are remembered, so that the minds need not read the whole map again.
const REMEMBERED_CHANGES: usize = 64;

/// One level's squares, and everything on them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Site {
    #[serde(serialize_with = "write_terrain", deserialize_with = "read_terrain")]
    terrain: Grid<Terrain>,
    changes: u64,
    #[serde(skip)]
    recent_changes: VecDeque<Pos>,
    pub(crate) corners: Corners,
    /// Whether it is lit outside the `contrary` areas.
    pub(crate) lit: bool,
    #[serde(default)]
    pub(crate) contrary: Vec<Rect>,
    /// What is left of each lock that someone has worked at.
    #[serde(default)]
    pub(crate) locks: BTreeMap<Pos, u32>,
    #[serde(default)]
    pub(crate) piles: BTreeMap<Pos, Vec<Item>>,
    #[serde(default)]
    pub(crate) depth: u32,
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

impl Site {
    /// A lit level with nobody on it.
    pub fn new(terrain: Grid<Terrain>) -> Self {
        Self {
            occupants: Grid::new(terrain.width(), terrain.height(), 0),
            terrain,
            changes: 0,
            recent_changes: VecDeque::new(),
            corners: Corners::Cut,
            lit: true,
            contrary: Vec::new(),
            locks: BTreeMap::new(),
            piles: BTreeMap::new(),
            depth: 0,
            bodies: Roster::default(),
        }
    }

    /// Rebuilds what a save leaves out.
    pub(crate) fn reindex(&mut self) {
        self.occupants = Grid::new(self.terrain.width(), self.terrain.height(), 0);
        for (id, body) in self.bodies.iter() {
            self.occupants.set(body.at, id.0 as u32);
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
        self.locks.remove(&at);
        self.changes += 1;
        if self.recent_changes.len() == REMEMBERED_CHANGES {
            self.recent_changes.pop_front();
        }
        self.recent_changes.push_back(at);
    }

    pub(crate) fn admit(&mut self, id: ActorId, body: Body) {
        self.occupants.set(body.at, id.0 as u32);
        self.bodies.insert(id, body);
    }

    pub(crate) fn dismiss(&mut self, id: ActorId) -> Option<Body> {
        let body = self.bodies.remove(id)?;
        self.occupants.set(body.at, 0);
        Some(body)
    }

    /// Puts an actor on a square, and answers with the one that it left.
    #[inline]
    pub(crate) fn shift(&mut self, id: ActorId, to: Pos) -> Option<Pos> {
        let from = std::mem::replace(&mut self.bodies.get_mut(id)?.at, to);
        // In a swap the other has already taken it.
        if self.actor_at(from) == Some(id) {
            self.occupants.set(from, 0);
        }
        self.occupants.set(to, id.0 as u32);
        Some(from)
    }

    /// What lies on a square, the latest last.
    pub fn pile(&self, at: Pos) -> &[Item] {
        self.piles.get(&at).map_or(&[], Vec::as_slice)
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

    /// Makes it dark but for some areas.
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
    #[inline]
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

    fn changed_square(&self, change: u64) -> Option<Pos> {
        let age = usize::try_from(self.changes.checked_sub(change)?).ok()?;
        self.recent_changes.get(self.recent_changes.len().checked_sub(age)?).copied()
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
}
