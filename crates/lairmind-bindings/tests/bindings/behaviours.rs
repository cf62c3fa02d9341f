use lairmind::Rng;
use lairmind_bindings::{Language, Value, ask, json, parse};

use crate::calls::{WILD_KINDS, wild_arguments};
use crate::{level, row};

/// Makes the calls that its step lists, until one acts.
#[derive(Clone, Debug)]
struct Listed;

impl Language for Listed {
    fn run(_: &str, parameters: &str) {
        let calls = parse(parameters).unwrap()["calls"].take();
        calls
            .as_array()
            .unwrap()
            .iter()
            .any(|call| ask(call["call"].as_str().unwrap(), call).unwrap() == true);
    }
}

fn style(step: &str) -> String {
    format!(
        "{WILD_KINDS}\nstyle = [{{ name = 's', senses = ['sight'], each_action = [{step}, 'wait'] }}]\nmonster = [{{ name = 'orc', style = 's' }}]"
    )
}

#[test]
fn a_behaviour_acts_with_its_own_reason_and_cannot_do_the_impossible() {
    let calls =
        "[{ call = 'attack', at = [1, 1] }, { call = 'flee_from', at = [1, 1], why = 'it is 4 away' }]";
    let mut level = level::<Listed>(&style(&format!("{{ do = 'own', calls = {calls} }}")));
    level.place(row(2, "orc", 5, 1)).unwrap();
    let intents = level.turn(2, None).unwrap();
    assert_eq!((intents.len(), intents[0].dx), (1, 1));
    let why = level.call("why", &json!({ "who": 2 })).unwrap();
    assert!(why.as_str().unwrap().contains("because it is 4 away (own)"), "{why}");
    assert!(ask("me", &Value::Null).is_err());
}

#[derive(Clone, Debug)]
struct Wild;

impl Language for Wild {
    fn run(_: &str, _: &str) {
        let mut rng = Rng::new(ask("roll", &json!({ "sides": 1_000_000 })).unwrap().as_u64().unwrap(), 0);
        let mut calls: Vec<&str> = "me target in_sight blow terrain has_line_to fact roll recall remember recall_place remember_place \
            wait step walk_to flee_from attack cast act".split(' ').collect();
        rng.shuffle(&mut calls);
        calls.iter().for_each(|call| _ = ask(call, &wild_arguments(&mut rng)));
    }
}

#[test]
fn whatever_a_behaviour_asks_it_gets_one_action_on_the_map() {
    let mut level = level::<Wild>(&style("{ do = 'own', actions = ['rage'], spells = ['jab'] }"));
    level.place(row(2, "orc", 2, 1)).unwrap();
    let mut kinds = std::collections::BTreeSet::new();
    for _ in 0..600 {
        let intents = level.turn(2, None).unwrap();
        assert!(
            intents.len() <= 1 && intents.iter().all(|it| (0..12).contains(&it.x) && (0..8).contains(&it.y)),
            "{intents:?}"
        );
        kinds.extend(intents.iter().map(|it| it.kind_name().unwrap()));
    }
    assert!(kinds.is_superset(&["step", "cast", "act"].into()), "{kinds:?}");
}
