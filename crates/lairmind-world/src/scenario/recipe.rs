//! A scenario that has been read, and can be set up under any seed.

use std::sync::Arc;

use lairmind_data::{Error, Node, Record, Rng, Source};
use lairmind_mind::{Bestiary, Loader};

use super::cast::Cast;
use super::def::{Ground, LevelDef, ScenarioDef};
use super::fill::{self, Stock};
use super::timetable::Timetable;
use super::{Drawing, Files, Options, Scenario, happenings};
use crate::World;

/// Of all levels together: four of the largest.
const MOST_SQUARES: usize = 1 << 26;
const MOST_LEVELS: usize = 10_000;

#[derive(Debug)]
pub(super) struct Recipe {
    def: ScenarioDef,
    bestiary: Arc<Bestiary>,
    levels: Vec<(LevelDef, Ground)>,
    cast: Cast,
    stock: Stock,
    actions: Vec<crate::resolver::Action>,
    options: Options,
}

impl Recipe {
    pub fn read(
        source: Arc<Source>,
        map: Option<Drawing>,
        files: &dyn Files,
        options: &Options,
    ) -> Result<Self, Error> {
        let root = Node::parse(&source)?;
        let def = ScenarioDef::read_own(&root)?;
        let mut sources = options.bestiaries.clone();
        for path in def.bestiary.iter().flat_map(|paths| &paths.0) {
            sources.push(Arc::new(files.bestiary(path)?));
        }
        let loader = options.stand_ins.iter().copied().fold(World::loader(), Loader::stand_in);
        let loader = sources.iter().chain([&source]).cloned().fold(loader, Loader::source);
        let (bestiary, stock) = fill::stock(loader, &sources, options)?;
        let cast = Cast::new(&bestiary, &root, &sources)?;
        let mut actions = Vec::new();
        for source in sources.iter().chain([&source]) {
            actions.extend(happenings::actions(&Node::parse(source)?, &bestiary)?);
        }
        let (mut map, mut levels, mut squares) = (map.map(Ground::Drawn), Vec::new(), 0);
        for (table, is_top) in
            std::iter::once((&root, true)).chain(def.level.iter().map(|table| (table, false)))
        {
            let level = if is_top { LevelDef::read_own(table)? } else { LevelDef::read_beside(table, &[])? };
            match map.take().map_or_else(|| level.ground(table, files), |map| Ok(Some(map)))? {
                Some(ground) => {
                    squares += ground.squares();
                    levels.push((level, ground));
                    if squares > MOST_SQUARES || levels.len() > MOST_LEVELS {
                        let limit =
                            format!("the limit is {MOST_LEVELS} levels, of {MOST_SQUARES} squares in all");
                        return Err(table.place.error(format!(
                            "with this level there are {}, of {squares} squares, and {limit}",
                            levels.len()
                        )));
                    }
                }
                None if is_top && !def.level.is_empty() => {}
                None => {
                    return Err(table
                        .place
                        .error("there is no map")
                        .help("give `map`, `map_file` or `generate`"));
                }
            }
        }
        Ok(Self { def, bestiary: bestiary.into(), levels, cast, stock, actions, options: options.clone() })
    }

    pub fn set_up(self: Arc<Self>, seed: Option<u64>) -> Result<Scenario, Error> {
        let seed = seed.unwrap_or(self.def.seed);
        let (mut world, mut cast) = (World::new(self.bestiary.clone(), seed), self.cast.clone());
        for ((level, ground), depth) in self.levels.iter().zip(0..) {
            cast.add_level(&mut world, &self.def, level, ground, Rng::new(seed, u64::MAX - depth))?;
        }
        world.ledger.noises = happenings::noises(&self.def.noise, &world)?;
        world.ledger.actions.clone_from(&self.actions);
        world.set_pvp(self.def.pvp);
        cast.enter(&mut world)?;
        fill::scatter(&mut world, &self.stock, &self.options)?;
        let about = self.def.about.as_deref().unwrap_or_default().into();
        let players = self.cast.players(&world);
        let timetable = Timetable::new(&mut world, &players, self.def.reaction_ms.into())?;
        Ok(Scenario { world, turns: self.def.turns, about, played: 0, timetable, recipe: Some(self) })
    }
}
