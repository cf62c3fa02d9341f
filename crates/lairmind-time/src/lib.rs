//! Who acts when. This crate knows actors only as ids, and is told the time: it has no clock of its own.
//!
//! - A [`Roster`] keeps actors in a steady order while others come and go.
//! - A [`Clock`] turns the time that an actor is given into actions, by one of several [`Pace`]s.

mod clock;
mod energy;
mod roster;

pub use clock::{Clock, Pace, Speed, Tempo, Ticks};
pub use roster::{ActorId, Others, Roster};
