use lairmind::{Intent, Rng};
use lairmind_bindings::{Cells, FlatIntent, INTENT_KINDS, Level, Map, Row, Schedule, Sort, Value, json};

use crate::{level, row};

fn kinds_of(intents: Vec<FlatIntent>) -> Vec<&'static str> {
    intents.iter().map(|intent| intent.kind_name().unwrap()).collect()
}

#[test]
fn every_sort_of_intent_has_a_number_and_can_be_refused() {
    let complaint = serde_json::from_value::<Intent>(json!("?")).unwrap_err().to_string();
    let sorts: Vec<&str> = complaint.split('`').skip(3).step_by(2).chain(["recover"]).collect();
    assert_eq!(sorts, INTENT_KINDS);
    let mut level = level::<()>("");
    for kind in 0..36 {
        level.refuse(&FlatIntent { who: 1, kind, ..FlatIntent::default() }).unwrap();
    }
    assert!(level.refuse(&FlatIntent { who: 1, kind: 36, ..FlatIntent::default() }).is_err());
}

#[test]
fn a_refused_spell_is_not_asked_for_again() {
    let casts = |refuses: bool| {
        let mut level = level::<()>("");
        level.place(row(2, "kiting archer", 6, 1)).unwrap();
        let mut count = 0;
        for _ in 0..8 {
            for intent in level.turn(2, None).unwrap().iter().filter(|it| it.kind_name().unwrap() == "cast") {
                count += 1;
                if refuses {
                    level.refuse(intent).unwrap();
                }
            }
        }
        count
    };
    assert!(casts(true) < casts(false), "{} and {}", casts(true), casts(false));
}

#[test]
fn sync_finds_arrivals_and_departures_and_a_bad_row_changes_nothing() {
    let mut level = level::<()>("");
    let hero = row(1, "adventurer", 2, 2);
    assert_eq!(level.sync(&[hero, row(2, "cave wolf", 5, 5), row(3, "cave wolf", 6, 6)]).unwrap(), [0; 0]);
    let before = level.save(&Value::Null).unwrap();
    assert!(
        level
            .sync(&[row(1, "adventurer", 3, 3), row(4, "cave wolf", 0, 0), row(2, "cave wolf", 50, 5)])
            .is_err()
    );
    assert_eq!(level.save(&Value::Null).unwrap(), before);
    assert_eq!(level.sync(&[hero, Row { hp: Some(-3), ..row(3, "cave wolf", 6, 6) }]).unwrap(), [2]);
    assert_eq!(level.call("keys", &Value::Null).unwrap(), json!([1]));
}

#[test]
fn one_who_was_trampled_can_still_be_asked_removed_or_placed_again() {
    let mut level = level::<()>(
        "monster = [{ name = 'ox', level = 30, flags = ['kill_body'] }, { name = 'ant', flags = ['never_move'] }]",
    );
    let corridor: Vec<u8> = (0..96).map(|index| u8::from(index / 12 == 1)).collect();
    level
        .set_tiles(Map { cells: Cells::new(12, 8, &corridor).unwrap(), transparent: None, terrain: &[] })
        .unwrap();
    let everyone = [row(1, "adventurer", 1, 1), row(2, "ox", 6, 1), row(3, "ant", 5, 1)];
    level.sync(&everyone).unwrap();
    assert_eq!(kinds_of(level.turn(2, None).unwrap()), ["trample"]);
    let mut level = Level::restore::<()>(&level.save(&Value::Null).unwrap(), &Value::Null).unwrap().0;
    assert_eq!(level.turn(3, None).unwrap(), []);

    let (mut agreed, mut left_out) = (level.clone(), level.clone());
    agreed.call("remove", &json!({ "who": 3 })).unwrap();
    assert_eq!(agreed.turn(3, None).unwrap_err().sort, Sort::UnknownKey);
    assert_eq!(left_out.sync(&everyone[..2]).unwrap(), [3]);
    assert_eq!(level.sync(&everyone).unwrap(), [0; 0]);
    assert_eq!(level.call("state", &json!({ "who": 3 })).unwrap()["id"], 3);
}

#[test]
fn light_views_and_wards_change_what_a_monster_does() {
    let kinds = "style = [{ name = 'eyes', senses = ['sight'], each_action = ['fear_wards', { do = 'wait', if = 'afraid' }, 'melee', 'chase'] }]\nmonster = [{ name = 'owl', style = 'eyes' }]";
    let first_turn = |x, change: &dyn Fn(&mut Level)| {
        let mut level = level::<()>(kinds);
        level.place(row(2, "owl", x, 1)).unwrap();
        change(&mut level);
        kinds_of(level.turn(2, None).unwrap())
    };
    let (nothing, none) = (Cells::new(12, 8, &[0; 96]).unwrap(), [""; 0]);
    assert_eq!(first_turn(10, &|_| {}), ["step"]);
    assert_eq!(first_turn(10, &|level| level.set_view(1, nothing).unwrap()), none);
    let dark = |level: &mut Level| {
        level.set_light(nothing).unwrap();
        level.place(row(1, "cave wolf", 1, 1)).unwrap();
        level.call("resent", &json!({ "who": 2, "other": 1 })).unwrap();
    };
    assert_eq!(first_turn(10, &dark), none);
    assert_eq!(first_turn(2, &|_| {}), ["attack"]);
    assert_ne!(
        first_turn(2, &|level| _ = level.call("set_ward", &json!({ "at": [1, 1], "on": true })).unwrap()),
        ["attack"]
    );
}

/// Arguments for any call: mostly sound, and now and then extreme or of the wrong sort.
pub fn wild_arguments(rng: &mut Rng) -> Value {
    let numbers = [json!(0), json!(1), json!(2), json!(3), json!(100), json!(u32::MAX), json!(i32::MAX)];
    let odd = [
        json!(null),
        json!(-1),
        json!(1.5),
        json!("?"),
        json!([]),
        json!([1 << 20, -(1 << 20)]),
        json!(1u64 << 53),
    ];
    let mut pick = |list: &[Value]| {
        let list = if rng.one_in(14) { &odd } else { list };
        list[rng.below(list.len() as u32) as usize].clone()
    };
    let mut all = serde_json::Map::new();
    let squares: Vec<Value> = (0..96).map(|index| json!([index % 12, index / 12])).collect();
    let words = |list: &str| list.split(',').map(Value::from).collect::<Vec<_>>();
    for (names, values) in [
        ("who,other,by,hurt_by,during", (1..6).map(Value::from).collect()),
        ("at,corner,opposite", squares),
        (
            "hp,max_hp,level,turns,loudness,radius,amount,value,above,below,last,speed,ms,now,key,sides,dx,dy",
            numbers.into(),
        ),
        ("on,reveals", vec![true.into(), false.into()]),
        ("kind", words("adventurer,cave wolf,sentry,field healer,phased boss,orc")),
        ("terrain", words("wall,floor,closed_door,lava,trap,thicket")),
        ("condition", words("confused,asleep,held,fleeing")),
        ("what", words("cast,resisted,immune,ate,held,struggled,trapped,tampered,addressed")),
        ("name,spell", words("fire,confused,jab,rage")),
        ("attitude", words("tame,peaceful,hostile")),
        ("zone", words("shop,temple,vault")),
        ("fact", words("rage")),
        ("items", vec![json!({ "coin": u32::MAX }), json!({ "coin": 1 }), json!({})]),
        ("group", vec![json!([1]), json!([])]),
    ] {
        names.split(',').for_each(|name| _ = all.insert(name.into(), pick(&values)));
    }
    all.into()
}

pub const WILD_KINDS: &str = "facts = { rage = 'Anger.' }
    spell = [{ name = 'jab', effect = 'hurt', amount = '1d2' }]
    item = [{ name = 'coin', class = 'gold' }]";

#[test]
fn no_arguments_cause_a_panic_and_every_call_can_succeed() {
    let calls = "remove pass_turn run_clock_of record stop_recording set_tile noise alarm report set_items \
        set_pack set_trap set_ward add_zone set_depth set_debt set_fact set_faction tame set_target set_attitude cure resent forgive \
        why followers keys size state inflict";
    let timed = "join join leave place set_speed round_trip set_ignore input clear poll moved deadline group regrouped status \
        place_follower remove_follower struck timekeeper";
    let [calls, timed] = [calls, timed].map(|list| list.split(' ').collect::<Vec<_>>());
    let mut unproved: std::collections::BTreeSet<&str> = calls.iter().chain(&timed).copied().collect();
    let start = level::<()>(&format!("{WILD_KINDS}\nmonster = [{{ name = 'orc', style = 'nethack' }}]"));
    for seed in 0..60 {
        let (mut rng, mut level, mut time) =
            (Rng::new(seed, 0), start.clone(), Schedule::new(&Value::Null).unwrap());
        for _ in 0..200 {
            let arguments = wild_arguments(&mut rng);
            let [call, timed] = [&calls, &timed].map(|list| list[rng.below(list.len() as u32) as usize]);
            unproved.retain(|&name| name != call || level.clone().call(call, &arguments).is_err());
            _ = level.call(call, &arguments);
            if time.call(timed, &arguments).is_ok() {
                unproved.remove(timed);
            }
            let number = |name: &str| arguments[name].as_i64();
            let (who, kind) = (number("who").unwrap_or(1) as u32, arguments["kind"].as_str().unwrap_or(""));
            let row = Row {
                hp: number("hp"),
                max_hp: number("max_hp"),
                hurt_by: 1,
                ..row(who, kind, rng.between(-1, 12), rng.between(0, 7))
            };
            if rng.one_in(3) {
                _ = level.place_with(row, Some(&arguments));
            }
            level.turn_all();
        }
    }
    assert_eq!(unproved, [].into());
}
