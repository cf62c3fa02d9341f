//! A site and the minds that live on it.

use lairmind_grid::Pos;
use lairmind_mind::{Actor, Condition, Host, Kind, Minds, Scent};
use lairmind_time::ActorId;

use crate::Site;

/// One level of a dungeon.
#[derive(Clone, Debug)]
pub struct Level {
    pub(crate) site: Site,
    pub(crate) minds: Minds,
}

impl Level {
    /// The level's map, items and actors.
    pub fn site(&self) -> &Site {
        &self.site
    }

    /// The AI state of the level's actors.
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
        let item = self.site.pile(at).last().and_then(|item| self.minds.bestiary().item(item.kind));
        occupant
            .map(|kind| kind.glyph)
            .or(item.map(|item| item.glyph))
            .unwrap_or_else(|| self.tile(at).map_or(self.site.terrain(at).glyph(), |tile| tile.glyph))
    }

    /// The custom terrain of a square, if any.
    pub fn tile(&self, at: Pos) -> Option<&lairmind_mind::Tile> {
        self.minds.bestiary().tile(self.site.tile(at)?)
    }

    /// A player's noise and scent on a square, or `None` if they have never spread that far.
    pub fn scent(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        self.minds.scent(player, at)
    }
    /// The kind that an actor appears to be to `viewer`, if `viewer` sees them. To the confused, monsters look like
    /// random other kinds.
    pub fn appearance(&self, viewer: ActorId, id: ActorId) -> Option<&Kind> {
        let guise =
            self.minds.guise(id).filter(|_| viewer == id || self.minds.sees(&self.site, viewer, id))?;
        let giddiness = self.minds.mind(viewer)?.turns_left(Condition::Confused);
        if giddiness == 0 || guise.is_player {
            return Some(guise);
        }
        let others =
            self.minds.bestiary().kinds().iter().filter(|kind| !kind.is_player && kind.glyph != guise.glyph);
        lairmind_data::Rng::new(giddiness.into(), id.0).pick(others).or(Some(guise))
    }
}
