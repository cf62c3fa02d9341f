//! The noises that a scenario makes at set turns.

use lairmind_grid::Pos;
use lairmind_mind::Happening;
use serde::{Deserialize, Serialize};

use crate::{What, World};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Noise {
    pub turn: u64,
    pub level: usize,
    pub at: Pos,
    pub loudness: u32,
}

impl World {
    /// Makes a noise that carries `loudness` steps.
    pub fn make_noise(&mut self, level: usize, at: Pos, loudness: u32) {
        if level < self.levels.len() {
            let mut resolver = self.resolver(level);
            resolver.emit(What::Noise { at, loudness });
            resolver.report(Happening::Noise { at, loudness });
        }
    }

    pub(crate) fn make_due_noises(&mut self) {
        while let Some(noise) = self.ledger.noises.pop_if(|noise| noise.turn <= self.ledger.turn) {
            self.make_noise(noise.level, noise.at, noise.loudness);
        }
    }
}
