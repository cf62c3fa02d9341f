//! Each of `check`'s detectors, on a style that is broken on purpose and on one that is not.

use crate::Folder;

/// `STYLE` in the keys is first the broken style, whose lists these are, and then a built-in one.
fn finds(trouble: &str, map: &str, keys: &str, broken: &str, sound: &str) {
    let text = |style| {
        let map = map.split_whitespace().collect::<Vec<_>>().join("\n");
        format!(
            "turns = 150\nmap = \"\"\"\n{map}\n\"\"\"\nstyle = [{{ name = 'broken', {broken} }}]\n{}",
            keys.replace("STYLE", style)
        )
    };
    let folder =
        Folder::with(&[("bad.toml", &text("'broken'")), ("good.toml", &text(&format!("'{sound}'")))]);
    let crate::Ran { code, out: report, err } = folder.call("check bad.toml");
    assert_eq!(code, Some(1), "{report}{err}");
    let why = report.split(trouble).nth(1).unwrap_or_else(|| panic!("{report}")).lines().nth(1).unwrap();
    assert!(!folder.out(why.trim().strip_prefix("lairmind ").unwrap()).is_empty());
    assert!(folder.out("check good.toml").contains("no monster is stuck"));
}

const ANN: &str = "player = [{ name = 'Ann', hp = 9999 }]\n";

#[test]
fn g01_check_finds_a_stand_off() {
    let keys = format!("{ANN}monster = [{{ name = 'm', style = STYLE }}]");
    finds(
        "m is in a stand-off",
        "m.~~.@",
        &keys,
        "each_action = [{ do = 'wait', if = 'aware' }, 'chase']",
        "angband",
    );
}

#[test]
fn g02_check_finds_dithering() {
    let keys = format!("{ANN}monster = [{{ name = 'm', style = STYLE }}]");
    let broken =
        "each_action = [{ do = 'become', condition = 'afraid', turns = 1, if = 'not afraid and 1/2' }]";
    finds("m takes fright again and again", "m...@", &keys, broken, "angband");
}

#[test]
fn g04_check_finds_harm_to_an_owner() {
    let keys = format!(
        "{ANN}monster = [{{ name = 'd', style = STYLE, owner = 'Ann', spells = ['fire breath'] }}, {{ name = 'm', hp = 9999 }}]"
    );
    let broken =
        "each_action = ['choose_enemy', { do = 'use_power', spells = ['fire breath'], reckless = true }]";
    finds("d hits its owner", "d...m@", &keys, broken, "angband");
}

#[test]
fn g04_check_finds_an_idle_pet() {
    let keys = format!(
        "{ANN}monster = [{{ name = 'd', style = STYLE, owner = 'Ann' }}, {{ name = 'm', hp = 9999 }}]"
    );
    finds("d does not follow its owner", "d............@", &keys, "each_action = ['wait']", "moria");
    finds("d does not defend its owner", "d@m ...", &keys, "each_action = ['follow']", "angband");
}

#[test]
fn g05_check_finds_an_arrival_that_is_walled_in() {
    let keys = "monster = [{ name = 'm', style = STYLE }]\nlevel = [{ map = '.#.<' }]";
    finds(
        "m arrives walled in",
        "m..>",
        keys,
        "each_action = [{ do = 'use_power', spells = ['dig down'] }]",
        "angband",
    );
}
