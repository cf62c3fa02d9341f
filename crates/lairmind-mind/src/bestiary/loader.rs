//! From texts to a bestiary.

use std::sync::Arc;

use lairmind_data::{At, Error, Name, Named, Node, Read, Record, Source, Within, lookup, record};

use super::faction_mask::{Enmity, Politics};
use super::item::{ItemDef, ItemId, ItemKind};
use super::kind::Tables;
use super::spell::SpellDef;
use super::{Bestiary, Kind, KindDef, KindId, Spell, SpellId, StyleInfo, inherit};
use crate::style::{Fitting, Style, StyleDef};
use crate::{Behaviour, BehaviourInfo, Capability, Described, Flag, Set, behaviours};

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
        /// Flags that make allies of all kinds that have one.
        alliances: Vec<At<Name>>,
        /// New flags for styles to test, each with its meaning: `shy = "Keeps its distance."`
        flags: Option<Node>,
        /// How many steps noise and scent spread from a player. The last file to say decides; the default is 32.
        flow_depth: Option<Within<1, 255>>,
    }
}

/// Gathers texts and behaviours, then resolves them into a [`Bestiary`].
///
/// Where two definitions share a name, the later is the one that the name finds.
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
    sources: Vec<Arc<Source>>,
    behaviours: Vec<BehaviourInfo>,
    capabilities: Set<Capability>,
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
    flags: Vec<(String, String)>,
    flow_depth: u32,
}

impl Loader {
    /// A loader with the built-in behaviours but no styles or kinds. Most games want [`Bestiary::loader`].
    pub fn empty() -> Self {
        let behaviours = behaviours::built_in();
        Self {
            sources: vec![],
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

    /// Lets styles name a behaviour of the game's own.
    pub fn behaviour<B: Behaviour + Described>(mut self) -> Self {
        self.behaviours.retain(|known| known.name != B::NAME);
        self.behaviours.push(BehaviourInfo::of::<B>());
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
        let gathered = self.gather()?;
        let defs: Vec<KindDef> = read_all("kind", &gathered.kinds, &self.kind_keys)?;
        let kind_names = defs.iter().map(|def| &*def.name.value);
        let find_kind =
            |name: &At<Name>| Ok(KindId(lookup("kind", name, &name.place, kind_names.clone())? as u32));
        let spells: Vec<SpellDef> = read_all("spell", &gathered.spells, &[])?;
        let spell_names = spells.iter().map(|def| &*def.name);
        let find_spell =
            |name: &At<Name>| Ok(SpellId(lookup("spell", name, &name.place, spell_names.clone())? as u32));
        let items: Vec<ItemDef> = read_all("item", &gathered.items, &[])?;
        let items = items.iter().zip(0..).map(|(def, index)| ItemKind::new(ItemId(index), def, find_spell));
        let items = items.collect::<Result<Vec<_>, _>>()?;
        let spells =
            spells.iter().zip(0..).map(|(def, index)| Spell::new(SpellId(index), def, find_kind, find_spell));
        let spells = spells.collect::<Result<Vec<_>, _>>()?;
        let style_defs: Vec<StyleDef> = read_all("style", &gathered.styles, &[])?;
        let styles = Style::parse_all(&style_defs, &self.behaviours, &gathered.flags)?;

        let tables = Tables { flags: &gathered.flags, spells: &spells, items: &items };
        let fitting = Fitting { spells: &spells, capabilities: self.capabilities };
        let (mut kinds, mut warnings) =
            (Vec::with_capacity(defs.len()), Vec::from_iter(styles.iter().flat_map(Style::warnings)));
        for ((def, &is_player), index) in defs.iter().zip(&gathered.is_player).zip(0..) {
            let style = style_of(def, is_player, &styles)?;
            let mut kind = Kind::new(KindId(index), def, is_player, style, &tables)?;
            fitting.fit(&mut kind, def, style)?;
            warnings.extend(style.warning_of(&kind));
            kinds.push(kind);
        }
        let styles =
            styles.iter().map(|style| describe(style, &tables, &fitting)).collect::<Result<_, _>>()?;
        let politics = Politics::new(&gathered.enmities, &gathered.alliances, &gathered.flags)?;
        politics.assign(&mut kinds, &spells);
        let (flags, flow_depth) = (gathered.flags, gathered.flow_depth);
        Ok(Bestiary {
            kinds,
            spells,
            items,
            warnings: [warnings, politics.warnings].concat(),
            styles,
            flags,
            behaviours: self.behaviours,
            sources: self.sources,
            flow_depth,
        })
    }

    fn gather(&self) -> Result<Gathered, Error> {
        let flags = Flag::ALL.iter().map(|flag| (flag.name().into(), flag.doc().into())).collect();
        let mut all = Gathered { flags, flow_depth: 32, ..Gathered::default() };
        for source in &self.sources {
            let file = FileDef::read_beside(&Node::parse(source)?, &self.file_keys)?;
            for (tables, is_player) in [(file.player, true), (file.monster, false)] {
                all.kinds.extend(tables);
                all.is_player.resize(all.kinds.len(), is_player);
            }
            all.styles.extend(file.style);
            all.spells.extend(file.spell);
            all.items.extend(file.item);
            all.enmities.extend(file.enmity);
            all.alliances.extend(file.alliances);
            all.flow_depth = file.flow_depth.map_or(all.flow_depth, |depth| depth.0);
            for entry in file.flags.iter().flat_map(|flags| flags.entries().unwrap_or_default()) {
                let name = entry.key.to_lowercase();
                if !all.flags.iter().any(|flag| flag.0 == name) {
                    all.flags.push((name, Name::read(&entry.node)?.to_string()));
                }
            }
        }
        Ok(all)
    }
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
fn describe(style: &Style, tables: &Tables, fitting: &Fitting) -> Result<StyleInfo, Error> {
    let mut table = Node::empty_table();
    table.set("name", "monster".into());
    let kind = Kind::new(KindId(0), &KindDef::read(&table)?, false, style, tables)?;
    Ok(StyleInfo {
        name: style.name.clone(),
        about: style.about.clone(),
        like: style.like.clone(),
        left_out: fitting.left_out(&kind, style)?,
    })
}
