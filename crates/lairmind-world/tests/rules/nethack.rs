//! The NetHack styles: time, belief, strategy and movement.

use lairmind_grid::Pos;
use lairmind_mind::{Activity, Condition, Sense};
use lairmind_world::What;

use crate::harness::*;

const OLD: &str = "nethack-3.4.3";

fn swings(run: &Run) -> usize {
    run.count(|what| matches!(what, What::Swing { .. }))
}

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
    assert!(run.attacks("m", "Ann").iter().all(|&turn| turn == 1) && swings(&run) == 0);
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
    assert!(
        dropped("}}}", "level = 1").body("m").hp() < 99
            && dropped("}}}", "flags = ['fly']").body("m").hp() == 99
    );
    assert!(!dropped("~~~", "level = 1").is_alive("m") && dropped("~~~", "flags = ['swim']").is_alive("m"));
    assert_near(
        on("~~~").kind("gremlin", 'm', "at = [[1, 0]]").percent(200, 1, |run| run.ids("m").len() == 2),
        67,
        10,
    );
    assert_eq!(on("#m#").kind("giant eel", 'm', "hp = 5").play(9).body("m").hp(), 1);
}

#[test]
fn n04_hiders_lie_still_and_hide_again_unseen() {
    let case = on("#m@..# ####.# #....#").kind("mimic", 'm', "speed = 100, flags = ['never_move']");
    assert!(!case.clone().play(30).attacked("m", "Ann"));
    let found = case.moves("w wait wait e se sw w").play(30);
    assert!(found.attacked("m", "Ann") && found.began("m", Condition::Hidden)[0] > 4);
    let viper = on("#m....#").kind("pit viper", 'm', "").and("pile = [{ at = [1, 0], items = ['garnet'] }]");
    assert_near(viper.percent(300, 1, |run| run.steps("m").is_empty()), 90, 6);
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
    assert!(!close("wait") && close("talk:w") && close("w"));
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
    assert!(!run.mind("s").has(Condition::Asleep) && run.attacked("m", "Ann"));
    let gazed = on("#m....@#").kind("Medusa", 'm', "").play(1);
    assert!(gazed.casts("gaze") == 1 && gazed.steps("m").len() == 1 && gazed.body("Ann").hp() < 100_000);
    assert_eq!(
        on("#m.+.@#").kind("Medusa", 'm', "senses = ['telepathy'], flags = ['-waits']").play(5).casts("gaze"),
        0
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
    assert!(!behind_a_wall("nethack") && behind_a_wall(OLD));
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
    assert!(together("'social'") > 90 && together("") < 75);
}

#[test]
fn n14_wards_scare_all_but_the_immune() {
    for ward in [
        "engraving = [{ at = [5, 0] }]",
        "pile = [{ at = [5, 0], items = ['scroll of scare monster'] }]",
        "zone = [{ kind = 'sanctuary', area = [5, 0, 5, 0] }]",
    ] {
        let run = |keys| on("#...m@#").nh('m', keys).and(ward).play(30);
        assert!(!run("").attacked("m", "Ann") && run("").began("m", Condition::Afraid)[0] == 1, "{ward}");
        assert!(
            run("flags = ['ward_proof']").attacked("m", "Ann")
                && run("always = ['blind']").attacked("m", "Ann")
        );
    }
}

#[test]
fn n18_a_mind_blast_is_free_needs_a_player_and_hits_monsters_too() {
    let run = |map| {
        on(map)
            .kind("mind flayer", 'm', "flags = ['never_move']")
            .with('x', "hp = 9999, speed = 0, senses = ['telepathy']")
            .play(1000)
    };
    let near = run("#x#m@#");
    assert_near(near.casts("mind blast"), 50, 20);
    assert!(
        near.attacks("m", "x").len() == near.casts("mind blast") && near.attacks("m", "Ann").len() >= 1000
    );
    assert_eq!(run("#x#m~........@#").casts("mind blast"), 0);
}

#[test]
fn n20_the_unimpaired_strike_at_once_and_others_move_first() {
    let at_once = |keys: &str| {
        on("... .m@ ...")
            .nh('m', keys)
            .percent(200, 0, |run| run.why("m").trials.iter().all(|it| it.name != "moving"))
    };
    assert_eq!(
        [
            at_once(""),
            at_once("state = 'fleeing'"),
            at_once("always = ['stunned']"),
            at_once("attitude = 'peaceful'")
        ],
        [100, 0, 0, 0]
    );
    assert_near(at_once("flags = ['wanderer']"), 75, 9);
    assert_near(at_once("always = ['invisible']"), 67, 9);
    assert!(
        on("#m@#").nh('m', "state = 'fleeing'").play(1).attacked("m", "Ann"),
        "it could not move, so it strikes"
    );
    assert!(!on("#.m@#").nh('m', "state = 'fleeing'").play(1).attacked("m", "Ann"));
}

#[test]
fn n21_it_may_cast_undirected_before_moving_and_then_must_rest() {
    let case = on("#m~~~# #~~~@#")
        .nh('m', "spells = ['blink', 'magic dart'], cast_every = 1, level = 4, flags = ['stupid']");
    assert_eq!(
        case.play(14).turns(|what| matches!(what, What::Cast { spell, .. } if &**spell == "blink")),
        [1, 7, 13]
    );
}

#[test]
fn n22_it_shoots_after_moving_and_an_engulfer_attacks_whom_it_holds() {
    let run = on("#m.....@#").nh('m', "carries = ['9 darts']").play(1);
    assert_eq!((run.steps("m").len(), run.used("dart")), (1, vec![1]));
    let held =
        on("#m@....#").moves("wait e e e").kind("dust vortex", 'm', "speed = 100, accuracy = 99").play(4);
    assert!(held.steps("Ann").is_empty() && held.attacks("m", "Ann").len() == 4);
}

#[test]
fn n23_it_attacks_where_it_believes_and_a_worm_with_every_segment() {
    let fooled = on(&room(5, 5))
        .ann("at = [[3, 3]], always = ['displaced']")
        .styled(OLD, 'm', "at = [[2, 3]]")
        .styled(OLD, 'x', "at = [[2, 2]], speed = 0, hp = 999");
    assert!(
        fooled.percent(40, 1, |run| swings(run) > 0) > 0
            && fooled.percent(200, 1, |run| run.attacked("m", "x")) > 0
    );
    let coiled = on("#m....# #####.# #.....#").ann("at = [[1, 2]], moves = 'wait'").kind(
        "long worm",
        'm',
        "speed = 100, senses = ['omniscience']",
    );
    assert_eq!(coiled.play(12).attacks("m", "Ann").iter().filter(|&&turn| turn == 12).count(), 1);
    let beside = on("#m.....# #####..#")
        .ann("at = [[6, 1]], moves = 'wait wait wait wait w'")
        .kind("long worm", 'm', "speed = 100, senses = ['omniscience']")
        .play(5);
    assert_eq!(beside.attacks("m", "Ann"), [5, 5]);
}

#[test]
fn n24_imps_insult_and_leprechauns_dodge() {
    assert_near(on("#m~@#").kind("imp", 'm', "").play(500).said("").len(), 100, 28);
    let case = on("... .m@ ...").moves("w").kind("leprechaun", 'm', "state = 'awake', speed = 0");
    assert_near(case.percent(400, 1, |run| swings(run) == 1 && run.steps("m").len() == 1), 14, 5);
}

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
        assert!(reaches(map, flags) && !reaches(map, ""), "{flags}");
    }
    assert!(
        !reaches("#m.=.@#", "'open_door'") && reaches("m.### ##..@", "") && !reaches("m.### ##..@", "'big'")
    );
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
    assert!(
        on(map).nh('m', "").play(16).attacked("m", "Ann")
            && !on(map).styled(OLD, 'm', "").play(60).attacked("m", "Ann")
    );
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
fn n36_after_a_step_it_picks_up_or_hides() {
    let stepped =
        |kind| on("#m.#").kind(kind, 'm', "").and("pile = [{ at = [2, 0], items = ['garnet'] }]").play(1);
    assert!(
        stepped("gnome scout").holds("m", "garnet") == 1
            && stepped("pit viper").mind("m").has(Condition::Hidden)
    );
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
    assert!(tracks(49) && !tracks(50));
    let gone = on("#m@...>#")
        .ann("speed = 600, moves = 'e e e e down up'")
        .styled("s", 'm', "sight = 0, smell = 50")
        .and("[[level]]\nmap = '<'")
        .and(late)
        .play(2);
    assert_eq!(gone.target("m"), None);
}

#[test]
fn n38_conflict_sets_neighbours_against_each_other() {
    let fights = |pack: &str| {
        on("#ab~.@#")
            .ann(&format!("carries = ['{pack}']"))
            .nh('a', "hp = 99, attitude = 'peaceful'")
            .kind("dog", 'b', "")
            .play(5)
    };
    assert!(fights("ring of conflict").attacked("a", "b") && fights("ring of conflict").attacked("b", "a"));
    assert!(!fights("garnet").attacked("a", "b"));
}

#[test]
fn n03_fire_resistance_makes_lava_a_scratch_and_a_cornered_eel_bites() {
    let run = on("#}}}#@#").nh('m', "at = [[2, 0]], hp = 20, resists = ['fire']").play(2);
    assert_eq!(run.body("m").hp(), 18);
    assert!(on("#m@#").kind("giant eel", 'm', "").play(5).attacked("m", "Ann"));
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
fn n10_a_shrieker_stops_when_the_player_has_gone() {
    let case = on("#m@.......#").ann("speed = 500, moves = 'wait wait wait wait wait e e e e e'");
    assert_eq!(
        case.kind("shrieker", 'm', "speed = 100, sight = 1, flags = ['never_move']").play(10).casts("shriek"),
        1
    );
}

#[test]
fn n20_a_leprechaun_with_gold_still_strikes_one_who_has_some() {
    let strikes = |pack: &str| {
        let case = on("... .m@ ...").ann(pack).nh('m', "flags = ['leprechaun'], carries = ['50 gold']");
        case.percent(10, 1, |run| run.attacked("m", "Ann"))
    };
    assert_eq!([strikes("carries = ['10 gold']"), strikes("carries = []")], [100, 0]);
}

#[test]
fn n22_others_leave_a_swallowed_player_alone() {
    let run = on("mx. .@.").kind("dust vortex", 'm', "accuracy = 99").nh('x', "").play(6);
    let swallowed = run.began("Ann", Condition::Held)[0];
    assert!(run.attacks("x", "Ann").iter().all(|&turn| turn <= swallowed));
}

#[test]
fn n30_a_tengu_does_not_strike_as_it_lands() {
    let case = on("m.........@. ............").nh('m', "flags = ['blinks'], hp = 20");
    assert!(case.percent(100, 1, |run| run.at("m").king(run.at("Ann")) == 1) > 3);
    assert_eq!(case.percent(100, 1, |run| run.attacked("m", "Ann")), 0);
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
fn n35_a_digger_finishes_the_wall_that_it_began() {
    let case = on("####### #m#...# ###@..# #######").kind("dwarf miner", 'm', "senses = ['telepathy']");
    for run in case.runs(10, 14) {
        let mut worked = run.find(|what| if let What::Work { at, .. } = *what { Some(at) } else { None });
        worked.dedup();
        assert_eq!(worked.len(), 1);
    }
}

#[test]
fn n12_an_item_does_not_displace_a_plan() {
    let (hall, wall) = (".".repeat(60), "#".repeat(30));
    let case = on(&format!("#m{hall}# #{wall}.{wall}#"))
        .nh('m', "flags = ['collects']")
        .and("pile = [{ at = [31, 1], items = ['dagger'] }]");
    assert!(case.percent(20, 38, |run| run.at("m").x > 35 && run.holds("m", "dagger") == 0) > 60);
}
