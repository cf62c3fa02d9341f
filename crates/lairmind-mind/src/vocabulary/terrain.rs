//! What a square is made of.

use lairmind_data::named;

named! {
    /// The built-in types of terrain. Map each of your game's tiles to the closest of these.
    pub enum Terrain: "terrain" {
        /// Rock, which some monsters dig or pass through.
        Wall = "wall",
        /// Open ground.
        Floor = "floor",
        /// A door that stops sight and steps, but not noise.
        ClosedDoor = "closed_door",
        /// A door that stands open.
        OpenDoor = "open_door",
        /// Deep water, for swimmers and fliers.
        Water = "water",
        /// Lava, for fliers and those who live in it.
        Lava = "lava",
        /// A trap in plain view. Monsters go round it when they can.
        Trap = "trap",
        /// Stairs to the level above.
        StairsUp = "stairs_up",
        /// Stairs to the level below.
        StairsDown = "stairs_down",
        /// Rock that nothing digs or passes. Squares off the map count as bedrock.
        Bedrock = "bedrock",
        /// A closed door that must be unlocked or broken.
        LockedDoor = "locked_door",
        /// What is left of a door that was bashed in.
        BrokenDoor = "broken_door",
        /// A heap of stones, which blocks like a wall and is quicker to dig.
        Rubble = "rubble",
        /// A closed door that looks like wall. Monsters are not fooled.
        SecretDoor = "secret_door",
        /// A safe path that looks like deep water. Monsters are not fooled.
        Ford = "ford",
        /// A safe path that looks like lava. Monsters are not fooled.
        Crust = "crust",
        /// An altar, which is ground like any other.
        Altar = "altar",
        /// Solid wood, which blocks like a wall. An axe cuts it, and a pickaxe does not.
        Timber = "timber",
    }
}

impl Terrain {
    /// The character that shows the terrain.
    pub fn glyph(self) -> char {
        match self {
            Self::Wall | Self::Bedrock | Self::SecretDoor => '#',
            Self::Floor => '.',
            Self::ClosedDoor | Self::LockedDoor => '+',
            Self::OpenDoor | Self::BrokenDoor => '\'',
            Self::Water | Self::Ford => '~',
            Self::Lava | Self::Crust => '}',
            Self::Trap => '^',
            Self::StairsUp => '<',
            Self::StairsDown => '>',
            Self::Rubble => ':',
            Self::Altar => '_',
            Self::Timber => '♣',
        }
    }

    /// The terrain that a character of an ASCII map stands for.
    pub fn from_glyph(glyph: char) -> Option<Self> {
        Some(match glyph {
            '#' | ' ' => Self::Wall,
            '.' => Self::Floor,
            '+' => Self::ClosedDoor,
            '\'' => Self::OpenDoor,
            '~' => Self::Water,
            '}' => Self::Lava,
            '^' => Self::Trap,
            '<' => Self::StairsUp,
            '>' => Self::StairsDown,
            _ => return None,
        })
    }

    /// What the terrain looks like to an actor who does not know its secret: a secret door looks like wall.
    #[inline]
    pub fn appearance(self) -> Self {
        match self {
            Self::SecretDoor => Self::Wall,
            Self::Ford => Self::Water,
            Self::Crust => Self::Lava,
            plain => plain,
        }
    }

    /// Whether the terrain must be dug before a walker can pass.
    #[inline]
    pub fn is_diggable(self) -> bool {
        matches!(self, Self::Wall | Self::Rubble)
    }

    /// Whether the terrain is a door that is not open.
    #[inline]
    pub fn is_shut_door(self) -> bool {
        matches!(self, Self::ClosedDoor | Self::LockedDoor | Self::SecretDoor)
    }

    /// Whether the terrain lets line of sight and shots through.
    #[inline]
    pub fn is_clear(self) -> bool {
        !(self.is_diggable() || self.is_shut_door() || matches!(self, Self::Bedrock | Self::Timber))
    }

    /// Whether anyone can stand there safely.
    #[inline]
    pub fn is_ground(self) -> bool {
        matches!(
            self,
            Self::Floor
                | Self::OpenDoor
                | Self::BrokenDoor
                | Self::StairsUp
                | Self::StairsDown
                | Self::Ford
                | Self::Crust
                | Self::Altar
        )
    }

    /// Whether noise and scent spread over it.
    #[inline]
    pub(crate) fn carries_flow(self) -> bool {
        self.is_ground() || self.is_shut_door() || self == Self::Trap
    }
}
