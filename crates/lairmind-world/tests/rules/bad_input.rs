//! Mistakes get their line and their cause.

use lairmind_world::{Scenario, World};

use crate::harness::*;

#[test]
fn a_mistake_in_a_scenario_names_its_line_and_cause() {
    let start = "map = '''\n#@m#\n'''\n[[player]]\nname = 'Ann'\nglyph = '@'\n[[monster]]\nname = 'm'\n";
    for (more, line, words) in [
        ("style = 'angbnad'", 9, "`angband`"),
        ("flags = ['pakc']", 9, "`pack`"),
        ("hpp = 3", 9, "`hp`"),
        ("damage = '9999d9'", 9, "dice"),
        ("glyph = 'x'", 2, "glyph `m` at [2, 0]"),
        ("glyph = '#'", 9, "is terrain"),
        ("at = [[9, 9]]", 9, "off the map"),
        ("at = [[0, 0]]", 9, "wall"),
        ("at = [[1, 0]]", 9, "already stands"),
        ("at = [1, 0]", 9, "a position"),
        ("like = 'm'", 9, "circle"),
        ("[[player]]\nname = 'Bob'\nglyph = 'b'", 10, "stands nowhere"),
        ("[[player]]\nname = 'Bob'\nat = []\nmoves = 'n wiat'", 10, "stands nowhere"),
        ("[[style]]\nname = 's'\neach_action = ['chace']", 11, "`chase`"),
        ("[[style]]\nname = 's'\neach_action = [{ do = 'wait', if = 'afriad' }]", 11, "`afraid`"),
    ] {
        let error = Scenario::parse(&format!("{start}{more}\n")).unwrap_err();
        assert!(error.line() == Some(line), "{more}: {error}");
        assert!(error.to_string().contains(words), "{more}: {error}");
    }
    let wide = Scenario::parse(&format!("map = '{}'", ".".repeat(4097))).unwrap_err();
    assert!(wide.message().contains("4096"), "{wide}");
    let typo = Scenario::parse(&on("@").ann("moves = 'n wiat'").text(0)).unwrap_err();
    assert!(typo.to_string().contains("`wait`"), "{typo}");
}

#[test]
fn a_cut_or_altered_save_is_refused() {
    let bytes = on("#m.@#").with('m', "").play(2).world.save();
    for place in (0..bytes.len()).step_by(bytes.len() / 50).chain(0..24) {
        let mut altered = bytes.clone();
        altered[place] ^= 1;
        for damaged in [&bytes[..place], &altered] {
            assert!(World::load("x.save", damaged).unwrap_err().to_string().contains("x.save"));
        }
    }
}
