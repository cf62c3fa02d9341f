//! What the Python, JavaScript and C packages share, so that they hold no rules of their own. None of it is promised
//! to Rust programs, which want the `lairmind` crate.
//!
//! Here actors are numbers from 1, with 0 for nobody, and all else has a name. What a game does every turn is a typed
//! method of [`Level`]. The rest is one `call` with a name and JSON arguments, which are checked in one place.

mod arguments;
mod behaviour;
mod bestiary;
mod calls;
mod failure;
pub mod grid;
#[cfg(feature = "inspect")]
mod inspect;
mod intent;
mod level;
mod map;
mod schedule;

pub use arguments::parse;
pub use behaviour::{Language, ask};
pub use bestiary::{Kinds, Recipe};
pub use failure::{Failure, Result, Sort};
#[cfg(feature = "inspect")]
pub use inspect::Inspector;
pub use intent::{FlatIntent, INTENT_KINDS};
pub use lairmind;
pub use level::{Level, Row};
pub use map::{Cells, Map};
pub use schedule::Schedule;
pub use serde_json::{self, Value, json};
