//! Traces: recordings of a game's map and its monsters' decisions, turn by turn, for the inspector to open.
//!
//! Start one with [`Minds::record`](crate::Minds::record). A trace is a magic word and a version, and then records:
//! each a length, its complement, JSON and a checksum. A trace cut short by a crash can be read up to that point.

mod format;
mod recorder;

use std::sync::Arc;

pub use format::Trace;
use lairmind_grid::{Corners, Dir, Pos};
use lairmind_time::ActorId;
pub use recorder::Recorder;
pub(crate) use recorder::Recording;
use serde::{Deserialize, Serialize};

use crate::{Activity, Colour, Condition, Flag, Intent, Reasons, Set, Target, Terrain};

/// What a square is, and how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Square {
    /// The square's terrain.
    pub terrain: Terrain,
    /// Whether the square lets line of sight through.
    pub is_clear: bool,
    /// For a custom terrain, its glyph and colour.
    pub look: Option<(char, Colour)>,
}

/// The map as a trace begins.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Map {
    size: (u32, u32),
    corners: Corners,
    /// Row by row: how many squares in a run are alike, and what they are.
    runs: Vec<(u32, Square)>,
}

/// An actor, as it was when a turn began.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Figure {
    pub id: ActorId,
    pub name: Arc<str>,
    pub glyph: char,
    pub colour: Colour,
    pub is_player: bool,
    pub at: Pos,
    pub size: u32,
    pub hp: (u32, u32),
    pub conditions: Set<Condition>,
    pub flags: Set<Flag>,
    pub activity: Activity,
    pub target: Option<Target>,
    pub owner: Option<ActorId>,
    /// The actor's speed, in percent of normal.
    pub speed: u32,
    pub sight: u32,
    /// The actor's facing, and the width of its vision cone in degrees.
    pub cone: (Dir, u32),
}

impl Figure {
    /// Whether a square is in the actor's vision cone.
    pub fn faces(&self, at: Pos) -> bool {
        crate::context::is_in_cone(self.cone.0, self.cone.1, self.at, at)
    }
}

/// One turn. A new one starts when an actor is given time, or asked to act, for a second time.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// The turn number, starting at 1.
    pub turn: u64,
    /// The squares that had changed when the turn began.
    pub changes: Vec<(Pos, Square)>,
    /// Every actor, as they were when the turn began.
    pub figures: Vec<Figure>,
    /// Each decision, in order.
    pub decisions: Vec<(ActorId, Vec<Intent>, Reasons)>,
}
