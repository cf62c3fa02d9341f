//! Lairmind's views. They draw into a buffer of cells, and do not know where the cells go.
//!
//! A [`Console`] is one player's screen and keys. It draws from a [`Scene`](lairmind_game::Scene) alone, so it can show
//! nothing that its player does not know. An [`Inspector`] shows everything.
//!
//! This crate serves the `lairmind` program, and its interface may change in any release.

mod colours;
mod console;
mod gallery;
mod inspector;
mod key;
mod paint;
mod welcome;

pub use colours::Colours;
pub use console::{Console, Hall, Presence, Request};
pub use gallery::{Gallery, Pick};
pub use inspector::{Inspector, Motion};
pub use key::Key;
pub use paint::SQUARE;
pub use ratatui::buffer::Buffer;
pub use welcome::{Choice, Company, Welcome};
