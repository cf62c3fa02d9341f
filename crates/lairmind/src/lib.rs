//! Monster AI for grid roguelikes.
//!
//! Your game keeps its map, its entities and its combat. It implements [`Host`], loads a [`Bestiary`] of kinds written
//! in TOML, and keeps one [`Minds`] for each level. Each turn a mind answers with [`Intent`]s for the game to carry out.

pub use lairmind_data::{Chance, Dice, Error, Rng, Source};
/// Bit grids, sight, distance fields and paths.
pub use lairmind_grid as grid;
pub use lairmind_grid::{Corners, Dir, Pos};
pub use lairmind_mind::*;
/// Speeds, clocks and the order of actors.
pub use lairmind_time as time;
pub use lairmind_time::{ActorId, Ticks};
/// A ready-made host, with rules, events, scenarios and saves.
pub use lairmind_world as world;
