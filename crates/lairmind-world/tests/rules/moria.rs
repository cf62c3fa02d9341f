//! The Moria styles.

use lairmind_mind::{Condition, Flag};
use lairmind_world::What;

use crate::harness::*;

impl Case {
    fn moria(self, keys: &str) -> Self {
        self.styled("moria", 'm', keys)
    }
}

const BRUTE: &str = "accuracy = 99, moves = 'w w w w w w w w w w'";

#[test]
fn m01_it_acts_every_second_turn_and_speed_only_helps_it_hit() {
    let run = |speed| on("#m@#").ann("armour = 10").moria(&format!("speed = {speed}")).play(1000);
    let hits = |run: Run| run.count(|what| matches!(what, What::Attack { hit: true, .. }));
    assert_eq!(run(100).attacks("m", "Ann")[..3], [2, 4, 6]);
    assert_eq!(run(200).attacks("m", "Ann").len(), 500);
    assert!(hits(run(200)) > hits(run(100)) + 100);
}

#[test]
fn m02_it_does_nothing_while_stunned() {
    let spell = "[[spell]]\nname = 'daze'\neffect = 'inflict'\ncondition = 'stunned'\namount = 9";
    let run = on("#m@#").ann("spells = ['daze'], moves = 'cast:daze:w'").moria("").and(spell).play(12);
    assert_eq!(run.attacks("m", "Ann"), [10, 12]);
}

#[test]
fn m03_it_wakes_within_six_and_sleeps_fifty_turns_later() {
    let wakes = |map| !on(map).moria("state = 'asleep'").play(9).steps("m").is_empty();
    assert!(wakes("#m.....@#"));
    assert!(!wakes("#m......@#"));
    let slept = |flags| on("#m#.......@#").moria(flags).play(80).began("m", Condition::Asleep);
    assert_eq!((slept(""), slept("flags = ['sleepless']")), (vec![51], vec![]));
    assert!(on("#m#@#").moria("").play(80).began("m", Condition::Asleep).is_empty());
    let shot = on("#m.........@#")
        .ann("spells = ['arrow'], moves = 'cast:arrow:w'")
        .moria("state = 'asleep'")
        .play(2);
    assert!(shot.steps("m").len() == 1);
    assert!(shot.mind("m").has(Condition::Alerted));
}

#[test]
fn m04_it_closes_the_larger_gap_and_a_wall_holds_it() {
    let run = on(&room(9, 5)).ann("at = [[5, 4]]").moria("at = [[1, 1]]").play(12);
    assert_eq!(run.steps("m"), [(2, 1), (3, 1), (3, 2), (4, 2), (4, 3), (5, 3)]);
    let held = on("####### #..#..# #.m#.@# #..#..# #.....# #######")
        .moria("tune = { march = { retry = 0 } }")
        .play(40);
    assert!(held.steps("m").is_empty());
    assert!(held.why("m").to_string().contains("finds no routes"));
}

#[test]
fn m05_stuck_it_tries_a_random_heading_half_the_time() {
    // Of nine headings, only standing still and straight at the wall go nowhere.
    let case = on("##### #..#. #.m#@ #..#. #####").moria("");
    assert_near(case.percent(600, 2, |run| !run.steps("m").is_empty()), 39, 6);
}

#[test]
fn m06_ability_passes_doors_and_level_breaks_walls_but_not_the_border() {
    let through = |barrier: char, keys: &str| {
        let case = on(&format!("##### #m{barrier}@# #####"))
            .moria(&format!("tune = {{ march = {{ retry = 0, {keys} }} }}"));
        case.percent(500, 2, |run| !run.steps("m").is_empty())
    };
    assert_near(through('+', "ability = 9"), 10, 4);
    assert_eq!([through('+', "ability = 5"), through('#', "ability = 9")], [0, 0]);
    let digs = |level| {
        on("##### #m#@# #####").moria(&format!("level = {level}, tune = {{ march = {{ retry = 0 }} }}"))
    };
    assert_near(digs(9).percent(500, 2, |run| !run.changes().is_empty()), 10, 4);
    assert!(digs(8).play(200).changes().is_empty());
    assert!(
        on("#### #m@# ####")
            .moria("level = 9, state = 'confused'")
            .runs(50, 20)
            .all(|run| run.changes().is_empty())
    );
}

#[test]
fn m07_thieves_flee_with_their_loot_for_15_to_19_turns() {
    for (kind, loot) in [("thief", "gold"), ("fairy", "garnet")] {
        for run in
            on("#..............m@#").ann("carries = ['99 gold', 'garnet']").kind(kind, 'm', "").runs(10, 26)
        {
            let lasted = run.ended("m", Condition::Afraid)[0] - run.began("m", Condition::Afraid)[0];
            assert!(run.holds("m", loot) > 0);
            assert!((15..=19).contains(&lasted));
            assert!(run.steps("m")[..2] == [(14, 0), (13, 0)]);
        }
    }
    assert!(on("#.m@#").kind("thief", 'm', "").play(20).began("m", Condition::Afraid).is_empty());
}

#[test]
fn m08_bats_stray_half_the_time_until_alerted() {
    let case = on("....... .m....@ .......").kind("bat", 'm', "hp = 99");
    // A third of random headings lead east anyway.
    assert_near(case.percent(600, 2, |run| run.steps("m") != [(2, 1)]), 33, 6);
    assert_eq!(
        case.ann("spells = ['arrow'], moves = 'cast:arrow:w'")
            .percent(40, 2, |run| run.steps("m") != [(2, 1)]),
        0
    );
}

#[test]
fn m09_the_eye_only_frightens_and_only_once_attacked() {
    assert!(!on("#m@#").kind("Eye", 'm', "").play(99).attacked("m", "Ann"));
    let case = on("#m@#").ann(BRUTE).kind("Eye", 'm', "hp = 999");
    let run = case.play(10);
    assert!(run.body("Ann").hp() == 100_000);
    assert!(run.attacks("Ann", "m").len() < 5);
    assert!(run.steps("m").is_empty());
    let fears: Vec<u32> = case
        .runs(200, 2)
        .map(|run| run.mind("Ann").turns_left(Condition::Afraid))
        .filter(|&it| it > 0)
        .collect();
    assert!(fears.iter().all(|turns| (15..=19).contains(turns) || (100..=149).contains(turns)));
    assert_near(fears.iter().filter(|&&turns| turns >= 100).count(), 48, 18);
}

#[test]
fn m10_a_huorn_waits_for_a_neighbour_then_fights_or_flees() {
    assert_eq!(on("#..m.@#").kind("Huorn", 'm', "").play(30).steps("m"), []);
    assert!(on("#..m@#").kind("Huorn", 'm', "").play(2).attacked("m", "Ann"));
    let felled = on("#..m@#").ann("damage = 40, accuracy = 99, moves = 'w'").kind("Huorn", 'm', "").play(4);
    assert!(!felled.attacked("m", "Ann"));
    assert!(felled.steps("m") == [(2, 0), (1, 0)]);
}

#[test]
fn m11_the_watcher_spares_the_levitating_and_shuns_stairs() {
    let watcher = |map| on(map).kind("the Watcher", 'm', "flags = ['-stationary'], level = 1");
    assert!(watcher("#m@#").play(4).attacked("m", "Ann"));
    assert!(!watcher("#m@#").ann("carries = ['ring of levitation']").play(20).attacked("m", "Ann"));
    assert_eq!(watcher("#m.<.@#").play(30).steps("m").iter().map(|step| step.0).max(), Some(2));
    assert!(!watcher("#m.@<#").ann("moves = 'e wait w w'").play(30).attacked("m", "Ann"));
}

#[test]
fn m12_bosses_stand_and_strike() {
    assert!(on("#m..@#").kind("Glaurung", 'm', "").play(20).steps("m").is_empty());
    assert!(on("#m@#").kind("Glaurung", 'm', "").play(2).attacked("m", "Ann"));
}

#[test]
fn m13_bosses_regain_health_and_two_mark_the_map() {
    let healed = |kind| {
        let run = on("#m~@#").ann("spells = ['smite'], moves = 'cast:smite:w'").kind(kind, 'm', "");
        run.and("[[spell]]\nname = 'smite'\neffect = 'hurt'\namount = 100").play(450).body("m").hp()
    };
    assert_eq!(
        ["Morgoth", "Ungoliant", "Sauron", "Saruman", "Carcharoth", "Glaurung"].map(healed),
        [500, 350, 150, 100, 120, 150]
    );
    let marks = |kind| on("#m#").kind(kind, 'm', "").play(30_000).began("m", Condition::Marked).len();
    assert_near(marks("Morgoth"), 30_000 / 66, 50);
    assert_near(marks("Saruman"), 30_000 / 71, 50);
    assert_eq!(marks("Sauron"), 0);
}

fn seen_as(run: &Run) -> Option<String> {
    run.world.levels()[0].appearance(run.id("Ann"), run.id("m")).map(|kind| kind.name.to_string())
}

#[test]
fn m14_sauron_is_disguised_until_hit_and_the_invisible_stay_unseen() {
    let case = on("#m@#").ann(BRUTE).kind("Sauron", 'm', "");
    assert!(seen_as(&case.play(0)).unwrap() != "m");
    assert!(seen_as(&case.play(4)).unwrap() == "m");
    assert_eq!(seen_as(&on("#m@#").kind("air elemental", 'm', "").play(1)), None);
}

#[test]
fn m15_in_the_dark_only_some_kinds_act() {
    let acts = |kind, light| {
        on("#m@#").ann(&format!("light = {light}")).kind(kind, 'm', "").play(30).attacked("m", "Ann")
    };
    assert!(acts("orc", true));
    assert!(!acts("orc", false));
    assert!(!acts("Nazgûl", false));
    assert!(["Morgoth", "fairy", "air elemental", "dragon", "Balrog"].iter().all(|kind| acts(kind, false)));
}

#[test]
fn m16_traps_kill_the_frail_and_yield_to_dragons() {
    let run = |kind| on("#m^..@#").kind(kind, 'm', "hp = 99").play(2);
    assert!(!run("goblin").is_alive("m"));
    assert!(run("orc").body("m").hp() < 99);
    assert_eq!((run("dragon").changes(), run("Balrog").body("m").hp()), (vec![((2, 0), '.')], 99));
}

#[test]
fn m17_hoarders_take_one_item_and_drop_it_at_death() {
    let piles = "pile = [{ at = [2, 0], items = ['garnet'] }, { at = [3, 0], items = ['9 gold'] }]";
    let case = |kind| {
        on("#m...@#")
            .ann("damage = 99, accuracy = 99, moves = 'wait wait wait wait wait wait w w'")
            .kind(kind, 'm', "")
            .and(piles)
    };
    let run = case("orc").play(6);
    assert_eq!(
        (run.holds("m", "garnet"), run.holds("m", "gold"), case("wolf").play(6).holds("m", "garnet")),
        (1, 0, 0)
    );
    assert_eq!(run.play(2).world.levels()[0].site().pile((4, 0).into()).len(), 1);
}

#[test]
fn m18_ten_monsters_make_heroes_and_confusion_muddles_kinds() {
    let crowd = |count| {
        on(&format!("#{}#x@#", "m".repeat(count))).moria("").kind("Eye", 'x', "attitude = 'hostile'").play(30)
    };
    assert!(crowd(9).mind("Ann").has(Condition::Heroic));
    assert!(crowd(9).began("Ann", Condition::Afraid).is_empty());
    assert!(!crowd(8).mind("Ann").has(Condition::Heroic));
    assert!(crowd(8).mind("Ann").has(Condition::Afraid));
    let hits = |keys: &str| {
        on("#m@#")
            .ann(&format!("style = 'adventurer', {keys}"))
            .with('m', "hp = 99999, speed = 0")
            .play(4000)
            .count(|what| matches!(what, What::Attack { hit: true, .. }))
    };
    assert_near(hits("always = ['heroic']") - hits("always = []"), 240, 120);
    assert_ne!(seen_as(&on("#m@#").ann("state = 'confused'").moria("").play(0)).unwrap(), "m");
}

#[test]
fn m19_the_bestiary_is_whole_and_its_specials_work() {
    let bestiary = lairmind_world::World::loader().load().unwrap();
    assert_eq!(bestiary.kinds().iter().filter(|kind| kind.style == "moria").count(), 35);
    let balrog = bestiary.kind(bestiary.find("Balrog").unwrap());
    assert_eq!(
        (balrog.hp, balrog.level, balrog.armour, balrog.damage.to_string()),
        (140, 18, 9, "8d5".into())
    );
    assert!(
        bestiary
            .kinds()
            .iter()
            .filter(|kind| kind.style == "moria" && !kind.flags.has(Flag::NeverMove))
            .all(|kind| kind.flags.has(Flag::BreakWall))
    );
    let answers = |kind| {
        on("#m@#")
            .ann("style = 'adventurer', immune = ['afraid', 'confused', 'slowed', 'blind']")
            .kind(kind, 'm', "hp = 9999")
            .play(500)
    };
    assert_near(answers("dragon").casts("answering breath"), 150, 35);
    assert!(
        ["bewilder", "slow", "terrify", "blindness", "fire bolt"]
            .iter()
            .all(|curse| answers("Saruman").casts(curse) > 10)
    );
    let sapped = on("#m@x#")
        .ann("damage = 99, accuracy = 99, moves = 'e e'")
        .kind("succubus", 'm', "")
        .with('x', "experience = 1000")
        .play(40);
    assert!((1..1000).contains(&sapped.body("Ann").experience()));
    assert_eq!(on("#m#").kind("Morgoth", 'm', "").play(0).holds("m", "Silmaril"), 1);
}

#[test]
fn m20_the_dos_game_is_quicker_and_digs_by_rating() {
    let dos = |map: &str, kind| on(map).kind(kind, 'm', "style = 'moria-dos'");
    assert_eq!(dos("#m.........@#", "Morgoth").play(3).steps("m"), [(2, 0), (3, 0), (4, 0)]);
    assert_near(
        dos("##### #..#. #.m#@ #..#. #####", "orc").percent(600, 1, |run| !run.steps("m").is_empty()),
        54,
        6,
    );
    let walled = |kind| dos("###### #m#.@# ######", kind).play(400);
    assert!(!walled("spider").attacked("m", "Ann"));
    assert!(walled("Balrog").changes() == [((2, 1), '.')]);
    assert!(walled("Saruman").attacked("m", "Ann"));
    assert!(walled("Saruman").changes().is_empty());
}

#[test]
fn m02_a_stunned_dragon_does_not_strike_back() {
    let breaths = |first: &str| {
        let case =
            on("#m@#").ann(&format!("damage = 1, spells = ['daze'], moves = '{first} {}'", "w ".repeat(30)));
        let daze = "[[spell]]\nname = 'daze'\neffect = 'inflict'\ncondition = 'stunned'\namount = 50";
        case.kind("dragon", 'm', "hp = 999")
            .and(daze)
            .play(30)
            .turns(|what| matches!(what, What::Cast { spell, .. } if spell.contains("breath")))
    };
    assert!(breaths("wait").len() > 2);
    assert!(breaths("cast:daze:w").iter().all(|&turn| turn == 1));
}

#[test]
fn m15_an_unlit_player_is_no_shield_for_a_lit_one() {
    let bob = "name = 'Bob', glyph = '&', hp = 999, damage = 1, at = [[3, 0]], moves = 'wait wait w w w w'";
    assert!(on("#@m.#").ann("light = false").player(bob).kind("troll", 'm', "").play(8).attacked("m", "Bob"));
}

#[test]
fn m20_it_knows_of_players_at_any_range_however_many() {
    let mut case = on(&format!("#m{}#", ".".repeat(140))).styled("moria-dos", 'm', "");
    for index in 0..9 {
        case = case.player(&format!("name = 'p{index}', at = [[{}, 0]]", 130 + index));
    }
    assert_eq!(case.play(6).steps("m").len(), 6);
}
