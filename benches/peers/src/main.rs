//! Times Lairmind beside its peers, on two generated maps and on any that are named.
//!
//!     cargo run --release --manifest-path benches/peers/Cargo.toml -- MAP...
#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

mod jobs;
mod map;

use lairmind::world::{Blueprint, Drawing};
use lairmind::{Rng, Source};

use crate::map::Map;

const TITLES: [&str; 6] = ["field 32", "whole field", "... plain", "sight", "path", "turn"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut maps = Vec::new();
    for (name, keys) in [
        ("generated rooms", "width = 200\nheight = 100"),
        ("generated caves", "width = 256\nheight = 256\ncaves = 90"),
    ] {
        maps.push(Map::new(name, &Blueprint::parse(keys)?.build(Rng::new(1, 0)).terrain));
    }
    for path in std::env::args().skip(1) {
        let terrain = Drawing::read(&Source::decode(&path, &std::fs::read(&path)?)?.into())?.terrain()?;
        maps.push(Map::new(path.rsplit('/').next().unwrap_or(&path), &terrain));
    }
    println!(
        "How many times faster we are, with our own time in µs.\n{:20}{}",
        "",
        TITLES.map(|title| format!("{title:>19}")).concat()
    );
    let mut rows = Vec::new();
    for map in &maps {
        let (near, whole) = (jobs::field(map, 32), jobs::field(map, u32::MAX));
        let pairs = [
            [near[0], near[1]],
            [whole[0], whole[1]],
            [whole[0], whole[2]],
            jobs::sight(map),
            jobs::path(map),
            jobs::turn(map),
        ];
        println!(
            "{:20}{}",
            map.name,
            pairs
                .map(|[ours, theirs]| format!("{:>19}", format!("{:.1}x ({ours:.1})", theirs / ours)))
                .concat()
        );
        rows.push(pairs.map(|[ours, theirs]| theirs / ours));
    }
    let mean = |job: usize| (rows.iter().map(|row| row[job].ln()).sum::<f64>() / rows.len() as f64).exp();
    println!(
        "{:20}{}",
        "geometric mean",
        (0..TITLES.len()).map(|job| format!("{:>18.1}x", mean(job))).collect::<String>()
    );
    Ok(())
}
