//! `lairmind check`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lairmind::data::Node;
use lairmind::world::{Recording, World};
use lairmind::{Error, Loader, Source};
use lairmind_game::{GAME, Game};
use lairmind_import::Format;
use lairmind_inspect::{Fault, faults_in_scenario, faults_in_trace};
use rayon::prelude::*;

use super::rerun::Rerun;
use crate::disk;
use crate::failure::{Done, Failure, warn, warn_of};
use crate::input::{Changes, Input, is_toml, quoted};
use crate::run::plural;

#[derive(clap::Args)]
pub struct Arguments {
    /// Scenarios, bestiaries, styles, maps, saves, recordings, traces, or the names of built-in scenarios
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    changes: Changes,
    /// How many seeds to try each scenario under
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    seeds: u32,
}

/// What to say of a file, and whether that is a problem.
type Verdict = (String, bool);

fn try_scenario(input: &Input, seeds: u32) -> Result<Verdict, Error> {
    let scenario = input.open()?;
    warn_of(scenario.world.bestiary());
    let seeds: Vec<Option<u64>> = match scenario.reseeded(0) {
        Ok(_) => (0..seeds.into()).map(|more| Some(scenario.world.seed().wrapping_add(more))).collect(),
        Err(_) => vec![None],
    };
    let run = |&seed: &Option<u64>| {
        Ok((
            seed,
            faults_in_scenario(seed.map_or_else(|| Ok(scenario.clone()), |seed| scenario.reseeded(seed))?),
        ))
    };
    let map = scenario.world.levels()[0].site().map();
    let about =
        format!("{}x{}, tried under {}", map.width(), map.height(), plural(seeds.len() as u64, "seed"));
    verdict(input, &about, seeds.par_iter().map(run).collect::<Result<_, Error>>()?)
}

/// Reports each sort of fault once, with the command that shows it.
fn verdict(input: &Input, about: &str, runs: Vec<(Option<u64>, Vec<Fault>)>) -> Result<Verdict, Error> {
    let mut sorts: BTreeMap<String, (u64, Option<u64>, Fault)> = BTreeMap::new();
    for (seed, faults) in runs {
        faults
            .into_iter()
            .for_each(|fault| sorts.entry(fault.what.clone()).or_insert((0, seed, fault)).0 += 1);
    }
    let finding = if sorts.is_empty() {
        "no monster is stuck or acts without sense"
    } else {
        "monsters are stuck or act without sense"
    };
    let (file, mut text) = (quoted(&disk::name(input.path()?)), format!("{about}: {finding}"));
    for (what, (count, seed, Fault { id, turn, at, .. })) in &sorts {
        let flags = Changes { seed: *seed, ..input.changes.clone() }.to_flags();
        text += &format!(
            "\n  {what}, {}; first at {at}:\n    lairmind why {file}{flags} --turn {turn} --id {id}",
            plural(*count, "time")
        );
    }
    Ok((text, !sorts.is_empty()))
}

/// Whether it is TOML with no map in it.
fn is_bestiary(text: &Arc<Source>) -> Result<bool, Error> {
    let is_mapless =
        |root: Node| ["map", "map_file", "generate", "level"].iter().all(|key| root.get(key).is_none());
    Ok(is_toml(text) && Node::parse(text).map(is_mapless)?)
}

/// One that does not load alone is tried with the other bestiaries that were named, which may hold its styles.
fn try_bestiary(path: &Path, arguments: &Arguments) -> Result<Verdict, Error> {
    let given = arguments.changes.bestiary.iter().map(PathBuf::as_path).chain([path]);
    let files = given.map(disk::read_bestiary).collect::<Result<Vec<_>, _>>()?;
    let loader = || arguments.changes.behaviour.iter().copied().fold(World::loader(), Loader::stand_in);
    let load = |others: Vec<_>| others.into_iter().chain(files.clone()).fold(loader(), Loader::source).load();
    let bestiary = load(Vec::new()).or_else(|_| {
        let others = arguments
            .files
            .iter()
            .filter(|other| *other != path)
            .filter_map(|other| disk::read_text(other).ok());
        load(others.filter(|text| is_bestiary(text).unwrap_or(false)).collect())
    })?;
    warn_of(&bestiary);
    let own = bestiary
        .kinds()
        .iter()
        .filter(|kind| !kind.is_player && kind.place.file() == Some(&disk::name(path)));
    let text = match own.count() as u64 {
        0 => "it loads, and has no monsters of its own".into(),
        count => format!("a bestiary of {}", plural(count, "monster")),
    };
    Ok((text, false))
}

fn examine(path: &Path, arguments: &Arguments) -> Result<Verdict, Error> {
    let input = Input { file: Some(path.into()), changes: arguments.changes.clone() };
    let (name, bytes) = input.read()?;
    if let Some(trace) = super::subject::trace(&input)? {
        let about = format!(
            "a trace of {}{}",
            plural(trace.frames.len() as u64, "turn"),
            if trace.is_cut { ", cut short" } else { "" }
        );
        return verdict(&input, &about, vec![(None, faults_in_trace(&trace))]);
    }
    if Recording::matches(&bytes) {
        let mut subject = Rerun::open(&input)?;
        while subject.difference.is_none() && subject.advance(false) {}
        let cut = if subject.tape.is_some_and(|tape| tape.is_whole()) { "" } else { ", cut short," };
        return Ok((
            format!(
                "a recording{cut} {}",
                subject
                    .difference
                    .as_ref()
                    .map_or("that runs the same".into(), |it| format!("in which {it}"))
            ),
            subject.difference.is_some(),
        ));
    }
    if GAME.matches(&bytes) {
        return Game::load(&name, &bytes).map(|_| ("a saved game".into(), false));
    }
    match Source::decode(&*name, &bytes).ok().map(Arc::new) {
        Some(text) if name.to_lowercase().ends_with(".scen") => {
            Ok((plural(crate::path::queries(&text)?.len() as u64, "path"), false))
        }
        Some(text) if Format::of(&text)? == Format::Monsters => try_bestiary(path, arguments),
        Some(text) if Format::of(&text)? == Format::Vaults && !input.changes.names_a_vault() => {
            Ok((plural(lairmind_import::check_vaults(&text)? as u64, "vault"), false))
        }
        Some(text) if is_bestiary(&text)? => try_bestiary(path, arguments),
        _ => try_scenario(&input, arguments.seeds),
    }
}

pub fn run(arguments: &Arguments) -> Done {
    let mut worst = Ok(());
    for path in &arguments.files {
        match examine(path, arguments) {
            Ok((text, is_problem)) => {
                writeln!(std::io::stdout(), "{}: {text}", path.display())?;
                worst = worst.and(if is_problem { Err(Failure::Found) } else { Ok(()) });
            }
            Err(error) => {
                if let Err(Failure::Input(earlier)) = std::mem::replace(&mut worst, Err(error.into())) {
                    warn(earlier);
                }
            }
        }
    }
    worst
}
