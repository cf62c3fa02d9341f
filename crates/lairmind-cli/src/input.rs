//! The file that a command is given, and the flags that change it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lairmind::data::{Node, Place, lookup};
use lairmind::world::{Options, Recording, SAVE, Scenario, World};
use lairmind::{Error, Source};
use lairmind_import::Format;

use crate::disk::{self, Disk};

/// For a save, which does not say.
const DEFAULT_TURNS: u64 = 100;

#[derive(clap::Args, Clone, Default)]
pub struct Input {
    /// A scenario, a map, a save, or the name of a built-in scenario
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub changes: Changes,
}

#[derive(clap::Args, Clone, Default)]
pub struct Changes {
    /// How many turns to run; on a save, how many more
    #[arg(long, value_name = "N")]
    pub turns: Option<u64>,
    /// Fixes every roll, in place of the scenario's seed
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// A file of more kinds, styles or spells, or Angband's monster.txt; may be given again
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
    /// A behaviour of your game's own that the files name. Here it always passes; may be given again
    #[arg(long, value_name = "NAME", value_parser = leak)]
    pub behaviour: Vec<&'static str>,
    #[command(flatten)]
    pub map: MapKeys,
}

/// What a scenario would say beside `map_file`.
#[derive(clap::Args, Clone, Default)]
pub struct MapKeys {
    /// What a glyph, #colour, tile id, layer, property or object of a map stands for: Walls=wall; may be given again
    #[arg(long, allow_hyphen_values = true, value_name = "KEY=TERRAIN", value_parser = |text: &str| text.rsplit_once('=').map(|(key, value)| (key.to_string(), value.to_string())).ok_or("it needs an `=`"))]
    tile: Vec<(String, String)>,
    /// Which vault of Angband's vault.txt, by name or by number
    #[arg(long, value_name = "NAME")]
    vault: Option<String>,
    /// Which level of an LDtk project, by name or by number
    #[arg(long, value_name = "NAME")]
    level: Option<String>,
}

/// A behaviour's name lasts as long as the program.
pub fn leak(name: &str) -> Result<&'static str, std::convert::Infallible> {
    Ok(String::from(name).leak())
}

/// Whether it is a scenario or a bestiary of ours.
pub fn is_toml(source: &Source) -> bool {
    Format::of(source).is_ok_and(|format| format == Format::Toml)
}

/// A word as a shell needs it.
pub fn quoted(word: &str) -> String {
    if word.chars().all(|letter| letter.is_alphanumeric() || "-_./=".contains(letter)) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

impl MapKeys {
    pub fn table(&self) -> Node {
        let (mut table, mut tiles) = (Node::empty_table(), Node::empty_table());
        self.tile.iter().for_each(|(key, value)| tiles.set(key, value.as_str().into()));
        self.vault.iter().for_each(|vault| table.set("vault", vault.as_str().into()));
        self.level.iter().for_each(|level| table.set("map_level", level.as_str().into()));
        table.set("tiles", tiles);
        table
    }
}

impl Changes {
    /// Each flag that was given, with its value. Only the first can apply to a world that has begun.
    fn given(&self) -> impl Iterator<Item = (&'static str, String)> {
        let numbers = [
            ("--turns", self.turns),
            ("--seed", self.seed),
            ("--monsters", self.monsters.map(u64::from)),
            ("--players", self.players.map(u64::from)),
        ];
        (numbers.into_iter().filter_map(|(flag, number)| Some((flag, number?.to_string()))))
            .chain(self.bestiary.iter().map(|path| ("--bestiary", disk::name(path))))
            .chain(self.behaviour.iter().map(|name| ("--behaviour", name.to_string())))
            .chain(self.style.iter().map(|style| ("--style", style.clone())))
            .chain(self.map.tile.iter().map(|(key, value)| ("--tile", format!("{key}={value}"))))
            .chain(self.map.vault.iter().map(|vault| ("--vault", vault.clone())))
            .chain(self.map.level.iter().map(|level| ("--level", level.clone())))
    }

    pub fn to_flags(&self) -> String {
        self.given().map(|(flag, value)| format!(" {flag} {}", quoted(&value))).collect()
    }

    pub fn names_a_vault(&self) -> bool {
        self.map.vault.is_some()
    }

    fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.bestiaries =
            self.bestiary.iter().map(|path| disk::read_bestiary(path)).collect::<Result<_, _>>()?;
        let has_kinds =
            |source: &Arc<Source>| Node::parse(source).map_or(true, |root| root.get("monster").is_some());
        if let Some(first) = options
            .bestiaries
            .first()
            .filter(|_| self.monsters.is_some() && !options.bestiaries.iter().any(has_kinds))
        {
            disk::note(first.name(), "it has no `[[monster]]`, so built-in ones are scattered");
        }
        options.stand_ins.clone_from(&self.behaviour);
        (options.seed, options.style) = (self.seed, self.style.clone());
        (options.monsters, options.players) = (self.monsters.unwrap_or(0), self.players.unwrap_or(0));
        Ok(options)
    }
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
        self.read().and_then(|(name, bytes)| self.parse(&name, &bytes))
    }

    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<Scenario, Error> {
        let mut scenario = if lairmind::trace::Trace::matches(bytes) {
            return Err(Error::in_file(name, "this is a trace")
                .help("open it with `watch`, `why`, `check` or `run --html`"));
        } else if Recording::matches(bytes) {
            return Err(
                Error::in_file(name, "this is a recording").help("open it with `replay`, `watch` or `why`")
            );
        } else if SAVE.matches(bytes) || name.ends_with(".save") {
            self.refuse_changes(name)?;
            Scenario::resume(World::load(name, bytes)?, DEFAULT_TURNS)
        } else if let Some(source) = Source::decode(name, bytes).ok().filter(is_toml) {
            disk::doubt_encoding(name, bytes);
            Scenario::load(source, &Disk, &self.changes.options()?)?
        } else {
            Scenario::from_map(
                disk::parse_map(Path::new(name), bytes, &self.changes.map.table())?,
                &self.changes.options()?,
            )?
        };
        scenario.turns = self.changes.turns.unwrap_or(scenario.turns);
        Ok(scenario)
    }

    /// The files that it is made from, as far as it can be read.
    pub fn files(&self) -> Vec<PathBuf> {
        let root = self
            .path()
            .and_then(disk::read_text)
            .and_then(|source: Arc<Source>| Node::parse(&source))
            .unwrap_or_else(|_| Node::empty_table());
        let tables = root.field::<Vec<Node>>("level", None).unwrap_or_default().into_iter().chain([root]);
        let paths = |table: &Node, key| {
            table
                .field::<Vec<String>>(key, None)
                .or_else(|_| table.field(key, None).map(|one| vec![one]))
                .unwrap_or_default()
        };
        let named = tables.flat_map(|table| [paths(&table, "bestiary"), paths(&table, "map_file")].concat());
        let beside = named.filter_map(|name| Some(self.file.as_ref()?.with_file_name("").join(name)));
        self.file.iter().chain(&self.changes.bestiary).cloned().chain(beside).collect()
    }

    pub fn refuse_changes(&self, name: &str) -> Result<(), Error> {
        let flag = self.changes.given().map(|given| given.0).find(|&flag| flag != "--turns");
        flag.map_or(Ok(()), |flag| {
            Err(Error::in_file(name, format!("{flag} cannot change a world that has already begun")))
        })
    }
}
