//! Kinds of monster and what they refer to, resolved once from files.

mod built_in;
mod faction_mask;
mod inherit;
mod item;
mod kind;
mod loader;
mod reference;
mod spell;

use std::sync::Arc;

pub(crate) use faction_mask::FactionMask;
pub use item::{Item, ItemClass, ItemId, ItemKind, Quality, Stack};
pub use kind::{Kind, KindId};
pub(crate) use kind::{KindDef, State};
use lairmind_data::{Error, Place, Source, lookup};
pub use loader::Loader;
pub use spell::{Delivery, Effect, Spell, SpellId};

use crate::{BehaviourInfo, Capability};

/// Every kind, style and spell that a game knows.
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
    flags: Vec<(String, String)>,
    behaviours: Vec<BehaviourInfo>,
    sources: Vec<Arc<Source>>,
    pub(crate) flow_depth: u32,
}

/// A style as the reference lists it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StyleInfo {
    /// What kinds call it.
    pub name: String,
    /// What it is like.
    pub about: String,
    /// The style that it inherits from.
    pub like: Option<String>,
    /// Its behaviours that were left out, each with the capability that the host lacks.
    pub left_out: Vec<(String, Capability)>,
}

impl Bestiary {
    /// A loader that starts with the built-in styles and kinds.
    pub fn loader() -> Loader {
        built_in::SOURCES.iter().fold(Loader::empty(), |loader, (name, text)| loader.text(name, text))
    }

    /// The built-in styles and kinds and those of one more text, for a host with no optional capabilities.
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

    /// The last kind defined with this name. The error suggests the nearest name.
    pub fn find(&self, name: &str) -> Result<KindId, Error> {
        self.find_at(name, &Place::default())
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

    /// What is allowed in its files, but likely to be a mistake.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Every style.
    pub fn styles(&self) -> &[StyleInfo] {
        &self.styles
    }

    /// Every flag that a kind can have, with its meaning.
    pub fn flags(&self) -> &[(String, String)] {
        &self.flags
    }

    /// Every behaviour that a style can name.
    #[doc(hidden)]
    pub fn behaviours(&self) -> &[BehaviourInfo] {
        &self.behaviours
    }

    /// The texts that it was loaded from. [`Loader::empty`] makes the same bestiary from them in any later version.
    pub fn sources(&self) -> &[Arc<Source>] {
        &self.sources
    }
}
