//! From a scenario file, or a bare map, to a world.

mod built_in;
mod cast;
mod def;
mod drawing;
mod fill;
mod happenings;
mod legend;
mod opening;
mod recipe;
mod timetable;

use std::sync::Arc;

use def::{LevelDef, PileDef, Placing, ScenarioDef};
pub use drawing::{Drawing, LARGEST_MAP};
pub use fill::MOST_MONSTERS;
use lairmind_data::{At, Error, Key, Node, Record, Source};
use lairmind_mind::{Bestiary, Capability, Loader, Set};

use self::recipe::Recipe;
use crate::World;

/// Finds the files that a scenario names. A path is relative to the file that its place is in.
pub trait Files {
    /// Reads a map. `keys` is the table that names it, for formats that need to be told more.
    fn map(&self, path: &At<String>, keys: &Node) -> Result<Drawing, Error>;

    /// Reads a file of kinds, styles or spells.
    fn bestiary(&self, path: &At<String>) -> Result<Source, Error>;
}

/// For scenarios that name no other file.
#[derive(Clone, Copy, Debug)]
pub struct NoFiles;

impl Files for NoFiles {
    fn map(&self, path: &At<String>, _: &Node) -> Result<Drawing, Error> {
        Err(path.place.error("this scenario cannot read other files"))
    }

    fn bestiary(&self, path: &At<String>) -> Result<Source, Error> {
        Err(path.place.error("this scenario cannot read other files"))
    }
}

/// What to add to a scenario, or change in it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A random seed to use in place of the scenario's.
    pub seed: Option<u64>,
    /// More kinds, styles and spells.
    pub bestiaries: Vec<Arc<Source>>,
    /// How many monsters to scatter over the top level.
    pub monsters: u32,
    /// The style of the scattered monsters.
    pub style: Option<String>,
    /// How many computer-driven players to scatter.
    pub players: u32,
    /// The names of custom behaviours that the files use. Here they are placeholders, which never act.
    pub stand_ins: Vec<&'static str>,
}

/// A world at turn 0, and how long to run it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scenario {
    /// The world. Its first events are the spawns of turn 0.
    pub world: World,
    /// How many turns the scenario asks for.
    pub turns: u64,
    /// A description of the scenario, which may be empty.
    pub about: String,
    played: u64,
    timetable: Option<timetable::Timetable>,
    recipe: Option<Arc<Recipe>>,
}

/// Tells a loader what this world can do, and which keys of a file it reads itself.
pub(crate) fn equip(loader: Loader) -> Loader {
    let file_keys = [ScenarioDef::NAMES, LevelDef::NAMES].concat();
    loader.capabilities(Set::<Capability>::all()).allow_keys(&file_keys, Placing::NAMES)
}

impl World {
    /// A loader with the built-in files, for a bestiary that this world can use.
    pub fn loader() -> Loader {
        equip(Bestiary::loader())
    }
}

impl Scenario {
    /// Reads a scenario that names no other file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::load(Source::new("scenario", text), &NoFiles, &Options::default())
    }

    /// Reads a scenario.
    pub fn load(source: impl Into<Arc<Source>>, files: &dyn Files, options: &Options) -> Result<Self, Error> {
        Arc::new(Recipe::read(source.into(), None, files, options)?).set_up(options.seed)
    }

    /// A world that has already begun, and how much longer to run it.
    pub fn resume(world: World, turns: u64) -> Self {
        Self { world, turns, about: String::new(), played: 0, timetable: None, recipe: None }
    }

    /// A scenario of one map, and whatever the options put on it.
    pub fn from_map(map: Drawing, options: &Options) -> Result<Self, Error> {
        Arc::new(Recipe::read(Arc::new(Source::new("map", "")), Some(map), &NoFiles, options)?)
            .set_up(options.seed)
    }

    /// Plays one turn, or in a timed (multiplayer) scenario one key or move. Returns false, and does nothing, once
    /// the scenario is over.
    pub fn step(&mut self) -> bool {
        match &mut self.timetable {
            Some(timetable) => return timetable.step(&mut self.world),
            None if self.played >= self.turns => return false,
            None => self.world.play_turn(),
        }
        self.played += 1;
        true
    }

    /// The session that runs the scenario, if it is timed.
    pub fn session(&self) -> Option<&crate::Session> {
        self.timetable.as_ref().map(|timetable| &timetable.session)
    }

    /// The same scenario from its start, under another seed. Its files are not read again.
    pub fn reseeded(&self, seed: u64) -> Result<Self, Error> {
        let recipe = self
            .recipe
            .clone()
            .ok_or_else(|| Error::new("a world that has already begun cannot take another seed"))?;
        Ok(Self { turns: self.turns, ..recipe.set_up(Some(seed))? })
    }
    /// The keys that a scenario adds to a bestiary's: each table's name, or `""` for the top, with its keys.
    #[doc(hidden)]
    pub fn tables() -> Vec<(&'static str, Vec<Key>)> {
        let top = [ScenarioDef::keys(), LevelDef::keys()].concat();
        vec![
            ("", top),
            ("level", LevelDef::keys()),
            ("monster", Placing::keys()),
            ("pile", PileDef::keys()),
            ("trap", def::TrapDef::keys()),
            ("engraving", def::EngravingDef::keys()),
            ("zone", def::ZoneDef::keys()),
            ("noise", def::NoiseDef::keys()),
            ("action", def::ActionDef::keys()),
            ("generate", crate::Blueprint::keys()),
        ]
    }
}
