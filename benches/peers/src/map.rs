//! One map, in the form that each crate wants.

use std::collections::VecDeque;

use bracket_pathfinding::prelude::{Algorithm2D, BaseMap, Point, SmallVec};
use lairmind::grid::{BitGrid, Grid};
use lairmind::{Dir, Pos, Rng, Terrain};

pub struct Map {
    pub name: String,
    pub bits: BitGrid,
    pub width: i32,
    pub height: i32,
    /// Its border is all wall, so that the plain search needs no checks.
    pub open: Vec<bool>,
    /// Pairs of open squares with a way between them.
    pub queries: Vec<(Pos, Pos)>,
}

impl Map {
    pub fn new(name: &str, terrain: &Grid<Terrain>) -> Self {
        let (width, height) = (terrain.width() + 2, terrain.height() + 2);
        let grid = Grid::from_fn(width, height, |at| {
            terrain.get(at.offset(-1, -1)).is_some_and(|it| it.is_ground() || it.is_shut_door())
        });
        let bits = BitGrid::from_fn(width, height, |at| grid.get(at) == Some(&true));
        let mut map = Self {
            name: name.into(),
            bits,
            width: width as i32,
            height: height as i32,
            open: grid.cells().into(),
            queries: Vec::new(),
        };
        let (mut rng, floor): (_, Vec<Pos>) =
            (Rng::new(1, 1), grid.positions().filter(|&at| map.bits.get(at)).collect());
        while map.queries.len() < 24 {
            let [from, to] = [(); 2].map(|()| floor[rng.below(floor.len() as u32) as usize]);
            if map.shortest(from, to).is_some() {
                map.queries.push((from, to));
            }
        }
        map
    }

    pub fn index(&self, at: Pos) -> usize {
        (at.y * self.width + at.x) as usize
    }

    pub fn square(&self, index: usize) -> Pos {
        Pos::new(index as i32 % self.width, index as i32 / self.width)
    }

    fn offsets(&self) -> [isize; 8] {
        Dir::ALL.map(|dir| (dir.delta().1 * self.width + dir.delta().0) as isize)
    }

    /// The plain search: an array and a queue, both reused.
    pub fn flood(&self, from: Pos, distances: &mut Vec<u32>, queue: &mut VecDeque<usize>) {
        distances.clear();
        distances.resize(self.open.len(), u32::MAX);
        distances[self.index(from)] = 0;
        queue.push_back(self.index(from));
        let offsets = self.offsets();
        while let Some(index) = queue.pop_front() {
            for next in offsets.map(|offset| index.wrapping_add_signed(offset)) {
                if self.open[next] && distances[next] == u32::MAX {
                    distances[next] = distances[index] + 1;
                    queue.push_back(next);
                }
            }
        }
    }

    /// The octile length in millionths, cutting no corner, by the `pathfinding` crate's A*.
    pub fn shortest(&self, from: Pos, to: Pos) -> Option<u64> {
        let is_open = |at: Pos| self.open[self.index(at)];
        let steps = |&at: &Pos| {
            let allowed = Dir::ALL.into_iter().filter(move |&dir| {
                is_open(at + dir)
                    && (!dir.is_diagonal() || is_open(at + dir.turn(1)) && is_open(at + dir.turn(-1)))
            });
            allowed.map(move |dir| (at + dir, if dir.is_diagonal() { 1_414_214 } else { 1_000_000 }))
        };
        let estimate = |at: &Pos| {
            u64::from(at.king(to)) * 1_000_000
                + u64::from(at.x.abs_diff(to.x).min(at.y.abs_diff(to.y))) * 414_214
        };
        pathfinding::prelude::astar(&from, steps, estimate, |&at| at == to).map(|found| found.1)
    }
}

impl BaseMap for Map {
    fn is_opaque(&self, index: usize) -> bool {
        !self.open[index]
    }

    fn get_available_exits(&self, index: usize) -> SmallVec<[(usize, f32); 10]> {
        self.offsets()
            .into_iter()
            .map(|offset| index.wrapping_add_signed(offset))
            .filter(|&next| self.open[next])
            .map(|next| (next, 1.0))
            .collect()
    }

    fn get_pathing_distance(&self, from: usize, to: usize) -> f32 {
        self.square(from).king(self.square(to)) as f32
    }
}

impl Algorithm2D for Map {
    fn dimensions(&self) -> Point {
        Point::new(self.width, self.height)
    }
}

impl shadowcast::InputGrid for Map {
    type Grid = ();
    type Opacity = u8;

    fn size(&self, (): &()) -> coord_2d::Size {
        coord_2d::Size::new(self.width as u32, self.height as u32)
    }

    fn get_opacity(&self, (): &(), at: coord_2d::Coord) -> u8 {
        if self.open[self.index(Pos::new(at.x, at.y))] { 0 } else { 255 }
    }
}
