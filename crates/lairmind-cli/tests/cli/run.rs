use std::io::Read;
use std::process::Stdio;

use crate::Folder;

const HUNT: &str =
    "flow_depth = 10\nmap = '.........@.....'\n[[player]]\nname = 'Ann'\nmoves = 'e e e e e'\n";

fn hall() -> String {
    format!("{}\n", ".".repeat(150)).repeat(70)
}

#[test]
fn a12_noise_and_scent_can_be_shown() {
    let folder = Folder::with(&[("hunt.toml", HUNT)]);
    assert!(folder.out("run hunt.toml --show noise").contains("\n999999876543210\n"));
    assert!(folder.out("run hunt.toml --show scent").contains("\n123456666666666\n"));
}

#[test]
fn a_big_run_has_a_short_story_and_a_summary() {
    let out =
        Folder::with(&[("hall.txt", &hall())]).out("run hall.txt --monsters 200 --players 2 --turns 60");
    assert!(out.lines().count() < 80, "{out}");
    assert!(out.contains("spots Ann"), "{out}");
    assert!(out.contains("After 60 turns"), "{out}");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::with(&[("hall.txt", &hall())]);
    let mut command = folder.command("run hall.txt --monsters 500 --players 2 --turns 100000000 --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    assert!(output.stderr.is_empty());
}

#[test]
fn a_save_carries_on_where_it_stopped() {
    let folder = Folder::with(&[("hall.txt", &hall())]);
    let whole = folder.out("run hall.txt --monsters 50 --players 1 --turns 30 --json");
    folder.out("run hall.txt --monsters 50 --players 1 --turns 10 --save half");
    let rest = folder.out("run half --turns 20 --json");
    assert!(rest.lines().count() > 20);
    assert!(whole.ends_with(&rest));
}

#[test]
fn bad_input_exits_2_with_the_file_and_the_cause() {
    let files = [
        ("odd.txt", "###\n#?#\n###"),
        ("cut.save", "LAIRSAVE\x01"),
        ("ok.txt", "..."),
        ("bad.scen", "version 1\n0 x"),
    ];
    let folder = Folder::with(&files);
    for (arguments, words) in [
        ("run odd.txt", "odd.txt:2:2"),
        ("run cut.save", "cut.save: this save is damaged"),
        ("run missing.toml", "missing.toml: cannot read it"),
        ("run ok.txt --monsters 4", "too few"),
        ("run ok.txt --monsters 1 --style angbnd", "`angband`"),
        ("run ok.txt --save no/such/folder", "cannot write it"),
        ("path ok.txt --scen bad.scen", "bad.scen:2"),
    ] {
        let ran = folder.call(arguments);
        assert!(ran.code == Some(2), "{arguments}: {}", ran.err);
        assert!(ran.err.contains(words), "{arguments}: {}", ran.err);
    }
}

#[test]
fn path_prints_lengths_or_none() {
    let map = "type octile\nheight 2\nwidth 5\nmap\n...@.\n...@.\n";
    let queries = "version 1\n0\ta map.map\t5\t2\t0\t0\t2\t1\t0\n0\ta.map\t5\t2\t0\t0\t4\t0\t0\n\n";
    assert_eq!(
        Folder::with(&[("a.map", map), ("a.scen", queries)]).out("path a.map --scen a.scen"),
        "2.41421356\nnone\n"
    );
}
