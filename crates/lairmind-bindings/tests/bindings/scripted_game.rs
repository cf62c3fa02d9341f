//! The game that every binding must play alike, through the plain Rust interface.

use std::fmt::Write;

use lairmind::data::Named;
use lairmind::lair::{Placement, Request, Settings, Tiles};
use lairmind::{Bestiary, Capability, Intent, Lair, Terrain};

fn path(name: &str) -> String {
    format!("{}/../../bindings/scripted-game/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn read(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap()
}

fn obey(lair: &mut Lair<i32>, words: &[&str], last: Option<&Request<i32>>) -> Vec<Request<i32>> {
    let n = |index: usize| words[index].parse::<i32>().unwrap();
    match words[0] {
        "all" => return lair.turn_all(),
        "turn" => return lair.turn(&n(1)).unwrap(),
        "place" => lair.place(n(1), words[2], (n(3), n(4)), n(5) as u32, n(6) as u32),
        "hurt" => {
            let body = lair.host().actor(lair.id(&n(1)).unwrap()).unwrap();
            lair.place_with(n(1), words[2], Placement::new(body.at, n(3) as u32, body.max_hp).hurt_by(n(4)))
        }
        "refuse" => lair.refuse(last.unwrap()),
        "tile" => lair.set_tile((n(1), n(2)), Terrain::from_name(words[3]).unwrap()),
        "noise" => lair.noise((n(1), n(2)), n(3) as u32),
        "tame" => lair.tame(&n(1), &n(2)),
        "remove" => lair.remove(&n(1)),
        "reload" => Lair::restore(&lair.save().unwrap()).map(|again| *lair = again),
        other => panic!("unknown line {other}"),
    }
    .unwrap();
    Vec::new()
}

#[test]
fn the_scripted_game_gives_the_intents_that_the_bindings_expect() {
    let script = read("script.txt");
    let rows: Vec<&str> = script.lines().filter_map(|line| line.strip_prefix("row ")).collect();
    let mut lines = script.lines().skip(rows.len()).map(|line| line.split(' ').collect::<Vec<_>>());
    let mut settings = Settings::default();
    settings.seed = lines.next().unwrap()[1].parse().unwrap();
    let bestiary = Bestiary::loader()
        .capabilities([Capability::Spells])
        .text("kinds", &read("kinds.toml"))
        .load()
        .unwrap();
    let mut lair = Lair::with_settings(bestiary, Tiles::drawn(&rows).unwrap(), settings).unwrap();
    let mut all = Vec::new();
    lines.for_each(|words| all.extend(obey(&mut lair, &words, all.last())));

    let mut text = String::new();
    for Request { who, kind, at, dx, dy, target, name, intent, .. } in &all {
        let amount = if let Intent::Heal(amount) | Intent::Grow(amount) | Intent::Demand(_, amount) = intent {
            *amount
        } else {
            0
        };
        writeln!(
            text,
            "{who} {kind} {} {} {dx} {dy} {} {amount} {}",
            at.x,
            at.y,
            target.unwrap_or(0),
            name.as_deref().unwrap_or("-")
        )
        .unwrap();
    }
    if std::env::var_os("PIN").is_some() {
        std::fs::write(path("intents.txt"), &text).unwrap();
    }
    assert_eq!(text, read("intents.txt"));
    for kind in ["step", "attack", "open", "cast", "act"] {
        assert!(all.iter().any(|request| request.kind == kind), "the script no longer shows {kind}");
    }
}
