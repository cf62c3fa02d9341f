//! Who is where, and who is in an area.

use std::collections::BTreeSet;

use lairmind_grid::{Pos, Rect};

use super::Spot;
use crate::ActorId;

/// Rows are kept in bands of 16, each sorted from left to right.
const BAND: u32 = 4;

type Key = (usize, i32, i32, i32, ActorId);

#[derive(Clone, Debug, Default)]
pub(super) struct SpatialIndex(BTreeSet<Key>);

fn key(id: ActorId, Spot { level, at }: Spot) -> Key {
    (level, at.y >> BAND, at.x, at.y, id)
}

impl SpatialIndex {
    pub fn insert(&mut self, id: ActorId, spot: Spot) {
        self.0.insert(key(id, spot));
    }

    pub fn remove(&mut self, id: ActorId, spot: Spot) {
        self.0.remove(&key(id, spot));
    }

    /// Empty bands cost nothing, so the area may be far larger than any map.
    pub fn within(&self, level: usize, area: Rect) -> impl Iterator<Item = (ActorId, Pos)> {
        let from = move |band| self.0.range((level, band, area.min.x, i32::MIN, ActorId(0))..);
        let mut rest = from(area.min.y >> BAND);
        std::iter::from_fn(move || {
            loop {
                let &(_, band, x, y, id) =
                    rest.next().filter(|key| key.0 == level && key.1 <= area.max.y >> BAND)?;
                if x < area.min.x || x > area.max.x {
                    rest = from(band + i32::from(x > area.max.x));
                } else if area.contains(Pos::new(x, y)) {
                    return Some((id, Pos::new(x, y)));
                }
            }
        })
    }
}
