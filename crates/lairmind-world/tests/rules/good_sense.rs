//! No stand-offs, no dithering, and flight that makes sense.

use lairmind_mind::{Condition, Terrain};
use lairmind_world::What;

use crate::harness::*;

const MOAT: &str = "..#...~~...
                    ..#.m.~~..@
                    ......~~...";

#[test]
fn g01_it_gives_up_a_target_out_of_reach_until_a_way_opens() {
    for style in &ROUTING[..3] {
        let mut run = on(MOAT).styled(style, 'm', "").play(30).through_a_save();
        assert_eq!(run.target("m"), None, "{style}");
        (6..8).for_each(|x| run.world.set_terrain(0, (x, 2).into(), Terrain::Floor));
        assert!(run.play(60).attacked("m", "Ann"), "{style}");
    }
}

#[test]
fn g01_one_that_can_shoot_keeps_its_target() {
    for style in &ROUTING[..2] {
        let run = on(MOAT).styled(style, 'm', "spells = ['arrow']").play(120);
        assert!(run.attacks("m", "Ann").iter().filter(|&&turn| turn > 80).count() > 3, "{style}");
    }
}

#[test]
fn g01_enemies_across_lava_go_back_to_their_patrols() {
    let run = on("...}... .o.}.A. ...}...").kind("ash orc", 'o', "").kind("lamp warden", 'A', "").play(300);
    assert!(run.steps("o").len() > 200);
    assert!(run.steps("A").len() > 200);
}

#[test]
fn g01_under_fire_from_one_out_of_reach_it_takes_cover() {
    for style in &ROUTING[..3] {
        let shots = format!("spells = ['arrow'], moves = '{}'", "cast:arrow:w ".repeat(14));
        assert!(
            on(MOAT).ann(&shots).styled(style, 'm', "hp = 999").play(14).attacks("Ann", "m").len() <= 4,
            "{style}"
        );
    }
}

#[test]
fn g01_an_enemy_in_its_only_way_is_attacked_and_a_friend_or_stranger_lets_it_by() {
    for style in ROUTING {
        let past = |keys| on("m..x..@").styled(style, 'm', "").with('x', keys).play(14);
        assert!(
            past("owner = 'Ann', hp = 99, flags = ['never_move', 'never_blow']").attacked("m", "x"),
            "{style}"
        );
        if style != "prowler" {
            for keys in
                ["attitude = 'peaceful'", "state = 'asleep', sleepiness = 255, hearing = 0, sight = 0"]
            {
                assert!(past(keys).attacked("m", "Ann"), "{style}: {keys}");
            }
        }
    }
}

#[test]
fn g01_a_queue_for_a_fight_does_not_churn() {
    for style in &ROUTING[..3] {
        assert_eq!(on("mmm@").styled(style, 'm', "").play(60).steps("m"), [], "{style}");
    }
}

#[test]
fn g02_one_that_is_daunted_does_not_come_back_to_be_daunted_again() {
    let map = ".......######...............
               .@.........................m
               .......######...............";
    assert!(
        on(map).ann("level = 45").kind("cave wolf", 'm', "").play(300).began("m", Condition::Afraid).len()
            <= 2
    );
}

#[test]
fn g02_a_digger_keeps_its_pick_in_hand() {
    let run = on("##### #mx@# #####").kind("dwarf miner", 'm', "").kind("jackal", 'x', "hp = 99").play(30);
    assert!(run.used("pick").len() + run.used("dagger").len() <= 3);
}

#[test]
fn g02_a_leader_remembers_an_enemy_who_steps_out_of_sight() {
    let map = "....W......@.
               ...........#.
               a..........#.";
    let case = on(map).ann("level = 30, moves = 'wait se s'").styled(
        "unangband",
        'W',
        "hearing = 0, flags = ['evil', 'leader']",
    );
    let run = case.styled("unangband", 'a', "attitude = 'peaceful', flags = ['good', 'never_move']").play(5);
    assert_eq!(run.target("W"), Some(run.id("Ann")));
}

#[test]
fn g02_a_patrol_takes_both_exits_of_a_corner() {
    let map = "#####.......#
               #####.#####.#
               ...##.#####.#
               .............
               ...##..m.....
               #####........";
    assert_eq!(
        on(map).kind("ash orc", 'm', "").percent(5, 2000, |run| run.steps("m").iter().any(|at| at.0 <= 2)),
        100
    );
}

#[test]
fn g03_flight_weighs_every_threat() {
    let map = "#######.#######
               #######.#######
               #######.#######
               @....m........&";
    for style in ROUTING {
        for run in
            on(map).player("name = 'Bob', glyph = '&'").styled(style, 'm', "always = ['afraid']").runs(4, 15)
        {
            assert!(
                run.steps("m").iter().all(|at| (2..=12).contains(&at.0)),
                "{style}: {:?}",
                run.steps("m")
            );
        }
    }
}

#[test]
fn g03_flight_passes_a_dead_end_for_a_way_that_leads_on() {
    let map = "@..m..................
               #####.###############.
               #####.###############.
               #####........######...
               ###################...";
    for style in ROUTING {
        let steps = on(map).styled(style, 'm', "always = ['afraid']").play(14).steps("m");
        assert!(steps.iter().all(|at| at.1 <= 1 || at.0 > 18), "{style}: {steps:?}");
    }
}

#[test]
fn g05_an_arrival_lands_where_it_could_have_walked_from_the_stairs() {
    let run = on("@>")
        .moves("e down")
        .with('x', "flags = ['never_move'], at = [[3, 0, 1], [4, 0, 1]]")
        .and("level = [{ map = '..#<..' }]")
        .play(2);
    assert_eq!(run.at("Ann").x, 5);
}

#[test]
fn g05_the_scattered_and_the_summoned_land_where_they_can_live() {
    let pool = "m..~~.@ ...~~..";
    let scattered = on(pool).with('m', "").kind("giant eel", 'e', "scatter = 3").play(0);
    let call = "spell = [{ name = 'call', effect = 'summon', summons = ['e'], amount = 3 }]";
    let summoned = on(pool)
        .with('m', "spells = ['call'], cast_every = 1, level = 99")
        .kind("giant eel", 'e', "")
        .and(call)
        .play(2);
    for run in [scattered, summoned] {
        let spots = run.find(|what| match what {
            What::Spawn { name, at, .. } if **name == *"e" => Some(at.x),
            _ => None,
        });
        assert!(!spots.is_empty());
        assert!(spots.iter().all(|x| (3..=4).contains(x)), "{spots:?}");
    }
}

#[test]
fn g05_there_is_no_second_unique_on_any_level() {
    let call = "spell = [{ name = 'call', effect = 'summon', summons = ['u'], amount = 3, countdown = 1 }]\nlevel = [{ map = '...' }]";
    for place in ["scatter = 0", "scatter = 4", "at = [[0, 0, 1]]"] {
        let case = on("m....@ ......")
            .with('m', "spells = ['call'], cast_every = 1, level = 99")
            .with('u', &format!("flags = ['unique'], {place}"));
        assert_eq!(case.and(call).play(9).ids("u").len(), 1, "{place}");
    }
}

#[test]
fn g05_only_the_able_come_by_the_stairs() {
    let comes = |keys| {
        let run = on("@>m").moves("e wait down").with('m', keys).and("level = [{ map = '<....' }]").play(3);
        run.world.level_of(run.id("m")) == Some(1)
    };
    assert!(comes("owner = 'Ann'"));
    assert!(comes("flags = ['follows_stairs']"));
    for keys in [
        "",
        "owner = 'Ann', always = ['paralysed']",
        "owner = 'Ann', flags = ['never_move']",
        "flags = ['follows_stairs', 'never_move']",
    ] {
        assert!(!comes(keys), "{keys}");
    }
}
