//! Monster AI for grid roguelikes: pathfinding, field of view, senses and behaviour trees.
//!
//! Your game keeps its own map, entities and combat. It tells a [`Lair`] what is on a level, and each turn asks the
//! lair what a monster does. Kinds of monster are written in TOML and loaded into a [`Bestiary`]. To avoid the lair's
//! copy of your level, implement [`Host`] instead and call [`Minds`] directly.
//!
//! The [`tutorial`] goes from a first monster to a behaviour of your own. This example runs a scenario in the
//! ready-made game, [`world`]:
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
/// Grid algorithms: field of view, line of sight, Dijkstra maps, A* and jump point search.
pub use lairmind_grid as grid;
pub use lairmind_grid::{Corners, Dir, Pos};
pub use lairmind_mind::*;
/// Turn scheduling: speeds, turn order and multiplayer timing.
pub use lairmind_time as time;
pub use lairmind_time::{ActorId, Ticks};
/// A ready-made game for the monsters to play in, with rules, events, scenarios and saves.
#[cfg(feature = "world")]
pub use lairmind_world as world;
