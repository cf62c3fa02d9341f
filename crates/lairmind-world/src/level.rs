//! A site and the minds that live on it.

use lairmind_grid::Pos;
use lairmind_mind::{Actor, Host, Kind, Minds, Scent};
use lairmind_time::ActorId;

use crate::Site;

/// One level of a dungeon.
#[derive(Clone, Debug)]
pub struct Level {
    pub(crate) site: Site,
    pub(crate) minds: Minds,
}

impl Level {
    /// Its squares and bodies.
    pub fn site(&self) -> &Site {
        &self.site
    }

    /// Its minds.
    pub fn minds(&self) -> &Minds {
        &self.minds
    }

    /// An actor's body, with its flags and conditions.
    #[inline]
    pub fn actor(&self, id: ActorId) -> Option<Actor> {
        self.minds.actor(&self.site, id)
    }

    /// An actor's kind.
    pub fn kind(&self, id: ActorId) -> Option<&Kind> {
        self.minds.kind(id)
    }

    /// The character that shows a square, with nothing hidden.
    pub fn glyph(&self, at: Pos) -> char {
        let occupant = self.site.actor_at(at).and_then(|id| self.kind(id));
        occupant.map_or_else(|| self.site.terrain(at).glyph(), |kind| kind.glyph)
    }

    /// What a player's flow holds on a square.
    pub fn scent(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        self.minds.scent(player, at)
    }
}
