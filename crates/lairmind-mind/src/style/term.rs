//! A number in an `if` or a `score`.

use std::sync::Arc;

use lairmind_grid::Pos;

use super::Quantity;
use crate::memory::Slot;
use crate::{Context, FactId};

/// The distance to nobody, or to a place that it does not know.
pub(super) const NOWHERE: i64 = u32::MAX as i64;

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Number(i64),
    Quantity(Quantity),
    /// One of the game's own.
    Fact(FactId),
    TargetFact(FactId),
    Counter(Slot<i64>, Arc<str>),
    DistanceTo(Slot<Pos>, Arc<str>),
}

impl Term {
    #[inline]
    pub fn value(&self, cx: &Context) -> i64 {
        match *self {
            Self::Number(number) => number,
            Self::Quantity(quantity) => cx.quantity(quantity).into(),
            Self::Fact(fact) => cx.fact(cx.id, fact),
            Self::TargetFact(fact) => cx.target().map_or(0, |target| cx.fact(target.id, fact)),
            Self::Counter(slot, _) => cx.memory().get(slot).unwrap_or(0),
            Self::DistanceTo(slot, _) => cx.memory().get(slot).map_or(NOWHERE, |at| cx.me.at.king(at).into()),
        }
    }

    pub fn memory_name(&self) -> Option<String> {
        match self {
            Self::Counter(_, name) => Some(format!("count.{name}")),
            Self::DistanceTo(_, name) => Some(format!("place.{name}")),
            _ => None,
        }
    }

    /// Its name and value, unless it is a plain number.
    pub fn describe(&self, cx: &Context) -> Option<String> {
        let fact = |id| cx.bestiary.facts().find(|fact| fact.0 == id).map_or("", |fact| fact.1);
        let name = match self {
            Self::Number(_) => return None,
            Self::Quantity(quantity) => quantity.to_string(),
            Self::Fact(id) => fact(*id).into(),
            Self::TargetFact(id) => format!("target.{}", fact(*id)),
            Self::Counter(_, name) => format!("count.{name}"),
            Self::DistanceTo(_, name) => format!("distance.{name}"),
        };
        Some(match self.value(cx) {
            NOWHERE => format!("`{name}` is unknown"),
            value => format!("`{name}` is {value}"),
        })
    }
}

/// Numbers that are multiplied, and then added: `100 - health + 10 * allies`.
#[derive(Clone, Debug)]
pub(crate) struct Sum(pub Vec<Vec<Term>>);

impl Sum {
    pub fn value(&self, cx: &Context) -> u32 {
        let product = |terms: &Vec<Term>| {
            terms.iter().fold(1i64, |product, term| product.saturating_mul(term.value(cx)))
        };
        self.0.iter().map(product).fold(0, i64::saturating_add).clamp(0, 1_000_000) as u32
    }
}
