//! The minds' copy of the terrain, as bit grids.

use lairmind_grid::{BitGrid, Corners, Dir, Grid, Layout, Moves, Pos, Rect, line_of_fire, sees};

use crate::bestiary::Ground;
use crate::{Gait, Host, Terrain, Tile, TileId};

/// The positions that one gait gets through.
#[derive(Clone, Debug)]
pub(crate) struct Walkable {
    gait: Gait,
    pub open: BitGrid,
    /// Rises whenever `open` changes, which outdates the fields made from it.
    pub version: u64,
    /// Recent answers about dead ends, each in the place that its question hashes to.
    dead_ends: Vec<Option<(Question, bool)>>,
}

/// A square, a way from it, how it is walked, and the version of the map.
type Question = (Pos, Dir, Moves, u64);
/// One answer is kept for every this many squares of the map.
const SQUARES_EACH: usize = 8;

impl Walkable {
    #[inline]
    pub fn is_dead_end(&mut self, moves: Moves, from: Pos, dir: Dir) -> bool {
        if self.dead_ends.is_empty() {
            let squares = self.open.width() as usize * self.open.height() as usize;
            self.dead_ends.resize((squares / SQUARES_EACH).next_power_of_two().min(1 << 14), None);
        }
        let hash =
            (from.x as u32 ^ (from.y as u32) << 13 ^ (dir as u32) << 26).wrapping_mul(0x9e37_79b9) >> 18;
        let (question, mask) = ((from, dir, moves, self.version), self.dead_ends.len() - 1);
        match &mut self.dead_ends[hash as usize & mask] {
            Some((asked, answer)) if *asked == question => *answer,
            place => place.insert((question, Layout::new(&self.open, moves).is_dead_end(from, dir))).1,
        }
    }
}

/// What a square is, by the host and the bestiary together.
#[derive(Clone, Copy, PartialEq)]
struct Square {
    terrain: Terrain,
    tile: Option<(TileId, u8)>,
    is_clear: bool,
}

impl Square {
    #[inline]
    fn read(host: &dyn Host, tiles: &[Tile], at: Pos) -> Self {
        match host.tile(at).and_then(|id| tiles.get(usize::from(id.0))) {
            Some(tile) => {
                Self { terrain: tile.like, tile: Some((tile.id, tile.cost as u8)), is_clear: !tile.opaque }
            }
            None => {
                let terrain = host.terrain(at);
                Self { terrain, tile: None, is_clear: terrain.is_clear() }
            }
        }
    }
}

/// The AI's cached copy of the map. Every monster knows the whole map.
#[derive(Clone, Debug)]
pub struct TerrainCache {
    terrain: Grid<Terrain>,
    /// Each square's tile and its cost. It is empty until some square has one.
    tiles: Grid<Option<(TileId, u8)>>,
    changes_seen: u64,
    pub(crate) corners: Corners,
    pub(crate) flow_depth: u32,
    pub(crate) clear: BitGrid,
    pub(crate) clear_version: u64,
    pub(crate) carries_flow: BitGrid,
    pub(crate) traps: u32,
    doors: u32,
    /// How many squares cost more than 1.
    pub(crate) costly: u32,
    stairs_up: Vec<Pos>,
    /// Made when a gait is first asked about.
    pub(crate) passages: Vec<Walkable>,
}

impl TerrainCache {
    pub(crate) fn new(host: &dyn Host, tiles: &[Tile], flow_depth: u32) -> Self {
        let (width, height) = host.size();
        let mut cache = Self {
            terrain: Grid::new(width, height, Terrain::Wall),
            tiles: Grid::default(),
            changes_seen: host.terrain_changes(),
            corners: host.corners(),
            flow_depth,
            clear: BitGrid::new(width, height),
            clear_version: 0,
            carries_flow: BitGrid::new(width, height),
            traps: 0,
            doors: 0,
            costly: 0,
            stairs_up: Vec::new(),
            passages: Vec::new(),
        };
        cache.reread(host, tiles, cache.terrain.positions());
        cache
    }

    /// The map's width and height.
    pub fn size(&self) -> (u32, u32) {
        (self.terrain.width(), self.terrain.height())
    }

    /// The terrain of a square. For a custom terrain, this is the built-in one that it is `like`.
    #[inline]
    pub fn terrain(&self, at: Pos) -> Terrain {
        self.terrain.get(at).copied().unwrap_or(Terrain::Bedrock)
    }

    /// The custom terrain of a square, if any.
    #[inline]
    pub fn tile(&self, at: Pos) -> Option<TileId> {
        self.tiles.get(at)?.map(|tile| tile.0)
    }

    /// The pathfinding cost of entering a square.
    #[inline]
    pub fn cost(&self, at: Pos) -> u32 {
        self.tiles.get(at).copied().flatten().map_or(1, |tile| tile.1.into())
    }

    #[inline]
    pub(crate) fn is(&self, at: Pos, ground: Ground) -> bool {
        match ground {
            Ground::Terrain(terrain) => self.terrain(at) == terrain,
            Ground::Tile(tile) => self.tile(at) == Some(tile),
        }
    }

    /// Whether a square lets line of sight and shots through.
    #[inline]
    pub fn is_clear(&self, at: Pos) -> bool {
        self.clear.get(at)
    }

    /// Whether there is a line of sight between two squares.
    #[inline]
    pub fn has_line(&self, from: Pos, to: Pos) -> bool {
        sees(&self.clear, from, to, self.corners)
    }

    /// The squares that a shot passes, up to and including `to`, unless the terrain stops it.
    #[inline]
    pub fn line_of_fire(&self, from: Pos, to: Pos) -> Option<impl Iterator<Item = Pos>> {
        line_of_fire(&self.clear, from, to, self.corners)
    }

    /// The stairs up, row by row.
    pub fn stairs_up(&self) -> &[Pos] {
        &self.stairs_up
    }

    /// Whether a square is in a room, meaning a 2x2 block of walkable squares, rather than in a corridor.
    pub fn is_roomy(&self, at: Pos) -> bool {
        Layout::new(&self.carries_flow, Moves::default()).is_room(at)
    }

    /// Whether a step goes diagonally into or out of a doorway that has a door and a straight way through.
    #[inline(always)]
    pub fn cuts_doorway(&self, from: Pos, dir: Dir) -> bool {
        let has_door = |at| is_door(self.terrain(at));
        self.doors > 0
            && dir.is_diagonal()
            && (has_door(from) || has_door(from + dir))
            && [1, -1].iter().any(|&turn| self.terrain(from + dir.turn(turn)).is_ground())
    }

    /// The index in `passages` for a gait.
    #[inline(always)]
    pub(crate) fn passage(&mut self, gait: Gait) -> usize {
        let is_its = |known: &Walkable| (known.gait.ground, known.gait.size) == (gait.ground, gait.size);
        self.passages.iter().position(is_its).unwrap_or_else(|| self.add_passage(gait))
    }

    #[cold]
    fn add_passage(&mut self, gait: Gait) -> usize {
        let (width, height) = self.size();
        let open = BitGrid::from_fn(width, height, |at| gait.fits(|at| self.terrain(at), at));
        self.passages.push(Walkable { gait, open, version: 0, dead_ends: Vec::new() });
        self.passages.len() - 1
    }

    #[inline]
    pub(crate) fn is_behind(&self, host: &dyn Host) -> bool {
        self.changes_seen != host.terrain_changes()
    }

    /// Reads the squares that changed, and says whether any of them altered what carries the flow.
    pub(crate) fn catch_up(&mut self, host: &dyn Host, tiles: &[Tile]) -> bool {
        let missed = self.changes_seen..host.terrain_changes();
        self.changes_seen = missed.end;
        if !missed.is_empty() && missed.clone().all(|change| host.changed_square(change).is_some()) {
            self.reread(host, tiles, missed.filter_map(|change| host.changed_square(change)))
        } else {
            self.reread(host, tiles, self.terrain.positions())
        }
    }

    /// The squares that the host has otherwise.
    pub(crate) fn stale_squares(&self, host: &dyn Host, tiles: &[Tile]) -> Vec<Pos> {
        self.terrain.positions().filter(|&at| self.square(at) != Square::read(host, tiles, at)).collect()
    }

    #[inline]
    fn square(&self, at: Pos) -> Square {
        Square {
            terrain: self.terrain(at),
            tile: self.tiles.get(at).copied().flatten(),
            is_clear: self.clear.get(at),
        }
    }

    fn reread(&mut self, host: &dyn Host, tiles: &[Tile], squares: impl Iterator<Item = Pos>) -> bool {
        // A map must not change its size, but if it has, the host is still asked only about what it has.
        let (mut flow_changed, (width, height)) = (false, host.size());
        for at in squares.filter(|at| (at.x as u32) < width && (at.y as u32) < height) {
            let new = Square::read(host, tiles, at);
            if self.terrain.contains(at) && self.square(at) != new {
                self.write(at, new);
                flow_changed |= update(&mut self.carries_flow, at, new.terrain.carries_flow());
            }
        }
        flow_changed
    }

    fn write(&mut self, at: Pos, new: Square) {
        let (old, was_costly) = (self.terrain(at), self.cost(at) > 1);
        self.terrain.set(at, new.terrain);
        if new.tile.is_some() && self.tiles.cells().is_empty() {
            self.tiles = Grid::new(self.terrain.width(), self.terrain.height(), None);
        }
        self.tiles.get_mut(at).into_iter().for_each(|tile| *tile = new.tile);
        self.costly = self.costly + u32::from(self.cost(at) > 1) - u32::from(was_costly);
        self.traps = self.traps + u32::from(new.terrain == Terrain::Trap) - u32::from(old == Terrain::Trap);
        self.doors = self.doors + u32::from(is_door(new.terrain)) - u32::from(is_door(old));
        match self.stairs_up.binary_search(&at) {
            Ok(index) if new.terrain != Terrain::StairsUp => _ = self.stairs_up.remove(index),
            Err(index) if new.terrain == Terrain::StairsUp => self.stairs_up.insert(index, at),
            _ => {}
        }
        self.clear_version += u64::from(update(&mut self.clear, at, new.is_clear));
        let terrain = |at| self.terrain.get(at).copied().unwrap_or(Terrain::Bedrock);
        for Walkable { gait, open, version, .. } in &mut self.passages {
            let back = 1 - gait.size as i32;
            for corner in Rect::new(at.offset(back, back), at).positions() {
                *version += u64::from(update(open, corner, gait.fits(terrain, corner)));
            }
        }
    }
}

#[inline]
fn is_door(terrain: Terrain) -> bool {
    terrain == Terrain::OpenDoor || terrain.is_shut_door()
}

/// Sets a bit, and says whether that changed it.
fn update(grid: &mut BitGrid, at: Pos, value: bool) -> bool {
    let changed = grid.get(at) != value;
    if changed {
        grid.set(at, value);
    }
    changed
}
