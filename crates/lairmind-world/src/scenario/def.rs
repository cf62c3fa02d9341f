//! The keys of a scenario file.

use lairmind_data::{At, Error, Name, Node, Read, Shape, Value, named, record};
use lairmind_grid::{Corners, Pos, Rect};

use lairmind_mind::Stack;

use super::{Drawing, Files};
use crate::Blueprint;

named! {
    /// Whether movement, line of sight and shots may pass diagonally between or around walls.
    pub(super) enum CornerWord: "setting for corners" {
        /// Movement, sight and shots pass any corner, even between two walls.
        Cut = "cut",
        /// Movement, sight and shots do not pass diagonally between two walls.
        NoGaps = "no_gaps",
        /// As `no_gaps`, and a step does not pass even one wall.
        Never = "never",
    }
}

impl From<CornerWord> for Corners {
    fn from(word: CornerWord) -> Self {
        match word {
            CornerWord::Cut => Self::Cut,
            CornerWord::NoGaps => Self::NoGaps,
            CornerWord::Never => Self::Never,
        }
    }
}

record! {
    /// The top of a scenario file, beside the keys of its first level and of a bestiary.
    pub(super) struct ScenarioDef {
        /// A sentence on what the scenario shows.
        pub about: Option<Name>,
        /// The random seed.
        pub seed: u64 = 0,
        /// How many turns to run.
        pub turns: u64 = 100,
        /// In a timed scenario, the thinking time in milliseconds before the game moves for a player, on top of their
        /// minimum time between moves.
        pub reaction_ms: u32 = 500,
        /// Whether players may harm each other and each other's pets.
        pub pvp: bool = false,
        /// Files of kinds, styles and spells to read first.
        pub bestiary: Option<Paths>,
        /// Whether movement, line of sight and shots may pass diagonally between or around walls.
        pub corners: CornerWord = "cut",
        /// More map characters, each with its terrain: `{ "=" = "locked_door" }`.
        pub legend: Option<Node>,
        /// Levels below the first.
        pub level: Vec<Node>,
        /// Noises at set turns.
        pub noise: Vec<NoiseDef>,
        /// The effects of the custom actions that styles name with `act`.
        action: Vec<ActionDef>,
    }
}

record! {
    /// One level: a `[[level]]` table, or the top of the file for the first.
    pub(super) struct LevelDef {
        /// The map, drawn.
        map: Option<At<String>>,
        /// A file that holds the map, relative to this one.
        map_file: Option<At<String>>,
        /// What the glyphs, `#rrggbb` colours, tile ids, layers, properties or objects of a `map_file` stand for: `{ Walls = "wall", else = "." }`.
        tiles: Option<Node>,
        /// Which vault of Angband's `vault.txt`, by name or by number.
        vault: Option<Node>,
        /// Which level of an LDtk project, by name or by number.
        map_level: Option<Node>,
        /// A map to make at random: `{ width = 80, height = 24 }`.
        generate: Option<Blueprint>,
        /// Items on the floor.
        pub pile: Vec<PileDef>,
/// Traps.
pub trap: Vec<TrapDef>,
/// Writing on the floor.
pub engraving: Vec<EngravingDef>,
/// Shops, temples and the like.
pub zone: Vec<ZoneDef>,
        /// Whether the level is lit.
        pub lit: bool = true,
        /// Areas that are dark on a lit level, or lit on a dark one, as `[x0, y0, x1, y1]`.
        pub except: Vec<Area>,
    }
}

record! {
    /// A `[[pile]]` table.
    pub(super) struct PileDef {
        /// The pile's square, as `[x, y]`.
        pub at: At<Spot>,
        /// What lies there.
        pub items: Vec<Stack>,
    }
}

record! {
    /// A `[[trap]]` table.
    pub(super) struct TrapDef {
        /// The trap's square. On a floor square, the trap is hidden until found or sprung.
        pub at: At<Spot>,
        /// The spell cast on whoever springs the trap.
        pub spell: At<Name>,
    }
}

record! {
    /// An `[[engraving]]` table.
    pub(super) struct EngravingDef {
        /// The engraving's square.
        pub at: At<Spot>,
        /// The text. The default is the ward: the word that scares monsters.
        pub text: Name = "Elbereth",
    }
}

record! {
    /// A `[[zone]]` table.
    pub(super) struct ZoneDef {
        /// The type of zone.
        pub kind: lairmind_mind::Zone,
        /// The zone's floor, as `[x0, y0, x1, y1]`. The default is the whole level.
        pub area: Option<Area>,
    }
}

record! {
    /// A `[[noise]]` table.
    pub(super) struct NoiseDef {
        /// The turn at whose start the noise sounds.
        pub turn: u64 = 1,
        /// The noise's square, as `[x, y]` or `[x, y, level]`.
        pub at: At<Spot>,
        /// How many steps the noise carries.
        pub loudness: lairmind_data::Within<0, 255> = 20,
    }
}

record! {
    /// An `[[action]]` table. An action that has none is told in the story, and does nothing.
    pub(super) struct ActionDef {
        /// The action's name, as used by the `act` behaviour.
        pub name: At<Name>,
        /// The phrase for the action in messages: "spins a web". The default is "uses" and its name.
        pub verb: Option<Name>,
        /// A spell cast at the square that the action is aimed at.
        pub spell: Option<At<Name>>,
        /// What the action adds to the monster's own facts: `{ silk = -1 }`.
        pub changes: Option<Node>,
    }
}

/// A level's squares, as they came.
#[derive(Debug)]
pub(super) enum Ground {
    Drawn(Drawing),
    Made(Blueprint),
}

impl Ground {
    pub fn squares(&self) -> usize {
        match self {
            Self::Drawn(drawing) => drawing.glyphs().cells().len(),
            Self::Made(blueprint) => blueprint.squares(),
        }
    }
}

impl LevelDef {
    pub fn ground(&self, table: &Node, files: &dyn Files) -> Result<Option<Ground>, Error> {
        Ok(Some(match (&self.map, &self.map_file, &self.generate) {
            (Some(map), None, None) => Ground::Drawn(Drawing::from_text(map, map.place.clone())?),
            (None, Some(file), None) => Ground::Drawn(files.map(file, table)?),
            (None, None, Some(blueprint)) => Ground::Made(blueprint.clone()),
            (None, None, None) => return Ok(None),
            _ => {
                let second = table.get("generate").or(table.get("map_file")).unwrap_or(table);
                return Err(second.place.error("give only one of `map`, `map_file` and `generate`"));
            }
        }))
    }
}

record! {
    /// The keys that put a `[[monster]]` or a `[[player]]` into a scenario.
    pub(super) struct Placing {
        /// The positions to spawn one at: `[[x, y], ...]`, or `[x, y, level]`.
        pub at: Option<Vec<At<Spot>>>,
        /// How many more to put on random squares of the top level.
        pub scatter: Option<lairmind_data::Within<0, 1_000_000>>,
        /// The name of the player who owns this pet. A tame monster's default is the first player.
        pub owner: Option<At<Name>>,
        /// A player's moves, one for each action.
        pub moves: Option<At<String>>,
        /// A player's keys, each with the millisecond when it arrives. They make the scenario a timed one.
        pub keys: Option<At<String>>,
        /// In a timed scenario, a player's network round trip in milliseconds.
        pub latency_ms: u32 = 100,
        /// In a timed scenario, how long a player's keys are ignored after the game moves for them on timeout, in
        /// milliseconds.
        pub ignore_ms: u32 = 250,
    }
}

/// One path, or a list of them.
#[derive(Clone, Debug)]
pub(super) struct Paths(pub Vec<At<String>>);

impl Read for Paths {
    fn shape() -> Shape {
        Shape::Other("paths")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        if let Value::List(_) = node.value {
            Vec::read(node).map(Self)
        } else {
            Ok(Self(vec![At::read(node)?]))
        }
    }
}

/// A square on a level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub at: Pos,
    pub level: usize,
}

impl Read for Spot {
    fn shape() -> Shape {
        Vec::<i32>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        let wrong = || node.expected("a position").help("a list of positions looks like `[[3, 1], [4, 2]]`");
        match Vec::<i32>::read(node).map_err(|_| wrong())?[..] {
            [x, y] => Ok(Self { at: Pos::new(x, y), level: 0 }),
            [x, y, level] if level >= 0 => Ok(Self { at: Pos::new(x, y), level: level as usize }),
            _ => Err(wrong()),
        }
    }
}

/// A rectangle, with both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area(pub Rect);

impl Read for Area {
    fn shape() -> Shape {
        Vec::<i32>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        <[i32; 4]>::read(node).map(|[x0, y0, x1, y1]| Self(Rect::new(Pos::new(x0, y0), Pos::new(x1, y1))))
    }
}
