//! Kinds of monster and of player.

use std::collections::BTreeSet;
use std::sync::Arc;

use lairmind_data::{At, Dice, Error, Name, Named, Node, Place, Within, lookup, named, record};
use lairmind_time::{Pace, Speed};
use serde::{Deserialize, Serialize};

use super::FactionMask;
use crate::style::{Program, Style};
use crate::{
    Attitude, Colour, Condition, Element, Flag, Item, ItemClass, ItemKind, Sense, Set, Spell, SpellId, Stack,
};

/// Names a [`Kind`] in its bestiary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct KindId(pub(crate) u32);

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

const BILLION: u32 = 1_000_000_000;

record! {
    /// A `[[monster]]` or `[[player]]` table.
    pub(crate) struct KindDef {
        /// What stories call it.
        pub name: At<Name>,
        /// A kind to inherit from. Its flags are added to, and `"-flag"` takes one away.
        like: Option<Name>,
        /// The character that shows it, and that places it on a scenario's map.
        glyph: Option<char>,
        /// Its colour on a screen.
        colour: Colour = "white",
        /// A sentence for a player who looks at it.
        about: Option<Name>,
        /// The style that it thinks in. The default is `angband`, or `player` for a player.
        pub style: Option<At<Name>>,
        /// Its hit points. The default is 10, or 100 for a player.
        hp: Option<Within<1, BILLION>>,
        /// Its level, which bears on blows, spells and courage.
        level: u32 = 1,
        /// What its blow does.
        damage: Dice = "1d2",
        /// Each point makes it 4% harder to hit.
        armour: u32 = 0,
        /// Each point, like each level, makes it 3% likelier to hit.
        accuracy: u32 = 0,
        /// Percent of normal speed. Its style turns this into its own units.
        speed: Within<0, 10_000> = 100,
        /// How far it sees, in squares; 0 is not at all.
        sight: u32 = 20,
        /// How far it hears, in steps; 0 is not at all.
        hearing: u32 = 20,
        /// The age of the oldest trail that it follows; 0 is none.
        smell: u32 = 0,
        /// Senses beyond those of its style.
        senses: Set<Sense>,
        /// How it starts.
        state: State = "awake",
        /// How deeply it sleeps, from 0 to 255.
        sleepiness: Within<0, 255> = 20,
        /// For a player: each point makes sleepers a fifth less likely to stir.
        stealth: Within<0, 30> = 0,
        /// Whether it carries a light. Players do, unless this says otherwise.
        light: Option<bool>,
        /// How it treats players.
        attitude: Attitude = "hostile",
        /// Its traits.
        flags: Vec<At<Name>>,
        /// Conditions that it is always under, such as `invisible`.
        always: Set<Condition>,
        /// Conditions that it never suffers.
        immune: Set<Condition>,
        /// Elements that it resists.
        resists: Set<Element>,
        /// The spells that it casts.
        spells: Vec<At<Name>>,
        /// It casts on one action in this many.
        cast_every: Within<1, 1000> = 4,
        /// Spells that its blows carry.
        on_hit: Vec<At<Name>>,
        /// The classes of item that it picks up, where its style lets it. The default is all.
        wants: Set<ItemClass>,
        /// The turns of food that it starts with. Without this it needs none.
        food: Option<u32>,
        /// What it starts with.
        carries: Vec<Stack>,
        /// What killing it is worth, which also ranks monsters by strength. The default is its level squared.
        experience: Option<Within<0, BILLION>>,
        /// How many of it are put together when a level is filled. At 0 it is never picked for that.
        group: Dice = 1,
        /// Parameters of its style's behaviours to change, by behaviour: `{ regenerate = { every = 5 } }`.
        pub tune: Option<Node>,
        /// Behaviours of its style to leave out.
        pub without: Vec<At<Name>>,
    }
}

/// A kind of monster or player, with everything that it inherits. The bestiary reference explains each field.
#[derive(Debug)]
#[non_exhaustive]
pub struct Kind {
    /// Its id.
    pub id: KindId,
    /// What stories call it.
    pub name: Arc<str>,
    /// The character that shows it.
    pub glyph: char,
    /// Its colour on a screen.
    pub colour: Colour,
    /// A sentence about it, or nothing.
    pub about: String,
    /// The name of its style.
    pub style: String,
    /// Whether it came from a `[[player]]` table.
    pub is_player: bool,
    /// Its hit points.
    pub hp: u32,
    /// Its level.
    pub level: u32,
    /// What its blow does.
    pub damage: Dice,
    /// How hard it is to hit.
    pub armour: u32,
    /// How well it hits.
    pub accuracy: u32,
    /// How far it sees.
    pub sight: u32,
    /// How far it hears.
    pub hearing: u32,
    /// The age of the oldest trail that it follows.
    pub smell: u32,
    /// The traits that the engine acts on. [`Kind::has_flag`] also knows those that styles declare.
    pub flags: Set<Flag>,
    /// Conditions that it never suffers.
    pub immune: Set<Condition>,
    /// Elements that it resists.
    pub resists: Set<Element>,
    /// The spells that it casts.
    pub spells: Vec<SpellId>,
    /// Spells that its blows carry.
    pub on_hit: Vec<SpellId>,
    /// What it starts with.
    pub carries: Vec<Item>,
    /// What killing it is worth.
    pub experience: u32,
    /// How many of it are put together.
    pub group: Dice,
    /// Where it was defined.
    pub place: Place,
    pub(crate) senses: Set<Sense>,
    pub(crate) state: State,
    pub(crate) sleepiness: u32,
    pub(crate) stealth: u32,
    pub(crate) attitude: Attitude,
    pub(crate) always: Set<Condition>,
    pub(crate) untimed: Set<Condition>,
    pub(crate) cast_every: u32,
    pub(crate) pace: Speed,
    pub(crate) mask: FactionMask,
    pub(crate) flag_names: BTreeSet<String>,
    /// Spells that its behaviours cast.
    pub(crate) powers: Vec<SpellId>,
    pub(crate) program: Program,
    pub(crate) sayings: Vec<Arc<str>>,
    pub(crate) wants: Set<ItemClass>,
    pub(crate) food: Option<u32>,
}

/// What a def's names are looked up in.
pub(super) struct Tables<'a> {
    pub flags: &'a [(String, String)],
    pub spells: &'a [Spell],
    pub items: &'a [ItemKind],
}

impl Tables<'_> {
    fn spells(&self, names: &[At<Name>]) -> Result<Vec<SpellId>, Error> {
        let known = self.spells.iter().map(|spell| &*spell.name);
        names
            .iter()
            .map(|name| Ok(SpellId(lookup("spell", name, &name.place, known.clone())? as u32)))
            .collect()
    }

    /// The style's flags, then the kind's own, then what the style says that those imply.
    fn flags(&self, style: &Style, own: &[At<Name>]) -> Result<BTreeSet<String>, Error> {
        let find = |name: &str, place| {
            lookup("flag", name, place, self.flags.iter().map(|flag| &*flag.0))
                .map(|index| self.flags[index].0.clone())
        };
        let (mut flags, mut refused) = (BTreeSet::new(), BTreeSet::new());
        for name in style.flags.iter().chain(own) {
            let (word, into, out_of) = match name.strip_prefix('-') {
                Some(word) => (word, &mut refused, &mut flags),
                None => (&*name.value, &mut flags, &mut refused),
            };
            let flag = find(word, &name.place)?;
            out_of.remove(&flag);
            into.insert(flag);
        }
        for (cause, effect) in &style.implied {
            let (cause, effect) = (find(cause, &cause.place)?, find(effect, &effect.place)?);
            if flags.contains(&cause) && !refused.contains(&effect) {
                flags.insert(effect);
            }
        }
        Ok(flags)
    }
}

impl Kind {
    /// A kind that does nothing yet: its program is fitted to it afterwards.
    pub(super) fn new(
        id: KindId,
        def: &KindDef,
        is_player: bool,
        style: &Style,
        tables: &Tables,
    ) -> Result<Self, Error> {
        let flag_names = tables.flags(style, &def.flags)?;
        let initial = def.name.chars().next().filter(|_| !is_player);
        Ok(Self {
            id,
            name: (*def.name.value).into(),
            glyph: def.glyph.or(initial).unwrap_or('@'),
            colour: def.colour,
            about: def.about.as_deref().unwrap_or_default().into(),
            style: style.name.clone(),
            is_player,
            hp: def.hp.map_or(if is_player { 100 } else { 10 }, |hp| hp.0),
            level: def.level,
            damage: def.damage,
            armour: def.armour,
            accuracy: def.accuracy
                + if matches!(style.pace, Pace::Fixed(_)) { def.speed.0.saturating_sub(100) / 10 } else { 0 },
            sight: def.sight,
            hearing: def.hearing,
            smell: def.smell,
            flags: flag_names.iter().filter_map(|name| Flag::from_name(name)).collect(),
            immune: def.immune,
            resists: def.resists,
            spells: tables.spells(&def.spells)?,
            on_hit: tables.spells(&def.on_hit)?,
            experience: def.experience.map_or(def.level * def.level, |experience| experience.0),
            group: def.group,
            carries: def.carries.iter().map(|stack| stack.resolve(tables.items)).collect::<Result<_, _>>()?,
            place: def.name.place.clone(),
            senses: style.senses | def.senses,
            state: def.state,
            sleepiness: def.sleepiness.0,
            stealth: def.stealth.0,
            attitude: if is_player { Attitude::Tame } else { def.attitude },
            always: def.always
                | def.light.unwrap_or(is_player).then_some(Condition::Lit).into_iter().collect(),
            untimed: style.untimed,
            cast_every: def.cast_every.0,
            pace: Speed::new(style.pace, def.speed.0),
            mask: FactionMask::default(),
            flag_names,
            powers: Vec::new(),
            sayings: Vec::new(),
            wants: def.wants,
            food: def.food,
            program: Program::default(),
        })
    }

    /// Whether it has a flag, the engine's or a style's. This looks up a string, so ask at load and not every turn.
    pub fn has_flag(&self, name: &str) -> bool {
        self.flag_names.contains(name)
    }

    /// Whether it may cast a spell, its own or one that a behaviour of its style uses.
    pub fn can_cast(&self, spell: SpellId) -> bool {
        self.spells.contains(&spell) || self.powers.contains(&spell)
    }

    /// The words of a line that it says.
    pub fn saying(&self, line: crate::Saying) -> Option<&Arc<str>> {
        self.sayings.get(line.0 as usize)
    }

    /// Whether it has a sense.
    pub fn has_sense(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    /// Ranks kinds by strength.
    pub(crate) fn might(&self) -> (u32, u32) {
        (self.experience, self.hp)
    }
}
