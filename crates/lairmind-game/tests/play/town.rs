//! The town, and leaving it.

use lairmind::world::{Command, Verb};
use lairmind::{ActorId, Dir, Pos, Terrain};
use lairmind_game::{Game, Order};

use crate::{begin, obey, rules};

fn has_heard(game: &Game, hero: ActorId, words: &str) -> bool {
    game.scene(hero, 0).unwrap().log.iter().any(|it| it.text.contains(words))
}

#[test]
fn a_second_press_for_the_stairs_is_not_lost_and_the_dog_is_not_left_unremarked() {
    for seed in 0..6 {
        let (mut game, hero) = begin(&rules(), seed);
        game.order(hero, Order::Stairs(Terrain::StairsDown), 0);
        obey(&mut game, hero, Order::Stairs(Terrain::StairsDown));
        if game.depth_of(hero) == Some(0) {
            assert!(has_heard(&game, hero, "Your dog is not beside you"), "seed {seed}");
            obey(&mut game, hero, Order::Stairs(Terrain::StairsDown));
        } else {
            assert_eq!(game.world().levels()[1].minds().pets_of(hero).len(), 1);
        }
        assert_eq!(game.depth_of(hero), Some(1));
    }
}

#[test]
fn the_watch_remarks_on_a_kick() {
    let (mut game, hero) = begin(&rules(), 1);
    while game.scene(hero, 0).unwrap().at != Pos::new(12, 10) {
        obey(&mut game, hero, Order::Travel(Pos::new(12, 10)));
    }
    obey(&mut game, hero, Order::Do(Command::Toward(Verb::Kick, Dir::S)));
    obey(&mut game, hero, Order::Do(Command::Do(lairmind::Intent::Wait)));
    assert!(has_heard(&game, hero, "watchman says"), "{:?}", game.scene(hero, 0).unwrap().log);
}
