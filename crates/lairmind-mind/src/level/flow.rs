//! Noise and scent: how far a player was from each square when their flow last reached it, and when that was.

use lairmind_grid::{DistanceField, Moves, Pos};

use super::TerrainCache;

/// Old stamps are kept in patches 16 squares wide, so that their memory follows the trail and not the map.
const SHIFT: i32 = 4;
const SIDE: i32 = 1 << SHIFT;

/// A stamp is one byte. When they run out, this many of the oldest are dropped.
pub(super) const ROLLOVER: usize = 128;

/// A player's noise and scent on one square. They come from the player's *flow*: a Dijkstra map that is updated as
/// the player moves, and leaves its old values behind as a scent trail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scent {
    /// The distance in steps to where the player was, at the last update that reached this square.
    pub noise: u8,
    /// The sequence number of that update. Higher is newer.
    pub stamp: u8,
    /// How many updates have happened since. At 0 the noise is current.
    pub age: u8,
}

impl Scent {
    /// Lower is nearer the player: the newest stamp first, then the lowest noise.
    #[inline]
    pub(crate) fn rank(self) -> (u8, u8) {
        (self.age, self.noise)
    }
}

/// A stamp and a noise for each square. Stamp 0 is a square never reached.
type Patch = [(u8, u8); (SIDE * SIDE) as usize];

/// What the updates on a player's walk come to. They are made when someone asks, which gives the same answers,
/// because any change in what carries the flow forgets the walk.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flow {
    /// The number of updates made, which is the stamp of the last.
    counter: u8,
    /// The last update.
    current: DistanceField,
    /// Each patch's place and index, sorted. A square is written there when the flow leaves it behind.
    places: Vec<(u32, u32)>,
    patches: Vec<Patch>,
}

#[inline]
fn locate(at: Pos) -> (u32, usize) {
    (
        ((at.y >> SHIFT) << 16 | (at.x >> SHIFT) & 0xffff) as u32,
        ((at.y & (SIDE - 1)) * SIDE + (at.x & (SIDE - 1))) as usize,
    )
}

impl Flow {
    #[inline]
    pub fn scent(&self, at: Pos) -> Option<Scent> {
        let current =
            self.current.get(at).map(|noise| Scent { noise: noise as u8, stamp: self.counter, age: 0 });
        current.or_else(|| {
            let (place, cell) = locate(at);
            let (stamp, noise) = self.patches[self.places[self.find(place).ok()?].1 as usize][cell];
            (stamp > 0).then_some(Scent { noise, stamp, age: self.counter - stamp })
        })
    }

    #[inline]
    fn find(&self, place: u32) -> Result<usize, usize> {
        self.places.binary_search_by_key(&place, |entry| entry.0)
    }

    pub fn forget(&mut self) {
        self.counter = 0;
        self.places.clear();
        self.patches.clear();
    }

    /// Makes the updates that are still to do. `spare` is scratch space.
    #[inline]
    pub fn catch_up(&mut self, walk: &[Pos], map: &TerrainCache, spare: &mut DistanceField) {
        for &at in walk.get(self.counter.into()..).unwrap_or_default() {
            self.update(at, map, spare);
        }
    }

    fn update(&mut self, at: Pos, map: &TerrainCache, spare: &mut DistanceField) {
        std::mem::swap(&mut self.current, spare);
        self.current.start(&map.carries_flow, &[at], Moves::Eight(map.corners));
        self.current.spread(&map.carries_flow, map.flow_depth - 1);
        let Self { counter, current, places, patches } = self;
        if *counter > 0 {
            spare.for_each_outside(current, |at, noise| {
                let (place, cell) = locate(at);
                let entry = places.binary_search_by_key(&place, |entry| entry.0).unwrap_or_else(|entry| {
                    places.insert(entry, (place, patches.len() as u32));
                    patches.push([(0, 0); _]);
                    entry
                });
                patches[places[entry].1 as usize][cell] = (*counter, noise as u8);
            });
        }
        *counter += 1;
    }

    /// Drops the oldest updates, and the patches that only they reached.
    pub fn roll_over(&mut self) {
        if usize::from(self.counter) <= ROLLOVER {
            return self.forget();
        }
        self.counter -= ROLLOVER as u8;
        self.patches
            .as_flattened_mut()
            .iter_mut()
            .for_each(|cell| cell.0 = cell.0.saturating_sub(ROLLOVER as u8));
        self.places.retain(|entry| self.patches[entry.1 as usize].iter().any(|cell| cell.0 > 0));
        self.places.sort_unstable_by_key(|entry| entry.1);
        for (index, entry) in self.places.iter_mut().enumerate() {
            self.patches[index] = self.patches[std::mem::replace(&mut entry.1, index as u32) as usize];
        }
        self.patches.truncate(self.places.len());
        self.places.sort_unstable();
    }
}

#[cfg(test)]
mod tests {
    use lairmind_data::Rng;
    use lairmind_grid::{Dir, Grid};
    use lairmind_time::ActorId;

    use super::super::Track;
    use super::*;
    use crate::{Actor, Host, Terrain};

    struct Map(Grid<Terrain>);

    impl Host for Map {
        fn size(&self) -> (u32, u32) {
            (self.0.width(), self.0.height())
        }
        fn terrain(&self, at: Pos) -> Terrain {
            *self.0.get(at).unwrap()
        }
        fn terrain_changes(&self) -> u64 {
            0
        }
        fn actor(&self, _: ActorId) -> Option<Actor> {
            None
        }
        fn actor_at(&self, _: Pos) -> Option<ActorId> {
            None
        }
    }

    #[test]
    fn a07_a_flow_made_on_demand_equals_one_stamped_at_every_step() {
        for (seed, asked_every) in [(1, 1), (2, 37), (3, 150), (4, 400)] {
            let mut rng = Rng::new(seed, 0);
            let host =
                Map(Grid::from_fn(70, 20, |_| if rng.one_in(5) { Terrain::Wall } else { Terrain::Floor }));
            let (map, mut at, mut spare) =
                (TerrainCache::new(&host, &[], 7), Pos::new(35, 10), DistanceField::default());
            let (mut track, mut plain, mut counter) =
                (Track::new(at, None, 0), Grid::new(70, 20, (0_u8, 0)), 0);
            for step in 1..=800 {
                if counter == 255 {
                    counter = 127;
                    host.0.positions().for_each(|at| {
                        plain.get_mut(at).into_iter().for_each(|it| it.0 = it.0.saturating_sub(128))
                    });
                }
                counter += 1;
                spare.start(&map.carries_flow, &[at], Moves::default());
                spare.spread(&map.carries_flow, 6);
                spare.for_each(|at, noise| plain.set(at, (counter, noise as u8)));
                for at in host.0.positions().filter(|_| step % asked_every == 0) {
                    let found = track.flow(&map, &mut spare).scent(at).map(|it| (it.stamp, it.noise));
                    assert_eq!(found, plain.get(at).copied().filter(|it| it.0 > 0), "step {step} at {at}");
                }
                at = rng
                    .pick(
                        Dir::ALL.map(|dir| at + dir + dir).into_iter().filter(|&to| map.carries_flow.get(to)),
                    )
                    .unwrap();
                track.step_to(at, &map);
            }
        }
    }
}
