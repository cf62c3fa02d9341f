//! Players on loopback, at four keys a second: `cargo bench --workspace --bench load -- [PLAYERS] [PARTY]`.
//!
//! LAIRMIND may name another build of the program, such as a release to compare with.
#![allow(clippy::disallowed_types, clippy::disallowed_methods, clippy::float_arithmetic)]

#[allow(dead_code)]
#[path = "../tests/cli/client.rs"]
mod client;

use std::time::{Duration, Instant};

use client::{Client, Server};
use lairmind::Rng;

const PLAY: Duration = Duration::from_secs(30);

/// A key with no move after this long was refused, or is lost in a queue.
const PATIENCE: Duration = Duration::from_secs(2);

/// The number that follows some words in the top rows or the bottom one.
fn number_after(client: &Client, words: &str) -> Option<u64> {
    client.rows.iter().take(8).chain(client.rows.last()).find_map(|row| {
        String::from_iter(row)
            .split_once(words)?
            .1
            .split(|letter: char| !letter.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    })
}

/// A step onto floor, or else a wait.
fn choose_key(client: &Client, rng: &mut Rng) -> &'static str {
    let (index, (x, y)) = (rng.below(9) as usize, client.own_cell.unwrap_or_default());
    let glyph = client
        .rows
        .get((y + index / 3).wrapping_sub(1))
        .and_then(|row| row.get((x + index % 3).wrapping_sub(1)));
    if matches!(glyph, Some('.' | '·')) { &"ykuh.lbjn"[index..=index] } else { "." }
}

/// For each key, the time from when its move is allowed to the frame that shows it, or `None` if none did.
/// Players wander, and start again if they die.
fn play(mut client: Client, number: u64, start: Instant) -> Vec<Option<Duration>> {
    let (mut rng, mut times, mut last_move) = (Rng::new(1, number), Vec::new(), start);
    let mut due = start + Duration::from_micros(rng.below(250_000).into());
    while due < start + PLAY {
        while client.read(due) && Instant::now() < due {}
        assert!(client.is_open, "player {number} was dropped");
        let (pressed, screen) = (Instant::now(), client.screen());
        due = due.max(pressed) + Duration::from_millis(250);
        let cues = [
            ("What are you", "a"),
            ("Enter starts", "\r"),
            ("The Town", ">"),
            ("any key", "."),
            ("Keys ignored", ""),
        ];
        if let Some((_, key)) = cues.into_iter().find(|cue| screen.contains(cue.0)) {
            client.press(key);
            continue;
        }
        let interval = Duration::from_millis(number_after(&client, "a move each ").unwrap_or(0));
        let (allowed, before) = (pressed.max(last_move + interval), number_after(&client, ", move "));
        client.press(choose_key(&client, &mut rng));
        while number_after(&client, ", move ") == before
            && client.read(allowed + PATIENCE)
            && allowed.elapsed() < PATIENCE
        {}
        last_move = Instant::now();
        times.push((number_after(&client, ", move ") != before).then(|| allowed.elapsed()));
    }
    times
}

/// Its peak memory and the processor time that it has used, where the system tells.
fn usage(process: u32) -> Option<(String, f64)> {
    let read = |file| std::fs::read_to_string(format!("/proc/{process}/{file}")).ok();
    let ticks: f64 =
        read("stat")?.split_whitespace().skip(13).take(2).filter_map(|it| it.parse::<f64>().ok()).sum();
    Some((read("status")?.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().into(), ticks / 100.0))
}

fn main() {
    let numbers: Vec<u64> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    let (players, party) = (numbers.first().copied().unwrap_or(1000), numbers.get(1).copied().unwrap_or(1));
    let (folder, _) = (tempfile::tempdir().unwrap(), rlimit::increase_nofile_limit(16_384));
    let mut command = std::process::Command::new(
        std::env::var("LAIRMIND").unwrap_or(env!("CARGO_BIN_EXE_lairmind").into()),
    );
    command
        .args(["serve", "--per-address", "5000", "--party", &party.to_string(), "--data"])
        .arg(folder.path());
    let server = Server::start(command);
    let go_down = |mut client: Client| {
        // The walk stops for whoever is in the way.
        for _ in 0..30 {
            if !client.screen().contains("The Town") {
                break;
            }
            let until = Instant::now() + Duration::from_millis(500);
            client.press(">");
            while client.read(until) && Instant::now() < until {}
        }
        client
    };
    let arrivals: Vec<_> = (0..players)
        .map(|number| server.newcomer(&format!("p{number}")))
        .map(|client| std::thread::spawn(move || go_down(client)))
        .collect();
    let clients: Vec<Client> = arrivals.into_iter().map(|thread| thread.join().unwrap()).collect();
    let seconds = || usage(server.child.id()).map_or(f64::NAN, |it| it.1);
    let pause = |time| std::thread::sleep(Duration::from_secs(time));
    let ((), before, (), idle) = (pause(2), seconds(), pause(3), seconds());
    let start = Instant::now() + Duration::from_secs(1);
    let threads: Vec<_> = clients
        .into_iter()
        .zip(0..)
        .map(|(client, number)| std::thread::spawn(move || play(client, number, start)))
        .collect();
    let keys: Vec<_> = threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect();
    let mut times: Vec<Duration> = keys.iter().flatten().copied().collect();
    times.sort_unstable();
    let at = |percent: usize| times.get(times.len() * percent / 100).copied().unwrap_or_default();
    println!(
        "{players} players, {party} to a dungeon: {} moves and {} keys without one, median {:.1?}, 99th percentile {:.1?}",
        times.len(),
        keys.len() - times.len(),
        at(50),
        at(99)
    );
    println!(
        "peak memory {};  {:.2} cores in play, {:.2} idle",
        usage(server.child.id()).map_or("unknown".into(), |it| it.0),
        (seconds() - idle) / PLAY.as_secs_f64(),
        (idle - before) / 3.0
    );
}
