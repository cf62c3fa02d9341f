//! The scenarios that ship.

use super::Scenario;

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../scenarios/", $name, ".toml")))),*]
    };
}

impl Scenario {
    /// The name and text of each scenario that ships.
    pub const BUILT_IN: &'static [(&'static str, &'static str)] = embed![
        "hunt", "patrol", "war", "leader", "summoner", "thief", "grove", "shop", "pet", "wizard", "elbereth",
        "obstacle", "meeting", "medley", "archer", "healer", "guard", "sentry", "ambusher", "boss",
        "flankers", "predator"
    ];
}
