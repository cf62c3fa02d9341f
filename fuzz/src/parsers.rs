//! Each parser, and a little use of what it accepts. Checksums and gzip are added here, since a fuzzer cannot guess them.

use std::io::Write;
use std::sync::{Arc, LazyLock};

use lairmind::data::Node;
use lairmind::trace::Trace;
use lairmind::world::{Recording, Scenario, World};
use lairmind::{Error, Lair, Source};
use lairmind_game::{Game, Rules};
use xxhash_rust::xxh3::xxh3_64;

pub static RULES: LazyLock<Arc<Rules>> = LazyLock::new(|| Rules::new(&[], None).expect("ours load").into());

fn sealed(bytes: &[u8]) -> Vec<u8> {
    [bytes, &xxh3_64(bytes).to_le_bytes()].concat()
}

fn map(name: &str, bytes: &[u8]) -> Result<(), Error> {
    let tiles = ["", "tiles = { 1 = '#', else = '.' }\nvault = 1", "tiles = { a = 'water', 'a:0-3' = '@' }"]
        [bytes.len() % 3];
    let keys = Node::parse(&Source::new("keys", tiles).into())?;
    lairmind_import::read_map(name, bytes, &keys, &|_| Ok(bytes.into()))?.value.terrain().map(drop)
}

pub fn parse(parser: &str, bytes: &[u8]) -> Result<(), Box<dyn std::error::Error>> {
    let text = || Source::decode("a", bytes).map(Arc::new);
    let result = match parser {
        "scenario" => Scenario::parse(text()?.text()).map(|mut scenario| {
            let is_small = scenario.world.levels().iter().all(|level| level.site().bodies().count() < 50);
            (0..if is_small { 8 } else { 0 }).for_each(|_| _ = scenario.step());
        }),
        "plain" | "vaults" | "tmx" | "tmj" | "ldtk" => map(&format!("a.{parser}"), bytes),
        "rexpaint" => {
            let mut zipper = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
            zipper.write_all(bytes)?;
            map("a.xp", &zipper.finish()?)
        }
        "monsters" => lairmind_import::read_monsters(&text()?, None)
            .and_then(|list| World::loader().source(list.value).load().map(drop)),
        "trace" => Trace::read("a", bytes).map(|trace| {
            lairmind_inspect::faults_in_trace(&trace);
            lairmind_inspect::page(lairmind_inspect::Playback::new(trace).take(5), "a");
        }),
        "recording" => Recording::read("a", bytes).map(drop),
        "save" => Game::load_progress(RULES.clone(), "a", &sealed(bytes))
            .map(|mut game| game.world_mut().play_turn()),
        "lair" => {
            let json = str::from_utf8(bytes)?.trim();
            Lair::<u32>::restore(&format!("LAIR 1 {:016x} {json}", xxh3_64(json.as_bytes())))?.turn_all();
            Ok(())
        }
        other => panic!("there is no parser {other}"),
    };
    // Drawing an error is part of the work.
    result.inspect_err(|error| _ = error.to_string()).map_err(Into::into)
}
