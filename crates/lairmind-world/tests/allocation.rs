//! An ordinary step allocates nothing. This is a program of its own, because the allocator counts every thread.

use std::alloc::System;

use lairmind_world::{Scenario, What};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn hunting_and_striking_allocate_nothing() {
    for style in ["angband", "unangband", "moria", "nethack", "nethack-3.4.3"] {
        let map = format!("{}\n", ".".repeat(15)).repeat(15);
        let moves = "e e e s s s w w w n n n ".repeat(40);
        let text = format!(
            "map = '''\n{map}'''\nplayer = [{{ name = 'p', hp = 999999, damage = 0, at = [[5, 5]], moves = '{moves}' }}]\nmonster = [{{ name = 'm', style = '{style}', scatter = 2 }}]"
        );
        let (mut world, mut deeds) = (Scenario::parse(&text).unwrap().world, [0; 2]);
        let mut play = |turns| {
            for _ in 0..turns {
                world.play_turn();
                world
                    .events()
                    .for_each(|event| deeds[usize::from(matches!(event.what, What::Attack { .. }))] += 1);
            }
        };
        // Buffers grow to their working size first.
        play(200);
        let region = Region::new(ALLOCATOR);
        play(200);
        assert_eq!((style, region.change().allocations, region.change().reallocations), (style, 0, 0));
        assert!(deeds.iter().all(|&count| count > 100), "{style}: {deeds:?}");
    }
}
