//! Whom a monster is after.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::Sense;
use crate::mind::is_default;

/// Whom a monster is after, and what it believes about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// Who.
    pub id: ActorId,
    /// Where it believes they are: of a large body, the nearest square. On a trail, the trail's next square.
    pub at: Pos,
    /// How it knows.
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
    /// Whether a leader has named them in this action.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_ordered: bool,
}

impl Target {
    /// Someone who is believed, by a sense, to be on a square.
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

    /// The same one, believed by another sense to be on another square.
    #[must_use]
    pub fn placed(self, at: Pos, sense: Sense) -> Self {
        Self { at, sense, unreachable: self.unreachable && sense != Sense::Report, is_ordered: false, ..self }
    }

    /// Their health in percent, when it last saw them.
    pub fn health(self) -> u32 {
        self.health.into()
    }

    /// Whether its last search for a route to them failed.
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
