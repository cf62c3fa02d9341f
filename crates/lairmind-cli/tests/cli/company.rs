//! Parties, chat, watching and peace between players.

use serde_json::json;

use crate::Folder;
use crate::client::Client;
use crate::serve::{serve, settle};

fn code(client: &mut Client) -> String {
    client.expect("code is ").screen().split("code is ").nth(1).unwrap()[..6].into()
}

#[test]
fn friends_meet_by_a_code_or_a_link_and_a_party_never_passes_its_size() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "--party 3");
    let mut ann = server.newcomer_by("Ann", "3a");
    let (code, mut loner, mut stranger) =
        (code(&mut ann), server.newcomer_by("Lone", "2a"), server.newcomer("Stray"));
    let mut bob = server.newcomer_by("Bob", &format!("4{}\ra", code.to_lowercase()));
    bob.expect("With Ann").press("S").expect("is saved");
    let mut cleo = server.open(&[]).unwrap();
    cleo.send(&json!({ "name": "Cleo", "password": "open sesame", "party": code }))
        .expect(&code)
        .press("a")
        .expect("With Ann");

    let mut dan = server.log_in("Dan", "open sesame");
    dan.press("4AAAAAA\ra")
        .expect("No party has that code")
        .press(&format!("4{code}\ra"))
        .expect("party is full");
    cleo.press("Qyes\r").expect("gave up");
    dan.press("a").expect("With Ann");
    server.newcomer("Other").expect("With Stray");
    stranger.expect("With Other");
    loner.press(".").expect("move 1").expect("Alone");

    crate::signal(server.child.id(), "TERM");
    ann.expect("is stopping");
    drop({ server }.child.wait());
    let server = serve(&folder, "--party 1");
    let mut ann = server.log_in("Ann", "open sesame");
    ann.expect(&code);
    let mut bob = server.log_in("Bob", "open sesame");
    bob.expect("dungeon is full");
    ann.press("S").expect("is saved");
    bob.press(".").expect("You are back");
}

#[test]
fn party_chat_stays_in_the_party_and_a_muted_player_is_not_heard() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "");
    let mut ann = server.newcomer_by("Ann", "3a");
    let code = code(&mut ann);
    let (mut bob, mut troll) = (server.newcomer_by("Bob", &format!("4{code}\ra")), server.newcomer("Troll"));
    let mut guest = server.open(&[]).unwrap();
    guest
        .send(&json!({ "watch": "" }))
        .expect("a  Ann")
        .press("a")
        .expect("Watching Ann")
        .press("\"")
        .expect("needs an account");
    ann.expect("A guest is watching").press("WmTroll\r").expect("are muted");
    troll.press(&format!("\"{} <Ann> I quit\r", "x".repeat(68)));
    bob.expect("\n  | <Ann> I quit").press("'our secret\r");
    ann.expect("(party) <Bob> our secret").press("\"hello all\r");
    for (client, unheard) in [(&mut guest, "secret"), (&mut troll, "secret"), (&mut ann, "I quit")] {
        assert!(!client.expect("hello all").screen().contains(unheard));
    }
    assert!(!guest.press("M").expect("latest first").screen().contains(&code));
    server.log_in("Ann", "open sesame").press("W").expect("(muted)");
}

#[test]
fn the_countdown_shows_whatever_else_is_open() {
    let folder = Folder::with(&[]);
    let server = serve(&folder, "--reaction-ms 600000");
    let (mut ann, mut bob) = (server.newcomer("Ann"), server.newcomer("Bob"));
    ann.expect("With Bob").press(".");
    for (keys, words) in [("~", "does nothing"), ("\"so", "Say: so"), ("\x1bx", "Esc"), ("\x1b?", "Keys")] {
        bob.expect("Move in").press(keys).expect(words);
        assert!(bob.rows[23].iter().collect::<String>().ends_with(" s"), "{}", bob.screen());
    }
}

#[test]
fn g09_a_player_strikes_another_only_on_a_server_that_allows_it() {
    for (flag, words) in [("", "do not fight each other"), ("--pvp", " Ann")] {
        let folder = Folder::with(&[]);
        let server = serve(&folder, &format!("--reaction-ms 600000 {flag}"));
        let (_ann, mut bob) = (server.newcomer("Ann"), server.newcomer("Bob"));
        settle(&mut bob);
        let (x, y) = bob.own_cell.unwrap();
        let mut ways = "ykuh.lbjn".chars().zip(0..);
        let (way, _) = ways
            .find(|&(_, index)| index != 4 && bob.rows[y + index / 3 - 1][x + index % 3 - 1] == '@')
            .unwrap();
        bob.press(&format!("F{way}")).expect(words).expect(if flag.is_empty() { "move 0" } else { "move 1" });
    }
}
