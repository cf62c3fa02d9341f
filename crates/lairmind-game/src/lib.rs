//! The roguelike that ships with Lairmind.
//!
//! A [`Game`] is one dungeon and its heroes. It takes [`Order`]s and the time, for one player or for many, and shows
//! each a [`Scene`] that holds only what they perceive or remember. It has no screen, socket or clock.
//!
//! This crate serves the `lairmind` program, and its interface may change in any release.

mod auto_travel;
mod autopilot;
mod cautions;
mod dungeon;
mod fighting;
mod flight;
mod game;
mod hero;
mod hindsight;
mod intention;
mod memory;
mod messages;
mod perception;
mod progression;
mod rules;
mod save;
mod scene;
mod set_piece;
mod sight;
mod wording;

pub use autopilot::Autopilot;
pub use flight::{FLIGHT_TIME, Flight};
pub use game::{Game, Order};
pub use hero::{Message, Noise, Tone, check_name};
pub use hindsight::Reading;
pub use intention::Awareness;
pub use progression::Score;
pub use rules::Rules;
pub use save::GAME;
pub use scene::{Carried, Scene, Square};
pub use sight::{Side, Sighting};
