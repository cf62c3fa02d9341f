//! A level that the engine keeps for a game, and its traces.

mod direct;
mod random_calls;
mod requests;
mod resting;
mod traces;

use lairmind::lair::{Settings, Tiles};
use lairmind::{Bestiary, Lair};

/// Each letter is placed under its own key, with 10 hit points: `@` as a hero, and the rest as an orc with these keys.
fn start(map: &str, keys: &str, change: impl FnOnce(&mut Settings)) -> Lair<char> {
    let (rows, mut settings) = (map.split_whitespace().collect::<Vec<_>>(), Settings::default());
    change(&mut settings);
    let bestiary =
        Bestiary::parse(&format!("player = [{{ name = 'hero' }}]\nmonster = [{{ name = 'orc', {keys} }}]"))
            .unwrap();
    let mut lair = Lair::with_settings(bestiary, Tiles::drawn(&rows).unwrap(), settings).unwrap();
    for (row, y) in rows.iter().zip(0..) {
        for (key, x) in row.chars().zip(0..).filter(|it| it.0 == '@' || it.0.is_alphabetic()) {
            lair.place(key, if key == '@' { "hero" } else { "orc" }, (x, y), 10, 10).unwrap();
        }
    }
    lair
}
