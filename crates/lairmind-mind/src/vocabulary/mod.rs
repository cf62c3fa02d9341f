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
        /// It hears a player through doors and rubble, within its `hearing` and at most 45 steps. The sound stays
        /// where it was made until the player is 5 squares from there, or out of sight of it.
        Sound = "sound",
        /// It follows a smell laid around each of a player's last 60 steps, up to an age of its `smell`.
        Spoor = "spoor",
        /// It follows a player's last squares: as many as its `smell`, and at most 50.
        Footprints = "footprints",
        /// It feels any player's mind within 20 squares.
        Telepathy = "telepathy",
        /// It always knows where every player is.
        Omniscience = "omniscience",
        /// A spell shows it where players are.
        Detection = "detection",
        /// An ally has just told it.
        Report = "report",
        /// It believes that it knows, and may be wrong.
        Guess = "guess",
        /// It senses nothing now, and remembers a square.
        Memory = "memory",
    }
}

impl Sense {
    /// Whether it tells where the target is now, truly or not.
    #[inline]
    pub fn is_exact(self) -> bool {
        self != Self::Memory && !self.is_trail()
    }
    /// Whether it tells only the next square of a trail.
    #[inline]
    pub fn is_trail(self) -> bool {
        matches!(self, Self::Scent | Self::Spoor | Self::Footprints)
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

named! {
    /// A part of a level that some monsters treat differently.
    pub enum Zone: "zone" {
        /// What lies there belongs to its keeper.
        Shop = "shop",
        /// A priest's.
        Temple = "temple",
        /// A guard comes for whoever lingers there.
        Vault = "vault",
        /// The watch keeps the peace there.
        Town = "town",
        /// Monsters outside fear it.
        Sanctuary = "sanctuary",
        /// Monsters pick nothing up there.
        Untouched = "untouched",
    }
}
