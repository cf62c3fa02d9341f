//! The simplest way in: a [`Lair`] keeps a copy of one level, which your game updates, and runs its monsters.

mod asking;
mod board;
mod placing;
mod saving;
mod telling;
mod tiles;

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

pub use asking::Request;
use board::Board;
use lairmind_data::Error;
use lairmind_grid::{Corners, Pos};
use lairmind_mind::trace::Recorder;
use lairmind_mind::{Bestiary, Host, Minds};
use lairmind_time::ActorId;
pub use placing::Placement;
use serde::{Deserialize, Serialize};
pub use tiles::{Square, Tiles};

/// Why a call to a [`Lair`] failed. The lair is left unchanged.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LairError {
    /// No actor has been placed with this key.
    #[error("nobody is here under that key: `place` them first")]
    UnknownKey,
    /// The bestiary has no such kind, terrain, fact or faction.
    #[error("{0}")]
    UnknownName(Error),
    /// A square, or part of a multi-square monster, is off the map.
    #[error("{0} is off the map")]
    OffMap(Pos),
    /// The new tiles differ in size from the map.
    #[error("these tiles are {}x{}, and the map is {}x{}", given.0, given.1, wanted.0, wanted.1)]
    #[allow(missing_docs)]
    WrongSize { given: (u32, u32), wanted: (u32, u32) },
    /// A map is empty, or over 4096 squares across or down.
    #[error("a map must be from 1x1 to 4096x4096, and this is {0}x{1}")]
    BadSize(u32, u32),
    /// A tile or an actor belongs to a different bestiary.
    #[error("that is of another bestiary")]
    OtherBestiary,
    /// [`Lair::why`] was called while [`Lair::explain`] was off.
    #[error("no reasons are being kept: turn on `explain`")]
    NotExplaining,
    /// A save cannot be written or read.
    #[error("{0}")]
    BadSave(Error),
    /// A trace (a recording of decisions, for debugging) cannot be written.
    #[error("cannot write the trace: {0}")]
    Io(#[from] std::io::Error),
}

type Result<T> = std::result::Result<T, LairError>;

/// Options for a [`Lair`].
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(default)]
pub struct Settings {
    /// The random seed. The same seed and the same calls give the same decisions.
    pub seed: u64,
    /// Whether to record the reasons for each decision, for [`Lair::why`].
    pub explain: bool,
    /// Whether actors move and attack in four directions only, with no diagonals.
    pub four_way: bool,
    /// Whether movement, line of sight and shots may pass diagonally between or around walls.
    pub corners: Corners,
}

/// The type that your game identifies its actors (monsters and players) by: a number, a name or an ECS entity.
pub trait Key: Hash + Eq + Clone {}

impl<K: Hash + Eq + Clone> Key for K {}

/// The monster AI for one level, with its own copy of the map and the actors (monsters and players).
///
/// Report where each actor is with [`place`](Self::place), and ask what a monster does with [`turn`](Self::turn). The
/// lair works out who has arrived, moved, been hurt or died. It assumes that your game carried out each request,
/// unless `place` or [`set_tiles`](Self::set_tiles) shows otherwise before that monster is next asked.
///
/// ```
/// use lairmind::{Bestiary, Lair, lair::Tiles};
///
/// let bestiary = Bestiary::parse("player = [{ name = 'hero' }]\nmonster = [{ name = 'orc' }]")?;
/// let mut lair = Lair::new(bestiary, Tiles::from_fn(12, 8, |_| true)?)?;
/// lair.place("me", "hero", (3, 4), 30, 30)?;
/// lair.place("grunt", "orc", (9, 4), 10, 10)?;
/// let step = &lair.turn(&"grunt")?[0];
/// assert_eq!((step.kind, step.dx, step.dy), ("step", -1, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lair<K> {
    board: Board,
    minds: Minds,
    settings: Settings,
    /// Also those who are on another level, so that their pets and enemies here still know them.
    ids: HashMap<K, ActorId>,
    keys: lairmind_time::Roster<K>,
    last_id: u64,
    /// Those who were trampled or asked to vanish. The game may not have agreed, and may still ask about them.
    presumed_gone: Vec<ActorId>,
}

impl<K: Key> Lair<K> {
    /// Creates a level with no actors and the default settings.
    pub fn new(bestiary: impl Into<Arc<Bestiary>>, tiles: Tiles) -> Result<Self> {
        Self::with_settings(bestiary, tiles, Settings::default())
    }

    /// Creates a level with no actors and the given settings.
    pub fn with_settings(
        bestiary: impl Into<Arc<Bestiary>>,
        tiles: Tiles,
        settings: Settings,
    ) -> Result<Self> {
        let bestiary = bestiary.into();
        let board = Board::new(tiles.resolve(&bestiary)?, settings.corners);
        let mut minds = Minds::new(&board, bestiary, settings.seed);
        minds.explain(settings.explain);
        Ok(Self {
            board,
            minds,
            settings,
            ids: HashMap::new(),
            keys: Default::default(),
            last_id: 0,
            presumed_gone: Vec::new(),
        })
    }

    /// Starts or stops recording the reasons for decisions, for [`why`](Self::why). The decisions are the same either
    /// way.
    pub fn explain(&mut self, on: bool) {
        self.settings.explain = on;
        self.minds.explain(on);
    }

    /// The definitions of monsters, spells and items that this lair uses.
    pub fn bestiary(&self) -> &Arc<Bestiary> {
        self.minds.bestiary()
    }

    /// The AI state of every actor, such as its target and activity. Look actors up there by [`id`](Self::id).
    pub fn minds(&self) -> &Minds {
        &self.minds
    }

    /// The lair's copy of the level, for methods of [`Minds`] that take a [`Host`].
    pub fn host(&self) -> &dyn Host {
        &self.board
    }

    /// The numeric id for a key, as used by [`Minds`], explanations and traces. The first actor placed is 1.
    #[inline]
    pub fn id(&self, key: &K) -> Result<ActorId> {
        self.ids
            .get(key)
            .copied()
            .filter(|&id| self.board.bodies.get(id).is_some())
            .ok_or(LairError::UnknownKey)
    }

    /// The key for a numeric id, if that actor is here or is remembered from another level.
    pub fn key(&self, id: ActorId) -> Option<&K> {
        self.keys.get(id)
    }

    /// The numeric id that the next new key will get.
    #[doc(hidden)]
    pub fn next_id(&self) -> ActorId {
        ActorId(self.last_id + 1)
    }

    /// Copies the lair, giving each actor a new key. The new keys must all differ.
    #[doc(hidden)]
    pub fn map_keys<N: Key>(&self, mut new: impl FnMut(ActorId, &K) -> N) -> Lair<N> {
        let mut keys = lairmind_time::Roster::default();
        self.keys.iter().for_each(|(id, key)| keys.insert(id, new(id, key)));
        Lair {
            board: self.board.clone(),
            minds: self.minds.clone(),
            settings: self.settings,
            ids: keys.iter().map(|(id, key)| (key.clone(), id)).collect(),
            keys,
            last_id: self.last_id,
            presumed_gone: self.presumed_gone.clone(),
        }
    }

    /// As [`id`](Self::id), but `None` for one who is presumed gone.
    #[inline]
    fn id_unless_gone(&self, key: &K) -> Result<Option<ActorId>> {
        let is_gone = || self.ids.get(key).is_some_and(|id| self.presumed_gone.contains(id));
        self.id(key).map(Some).or_else(|error| if is_gone() { Ok(None) } else { Err(error) })
    }

    /// The keys of all actors on the level, in the order that they were added.
    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.board.bodies.iter().filter_map(|(id, _)| self.keys.get(id))
    }

    /// An actor's position, assuming that the moves it requested were carried out.
    pub fn position(&self, key: &K) -> Result<Pos> {
        self.board.actor(self.id(key)?).map(|body| body.at).ok_or(LairError::UnknownKey)
    }

    fn square(&self, at: impl Into<Pos>) -> Result<Pos> {
        let at = at.into();
        if self.board.squares.contains(at) { Ok(at) } else { Err(LairError::OffMap(at)) }
    }

    /// Starts recording the map and every decision to a trace file, for the commands `lairmind why`, `watch` and
    /// `check`.
    #[allow(clippy::disallowed_types)]
    pub fn record(&mut self, path: impl AsRef<std::path::Path>) -> Result<()> {
        self.record_with(Recorder::to(std::fs::File::create(path)?));
        Ok(())
    }

    /// Starts recording a trace with your own recorder. [`Recorder::last`] keeps only the latest turns.
    pub fn record_with(&mut self, recorder: Recorder) {
        self.minds.record(&self.board, recorder);
    }

    /// Stops recording the trace. Dropping the lair does so too, but cannot say if the writing failed.
    pub fn stop_recording(&mut self) -> Result<()> {
        Ok(self.minds.stop_recording()?)
    }

    /// The trace so far as bytes, if it is being recorded by [`Recorder::last`].
    pub fn trace(&self) -> Option<Vec<u8>> {
        self.minds.trace()
    }
}
