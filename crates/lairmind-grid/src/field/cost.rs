//! Fields with terrain costs, and fields for fleeing.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::directory::Directory;
use crate::bits::{bit_in_tile, tile_of};
use crate::{BitGrid, DistanceField, Moves, Pos};

const UNREACHED: i32 = i32::MAX;

/// A weighted Dijkstra map: the least cost of reaching each square from a set of seeds, which are starting squares
/// with their own initial values.
#[derive(Clone, Debug, Default)]
pub struct CostField {
    directory: Directory,
    /// Slot 0 stands for every tile not reached.
    tiles: Vec<[i32; 64]>,
    heap: BinaryHeap<Reverse<(i32, Pos)>>,
    seeds: Vec<(i32, Pos)>,
    queue: VecDeque<(i32, Pos)>,
}

impl CostField {
    /// Spreads from the seeds, adding `cost(pos)` on entering `pos`. Values above `limit` are left out.
    ///
    /// Seeds need not be open. Those off the map are ignored.
    pub fn compute(
        &mut self,
        open: &BitGrid,
        seeds: impl IntoIterator<Item = (Pos, i32)>,
        moves: Moves,
        limit: i32,
        cost: impl Fn(Pos) -> u32,
    ) {
        self.reset(open);
        for (pos, value) in seeds {
            if open.contains(pos) && value <= limit && self.lower(pos, value) {
                self.heap.push(Reverse((value, pos)));
            }
        }
        while let Some(Reverse((value, pos))) = self.heap.pop() {
            if self.value(pos) < value {
                continue;
            }
            for &dir in moves.dirs() {
                let next = pos + dir;
                if self.value(next) > value && moves.allows(open, pos, dir) {
                    let total = value.saturating_add_unsigned(cost(next));
                    if total <= limit && self.lower(next, total) {
                        self.heap.push(Reverse((total, next)));
                    }
                }
            }
        }
    }

    /// Makes a flee map: stepping to lower values leads away from a threat, and out of dead ends where that is
    /// worthwhile.
    ///
    /// It covers the squares that `threat` has reached so far. Each starts at -1.2 times its distance, rounded
    /// towards zero, and is then lowered to at most one more than any neighbour.
    pub fn flee(&mut self, open: &BitGrid, threat: &DistanceField, moves: Moves) {
        self.reset(open);
        threat.for_each(|pos, distance| {
            let value = 0i32.saturating_sub_unsigned(distance + distance / 5);
            if open.contains(pos) && self.lower(pos, value) {
                self.seeds.push((value, pos));
            }
        });
        self.seeds.sort_unstable_by_key(|&(value, _)| Reverse(value));
        while let Some((value, pos)) = self.next_lowest() {
            if self.value(pos) < value {
                continue;
            }
            for &dir in moves.dirs() {
                let next = pos + dir;
                if self.get(next).is_some_and(|old| old > value + 1) && moves.allows(open, pos, dir) {
                    self.lower(next, value + 1);
                    self.queue.push_back((value + 1, next));
                }
            }
        }
    }

    /// The value at `pos`, if it was reached.
    #[inline]
    pub fn get(&self, pos: Pos) -> Option<i32> {
        Some(self.value(pos)).filter(|&value| value != UNREACHED)
    }

    fn reset(&mut self, open: &BitGrid) {
        self.directory.reset(open);
        self.tiles.resize(1, [UNREACHED; 64]);
        self.heap.clear();
    }

    /// With steps of one the queue stays sorted, so merging it with the sorted seeds replaces a heap.
    fn next_lowest(&mut self) -> Option<(i32, Pos)> {
        match (self.seeds.last(), self.queue.front()) {
            (Some(seed), Some(queued)) if queued.0 < seed.0 => self.queue.pop_front(),
            (Some(_), _) => self.seeds.pop(),
            (None, _) => self.queue.pop_front(),
        }
    }

    #[inline]
    fn value(&self, pos: Pos) -> i32 {
        self.directory.get(tile_of(pos)).map_or(UNREACHED, |slot| self.tiles[slot][bit_in_tile(pos)])
    }

    /// Lowers a square on the map to `value`, and tells whether it was higher.
    #[inline]
    fn lower(&mut self, pos: Pos, value: i32) -> bool {
        let place = self.directory.place(tile_of(pos));
        let slot = self.directory.slot_mut(place);
        if *slot == 0 {
            *slot = self.tiles.len() as u32;
            self.tiles.push([UNREACHED; 64]);
        }
        let cell = &mut self.tiles[*slot as usize][bit_in_tile(pos)];
        let was_higher = value < *cell;
        *cell = value.min(*cell);
        was_higher
    }
}
