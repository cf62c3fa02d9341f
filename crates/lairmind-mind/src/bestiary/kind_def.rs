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
        /// The name, as used in messages.
        pub name: At<Name>,
        /// A kind to inherit from. Flags are added to the inherited ones, and `"-flag"` takes one away.
        like: Option<Name>,
        /// The character that shows the monster, and that places it on a scenario's map.
        pub glyph: Option<char>,
        /// The monster's colour on a screen.
        pub colour: Colour = "white",
        /// A sentence for a player who looks at the monster.
        pub about: Option<Name>,
        /// The monster's style: its behaviour tree. The default is `angband`, or `player` for a player.
        pub style: Option<At<Name>>,
        /// The monster's hit points. The default is 10, or 100 for a player.
        pub hp: Option<Within<1, BILLION>>,
        /// The monster's level, which affects its attacks, spells and courage.
        pub level: u32 = 1,
        /// The damage of the monster's melee attack.
        pub damage: Dice = "1d2",
        /// Each point makes the monster 4% harder to hit.
        pub armour: u32 = 0,
        /// Each point, like each level, makes the monster 3% likelier to hit.
        pub accuracy: u32 = 0,
        /// Percent of normal speed. The style's `pace` turns this into actions.
        pub speed: Within<0, 10_000> = 100,
        /// How far the monster sees, in squares; 0 is not at all.
        pub sight: u32 = 20,
        /// How far the monster hears, in steps; 0 is not at all.
        pub hearing: u32 = 20,
        /// The age of the oldest scent or footprint trail that the monster can follow; 0 is none.
        pub smell: u32 = 0,
        /// Senses in addition to those of the monster's style.
        pub senses: Set<Sense>,
        /// The state that the monster starts in.
        pub state: State = "awake",
        /// How deeply the monster sleeps, from 0 to 255.
        pub sleepiness: Within<0, 255> = 20,
        /// For a player: each point makes them a fifth less likely to disturb sleeping monsters.
        pub stealth: Within<0, 30> = 0,
        /// Whether the monster carries a light. Players do, unless this says otherwise.
        pub light: Option<bool>,
        /// How the monster treats players.
        pub attitude: At<Attitude> = "hostile",
        /// The monster's traits and abilities, such as `fly`.
        pub flags: Vec<At<Name>>,
        /// Conditions that the monster is always under, such as `invisible`.
        pub always: Set<Condition>,
        /// Conditions that the monster never suffers.
        pub immune: Set<Condition>,
        /// Elements that the monster resists.
        pub resists: Set<Element>,
        /// The spells that the monster casts.
        pub spells: Vec<At<Name>>,
        /// The monster tries to cast on one action in this many, on average.
        pub cast_every: Within<1, 1000> = 4,
        /// Spells triggered when the monster hits in melee.
        pub on_hit: Vec<At<Name>>,
        /// The classes of item that the monster picks up, where its style lets it. The default is all.
        pub wants: Set<ItemClass>,
        /// The turns of food that the monster starts with. Without this it needs none.
        pub food: Option<u32>,
        /// The items that the monster starts with.
        pub carries: Vec<Stack>,
        /// The experience points for killing the monster, which also ranks monsters by strength. The default is its
        /// level squared.
        pub experience: Option<Within<0, BILLION>>,
        /// How many spawn together when a level is populated. At 0 the kind is never picked at random.
        pub group: Dice = 1,
        /// Changes to the parameters of the style's behaviours, for this kind only: `{ regenerate = { every = 5 } }`.
        pub tune: Option<Node>,
        /// Behaviours of the monster's style to leave out.
        pub without: Vec<At<Name>>,
        /// The `[[faction]]` that the monster starts in.
        pub faction: Option<At<Name>>,
        /// A monster's width and height, in squares. Its position, and its glyph on a map, is the top left corner.
        pub size: At<Within<1, 3>> = 1,
        /// The monster's default values for custom `[facts]`: `{ mana = 10, wet = true }`.
        pub facts: Option<Node>,
        /// The direction that the monster faces at first. Moving or attacking turns it.
        pub facing: Compass = "s",
        /// The width of the monster's vision cone, in degrees.
        pub cone: Within<1, 360> = 360,
        /// A patrol route, walked in order and then repeated: `[[x, y], ...]`.
        pub waypoints: Vec<At<[i32; 2]>>,
        /// Monsters that spawn alongside this one: `[{ kinds = ["orc"], count = "2d3", chance = "50%" }]`.
        pub escorts: Vec<super::escort::EscortDef>,
    }
}
