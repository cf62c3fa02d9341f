//! The cost of one monster's turn while it patrols, chases or lies idle.

#![allow(missing_docs)]

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use lairmind_world::{Scenario, World};

const TURNS: u64 = 10;

fn world(size: u32, count: u32, monster: &str, player: &str) -> World {
    let text = format!(
        "generate = {{ width = {size}, height = {size}, doors = 0 }}\n{player}\n\
         [[monster]]\nname = 'm'\nstyle = 'unangband'\nscatter = {count}\n{monster}"
    );
    let mut world = Scenario::parse(&text).unwrap().world;
    (0..3).for_each(|_| world.play_turn());
    world
}

fn steps(criterion: &mut Criterion) {
    let player = "[[player]]\nname = 'Ann'\nhp = 1000000\nscatter = 1";
    let mut group = criterion.benchmark_group("turn of one monster");
    for (name, count, world) in [
        ("patrol", 100, world(120, 100, "flags = ['patrol']", "")),
        ("chase", 100, world(120, 100, "senses = ['omniscience']", player)),
        ("idle among 1,000", 1_000, world(160, 1_000, "flags = ['evil']", "")),
        ("idle among 10,000", 10_000, world(500, 10_000, "flags = ['evil']", "")),
    ] {
        let play = |world: &mut World| {
            for _ in 0..TURNS {
                world.play_turn();
                world.events();
            }
        };
        group.throughput(Throughput::Elements(count * TURNS));
        group.bench_function(name, |bench| {
            bench.iter_batched_ref(|| world.clone(), play, BatchSize::LargeInput)
        });
    }
}

criterion_group!(benches, steps);
criterion_main!(benches);
