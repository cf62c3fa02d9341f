//! A world as bytes, and back.

use std::borrow::Cow;
use std::sync::Arc;

use lairmind_data::{Error, Source};
use lairmind_mind::{Bestiary, Loader, Memories, Minds};
use serde::{Deserialize, Serialize};

use crate::envelope::encode;
use crate::world::{Ledger, Outbox};
use crate::{Envelope, Level, Site, World, scenario};

/// The format of a saved world.
pub const SAVE: Envelope = Envelope::new(b"LAIRSAVE", 1, "save");

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    /// The built-in files too, so that a later version's monsters do not replace these.
    sources: Cow<'a, [Arc<Source>]>,
    state: Snapshot<'a>,
}

/// A world without its bestiary, for a game to store with serde beside its own state.
#[derive(Debug, Serialize, Deserialize)]
pub struct Snapshot<'a> {
    ledger: Cow<'a, Ledger>,
    levels: Vec<StoredLevel<'a>>,
}

#[derive(Debug, Serialize, Deserialize)]
struct StoredLevel<'a> {
    site: Cow<'a, Site>,
    minds: Memories<'a>,
}

impl World {
    /// The whole game state, except the bestiary.
    pub fn snapshot(&self) -> Snapshot<'_> {
        let levels = self
            .levels
            .iter()
            .map(|level| StoredLevel { site: Cow::Borrowed(&level.site), minds: level.minds.save() });
        Snapshot { ledger: Cow::Borrowed(&self.ledger), levels: levels.collect() }
    }

    /// A hash of the game state. Equal states have equal hashes.
    pub fn hash(&self) -> u64 {
        let mut bytes = Vec::new();
        encode(&self.snapshot(), &mut bytes);
        xxhash_rust::xxh3::xxh3_64(&bytes)
    }

    /// Serialises the whole game state, including the bestiary.
    pub fn save(&self) -> Vec<u8> {
        SAVE.seal(&Stored { sources: Cow::Borrowed(self.bestiary.sources()), state: self.snapshot() })
    }

    /// A loader of exactly these texts, such as the `sources` of a stored bestiary.
    pub fn loader_of(sources: &[Arc<Source>]) -> Loader {
        sources.iter().cloned().fold(scenario::equip(Loader::empty()), Loader::source)
    }

    /// Loads a saved world. Errors use `name` as the file name.
    pub fn load(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let stored: Stored = SAVE.open(name, bytes)?;
        Self::restore(Arc::new(Self::loader_of(&stored.sources).load()?), stored.state)
    }

    /// Loads a snapshot, with the bestiary that it was made under.
    pub fn restore(bestiary: Arc<Bestiary>, state: Snapshot) -> Result<Self, Error> {
        let restore = |stored: StoredLevel| {
            let mut site = stored.site.into_owned();
            site.reindex();
            let mut minds = Minds::restore(&site, bestiary.clone(), stored.minds)?;
            site.bodies.iter_mut().for_each(|(id, body)| body.upgrade(id, &mut minds));
            Ok(Level { site, minds })
        };
        let levels = state.levels.into_iter().map(restore).collect::<Result<_, Error>>()?;
        Ok(Self {
            bestiary,
            levels,
            ledger: state.ledger.into_owned(),
            outbox: Outbox::default(),
            order: Vec::new(),
        })
    }
}
