//! Plays the level that `compare.py` sends as JSON, from Rust. It prints the nanoseconds that `turn_all` takes, and then
//! those of a whole turn with `sync`.

#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

use std::time::{Duration, Instant};

use lairmind_bindings::lairmind::lair::{Placement, Tiles};
use lairmind_bindings::lairmind::{Bestiary, Intent, Lair, Pos};
use lairmind_bindings::serde_json;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (kinds, rows, mut places, walk): (String, Vec<String>, Vec<Pos>, Vec<Pos>) =
        serde_json::from_reader(std::io::stdin())?;
    let mut lair = Lair::new(
        Bestiary::parse(&kinds)?,
        Tiles::drawn(&rows.iter().map(String::as_str).collect::<Vec<_>>())?,
    )?;
    let (mut deciding, mut whole) = (Duration::ZERO, Duration::ZERO);
    for (turn, &at) in walk.iter().enumerate() {
        let start = Instant::now();
        places[0] = at;
        lair.sync(
            places
                .iter()
                .enumerate()
                .map(|(key, &at)| (key, if key == 0 { "hero" } else { "orc" }, Placement::new(at, 10, 10))),
        )?;
        let told = Instant::now();
        let requests = lair.turn_all();
        let decided = told.elapsed();
        for request in requests {
            if let Intent::Step(to) = request.intent {
                places[request.who] = to;
            }
        }
        // The first turn makes the minds.
        if turn > 0 {
            (deciding, whole) = (deciding + decided, whole + start.elapsed());
        }
    }
    let turns = walk.len() as u128 - 1;
    println!("{} {}", deciding.as_nanos() / turns, whole.as_nanos() / turns);
    Ok(())
}
