//! Who acts when. This crate knows actors only as ids, and is told the time: it has no clock of its own.
//!
//! - A [`Roster`] keeps actors in a steady order while others come and go.
//! - A [`Clock`] turns the time that an actor is given into actions, by one of several [`Pace`]s.
//! - [`Sureal`] gives a player alone their turns, and players together a fair clock.

mod clock;
mod energy;
mod roster;
mod sureal;

pub use clock::{Clock, Pace, Speed, Tempo, Ticks};
pub use roster::{ActorId, Others, Roster};
pub use sureal::{Call, Grant, Millis, Receipt, Spot, Status, Sureal};
