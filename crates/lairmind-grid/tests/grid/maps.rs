//! Random and drawn maps.

use lairmind_grid::{BitGrid, Corners, Moves, Pos, Rect};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub const CORNERS: [Corners; 3] = [Corners::Cut, Corners::NoGaps, Corners::Never];
pub const MOVES: [Moves; 4] =
    [Moves::Four, Moves::Eight(Corners::Cut), Moves::Eight(Corners::NoGaps), Moves::Eight(Corners::Never)];
pub const FAR_OFF: [Pos; 4] =
    [Pos::new(i32::MIN, i32::MIN), Pos::new(i32::MAX, i32::MAX), Pos::new(i32::MAX, 1), Pos::new(1, -70)];

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

/// A few numbers that stand for a map, so that a failure prints briefly.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    width: u32,
    height: u32,
    walls_in_1000: u64,
    wall_size: i32,
    seed: u64,
}

pub fn recipes() -> impl Strategy<Value = Recipe> {
    let side = || prop_oneof![3 => 1u32..24, 3 => 61u32..=65, 2 => 50u32..140];
    let walls = prop::sample::select(vec![0, 3, 20, 100, 200, 300, 400, 550]);
    (side(), side(), walls, prop::sample::select(vec![1, 1, 1, 2, 5]), any::<u64>()).prop_map(
        |(width, height, walls_in_1000, wall_size, seed)| Recipe {
            width,
            height,
            walls_in_1000,
            wall_size,
            seed,
        },
    )
}

impl Recipe {
    pub fn map(self) -> BitGrid {
        BitGrid::from_fn(self.width, self.height, |pos| {
            self.noise(Pos::new(pos.x / self.wall_size, pos.y / self.wall_size)) % 1000 >= self.walls_in_1000
        })
    }

    /// The `n`th of an endless list of squares on the map, open or not.
    pub fn spot(self, n: i32) -> Pos {
        let along = |axis, side: u32| (self.noise(Pos::new(axis, n)) % u64::from(side)) as i32;
        Pos::new(along(-1, self.width), along(-2, self.height))
    }

    pub fn noise(self, pos: Pos) -> u64 {
        let mix = |n: u64| (n ^ n >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mix(mix(mix(self.seed ^ pos.x as u64) ^ pos.y as u64)) >> 32
    }
}

/// Everything but `#` is open.
pub fn drawn(rows: &[&str]) -> BitGrid {
    BitGrid::from_fn(rows[0].len() as u32, rows.len() as u32, |p| {
        rows[p.y as usize].as_bytes()[p.x as usize] != b'#'
    })
}

pub fn bounds(map: &BitGrid) -> Rect {
    Rect::new(Pos::new(0, 0), Pos::new(map.width() as i32 - 1, map.height() as i32 - 1))
}
