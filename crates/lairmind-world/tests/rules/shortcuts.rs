//! What the engine does to save time: flat lists, skipped turns, and fewer searches in a crowd.

use lairmind_world::{Scenario, What};

use crate::harness::{Run, on, room};

/// Asking for reasons turns off the flat lists and the skipping of turns.
fn assert_asking_changes_nothing(name: &str, scenario: &Scenario) {
    let (mut plain, mut asked) = (scenario.clone(), scenario.clone());
    asked.world.explain(true);
    while plain.step() & asked.step() {
        assert!(plain.world.events().eq(asked.world.events()), "{name}, turn {}", plain.world.turn());
        asked.world.reasons();
    }
    assert_eq!(plain.world.hash(), asked.world.hash(), "{name}");
}

#[test]
fn c07_asking_changes_no_built_in_scenario() {
    for (name, text) in Scenario::BUILT_IN {
        assert_asking_changes_nothing(name, &Scenario::parse(text).unwrap());
    }
}

#[test]
fn u21_a_monster_at_rest_does_just_what_it_would_have_done() {
    let kinds = [
        "scatter = 8",
        "scatter = 8, state = 'asleep'",
        "scatter = 4, smell = 40, speed = 200, flags = ['evil']",
        "scatter = 3, flags = ['good'], speed = 70, state = 'asleep', hearing = 60",
        "scatter = 2, attitude = 'peaceful', senses = ['telepathy']",
        "scatter = 2, size = 2, faction = 'mice'",
        "scatter = 1, flags = ['evil', 'leader', 'hears_movement'], faction = 'cats'",
        "scatter = 1, owner = 'p'",
    ];
    for (seed, style) in
        ["angband", "unangband", "nethack", "moria", "basic", "prowler"].repeat(2).iter().enumerate()
    {
        let kind = |(index, keys)| format!("{{ name = 'm{index}', style = '{style}', {keys} }}");
        let text = format!(
            "seed = {seed}\nturns = 250\nfight_loudness = 6\ngenerate = {{ width = 220, height = 50 }}
            faction = [{{ name = 'cats', hates = ['mice'] }}, {{ name = 'mice', fears = ['cats'] }}]
            player = [{{ name = 'p', like = 'adventurer', scatter = 1 }}]
            monster = [{}]",
            kinds.iter().enumerate().map(kind).collect::<Vec<_>>().join(", ")
        );
        assert_asking_changes_nothing(style, &Scenario::parse(&text).unwrap());
    }
}

#[test]
fn n12_wanderers_in_a_crowd_still_get_about() {
    let text = "generate = { width = 60, height = 30, doors = 0 }\nmonster = [{ name = 'm', style = 'nethack', scatter = 80 }]";
    let run = Run::of(Scenario::parse(text).unwrap()).play(200);
    for id in run.ids("m") {
        let squares = run.find(|what| match *what {
            What::Move { id: mover, to, .. } if mover == id => Some(to),
            _ => None,
        });
        assert!(std::collections::BTreeSet::from_iter(squares).len() > 20, "#{id} kept to a few squares");
    }
}

#[test]
fn c11_a_crowd_still_fills_every_side_of_its_target() {
    let run =
        on(&room(20, 12)).ann("at = [[10, 6]], hp = 100000").styled("angband", 'm', "scatter = 50").play(40);
    let site = run.world.levels()[0].site();
    assert!(run.at("Ann").neighbours().all(|at| !site.is_free(at)));
}

#[test]
fn c11_some_of_a_crowd_find_the_long_way_round_a_queue() {
    let wide = |row: &str| format!("{}{row}", "m".repeat(9));
    let rows = [".......", "######.", "######.", "......@", "#######"];
    let run = on(&rows.map(wide).join(" ")).ann("hp = 100000").with('m', "senses = ['omniscience']").play(60);
    assert!(!run.world.levels()[0].site().is_free(run.at("Ann") + lairmind_grid::Dir::N));
}
