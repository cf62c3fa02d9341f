//! The cookbook's kinds, on other maps than their own scenarios'.

use lairmind_grid::Pos;
use lairmind_mind::Condition;
use lairmind_world::What;

use crate::harness::*;

const SIDE: &str = "faction = [{ name = 'f' }]";

#[test]
fn a_kiting_archer_backs_off_and_keeps_shooting() {
    let map = format!("{0} {1}a...@ {0}", ".".repeat(35), ".".repeat(30));
    let run = on(&map).moves(&"w ".repeat(18)).kind("kiting archer", 'a', "hp = 999").play(18);
    assert!(run.attacks("a", "Ann").len() >= 6);
    assert!(run.attacks("Ann", "a").len() <= 6);
    assert!(run.at("a").x < 22);
}

#[test]
fn a_kiting_archer_comes_round_a_corner_and_stops_at_its_range() {
    let run = on("a#........ .#.......@ ..........").kind("kiting archer", 'a', "").play(20);
    assert!(run.attacks("a", "Ann").len() >= 12);
    assert!(run.at("a").x <= 5);
}

#[test]
fn a_field_healer_heals_the_most_hurt_at_once_and_keeps_out_of_melee() {
    let case = on("......a.. h......@. ......b..").ann("damage = 9, accuracy = 99, moves = 'nw sw sw'").kind(
        "field healer",
        'h',
        "faction = 'f'",
    );
    let run = case.with('a', "faction = 'f', hp = 500").with('b', "faction = 'f', hp = 20").and(SIDE).play(3);
    let healed = run.find(|what| if let What::Heal { id, .. } = *what { Some(id) } else { None });
    assert_eq!(healed[..2], [run.id("a"), run.id("b")]);
    let run = on(&room(9, 9)).ann("at = [[5, 5]]").kind("field healer", 'h', "at = [[5, 6]]").play(9);
    assert!(run.at("h").king(Pos::new(5, 5)) >= 4);
    assert!(!run.attacked("h", "Ann"));
}

#[test]
fn a_night_guard_looks_into_a_noise_and_resumes_its_round() {
    let map = "g......
               .#####.
               .......
               ###.###
               ###.###";
    let run = on(map)
        .kind("night guard", 'g', "waypoints = [[0, 0], [6, 0]]")
        .and("noise = [{ turn = 3, at = [3, 4] }]")
        .play(50);
    let steps = run.steps("g");
    let there = steps.iter().position(|&at| at == (3, 4)).unwrap();
    assert!([(0, 0), (6, 0)].iter().all(|point| steps[there..].contains(point)));
}

#[test]
fn a_sentry_grows_suspicious_then_raises_the_alarm_and_calms_down_if_it_was_a_glimpse() {
    let map = "s......@#
               #######.#
               o.......#";
    let case = |moves| {
        on(map)
            .moves(moves)
            .kind("sentry", 's', "facing = 'e'")
            .with('o', "state = 'asleep', sleepiness = 255, hearing = 0, sight = 1")
    };
    let seen = case("wait").play(20);
    assert_eq!(
        (seen.began("s", Condition::Suspicious), seen.began("s", Condition::Alerted)),
        (vec![1], vec![4])
    );
    assert_eq!(seen.ended("o", Condition::Asleep), [4]);
    assert!(seen.attacked("o", "Ann"));
    let glimpsed = case("wait wait s").play(20);
    assert_eq!(glimpsed.began("s", Condition::Alerted).len(), 0);
    assert_eq!(glimpsed.ended("s", Condition::Suspicious).len(), 1);
}

#[test]
fn a_door_ambusher_waits_beside_the_nearest_door() {
    let run = on("#+####### ......a.. ......... #######+#").kind("door ambusher", 'a', "").play(30);
    assert_eq!(run.at("a").king(Pos::new(7, 3)), 1);
    assert_eq!(run.steps("a").len(), 1);
}

#[test]
fn a_phased_boss_changes_twice_and_never_goes_back() {
    let mut run = on("b@")
        .ann(&format!("damage = 10, accuracy = 99, moves = '{}'", "w ".repeat(10)))
        .kind("phased boss", 'b', "")
        .play(4);
    assert_eq!(run.casts("fire bolt"), 0);
    run = run.play(6);
    let bolts = run.casts("fire bolt");
    assert!(bolts > 0);
    assert_eq!(run.casts("haste"), 1);
    let boss = run.id("b");
    run.world.heal(boss, 999);
    assert_eq!(run.play(20).casts("fire bolt"), bolts);
}

#[test]
fn flankers_strike_from_opposite_sides() {
    let run = on("......... ......... ff....@.. ......... .........").kind("flanker", 'f', "").play(14);
    let spots: Vec<Pos> =
        run.ids("f").iter().map(|&id| run.world.levels()[0].site().body(id).unwrap().at()).collect();
    assert!(spots.iter().all(|at| at.king(run.at("Ann")) == 1));
    assert_eq!(spots[0].king(spots[1]), 2);
    assert!(on("ff...@").kind("flanker", 'f', "").play(9).attacked("f", "Ann"));
}

#[test]
fn a_cave_predator_kills_eats_sleeps_at_home_and_hunts_again() {
    let run = on("..p........r ...........r").kind("cave predator", 'p', "").with('r', "hp = 3").play(80);
    assert_eq!(run.count(|what| matches!(what, What::Die { .. })), 1);
    assert_eq!(run.began("p", Condition::Eating).len(), 1);
    assert_eq!((run.at("p").x, run.mind("p").has(Condition::Asleep)), (2, true));
    assert_eq!(run.play(150).count(|what| matches!(what, What::Die { .. })), 2);
}
