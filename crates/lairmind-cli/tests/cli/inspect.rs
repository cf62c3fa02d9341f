use lairmind::world::{Recording, What};
use serde_json::Value;

use crate::Folder;

const LAVA: &str = "turns = 80\nmap = '''\n#######\n#.....#\n#.}}}.#\n#w}}}@#\n#######'''\n[[player]]\nname = 'Ann'\nhp = 9999\n[[monster]]\nname = 'wolf'\n";

impl Folder {
    pub fn file(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }
}

#[test]
fn why_gives_the_record_of_the_move_that_was_made() {
    let folder = Folder::with(&[("a.toml", LAVA)]);
    let out = folder.out("why a.toml --turn 1 --id 2");
    assert!(out.contains("It sees Ann #1"), "{out}");
    assert!(out.contains("melee passes"), "{out}");
    assert!(
        out.contains("It will step to [1, 2], because this is the shortest way to its target (chase)."),
        "{out}"
    );
    assert!(folder.out("run a.toml --json").contains(r#""id":2,"from":[1,3],"to":[1,2],"turn":1"#));
    let record: Value = serde_json::from_str(&folder.out("why a.toml --turn 9 --id 2 --json")).unwrap();
    assert_eq!(record["winner"]["name"], "melee");
    assert!(folder.out("why meeting --turn 3 --id 2").contains("stay_with_group ACTS"));
    for (flags, words) in [("--turn 1 --id 7", "wolf #2"), ("--turn 81 --id 2", "ends at turn 80")] {
        let ran = folder.call(&format!("why a.toml {flags}"));
        assert!(ran.code == Some(2), "{}", ran.err);
        assert!(ran.err.contains(words), "{}", ran.err);
    }
}

#[test]
fn a_recording_plays_verifies_and_explains() {
    for scenario in ["medley", "meeting"] {
        let folder = Folder::with(&[]);
        assert_eq!(folder.out(&format!("run {scenario} --json --record a")), folder.out("replay a --json"));
        assert!(folder.out("replay a --verify").contains("runs the same"));
        assert!(folder.out("replay a").contains(" hits "));
        assert_eq!(
            folder.out("why a --turn 2 --id 3"),
            folder.out(&format!("why {scenario} --turn 2 --id 3"))
        );
    }
}

#[test]
fn a_recording_that_is_cut_plays_up_to_the_cut_and_one_that_is_altered_is_refused() {
    let folder = Folder::with(&[("a.toml", LAVA)]);
    let (whole, mut bytes) =
        (folder.out("run a.toml --json --record a"), std::fs::read(folder.file("a")).unwrap());
    std::fs::write(folder.file("cut"), &bytes[..bytes.len() - 1000]).unwrap();
    let ran = folder.call("replay cut --json");
    assert!(ran.code == Some(0));
    assert!(ran.err.contains("cut short"));
    assert!(ran.out.lines().count() > 40);
    assert!(whole.starts_with(&ran.out));
    assert!(folder.out("replay cut --verify").contains("runs the same"));
    *bytes.iter_mut().nth_back(1000).unwrap() ^= 1;
    std::fs::write(folder.file("altered"), bytes).unwrap();
    assert!(folder.call("replay altered").err.contains("damaged at step"));
}

#[test]
fn after_the_rules_change_a_recording_still_plays_but_gives_no_reasons() {
    let folder = Folder::with(&[("a.toml", LAVA)]);
    folder.out("run a.toml --record a");
    let mut tape = Recording::read("a", &std::fs::read(folder.file("a")).unwrap()).unwrap();
    let What::Attack { damage, hit, .. } = &mut tape.frames[12].events[0].what else { panic!() };
    (*damage, *hit) = (77, true);
    std::fs::write(
        folder.file("a"),
        tape.frames
            .iter()
            .fold(Recording::begin(&tape.start), |bytes, frame| [bytes, frame.to_bytes()].concat()),
    )
    .unwrap();
    let verified = folder.call("replay a --verify");
    assert!(verified.code == Some(1), "{}", verified.out);
    assert!(verified.out.contains("turn 12 differs first, at wolf #2"), "{}", verified.out);
    assert!(folder.out("replay a --full").contains("for 77"));
    assert!(folder.out("why a --turn 11 --id 2").contains("ACTS"));
    assert!(folder.call("why a --turn 12 --id 2").err.contains("no reasons"));
}

#[test]
fn check_reports_a_stuck_monster_with_the_command_that_shows_it() {
    let folder = Folder::with(&[
        ("fine.toml", LAVA),
        ("stuck.toml", &format!("{LAVA}style = 'moria'\ntune = {{ march = {{ retry = 0 }} }}")),
    ]);
    assert!(folder.out("check fine.toml").contains("no monster is stuck"));
    let ran = folder.call("check fine.toml stuck.toml");
    assert!(ran.code == Some(1), "{}", ran.out);
    assert!(ran.out.contains("wolf stands still"), "{}", ran.out);
    assert!(folder.out(ran.out.split("lairmind ").nth(1).unwrap()).contains("it is stuck"));
    let pacing = "[[style]]\nname = 's'\neach_action = [{ do = 'shamble', shies = true, if = 'distance < 4' }, 'chase']";
    let ran = Folder::with(&[(
        "a.toml",
        &format!(
            "map = '#w.......@#'\n{pacing}\n[[player]]\nname = 'Ann'\n[[monster]]\nname = 'w'\nstyle = 's'\n"
        ),
    )])
    .call("check a.toml");
    assert!(ran.out.contains("goes to and fro"), "{}", ran.out);
}

#[test]
fn check_warns_of_likely_mistakes_and_goes_on_past_a_bad_file() {
    let doubtful = "[[style]]\nname = 's'\neach_action = ['wait', 'melee']\n[[monster]]\nname = 'mute'\nstyle = 's'\nspells = ['blink']\n[[enmity]]\nof = 'animal'\ntoward = 'good'";
    let folder = Folder::with(&[("a.toml", doubtful), ("bad.toml", "[[monster]]\nnmae = 'x'")]);
    let ran = folder.call("check a.toml");
    assert!(ran.code == Some(0), "{}", ran.err);
    assert!(
        ["never be reached", "a.toml:3", "one way", "never casts"]
            .iter()
            .all(|words| ran.err.contains(words)),
        "{}",
        ran.err
    );
    let ran = folder.call("check bad.toml hunt");
    assert!(ran.code == Some(2), "{}", ran.err);
    assert!(ran.err.contains("bad.toml:2"), "{}", ran.err);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    assert!(ran.out.starts_with("hunt: "), "{}", ran.err);
}

#[test]
fn repeat_tabulates_the_same_runs_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    let table = |threads| {
        folder
            .command("run war --repeat 12 --json")
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap()
            .stdout
    };
    let rows: Vec<Value> = String::from_utf8(table("1"))
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let total = |column: &str| {
        rows.iter().map(|row| (row[column]["mean"].as_f64().unwrap(), 0)).map(|it| it.0 as i64).sum::<i64>()
    };
    assert!(table("1") == table("3"));
    assert!(total("damage_dealt") > 50);
    assert!(total("damage_dealt").abs_diff(total("damage_taken")) <= rows.len() as u64);
    assert!(total("survivors") < total("spawned"));
    assert!(folder.out("run war --repeat 3").contains(" ± "));
}

#[cfg(unix)]
#[test]
fn the_inspector_steps_selects_and_reloads() {
    let folder = Folder::with(&[
        ("a.toml", &format!("bestiary = 'more.toml'\n{LAVA}like = 'beast'")),
        ("more.toml", "[[monster]]\nname = 'beast'"),
    ]);
    let mut watch = crate::pty::Pty::spawn(&folder.command("watch a.toml"));
    watch
        .expect("Turn 1 ")
        .expect("It will step to [1, 2]")
        .press("g40\r")
        .expect("Turn 40")
        .expect("(melee")
        .press("\x1b[D")
        .expect("Turn 39");
    watch
        .press("3")
        .expect("#54322#".get(..3).unwrap())
        .press("\t")
        .expect("Ann #1, ")
        .press("\x1b[H")
        .expect("Turn 0")
        .press("\x1b[<0;10;5M")
        .expect("wolf #2, ");
    std::fs::write(folder.file("more.toml"), "[[monster]]\nname = 'beast'\nhp = 'x'").unwrap();
    watch.expect("more.toml:3");
    std::fs::write(folder.file("more.toml"), "[[monster]]\nname = 'beast'\nhp = 321").unwrap();
    watch.expect("321 hp").press(" ").expect("Turn 3").press("q").expect_exit();
}

#[cfg(unix)]
#[test]
fn a_game_is_recorded_without_its_refused_moves() {
    let folder = Folder::with(&[]);
    let mut game =
        crate::pty::Pty::spawn(&folder.command("play --data saves --name Ann --seed 2 --record a"));
    game.expect("move 0")
        .press("g")
        .expect("nothing here")
        .press(">")
        .expect("move 21")
        .press(">")
        .expect("Floor 1")
        .press("RS")
        .expect_exit();
    let tape = Recording::read("a", &std::fs::read(folder.file("a")).unwrap()).unwrap();
    assert!(tape.is_whole());
    assert!(
        tape.frames
            .iter()
            .filter_map(|frame| frame.input)
            .all(|input| input.1 != lairmind::world::Command::Get)
    );
    assert!(folder.out("replay a --verify").contains("runs the same"));
    assert!(folder.out("why a --turn 5 --id 2").contains("dog #2"));
}

#[test]
fn c11_no_monster_of_a_style_that_routes_is_stuck_on_generated_levels() {
    let folder = Folder::with(&[("level.toml", "generate = {}")]);
    for style in ["angband", "unangband", "nethack"] {
        let report =
            folder.out(&format!("check level.toml --monsters 14 --players 3 --style {style} --seeds 40"));
        assert!(report.contains("no monster is stuck"), "{report}");
    }
}
