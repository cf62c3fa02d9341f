//! What a hero may know, and what lasts.

use std::sync::Arc;

use lairmind::world::Command;
use lairmind::{Dir, Host, Intent, Source, Terrain};
use lairmind_game::{Game, Order, Rules, Side};

use crate::{begin, obey, play_until, rules};

#[test]
fn a_scene_holds_only_what_has_been_seen() {
    let (mut game, hero) = begin(&rules(), 3);
    play_until(&mut game, hero, |game| game.depth_of(hero) == Some(1));
    let (scene, level) = (game.scene(hero, 0).unwrap(), &game.world().levels()[1]);
    let known = level.site().map().positions().filter(|&at| scene.square(at).is_some());
    assert!(known.into_iter().all(|at| at.king(scene.at) <= 20));
    assert!(scene.find(Terrain::StairsDown).is_none());
    assert!(scene.sightings.iter().all(|it| level.minds().sees(level.site(), hero, it.id)));
    assert!(scene.sightings.len() + 5 < level.site().bodies().count());
}

#[test]
fn exploring_stops_for_a_monster() {
    let (mut game, hero) = begin(&rules(), 3);
    play_until(&mut game, hero, |game| game.depth_of(hero) == Some(1));
    while game.scene(hero, 0).unwrap().sightings.iter().all(|it| it.side != Side::Enemy) {
        obey(&mut game, hero, Order::Explore);
    }
    let scene = game.scene(hero, 0).unwrap();
    assert!(scene.sightings[0].side == Side::Enemy);
    assert!(scene.log.iter().any(|it| it.text.starts_with("You stop")));
}

#[test]
fn a_saved_game_goes_on_as_it_would_have() {
    let (mut game, hero) = begin(&rules(), 6);
    play_until(&mut game, hero, |game| game.depth_of(hero) == Some(2));
    let mut loaded = Game::load("test", &game.save()).unwrap();
    for game in [&mut game, &mut loaded] {
        play_until(game, hero, |game| game.depth_of(hero) == Some(4));
    }
    assert!(game.save() == loaded.save());
    assert!(game.scene(hero, 0).unwrap().moves > 500);
}

#[test]
fn a_late_hero_finds_a_cleared_floor_stocked_again() {
    let rules = rules();
    let (mut game, first) = begin(&rules, 3);
    play_until(&mut game, first, |game| game.depth_of(first) == Some(2));
    game.disconnect(first, 0);
    let count = |game: &Game| {
        (game.world().levels()[1].site().bodies().count(), game.world().levels()[1].site().piles().count())
    };
    let (before, late) = (count(&game), game.join("Bob", rules.callings().next().unwrap().id).unwrap());
    play_until(&mut game, late, |game| game.depth_of(late) == Some(1));
    assert_eq!(game.fate(late).map(|score| &score.fate), None);
    assert!(count(&game).0 >= before.0 + 5, "{before:?} became {:?}", count(&game));
    assert!(count(&game).1 > before.1, "{before:?} became {:?}", count(&game));
}

#[test]
fn walking_into_the_peaceful_starts_no_fight() {
    let (mut game, hero) = begin(&rules(), 0);
    let watchman = |game: &Game| {
        game.scene(hero, 0).unwrap().sightings.iter().find(|it| &*it.name == "watchman").map(|it| it.at)
    };
    let beside = |game: &Game| {
        watchman(game)
            .and_then(|at| Dir::ALL.into_iter().find(|&dir| game.scene(hero, 0).unwrap().at + dir == at))
    };
    while beside(&game).is_none() {
        let step = watchman(&game).and_then(|goal| game.scene(hero, 0).unwrap().way(|at| at == goal));
        obey(&mut game, hero, Order::Do(step.unwrap_or(Command::Do(Intent::Wait))));
    }
    let bump = Order::Do(Command::Go(beside(&game).unwrap()));
    obey(&mut game, hero, bump);
    assert!(game.scene(hero, 0).unwrap().log.back().unwrap().text.contains("no quarrel"));
}

#[test]
fn a_designers_kinds_and_style_fill_the_floors() {
    let file = Arc::new(Source::new("mine.toml", "[[monster]]\nname = 'snark'\nlevel = 40"));
    let (mut game, hero) = begin(&Rules::new(&[file], Some("unangband")).unwrap().into(), 0);
    play_until(&mut game, hero, |game| game.depth_of(hero) == Some(1));
    let level = &game.world().levels()[1];
    let monsters = || {
        level
            .site()
            .bodies()
            .filter_map(|(id, _)| level.kind(id))
            .filter(|kind| !kind.is_player && &*kind.name != "dog")
    };
    assert!(monsters().any(|kind| &*kind.name == "snark"));
    assert!(monsters().all(|kind| kind.style == "unangband"));
    assert!(level.site().depth() == 1);
}
