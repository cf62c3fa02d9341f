//! The operator's tools.

use crate::client::{Server, http_get, wait_for};
use crate::serve::serve;
use crate::{Folder, signal};

fn refusal(folder: &Folder, words: &str) -> String {
    let output = folder.command(words).output().unwrap();
    assert_eq!(output.status.code(), Some(2), "{words}");
    String::from_utf8(output.stderr).unwrap()
}

fn stop(mut server: Server) {
    signal(server.child.id(), "TERM");
    server.child.wait().unwrap();
}

#[test]
fn a_running_server_is_listed_and_players_are_kicked_banned_and_reset() {
    let folder = Folder::with(&[]);
    assert!(refusal(&folder, "admin --data data list").contains("no such file"));
    let (server, admin) =
        (serve(&folder, ""), |words: &str| folder.out(&format!("admin --data data {words}")));
    let (mut ann, mut bob) = (server.newcomer("Ann"), server.newcomer("Bob"));
    wait_for("strangers  Ann, Bob", || admin("list"));
    assert!(admin("list").contains("Bob              127.0.0.1        dungeon 1, The Town"));
    admin("kick ann");
    ann.expect("has disconnected you");
    assert!(refusal(&folder, "admin --data data kick ann").contains("is not on"));
    assert!(refusal(&folder, "admin --data data ban Zed").contains("nobody is called"));
    admin("ban Bob");
    bob.expect("banned");
    server.log_in("bob", "open sesame").expect("banned");
    admin("unban Bob");
    let answer = admin("password Bob");
    server.log_in("Bob", "open sesame").expect("is taken");
    server.log_in("Bob", answer.split_whitespace().last().unwrap()).expect("Bob the warrior");
    admin("ban 127.0.0.1");
    server.log_in("Newname", "open sesame").expect("banned");
}

#[test]
fn a_backup_comes_back_after_a_crash_by_the_command_or_by_hand() {
    for is_by_hand in [false, true] {
        let folder = Folder::with(&[]);
        let server = serve(&folder, "");
        server.newcomer("Ann").press("..").expect("move 2");
        stop(server);
        let server = serve(&folder, "");
        folder.out("admin backup copy.db --data data");
        assert!(refusal(&folder, "admin backup copy.db --data data").contains("exists"));
        assert!(refusal(&folder, "admin restore copy.db --data data").contains("stop the server"));
        server.log_in("Ann", "open sesame").press("Qyes\r").expect("gave up").press("\ra").expect("move 0");
        server.newcomer("Bob");
        drop(server);

        let path = |name| folder.0.path().join(name);
        assert!(refusal(&folder, "admin restore data/host_key --data data").contains("not a database"));
        if is_by_hand {
            std::fs::copy(path("copy.db"), path("data/lairmind.db")).unwrap();
        } else {
            assert!(folder.out("admin restore copy.db --data data").contains("before-restore-1"));
            assert!(folder.out("admin list --data data/before-restore-1").contains("Ann, Bob"));
        }
        serve(&folder, "").log_in("Ann", "open sesame").expect("move 2");
        assert!(folder.out("admin list --data data").contains("Accounts (1): Ann"));
    }
}

#[test]
fn a_damaged_dungeon_is_set_aside_and_the_rest_go_on() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    drop((server.newcomer_by("Ann", "2a"), server.newcomer_by("Bob", "2a")));
    stop(server);
    folder.out("admin backup copy.db --data data");
    let mut bytes = std::fs::read(folder.0.path().join("copy.db")).unwrap();
    let starts: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"AnnLAIRPLAY")).collect();
    starts.iter().for_each(|start| bytes[start + 40] ^= 1);
    std::fs::write(folder.0.path().join("data/lairmind.db"), bytes).unwrap();

    let server = serve(&folder, "");
    server.expect_log("dungeon 1 is damaged, and is set aside");
    server.log_in("Bob", "open sesame").expect("Bob the warrior");
    server.log_in("Ann", "open sesame").expect("dungeon is damaged").press("a").expect("Ann the warrior");
    assert!(folder.out("admin list --data data").contains("Ann  DAMAGED"));
}

#[test]
fn health_is_public_and_metrics_are_not_and_an_empty_dungeon_is_unloaded() {
    let (folder, free) = (
        Folder::with(&[]),
        std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().to_string(),
    );
    let server = serve(&folder, &format!("--metrics {free}"));
    assert!(http_get(&server.web, "/health").starts_with("HTTP/1.1 200"));
    assert!(http_get(&server.web, "/metrics").starts_with("HTTP/1.1 404"));
    let mut ann = server.newcomer("Ann");
    ann.press("...").expect("move 3");
    ["moves_total 3", "players 1", "dungeons_loaded 1"]
        .iter()
        .for_each(|line| wait_for(line, || http_get(&free, "/metrics")));
    drop(ann);
    wait_for("dungeons_loaded 0", || http_get(&free, "/metrics"));
    server.log_in("Ann", "open sesame").expect("move 3");
}
