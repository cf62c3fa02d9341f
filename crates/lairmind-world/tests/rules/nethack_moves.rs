//! The NetHack styles: how a step is chosen and made.

use lairmind_grid::Pos;
use lairmind_mind::{Activity, Condition, Sense};
use lairmind_world::What;

use crate::harness::*;

#[test]
fn n25_the_trapped_struggle_and_learn() {
    let case = on("#m......@#")
        .nh('m', "")
        .and("trap = [{ at = [2, 0], spell = 'bear trap' }, { at = [5, 0], spell = 'bear trap' }]");
    assert_near(case.percent(200, 29, |run| run.at("m").x == 2), 50, 12);
    assert_eq!(case.play(3).mind("m").activity(), lairmind_mind::Activity::Blocked);
    let wary = case.runs(30, 300).map(|run| {
        run.events
            .windows(2)
            .filter(|it| matches!(it[0].what, What::Move { to, .. } if to.x == 4))
            .all(|it| it[1].turn > it[0].turn + 1)
    });
    assert!(wary.filter(|&hesitated| hesitated).count() > 15);
    let eating = on("#m....@#")
        .kind("dog", 'm', "food = 300, speed = 100")
        .and("pile = [{ at = [1, 0], items = ['tripe'] }]")
        .play(5);
    assert_eq!(
        (eating.used("tripe"), eating.turns(|what| matches!(what, What::Move { .. }))),
        (vec![1], vec![5])
    );
}

#[test]
fn n30_a_tengu_does_not_strike_as_it_lands() {
    let case = on("m.........@. ............").nh('m', "flags = ['blinks'], hp = 20");
    assert!(case.percent(100, 1, |run| run.at("m").king(run.at("Ann")) == 1) > 3);
    assert_eq!(case.percent(100, 1, |run| run.attacked("m", "Ann")), 0);
}

#[test]
fn n31_bats_and_the_confused_have_no_preference() {
    let strays = |style, keys| {
        on(&room(9, 5)).ann("at = [[9, 3]]").styled(style, 'm', &format!("at = [[3, 3]], {keys}")).percent(
            300,
            1,
            |run| run.at("m").x != 4,
        )
    };
    for style in ["nethack", OLD] {
        assert_eq!(strays(style, "level = 1"), 0);
        assert_near(strays(style, "flags = ['flits']"), 21, 7);
        assert_near(strays(style, "state = 'confused'"), 62, 8);
        assert_eq!(strays(style, "state = 'fleeing'"), 100);
    }
}

#[test]
fn n31_seeing_the_invisible_keeps_the_old_monster_on_course() {
    let case = on("......... .m....@.. .........").ann("always = ['invisible']").styled(
        OLD,
        'm',
        "flags = ['see_invisible']",
    );
    assert_eq!(case.percent(20, 5, |run| run.attacked("m", "Ann")), 100);
}

#[test]
fn n32_it_passes_items_by_when_peaceful_forbidden_or_lined_up() {
    let takes = |map: &str, keys: &str, more: &str| {
        let case = on(map)
            .nh('m', &format!("flags = ['collects'], {keys}"))
            .and("pile = [{ at = [2, 0], items = ['dagger'] }]");
        case.and(more).percent(200, 1, |run| run.holds("m", "dagger") == 1)
    };
    assert_eq!(
        [
            takes("#m.#", "level = 1", ""),
            takes("#m.#", "level = 1", "zone = [{ kind = 'untouched' }]"),
            takes("#m....@#", "level = 1", "")
        ],
        [100, 0, 0]
    );
    assert_near(takes("#m.#", "attitude = 'peaceful'", ""), 10, 6);
}

#[test]
fn n33_legal_squares_follow_its_body() {
    let reaches = |map: &str, flags: &str| {
        on(map)
            .nh('m', &format!("senses = ['telepathy'], flags = [{flags}]"))
            .and("legend = { '=' = 'locked_door' }")
            .play(12)
            .attacked("m", "Ann")
    };
    for (map, flags) in [
        ("#m.+.@#", "'open_door'"),
        ("#m.+.@#", "'seep'"),
        ("#m.=.@#", "'open_door', 'key'"),
        ("#m.~.@#", "'swim'"),
        ("#m.}.@#", "'fly'"),
        ("#m.#.@#", "'pass_wall'"),
    ] {
        assert!(reaches(map, flags), "{flags}");
        assert!(!reaches(map, ""), "{flags}");
    }
    assert!(!reaches("#m.=.@#", "'open_door'"));
    assert!(reaches("m.### ##..@", ""));
    assert!(!reaches("m.### ##..@", "'big'"));
    for run in on("m.#.. ..'.. ..#.. ..#.@").nh('m', "senses = ['telepathy']").runs(9, 7) {
        assert!(
            run.steps("m").windows(3).any(|steps| steps == [(1, 1), (2, 1), (3, 1)]),
            "{:?}",
            run.steps("m")
        );
    }
    assert!(
        on("#m...@#")
            .kind("ghoul", 'm', "")
            .and("pile = [{ at = [2, 0], items = ['garlic'] }]")
            .play(9)
            .steps("m")
            .is_empty()
    );
    let unicorn = on(&room(9, 9)).ann("at = [[5, 5]]").kind("unicorn", 'm', "at = [[1, 2]]").play(20);
    assert!(unicorn.steps("m").iter().all(|&step| !Pos::from(step).lined_up(Pos::new(5, 5))));
}

#[test]
fn n34_only_the_new_version_routes_and_both_break_ties_at_random() {
    let map = "
        ###########
        #.........#
        #.~~~~~~..#
        #......~..#
        #..m...~.@#
        #......~..#
        #.~~~~~~..#
        ###########";
    assert!(on(map).nh('m', "").play(16).attacked("m", "Ann"));
    assert!(!on(map).styled(OLD, 'm', "").play(60).attacked("m", "Ann"));
    for style in ["nethack", OLD] {
        let case = on(&room(9, 5)).ann("at = [[9, 3]]").styled(style, 'm', "at = [[3, 3]]");
        assert_near(case.percent(300, 1, |run| run.at("m").y == 3), 33, 9);
    }
    let shut_out = on("#m..'.@.#").moves("w close:w").nh('m', "speed = 50").play(12);
    assert_eq!((shut_out.target("m"), shut_out.mind("m").activity()), (None, Activity::Wandering));
}

#[test]
fn n35_grips_picks_and_stumbles_change_a_step() {
    let held = on("#....m@#")
        .ann("on_hit = ['engulf'], accuracy = 99, moves = 'w'")
        .nh('m', "hp = 99, state = 'fleeing'")
        .play(3);
    assert!(held.steps("m").is_empty());
    let miner = on("#m#@#").kind("dwarf miner", 'm', "senses = ['telepathy'], carries = ['pick']").play(7);
    assert_eq!(
        (miner.used("pick"), miner.changes(), miner.attacked("m", "Ann")),
        (vec![1], vec![((2, 0), '.')], true)
    );
    let stumbles = |ann: &str| {
        on("#m@...#")
            .ann(&format!("always = ['{ann}']"))
            .nh('m', "tune = { believe = { find_near = 0 } }")
            .play(2)
    };
    assert_eq!(stumbles("invisible").attacks("m", "Ann"), [2]);
    assert_eq!(stumbles("invisible").mind("m").target().unwrap().sense, Sense::Guess);
    let hider =
        "[[style]]\nname = 's'\nlike = 'player'\non_spawn = [{ do = 'become', condition = 'hidden' }]";
    assert!(
        on("#m@...#")
            .ann("style = 's'")
            .nh('m', "tune = { believe = { find_near = 0 } }")
            .and(hider)
            .play(1)
            .attacked("m", "Ann")
    );
}

#[test]
fn n35_a_digger_finishes_the_wall_that_it_began() {
    let case = on("####### #m#...# ###@..# #######").kind("dwarf miner", 'm', "senses = ['telepathy']");
    for run in case.runs(10, 14) {
        let mut worked = run.find(|what| if let What::Work { at, .. } = *what { Some(at) } else { None });
        worked.dedup();
        assert_eq!(worked.len(), 1);
    }
}

#[test]
fn n36_after_a_step_it_picks_up_or_hides() {
    let stepped =
        |kind| on("#m.#").kind(kind, 'm', "").and("pile = [{ at = [2, 0], items = ['garnet'] }]").play(1);
    assert!(stepped("gnome scout").holds("m", "garnet") == 1);
    assert!(stepped("pit viper").mind("m").has(Condition::Hidden));
}

#[test]
fn n37_trackers_follow_the_last_fifty_squares_of_a_fast_player() {
    let late = "[[style]]\nname = 's'\nlike = 'nethack'\non_spawn = [{ do = 'become', condition = 'paralysed', turns = 2 }]";
    let tracks = |length: usize| {
        let case = on(&format!("#m@{}#", ".".repeat(70)))
            .ann(&format!("speed = 7000, moves = '{}'", "e ".repeat(length)));
        case.styled("s", 'm', "sight = 0, smell = 99").and(late).play(2).mind("m").activity()
            == Activity::Tracking
    };
    assert!(tracks(49));
    assert!(!tracks(50));
    let gone = on("#m@...>#")
        .ann("speed = 600, moves = 'e e e e down up'")
        .styled("s", 'm', "sight = 0, smell = 50")
        .and("[[level]]\nmap = '<'")
        .and(late)
        .play(2);
    assert_eq!(gone.target("m"), None);
}
