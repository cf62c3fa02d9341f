//! The minds' copy of the terrain, as bit grids.

use lairmind_grid::{BitGrid, Corners, Dir, Grid, Layout, Moves, Pos};

use crate::{Flag, Gait, Host, Set, Terrain};

/// The squares that one gait gets through.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    ground: Set<Terrain>,
    pub open: BitGrid,
    /// Rises whenever `open` changes, which outdates the fields made from it.
    pub version: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct TerrainCache {
    terrain: Grid<Terrain>,
    changes_seen: u64,
    pub corners: Corners,
    pub flow_depth: u32,
    pub clear: BitGrid,
    pub clear_version: u64,
    pub carries_flow: BitGrid,
    pub traps: u32,
    /// Sorted.
    pub stairs_up: Vec<Pos>,
    /// Made when a gait is first asked about.
    pub passages: Vec<Passage>,
    gaits: Vec<(Set<Flag>, Gait)>,
}

impl TerrainCache {
    pub fn new(host: &dyn Host, flow_depth: u32) -> Self {
        let (width, height) = host.size();
        let terrain = Grid::from_fn(width, height, |at| host.terrain(at));
        Self {
            clear: bits(&terrain, Terrain::is_clear),
            carries_flow: bits(&terrain, Terrain::carries_flow),
            traps: terrain.cells().iter().filter(|&&terrain| terrain == Terrain::Trap).count() as u32,
            stairs_up: terrain
                .positions()
                .filter(|&at| terrain.get(at) == Some(&Terrain::StairsUp))
                .collect(),
            terrain,
            changes_seen: host.terrain_changes(),
            corners: host.corners(),
            flow_depth,
            clear_version: 0,
            passages: Vec::new(),
            gaits: Vec::new(),
        }
    }

    #[inline]
    pub fn terrain(&self, at: Pos) -> Terrain {
        self.terrain.get(at).copied().unwrap_or(Terrain::Bedrock)
    }

    pub fn size(&self) -> (u32, u32) {
        (self.terrain.width(), self.terrain.height())
    }

    #[inline]
    pub fn gait(&mut self, flags: Set<Flag>) -> Gait {
        let flags = flags & Gait::relevant_flags();
        if let Some((_, gait)) = self.gaits.iter().find(|(known, _)| *known == flags) {
            return *gait;
        }
        let gait = Gait::new(flags, self.corners);
        self.gaits.push((flags, gait));
        gait
    }

    /// The index in `passages` for a gait.
    #[inline]
    pub fn passage(&mut self, gait: Gait) -> usize {
        self.passages.iter().position(|passage| passage.ground == gait.ground).unwrap_or_else(|| {
            let open = bits(&self.terrain, |terrain| gait.crosses(terrain));
            self.passages.push(Passage { ground: gait.ground, open, version: 0 });
            self.passages.len() - 1
        })
    }

    /// Whether a square is part of a block of four that a walker can use, as no square of a corridor is.
    pub fn is_roomy(&self, at: Pos) -> bool {
        Layout::new(&self.carries_flow, Moves::default()).is_room(at)
    }

    /// Whether a step goes diagonally into or out of a doorway that has a door and a straight way through.
    #[inline]
    pub fn cuts_doorway(&self, from: Pos, dir: Dir) -> bool {
        let has_door = |at| self.terrain(at) == Terrain::OpenDoor || self.terrain(at).is_shut_door();
        dir.is_diagonal()
            && (has_door(from) || has_door(from + dir))
            && [1, -1].iter().any(|&turn| self.terrain(from + dir.turn(turn)).is_ground())
    }

    #[inline]
    pub fn is_behind(&self, host: &dyn Host) -> bool {
        self.changes_seen != host.terrain_changes()
    }

    /// Reads the squares that changed, and says whether any of them altered what carries the flow.
    pub fn catch_up(&mut self, host: &dyn Host) -> bool {
        let missed = self.changes_seen..host.terrain_changes();
        self.changes_seen = missed.end;
        if !missed.is_empty() && missed.clone().all(|change| host.changed_square(change).is_some()) {
            self.reread(host, missed.filter_map(|change| host.changed_square(change)))
        } else {
            self.reread(host, self.terrain.positions())
        }
    }

    fn reread(&mut self, host: &dyn Host, squares: impl Iterator<Item = Pos>) -> bool {
        let mut flow_changed = false;
        for at in squares {
            let Some(cell) = self.terrain.get_mut(at) else { continue };
            let new = host.terrain(at);
            let old = std::mem::replace(cell, new);
            if old == new {
                continue;
            }
            self.traps = self.traps + u32::from(new == Terrain::Trap) - u32::from(old == Terrain::Trap);
            if old == Terrain::StairsUp || new == Terrain::StairsUp {
                self.stairs_up.retain(|&stairs| stairs != at);
                self.stairs_up.extend((new == Terrain::StairsUp).then_some(at));
                self.stairs_up.sort_unstable();
            }
            self.clear_version += u64::from(update(&mut self.clear, at, new.is_clear()));
            flow_changed |= update(&mut self.carries_flow, at, new.carries_flow());
            for passage in &mut self.passages {
                passage.version += u64::from(update(&mut passage.open, at, passage.ground.has(new)));
            }
        }
        flow_changed
    }
}

fn bits(terrain: &Grid<Terrain>, test: impl Fn(Terrain) -> bool) -> BitGrid {
    BitGrid::from_fn(terrain.width(), terrain.height(), |at| terrain.get(at).copied().is_some_and(&test))
}

/// Sets a bit, and says whether that changed it.
fn update(grid: &mut BitGrid, at: Pos, value: bool) -> bool {
    let changed = grid.get(at) != value;
    grid.set(at, value);
    changed
}
