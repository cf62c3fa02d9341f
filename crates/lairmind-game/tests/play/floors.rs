//! The question that each floor asks, and what a hero can read of its monsters.

use lairmind::world::Command;
use lairmind::{Activity, ActorId, Host, Intent, Item, Pos, Terrain};
use lairmind_game::{Autopilot, Awareness, Game, Order, Scene, Side, Sighting};

use crate::{begin, obey, play_as, play_until, rules};

const WAIT: Order = Order::Do(Command::Do(Intent::Wait));

fn seen<'a>(scene: &Scene<'a>, name: &str) -> Option<&'a Sighting> {
    scene.sightings.iter().find(|it| &*it.name == name)
}

/// The first of some careful games in which a thing is seen to happen, at that moment.
fn first_game(is_seen: impl Fn(&Scene) -> bool) -> (Game, ActorId) {
    let rules = rules();
    let play = |seed| {
        let (mut game, hero) = begin(&rules, seed);
        play_until(&mut game, hero, |game| is_seen(&game.scene(hero, 0).unwrap()));
        game.fate(hero).is_none().then_some((game, hero))
    };
    (0..9).find_map(play).expect("no game came to that")
}

fn walk_to(game: &mut Game, hero: ActorId, goal: Pos) {
    for _ in 0..40 {
        let step = game.scene(hero, 0).unwrap().way(|at| at == goal);
        step.into_iter().for_each(|step| obey(game, hero, Order::Do(step)));
    }
}

#[test]
fn a_sentry_shows_its_cone_and_wakes_the_barracks_for_one_who_walks_up_to_it() {
    let (mut game, hero) =
        first_game(|scene| seen(scene, "goblin sentry").is_some_and(|it| it.awareness == Awareness::Unaware));
    let is_awake = |game: &Game| {
        let level = &game.world().levels()[2];
        let ogres = level.minds().ids().filter(|&id| &*level.kind(id).unwrap().name == "barracks ogre");
        ogres.into_iter().any(|id| level.minds().mind(id).unwrap().activity() != Activity::Asleep)
    };
    obey(&mut game, hero, WAIT);
    let sentry = seen(&game.scene(hero, 0).unwrap(), "goblin sentry").unwrap().clone();
    assert!((5..40).contains(&sentry.watched.len()));
    assert!(!is_awake(&game));
    walk_to(&mut game, hero, sentry.at);
    assert!(is_awake(&game));
}

#[test]
fn a_thrown_stone_draws_the_keeper_off_the_stairs() {
    let (game, hero) =
        first_game(|scene| seen(scene, "stair keeper").is_some_and(|it| it.doing == "investigating"));
    let scene = game.scene(hero, 0).unwrap();
    assert!(scene.log.iter().rev().take(6).any(|it| it.text.contains("throw a stone")));
    assert_ne!(scene.find(Terrain::StairsDown), Some(seen(&scene, "stair keeper").unwrap().at));
}

#[test]
fn the_mender_heals_its_friends() {
    let (mut game, hero) = first_game(|scene| seen(scene, "dwarf shieldman").is_some());
    let is_healed =
        |game: &Game| game.scene(hero, 0).unwrap().log.iter().any(|it| it.text.contains("healing charm"));
    play_as(Autopilot::naive(), &mut game, hero, is_healed);
    assert!(is_healed(&game));
}

#[test]
fn the_hound_does_not_cross_the_stream() {
    let (mut game, hero) =
        first_game(|scene| scene.log.iter().any(|it| it.text.contains("No hound crosses")));
    let is_stream = |game: &Game, at| game.world().levels()[6].tile(at).is_some();
    let bank = |game: &Game, at: Pos| (0..at.x).any(|x| is_stream(game, Pos::new(x, at.y)));
    let site = game.world().levels()[6].site();
    let far_side = site.squares_of(Terrain::StairsDown).next().unwrap();
    while game.scene(hero, 0).is_some_and(|it| it.fate.is_none() && (it.at.x + 2 < far_side.x)) {
        let scene = game.scene(hero, 0).unwrap();
        let step = scene.way(|at| at.x > scene.at.x && at.x + 19 > far_side.x).unwrap();
        obey(&mut game, hero, Order::Do(step));
    }
    for _ in 0..15 {
        obey(&mut game, hero, WAIT);
        let hound = seen(&game.scene(hero, 0).unwrap(), "marsh hound").map(|it| it.at);
        assert!(hound.is_none_or(|at| !bank(&game, at)));
    }
    assert!(game.scene(hero, 0).unwrap().log.iter().any(|it| it.text.starts_with("The marsh hound")));
}

#[test]
fn the_war_is_fought_in_sight() {
    let is_at_war = |scene: &Scene, side| {
        scene.sightings.iter().any(|it| it.side == side && it.doing == "fighting another")
    };
    first_game(|scene| scene.depth == 7 && is_at_war(scene, Side::Enemy) && is_at_war(scene, Side::Peaceful));
}

#[test]
fn the_lens_shows_reasons_and_nothing_else_does() {
    let (mut game, hero) = first_game(|scene| scene.sightings.iter().any(|it| it.doing == "hunting you"));
    let reading = |game: &Game| {
        let scene = game.scene(hero, 0).unwrap();
        scene.sightings.iter().find_map(|it| scene.read_mind(it.id))
    };
    obey(&mut game, hero, WAIT);
    assert!(reading(&game).is_none());
    let lens = game.rules().bestiary().items().iter().find(|it| &*it.name == "mind lens").unwrap().id;
    let (depth, at) = game.scene(hero, 0).map(|it| (it.depth, it.at)).unwrap();
    game.world_mut().put(depth, at, Item::new(lens, 1));
    [Order::Do(Command::Do(Intent::PickUp(lens))), WAIT]
        .into_iter()
        .for_each(|order| obey(&mut game, hero, order));
    assert!(reading(&game).unwrap().text.contains("It tries, in order"));
}

#[test]
fn the_dead_can_ask_why_but_learn_no_square_while_others_play() {
    let (mut game, hero) = begin(&rules(), 0);
    assert_eq!(game.scene(hero, 0).unwrap().moments(), 0);
    play_as(Autopilot::naive(), &mut game, hero, |_| false);
    let last_words = |game: &Game| game.scene(hero, 0).unwrap().look_back(0).unwrap().1.remove(0);
    assert_eq!(game.scene(hero, 0).unwrap().moments(), 20);
    let (alone, fate) = (last_words(&game), game.fate(hero).unwrap().fate.clone());
    assert!(fate.contains(alone.name.trim_start_matches("the ")), "{fate}");
    assert!(alone.text.contains("It stands at ["));
    game.join("Bob", rules().callings().next().unwrap().id);
    assert!(!last_words(&game).text.contains(|it: char| it.is_ascii_digit()));
}

#[test]
fn tab_shoots_and_each_shot_is_seen_to_fly_and_costs_an_arrow() {
    let (mut game, hero) = begin(&rules(), 1);
    let arrows = |game: &Game| {
        game.scene(hero, 0).unwrap().pack.iter().find(|it| &*it.kind.name == "arrow").unwrap().count
    };
    let shot = |game: &Game| {
        let scene = game.scene(hero, 0).unwrap();
        let foe = scene.sightings.first().filter(|it| it.side == Side::Enemy)?;
        scene.engage(foe).filter(|it| matches!(it, Command::Do(Intent::Use(..))))
    };
    play_until(&mut game, hero, |game| shot(game).is_some());
    let (before, command) = (arrows(&game), shot(&game).unwrap());
    let (Command::Do(Intent::Use(bow, _)), own) = (command, game.scene(hero, 0).unwrap().at) else {
        panic!()
    };
    obey(&mut game, hero, Order::Do(Command::Do(Intent::Use(bow, own.offset(1, 0)))));
    assert!(game.scene(hero, 0).unwrap().log.back().unwrap().text.contains("too close"));
    obey(&mut game, hero, Order::Do(command));
    assert_eq!(arrows(&game), before - 1);
    assert!(!game.scene(hero, 0).unwrap().flights.is_empty());
}

#[test]
fn one_who_shoots_from_the_dark_gives_itself_away() {
    let (game, hero) = first_game(|scene| {
        scene.sightings.iter().any(|it| it.is_shooter && scene.square(it.at).is_none_or(|it| !it.is_in_view))
    });
    assert!(game.scene(hero, 0).unwrap().log.iter().all(|it| !it.text.starts_with("Something hits you")));
}

#[test]
fn exploring_kicks_no_door_and_hoards_nothing() {
    let (game, hero) = first_game(|scene| scene.depth == 6);
    assert!(game.scene(hero, 0).unwrap().pack.iter().all(|it| it.count == 1 || it.kind.armour == 0));
    let (mut game, hero) = first_game(|scene| {
        scene.find(Terrain::LockedDoor).is_some()
            && scene.depth > 1
            && scene.sightings.iter().all(|it| it.side != Side::Enemy)
    });
    let (depth, door) =
        game.scene(hero, 0).map(|it| (it.depth, it.find(Terrain::LockedDoor).unwrap())).unwrap();
    (0..9).for_each(|_| obey(&mut game, hero, Order::Travel(door)));
    assert_eq!(game.world().levels()[depth].site().terrain(door), Terrain::LockedDoor);
}
