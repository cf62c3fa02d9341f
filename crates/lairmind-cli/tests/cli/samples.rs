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
