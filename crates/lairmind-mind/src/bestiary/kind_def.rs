//! A kind as a file writes it.

use lairmind_data::{At, Dice, Name, Node, Within, named, record};

use crate::{Attitude, Colour, Condition, Element, ItemClass, Sense, Set, Stack};

named! {
    /// How a monster starts.
    pub(crate) enum State: "state" {
        /// Up and about.
        Awake = "awake",
        /// Asleep, as deeply as its `sleepiness` says.
        Asleep = "asleep",
        /// Confused for at least 20 turns.
        Confused = "confused",
        /// Afraid for at least 20 turns.
        Fleeing = "fleeing",
    }
}

named! {
    pub(crate) enum Compass: "direction" {
        /// North, up the map.
        N = "n",
        /// North-east.
        Ne = "ne",
        /// East.
        E = "e",
        /// South-east.
        Se = "se",
        /// South.
        S = "s",
        /// South-west.
        Sw = "sw",
        /// West.
        W = "w",
        /// North-west.
        Nw = "nw",
    }
}

const BILLION: u32 = 1_000_000_000;

record! {
    /// A `[[monster]]` or `[[player]]` table.
    pub(crate) struct KindDef {
        /// What stories call it.
        pub name: At<Name>,
        /// A kind to inherit from. Its flags are added to, and `"-flag"` takes one away.
        like: Option<Name>,
        /// The character that shows it, and that places it on a scenario's map.
        pub glyph: Option<char>,
        /// Its colour on a screen.
        pub colour: Colour = "white",
        /// A sentence for a player who looks at it.
        pub about: Option<Name>,
        /// The style that it thinks in. The default is `angband`, or `player` for a player.
        pub style: Option<At<Name>>,
        /// Its hit points. The default is 10, or 100 for a player.
        pub hp: Option<Within<1, BILLION>>,
        /// Its level, which bears on blows, spells and courage.
        pub level: u32 = 1,
        /// What its blow does.
        pub damage: Dice = "1d2",
        /// Each point makes it 4% harder to hit.
        pub armour: u32 = 0,
        /// Each point, like each level, makes it 3% likelier to hit.
        pub accuracy: u32 = 0,
        /// Percent of normal speed. Its style turns this into its own units.
        pub speed: Within<0, 10_000> = 100,
        /// How far it sees, in squares; 0 is not at all.
        pub sight: u32 = 20,
        /// How far it hears, in steps; 0 is not at all.
        pub hearing: u32 = 20,
        /// The age of the oldest trail that it follows; 0 is none.
        pub smell: u32 = 0,
        /// Senses beyond those of its style.
        pub senses: Set<Sense>,
        /// How it starts.
        pub state: State = "awake",
        /// How deeply it sleeps, from 0 to 255.
        pub sleepiness: Within<0, 255> = 20,
        /// For a player: each point makes sleepers a fifth less likely to stir.
        pub stealth: Within<0, 30> = 0,
        /// Whether it carries a light. Players do, unless this says otherwise.
        pub light: Option<bool>,
        /// How it treats players.
        pub attitude: At<Attitude> = "hostile",
        /// Its traits.
        pub flags: Vec<At<Name>>,
        /// Conditions that it is always under, such as `invisible`.
        pub always: Set<Condition>,
        /// Conditions that it never suffers.
        pub immune: Set<Condition>,
        /// Elements that it resists.
        pub resists: Set<Element>,
        /// The spells that it casts.
        pub spells: Vec<At<Name>>,
        /// It casts on one action in this many.
        pub cast_every: Within<1, 1000> = 4,
        /// Spells that its blows carry.
        pub on_hit: Vec<At<Name>>,
        /// The classes of item that it picks up, where its style lets it. The default is all.
        pub wants: Set<ItemClass>,
        /// The turns of food that it starts with. Without this it needs none.
        pub food: Option<u32>,
        /// What it starts with.
        pub carries: Vec<Stack>,
        /// What killing it is worth, which also ranks monsters by strength. The default is its level squared.
        pub experience: Option<Within<0, BILLION>>,
        /// How many of it are put together when a level is filled. At 0 it is never picked for that.
        pub group: Dice = 1,
        /// Parameters of its style's behaviours to change, by behaviour: `{ regenerate = { every = 5 } }`.
        pub tune: Option<Node>,
        /// Behaviours of its style to leave out.
        pub without: Vec<At<Name>>,
        /// The `[[faction]]` that it starts in.
        pub faction: Option<At<Name>>,
        /// The side of a monster's square body. Its position, and its glyph on a map, is the top left corner.
        pub size: At<Within<1, 3>> = 1,
        /// Its values for the game's own `[facts]`, wherever the game gives none: `{ mana = 10, wet = true }`.
        pub facts: Option<Node>,
        /// The way that it looks at first. A step or a blow turns it.
        pub facing: Compass = "s",
        /// The width of its sight, in degrees.
        pub cone: Within<1, 360> = 360,
        /// Squares that it walks to in order, and round again: `[[x, y], ...]`.
        pub waypoints: Vec<At<[i32; 2]>>,
        /// Who comes with it when a level is filled: `[{ kinds = ["orc"], count = "2d3", chance = "50%" }]`.
        pub escorts: Vec<super::escort::EscortDef>,
    }
}
