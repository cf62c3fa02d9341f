//! The file that a command is given, and the flags that change it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lairmind::data::{Place, lookup};
use lairmind::world::{Drawing, Options, SAVE, Scenario, World};
use lairmind::{Error, Source};

use crate::disk::{self, Disk};

/// For a save, which does not say.
const DEFAULT_TURNS: u64 = 100;

#[derive(clap::Args, Clone, Default)]
pub struct Input {
    /// A scenario, a map, a save, or the name of a built-in scenario
    pub file: Option<PathBuf>,
    /// How many turns to run; on a save, how many more
    #[arg(long, value_name = "N")]
    pub turns: Option<u64>,
    /// Fixes every roll, in place of the scenario's seed
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// A file of more kinds, styles or spells; may be given again
    #[arg(long, value_name = "FILE")]
    pub bestiary: Vec<PathBuf>,
    /// Scatters this many monsters over the map
    #[arg(long, value_name = "N")]
    pub monsters: Option<u32>,
    /// The style of the scattered monsters [default: angband]
    #[arg(long, value_name = "NAME")]
    pub style: Option<String>,
    /// Scatters this many computer-driven players, who roam and fight what they meet
    #[arg(long, value_name = "N")]
    pub players: Option<u32>,
}

/// A scenario has keys or tables, and a map has neither.
pub fn is_toml(source: &Source) -> bool {
    let is_setting = |line: &str| {
        let key = line.split_once('=').map(|(key, _)| key.trim()).unwrap_or_default();
        line.starts_with("[[")
            || key.len() > 1 && key.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '_')
    };
    source.name().to_lowercase().ends_with(".toml") || source.text().lines().map(str::trim).any(is_setting)
}

impl Input {
    pub fn path(&self) -> Result<&Path, Error> {
        self.file.as_deref().ok_or_else(|| {
            Error::new("no file was given").help("name one, or a scenario from `lairmind run --list`")
        })
    }

    /// The file's name and bytes. A file comes before a built-in scenario of the same name.
    pub fn read(&self) -> Result<(String, Vec<u8>), Error> {
        let (path, name) = (self.path()?, disk::name(self.path()?));
        if path.exists() && !path.is_dir() || name.contains(['.', '/', '\\']) {
            return Ok((name, disk::read(path)?));
        }
        let names = Scenario::BUILT_IN.iter().map(|scenario| scenario.0);
        let (name, text) = Scenario::BUILT_IN[lookup("file or scenario", &name, &Place::default(), names)?];
        Ok((format!("{name}.toml"), text.into()))
    }

    pub fn open(&self) -> Result<Scenario, Error> {
        let (name, bytes) = self.read()?;
        let mut scenario = if SAVE.matches(&bytes) || name.ends_with(".save") {
            self.refuse_changes(&name)?;
            Scenario::resume(World::load(&name, &bytes)?, DEFAULT_TURNS)
        } else {
            let source = Arc::new(Source::decode(name, &bytes)?);
            match is_toml(&source) {
                true => Scenario::load(source, &Disk, &self.options()?)?,
                false => Scenario::from_map(Drawing::read(&source)?, &self.options()?)?,
            }
        };
        scenario.turns = self.turns.unwrap_or(scenario.turns);
        Ok(scenario)
    }

    fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.bestiaries =
            self.bestiary.iter().map(|path| disk::read_text(path)).collect::<Result<_, _>>()?;
        (options.seed, options.style) = (self.seed, self.style.clone());
        (options.monsters, options.players) = (self.monsters.unwrap_or(0), self.players.unwrap_or(0));
        Ok(options)
    }

    fn refuse_changes(&self, name: &str) -> Result<(), Error> {
        let given = [
            ("--seed", self.seed.is_some()),
            ("--bestiary", !self.bestiary.is_empty()),
            ("--monsters", self.monsters.is_some()),
            ("--style", self.style.is_some()),
            ("--players", self.players.is_some()),
        ];
        match given.iter().find(|flag| flag.1) {
            Some((flag, _)) => {
                Err(Error::in_file(name, format!("{flag} cannot change a world that has already begun")))
            }
            None => Ok(()),
        }
    }
}
