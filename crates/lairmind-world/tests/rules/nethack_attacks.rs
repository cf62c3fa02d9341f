//! The NetHack styles: when and where a monster strikes, shoots and casts.

use lairmind_mind::Condition;
use lairmind_world::What;

use crate::harness::*;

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
    assert!(near.attacks("m", "x").len() == near.casts("mind blast"));
    assert!(near.attacks("m", "Ann").len() >= 1000);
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
fn n20_a_leprechaun_with_gold_still_strikes_one_who_has_some() {
    let strikes = |pack: &str| {
        let case = on("... .m@ ...").ann(pack).nh('m', "flags = ['leprechaun'], carries = ['50 gold']");
        case.percent(10, 1, |run| run.attacked("m", "Ann"))
    };
    assert_eq!([strikes("carries = ['10 gold']"), strikes("carries = []")], [100, 0]);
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
    assert!(held.steps("Ann").is_empty());
    assert!(held.attacks("m", "Ann").len() == 4);
}

#[test]
fn n22_others_leave_a_swallowed_player_alone() {
    let run = on("mx. .@.").kind("dust vortex", 'm', "accuracy = 99").nh('x', "").play(6);
    let swallowed = run.began("Ann", Condition::Held)[0];
    assert!(run.attacks("x", "Ann").iter().all(|&turn| turn <= swallowed));
}

#[test]
fn n23_it_attacks_where_it_believes_and_a_worm_with_every_segment() {
    let fooled = on(&room(5, 5))
        .ann("at = [[3, 3]], always = ['displaced']")
        .styled(OLD, 'm', "at = [[2, 3]]")
        .styled(OLD, 'x', "at = [[2, 2]], speed = 0, hp = 999");
    assert!(fooled.percent(40, 1, |run| swings(run) > 0) > 0);
    assert!(fooled.percent(200, 1, |run| run.attacked("m", "x")) > 0);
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
