use std::process::Command;
use std::time::{Duration, Instant};

use lairmind::Rng;
use lairmind_server::Store;
use serde_json::json;

use crate::client::{Client, Server, http_get};
use crate::pty::Pty;
use crate::{Folder, signal};

pub fn serve(folder: &Folder, flags: &str) -> Server {
    Server::start(folder.command(&format!("serve --data data {flags}")))
}

pub fn settle(client: &mut Client) {
    while client.read(Instant::now() + Duration::from_millis(400)) {}
}

fn settle_login(mut client: Client) {
    while client.read(Instant::now() + Duration::from_secs(20)) {}
}

#[test]
fn a_name_is_claimed_and_a_second_login_takes_over() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    let mut first = server.newcomer("Ann");
    first.press("..").expect("move 2");
    server.log_in("ann", "a bad guess").expect("is taken");
    server.log_in("Bob", "short").expect("6 to 160");
    server.log_in("x'; DROP TABLE accounts", "open sesame").expect("A name is");
    let mut second = server.open(&[]).unwrap();
    second.send(&json!({ "name": "ANN", "token": first.token })).expect("move 2");
    first.expect("somewhere else");
    second.press("Apa new password\r").expect("password is set");
    server.open(&[]).unwrap().send(&json!({ "name": "Ann", "token": first.token })).expect("is taken");
    server.log_in("Ann", "a new password").expect("Ann the warrior");
}

#[test]
fn two_keep_time_talk_and_watch() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "--reaction-ms 600");
    let (mut ann, mut bob) = (server.newcomer("Ann"), server.newcomer("Bob"));
    ann.expect("You keep time with Bob.").press("...").expect("Queued: wait");
    bob.expect("With Ann").expect("owed").expect("You are moved by force and wait");
    bob.press("\"<b>\u{202e}hi\u{9b}2J\u{7}\r");
    ann.expect("<Bob> <b>hi2J ");
    bob.press("W").expect("dungeon 1, The Town").press("wann\r").expect("Watching Ann");
    ann.expect("Bob is watching you").press("llk").expect("move 6");
    settle(&mut ann);
    settle(&mut bob);
    assert_eq!(ann.rows[..23], bob.rows[..23]);
    bob.press("l\x1b").expect("Bob the warrior").press("Qyes\r").expect("gave up");
    ann.press("V").expect("Bob the warrior, gave up");
}

#[test]
fn limits_are_enforced() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "--per-address 6");
    assert!(server.open(&[("origin", "http://other.example")]).is_none());
    assert!(server.open(&[("origin", "http://other.example"), ("host", "other.example")]).is_none());
    assert!(server.open(&[("origin", &format!("http://{}", server.web))]).is_some());
    let mut ann = server.newcomer("Ann");
    ann.send(&json!({ "size": [1_000_000, 1_000_000] })).press("?").expect("Keys");
    assert_eq!((ann.rows[0].len(), ann.rows.len()), (200, 70));
    ann.press("\x1b").press(&"~".repeat(2000)).expect("too fast");
    ann.send(&json!({ "key": "x".repeat(2000) }));
    settle(&mut ann);
    assert!(!ann.is_open);
    let is_barred = |_| {
        let mut guess = server.log_in("Ann", "a bad guess");
        while guess.read(Instant::now() + Duration::from_secs(20)) && guess.last["farewell"].is_null() {}
        guess.screen().contains("Too many attempts")
    };
    assert!((0..12).any(is_barred));
    server.expect_log("refused \"Ann\" from 127.0.0.1: Too many attempts");
    server.expect_log("\"http://other.example\"; if that is this server's, give it as --origin");
}

#[test]
fn a_limit_on_connections_admits_just_so_many_and_a_header_is_believed_only_by_flag() {
    for (flag, admitted) in [("", 6), ("--trust-proxy", 9)] {
        let folder = Folder::with(&[]);
        let server = serve(&folder, &format!("--per-address 6 {flag}"));
        let open = |number| server.open(&[("x-forwarded-for", &format!("192.0.2.1, 192.0.2.{number}"))]);
        assert_eq!((0..9).filter_map(open).collect::<Vec<_>>().len(), admitted);
    }
}

#[test]
fn a_socket_is_closed_with_a_close_frame_from_either_side() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    let (mut ann, mut bob) = (server.newcomer("Ann"), server.newcomer("Bob"));
    settle(ann.press("S").expect("is saved"));
    bob.socket
        .close(Some(tungstenite::protocol::CloseFrame { code: 4000.into(), reason: "".into() }))
        .unwrap();
    settle(&mut bob);
    assert_eq!((ann.close_code, bob.close_code), (Some(1000), Some(4000)));
}

#[test]
fn with_no_terminal_a_hang_up_is_logged_and_ignored() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    signal(server.child.id(), "HUP");
    server.expect_log("SIGHUP is ignored");
    server.newcomer("Ann");
    server.expect_log("Ann has logged in from 127.0.0.1");
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn a_client_that_stops_reading_is_dropped_and_delays_nobody() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "--party 1");
    let (mut deaf, mut bob, mut moves) = (server.newcomer("Deaf"), server.newcomer("Bob"), 0);
    while deaf.is_open {
        (0..5).for_each(|_| _ = deaf.send(&json!({ "size": [200, 70] })));
        moves += 1;
        bob.press(".").expect(&format!("move {moves} "));
        std::thread::sleep(Duration::from_millis(80));
        assert!(moves < 1200, "it was never dropped");
    }
}

#[test]
fn sigterm_saves_everything() {
    let folder = Folder::with(&[]);
    let mut server = serve(&folder, "");
    let mut ann = server.newcomer("Ann");
    ann.press("...").expect("move 3");
    signal(server.child.id(), "TERM");
    ann.expect("is stopping");
    assert!(server.child.wait().unwrap().success());
    serve(&folder, "").log_in("Ann", "open sesame").expect("move 3");
}

#[test]
fn a_full_disk_is_reported_and_damages_nothing() {
    let folder = Folder::with(&[]);
    let mut cramped = Command::new("sh");
    cramped.current_dir(folder.0.path()).args([
        "-c",
        "trap '' XFSZ; ulimit -f 500; exec \"$0\" \"$@\"",
        env!("CARGO_BIN_EXE_lairmind"),
        "serve",
        "--data",
        "data",
    ]);
    let server = Server::start(cramped);
    let (mut ann, end) = (server.newcomer("Ann"), Instant::now() + Duration::from_secs(60));
    while !ann.screen().contains("cannot save") {
        assert!(Instant::now() < end, "the disk never filled");
        settle(ann.press("hl"));
    }
    assert!(http_get(&server.web, "/health").starts_with("HTTP/1.1 503"));
    drop(server);
    serve(&folder, "").log_in("Ann", "open sesame").expect("Ann the warrior");
}

fn moves_shown(client: &Client) -> Option<u64> {
    client.screen().split(", move ").nth(1)?.split_whitespace().next()?.parse().ok()
}

/// Three warriors drop and take each other's swords, and their dogs fetch them.
fn kill_under_play(times: u32) {
    let (folder, names, mut rng) = (Folder::with(&[]), ["Ann", "Bob", "Cleo"], Rng::new(7, 0));
    let mut server = serve(&folder, "--reaction-ms 100");
    let tokens = names.map(|name| server.newcomer(name).token);
    signal(server.child.id(), "TERM");
    server.child.wait().unwrap();
    for round in 0..times {
        let server = serve(&folder, "--reaction-ms 100");
        let mut clients = [(); 3].map(|()| server.open(&[]).unwrap());
        (0..3).for_each(|index| {
            _ = clients[index]
                .send(&json!({ "name": names[index], "token": tokens[index] }))
                .expect("the warrior")
        });
        let (end, mut shown) = (
            Instant::now() + Duration::from_millis(if round == 0 { 2600 } else { rng.below(3000).into() }),
            Vec::new(),
        );
        while Instant::now() < end {
            for client in &mut clients {
                client.press(["h", "l", "da", "g", "ga\x1b"][rng.below(5) as usize]);
                while client.read(Instant::now() + Duration::from_millis(20)) && Instant::now() < end {}
            }
            shown.push((Instant::now(), moves_shown(&clients[0])));
        }
        let killed = Instant::now();
        drop(server);
        let (_, _, game) = Store::open(&folder.0.path().join("data")).unwrap().dungeons().unwrap().remove(0);
        let (world, town) = (game.world(), game.world().levels()[0].site());
        let held = town.bodies().chain(world.saved_bodies()).flat_map(|(_, body)| body.pack().items());
        let swords = held
            .chain(town.piles().flat_map(|(_, pile)| pile))
            .filter(|item| &*world.bestiary().item(item.kind).unwrap().name == "short sword");
        assert_eq!(
            (game.heroes().count(), swords.map(|item| item.count).sum::<u32>()),
            (3, 3),
            "round {round}"
        );
        let owed =
            shown.iter().filter(|it| killed - it.0 > Duration::from_secs(2)).filter_map(|it| it.1).max();
        assert!(
            owed <= Some(game.scene(game.heroes().next().unwrap().0, 0).unwrap().moves),
            "round {round} lost more than two seconds"
        );
    }
}

#[test]
fn a_killed_server_comes_back_whole() {
    kill_under_play(2);
}

/// KILLS says how often.
#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn a_server_killed_many_times_comes_back_whole_each_time() {
    kill_under_play(std::env::var("KILLS").map_or(50, |count| count.parse().unwrap()));
}

#[test]
#[ignore = "needs OpenSSH: `.ci/run` runs it"]
fn stock_ssh_gets_the_game_and_nothing_else() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    let spares = (0..11).map(|number| (format!("spare{number}"), "ed25519", "a passphrase"));
    for (key, sort, phrase) in
        [("one".into(), "ed25519", ""), ("two".into(), "ecdsa", ""), ("old".into(), "rsa", "")]
            .into_iter()
            .chain(spares)
    {
        assert!(
            Command::new("ssh-keygen")
                .current_dir(folder.0.path())
                .args(["-q", "-t", sort, "-a", "1", "-N", phrase, "-f", &key])
                .status()
                .unwrap()
                .success()
        );
    }
    let ssh = |words: &str| {
        let options = format!(
            "-F /dev/null -o IdentitiesOnly=yes -o UserKnownHostsFile=hosts -o StrictHostKeyChecking=accept-new -p {} {words}",
            server.ssh_port
        );
        Pty::spawn(Command::new("ssh").current_dir(folder.0.path()).args(options.split_whitespace()))
    };
    let mut ann = ssh("-i one Ann@127.0.0.1");
    ann.expect("What are you, Ann?")
        .press("c")
        .expect("Ann the wizard")
        .press("\x1b[C")
        .expect("move 1")
        .resize(50, 20)
        .expect("40/40 hp  Alone");
    ann.resize(80, 24).press("Apopen sesame\r").expect("password is set").press("S").expect_exit();
    let mut other = ssh("-i two Ann@127.0.0.1");
    other
        .expect("password:")
        .press("a bad guess\r")
        .expect("denied")
        .expect("try again.\nAnn@127.0.0.1's password:")
        .press("open sesame\r");
    other.expect("move 1").press("Ak").expect("now opens");
    ssh("-i two Ann@127.0.0.1").expect("move 1");
    other.expect("somewhere else");
    ssh("-i one Ann@127.0.0.1 ls").expect("only the game");
    ssh("-i one -s Ann@127.0.0.1 sftp").expect("subsystem request failed");
    ssh(&format!("-i one -W {} Ann@127.0.0.1", server.web)).expect("forwarding failed");
    ssh("-i one -o ExitOnForwardFailure=yes -R 127.0.0.1:0:127.0.0.1:1 Ann@127.0.0.1")
        .expect("forwarding failed");
    ssh("-i one 9lives@127.0.0.1").expect("starts with a letter");
    let spares: String = (0..11).map(|number| format!("-i spare{number} ")).collect();
    let mut hoarder = ssh(&format!("{spares} Ann@127.0.0.1"));
    hoarder.expect("password:").press("open sesame\r").expect("move 1");
    ssh("-i one _watch+ann@127.0.0.1").expect("Watching Ann");
    ssh("-i old Bob@127.0.0.1").expect("RSA keys are not accepted").expect("password:");
    ssh("-i two Cleo+NO5UCH@127.0.0.1").expect("with the party NO5UCH");
    (0..25).for_each(|_| settle_login(server.log_in("Ann", "a bad guess")));
    ssh("-i old Ann@127.0.0.1").expect("password:").press("open sesame\r").expect("Too many attempts");
}
