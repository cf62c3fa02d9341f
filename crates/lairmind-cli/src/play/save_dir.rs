//! Where local games and their scores are kept.

use std::fs::File;
use std::path::{Path, PathBuf};

use lairmind::Error;
use lairmind::world::Envelope;
use lairmind_game::{Game, Rules, Score};

use crate::disk::{self, Output};

const SCORES: Envelope = Envelope::new(b"LAIRBEST", 1, "score list");
const KEPT_SCORES: usize = 100;

pub struct SaveDir(PathBuf);

/// One saved game's file, which no other process may use meanwhile.
pub struct Slot {
    path: PathBuf,
    _lock: File,
}

/// The platform's data folder for this program.
pub fn data_folder() -> Result<PathBuf, Error> {
    dirs::data_dir()
        .map(|folder| folder.join("lairmind"))
        .ok_or_else(|| Error::new("this account has no data folder").help("name one with --data"))
}

impl SaveDir {
    pub fn open(folder: Option<&Path>) -> Result<Self, Error> {
        let folder = folder.map_or_else(data_folder, |folder| Ok(folder.into()))?;
        std::fs::create_dir_all(&folder).map_err(|error| disk::cannot_write(&folder, &error))?;
        Ok(Self(folder))
    }

    /// The label of the game played last, among those of one name if that is given.
    pub fn latest(&self, name: Option<&str>) -> Option<String> {
        let label = |entry: std::fs::DirEntry| {
            Some((
                entry.metadata().ok()?.modified().ok()?,
                entry.file_name().to_str()?.strip_suffix(".game")?.to_string(),
            ))
        };
        let is_wanted = |(_, label): &(_, String)| {
            name.is_none_or(|name| label.split('.').next() == Some(&name.to_lowercase()))
        };
        std::fs::read_dir(&self.0)
            .ok()?
            .flatten()
            .filter_map(label)
            .filter(is_wanted)
            .max()
            .map(|found| found.1)
    }

    pub fn slot(&self, label: &str) -> Result<Slot, Error> {
        let (path, lock_path) = (self.0.join(format!("{label}.game")), self.0.join(format!(".{label}.lock")));
        let lock = File::create(&lock_path).map_err(|error| disk::cannot_write(&lock_path, &error))?;
        if let Err(std::fs::TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::in_file(disk::name(&path), "this game is being played in another window")
                .help("close that one, or start another with --name"));
        }
        Ok(Slot { path, _lock: lock })
    }

    /// Games with a designer's own monsters or heroes have a list apart.
    fn score_file(&self, rules: &Rules) -> PathBuf {
        self.0.join(if rules.is_custom() { "custom-scores" } else { "scores" })
    }

    pub fn scores(&self, rules: &Rules) -> Result<Vec<Score>, Error> {
        let path = self.score_file(rules);
        if !path.exists() {
            return Ok(Vec::new());
        }
        SCORES
            .open(&disk::name(&path), &disk::read(&path)?)
            .map_err(|error| error.help("move it away to start a new list"))
    }

    pub fn add_score(&self, rules: &Rules, score: &Score) -> Result<Vec<Score>, Error> {
        let mut scores = self.scores(rules)?;
        scores.insert(scores.partition_point(|other| other.points >= score.points), score.clone());
        scores.truncate(KEPT_SCORES);
        Output::new(&self.score_file(rules))?.write(&SCORES.seal(&scores))?;
        Ok(scores)
    }
}

impl Slot {
    pub fn load(&self) -> Result<Option<Game>, Error> {
        let load = || {
            Game::load(&disk::name(&self.path), &disk::read(&self.path)?)
                .map_err(|error| error.help("move it away, or start another game with --name"))
        };
        self.path.exists().then(load).transpose()
    }

    pub fn save(&self, game: &Game) -> Result<(), Error> {
        Output::new(&self.path)?.write(&game.save())
    }

    pub fn clear(&self) -> Result<(), Error> {
        std::fs::remove_file(&self.path).map_err(|error| disk::cannot_write(&self.path, &error))
    }
}
