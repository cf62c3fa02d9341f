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
pub use error::{Error, Place, lookup};
pub use node::{Entry, Node, Value};
pub use read::{At, Key, Name, Read, Shape, Within};
pub use record::{Named, Record};
pub use rng::Rng;
pub use source::Source;
