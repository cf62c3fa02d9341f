//! A scenario's own terrain, factions, noises, large bodies and actions.

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Host};
use lairmind_world::{Scenario, What};

use crate::harness::*;

#[test]
fn opaque_ground_stops_sight_and_bars_stop_only_steps() {
    let reeds = on("m..%..@").and("terrain = [{ name = 'reeds', glyph = '%', opaque = true }]");
    assert_eq!(reeds.clone().with('m', "hearing = 0").play(9).target("m"), None);
    assert!(reeds.with('m', "").play(9).attacked("m", "Ann"));
    let bars = on("m.|..@").with('m', "spells = ['arrow'], cast_every = 1").play(9);
    assert!(bars.attacked("m", "Ann"));
    assert!(bars.at("m").x < 2);
}

#[test]
fn mud_is_walked_round_unless_the_way_round_is_longer() {
    for style in &ROUTING[..3] {
        let run = |cost| {
            let map = "m,,,,,@
                       .#####.
                       .......";
            on(map)
                .styled(style, 'm', "senses = ['omniscience']")
                .and(&format!("terrain = [{{ name = 'mud', glyph = ',', cost = {cost} }}]"))
                .seeded(1)
                .play(1)
                .through_a_save()
                .play(12)
        };
        assert!(run(5).steps("m").contains(&(3, 2)), "{style}");
        assert!(run(1).steps("m").contains(&(3, 0)), "{style}");
    }
}

const SIDES: &str = "faction = [{ name = 'cats', hates = ['mice'] }, { name = 'mice', fears = ['cats'] }]";

#[test]
fn a_faction_hunts_whom_it_hates_with_no_player_there() {
    for style in ROUTING {
        let run = on("c...... .......  ......m")
            .styled(style, 'c', "faction = 'cats'")
            .with('m', "faction = 'mice', flags = ['never_move'], hp = 99")
            .and(SIDES)
            .play(12);
        assert!(run.attacked("c", "m"), "{style}");
    }
}

#[test]
fn a_faction_runs_from_whom_it_fears_until_out_of_sight() {
    let map = "c..m......
               ########.#
               ..........";
    for style in ROUTING {
        let run = on(map)
            .with('c', "faction = 'cats', flags = ['never_move']")
            .styled(style, 'm', "faction = 'mice'")
            .and(SIDES)
            .play(8);
        assert_eq!(run.at("m").y, 2, "{style}");
    }
}

#[test]
fn an_enmity_of_the_users_own_is_fought_in_every_style_that_routes() {
    for style in ROUTING {
        let case = on("a....b").styled(style, 'a', "flags = ['red']").with('b', "flags = ['blue'], hp = 99");
        let run = case.and("flags = { red = 'Red.', blue = 'Blue.' }\nenmity = [{ of = 'red', toward = 'blue', mutual = false }]").play(12);
        assert!(run.attacked("a", "b"), "{style}");
    }
}

#[test]
fn a_noise_goes_round_walls_to_those_who_hear_that_far() {
    let map = "m#...
               .#.#.
               ...#.";
    let comes = |style, keys, loudness| {
        let case = on(map)
            .styled(style, 'm', keys)
            .and(&format!("noise = [{{ turn = 1, at = [4, 2], loudness = {loudness} }}]"));
        case.play(1).count(|what| matches!(what, What::Hear { .. })) == 1
            && case.play(7).steps("m").contains(&(4, 2))
    };
    for style in ROUTING {
        assert!(comes(style, "", 6), "{style}");
        assert!(!comes(style, "", 5), "{style}");
        assert!(!comes(style, "hearing = 5", 20), "{style}");
    }
    assert!(!comes("angband", "attitude = 'peaceful'", 20));
}

#[test]
fn a_loud_noise_wakes_a_sleeper_and_a_faint_one_does_not() {
    for style in ROUTING {
        let wakes = |loudness| {
            let case = on("m.....")
                .styled(style, 'm', "state = 'asleep'")
                .and(&format!("noise = [{{ at = [5, 0], loudness = {loudness} }}]"));
            !case.play(1).ended("m", Condition::Asleep).is_empty()
        };
        assert_eq!((wakes(5), wakes(20)), (false, true), "{style}");
    }
}

#[test]
fn a_large_body_takes_the_gap_that_it_fits_and_strikes_from_any_side() {
    let map = "m...#....
               .........
               ....#...@
               ....#....
               .........
               .........
               .........";
    for style in &ROUTING[..3] {
        for size in [2, 3] {
            let mut run =
                on(map).styled(style, 'm', &format!("size = {size}, senses = ['omniscience']")).seeded(1);
            for _ in 0..16 {
                run = run.play(1).through_a_save();
                let (level, id) = (&run.world.levels()[0], run.id("m"));
                for at in level.actor(id).unwrap().area().positions() {
                    assert!(level.site().terrain(at).is_ground(), "{style} {size}: it is on {at}");
                    assert_eq!(level.site().actor_at(at), Some(id));
                }
            }
            assert!(run.attacked("m", "Ann"), "{style} {size}");
        }
    }
}

#[test]
fn a_large_body_is_reached_at_its_edge_goes_round_others_and_takes_one_hit_from_a_ball() {
    let giant = "size = 2, hp = 999, flags = ['never_move'], faction = 'mice'";
    let run = on("m....c ......").with('m', giant).with('c', "faction = 'cats'").and(SIDES).play(6);
    assert!(run.attacked("c", "m"));
    assert_eq!(run.at("c").x, 2);

    let map = "m.......
               ...p...@
               ........
               ........";
    assert!(
        on(map)
            .with('m', "size = 2")
            .with('p', "attitude = 'peaceful', flags = ['never_move']")
            .play(14)
            .attacked("m", "Ann")
    );

    let ball = "spell = [{ name = 'ball', effect = 'hurt', delivery = 'ball' }]";
    let run = on("m....@ ......")
        .with('m', "size = 2")
        .ann("spells = ['ball'], moves = 'cast:ball:w'")
        .and(ball)
        .play(1);
    assert_eq!(run.attacks("Ann", "m").len(), 1);
}

#[test]
fn a_large_body_opens_a_double_door() {
    let run = on("m..+...@ ...+....").with('m', "size = 2, flags = ['open_door']").play(12);
    assert_eq!(run.changes().len(), 2);
    assert!(run.attacked("m", "Ann"));
}

#[test]
fn a_large_body_that_does_not_fit_is_an_error() {
    let error = Scenario::parse(&on("m. .#").with('m', "size = 2").text(0)).unwrap_err();
    assert_eq!(
        error.message(),
        format!("`m` is 2x2, and does not fit at [0, 0]: it cannot have {}", Pos::new(1, 1))
    );
}

#[test]
fn an_action_casts_its_spell_and_spends_a_fact() {
    let words = "facts = { quills = 'Quills left.' }
                 action = [{ name = 'bristle', spell = 'arrow', changes = { quills = -1 } }]
                 style = [{ name = 's', each_action = [{ do = 'act', action = 'bristle', if = 'quills > 0' }] }]";
    let run =
        on("m...@").styled("s", 'm', "facts = { quills = 3 }").and(words).play(2).through_a_save().play(9);
    assert_eq!(run.attacks("m", "Ann"), [1, 2, 3]);
}
