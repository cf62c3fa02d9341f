//! Choosing whom and where, remembering, stealth, and what `why` says of them.

use lairmind_mind::Condition;
use lairmind_world::{Scenario, What};

use crate::harness::*;

fn doing(map: &str, steps: &str, keys: &str) -> Case {
    on(map).styled("s", 'm', keys).and(&format!("style = [{{ name = 's', each_action = [{steps}] }}]"))
}

fn acts(run: &Run, wanted: &str) -> Vec<u64> {
    run.turns(|what| matches!(what, What::Act { action, .. } if **action == *wanted))
}

fn act(name: &str, keys: &str) -> String {
    format!("{{ do = 'act', action = '{name}', at = 'self', {keys} }}")
}

const SIDE: &str = "faction = [{ name = 'f' }]";

#[test]
fn an_action_is_aimed_at_whom_it_says() {
    for (whom, x) in
        [("nearest_ally", 1), ("weakest_ally", 2), ("most_hurt_ally", 3), ("nearest_enemy", 5), ("self", 0)]
    {
        let case =
            doing("mabc.@", &format!("{{ do = 'act', action = 'point', at = '{whom}' }}"), "faction = 'f'")
                .and(SIDE);
        let ally = |hp| format!("faction = 'f', speed = 0, hp = {hp}");
        let case = case
            .with('a', &ally(50))
            .with('b', &ally(5))
            .with('c', &ally(90))
            .ann("spells = ['arrow'], moves = 'cast:arrow:w'");
        assert_eq!(
            case.play(1).find(|what| if let What::Act { at, .. } = what { Some(at.x) } else { None }),
            [x],
            "{whom}"
        );
    }
}

#[test]
fn g04_a_helpful_spell_or_item_goes_to_an_ally_or_itself_in_every_style_that_casts() {
    let quicken = "spell = [{ name = 'quicken', effect = 'inflict', condition = 'hasted', amount = 50, delivery = 'direct' }]";
    for style in STYLES.into_iter().filter(|&style| style != "prowler") {
        let case = on("@o..m").with('o', "faction = 'f', hp = 99").styled(
            style,
            'm',
            "faction = 'f', spells = ['quicken'], cast_every = 1, flags = ['never_move']",
        );
        let run = case.and(SIDE).and(quicken).play(40);
        assert_eq!(run.began("Ann", Condition::Hasted).len(), 0, "{style}");
        assert_eq!(run.began("o", Condition::Hasted).len(), 1, "{style}");
    }
    let run = doing(
        "@o..m",
        "{ do = 'use_item', purpose = 'help' }",
        "faction = 'f', carries = ['potion of speed']",
    )
    .with('o', "faction = 'f'")
    .and(SIDE)
    .play(1);
    assert_eq!(run.began("o", Condition::Hasted), [1]);
}

#[test]
fn each_term_of_a_score_draws_it_to_its_square() {
    let map = "m.......
               ..,#..@.
               ...+....
               ........";
    for (terms, wanted) in [
        ("terrain = ['mud']", (2, 1)),
        ("door = 50", (2, 2)),
        ("distance = 3", (3, 0)),
        ("cover = 50, step = -9", (0, 1)),
    ] {
        let run = doing(map, &format!("{{ do = 'position', {terms} }}"), "senses = ['omniscience']")
            .and("terrain = [{ name = 'mud', glyph = ',' }]")
            .play(9);
        let end = run.at("m");
        assert!(end.king(wanted.into()) <= u32::from(terms.starts_with(['d', 'c'])), "{terms}: {end}");
    }
    let guard = doing(
        "m..... o....@ ......",
        "{ do = 'position', of = 'nearest_ally', shield = 50 }",
        "faction = 'f'",
    );
    assert_eq!(guard.with('o', "faction = 'f', speed = 0").and(SIDE).play(5).at("m"), (1, 1).into());
}

#[test]
fn a_step_keeps_its_cooldown_and_its_uses_through_a_save() {
    let run = doing("m", &act("a", "cooldown = 3, uses = 3"), "").play(2).through_a_save().play(20);
    assert_eq!(acts(&run, "a"), [1, 4, 7]);
}

#[test]
fn a_sequence_goes_on_once_begun() {
    let steps = [
        "{ do = 'enter', state = 'begun' }".into(),
        act("a", "times = 2"),
        act("skipped", "if = 'hurt'"),
        act("b", "times = 1"),
    ]
    .join(", ");
    let run = doing("m", &format!("{{ choose = 'sequence', if = 'state.start', steps = [{steps}] }}"), "")
        .play(1)
        .through_a_save()
        .play(9);
    assert_eq!([acts(&run, "a"), acts(&run, "skipped"), acts(&run, "b")], [vec![1, 2], vec![], vec![3]]);
}

#[test]
fn counters_and_places_can_be_shared_by_a_band() {
    let steps = "{ do = 'mark', place = 'food', share = 20, if = 'scout', uses = 1 }, { do = 'count', counter = 'n', share = 20, if = 'scout' },
                 { do = 'go_to', place = 'food', within = 1, if = 'knows.food and count.n >= 3' }";
    let case = doing("m.....s", steps, "faction = 'f'")
        .styled("s", 's', "faction = 'f', flags = ['scout']")
        .and(SIDE)
        .and("flags = { scout = 'Scouts.' }");
    assert_eq!(case.play(3).at("m").x, 0);
    assert_eq!(case.play(12).at("m").x, 5);
}

#[test]
fn a_scout_tells_of_a_place_only_when_it_is_back() {
    let case = on("m........s").styled("band", 'm', "faction = 'f'").styled("scout", 's', "faction = 'f'").and(SIDE).and(
"style = [
{ name = 'band', each_action = [{ do = 'go_to', place = 'food', within = 3 }, { do = 'mark', place = 'camp', share = 20, uses = 1 }] },
{ name = 'scout', each_action = [{ do = 'mark', place = 'food', uses = 1 }, { do = 'tell', place = 'food', share = 2 },
{ do = 'go_to', place = 'camp', within = 2, if = 'state.start' }, { do = 'enter', state = 'back' }, { do = 'go_to', place = 'food' }] }]");
    assert_eq!(case.play(6).at("m").x, 0);
    assert_eq!(case.play(25).at("m").x, 6);
}

#[test]
fn a_blast_reaches_everyone_before_its_sequel_and_has_it_even_if_it_catches_nobody() {
    let spells = "spell = [{ name = 'blast', effect = 'hurt', delivery = 'around', radius = 1, amount = 5, then = 'burst' },
{ name = 'burst', effect = 'hurt', delivery = 'self', amount = 9999 }]";
    for (map, victims) in [("ama....@", 2), (".m.a...@", 0)] {
        let case =
            doing(map, "{ do = 'use_power', spells = ['blast'], reckless = true }", "spells = ['blast']");
        let run = case.with('a', "speed = 0, hp = 99").and(spells).play(1);
        assert_eq!(run.turns(|what| matches!(what, What::Attack { damage: 5, .. })).len(), victims, "{map}");
        assert_eq!(run.turns(|what| matches!(what, What::Die { .. })).len(), 1, "{map}");
    }
}

#[test]
fn a_file_can_set_scores() {
    let options = format!(
        "{{ choose = 'score', steps = [{}, {}] }}",
        act("calm", "score = 25"),
        act("wild", "score = '40 - 10 * distance + enemies'")
    );
    assert_eq!(
        [
            acts(&doing("m@", &options, "").play(1), "wild"),
            acts(&doing("m..@", &options, "").play(1), "calm")
        ],
        [[1], [1]]
    );
}

#[test]
fn a_name_that_no_step_sets_draws_a_warning() {
    let text =
        doing("m", "{ do = 'enter', state = 'angry' }, { do = 'wait', if = 'state.angyr' }", "").text(0);
    let scenario = Scenario::parse(&text).unwrap();
    assert!(
        scenario.world.bestiary().warnings()[0]
            .as_warning()
            .to_string()
            .contains("did you mean `state.angry`?")
    );
}

#[test]
fn a_cone_hides_what_is_behind_and_turns_with_a_step_or_a_wound() {
    for style in ["angband", "unangband", "nethack"] {
        let watcher = |map, cone| {
            on(map).styled(
                style,
                'm',
                &format!("hearing = 0, facing = 'e', cone = {cone}, flags = ['never_move']"),
            )
        };
        let sees = |map, cone| watcher(map, cone).play(20).target("m").is_some();
        assert_eq!(
            [
                sees("@.m", 90),
                sees("m.@", 90),
                sees("m.. ... ..@", 90),
                sees("m.. ... .@.", 90),
                sees("m .  @", 180),
                sees("@.m", 359)
            ],
            [false, true, true, false, true, true],
            "{style}"
        );
        assert!(watcher("@m", 90).moves("e").play(3).attacked("m", "Ann"), "{style}");
    }
    let run =
        on("@....m.").with('m', "hearing = 0, facing = 'e', cone = 90, waypoints = [[6, 0], [4, 0]]").play(3);
    assert_eq!(run.target("m"), Some(run.id("Ann")));
}

#[test]
fn one_that_hears_only_movement_misses_a_player_who_keeps_still() {
    for style in ["angband", "unangband"] {
        let hears = |moves| {
            on("m.#.@. ......")
                .moves(moves)
                .styled(style, 'm', "sight = 0, flags = ['hears_movement']")
                .play(5)
                .target("m")
                .is_some()
        };
        assert_eq!((hears("wait"), hears("wait e")), (false, true), "{style}");
    }
}

#[test]
fn waypoints_are_walked_in_every_style_that_routes() {
    for style in ROUTING {
        let steps = on("..m..").styled(style, 'm', "waypoints = [[0, 0], [4, 0]]").play(10).steps("m");
        assert_eq!(
            steps.iter().map(|at| at.0).collect::<Vec<_>>(),
            [1, 0, 1, 2, 3, 4, 3, 2, 1, 0],
            "{style}"
        );
    }
}

#[test]
fn a_leash_keeps_it_near_its_post() {
    let run =
        doing("m..@........", "{ do = 'leash', range = 5 }, 'chase', { do = 'go_to', place = 'post' }", "")
            .moves("e e e e e e e e")
            .play(12);
    assert!(!run.steps("m").is_empty());
    assert_eq!(run.at("m").x, 0);
}

#[test]
fn c07_why_names_the_cause() {
    let why = doing(
        "m.o.@",
        "{ do = 'wait', if = 'aware and (health < 30 or afraid)' }, 'cast_spell', 'chase'",
        "spells = ['arrow', 'mend'], cast_every = 1",
    )
    .with('o', "speed = 0")
    .play(0)
    .why("m")
    .to_string();
    assert!(why.starts_with("It will step to [1, 0], because"), "{why}");
    for part in [
        "`health` is 100 and `afraid` is false",
        "arrow is of no use: someone is in the line of fire",
        "mend is of no use: it is unhurt",
    ] {
        assert!(why.contains(part), "{why}");
    }
    let why = doing("m...@", "{ do = 'position', distance = 2, clear_shot = 5 }", "").play(0).why("m");
    assert!(
        why.to_string().contains(
            "[2, 0] scores 3, clear_shot +5, step -2; [0, 0] scores -15, distance -20, clear_shot +5"
        ),
        "{why}"
    );
    assert_eq!(why.scores.len(), 4);
    assert!(
        on("m")
            .with('m', "state = 'confused'")
            .play(0)
            .why("m")
            .to_string()
            .contains("which way it lurches: d8 rolls")
    );
}

#[test]
fn a_place_that_is_unmarked_is_no_longer_gone_to() {
    let style = "[[style]]\nname = 'forgetful'\neach_action = [
        { do = 'mark', place = 'seen', at = 'target', uses = 1 },
        { do = 'unmark', place = 'seen', if = 'distance.seen <= 4' },
        { do = 'go_to', place = 'seen' },
    ]";
    assert_eq!(on("m......@").styled("forgetful", 'm', "").and(style).play(6).at("m").x, 3);
}

#[test]
fn one_that_turns_to_face_comes_to_see_what_was_behind_it() {
    let run =
        doing("m...@", "{ do = 'face', turn = 2, if = 'not aware' }", "cone = 90, facing = 'w'").play(4);
    assert_eq!(run.turns(|what| matches!(what, What::Notice { .. })), [3]);
}
