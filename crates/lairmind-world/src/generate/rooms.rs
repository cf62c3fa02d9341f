//! Rooms, the corridors between them, and doors.

use lairmind_grid::{Dir, Pos, Rect};
use lairmind_mind::Terrain;

use super::Works;

/// Each cell of about this size holds one room.
const CELL: (i32, i32) = (15, 7);

impl Works {
    fn cells(&self) -> (i32, i32) {
        (((self.terrain.width() as i32 - 1) / CELL.0).max(2), (self.terrain.height() as i32 - 1) / CELL.1)
    }

    /// Rooms keep off the last three rows and columns of their cells, where the corridors turn.
    pub(super) fn dig_rooms(&mut self, caves: u32) {
        let (across, down) = self.cells();
        let (width, height) =
            ((self.terrain.width() as i32 + 1) / across, (self.terrain.height() as i32 + 1) / down);
        for (column, row) in (0..down).flat_map(|row| (0..across).map(move |column| (column, row))) {
            let (corner, most) = (Pos::new(column * width + 1, row * height + 1), (width - 3, height - 3));
            let is_cave = self.percent(caves);
            let size =
                if is_cave { most } else { (self.rng.between(4, most.0), self.rng.between(3, most.1)) };
            let min =
                corner.offset(self.rng.between(0, most.0 - size.0), self.rng.between(0, most.1 - size.1));
            let room = Rect::new(min, min.offset(size.0 - 1, size.1 - 1));
            if is_cave {
                self.hollow_cave(room);
            } else {
                room.positions().for_each(|at| self.terrain.set(at, Terrain::Floor));
            }
            self.rooms.push(room);
        }
    }

    /// A random spanning tree of neighbouring cells, then more corridors for loops.
    pub(super) fn join_rooms(&mut self, loops: u32) {
        let (across, count) = (self.cells().0 as usize, self.rooms.len());
        let beside = (0..count).filter(|room| room % across + 1 < across).map(|room| (room, room + 1));
        let mut pairs: Vec<(usize, usize)> =
            beside.chain((across..count).map(|room| (room - across, room))).collect();
        self.rng.shuffle(&mut pairs);
        let (mut parent, mut spare): (Vec<usize>, _) =
            ((0..count).collect(), (count * loops as usize).div_ceil(100));
        for (one, other) in pairs {
            let roots = (root(&mut parent, one), root(&mut parent, other));
            if roots.0 != roots.1 || spare > 0 {
                spare -= usize::from(roots.0 == roots.1);
                parent[roots.0] = roots.1;
                self.dig_corridor(self.rooms[one], self.rooms[other], other == one + 1);
            }
        }
    }

    fn dig_corridor(&mut self, one: Rect, other: Rect, is_beside: bool) {
        let (Some(from), Some(to)) = (self.floor_in(one), self.floor_in(other)) else { return };
        let bends = if is_beside {
            let x = self.rng.between(one.max.x + 2, other.min.x - 2);
            [Pos::new(x, from.y), Pos::new(x, to.y)]
        } else {
            let y = self.rng.between(one.max.y + 2, other.min.y - 2);
            [Pos::new(from.x, y), Pos::new(to.x, y)]
        };
        for leg in [(from, bends[0]), (bends[0], bends[1]), (bends[1], to)] {
            Rect::new(leg.0, leg.1).positions().for_each(|at| self.terrain.set(at, Terrain::Floor));
        }
    }

    pub(super) fn hang_doors(&mut self, doors: u32, secret: u32) {
        for room in self.rooms.clone() {
            for at in room.grown(1).positions().filter(|&at| !room.contains(at)) {
                let flanked_by = |dir: Dir, terrain| {
                    self.at(at + dir) == terrain && self.at(at + dir.opposite()) == terrain
                };
                let is_doorway =
                    |dir: Dir| flanked_by(dir, Terrain::Floor) && flanked_by(dir.turn(2), Terrain::Wall);
                if self.at(at) == Terrain::Floor
                    && (is_doorway(Dir::N) || is_doorway(Dir::E))
                    && self.percent(doors)
                {
                    let door = if self.rng.one_in(3) { Terrain::OpenDoor } else { Terrain::ClosedDoor };
                    if !(self.percent(secret) && self.try_to_set(&[(at, Terrain::SecretDoor)])) {
                        self.terrain.set(at, door);
                    }
                }
            }
        }
    }
}

fn root(parent: &mut [usize], mut room: usize) -> usize {
    while parent[room] != room {
        parent[room] = parent[parent[room]];
        room = parent[room];
    }
    room
}
