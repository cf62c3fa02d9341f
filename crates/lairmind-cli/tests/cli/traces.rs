//! The inspector on a game that is not ours.

use lairmind::lair::Tiles;
use lairmind::{Bestiary, Lair};

use crate::Folder;

/// A game that never moves its wolf.
fn wedged() -> Folder {
    let folder = Folder::with(&[]);
    let bestiary = Bestiary::parse("player = [{ name = 'hero' }]\nmonster = [{ name = 'wolf' }]").unwrap();
    let mut lair = Lair::new(bestiary, Tiles::drawn(&["......"]).unwrap()).unwrap();
    lair.record(folder.file("t")).unwrap();
    lair.place(1, "hero", (5, 0), 9, 9).unwrap();
    for _ in 0..40 {
        lair.place(2, "wolf", (0, 0), 9, 9).unwrap();
        lair.turn_all();
    }
    folder
}

#[test]
fn check_finds_a_wedged_monster_and_why_says_that_it_was_refused_even_after_a_crash() {
    let folder = wedged();
    let bytes = std::fs::read(folder.file("t")).unwrap();
    std::fs::write(folder.file("cut"), &bytes[..bytes.len() - 9]).unwrap();
    for (file, about) in [("t", "a trace of 40 turns:"), ("cut", "a trace of 39 turns, cut short:")] {
        let ran = folder.call(&format!("check {file}"));
        assert!(
            ran.code == Some(1) && ran.out.contains(about) && ran.out.contains("wolf is wedged"),
            "{}{}",
            ran.out,
            ran.err
        );
        let why = folder.out(ran.out.split_once("lairmind ").unwrap().1.lines().next().unwrap());
        assert!(why.contains("refused to let it step to [1, 0]"), "{why}");
    }
}

#[test]
fn a_trace_makes_a_page_and_cannot_be_run() {
    let folder = wedged();
    assert!(folder.out("run t --html page.html").contains("A trace of 40 turns"));
    assert!(std::fs::read_to_string(folder.file("page.html")).unwrap().starts_with("<!doctype html>"));
    assert!(folder.call("run t").err.contains("this is a trace"));
}

#[test]
fn check_and_the_schema_accept_a_behaviour_that_they_are_told_of() {
    let kinds = "style = [{ name = 's', each_action = [{ do = 'stare', range = 2 }, 'melee', 'chase'] }]\nmonster = [{ name = 'wolf', style = 's' }]";
    let folder = Folder::with(&[
        ("kinds.toml", kinds),
        ("level.toml", &format!("map = 'w..@'\nplayer = [{{ name = 'Ann' }}]\n{kinds}")),
    ]);
    for file in ["kinds.toml", "level.toml"] {
        assert_eq!(folder.call(&format!("check {file}")).code, Some(2));
        folder.out(&format!("check {file} --behaviour stare"));
    }
    assert!(folder.out("schema --behaviour stare").contains("\"stare\""));
    assert!(!folder.out("schema").contains("\"stare\""));
}
