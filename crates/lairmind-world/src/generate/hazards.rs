//! Pools and traps.

use lairmind_grid::{Dir, Pos, Rect};
use lairmind_mind::Terrain;

use super::Works;

impl Works {
    pub(super) fn lay_hazards(&mut self, pools: u32, traps: u32) {
        for room in self.rooms.clone() {
            if self.percent(pools) {
                (0..8).any(|_| self.lay_pool(room));
            }
            if self.percent(traps)
                && let Some(at) = self.floor_in(room.grown(-1))
            {
                let is_dry = Rect::around(at, 1).positions().all(|near| self.at(near) == Terrain::Floor);
                _ = is_dry && self.try_to_set(&[(at, Terrain::Trap)]);
            }
        }
    }

    /// A round pool with a straight path through its middle, from dry ground to dry ground.
    fn lay_pool(&mut self, room: Rect) -> bool {
        let Some(centre) = self.floor_in(room.grown(-1)) else { return false };
        let (liquid, hidden) = if self.rng.one_in(3) {
            (Terrain::Lava, Terrain::Crust)
        } else {
            (Terrain::Water, Terrain::Ford)
        };
        let (path, reach) =
            (if self.rng.one_in(2) { hidden } else { Terrain::Floor }, self.rng.between(2, 3));
        let (dx, dy) = if self.rng.one_in(3) { Dir::S } else { Dir::E }.delta();
        let crossing = Rect::new(
            centre.offset(-dx * (reach + 1), -dy * (reach + 1)),
            centre.offset(dx * (reach + 1), dy * (reach + 1)),
        );
        if crossing.positions().any(|at| self.at(at) != Terrain::Floor) {
            return false;
        }
        let is_wet = |at: &Pos| at.dist2(centre) <= (reach * reach) as u32 && self.at(*at) == Terrain::Floor;
        let pool =
            room.positions().filter(is_wet).map(|at| (at, if crossing.contains(at) { path } else { liquid }));
        self.try_to_set(&pool.collect::<Vec<_>>())
    }
}
