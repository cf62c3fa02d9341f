//! Forced moves. Bob, shut in a cell of his own, keeps moving, so Ann is moved by force.

use lairmind_world::What;

use crate::harness::*;

/// Ann makes her own moves first, and then this many forced ones.
fn forced(case: Case, ann: &str, own: &str, count: usize) -> Run {
    let own: Vec<String> =
        own.split_whitespace().zip(0..).map(|(key, index)| format!("{}:{key}", index * 100)).collect();
    let bob: Vec<String> = (0..own.len())
        .map(|index| index * 100)
        .chain((1..=count).map(|index| index * 1000))
        .map(|ms| format!("{ms}:wait"))
        .collect();
    let ann = format!("keys = '{}'{}{ann}", own.join(" "), if ann.is_empty() { "" } else { ", " });
    let run =
        case.ann(&ann).player(&format!("name = 'Bob', glyph = '&', keys = '{}'", bob.join(" "))).timed();
    assert_eq!(run.plays("Ann", true).len(), count);
    run
}

const DUMMY: &str = "hp = 999, speed = 0";
const CUT: &str = "[[spell]]\nname = 'cut'\neffect = 'hurt'\ndelivery = 'self'\namount = 91";

#[test]
fn f01_it_goes_on_walking_or_attacking() {
    let hall = "&#####.## #.......# #.@.....# #.......#";
    assert_eq!(forced(on(hall), "", "e", 2).steps("Ann"), [(3, 2), (4, 2), (5, 2)]);
    assert!(forced(on(hall), "", "e wait", 2).steps("Ann").len() == 1);
    assert!(forced(on(hall), "", "", 2).steps("Ann").is_empty());
    let run = forced(on("&#a@b#").with('a', DUMMY).with('b', DUMMY), "", "e", 3);
    assert!(run.attacks("Ann", "b").len() == 4);
    assert!(!run.attacked("Ann", "a"));
}

#[test]
fn f02_the_unsafe_heal_or_retreat_and_fight_only_if_cornered() {
    let hurt = |map, pack| {
        forced(
            on(map).with('m', DUMMY).and(CUT),
            &format!("hp = 100, spells = ['cut'], carries = [{pack}]"),
            "cast:cut",
            1,
        )
    };
    assert_eq!(hurt("&#m@...#", "'potion of healing'").used("potion of healing"), [2]);
    assert_eq!(hurt("&#m@...#", "").steps("Ann"), [(4, 0)]);
    assert!(hurt("&#m@#", "").attacked("Ann", "m"));
    assert_eq!(
        forced(on("&#@....#"), "food = 150", "e", 3).steps("Ann").len(),
        1,
        "the hungry do not advance"
    );
}

#[test]
fn f03_lacking_hit_points_is_under_a_tenth() {
    let fights = |hp| {
        forced(
            on("&#m@...#").with('m', DUMMY).and(CUT),
            &format!("hp = {hp}, spells = ['cut']"),
            "cast:cut",
            1,
        )
        .attacked("Ann", "m")
    };
    assert!(fights(102));
    assert!(!fights(101));
}

#[test]
fn f04_the_impaired_wait_unless_they_can_strike() {
    for state in ["stunned", "blind"] {
        assert_eq!(forced(on("&#@....#"), &format!("always = ['{state}']"), "e", 3).steps("Ann").len(), 1);
    }
    let dazed = |map| {
        forced(on(map).with('m', DUMMY), "always = ['confused'], carries = ['9 darts']", "", 2)
            .attacked("Ann", "m")
    };
    assert!(dazed("&#@m#"));
    assert!(!dazed("&#@..m#"));
}

#[test]
fn f05_the_hungry_eat_when_not_fighting() {
    let eats = |map, food| {
        !forced(on(map).with('m', DUMMY), &format!("food = {food}, carries = ['ration']"), "wait", 1)
            .used("ration")
            .is_empty()
    };
    assert!(eats("&#@#", 150));
    assert!(!eats("&#@#", 900));
    assert!(!eats("&#@m#", 150));
}

#[test]
fn f06_the_fainting_eat_even_in_a_fight() {
    assert_eq!(
        forced(on("&#@m#").with('m', DUMMY), "food = 40, carries = ['ration']", "wait", 1).used("ration"),
        [2]
    );
}

#[test]
fn f07_a_door_is_opened_unlocked_or_kicked() {
    let door = |glyph: char, pack: &str| {
        let case = on(&format!("&#@.{glyph}...#")).and("legend = { '=' = 'locked_door' }");
        forced(case, &format!("carries = [{pack}]"), "e", 25)
            .find(|what| if let What::Terrain { now, .. } = what { Some(now.to_string()) } else { None })
    };
    assert_eq!(door('+', ""), ["open_door"]);
    assert_eq!([door('=', "'skeleton key'"), door('=', "'lock pick'")], [["closed_door", "open_door"]; 2]);
    assert_eq!(door('=', ""), ["broken_door"]);
}

#[test]
fn f08_a_dead_end_is_searched_for_fifteen_turns() {
    assert_eq!(
        forced(on("&#.@.#"), "", "e", 17).turns(|what| matches!(what, What::Move { .. })),
        [1, 17, 18]
    );
}

#[test]
fn f09_a_way_that_the_search_finds_is_taken() {
    assert!(
        forced(on("&#@.S..#").and("legend = { S = 'secret_door' }"), "", "e", 19)
            .steps("Ann")
            .contains(&(6, 0))
    );
}

#[test]
fn f10_left_then_forward_then_right() {
    let turn = |map| forced(on(map), "", "e", 1).steps("Ann")[1];
    assert_eq!(
        [turn("&##.## ##@... ###.##"), turn("&##### ##@... ###.##"), turn("&##### ##@.## ###.##")],
        [(3, 0), (4, 1), (3, 2)]
    );
}

#[test]
fn f11_entering_a_room_it_goes_for_the_best_item() {
    let case = on("&###..... #@....... ####.....")
        .and("pile = [{ at = [5, 0], items = ['dagger'] }, { at = [8, 2], items = ['long sword'] }]");
    let run = forced(case, "", "e", 7);
    assert_eq!((run.holds("Ann", "long sword"), run.holds("Ann", "dagger")), (1, 0));
}

#[test]
fn f12_it_follows_a_member_more_than_eight_squares_off() {
    assert_eq!(forced(on("#&...........@#"), "", "", 4).at("Ann").x, 9);
    assert!(forced(on("#&.......@#"), "", "", 4).steps("Ann").is_empty());
}

#[test]
fn f13_at_range_it_throws_and_zaps() {
    for item in ["dart", "potion of confusion", "wand of fire"] {
        assert_eq!(
            forced(on("&#@...m#").with('m', DUMMY), &format!("carries = ['{item}']"), "", 1).used(item),
            [1]
        );
    }
}

#[test]
fn f14_in_melee_a_reliable_spell_that_does_more_beats_the_weapon() {
    let casts = |amount, failure| {
        let case = on("&#@m#").with('m', DUMMY).and(&format!(
            "[[spell]]\nname = 'zap'\neffect = 'hurt'\namount = {amount}\nfailure = {failure}"
        ));
        forced(case, "spells = ['zap'], carries = ['long sword']", "", 4).casts("zap") > 0
    };
    assert!(casts(20, 10));
    assert!(!casts(20, 40));
    assert!(!casts(3, 0));
}

#[test]
fn f15_it_uses_nothing_unknown_and_keeps_off_hazards_friends_and_stairs() {
    let case = on("&#@...m#").with('m', DUMMY).and("pile = [{ at = [2, 0], items = ['wand of fire'] }]");
    assert_eq!(
        forced(case, "carries = ['potion of speed']", "get", 3)
            .count(|what| matches!(what, What::Use { .. })),
        0
    );
    for hazard in ["^", "}", "~"] {
        assert!(
            forced(on(&format!("#@.{hazard}.........&#")), "", "e", 20)
                .steps("Ann")
                .iter()
                .all(|step| step.0 < 3)
        );
    }
    let run = forced(
        on("#@>m&#").with('m', "attitude = 'peaceful', speed = 0").and("[[level]]\nmap = '<'"),
        "",
        "e",
        5,
    );
    assert!(!run.attacked("Ann", "m"));
    assert!(run.world.level_of(run.id("Ann")) == Some(0));
}

#[test]
fn f02_the_cornered_teleport_if_they_can_and_the_held_fight() {
    let ann = "hp = 100, spells = ['cut'], carries = ['scroll of teleportation']";
    assert_eq!(
        forced(on("&#@m#........").with('m', DUMMY).and(CUT), ann, "cast:cut", 1).teleports("Ann").len(),
        1
    );
    let case = on("&#.@m#").kind("dust vortex", 'm', "hp = 999, accuracy = 99");
    assert!(forced(case, "food = 150", "wait wait", 3).attacked("Ann", "m"));
}

#[test]
fn f08_each_dead_end_gets_its_full_search() {
    let bob: String = (0..14).chain(20..27).map(|second| format!("{second}000:wait ")).collect();
    let case = on("&#...@.#").ann("keys = '0:e 14900:w 15100:w 15300:w 15500:w'");
    assert_eq!(case.player(&format!("name = 'Bob', glyph = '&', keys = '{bob}'")).timed().at("Ann").x, 2);
}

#[test]
fn f11_loot_does_not_draw_it_from_the_group() {
    let case = on("&......@....... ...............").and("[[pile]]\nat = [13, 0]\nitems = ['long sword']");
    let steps = forced(case, "", "w", 4).steps("Ann");
    assert!(steps.iter().all(|step| step.0 < 7), "{steps:?}");
}

#[test]
fn f13_a_spare_weapon_is_thrown_and_the_only_one_is_kept() {
    let throws = |pack| forced(on("&#@...m#").with('m', DUMMY), pack, "", 3).used("dagger").len();
    assert_eq!([throws("carries = ['3 daggers']"), throws("carries = ['long sword', 'dagger']")], [2, 0]);
}

#[test]
fn f15_it_does_not_shoot_through_a_friend_that_it_cannot_see() {
    let bob = "name = 'Bob', glyph = '&', always = ['invisible'], keys = '1000:wait 2000:wait'";
    let run = on("#@.&..m#").ann("carries = ['wand of fire']").player(bob).with('m', DUMMY).timed();
    assert!(run.plays("Ann", true).len() == 2);
    assert!(!run.attacked("Ann", "Bob"));
}

#[test]
fn f02_a_healing_spell_is_a_known_means() {
    let mend = "[[spell]]\nname = 'mend'\neffect = 'heal'\ndelivery = 'self'\namount = 50";
    let run = forced(
        on("&#m@...#").with('m', DUMMY).and(CUT).and(mend),
        "hp = 100, spells = ['cut', 'mend']",
        "cast:cut",
        1,
    );
    assert_eq!(run.casts("mend"), 1);
}

#[test]
fn f14_in_melee_it_takes_up_its_best_weapon_or_zaps_a_better_wand() {
    let fight =
        |pack: &str| forced(on("&#@m.#").with('m', DUMMY), &format!("carries = ['bow', {pack}]"), "", 3);
    let sword = fight("'dagger', 'long sword'");
    assert_eq!((sword.used("long sword"), sword.attacks("Ann", "m")), (vec![1], vec![2, 3]));
    assert_eq!(fight("'dagger', '9 wand of fire'").used("wand of fire"), [1, 2, 3]);
}

#[test]
fn f15_in_a_town_it_leaves_locks_alone() {
    let street = || on("&#=.@#").and("legend = { '=' = 'locked_door' }");
    let kicks = |case| {
        forced(case, "", "w", 9).count(|what| matches!(what, What::Work { .. } | What::Terrain { .. }))
    };
    assert!(kicks(street()) > 0);
    assert_eq!(kicks(street().and("[[zone]]\nkind = 'town'")), 0);
}
