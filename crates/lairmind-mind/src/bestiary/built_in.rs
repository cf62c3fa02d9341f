//! The files that every bestiary starts from.

use lairmind_data::Place;

/// Whether something was written by us, and not by a game.
pub(crate) fn holds(place: &Place) -> bool {
    place.file().is_some_and(|name| name.starts_with("built-in/"))
}

macro_rules! embed {
    ($($path:literal),* $(,)?) => {
        &[$((concat!("built-in/", $path), include_str!(concat!("../../data/", $path)))),*]
    };
}

pub(super) const SOURCES: &[(&str, &str)] = embed![
    "terrain.toml",
    "spells.toml",
    "styles/player.toml",
    "styles/angband.toml",
    "styles/unangband.toml",
    "styles/moria.toml",
    "styles/nethack.toml",
    "styles/mixed.toml",
    "items.toml",
    "bestiaries/angband.toml",
    "bestiaries/unangband.toml",
    "bestiaries/moria.toml",
    "bestiaries/nethack.toml",
    "styles/basic.toml",
    "cookbook/archer.toml",
    "cookbook/healer.toml",
    "cookbook/guard.toml",
    "cookbook/sentry.toml",
    "cookbook/ambusher.toml",
    "cookbook/boss.toml",
    "cookbook/flanker.toml",
    "cookbook/predator.toml"
];
