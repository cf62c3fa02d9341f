//! Breadth-first distances, spread as waves over 8x8 bit tiles.

use super::directory::Directory;
use super::record::{LateSquares, Record};
use super::wave::{self, Diagonals};
use crate::bits::{bit_in_tile, ones, square_of, tile_of};
use crate::{BitGrid, Corners, Dir, Moves, Pos};

/// The number of steps from each square to the nearest source, worked out only as far as asked.
///
/// Every call must be given the map that [`start`](Self::start) was. When the map changes, start again.
#[derive(Clone, Debug, Default)]
pub struct DistanceField {
    moves: Moves,
    /// Every distance up to this one is known.
    depth: u32,
    directory: Directory,
    /// Slot 0 stands for every tile that is solid or off the map.
    tiles: Vec<Tile>,
    late: Vec<LateSquares>,
    /// The squares at distance `depth`, by slot.
    front: Vec<(u32, u64)>,
    /// Scratch: the slots that the next wave enters.
    entered: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
struct Tile {
    /// Open squares that no finished wave has reached.
    waiting: u64,
    /// Squares that the wave under way has reached.
    incoming: u64,
    /// Slots in the order of [`Dir::ALL`]. Filled in, with `diagonals`, when a wave first arrives.
    neighbours: [u32; 8],
    diagonals: Diagonals,
    at: Pos,
    record: Record,
}

impl DistanceField {
    /// Forgets everything and puts the sources at distance 0, open or not. Those off the map are ignored.
    pub fn start(&mut self, open: &BitGrid, sources: &[Pos], moves: Moves) {
        self.moves = moves;
        self.depth = 0;
        self.directory.reset(open);
        self.tiles.resize(1, Tile::default());
        self.late.clear();
        self.entered.clear();
        for &source in sources.iter().filter(|&&source| open.contains(source)) {
            let slot = self.slot(open, tile_of(source));
            let tile = &mut self.tiles[slot as usize];
            if tile.incoming == 0 {
                self.entered.push(slot);
            }
            tile.incoming |= 1 << bit_in_tile(source);
        }
        self.settle(open, self.entered.len());
    }

    /// Finishes every distance up to `depth`. `u32::MAX` covers all that can be reached.
    pub fn spread(&mut self, open: &BitGrid, depth: u32) {
        while self.can_spread(open, depth) {
            self.advance(open);
        }
    }

    /// The distance of `pos` if it is at most `depth`, spreading no more whole rings than that needs.
    #[inline]
    pub fn reach(&mut self, open: &BitGrid, pos: Pos, depth: u32) -> Option<u32> {
        loop {
            match self.get(pos) {
                Some(distance) => return (distance <= depth).then_some(distance),
                None if self.can_spread(open, depth) => self.advance(open),
                None => return None,
            }
        }
    }

    /// The distance of `pos`, if the field has spread that far.
    #[inline]
    pub fn get(&self, pos: Pos) -> Option<u32> {
        self.tiles[self.directory.get(tile_of(pos))?].record.get(bit_in_tile(pos), &self.late)
    }

    /// Visits each square reached so far with its distance, tile by tile.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Pos, u32)) {
        for tile in &self.tiles {
            for bit in ones(tile.record.reached()) {
                if let Some(distance) = tile.record.get(bit, &self.late) {
                    visit(square_of(tile.at, bit), distance);
                }
            }
        }
    }

    /// The legal steps that lower the distance, in the order of [`Dir::ALL`].
    ///
    /// From a square that has no distance, any step to one that has counts.
    #[inline]
    pub fn downhill(&self, open: &BitGrid, from: Pos) -> impl Iterator<Item = Dir> {
        let here = self.get(from).unwrap_or(u32::MAX);
        self.moves.dirs().iter().copied().filter(move |&dir| {
            self.get(from + dir).is_some_and(|there| there < here) && self.moves.allows(open, from, dir)
        })
    }

    #[inline]
    fn can_spread(&self, open: &BitGrid, depth: u32) -> bool {
        self.depth < depth && !self.front.is_empty() && self.directory.fits(open)
    }

    fn advance(&mut self, open: &BitGrid) {
        // Constant masks let the compiler drop half the work for the usual way of moving.
        let count = match self.moves {
            Moves::Eight(Corners::Cut) => self.push_front(|_| Diagonals::ALL),
            _ => self.push_front(|tile| tile.diagonals),
        };
        self.depth += 1;
        self.settle(open, count);
    }

    /// Steps out from the front, and returns how many slots it listed in `entered`.
    fn push_front(&mut self, diagonals: impl Fn(&Tile) -> Diagonals) -> usize {
        if self.entered.len() <= self.tiles.len() {
            self.entered.resize(self.tiles.len() + 1, 0);
        }
        let (tiles, entered) = (&mut self.tiles[..], &mut self.entered[..]);
        let mut count = 0;
        for &(slot, front) in &self.front {
            let tile = &tiles[slot as usize];
            let (here, around) = wave::step(front, diagonals(tile));
            let neighbours = tile.neighbours;
            // No branches: whether a wave enters a tile is too irregular to predict.
            let mut enter = |slot: u32, squares: u64| {
                let tile = &mut tiles[slot as usize];
                let fresh = squares & tile.waiting;
                entered[count] = slot;
                count += usize::from((tile.incoming == 0) & (fresh != 0));
                tile.incoming |= fresh;
            };
            enter(slot, here);
            for side in 0..8 {
                enter(neighbours[side], around[side]);
            }
        }
        count
    }

    /// Records what came into the first `count` entered tiles, and makes that the front.
    fn settle(&mut self, open: &BitGrid, count: usize) {
        self.front.clear();
        for index in 0..count {
            let slot = self.entered[index];
            if self.tiles[slot as usize].record.reached() == 0 {
                self.link(open, slot);
            }
            let tile = &mut self.tiles[slot as usize];
            let fresh = std::mem::take(&mut tile.incoming);
            tile.waiting &= !fresh;
            tile.record.write(fresh, self.depth, &mut self.late);
            self.front.push((slot, fresh));
        }
    }

    #[inline(never)]
    fn link(&mut self, open: &BitGrid, slot: u32) {
        let at = self.tiles[slot as usize].at;
        let mut neighbours = [0; 8];
        for (neighbour, &dir) in neighbours.iter_mut().zip(self.moves.dirs()) {
            if open.tile(at + dir) != 0 {
                *neighbour = self.slot(open, at + dir);
            }
        }
        let tile = &mut self.tiles[slot as usize];
        tile.neighbours = neighbours;
        tile.diagonals = Diagonals::of(open, at, self.moves);
    }

    #[inline]
    fn slot(&mut self, open: &BitGrid, at: Pos) -> u32 {
        let slot = self.directory.entry(at);
        if *slot == 0 {
            *slot = self.tiles.len() as u32;
            self.tiles.push(Tile { waiting: open.tile(at), at, ..Tile::default() });
        }
        *slot
    }
}
