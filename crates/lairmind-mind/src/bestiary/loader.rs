//! From texts to a bestiary.

use std::sync::Arc;

use lairmind_data::{At, Error, Name, Named, Node, Read, Record, Source, Within, lookup, record};

use super::faction::{self, FactionDef};
use super::faction_mask::{Enmity, Politics};
use super::item::{ItemDef, ItemId, ItemKind};
use super::spell::SpellDef;
use super::tile::{self, TileDef};
use super::warnings::{self, Review};
use super::{
    Bestiary, Definition, Kind, KindDef, KindId, Spell, SpellId, StyleInfo, Tables, Words, built_in,
    definition, inherit,
};
use crate::behaviour::Origin;
use crate::style::{Fitting, Style, StyleDef};
use crate::{Behaviour, BehaviourInfo, Capability, Described, Flag, Set, catalogue};

record! {
    /// The top level of a bestiary or style file.
    pub(crate) struct FileDef {
        /// Kinds of monster.
        monster: Vec<Node>,
        /// Kinds of player.
        player: Vec<Node>,
        /// Styles.
        style: Vec<Node>,
        /// Spells.
        spell: Vec<Node>,
        /// Kinds of item.
        item: Vec<Node>,
        /// Flags whose kinds attack each other.
        enmity: Vec<Enmity>,
        /// Flags that make allies: kinds that share one of these are on the same side.
        alliances: Vec<At<Name>>,
        /// New flags for styles to test, each with its meaning: `shy = "Keeps its distance."`
        flags: Option<Node>,
        /// How many steps noise and scent spread from a player. The last file to say decides; the default is 32.
        flow_depth: Option<Within<1, 255>>,
        /// Custom types of terrain.
        terrain: Vec<TileDef>,
        /// Sides that hate, fear and befriend each other.
        faction: Vec<FactionDef>,
        /// Custom values, supplied by your game, for styles to test, each with its meaning:
        /// `mana = "Spell points left."`
        facts: Option<Node>,
        /// How many steps the noise of an attack carries. The last file to say decides; the default is 0.
        fight_loudness: Option<Within<0, 255>>,
    }
}

/// A builder that collects TOML texts and custom behaviours, and loads them into a [`Bestiary`].
///
/// Where two definitions share a name, the later one wins.
///
/// ```
/// use lairmind_mind::{Bestiary, Capability};
///
/// let loader = Bestiary::loader().capabilities([Capability::Spells]);
/// let error = loader.text("kinds.toml", "[[monster]]\nname = 'imp'\nstyle = 'nethak'").load().unwrap_err();
/// assert_eq!((error.message(), error.line()), ("unknown style `nethak`", Some(3)));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Loader {
    pub(super) sources: Vec<Arc<Source>>,
    pub(super) behaviours: Vec<BehaviourInfo>,
    /// The first piece of data that could not be made a text.
    failure: Option<Error>,
    allowed_flags: Vec<&'static str>,
    pub(super) capabilities: Set<Capability>,
    file_keys: Vec<&'static str>,
    kind_keys: Vec<&'static str>,
}

/// The tables of every file, by sort.
#[derive(Default)]
struct Gathered {
    kinds: Vec<Node>,
    is_player: Vec<bool>,
    styles: Vec<Node>,
    spells: Vec<Node>,
    items: Vec<Node>,
    enmities: Vec<Enmity>,
    alliances: Vec<At<Name>>,
    tiles: Vec<TileDef>,
    factions: Vec<FactionDef>,
    flow_depth: u32,
    fight_loudness: u32,
}

impl Loader {
    /// A loader with the built-in behaviours but no styles or kinds. Most games want [`Bestiary::loader`].
    pub fn empty() -> Self {
        let behaviours = catalogue::built_in();
        Self {
            sources: vec![],
            failure: None,
            allowed_flags: vec![],
            behaviours,
            capabilities: Set::default(),
            file_keys: vec![],
            kind_keys: vec![],
        }
    }

    /// Adds a TOML text. Errors will call it `name`.
    pub fn text(self, name: &str, text: &str) -> Self {
        self.source(Source::new(name, text))
    }

    /// Adds a TOML text that is already decoded.
    pub fn source(mut self, source: impl Into<Arc<Source>>) -> Self {
        self.sources.push(source.into());
        self
    }

    /// Adds data that has the shape of a file, from anything that serde can write: the game's own structs, or JSON.
    ///
    /// ```
    /// let raws = serde_json::json!({ "monster": [{ "name": "orc", "hp": 16, "glyph": null }] });
    /// let bestiary = lairmind_mind::Bestiary::loader().data("raws.json", &raws).load()?;
    /// assert_eq!(bestiary.kind(bestiary.find_own("orc")?).hp, 16);
    /// # Ok::<(), lairmind_mind::data::Error>(())
    /// ```
    pub fn data(self, name: &str, data: &impl serde::Serialize) -> Self {
        self.made(definition::source(name, data))
    }

    /// Adds one table that was built in code.
    pub fn define(self, definition: Definition) -> Self {
        self.made(definition.into_source())
    }

    fn made(mut self, source: Result<Source, Error>) -> Self {
        match source {
            Ok(source) => self.sources.push(source.into()),
            Err(error) => _ = self.failure.get_or_insert(error),
        }
        self
    }

    /// Says that the game reads these flags itself, so that having one draws no warning.
    pub fn allow_flags(mut self, flags: &[&'static str]) -> Self {
        self.allowed_flags.extend(flags);
        self
    }

    /// Registers a custom behaviour, so that styles can use it.
    pub fn behaviour<B: Behaviour + Described>(self) -> Self {
        self.register(BehaviourInfo::of::<B>(Origin::Game))
    }

    /// For bindings to other languages: one type serves under many names, and reads the whole table of each step.
    #[doc(hidden)]
    pub fn named_behaviour<B: Behaviour + Clone + Read>(self, name: &'static str) -> Self {
        self.register(BehaviourInfo::named::<B>(name))
    }

    fn register(mut self, info: BehaviourInfo) -> Self {
        self.behaviours.retain(|known| known.name != info.name || known.origin == Origin::Later);
        self.behaviours.push(info);
        self
    }

    /// Registers a placeholder for a custom behaviour whose code is unavailable. It accepts any parameters and never
    /// acts. This is for tools that check a game's files.
    pub fn stand_in(mut self, name: &'static str) -> Self {
        self.behaviours.push(BehaviourInfo::stand_in(name));
        self
    }

    /// Says which optional parts of [`Host`](crate::Host) the game has. The default is none.
    pub fn capabilities(mut self, capabilities: impl Into<Set<Capability>>) -> Self {
        self.capabilities = capabilities.into();
        self
    }

    /// Accepts keys that the game reads itself: some at the top of a file, some in `[[monster]]` and `[[player]]`.
    pub fn allow_keys(mut self, in_files: &[&'static str], in_kinds: &[&'static str]) -> Self {
        self.file_keys.extend(in_files);
        self.kind_keys.extend(in_kinds);
        self
    }

    /// Resolves everything. The error is the first mistake found, with its file and line.
    pub fn load(self) -> Result<Bestiary, Error> {
        self.failure.clone().map_or(Ok(()), Err)?;
        let (gathered, words) = self.gather()?;
        let defs: Vec<KindDef> = read_all("kind", &gathered.kinds, &self.kind_keys)?;
        let kind_names = defs.iter().map(|def| &*def.name.value);
        let find_kind =
            |name: &At<Name>| Ok(KindId(lookup("kind", name, &name.place, kind_names.clone())? as u32));
        let spells: Vec<SpellDef> = read_all("spell", &gathered.spells, &[])?;
        let spell_names = spells.iter().map(|def| &*def.name);
        let find_spell =
            |name: &At<Name>| Ok(SpellId(lookup("spell", name, &name.place, spell_names.clone())? as u32));
        let items: Vec<ItemDef> = read_all("item", &gathered.items, &[])?;
        let item_names = items.iter().map(|def| &*def.name);
        let find_item =
            |name: &At<Name>| Ok(ItemId(lookup("item", name, &name.place, item_names.clone())? as u32));
        let items = items
            .iter()
            .zip(0..)
            .map(|(def, index)| ItemKind::new(ItemId(index), def, find_spell, find_item));
        let items = items.collect::<Result<Vec<_>, _>>()?;
        let spells =
            spells.iter().zip(0..).map(|(def, index)| Spell::new(SpellId(index), def, find_kind, find_spell));
        let spells = spells.collect::<Result<Vec<_>, _>>()?;
        let (tiles, factions) = (tile::resolve(&gathered.tiles)?, faction::resolve(&gathered.factions)?);
        let politics = Politics::new(&gathered.enmities, &gathered.alliances, &words.flags)?;
        let tables = Tables {
            words: &words,
            spells: &spells,
            items: &items,
            tiles: &tiles,
            factions: &factions,
            politics: &politics,
        };
        let style_defs: Vec<StyleDef> = read_all("style", &gathered.styles, &[])?;
        let styles = Style::parse_all(&style_defs, &self.behaviours, tables)?;

        let mut fitting = Fitting { tables, capabilities: self.capabilities, actions: Vec::new() };
        let (mut kinds, mut fits) = (Vec::with_capacity(defs.len()), Vec::with_capacity(defs.len()));
        for ((def, &is_player), index) in defs.iter().zip(&gathered.is_player).zip(0..) {
            let style = style_of(def, is_player, &styles)?;
            let mut kind = Kind::new(KindId(index), def, is_player, style, &tables)?;
            kind.escorts = def.escorts.iter().map(|it| it.resolve(find_kind)).collect::<Result<_, _>>()?;
            let fit = fitting.fit(&mut kind, def, style)?;
            kind.heeds_owner = fit.has(warnings::FOLLOWING);
            let cast = kind
                .spells
                .iter()
                .filter(|_| fit.has(warnings::CASTING))
                .chain(&kind.powers)
                .map(|id| &spells[id.0 as usize]);
            kind.shot_range = cast
                .filter(|spell| spell.is_aimed() && !spell.is_helpful())
                .map(|spell| spell.range)
                .max()
                .unwrap_or(0);
            kinds.push(kind);
            fits.push(fit);
        }
        politics
            .assign(&mut kinds, &spells, |kind, flag| is_own_flag(&defs[kind.id.0 as usize], flag, &words));
        for kind in &mut kinds {
            let faction = kind.faction.map(|id| &factions[usize::from(id.0)]);
            kind.disturbers = kind.mask.disturbers(faction);
        }

        let mut warnings: Vec<Error> = styles.iter().flat_map(Style::warnings).collect();
        for (((kind, def), table), fit) in kinds.iter().zip(&defs).zip(&gathered.kinds).zip(&fits) {
            warnings
                .extend(Review { kind, def, table, fit, tables, allowed: &self.allowed_flags }.warnings());
        }
        warnings.extend(Style::unset_names(&styles));
        warnings.extend(politics.warnings.iter().cloned());
        let styles = styles.iter().map(|style| describe(style, &mut fitting)).collect::<Result<_, _>>()?;
        let (actions, Gathered { flow_depth, fight_loudness, .. }) = (fitting.actions, gathered);
        Ok(Bestiary {
            kinds,
            spells,
            items,
            warnings,
            styles,
            tiles,
            factions,
            actions,
            words,
            loader: self,
            flow_depth,
            fight_loudness,
        })
    }

    fn gather(&self) -> Result<(Gathered, Words), Error> {
        let (mut all, mut words) = (Gathered { flow_depth: 32, ..Gathered::default() }, Words::new());
        for source in &self.sources {
            let mut root = Node::parse(source)?;
            leave_to_the_game(&mut root, &self.file_keys, FileDef::NAMES, "flow_depth");
            let file = FileDef::read_beside(&root, &self.file_keys)?;
            for (tables, is_player) in [(file.player, true), (file.monster, false)] {
                for mut table in tables {
                    leave_to_the_game(&mut table, &self.kind_keys, KindDef::NAMES, "without");
                    all.kinds.push(table);
                    all.is_player.push(is_player);
                }
            }
            all.styles.extend(file.style);
            all.spells.extend(file.spell);
            all.items.extend(file.item);
            all.enmities.extend(file.enmity);
            all.alliances.extend(file.alliances);
            all.tiles.extend(file.terrain);
            all.factions.extend(file.faction);
            all.flow_depth = file.flow_depth.map_or(all.flow_depth, |depth| depth.0);
            all.fight_loudness = file.fight_loudness.map_or(all.fight_loudness, |loudness| loudness.0);
            file.flags.iter().try_for_each(|table| words.declare_flags(table))?;
            file.facts.iter().try_for_each(|table| words.declare_facts(table))?;
        }
        Ok((all, words))
    }
}

/// A game may have claimed a key before we gave it a meaning. Ours that are newer than release 0.1 follow `last_old`.
fn leave_to_the_game(table: &mut Node, claimed: &[&str], ours: &[&str], last_old: &str) {
    if !built_in::holds(&table.place) {
        let newer = ours.iter().skip_while(|&&key| key != last_old).skip(1);
        newer.filter(|key| claimed.contains(key)).for_each(|key| table.remove(key));
    }
}

/// A game that declares `undead` under `[flags]` means its own, unless the kind also asks for `wars`.
fn is_own_flag(def: &KindDef, flag: &str, words: &Words) -> bool {
    let states =
        |flag: &str| def.flags.iter().any(|it| it.eq_ignore_ascii_case(flag) && !built_in::holds(&it.place));
    words.is_own_flag(flag) && states(flag) && !states(Flag::Wars.name())
}

fn read_all<T: Record>(what: &str, tables: &[Node], other_keys: &[&str]) -> Result<Vec<T>, Error> {
    // Keys are checked first, so that a misspelt `name` is reported as that and not as a missing one.
    tables.iter().try_for_each(|table| table.check_keys(T::NAMES.iter().chain(other_keys).copied()))?;
    inherit::resolve(what, tables)?.iter().map(T::read_own).collect()
}

fn style_of<'a>(def: &KindDef, is_player: bool, styles: &'a [Style]) -> Result<&'a Style, Error> {
    let default = if is_player { "player" } else { "angband" };
    let (name, place) = def.style.as_ref().map_or((default, &def.name.place), |style| (style, &style.place));
    Ok(&styles[lookup("style", name, place, styles.iter().map(|style| &*style.name))?])
}

/// Tries a style on a plain kind, so that its mistakes show even while nothing uses it.
fn describe(style: &Style, fitting: &mut Fitting) -> Result<StyleInfo, Error> {
    let mut table = Node::empty_table();
    table.set("name", "monster".into());
    let kind = Kind::new(KindId(0), &KindDef::read(&table)?, false, style, &fitting.tables)?;
    Ok(StyleInfo {
        name: style.name.clone(),
        about: style.about.clone(),
        like: style.like.clone(),
        left_out: fitting.left_out(&kind, style)?,
    })
}
