//! Intents as plain numbers.

use std::sync::Arc;

use lairmind::Intent;
use lairmind::lair::Request;
use serde_json::{Value, json};

use crate::{Failure, Result};

/// The name of each kind of intent. C programs hold these by number, so new ones go last.
pub const INTENT_KINDS: [&str; 36] = [
    "wait",
    "step",
    "attack",
    "swap",
    "trample",
    "open",
    "close",
    "unlock",
    "bash",
    "dig",
    "take_stairs",
    "cast",
    "fumble",
    "multiply",
    "heal",
    "grow",
    "pick_up",
    "drop",
    "give",
    "wield",
    "use",
    "throw",
    "teleport",
    "vanish",
    "struggle",
    "search",
    "engrave",
    "scuff",
    "seal",
    "say",
    "talk",
    "demand",
    "pay",
    "act",
    "follow",
    "recover",
];

/// A [`Request`] of fixed size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[allow(missing_docs)]
pub struct FlatIntent {
    pub who: u32,
    /// An index into [`INTENT_KINDS`].
    pub kind: u32,
    pub x: i32,
    pub y: i32,
    pub dx: i32,
    pub dy: i32,
    pub target: u32,
    /// The hit points or gold that it is about.
    pub amount: u32,
    /// For [`Level::name`](crate::Level::name), or 0.
    pub name: u32,
    /// The number of its spell, item, action or line, by which it can be refused.
    pub detail: u32,
}

pub(crate) fn number(id: impl serde::Serialize) -> u32 {
    json!(id).as_u64().unwrap_or(0) as u32
}

impl FlatIntent {
    /// `names` grows by any name that is new to it.
    #[inline]
    pub(crate) fn new(request: Request<u32>, names: &mut Vec<Arc<str>>) -> Self {
        let (amount, detail) = match request.intent {
            Intent::Heal(amount) | Intent::Grow(amount) | Intent::Demand(_, amount) => (amount, 0),
            Intent::Cast(spell, _) | Intent::Fumble(spell) => (0, number(spell)),
            Intent::PickUp(item)
            | Intent::Drop(item)
            | Intent::Give(item, _)
            | Intent::Wield(item)
            | Intent::Use(item, _)
            | Intent::Throw(item, _) => (0, number(item)),
            Intent::Act(action, _) => (0, number(action)),
            Intent::Say(line, _) => (0, number(line)),
            _ => (0, 0),
        };
        let name = request.name.map_or(0, |name| {
            1 + names.iter().position(|known| *known == name).unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            })
        });
        let kind = match request.intent {
            Intent::Step(_) => 1,
            _ => INTENT_KINDS.iter().position(|&kind| kind == request.kind).unwrap_or(0),
        };
        let Request { who, at, dx, dy, target, .. } = request;
        Self {
            who,
            kind: kind as u32,
            x: at.x,
            y: at.y,
            dx,
            dy,
            target: target.unwrap_or(0),
            amount,
            name: name as u32,
            detail,
        }
    }

    /// The name of its kind.
    pub fn kind_name(&self) -> Result<&'static str> {
        INTENT_KINDS
            .get(self.kind as usize)
            .copied()
            .ok_or_else(|| Failure::invalid(format!("no intent has the kind {}", self.kind)))
    }

    /// The intent that it was made from. `other` is the id of its target.
    pub(crate) fn intent(&self, other: u64) -> Result<Intent> {
        let (kind, at) = (self.kind_name()?, [self.x, self.y]);
        let fields: Value = match kind {
            "recover" => return Ok(Intent::Wait),
            "cast" | "use" | "throw" | "act" => json!([self.detail, at]),
            "fumble" | "pick_up" | "drop" | "wield" => self.detail.into(),
            "heal" | "grow" => self.amount.into(),
            "give" | "say" => json!([self.detail, other]),
            "demand" => json!([other, self.amount]),
            "follow" => other.into(),
            _ => json!(at),
        };
        let read = |value: Value| serde_json::from_value(value).ok();
        read(kind.into())
            .or_else(|| read(json!({ kind: fields })))
            .ok_or_else(|| Failure::invalid("that is not an intent"))
    }
}
