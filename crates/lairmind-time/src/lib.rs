//! Turn scheduling: who acts when. This crate knows actors only as ids, and never reads the system clock.
//!
//! - A [`Roster`] keeps actors in a stable turn order while others are added and removed.
//! - A [`Clock`] turns the game time that an actor is given into actions, by one of several speed systems ([`Pace`]).
//! - [`Sureal`] schedules multiplayer games: turn-based for a lone player, with move timers for players close
//!   together.

mod clock;
mod energy;
mod roster;
mod sureal;

pub use clock::{Clock, Pace, Speed, Tempo, Ticks};
pub use roster::{ActorId, Others, Roster};
pub use sureal::{Call, Grant, Millis, Receipt, Spot, Status, Sureal};
