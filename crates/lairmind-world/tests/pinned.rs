//! The events of many runs, pinned by their hashes, so that a change meant to alter nothing is seen to alter nothing.
//!
//! After a change that is meant to alter them: `PIN=1 cargo test -p lairmind-world --test pinned`.

#![allow(clippy::disallowed_methods)]

use lairmind_data::Source;
use lairmind_world::{NoFiles, Options, Scenario};

const PINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pinned.txt");
const STYLES: [&str; 8] =
    ["angband", "angband-classic", "unangband", "nethack", "nethack-3.4.3", "moria", "moria-dos", "prowler"];

/// One short hash for each seed. `end` is left out, since it hashes the state and not what happened.
fn line(name: &str, scenario: &Scenario, seeds: u64) -> String {
    let hash = |seed| {
        let mut run = scenario.reseeded(seed).unwrap();
        while run.step() {}
        let events: Vec<_> = run.world.events().collect();
        format!(" {:06x}", xxhash_rust::xxh3::xxh3_64(&rmp_serde::to_vec_named(&events).unwrap()) >> 40)
    };
    format!("{name}:{}\n", (0..seeds).map(hash).collect::<String>())
}

#[test]
fn the_events_are_as_pinned() {
    let mut now: String = Scenario::BUILT_IN
        .iter()
        .map(|(name, text)| line(name, &Scenario::parse(text).unwrap(), 10))
        .collect();
    for style in STYLES {
        let mut options = Options::default();
        (options.monsters, options.players, options.style) = (40, 3, Some(style.into()));
        let level = Source::new("level", "turns = 300\ngenerate = {}");
        now += &line(style, &Scenario::load(level, &NoFiles, &options).unwrap(), 16);
    }
    if std::env::var_os("PIN").is_some() {
        std::fs::write(PINS, &now).unwrap();
    }
    let pinned = std::fs::read_to_string(PINS).unwrap();
    let changed: Vec<_> = now.lines().zip(pinned.lines()).filter(|(now, then)| now != then).collect();
    assert!(now == pinned, "these runs have changed: {changed:#?}");
}
