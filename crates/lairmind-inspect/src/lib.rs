//! Looking into what monsters did, with no terminal: explanations, the finder of stuck monsters, and the web page.
//!
//! A game that has recorded a [trace](lairmind::trace) can write the page for a bug report itself:
//!
//! ```
//! use lairmind::{Bestiary, Lair, lair::Tiles, trace::Recorder, trace::Trace};
//!
//! let mut lair = Lair::new(Bestiary::parse("")?, Tiles::drawn(&["......"])?)?;
//! lair.record_with(Recorder::last(100));
//! lair.place(1, "cave wolf", (0, 0), 9, 9)?;
//! lair.turn(&1)?;
//! let trace = Trace::read("my game", &lair.trace().unwrap())?;
//! assert!(lairmind_inspect::faults_in_trace(&trace).is_empty());
//! let page = lairmind_inspect::page(lairmind_inspect::Playback::new(trace), "A bug");
//! assert!(page.html.starts_with("<!doctype html>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod board;
mod faults;
mod moment;
mod overlay;
mod page;
mod playback;

pub use faults::{Fault, faults_in_scenario, faults_in_trace};
pub use page::{Page, page};
pub use playback::Playback;
// The `lairmind` program and the playground draw these. Only `Moment::explain` and `Moment::turn` are promised.
pub use moment::Moment;
#[doc(hidden)]
pub use {
    board::Board, board::Piece, moment::is_named, overlay::Mark, overlay::Overlay, page::Report,
    playback::Replica,
};
