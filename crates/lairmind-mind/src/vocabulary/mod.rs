//! The words that files, minds and hosts share.

mod condition;
mod flag;
mod gait;
mod set;
mod terrain;

pub(crate) use condition::Timers;
pub use condition::{Condition, LASTING};
pub use flag::Flag;
pub use gait::Gait;
use lairmind_data::named;
pub use set::Set;
pub use terrain::Terrain;

named! {
    /// How a monster knows where its target is.
    pub enum Sense: "sense" {
        /// The monster sees the target, within `sight` squares.
        Sight = "sight",
        /// The monster hears a player's noise, which spreads around walls, within `hearing` steps.
        Noise = "noise",
        /// The monster follows a player's scent, which spreads as their noise does, if it is no older than `smell`.
        Scent = "scent",
        /// The monster hears a player through doors and rubble, within `hearing` steps and at most 45 steps. The
        /// sound stays where it was made until the player is 5 squares from there, or out of sight of it.
        Sound = "sound",
        /// The monster follows a smell left around each of a player's last 60 steps, if it is no older than `smell`.
        Spoor = "spoor",
        /// The monster follows the squares that a player last walked on: up to `smell` of them, and at most 50.
        Footprints = "footprints",
        /// The monster senses any player within 20 squares, even through walls.
        Telepathy = "telepathy",
        /// The monster always knows where every player is.
        Omniscience = "omniscience",
        /// A spell shows the monster where players are.
        Detection = "detection",
        /// An ally has just told the monster.
        Report = "report",
        /// The monster is guessing the target's position, and may be wrong.
        Guess = "guess",
        /// The monster senses nothing now, and remembers the last known position.
        Memory = "memory",
    }
}

impl Sense {
    /// Whether this sense gives a current position, even a mistaken one, rather than a memory or a trail.
    #[inline]
    pub fn is_exact(self) -> bool {
        self != Self::Memory && !self.is_trail()
    }
    /// Whether this sense gives only the next square of a trail: scent, spoor or footprints.
    #[inline]
    pub fn is_trail(self) -> bool {
        matches!(self, Self::Scent | Self::Spoor | Self::Footprints)
    }
}

named! {
    /// A spell's damage type, which actors can resist.
    pub enum Element: "element" {
        /// Flame and heat.
        Fire = "fire",
        /// Frost and ice.
        Cold = "cold",
        /// Acid.
        Acid = "acid",
        /// Lightning.
        Lightning = "lightning",
        /// Venom and foul air.
        Poison = "poison",
        /// Darkness and the grave.
        Dark = "dark",
        /// Raw magic.
        Magic = "magic",
        /// Attacks on the mind.
        Mind = "mind",
    }
}

named! {
    /// A suggested display colour.
    pub enum Colour: "colour" {
        /// White.
        White = "white",
        /// Grey.
        Grey = "grey",
        /// Red.
        Red = "red",
        /// Orange.
        Orange = "orange",
        /// Yellow.
        Yellow = "yellow",
        /// Green.
        Green = "green",
        /// Cyan.
        Cyan = "cyan",
        /// Blue.
        Blue = "blue",
        /// Purple.
        Purple = "purple",
        /// Brown.
        Brown = "brown",
    }
}

named! {
    /// A part of a level that some monsters treat differently.
    pub enum Zone: "zone" {
        /// A shop, whose items belong to the shopkeeper.
        Shop = "shop",
        /// A priest's temple.
        Temple = "temple",
        /// A treasure vault. A guard comes for any player who lingers there.
        Vault = "vault",
        /// A town, where guards object to picking locks and digging.
        Town = "town",
        /// A safe area, which monsters outside it fear.
        Sanctuary = "sanctuary",
        /// An area where monsters of the `nethack` style pick nothing up. Other styles can test `in_untouched`.
        Untouched = "untouched",
    }
}
