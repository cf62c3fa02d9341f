//! What each release stored, which every later version must open. Never write these files again: add a folder.

use std::path::Path;

use lairmind::world::Scenario;
use lairmind::{ActorId, Lair, Minds, Pos};

use crate::Folder;

const RELEASES: [&str; 2] = ["0.1", "0.2"];

fn release(name: &str) -> Folder {
    let (folder, samples) =
        (Folder::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name));
    for file in std::fs::read_dir(samples).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
    }
    folder
}

fn assert_has_lines(whole: &str, folder: &Folder, expected: &str) {
    let expected = std::fs::read_to_string(folder.0.path().join(expected)).unwrap();
    // Release 0.1 gave no ids in its stories.
    let is_id = |word: &&str| {
        word.strip_prefix('#').is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit()))
    };
    let bare = |word: &str| {
        if is_id(&word) {
            word[1..].trim_start_matches(|it: char| it.is_ascii_digit()).into()
        } else {
            format!(" {word}")
        }
    };
    let text: String =
        whole.lines().map(|line| line.split(' ').map(bare).collect::<String>() + "\n").collect();
    assert!(expected.lines().count() > 5);
    expected
        .lines()
        .for_each(|line| assert!(whole.contains(line) || text.contains(line), "`{line}` is not in\n{text}"));
}

#[test]
fn the_saves_of_each_release_open_as_they_were_and_play_on() {
    for folder in RELEASES.map(release) {
        assert_has_lines(&folder.out("run medley.save --turns 0 --full"), &folder, "medley.txt");
        assert!(folder.out("run medley.save --turns 5 --json").contains("\"turn\":45"));
        assert!(folder.out("run meeting.save --json").contains("\"event\":\"end\""));
    }
}

#[test]
fn the_recordings_of_each_release_play() {
    for folder in RELEASES.map(release) {
        assert_has_lines(&folder.out("replay shop.recording --full"), &folder, "shop.txt");
        assert_eq!(folder.out("replay game.recording --json").matches("\"event\":\"play\"").count(), 3);
    }
}

#[cfg(unix)]
#[test]
fn a_game_and_the_scores_of_each_release_go_on() {
    for folder in RELEASES.map(release) {
        let mut game = crate::pty::Pty::spawn(&folder.command("play --data . --name Ann --seed 1"));
        game.expect("Ann the warrior")
            .expect("move 3")
            .press(".")
            .expect("move 4")
            .press("V")
            .expect("Bob the warrior, gave up");
    }
}

#[cfg(unix)]
#[test]
fn a_server_database_of_each_release_keeps_its_accounts_heroes_and_scores() {
    for folder in RELEASES.map(release) {
        let server = crate::client::Server::start(folder.command("serve --data ."));
        server.log_in("Ann", "a bad guess").expect("is taken");
        let mut ann = server.log_in("Ann", "open sesame");
        ann.expect("move 3").press(".").expect("move 4").press("V").expect("Bob the warrior, gave up");
    }
}

#[test]
fn a_trace_of_0_2_opens() {
    let answer = release("0.2").out("why game.trace --turn 2 --id wolf");
    assert!(answer.contains("It will step to [3, 1]") && answer.contains("chase ACTS"), "{answer}");
}

#[test]
fn a_lair_of_0_2_and_its_memories_go_on() {
    let folder = release("0.2");
    let read = |name| std::fs::read_to_string(folder.0.path().join(name)).unwrap();
    let mut lair = Lair::<String>::restore(&read("lair.txt")).unwrap();
    let at = |lair: &mut Lair<String>| lair.turn(&"fang".into()).unwrap()[0].at;
    assert_eq!([at(&mut lair), at(&mut lair)], [Pos::new(2, 2), Pos::new(1, 2)]);

    let world = Scenario::parse(&read("memories.toml")).unwrap().world;
    let memories = serde_json::from_str(&read("memories.json")).unwrap();
    let minds = Minds::restore(world.levels()[0].site(), world.bestiary().clone(), memories).unwrap();
    assert_eq!(minds.mind(ActorId(2)).unwrap().target().unwrap().id, ActorId(1));
}

#[test]
#[ignore]
fn zz_make() {
    let out = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/0.2");
    let _ = std::fs::remove_dir_all(&out);
    std::fs::create_dir_all(&out).unwrap();
    let folder = Folder::with(&[]);
    let write = |name: &str, text: &str| std::fs::write(out.join(name), text).unwrap();
    folder.out("run medley --turns 40 --save medley.save");
    write(
        "medley.txt",
        &folder
            .out("run medley.save --turns 0 --full")
            .lines()
            .skip_while(|it| !it.starts_with('#'))
            .take_while(|it| !it.is_empty())
            .map(|it| format!("{it}\n"))
            .collect::<String>(),
    );
    folder.out("run meeting --save meeting.save");
    folder.out("run shop --record shop.recording");
    write("shop.txt", &folder.out("replay shop.recording --full"));

    let mut bob = crate::pty::Pty::spawn(&folder.command("play --data . --name Bob --seed 1"));
    bob.expect("Bob the warrior").press("Qyes\r").expect("gave up").signal("TERM").expect_exit();
    let mut ann =
        crate::pty::Pty::spawn(&folder.command("play --data . --name Ann --seed 1 --record game.recording"));
    ann.expect("Ann the warrior")
        .press(".")
        .expect("move 1")
        .press(".")
        .expect("move 2")
        .press(".")
        .expect("move 3")
        .press("S")
        .expect_exit();

    let mut server = crate::client::Server::start(folder.command("serve --data ."));
    server.newcomer("Bob").press("Qyes\r").expect("gave up");
    let mut ann = server.newcomer("Ann");
    ann.press(".").expect("move 1").press(".").expect("move 2").press(".").expect("move 3");
    std::process::Command::new("kill").arg(server.child.id().to_string()).status().unwrap();
    server.child.wait().unwrap();

    let kinds = "player = [{ name = 'hero' }]\nmonster = [{ name = 'wolf' }]";
    let map = lairmind::lair::Tiles::drawn(&["#######", "#.....#", "#..#..#", "#######"]).unwrap();
    let mut lair = Lair::<String>::new(lairmind::Bestiary::parse(kinds).unwrap(), map).unwrap();
    lair.place("me".into(), "hero", (1, 2), 30, 30).unwrap();
    lair.place("fang".into(), "wolf", (5, 2), 10, 10).unwrap();
    lair.record(out.join("game.trace")).unwrap();
    (0..2).for_each(|_| _ = lair.turn(&"fang".into()).unwrap());
    write("lair.txt", &lair.save().unwrap());
    drop(lair);

    let text = "map = '@.....w'\nplayer = [{ name = 'Ann' }]\nmonster = [{ name = 'wolf', flags = ['never_move'] }]\n";
    let mut world = Scenario::parse(text).unwrap().world;
    world.play_turn();
    write("memories.toml", text);
    write("memories.json", &serde_json::to_string(&world.levels()[0].minds().save()).unwrap());
    for file in std::fs::read_dir(folder.0.path()).unwrap().map(Result::unwrap) {
        println!("{:?}", file.file_name());
        if file.file_name() != "host_key" && !file.file_name().to_string_lossy().contains("lock") {
            std::fs::copy(file.path(), out.join(file.file_name())).unwrap();
        }
    }
}
