//! The NetHack styles: what comes before an action, from speed and waking to belief and strategy.

use lairmind_grid::Pos;
use lairmind_mind::{Activity, Condition};
use lairmind_world::What;

use crate::harness::*;

#[test]
fn n01_fast_players_and_monsters_alternate() {
    for style in ["nethack", OLD] {
        assert_eq!(on("#m@#").styled(style, 'm', "speed = 150").play(100).attacks("m", "Ann").len(), 150);
        let run =
            on("#m@#").ann("speed = 200, moves = 'w w'").styled(style, 'm', "speed = 200, hp = 99").play(1);
        assert_eq!(
            run.find(|what| if let What::Attack { id, .. } = what { Some(id.0) } else { None }),
            [1, 2, 1, 2]
        );
    }
}

#[test]
fn n02_nobody_acts_against_the_dead_or_the_departed() {
    let run = on("#m@>m#").moves("e down").nh('m', "speed = 300").and("[[level]]\nmap = '<'").play(5);
    assert!(run.attacks("m", "Ann").iter().all(|&turn| turn == 1));
    assert!(swings(&run) == 0);
    let slain = on("#m@m#").ann("hp = 1").nh('m', "accuracy = 99, speed = 300").play(3);
    assert!(
        slain
            .events
            .iter()
            .skip_while(|it| !matches!(it.what, What::Die { .. }))
            .all(|it| !matches!(it.what, What::Attack { .. } | What::Swing { .. }))
    );
}

#[test]
fn n03_liquids_burn_drown_split_and_strand() {
    let dropped = |map, keys: &str| on(map).nh('m', &format!("at = [[1, 0]], hp = 99, {keys}")).play(1);
    assert!(dropped("}}}", "level = 1").body("m").hp() < 99);
    assert!(dropped("}}}", "flags = ['fly']").body("m").hp() == 99);
    assert!(!dropped("~~~", "level = 1").is_alive("m"));
    assert!(dropped("~~~", "flags = ['swim']").is_alive("m"));
    assert_near(
        on("~~~").kind("gremlin", 'm', "at = [[1, 0]]").percent(200, 1, |run| run.ids("m").len() == 2),
        67,
        10,
    );
    assert_eq!(on("#m#").kind("giant eel", 'm', "hp = 5").play(9).body("m").hp(), 1);
}

#[test]
fn n03_fire_resistance_makes_lava_a_scratch_and_a_cornered_eel_bites() {
    let run = on("#}}}#@#").nh('m', "at = [[2, 0]], hp = 20, resists = ['fire']").play(2);
    assert_eq!(run.body("m").hp(), 18);
    assert!(on("#m@#").kind("giant eel", 'm', "").play(5).attacked("m", "Ann"));
}

#[test]
fn n04_hiders_lie_still_and_hide_again_unseen() {
    let case = on("#m@..# ####.# #....#").kind("mimic", 'm', "speed = 100, flags = ['never_move']");
    assert!(!case.clone().play(30).attacked("m", "Ann"));
    let found = case.moves("w wait wait e se sw w").play(30);
    assert!(found.attacked("m", "Ann"));
    assert!(found.began("m", Condition::Hidden)[0] > 4);
    let viper = on("#m....#").kind("pit viper", 'm', "").and("pile = [{ at = [1, 0], items = ['garnet'] }]");
    assert_near(viper.percent(300, 1, |run| run.steps("m").is_empty()), 90, 6);
}

#[test]
fn n04_one_that_starts_on_an_item_hides_under_it() {
    let run = on("#m#@#")
        .nh('m', "flags = ['hides_under']")
        .and("[[pile]]\nat = [1, 0]\nitems = ['garnet']")
        .play(2);
    assert!(run.mind("m").has(Condition::Hidden));
}

#[test]
fn n05_a_newly_noticed_monster_interrupts_long_actions() {
    let map = "
        ########
        #=@....#
        ######.#
        #....m.#
        ########";
    let stopped = |case: Case| {
        case.with('m', "damage = 0")
            .and("legend = { '=' = 'locked_door' }")
            .and("[[spell]]\nname = 'cut'\neffect = 'hurt'\ndelivery = 'self'\namount = 5")
            .play(6)
            .turns(|what| matches!(what, What::Interrupt { by: Some(_), .. }))
    };
    for moves in ["cast:cut rest", "dig:n", "unlock:w"] {
        let ann = format!("hp = 9, moves = '{moves}', spells = ['cut'], carries = ['pick', 'lock pick']");
        assert_eq!(stopped(on(map).ann(&ann)), [3], "{moves}");
    }
    let runner = |keys| {
        on(&format!("#@{}m#", ".".repeat(30))).moves("run:e").with('m', keys).play(20).steps("Ann").len()
    };
    assert_eq!((runner("speed = 0"), runner("speed = 0, always = ['invisible']")), (11, 20));
}

#[test]
fn n06_chores_come_before_any_decision() {
    let scuffs = |keys| {
        on("#m#")
            .nh('m', keys)
            .and("engraving = [{ at = [1, 0] }]")
            .play(3)
            .count(|what| matches!(what, What::Engrave { .. }))
    };
    assert_eq!(
        [scuffs("flags = ['waits']"), scuffs("state = 'asleep'"), scuffs("always = ['paralysed']")],
        [3, 0, 0]
    );
    assert!(on("#m@#").kind("the Usurper", 'm', "").play(1).mind("m").has(Condition::Alerted));
    let cleared = on("#m#")
        .nh('m', "state = 'confused', flags = ['waits']")
        .percent(200, 55, |run| !run.mind("m").has(Condition::Confused));
    assert_near(cleared, 50, 12);
    assert_eq!(
        on("#m.#").nh('m', "").play(0).why("m").trials.iter().find(|it| it.depth == 2).unwrap().name,
        "settle_in"
    );
}

#[test]
fn n07_waiters_start_on_sight_talk_or_harm() {
    assert!(on("#m..+@#").nh('m', "flags = ['waits']").play(20).steps("m").is_empty());
    assert!(on("#m..+@#").moves("w").nh('m', "flags = ['waits']").play(9).attacked("m", "Ann"));
    let close = |moves| {
        on("#m@#").moves(moves).nh('m', "hp = 99, flags = ['waits_close']").play(9).attacked("m", "Ann")
    };
    assert!(!close("wait"));
    assert!(close("talk:w"));
    assert!(close("w"));
    assert!(!on("#m@#").nh('m', "always = ['paralysed']").play(9).attacked("m", "Ann"));
    assert_eq!(on("#m..@#").moves("w w").kind("the Elder", 'm', "").play(9).said("expected"), [2]);
}

#[test]
fn n08_sleepers_wake_by_the_disturb_rule() {
    let wakes = |map: &str, ann, kind| {
        on(map)
            .ann(ann)
            .kind(kind, 'm', "state = 'asleep', speed = 100")
            .percent(200, 1, |run| !run.mind("m").has(Condition::Asleep))
    };
    assert_near(wakes("#m...@#", "stealth = 0", "imp"), 14, 7);
    assert_near(wakes("#m...@#", "stealth = 1", "ettin"), 13, 7);
    assert_eq!(
        [wakes("#m...@#", "stealth = 0", "jackal"), wakes("#m...@#", "always = ['aggravating']", "imp")],
        [100, 100]
    );
    assert_eq!(
        [
            wakes("#m...@#", "stealth = 1", "jackal"),
            wakes("#m.+.@#", "stealth = 0", "jackal"),
            wakes("#m..........@#", "stealth = 0", "jackal")
        ],
        [0; 3]
    );
}

#[test]
fn n09_fleeing_teleporters_teleport_and_fear_ends() {
    let jumps = on(&room(9, 9))
        .nh('m', "at = [[1, 1]], always = ['afraid'], flags = ['teleports']")
        .play(4000)
        .teleports("m")
        .len();
    assert_near(jumps, 100, 30);
    assert_eq!(on("#m#").nh('m', "state = 'fleeing'").play(40).ended("m", Condition::Afraid), [25]);
    let lasting =
        "[[style]]\nname = 's'\nlike = 'nethack'\non_spawn = [{ do = 'become', condition = 'afraid' }]";
    assert_near(
        on("#m#")
            .styled("s", 'm', "")
            .and(lasting)
            .percent(200, 17, |run| !run.mind("m").has(Condition::Afraid)),
        50,
        12,
    );
}

#[test]
fn n10_shrieks_and_gazes_are_free() {
    let run = on("#s#m@#").nh('s', "state = 'asleep'").nh('m', "flags = ['shrieks']").play(1);
    assert!(!run.mind("s").has(Condition::Asleep));
    assert!(run.attacked("m", "Ann"));
    let gazed = on("#m....@#").kind("Medusa", 'm', "").play(1);
    assert!(gazed.casts("gaze") == 1);
    assert!(gazed.steps("m").len() == 1);
    assert!(gazed.body("Ann").hp() < 100_000);
    assert_eq!(
        on("#m.+.@#").kind("Medusa", 'm', "senses = ['telepathy'], flags = ['-waits']").play(5).casts("gaze"),
        0
    );
}

#[test]
fn n10_a_shrieker_stops_when_the_player_has_gone() {
    let case = on("#m@.......#").ann("speed = 500, moves = 'wait wait wait wait wait e e e e e'");
    assert_eq!(
        case.kind("shrieker", 'm', "speed = 100, sight = 1, flags = ['never_move']").play(10).casts("shriek"),
        1
    );
}

#[test]
fn n11_invisibility_and_displacement_make_it_wrong() {
    let right = |style, ann: &str| {
        let case = on(&room(9, 7)).ann(&format!("at = [[6, 4]], always = ['{ann}']")).styled(
            style,
            'm',
            "at = [[1, 4]], flags = ['never_move']",
        );
        [
            case.percent(300, 1, |run| run.mind("m").target().is_some()),
            case.percent(300, 1, |run| run.mind("m").target().is_some_and(|it| it.at == Pos::new(6, 4))),
        ]
    };
    for (style, ann, aware, truly) in
        [("nethack", "invisible", 9, 9), ("nethack", "displaced", 100, 28), (OLD, "invisible", 100, 41)]
    {
        right(style, ann)
            .into_iter()
            .zip([aware, truly])
            .for_each(|(found, wanted)| assert_near(found, wanted, 8));
    }
    let behind_a_wall = |style| on("#m#@#").styled(style, 'm', "").play(1).target("m").is_some();
    assert!(!behind_a_wall("nethack"));
    assert!(behind_a_wall(OLD));
}

#[test]
fn n12_a_strategy_holds_until_something_displaces_it() {
    let hall = format!("#m{}#", ".".repeat(60));
    assert!(
        on(&hall).nh('m', "").percent(20, 35, |run| run.at("m").x == 36) > 60,
        "it keeps to a far square"
    );
    let sought = on("#.....m..............#")
        .nh('m', "flags = ['collects']")
        .and("pile = [{ at = [2, 0], items = ['dagger'] }]")
        .play(4);
    assert_eq!(sought.holds("m", "dagger"), 1);
    let hurt = on("#......m.@#").ann("spells = ['sting'], moves = 'cast:sting:w'").nh('m', "hp = 30");
    assert!(hurt.and("[[spell]]\nname = 'sting'\neffect = 'hurt'\namount = 20").play(3).at("m").x == 4);
    assert_eq!(
        on("#......m..@#")
            .kind("leprechaun", 'm', "state = 'awake', carries = ['9 gold']")
            .play(2)
            .mind("m")
            .activity(),
        Activity::Fleeing
    );
    let called = on("#m......# #######.# #c...@..#")
        .nh('m', "flags = ['never_move']")
        .nh('c', "spells = ['aggravate'], cast_every = 1, level = 99")
        .play(2);
    assert_eq!(called.mind("m").target().map(|it| it.at), Some(Pos::new(5, 2)));
    let together = |flags: &str| {
        let case = on(&room(41, 3)).nh('m', &format!("at = [[20, 2], [21, 2]], flags = [{flags}]"));
        case.percent(30, 12, |run| {
            run.world.levels()[0].site().bodies().all(|(_, body)| body.at().king(run.at("m")) < 6)
        })
    };
    assert!(together("'social'") > 90);
    assert!(together("") < 75);
}

#[test]
fn n12_an_item_does_not_displace_a_plan() {
    let (hall, wall) = (".".repeat(60), "#".repeat(30));
    let case = on(&format!("#m{hall}# #{wall}.{wall}#"))
        .nh('m', "flags = ['collects']")
        .and("pile = [{ at = [31, 1], items = ['dagger'] }]");
    assert!(case.percent(20, 38, |run| run.at("m").x > 35 && run.holds("m", "dagger") == 0) > 60);
}
