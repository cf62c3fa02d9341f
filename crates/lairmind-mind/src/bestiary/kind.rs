//! Kinds of monster and of player.

use lairmind_grid::{Dir, Pos};
use std::collections::BTreeSet;
use std::sync::Arc;

use lairmind_data::{At, Dice, Entry, Error, Name, Named, Node, Place, Value, lookup};
use lairmind_time::{Pace, Speed};
use serde::{Deserialize, Serialize};

use super::{FactId, Faction, FactionId, FactionMask, KindDef, Politics, State, Tile, Words};
use crate::style::{Program, Resting, Style};
use crate::{
    Attitude, Colour, Condition, Element, Flag, Gait, Item, ItemClass, ItemKind, Sense, Set, Spell, SpellId,
    Terrain,
};

/// The id of a [`Kind`] in its bestiary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct KindId(pub(crate) u32);

/// A kind (type) of monster or player, such as "orc", with everything that it inherits. The bestiary reference
/// explains each field.
#[derive(Debug)]
#[non_exhaustive]
pub struct Kind {
    /// The kind's id.
    pub id: KindId,
    /// The name, as used in messages.
    pub name: Arc<str>,
    /// The character that shows the monster.
    pub glyph: char,
    /// The monster's colour on a screen.
    pub colour: Colour,
    /// A one-sentence description, which may be empty.
    pub about: String,
    /// The name of the kind's style: its behaviour tree.
    pub style: String,
    /// Whether the kind came from a `[[player]]` table.
    pub is_player: bool,
    /// The monster's hit points.
    pub hp: u32,
    /// The monster's level.
    pub level: u32,
    /// The damage of the monster's melee attack.
    pub damage: Dice,
    /// How hard the monster is to hit.
    pub armour: u32,
    /// The monster's bonus to hit.
    pub accuracy: u32,
    /// The sight range, in squares.
    pub sight: u32,
    /// The hearing range, in steps.
    pub hearing: u32,
    /// The age of the oldest scent or footprint trail that the monster can follow.
    pub smell: u32,
    /// The traits that the engine acts on. [`Kind::has_flag`] also knows those that styles declare.
    pub flags: Set<Flag>,
    /// Conditions that the monster never suffers.
    pub immune: Set<Condition>,
    /// Elements that the monster resists.
    pub resists: Set<Element>,
    /// The spells that the monster casts.
    pub spells: Vec<SpellId>,
    /// Spells triggered when the monster hits in melee.
    pub on_hit: Vec<SpellId>,
    /// The items that the monster starts with.
    pub carries: Vec<Item>,
    /// The experience points for killing the monster.
    pub experience: u32,
    /// How many spawn together.
    pub group: Dice,
    /// Where the kind was defined.
    pub place: Place,
    pub(crate) senses: Set<Sense>,
    pub(crate) state: State,
    pub(crate) sleepiness: u32,
    /// For a player, how unlikely they are to wake sleeping monsters.
    pub stealth: u32,
    pub(crate) attitude: Attitude,
    pub(crate) always: Set<Condition>,
    pub(crate) untimed: Set<Condition>,
    /// The monster tries to cast on one action in this many, on average.
    pub cast_every: u32,
    pub(crate) pace: Speed,
    pub(crate) mask: FactionMask,
    pub(crate) flag_names: BTreeSet<String>,
    /// Spells that its behaviours cast.
    pub(crate) powers: Vec<SpellId>,
    pub(crate) program: Program,
    pub(crate) sayings: Vec<Arc<str>>,
    /// The classes of item that the monster picks up. Empty means all.
    pub wants: Set<ItemClass>,
    /// The turns of food that the monster starts with, if it needs any.
    pub food: Option<u32>,
    /// The monster's width and height, in squares.
    pub size: u32,
    /// The faction that the monster starts in.
    pub faction: Option<FactionId>,
    /// The direction that the monster faces at first.
    pub facing: Dir,
    /// The width of the monster's vision cone, in degrees.
    pub cone: u32,
    /// The squares of the monster's patrol route, in order.
    pub waypoints: Vec<Pos>,
    /// The monsters that spawn alongside this one when a level is populated.
    pub escorts: Vec<super::Escort>,
    facts: Vec<(FactId, i64)>,
    has_own_glyph: bool,
    /// Whether its style does anything about an owner.
    pub(crate) heeds_owner: bool,
    /// How far the spells that its style aims at an enemy reach.
    pub(crate) shot_range: u32,
    /// In Sureal Time it keeps the clock of a player in a zone of this sort.
    pub(crate) attends: Option<crate::Zone>,
    pub(crate) reach: u32,
    /// The terrain that its flags get it through.
    pub(crate) ground: Set<Terrain>,
    /// What it does at rest, awake and asleep, if that is nothing.
    pub(crate) resting: [Option<Resting>; 2],
    /// The marks of those who would end its rest by coming near.
    pub(crate) disturbers: u128,
}

/// What a def's names are looked up in.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub words: &'a Words,
    pub tiles: &'a [Tile],
    pub factions: &'a [Faction],
    pub politics: &'a Politics,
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

    fn facts(&self, values: Option<&Node>) -> Result<Vec<(FactId, i64)>, Error> {
        let read = |entry: &Entry| {
            let fact = lookup("fact", &entry.key, &entry.place, self.words.facts.iter().map(|fact| &**fact))?;
            let value = match entry.node.value {
                Value::Int(number) => number,
                Value::Bool(truth) => truth.into(),
                _ => return Err(entry.node.expected("a whole number, true or false")),
            };
            Ok((FactId(fact as u32), value))
        };
        values.map_or(Ok(&[][..]), Node::entries)?.iter().map(read).collect()
    }

    /// The style's flags, then the kind's own, then what the style says that those imply.
    fn flags(&self, style: &Style, own: &[At<Name>]) -> Result<BTreeSet<String>, Error> {
        let find = |name: &str, place| {
            lookup("flag", name, place, self.words.flags.iter().map(|flag| &*flag.0))
                .map(|index| self.words.flags[index].0.clone())
        };
        let (mut flags, mut refused) = (BTreeSet::new(), BTreeSet::new());
        flags.extend(style.wars.then(|| Flag::Wars.name().into()));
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
        if is_player && def.size.0 > 1 {
            return Err(def.size.place.error("only a `[[monster]]` can have a `size`"));
        }
        let find_faction = |name: &At<Name>| {
            lookup("faction", name, &name.place, tables.factions.iter().map(|it| &*it.name))
                .map(|index| tables.factions[index].id)
        };
        let initial = def.name.chars().next().filter(|_| !is_player);
        let senses = style.senses | def.senses;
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
            senses,
            state: def.state,
            sleepiness: def.sleepiness.0,
            stealth: def.stealth.0,
            attitude: if is_player { Attitude::Tame } else { *def.attitude },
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
            size: def.size.0,
            faction: def.faction.as_ref().map(find_faction).transpose()?,
            facts: tables.facts(def.facts.as_ref())?,
            facing: Dir::N.turn(def.facing as i32),
            cone: def.cone.0,
            escorts: Vec::new(),
            waypoints: def.waypoints.iter().map(|at| Pos::new(at[0], at[1])).collect(),
            has_own_glyph: def.glyph.is_some(),
            heeds_owner: false,
            shot_range: 0,
            attends: None,
            program: Program::default(),
            reach: crate::context::reach_of(senses, (def.sight, def.hearing), def.always)
                .saturating_add(def.size.0 - 1),
            ground: Set::default(),
            resting: [None; 2],
            disturbers: 0,
        })
    }

    /// Works out what follows from its program and its last flags.
    pub(crate) fn settle(&mut self) {
        self.ground = Gait::ground(self.flags);
        self.resting = self.program.resting(self);
    }

    /// Beyond this many squares the monster cannot sense a player, though it may find their trail.
    pub fn reach(&self) -> u32 {
        self.reach
    }

    /// Whether the kind has a flag, the engine's or a style's. This looks up a string, so ask at load and not every
    /// turn.
    pub fn has_flag(&self, name: &str) -> bool {
        self.flag_names.contains(name)
    }

    /// Whether the kind may cast a spell, its own or one that a behaviour of its style uses.
    pub fn can_cast(&self, spell: SpellId) -> bool {
        self.spells.contains(&spell) || self.powers.contains(&spell)
    }

    /// The text of one of the kind's lines of speech.
    pub fn saying(&self, line: crate::Saying) -> Option<&Arc<str>> {
        self.sayings.get(line.0 as usize)
    }

    /// The conditions that the kind is always under.
    #[inline]
    pub fn always(&self) -> Set<Condition> {
        self.always
    }

    /// Whether the kind has a sense.
    pub fn has_sense(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    /// The value that the kind's definition gives a custom fact.
    pub fn fact(&self, fact: FactId) -> Option<i64> {
        self.facts.iter().find(|entry| entry.0 == fact).map(|entry| entry.1)
    }

    /// Whether two kinds share a name, or a glyph that both were given. Default glyphs do not count.
    pub fn is_kin_of(&self, other: &Self) -> bool {
        self.mask.name == other.mask.name
            || self.has_own_glyph && other.has_own_glyph && self.glyph == other.glyph
    }

    /// A sort key for strength: experience value, then hit points.
    pub fn might(&self) -> impl Ord + Copy + use<> {
        (self.experience, self.hp)
    }
}
