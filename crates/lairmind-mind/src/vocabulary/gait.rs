//! Ways of moving.

use lairmind_grid::{Corners, Dir, Moves, Pos};

use super::{Flag, Set, Terrain};

/// A movement type, such as walking, swimming or flying: the terrain that an actor can cross, and its allowed steps.
///
/// Monsters with the same gait share one Dijkstra map to each player.
///
/// ```
/// use lairmind_mind::{Flag, Gait, Terrain};
///
/// let bat = Gait::new([Flag::Fly].into(), Default::default());
/// assert!(bat.crosses(Terrain::Lava) && !bat.crosses(Terrain::ClosedDoor));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gait {
    pub(crate) ground: Set<Terrain>,
    pub(crate) moves: Moves,
    /// The side of the body.
    pub(crate) size: u32,
}

impl Gait {
    /// The movement type that these flags give. Doors that can be opened and walls that can be dug count as passable.
    #[inline]
    pub fn new(flags: Set<Flag>, corners: Corners) -> Self {
        Self::over(Self::ground(flags), flags, corners)
    }

    /// The same, for a caller that has kept the [`ground`](Self::ground) of these flags.
    #[inline(always)]
    pub(crate) fn over(ground: Set<Terrain>, flags: Set<Flag>, corners: Corners) -> Self {
        let corners = if flags.has(Flag::Big) && corners == Corners::Cut { Corners::NoGaps } else { corners };
        let moves = if flags.has(Flag::Orthogonal) { Moves::Four } else { Moves::Eight(corners) };
        Self { ground, moves, size: 1 }
    }

    /// The same movement type for a monster `size` squares wide and high, positioned by its top left square.
    #[inline]
    #[must_use]
    pub fn sized(self, size: u32) -> Self {
        Self { size: size.max(1), ..self }
    }

    /// [`gets_through`](Self::gets_through) for every terrain at once.
    pub(crate) fn ground(flags: Set<Flag>) -> Set<Terrain> {
        use Flag::{
            Aquatic, BashDoor, Fly, Heedless, Key, KillWall, LavaDweller, PassWall, Seep, Stranger, Swim,
            Tunnel, UnlockDoor,
        };
        use Terrain::*;
        let given = |holds: bool, terrain: Set<Terrain>| if holds { terrain } else { Set::default() };
        let (rock, doors) = (Set::from([Wall, Rubble]), Set::from([ClosedDoor, SecretDoor]));
        let ashore = Set::from([Floor, OpenDoor, BrokenDoor, StairsUp, StairsDown, Ford, Crust, Altar])
            | given(flags.has_any([Fly, Heedless]), [Trap].into())
            | given(flags.has_any([Fly, Swim]), [Water].into())
            | given(flags.has_any([Fly, LavaDweller]), [Lava].into())
            | given(flags.has_any([PassWall, Seep]), doors | [LockedDoor].into())
            | given(flags.has(PassWall), rock | [Timber].into());
        let mut ground = if flags.has(Aquatic) { [Water].into() } else { ashore }
            | given(flags.has_any([Flag::OpenDoor, BashDoor, KillWall]), doors)
            | given(flags.has_any([UnlockDoor, Key, BashDoor, KillWall]), [LockedDoor].into())
            | given(flags.has(KillWall) || flags.has(Flag::Chop) && !flags.has(Stranger), [Timber].into())
            | given(flags.has(KillWall) || flags.has(Tunnel) && !flags.has(Stranger), rock);
        if flags.has(Stranger) {
            [SecretDoor, Ford, Crust]
                .into_iter()
                .for_each(|secret| ground.set(secret, ground.has(secret.appearance())));
        }
        ground
    }

    /// Whether these flags let someone stand on a terrain without opening or digging it.
    #[inline]
    pub fn stands_on(flags: Set<Flag>, terrain: Terrain) -> bool {
        match terrain {
            _ if flags.has(Flag::Aquatic) => terrain == Terrain::Water,
            _ if terrain.is_ground() => true,
            Terrain::Trap => flags.has_any([Flag::Fly, Flag::Heedless]),
            Terrain::Water => flags.has_any([Flag::Fly, Flag::Swim]),
            Terrain::Lava => flags.has_any([Flag::Fly, Flag::LavaDweller]),
            Terrain::Bedrock => false,
            _ => flags.has(Flag::PassWall) || terrain.is_shut_door() && flags.has(Flag::Seep),
        }
    }

    /// Whether these flags get someone through a terrain, perhaps after opening or digging it.
    #[inline]
    pub fn gets_through(flags: Set<Flag>, terrain: Terrain) -> bool {
        let terrain = if flags.has(Flag::Stranger) { terrain.appearance() } else { terrain };
        Self::stands_on(flags, terrain)
            || match terrain {
                Terrain::ClosedDoor | Terrain::SecretDoor => {
                    flags.has_any([Flag::OpenDoor, Flag::BashDoor, Flag::KillWall])
                }
                Terrain::Timber => {
                    flags.has(Flag::KillWall) || flags.has(Flag::Chop) && !flags.has(Flag::Stranger)
                }
                Terrain::LockedDoor => {
                    flags.has_any([Flag::UnlockDoor, Flag::Key, Flag::BashDoor, Flag::KillWall])
                }
                _ => {
                    terrain.is_diggable()
                        && (flags.has(Flag::KillWall)
                            || flags.has(Flag::Tunnel) && !flags.has(Flag::Stranger))
                }
            }
    }

    /// How sound gets about: through all but walls.
    pub(crate) fn of_sound(corners: Corners) -> Self {
        let ground = Set::all() - Set::from([Terrain::Wall, Terrain::Bedrock]);
        Self { ground, moves: Moves::Eight(corners), size: 1 }
    }

    /// Whether this movement type can cross a terrain.
    #[inline]
    pub fn crosses(self, terrain: Terrain) -> bool {
        self.ground.has(terrain)
    }

    /// Whether every square that the actor would cover at a position is passable.
    #[inline]
    pub fn fits(self, terrain: impl Fn(Pos) -> Terrain, at: Pos) -> bool {
        self.crosses(terrain(at)) && (self.size == 1 || self.fits_whole(terrain, at))
    }

    #[inline(never)]
    fn fits_whole(self, terrain: impl Fn(Pos) -> Terrain, at: Pos) -> bool {
        let side = self.size as i32;
        (1..side * side).all(|index| self.crosses(terrain(at.offset(index % side, index / side))))
    }

    /// Whether a step in this direction ends on passable terrain and obeys the rule for diagonals.
    #[inline(always)]
    pub fn allows(self, terrain: impl Fn(Pos) -> Terrain, from: Pos, dir: Dir) -> bool {
        self.fits(&terrain, from + dir) && (self.cuts_corners() || self.clears_corners(terrain, from, dir))
    }

    /// Whether a step in this direction obeys the rule for diagonals, ignoring the terrain that it ends on.
    #[inline]
    pub fn clears_corners(self, terrain: impl Fn(Pos) -> Terrain, from: Pos, dir: Dir) -> bool {
        let ((dx, dy), open) = (dir.delta(), |dx, dy| self.fits(&terrain, from.offset(dx, dy)));
        match self.moves {
            _ if self.cuts_corners() || !dir.is_diagonal() => true,
            Moves::Eight(Corners::NoGaps) => open(dx, 0) || open(0, dy),
            Moves::Eight(_) => open(dx, 0) && open(0, dy),
            Moves::Four => false,
        }
    }

    #[inline]
    pub(crate) fn cuts_corners(self) -> bool {
        self.moves == Moves::Eight(Corners::Cut)
    }

    /// The same movement type, with traps counted as passable.
    pub fn braving_traps(mut self) -> Self {
        self.ground.set(Terrain::Trap, true);
        self
    }
}

#[cfg(test)]
mod tests {
    use lairmind_data::{Named, Rng};

    use super::*;

    #[test]
    fn a_gait_crosses_just_what_its_flags_get_through() {
        let mut rng = Rng::new(1, 0);
        for _ in 0..5_000 {
            let flags: Set<Flag> = Flag::ALL.iter().copied().filter(|_| rng.one_in(4)).collect();
            for &terrain in Terrain::ALL {
                let crosses = Gait::new(flags, Corners::Cut).crosses(terrain);
                assert_eq!(crosses, Gait::gets_through(flags, terrain), "{flags:?} on {terrain}");
            }
        }
    }
}
