//! What every Lairmind file has in common: text decoding, TOML values that remember where they were
//! written, errors that point there, and dice.
//!
//! Games use these through the `lairmind` crate.

mod dice;
mod error;
mod node;
mod read;
mod record;
mod rng;
mod source;

pub use dice::{Chance, Dice};
pub use error::Error;
pub use read::{At, Name, Within};
pub use record::Named;
pub use rng::Rng;
pub use source::Source;
// Our own crates and macros share these. They are no part of the interface.
#[doc(hidden)]
pub use {
    error::{Place, lookup},
    node::{Entry, Node, Value},
    read::{Key, Read, Shape},
    record::Record,
};
