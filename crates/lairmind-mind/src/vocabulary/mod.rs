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
        /// It sees the target, within its `sight`.
        Sight = "sight",
        /// It hears a player along the shared flow, within its `hearing`.
        Noise = "noise",
        /// It follows the flow's stamps, up to an age of its `smell`.
        Scent = "scent",
        /// It feels any player's mind within 20 squares.
        Telepathy = "telepathy",
        /// It always knows where every player is.
        Omniscience = "omniscience",
        /// It senses nothing now, and remembers a square.
        Memory = "memory",
    }
}

impl Sense {
    /// Whether it tells the square that the target is on now.
    #[inline]
    pub fn is_exact(self) -> bool {
        self != Self::Memory && !self.is_trail()
    }
    /// Whether it tells only the next square of a trail.
    #[inline]
    pub fn is_trail(self) -> bool {
        matches!(self, Self::Scent)
    }
}

named! {
    /// What a spell is made of, and so what resists it.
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
    /// A hint for screens.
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
