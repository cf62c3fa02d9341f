//! Loading a bestiary, and telling what is in it.

use std::sync::Arc;

use lairmind::{Bestiary, Loader, Source};
use serde_json::{Value, json};

use crate::arguments::argument;
use crate::behaviour::{self, Language};
use crate::{Failure, Result};

/// A map of two masks can have squares that can be walked on but not seen through.
const THICKET: &str =
    "terrain = [{ name = 'thicket', glyph = '\"', colour = 'green', like = 'floor', opaque = true }]";

/// The files of a bestiary that has yet to be loaded.
#[derive(Clone, Debug)]
#[must_use]
pub struct Recipe(Loader);

/// A bestiary that any number of levels can share.
#[derive(Clone, Debug)]
pub struct Kinds(pub(crate) Arc<Bestiary>);

impl Recipe {
    /// One that starts with the built-in styles and kinds.
    pub fn with_built_in() -> Self {
        Self(Bestiary::loader().text("built-in/thicket.toml", THICKET))
    }

    /// One for the files that [`Kinds::sources`] gave.
    pub fn empty() -> Self {
        Self(Loader::empty())
    }

    /// Adds TOML. Errors call it `name`.
    pub fn text(self, name: &str, text: &str) -> Self {
        Self(self.0.text(name, text))
    }

    /// Adds TOML in whatever encoding it was saved.
    pub fn bytes(self, name: &str, bytes: &[u8]) -> Result<Self> {
        Ok(Self(self.0.source(Source::decode(name, bytes).map_err(Failure::in_file)?)))
    }

    /// Adds data that has the shape of a file.
    pub fn data(self, name: &str, data: &Value) -> Self {
        Self(self.0.data(name, data))
    }

    /// Loads it. The options are `capabilities`, and the names of the game's own `behaviours`.
    pub fn load<L: Language>(self, options: &Value) -> Result<Kinds> {
        let loader = self.0.capabilities(argument(options, "capabilities").words("capability")?);
        Ok(Kinds(behaviour::register::<L>(loader, options)?.load().map_err(Failure::in_file)?.into()))
    }
}

impl Kinds {
    /// The name and text of every file, the built-in ones too.
    pub fn sources(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.sources().iter().map(|source| (source.name(), source.text()))
    }

    /// Its `capabilities`, its `warnings`, and the names of the game's `own` kinds and of `all`.
    pub fn summary(&self) -> Value {
        let all: Vec<&str> = self.0.kinds().iter().map(|kind| &*kind.name).collect();
        let is_own = |file: &str| !file.starts_with("built-in/");
        let own = self.0.kinds().iter().filter(|kind| kind.place.file().is_some_and(is_own));
        let warnings: Vec<String> = self.0.warnings().iter().map(|warning| warning.as_warning()).collect();
        let own: Vec<&str> = own.map(|kind| &*kind.name).collect();
        json!({ "capabilities": self.0.capabilities(), "warnings": warnings, "own": own, "all": all })
    }

    /// A number for a kind, from 1.
    pub fn number(&self, name: &str) -> Result<u32> {
        Ok(crate::intent::number(self.0.find(name)?) + 1)
    }

    /// The kind that has such a number.
    pub fn name(&self, number: u32) -> Option<&str> {
        Some(&self.0.kinds().get((number as usize).checked_sub(1)?)?.name)
    }

    /// What a game needs to make and draw one of a kind.
    pub fn kind(&self, name: &str) -> Result<Value> {
        let kind = self.0.kind(self.0.find(name)?);
        Ok(json!({
            "name": kind.name, "glyph": kind.glyph, "colour": kind.colour, "about": kind.about, "style": kind.style,
            "is_player": kind.is_player, "hp": kind.hp, "level": kind.level, "damage": kind.damage.to_string(),
            "size": kind.size,
        }))
    }
}
