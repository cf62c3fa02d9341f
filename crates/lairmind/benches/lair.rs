//! What a turn costs through a `Lair`, beside a hand-written host: `cargo bench -p lairmind --bench lair`.

#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

#[path = "../tests/lair/direct.rs"]
mod direct;

use std::time::Instant;

use direct::Game;

const MONSTERS: usize = 200;
const TURNS: usize = 100;
const PASSES: usize = 25;

/// Nanoseconds for one monster's turn.
fn time<T: Clone>(game: &Game, engine: &T, turn: impl Fn(&mut Game, &mut T)) -> u128 {
    let (mut game, mut engine, start) = (game.clone(), engine.clone(), Instant::now());
    (0..TURNS).for_each(|_| turn(&mut game, &mut engine));
    start.elapsed().as_nanos() / (MONSTERS * TURNS) as u128
}

fn main() {
    println!(
        "| style | host, ns | lair, ns | lair, with everyone placed again each turn, ns |\n|---|---|---|---|"
    );
    for style in ["angband", "unangband", "nethack", "moria"] {
        let (game, bestiary) = (Game::new(64, MONSTERS, 1), direct::bestiary(style));
        let (minds, lair) = (game.minds(bestiary.clone()), game.lair(bestiary));
        let placing = |game: &mut Game, lair: &mut _| {
            game.place_all(lair);
            game.play_through(lair);
        };
        // The three take turns, so that a busy moment on the machine does not favour one.
        let pass = |_| {
            [
                time(&game, &minds, Game::play_directly),
                time(&game, &lair, Game::play_through),
                time(&game, &lair, placing),
            ]
        };
        let passes: Vec<[u128; 3]> = (0..PASSES).map(pass).collect();
        let [host, plain, placed] =
            [0, 1, 2].map(|way| passes.iter().map(|pass| pass[way]).min().unwrap_or(0));
        println!(
            "| {style} | {host} | {plain} ({}%) | {placed} ({}%) |",
            plain * 100 / host,
            placed * 100 / host
        );
    }
}
