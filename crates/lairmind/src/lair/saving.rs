//! A lair as text, and back.

use std::borrow::Cow;
use std::sync::Arc;

use lairmind_data::{Error, Source};
use lairmind_grid::Grid;
use lairmind_mind::{Capability, Host, Loader, Memories, Minds, Set};
use lairmind_time::{ActorId, Roster};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::board::{Board, Body, Furniture};
use super::tiles::Ground;
use super::{Key, Lair, LairError, Result, Settings};

/// A save is this, a version, a checksum of the rest, and JSON, with a space after each.
const MAGIC: &str = "LAIR";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<'a, K> {
    sources: Cow<'a, [Arc<Source>]>,
    capabilities: Set<Capability>,
    settings: Settings,
    size: (u32, u32),
    /// Row by row: how many squares in a run are alike, and what they are.
    squares: Vec<(usize, Ground)>,
    dark: Vec<(usize, bool)>,
    furniture: Cow<'a, Furniture>,
    bodies: Cow<'a, Roster<Body>>,
    keys: Vec<(ActorId, K)>,
    last_id: u64,
    #[serde(default)]
    presumed_gone: Cow<'a, [ActorId]>,
    minds: Memories<'a>,
}

fn runs<T: Copy + PartialEq>(grid: &Grid<T>) -> Vec<(usize, T)> {
    grid.cells().chunk_by(PartialEq::eq).map(|run| (run.len(), run[0])).collect()
}

fn grid<T: Copy>((width, height): (u32, u32), runs: &[(usize, T)]) -> Option<Grid<T>> {
    let cells = runs.iter().flat_map(|&(length, cell)| std::iter::repeat_n(cell, length));
    Grid::from_cells(width, height, cells.take(1 << 24).collect())
}

fn bad(cause: impl Into<String>) -> LairError {
    LairError::BadSave(Error::new(cause))
}

impl<K: Key> Lair<K> {
    /// Serialises the whole lair, including its bestiary, as text. Fails only if a key cannot be written as JSON.
    pub fn save(&self) -> Result<String>
    where
        K: Serialize,
    {
        let stored = Stored {
            sources: self.bestiary().sources().into(),
            capabilities: self.bestiary().capabilities(),
            settings: self.settings,
            size: self.board.size(),
            squares: runs(&self.board.squares),
            dark: runs(&self.board.dark),
            furniture: Cow::Borrowed(&self.board.furniture),
            bodies: Cow::Borrowed(&self.board.bodies),
            keys: self.keys.iter().collect(),
            last_id: self.last_id,
            presumed_gone: Cow::Borrowed(&self.presumed_gone),
            minds: self.minds.save(),
        };
        let json =
            serde_json::to_string(&stored).map_err(|error| bad(format!("a key cannot be saved: {error}")))?;
        Ok(format!("{MAGIC} {VERSION} {:016x} {json}", xxh3_64(json.as_bytes())))
    }

    /// Loads a lair from the text that [`save`](Self::save) returned.
    pub fn restore(text: &str) -> Result<Self>
    where
        K: DeserializeOwned,
    {
        Self::restore_with(text, Loader::empty())
    }

    /// Like [`restore`](Self::restore), for a game with custom behaviours or TOML keys. Register them on a
    /// [`Loader::empty`], and pass that.
    pub fn restore_with(text: &str, loader: Loader) -> Result<Self>
    where
        K: DeserializeOwned,
    {
        let [MAGIC, version, sum, json] = text.trim().splitn(4, ' ').collect::<Vec<_>>()[..] else {
            return Err(bad("this is not a saved lair"));
        };
        if !version.parse().is_ok_and(|version: u32| version <= VERSION) {
            return Err(bad(format!(
                "this lair has format {version}, and this Lairmind reads up to {VERSION}"
            )));
        }
        if sum != format!("{:016x}", xxh3_64(json.as_bytes())) {
            return Err(bad("this saved lair was cut short or altered: it does not match its checksum"));
        }
        let stored: Stored<K> = serde_json::from_str(json)
            .map_err(|error| bad(format!("this saved lair cannot be read: {error}")))?;
        let loader =
            stored.sources.iter().cloned().fold(loader.capabilities(stored.capabilities), Loader::source);
        let mut board = Board::new(
            grid(stored.size, &stored.squares)
                .ok_or_else(|| bad("its map is not of the size that it says"))?,
            stored.settings.corners,
        );
        (board.dark, board.furniture) =
            (grid(stored.size, &stored.dark).unwrap_or_default(), stored.furniture.into_owned());
        stored.bodies.iter().for_each(|(id, body)| board.admit(id, body.clone()));
        let restore = || Minds::restore(&board, loader.load()?, stored.minds);
        let (mut minds, mut keys) = (restore().map_err(LairError::BadSave)?, Roster::default());
        minds.explain(stored.settings.explain);
        stored.keys.iter().for_each(|(id, key)| keys.insert(*id, key.clone()));
        let ids = stored.keys.into_iter().map(|(id, key)| (key, id)).collect();
        Ok(Self {
            board,
            minds,
            settings: stored.settings,
            ids,
            keys,
            last_id: stored.last_id,
            presumed_gone: stored.presumed_gone.into(),
        })
    }
}
