//! The cost of one monster's turn through the whole engine, by style and by number.
//!
//! `cargo bench --workspace --bench turns -- [NAME] [COUNT]` runs only some rows.
#![allow(clippy::disallowed_types, clippy::float_arithmetic)]

use std::alloc::System;
use std::time::{Duration, Instant};

use lairmind_data::Rng;
use lairmind_grid::Pos;
use lairmind_mind::{Host, Terrain};
use lairmind_world::{Scenario, World};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const WARM_UP: u32 = 10;
const TURNS: u32 = 50;
const HUNTER: &str = "senses = ['omniscience']";

/// A name, the monster's keys, the monsters to each computer-driven player, and whether a wall is dug each turn.
const CASES: [(&str, &str, u32, bool); 11] = [
    ("angband", "style = 'angband'\nhearing = 32\nsmell = 50", 200, false),
    ("unangband", "style = 'unangband'\nflags = ['patrol']", 200, false),
    ("moria", "style = 'moria'\nflags = ['sleepless']", 200, false),
    ("nethack", "style = 'nethack'\nsmell = 50", 200, false),
    ("chase", HUNTER, 200, false),
    ("chase, dug", HUNTER, 200, true),
    ("patrol", "style = 'unangband'\nflags = ['patrol']", u32::MAX, false),
    ("idle", "style = 'unangband'\nflags = ['evil']", u32::MAX, false),
    ("asleep, A", "style = 'angband'\nstate = 'asleep'", u32::MAX, false),
    ("asleep, N", "style = 'nethack'\nstate = 'asleep'", u32::MAX, false),
    ("asleep, M", "style = 'moria'\nstate = 'asleep'", u32::MAX, false),
];

/// The map and the players grow with the monsters, up to the generator's largest map.
fn world(count: u32, monster: &str, per_player: u32, scatter: u32) -> World {
    let side = (count * 20).isqrt().min(1024);
    let player = format!(
        "[[player]]\nname = 'p'\nlike = 'adventurer'\nhp = 1000000\ndamage = 0\nscatter = {}\n",
        count / per_player
    );
    let player = if count >= per_player { &player } else { "" };
    Scenario::parse(&format!("generate = {{ width = {side}, height = {side}, doors = 0 }}\n{player}[[monster]]\nname = 'm'\nscatter = {scatter}\n{monster}")).unwrap().world
}

fn play(world: &mut World, digger: Option<&mut Rng>) -> Duration {
    let ((width, height), began) = (world.levels()[0].site().size(), Instant::now());
    if let Some(rng) = digger {
        let squares = std::iter::repeat_with(|| Pos::new(rng.below(width) as i32, rng.below(height) as i32));
        let wall =
            squares.into_iter().find(|&at| world.levels()[0].site().terrain(at) == Terrain::Wall).unwrap();
        world.set_terrain(0, wall, Terrain::Floor);
    }
    world.play_turn();
    world.events();
    began.elapsed()
}

/// The bytes that something holds.
fn weigh<T>(make: impl FnOnce() -> T) -> (usize, T) {
    let (region, made) = (Region::new(ALLOCATOR), make());
    (region.change().bytes_allocated - region.change().bytes_deallocated, made)
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!(
        "{:12}{:>9}{:>9}{:>16}{:>11}{:>14}{:>22}",
        "", "monsters", "ns each", "worst turn, ms", "own bytes", "with caches", "allocations per 1000"
    );
    for (name, monster, per_player, is_dug) in CASES {
        for count in [1_000, 10_000, 100_000]
            .into_iter()
            .filter(|count| words.iter().all(|word| *word == name || *word == count.to_string()))
        {
            let mut rng = Rng::new(1, 1);
            let mut warmed = |scatter| {
                let (shared, world) = weigh(|| {
                    let mut world = world(count, monster, per_player, scatter);
                    (0..WARM_UP).for_each(|_| _ = play(&mut world, is_dug.then_some(&mut rng)));
                    world
                });
                // A load leaves out the fields, the flows and the buffer of events.
                let saved = world.save();
                ([weigh(|| World::load("saved", &saved).unwrap()).0, shared], world)
            };
            let (empty, (full, mut world)) = (warmed(0).0, warmed(count));
            let [own, shared] = [0, 1].map(|index| (full[index] - empty[index]) / count as usize);
            let (mut times, region) = (Vec::with_capacity(TURNS as usize), Region::new(ALLOCATOR));
            times.extend((0..TURNS).map(|_| play(&mut world, is_dug.then_some(&mut rng))));
            let (allocations, turns) =
                (region.change().allocations + region.change().reallocations, f64::from(TURNS * count));
            let (each, worst) = (
                times.iter().sum::<Duration>().as_secs_f64() * 1e9 / turns,
                times.iter().max().unwrap().as_secs_f64() * 1e3,
            );
            println!(
                "{name:12}{count:>9}{each:>9.0}{worst:>16.2}{own:>11}{shared:>14}{:>22.1}",
                allocations as f64 * 1e3 / turns
            );
        }
    }
}
