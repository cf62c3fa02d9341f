//! Breadth-first distances, spread as waves over 8x8 bit tiles.

use super::arrivals::Arrivals;
use super::directory::Directory;
use super::record::{LateSquares, Record};
use super::wave::{self, Diagonals};
use crate::bits::{bit_in_tile, square_of, tile_of};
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
    /// The tiles reached, by slot. Slot 0 stands for all the others.
    tiles: Vec<Tile>,
    late: Vec<LateSquares>,
    /// The squares at distance `depth`, by slot.
    front: Vec<(u32, u64)>,
    arrivals: Arrivals,
}

#[derive(Clone, Debug, Default)]
struct Tile {
    /// The places of this tile's neighbours, in the order of [`Dir::ALL`].
    neighbours: [u32; 8],
    place: u32,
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
        self.arrivals.reset();
        let mut count = 0;
        for &source in sources.iter().filter(|&&source| open.contains(source)) {
            let place = self.place(open, tile_of(source));
            count = self.arrivals.force(count, place, 1 << bit_in_tile(source));
        }
        self.settle(open, count);
    }

    /// Finishes every distance up to `depth`. `u32::MAX` covers all that can be reached.
    pub fn spread(&mut self, open: &BitGrid, depth: u32) {
        while self.can_spread(depth) {
            self.advance(open);
        }
    }

    /// The distance of `pos` if it is at most `depth`, spreading no more whole rings than that needs.
    #[inline]
    pub fn reach(&mut self, open: &BitGrid, pos: Pos, depth: u32) -> Option<u32> {
        loop {
            match self.get(pos) {
                Some(distance) => return (distance <= depth).then_some(distance),
                None if self.can_spread(depth) => self.advance(open),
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
            let at = tile.at;
            tile.record.for_each(&self.late, |bit, distance| visit(square_of(at, bit), distance));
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
    fn can_spread(&self, depth: u32) -> bool {
        self.depth < depth && !self.front.is_empty()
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

    /// Steps out from the front, and returns how many tiles that enters.
    fn push_front(&mut self, diagonals: impl Fn(&Tile) -> Diagonals) -> usize {
        let mut gate = self.arrivals.gate();
        for &(slot, front) in &self.front {
            let tile = &self.tiles[slot as usize];
            let ([n, s, e, w, ne, nw, se, sw], allowed) = (tile.neighbours, diagonals(tile));
            gate.enter([tile.place, n, s, e, w], wave::step(front, allowed));
            if front & wave::CORNERS != 0 {
                gate.enter([ne, nw, se, sw], wave::step_off_corners(front, allowed));
            }
        }
        gate.count()
    }

    /// Records what came into the first `count` tiles entered, and makes that the front.
    fn settle(&mut self, open: &BitGrid, count: usize) {
        self.front.clear();
        for index in 0..count {
            let (place, fresh) = self.arrivals.take(index);
            let slot = match *self.directory.slot_mut(place) {
                0 => self.add_tile(open, place),
                slot => slot,
            };
            self.tiles[slot as usize].record.write(fresh, self.depth, &mut self.late);
            self.front.push((slot, fresh));
        }
    }

    #[inline(never)]
    fn add_tile(&mut self, open: &BitGrid, place: u32) -> u32 {
        let (at, slot) = (self.directory.tile_at(place), self.tiles.len() as u32);
        let neighbours = self.places_around(open, at, place);
        let diagonals = Diagonals::of(open, at, self.moves);
        self.tiles.push(Tile { neighbours, place, diagonals, at, record: Record::new(self.depth) });
        *self.directory.slot_mut(place) = slot;
        slot
    }

    #[inline]
    fn places_around(&mut self, open: &BitGrid, at: Pos, place: u32) -> [u32; 8] {
        let mut places = Dir::ALL.map(|dir| place.wrapping_add_signed(dir.delta().1 * 8 + dir.delta().0));
        // Counting on from `place` is right except across the edge of its page.
        if !matches!((at.x & 7, at.y & 7), (1..7, 1..7)) {
            places = Dir::ALL.map(|dir| self.place(open, at + dir));
        }
        places
    }

    #[inline(always)]
    fn place(&mut self, open: &BitGrid, tile: Pos) -> u32 {
        self.directory.place(tile, || self.arrivals.add_page(open.page_with(tile)))
    }
}
