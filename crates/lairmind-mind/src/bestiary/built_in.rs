//! The files that every bestiary starts from.

macro_rules! embed {
    ($($path:literal),* $(,)?) => {
        &[$((concat!("built-in/", $path), include_str!(concat!("../../data/", $path)))),*]
    };
}

pub(super) const SOURCES: &[(&str, &str)] = embed![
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
    "bestiaries/nethack.toml"
];
