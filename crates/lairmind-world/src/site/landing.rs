//! Where someone who arrives can be put.

use std::collections::BTreeSet;

use lairmind_grid::{Dir, Pos};
use lairmind_mind::{Flag, Gait, Host, Set, Terrain};

use super::{Site, footprint};

/// What a body needs of a place.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub flags: Set<Flag>,
    pub size: u32,
}

impl Needs {
    pub fn of(kind: &lairmind_mind::Kind) -> Self {
        Self { flags: kind.flags, size: kind.size }
    }

    /// Nobody is put into rock, into a door or onto a trap, even if they could bear it.
    #[inline]
    pub fn lives_on(self, terrain: Terrain) -> bool {
        Gait::stands_on(self.flags, terrain) && terrain.is_clear() && terrain != Terrain::Trap
    }
}

impl Site {
    /// Whether a body could live at a position, and nobody is there.
    #[inline]
    pub(crate) fn has_room(&self, at: Pos, needs: Needs) -> bool {
        footprint(at, needs.size).all(|at| needs.lives_on(self.terrain(at)) && self.actor_at(at).is_none())
    }

    /// The positions with room that are the fewest steps from a square, up to `range`. The steps go past others, over
    /// ground and whatever else the body lives on, and through the doors that it could open.
    pub(crate) fn landings(&self, centre: Pos, needs: Needs, range: u32) -> Vec<Pos> {
        let gait = Gait::new(
            needs.flags - [Flag::PassWall, Flag::KillWall, Flag::Tunnel, Flag::Chop, Flag::Aquatic].into(),
            self.corners,
        )
        .braving_traps();
        let terrain = |at| if needs.lives_on(self.terrain(at)) { Terrain::Floor } else { self.terrain(at) };
        let (mut seen, mut layer) = (BTreeSet::from([centre]), vec![centre]);
        for _ in 0..=range {
            let found: Vec<Pos> = layer.iter().copied().filter(|&at| self.has_room(at, needs)).collect();
            if !found.is_empty() || layer.is_empty() {
                return found;
            }
            let steps = layer.iter().flat_map(|&at| {
                Dir::ALL
                    .into_iter()
                    .filter(move |&dir| gait.allows(terrain, at, dir))
                    .map(move |dir| at + dir)
            });
            layer = steps.filter(|&at| seen.insert(at)).collect();
            layer.sort_unstable();
        }
        Vec::new()
    }

    /// Where one who is meant for a square lands. One meant for solid rock starts from the nearest place to live.
    pub(crate) fn landing(&self, meant: Pos, needs: Needs) -> Option<Pos> {
        let furthest = self.terrain.width().max(self.terrain.height()) + meant.king(Pos::default());
        let is_open = |at: &Pos| needs.lives_on(self.terrain(*at)) || self.terrain(*at).is_ground();
        let start = (0..=furthest)
            .find_map(|radius| meant.ring(radius).filter(is_open).min_by_key(|at| at.dist2(meant)))?;
        self.landings(start, needs, u32::MAX).into_iter().min_by_key(|at| at.dist2(start))
    }
}
