//! Kinds of monster and what they refer to, resolved once from files.

pub(crate) mod built_in;
mod definition;
mod escort;
mod faction;
mod faction_mask;
mod inherit;
mod item;
mod kind;
mod kind_def;
mod loader;
mod reference;
mod spell;
mod tile;
mod warnings;
mod words;

use std::sync::Arc;

pub use definition::Definition;
pub use escort::Escort;
pub(crate) use faction::Stance;
pub use faction::{Faction, FactionId};
pub(crate) use faction_mask::{FactionMask, Politics};
pub use item::{Item, ItemClass, ItemId, ItemKind, Quality, Stack, THROWING_RANGE};
pub(crate) use kind::Tables;
pub use kind::{Kind, KindId};
pub(crate) use kind_def::{KindDef, State};
use lairmind_data::{Error, Place, Source, lookup};
pub use loader::Loader;
pub use spell::{Delivery, Effect, Spell, SpellId};
pub(crate) use tile::Ground;
pub use tile::{Tile, TileId};
pub(crate) use words::Words;
pub use words::{ActionId, FactId};

use crate::{BehaviourInfo, Capability};

/// All of a game's definitions: kinds of monster, styles (behaviour trees), spells, items, terrain and factions.
///
/// ```
/// let bestiary = lairmind_mind::Bestiary::parse("monster = [{ name = 'cub', like = 'cave wolf', hp = 4 }]")?;
/// let cub = bestiary.kind(bestiary.find("cub")?);
/// assert!(cub.hp == 4 && cub.has_flag("pack"));
/// # Ok::<(), lairmind_mind::data::Error>(())
/// ```
#[derive(Debug)]
pub struct Bestiary {
    kinds: Vec<Kind>,
    spells: Vec<Spell>,
    items: Vec<ItemKind>,
    warnings: Vec<Error>,
    styles: Vec<StyleInfo>,
    tiles: Vec<Tile>,
    factions: Vec<Faction>,
    actions: Vec<Arc<str>>,
    words: Words,
    loader: Loader,
    pub(crate) flow_depth: u32,
    pub(crate) fight_loudness: u32,
}

/// A style as the reference lists it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StyleInfo {
    /// The style's name.
    pub name: String,
    /// A one-sentence description of the style.
    pub about: String,
    /// The style that this one inherits from.
    pub like: Option<String>,
    /// The style's disabled behaviours, each with the capability that the game lacks.
    pub left_out: Vec<(String, Capability)>,
}

fn find<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str> + Clone) -> Result<usize, Error> {
    lookup(what, name, &Place::default(), known)
}

impl Bestiary {
    /// A loader that starts with the built-in styles and kinds.
    pub fn loader() -> Loader {
        built_in::SOURCES.iter().fold(Loader::empty(), |loader, (name, text)| loader.text(name, text))
    }

    /// Loads one TOML text on top of the built-in styles and kinds, with no optional capabilities enabled.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::loader().text("bestiary", text).load()
    }

    /// A kind of this bestiary.
    ///
    /// # Panics
    /// If the id came from a larger bestiary.
    #[inline]
    pub fn kind(&self, id: KindId) -> &Kind {
        &self.kinds[id.0 as usize]
    }

    /// The last kind defined with this name, which may be a built-in one. The error suggests the nearest name.
    pub fn find(&self, name: &str) -> Result<KindId, Error> {
        self.find_at(name, &Place::default())
    }

    /// Like [`Bestiary::find`], but never a built-in kind, so that one that the game forgot to define is an error.
    pub fn find_own(&self, name: &str) -> Result<KindId, Error> {
        let own: Vec<&Kind> = self.kinds.iter().filter(|kind| !built_in::holds(&kind.place)).collect();
        Ok(own[find("kind", name, own.iter().map(|kind| &*kind.name))?].id)
    }

    /// The last spell defined with this name.
    pub fn find_spell(&self, name: &str) -> Result<SpellId, Error> {
        Ok(self.spells[find("spell", name, self.spells.iter().map(|it| &*it.name))?].id)
    }

    /// The last kind of item defined with this name.
    pub fn find_item(&self, name: &str) -> Result<ItemId, Error> {
        Ok(self.items[find("item", name, self.items.iter().map(|it| &*it.name))?].id)
    }

    /// The last `[[terrain]]` defined with this name.
    pub fn find_tile(&self, name: &str) -> Result<TileId, Error> {
        Ok(self.tiles[find("terrain", name, self.tiles.iter().map(|it| &*it.name))?].id)
    }

    /// The last faction defined with this name.
    pub fn find_faction(&self, name: &str) -> Result<FactionId, Error> {
        Ok(self.factions[find("faction", name, self.factions.iter().map(|it| &*it.name))?].id)
    }

    /// Looks up a custom fact declared under `[facts]`.
    pub fn find_fact(&self, name: &str) -> Result<FactId, Error> {
        find("fact", name, self.words.facts.iter().map(|it| &**it)).map(|index| FactId(index as u32))
    }

    /// Looks up a custom action. Some style must use it.
    pub fn find_action(&self, name: &str) -> Result<ActionId, Error> {
        find("action", name, self.actions.iter().map(|it| &**it)).map(|index| ActionId(index as u32))
    }

    /// Like [`Bestiary::find`], for a name that was read from a file.
    #[doc(hidden)]
    pub fn find_at(&self, name: &str, place: &Place) -> Result<KindId, Error> {
        lookup("kind", name, place, self.kinds.iter().map(|kind| &*kind.name))
            .map(|index| KindId(index as u32))
    }

    /// A stored kind: the same id if that still has the name, since two kinds may share one.
    pub(crate) fn find_again(&self, id: KindId, name: &str) -> Result<KindId, Error> {
        if self.kinds.get(id.0 as usize).is_some_and(|kind| *kind.name == *name) {
            Ok(id)
        } else {
            self.find(name)
        }
    }

    /// Every kind, in the order defined.
    pub fn kinds(&self) -> &[Kind] {
        &self.kinds
    }

    /// A spell, if the id is one of this bestiary's.
    #[inline]
    pub fn spell(&self, id: SpellId) -> Option<&Spell> {
        self.spells.get(id.0 as usize)
    }

    /// Every spell, in the order defined.
    pub fn spells(&self) -> &[Spell] {
        &self.spells
    }

    /// A kind of item, if the id is one of this bestiary's.
    #[inline]
    pub fn item(&self, id: ItemId) -> Option<&ItemKind> {
        self.items.get(id.0 as usize)
    }

    /// Every kind of item, in the order defined.
    pub fn items(&self) -> &[ItemKind] {
        &self.items
    }

    /// A sort of terrain, if the id is one of this bestiary's.
    #[inline]
    pub fn tile(&self, id: TileId) -> Option<&Tile> {
        self.tiles.get(usize::from(id.0))
    }

    /// Every `[[terrain]]`, in the order defined.
    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    /// A faction, if the id is one of this bestiary's.
    #[inline]
    pub fn faction(&self, id: FactionId) -> Option<&Faction> {
        self.factions.get(usize::from(id.0))
    }

    /// Every faction, in the order defined.
    pub fn factions(&self) -> &[Faction] {
        &self.factions
    }

    /// The name of one of the game's own actions, if the id is one of this bestiary's.
    pub fn action(&self, id: ActionId) -> Option<&Arc<str>> {
        self.actions.get(id.0 as usize)
    }

    /// The game's own facts, each with its name.
    pub fn facts(&self) -> impl Iterator<Item = (FactId, &str)> {
        self.words.facts.iter().zip(0..).map(|(name, index)| (FactId(index), &**name))
    }

    /// A loader that would make this bestiary again. Add to it, and hand the result to
    /// [`Minds::set_bestiary`](crate::Minds::set_bestiary), to bring in a kind while a game runs.
    pub fn to_loader(&self) -> Loader {
        self.loader.clone()
    }

    /// The optional parts of a game that the bestiary was loaded for.
    pub fn capabilities(&self) -> crate::Set<Capability> {
        self.loader.capabilities
    }

    /// What is allowed in the bestiary's files, but likely to be a mistake.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Every style.
    pub fn styles(&self) -> &[StyleInfo] {
        &self.styles
    }

    /// Every flag that a kind can have, with its meaning.
    pub fn flags(&self) -> &[(String, String)] {
        &self.words.flags
    }

    /// Every behaviour that a style can name.
    #[doc(hidden)]
    pub fn behaviours(&self) -> &[BehaviourInfo] {
        &self.loader.behaviours
    }

    /// The texts that the bestiary was loaded from. [`Loader::empty`] makes the same bestiary from them in any later
    /// version.
    pub fn sources(&self) -> &[Arc<Source>] {
        &self.loader.sources
    }
}
