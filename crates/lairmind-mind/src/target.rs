//! Whom a monster is after.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::Sense;
use crate::mind::is_default;

/// The actor that a monster is pursuing, and what the monster believes about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// The target's id.
    pub id: ActorId,
    /// Where the monster believes the target is. For a multi-square target this is its nearest square, and when
    /// following a trail it is the trail's next square.
    pub at: Pos,
    /// The sense that gave this position.
    pub sense: Sense,
    /// Whether the target is a player.
    pub is_player: bool,
    /// Its own actions since it last sensed them.
    pub(crate) age: u16,
    /// Their health in percent, when it last saw them.
    pub(crate) health: u8,
    /// Whether its last search for a route to them failed.
    pub(crate) unreachable: bool,
    /// Its actions in a row that have brought it no nearer to harming them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) futile: u8,
    /// Whether a leader ordered the monster to attack this target during the current action.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_ordered: bool,
}

impl Target {
    /// A target believed to be at `at`, as detected by `sense`.
    pub fn new(id: ActorId, at: Pos, sense: Sense, is_player: bool) -> Self {
        Self {
            id,
            at,
            sense,
            is_player,
            age: 0,
            health: 100,
            unreachable: false,
            futile: 0,
            is_ordered: false,
        }
    }

    /// The same target with a new believed position and sense.
    #[must_use]
    pub fn placed(self, at: Pos, sense: Sense) -> Self {
        Self { at, sense, unreachable: self.unreachable && sense != Sense::Report, is_ordered: false, ..self }
    }

    /// The target's hit points in percent, when the monster last saw them.
    pub fn health(self) -> u32 {
        self.health.into()
    }

    /// Whether the monster's last pathfinding search to the target failed.
    pub fn is_unreachable(self) -> bool {
        self.unreachable
    }

    /// What it knows of the target, who has this name.
    pub(crate) fn sentence(self, name: &str) -> String {
        let at = self.at;
        match self.sense {
            Sense::Sight => format!("It sees {name} at {at}."),
            Sense::Noise => format!("It hears {name} at {at}."),
            Sense::Guess => format!("It guesses that {name} is at {at}."),
            Sense::Memory => format!("It remembers {name} at {at}, {} actions ago.", self.age),
            sense if sense.is_trail() => format!("It is on the trail of {name}, which leads to {at}."),
            sense => format!("By {sense} it places {name} at {at}."),
        }
    }
}
