//! From an id to its seat.

use super::ActorId;

const EMPTY: u32 = u32::MAX;

/// A hash table whose first probe is the id itself, so that a round of counted-up ids reads it front to back.
/// The standard one costs several times as much, and every step of every monster comes here.
#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// Seats. Its length is a power of two, and it is never more than half full.
    table: Vec<u32>,
    /// Who has or last had each seat.
    ids: Vec<ActorId>,
}

impl Index {
    /// Where an id is in the table, or would go.
    #[inline(always)]
    fn probe(&self, id: ActorId) -> (usize, u32) {
        let place = id.0 as usize & self.table.len().wrapping_sub(1);
        self.seat_at(place, id).map_or_else(|| self.probe_on(id, place), |seat| (place, seat))
    }

    /// `None` if another id has the place.
    #[inline(always)]
    fn seat_at(&self, place: usize, id: ActorId) -> Option<u32> {
        let seat = self.table.get(place).copied().unwrap_or(EMPTY);
        self.ids.get(seat as usize).is_none_or(|&there| there == id).then_some(seat)
    }

    #[cold]
    fn probe_on(&self, id: ActorId, mut place: usize) -> (usize, u32) {
        let stride = (id.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize | 1;
        loop {
            place = place.wrapping_add(stride) & (self.table.len() - 1);
            if let Some(seat) = self.seat_at(place, id) {
                return (place, seat);
            }
        }
    }

    /// The last seat that an id had. For one that had none, it is beyond every seat.
    #[inline(always)]
    pub fn seat(&self, id: ActorId) -> usize {
        self.probe(id).1 as usize
    }

    /// Gives an id the next seat.
    pub fn push(&mut self, id: ActorId) {
        if 2 * (self.ids.len() + 1) > self.table.len() {
            self.table = vec![EMPTY; (2 * self.table.len()).max(8)];
            std::mem::take(&mut self.ids).into_iter().for_each(|id| self.push(id));
        }
        let (place, _) = self.probe(id);
        self.table[place] = self.ids.len() as u32;
        self.ids.push(id);
    }
}
