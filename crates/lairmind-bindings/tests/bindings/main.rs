//! What the bindings share, as a binding uses it.

#![allow(clippy::disallowed_methods)]

mod behaviours;
mod calls;
mod grid;
mod scripted_game;

use lairmind_bindings::{Cells, Language, Level, Map, Recipe, Row, json};

/// An open room of 12x8, with the hero 1 at [1, 1].
fn level<L: Language>(kinds: &str) -> Level {
    let options = json!({ "capabilities": ["spells", "items", "zones", "wards"], "behaviours": ["own"], "explain": true });
    let kinds = Recipe::with_built_in().text("kinds", kinds).load::<L>(&options).unwrap();
    let map = Map { cells: Cells::new(12, 8, &[1; 96]).unwrap(), transparent: None, terrain: &[] };
    let mut level = Level::new(&kinds, map, &options).unwrap();
    level.place(row(1, "adventurer", 1, 1)).unwrap();
    level
}

fn row(who: u32, kind: &str, x: i32, y: i32) -> Row<'_> {
    Row { who, kind, at: (x, y).into(), hp: None, max_hp: None, hurt_by: 0 }
}
