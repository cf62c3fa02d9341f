//! The flags, facts and actions that a game adds.

use std::sync::Arc;

use lairmind_data::{Error, Name, Named, Node, Read};
use serde::{Deserialize, Serialize};

use super::built_in;
use crate::Flag;

/// The id of a custom fact declared under `[facts]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FactId(pub(crate) u32);

/// The id of a custom action of your game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ActionId(pub(crate) u32);

/// The words that files declare, for an `if` to test.
#[derive(Debug)]
pub(crate) struct Words {
    /// Each with its meaning.
    pub flags: Vec<(String, String)>,
    /// Those that a game's files declare, which may have the name of one of ours.
    own_flags: Vec<String>,
    pub facts: Vec<Arc<str>>,
}

impl Words {
    pub fn new() -> Self {
        let flags = Flag::ALL.iter().map(|flag| (flag.name().into(), flag.doc().into())).collect();
        Self { flags, own_flags: Vec::new(), facts: Vec::new() }
    }

    pub fn declare_flags(&mut self, table: &Node) -> Result<(), Error> {
        for entry in table.entries()? {
            let name = entry.key.to_lowercase();
            if !built_in::holds(&entry.place) {
                self.own_flags.push(name.clone());
            }
            if !self.flags.iter().any(|flag| flag.0 == name) {
                self.flags.push((name, Name::read(&entry.node)?.to_string()));
            }
        }
        Ok(())
    }

    pub fn declare_facts(&mut self, table: &Node) -> Result<(), Error> {
        for entry in table.entries()? {
            let name = entry.key.to_lowercase();
            let is_word = name.starts_with(char::is_alphabetic)
                && name.chars().all(|it| it.is_alphanumeric() || it == '_');
            if !is_word || ["and", "or", "not"].contains(&&*name) {
                let error = entry.place.error(format!("an `if` could not name the fact `{}`", entry.key));
                return Err(error.help("use one word of letters, digits and underscores"));
            }
            Name::read(&entry.node).map_err(|error| {
                error.help("say what the fact means; its value belongs in a kind's `facts`")
            })?;
            if self.fact(&name).is_none() {
                self.facts.push(name.into());
            }
        }
        Ok(())
    }

    pub fn fact(&self, name: &str) -> Option<FactId> {
        self.facts.iter().position(|fact| **fact == *name).map(|index| FactId(index as u32))
    }

    pub fn is_own_flag(&self, name: &str) -> bool {
        self.own_flags.iter().any(|flag| flag == name)
    }
}
