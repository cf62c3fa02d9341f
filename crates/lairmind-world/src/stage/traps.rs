//! What lies underfoot.

use lairmind_grid::Pos;
use lairmind_mind::{Flag, Host, Terrain};

use super::{Doer, Stage};

/// The most that a plain trap does.
const SPIKES: u32 = 6;

impl Stage<'_> {
    #[inline]
    pub(super) fn tread(&mut self, doer: Doer, at: Pos) {
        if self.site.terrain(at) == Terrain::Trap && !doer.body.flags.has_any([Flag::Fly, Flag::TrapProof]) {
            self.spring(doer, at);
        }
    }

    fn spring(&mut self, doer: Doer, at: Pos) {
        if doer.body.flags.has(Flag::ClearTraps) {
            return self.reshape(at, Terrain::Floor, Some(doer.id));
        }
        let damage = if doer.body.flags.has(Flag::Frail) {
            doer.body.hp
        } else {
            self.luck(doer.id, |rng| 1 + rng.below(SPIKES))
        };
        self.harm(doer.id, damage, "a trap".into());
    }
}
