//! Every style on one level, with three computer players, saved and loaded at random beside an unbroken run.
//!
//! `SOAK_TURNS=1000000 cargo test --workspace --test soak -- --nocapture` is the long version.
#![allow(clippy::disallowed_methods)]

use std::alloc::System;

use lairmind_data::Rng;
use lairmind_grid::Pos;
use lairmind_mind::{Host, Terrain};
use lairmind_world::{Scenario, What, World};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Brings newcomers of any kind, so that there are always three players and a crowd.
fn replenish(world: &mut World, mut rng: Rng) {
    let (bestiary, site) = (world.bestiary().clone(), world.levels()[0].site());
    let kind = match (world.players().count(), site.bodies().count()) {
        (..3, _) => bestiary.find("adventurer").ok(),
        (_, ..40) => rng
            .pick(bestiary.kinds().iter().filter(|kind| !kind.is_player && kind.group.mean() > 0))
            .map(|kind| kind.id)
            // Kinds that nobody kills would otherwise fill the level, and it would fall quiet.
            .filter(|&kind| site.bodies().all(|(_, body)| body.kind() != kind)),
        _ => None,
    };
    let at = Pos::new(rng.below(80) as i32, rng.below(24) as i32);
    if let Some(kind) = kind.filter(|_| site.terrain(at) == Terrain::Floor) {
        world.spawn(0, kind, at);
    }
}

#[test]
fn a_long_run_survives_saves_and_does_not_grow() {
    let turns: u64 = std::env::var("SOAK_TURNS").map_or(6000, |turns| turns.parse().unwrap());
    let mut whole = Scenario::parse("generate = {}").unwrap().world;
    let (mut broken, mut rng, mut sizes, mut loads, mut deaths) =
        (whole.clone(), Rng::new(9, 9), Vec::new(), 0, 0);
    for turn in 1..=turns {
        for world in [&mut whole, &mut broken] {
            replenish(world, Rng::new(1, turn));
            world.play_turn();
        }
        let events: Vec<_> = whole.events().collect();
        assert_eq!(events, broken.events().collect::<Vec<_>>(), "turn {turn}");
        deaths += events.iter().filter(|event| matches!(event.what, What::Die { .. })).count() as u64;
        if rng.one_in((turns / 1000).max(250) as u32) {
            (broken, loads) = (World::load("soak", &broken.save()).unwrap(), loads + 1);
            assert_eq!(whole.hash(), broken.hash(), "turn {turn}");
        }
        if turn % (turns / 10) == 0 {
            sizes.push((ALLOCATOR.stats().bytes_allocated - ALLOCATOR.stats().bytes_deallocated) / 1024);
        }
    }
    println!("{turns} turns, {loads} loads, {deaths} deaths; KiB in use at each tenth: {sizes:?}");
    assert!(loads > 10);
    assert!(deaths > turns / 100);
    assert!(sizes[9] * 10 < sizes[2] * 11);
}
