//! Monster AI for grid roguelikes.
//!
//! Your game keeps its map, its entities and its combat. It tells a [`Lair`] what is on a level, and each turn asks
//! it what a monster does. Kinds of monster are written in TOML, and loaded into a [`Bestiary`]. A game that wants no
//! copy of its level implements [`Host`] instead, and drives [`Minds`] itself.
//!
//! The [`tutorial`] goes from there to a behaviour of your own. This runs a scenario in our own [`world`]:
//!
//! ```
//! # #[cfg(feature = "world")] {
//! use lairmind::world::{Narrator, Scenario};
//!
//! let text = "map = '#@...w#'\nplayer = [{ name = 'Ann' }]\nmonster = [{ name = 'wolf' }]";
//! let mut world = Scenario::parse(text)?.world;
//! let mut narrator = Narrator::new(&world);
//! world.play_turn();
//! let story: Vec<String> = world.events().filter_map(|event| narrator.tell(&event)).map(|line| line.text).collect();
//! assert_eq!(story, ["The wolf spots Ann."]);
//! # }
//! # Ok::<(), lairmind::Error>(())
//! ```

pub mod lair;

// Its blocks make one program together, so a test of its own runs them.
#[cfg(not(doctest))]
#[doc = include_str!("../TUTORIAL.md")]
pub mod tutorial {}

pub use lair::Lair;
pub use lairmind_data::{Chance, Dice, Error, Rng, Source};
/// Bit grids, sight, distance fields and paths.
pub use lairmind_grid as grid;
pub use lairmind_grid::{Corners, Dir, Pos};
pub use lairmind_mind::*;
/// Speeds, clocks and the order of actors.
pub use lairmind_time as time;
pub use lairmind_time::{ActorId, Ticks};
/// A ready-made host, with rules, events, scenarios and saves.
#[cfg(feature = "world")]
pub use lairmind_world as world;
