//! A bound on how far any player has gone, so that a monster which is far from them all need not look every turn.

/// More than any distance on a map.
const LEAP: u64 = 1 << 32;

/// Between two readings, no player has moved more squares than the difference.
#[derive(Clone, Debug, Default)]
pub(crate) struct Odometer {
    now: u64,
    /// The last reading that anyone kept.
    taken: u64,
}

impl Odometer {
    #[inline(always)]
    pub fn now(&self) -> u64 {
        self.now
    }

    /// What it will read when a player may have gone this far from now.
    pub fn after(&mut self, squares: u32) -> u64 {
        self.taken = self.now;
        self.now + u64::from(squares)
    }

    /// `own` is the player's own count. Several who move side by side add no more than one of them does.
    pub fn count(&mut self, own: &mut u64, squares: u32) {
        *own = (*own).max(self.taken) + u64::from(squares);
        self.now = self.now.max(*own);
    }

    /// Outdates every reading, after a change that may disturb anyone.
    pub fn leap(&mut self) {
        self.now += LEAP;
    }
}
