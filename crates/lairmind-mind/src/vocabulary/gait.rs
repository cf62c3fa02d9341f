//! Ways of moving.

use lairmind_data::Named;
use lairmind_grid::{Corners, Dir, Moves, Pos};

use super::{Flag, Set, Terrain};

/// A way of moving: the terrain that someone can get through, and the steps that they take.
///
/// Monsters with the same gait share one distance field to each player.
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
}

impl Gait {
    /// The gait that these flags give. It counts doors that can be opened and walls that can be bored.
    pub fn new(flags: Set<Flag>, corners: Corners) -> Self {
        let ground =
            Terrain::ALL.iter().copied().filter(|&terrain| Self::gets_through(flags, terrain)).collect();
        let corners = if flags.has(Flag::Big) && corners == Corners::Cut { Corners::NoGaps } else { corners };
        Self { ground, moves: if flags.has(Flag::Orthogonal) { Moves::Four } else { Moves::Eight(corners) } }
    }

    /// The flags that bear on a gait.
    #[inline]
    pub(crate) fn relevant_flags() -> Set<Flag> {
        use Flag::*;
        [
            OpenDoor,
            UnlockDoor,
            Key,
            BashDoor,
            PassWall,
            KillWall,
            Fly,
            Swim,
            LavaDweller,
            Orthogonal,
            Tunnel,
            Heedless,
            Stranger,
            Aquatic,
            Seep,
            Big,
        ]
        .into()
    }

    /// Whether these flags let someone stand on a terrain as it is.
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
        Self { ground, moves: Moves::Eight(corners) }
    }

    /// Whether it gets through a terrain.
    #[inline]
    pub fn crosses(self, terrain: Terrain) -> bool {
        self.ground.has(terrain)
    }

    /// Whether it gets through the next square that way, and past the corners.
    #[inline]
    pub fn allows(self, terrain: impl Fn(Pos) -> Terrain, from: Pos, dir: Dir) -> bool {
        self.crosses(terrain(from + dir)) && self.clears_corners(terrain, from, dir)
    }

    /// Whether a step that way obeys the rule for diagonals, whatever it ends on.
    #[inline]
    pub fn clears_corners(self, terrain: impl Fn(Pos) -> Terrain, from: Pos, dir: Dir) -> bool {
        let ((dx, dy), open) = (dir.delta(), |dx, dy| self.crosses(terrain(from.offset(dx, dy))));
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

    /// The same gait, for someone who will walk over traps.
    pub fn braving_traps(mut self) -> Self {
        self.ground.set(Terrain::Trap, true);
        self
    }
}
