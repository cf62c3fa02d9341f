//! Whole games, and what a hero may know.

mod balance;
mod floors;
mod scenes;
mod town;

use std::sync::Arc;

use lairmind::ActorId;
use lairmind_game::{Autopilot, Game, Order, Rules};

fn rules() -> Arc<Rules> {
    Rules::new(&[], None).unwrap().into()
}

/// The seed picks the calling too: warrior, scout or wizard.
fn begin(rules: &Arc<Rules>, seed: u64) -> (Game, ActorId) {
    let mut game = Game::new(rules.clone(), seed);
    let hero = game.join("Ann", rules.callings().nth(seed as usize % 3).unwrap().id).unwrap();
    (game, hero)
}

fn obey(game: &mut Game, hero: ActorId, order: Order) {
    game.order(hero, order, 0);
    while let Some(now) = game.deadline() {
        game.step(now);
    }
}

fn play_as(mut pilot: Autopilot, game: &mut Game, hero: ActorId, mut is_done: impl FnMut(&Game) -> bool) {
    while game.fate(hero).is_none() && !is_done(game) {
        let order = pilot.choose(&game.scene(hero, 0).unwrap());
        obey(game, hero, order);
    }
}

fn play_until(game: &mut Game, hero: ActorId, is_done: impl FnMut(&Game) -> bool) {
    play_as(Autopilot::careful(), game, hero, is_done);
}
