//! A ready-made game for Lairmind's monsters: a dungeon with rules, built on the same public interface that your game
//! uses.
//!
//! A [`Scenario`] makes a [`World`]. [`World::play_turn`] advances it and leaves [`Event`]s, which a [`Narrator`]
//! puts into words. Nothing here reads a file or a clock.

mod absence;
mod body;
mod command;
mod envelope;
mod event;
mod generate;
mod level;
mod moves;
mod noises;
mod pack;
mod recording;
mod resolver;
mod round;
mod save;
mod scenario;
mod session;
mod site;
mod story;
mod world;

pub use body::Body;
pub use command::{Command, Refusal, Verb};
pub use event::{Event, What};
pub use generate::{Blueprint, Generated};
pub use level::Level;
pub use pack::Pack;
pub use recording::{Frame, Recording};
pub use save::Snapshot;
pub use scenario::{Drawing, Files, LARGEST_MAP, MOST_MONSTERS, NoFiles, Options, Scenario};
pub use session::{Beat, Session};
pub use site::Site;
pub use story::{Line, Narrator, Role};
pub use world::World;
// Our own crates share these. They are no part of the interface.
#[doc(hidden)]
pub use {envelope::Envelope, save::SAVE, story::items_in_words};
