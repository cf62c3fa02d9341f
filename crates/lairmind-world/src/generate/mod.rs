//! Random levels.

mod caves;
mod hazards;
mod rooms;

use lairmind_data::{Node, Read, Rng, Within, record};
use lairmind_grid::{BitGrid, DistanceField, Grid, Moves, Pos, Rect};
use lairmind_mind::Terrain;

record! {
    /// What sort of level to make.
    pub struct Blueprint {
        /// The level's width, in squares.
        width: Within<20, 1024> = 80,
        /// The level's height, in squares.
        height: Within<12, 1024> = 24,
        /// The percent of rooms that are caves.
        caves: Within<0, 100> = 20,
        /// Extra corridors, which make loops, as a percentage of the number of rooms.
        loops: Within<0, 200> = 35,
        /// The percent of doorways that have a door.
        doors: Within<0, 100> = 50,
        /// The percent of doors that are secret, where there is another way round.
        secret_doors: Within<0, 100> = 15,
        /// The percent of rooms with a pool of water or lava, which always has a safe path across.
        hazards: Within<0, 100> = 25,
        /// The percent of rooms with a trap.
        traps: Within<0, 100> = 15,
    }
}

/// A generated level. A player can walk between any two ordinary floor squares without finding a secret or crossing a
/// trap.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The level's squares, with stairs up and down.
    pub terrain: Grid<Terrain>,
    /// The insides of the level's rooms and caves.
    pub rooms: Vec<Rect>,
}

struct Works {
    terrain: Grid<Terrain>,
    rooms: Vec<Rect>,
    rng: Rng,
}

impl Blueprint {
    pub(crate) fn squares(&self) -> usize {
        (self.width.0 * self.height.0) as usize
    }

    /// Reads the keys of a `[generate]` table.
    pub fn parse(text: &str) -> Result<Self, lairmind_data::Error> {
        Self::read(&Node::parse(&lairmind_data::Source::new("blueprint", text).into())?)
    }

    /// Makes a level. The same generator state gives the same level.
    pub fn build(&self, rng: Rng) -> Generated {
        let mut works =
            Works { terrain: Grid::new(self.width.0, self.height.0, Terrain::Wall), rooms: Vec::new(), rng };
        works.dig_rooms(self.caves.0);
        works.join_rooms(self.loops.0);
        works.hang_doors(self.doors.0, self.secret_doors.0);
        works.lay_hazards(self.hazards.0, self.traps.0);
        works.build_stairs();
        Generated { terrain: works.terrain, rooms: works.rooms }
    }
}

fn is_plain_way(terrain: Terrain) -> bool {
    terrain.appearance().is_ground() || terrain == Terrain::ClosedDoor
}

impl Works {
    fn at(&self, at: Pos) -> Terrain {
        self.terrain.get(at).copied().unwrap_or(Terrain::Bedrock)
    }

    fn percent(&mut self, percent: u32) -> bool {
        self.rng.below(100) < percent
    }

    fn floor_in(&mut self, area: Rect) -> Option<Pos> {
        let floor: Vec<Pos> = area.positions().filter(|&at| self.at(at) == Terrain::Floor).collect();
        self.rng.pick(floor)
    }

    /// Straight steps from a square over plain ways, within an area.
    fn distances(&self, area: Rect, from: Pos) -> impl Fn(Pos) -> Option<u32> + use<> {
        let local = move |at: Pos| at.offset(-area.min.x, -area.min.y);
        let size = local(area.max).offset(1, 1);
        let open = BitGrid::from_fn(size.x as u32, size.y as u32, |at| {
            is_plain_way(self.at(at.offset(area.min.x, area.min.y)))
        });
        let mut field = DistanceField::default();
        field.start(&open, &[local(from)], Moves::Four);
        field.spread(&open, u32::MAX);
        move |at| field.get(local(at))
    }

    /// Changes some squares, unless that would cut off a plain way beside them from the others.
    fn try_to_set(&mut self, changes: &[(Pos, Terrain)]) -> bool {
        const DETOUR: u32 = 30;
        let old: Vec<Terrain> = changes.iter().map(|&(at, _)| self.at(at)).collect();
        changes.iter().for_each(|&(at, terrain)| self.terrain.set(at, terrain));
        let around = changes.iter().flat_map(|(at, _)| Rect::around(*at, 1).positions());
        let edge: Vec<Pos> = around.filter(|&at| is_plain_way(self.at(at))).collect();
        let holds = edge.first().is_some_and(|&first| {
            let distance = self.distances(Rect::around(first, DETOUR), first);
            edge.iter().all(|&at| distance(at).is_some())
        });
        if !holds {
            changes.iter().zip(old).rev().for_each(|(&(at, _), terrain)| self.terrain.set(at, terrain));
        }
        holds
    }

    /// The stairs down are in the room furthest from those up.
    fn build_stairs(&mut self) {
        let whole = Rect::new(
            Pos::new(0, 0),
            Pos::new(self.terrain.width() as i32 - 1, self.terrain.height() as i32 - 1),
        );
        let first = self.rooms[self.rng.below(self.rooms.len() as u32) as usize];
        let Some(up) = self.floor_in(first).or_else(|| self.floor_in(whole)) else { return };
        self.terrain.set(up, Terrain::StairsUp);
        let distance = self.distances(whole, up);
        let spots: Vec<Pos> = self.rooms.clone().into_iter().filter_map(|room| self.floor_in(room)).collect();
        if let Some(down) = spots.into_iter().max_by_key(|&at| distance(at)) {
            self.terrain.set(down, Terrain::StairsDown);
        }
    }
}
