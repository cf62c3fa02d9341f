//! What the minds of a level share.

mod atlas;
mod crowd;
mod flow;
mod people;
mod spoor;
mod track;

pub(crate) use atlas::Atlas;
pub(crate) use crowd::Crowd;
pub use flow::Scent;
use lairmind_grid::{BitGrid, DistanceField, PathFinder, Pos, View};
use lairmind_time::{ActorId, Roster};
use smallvec::SmallVec;
pub(crate) use track::{Track, Trail};

use crate::{Bestiary, Flag, Gait, Host, Kind, Mind};

/// With more players than this, a monster considers only those that are near it.
const FEW_PLAYERS: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub atlas: Atlas,
    pub crowd: Crowd,
    people: people::People,
    /// One for each player.
    pub tracks: Roster<Track>,
    pub monsters: u32,
    pub breeders: u32,
    pub scratch: Scratch,
    /// The players whose clock is running, sorted. With none, all share one.
    pub running: Vec<ActorId>,
}

/// Buffers that one decision uses and the next overwrites.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    pub finder: PathFinder,
    pub own_field: DistanceField,
    pub threat_field: DistanceField,
    pub threat_view: View,
}

impl Level {
    pub fn new(host: &dyn Host, bestiary: &Bestiary) -> Self {
        Self {
            atlas: Atlas::new(host, bestiary.flow_depth),
            crowd: Crowd::new(host.size()),
            people: people::People::new(host.size()),
            tracks: Roster::default(),
            monsters: 0,
            breeders: 0,
            scratch: Scratch::default(),
            running: Vec::new(),
        }
    }

    /// Whether someone is a player whose clock is not running, or the pet of one.
    #[inline]
    pub fn shelters(&self, party: crate::relation::Party) -> bool {
        let person = || if party.kind.is_player { Some(party.id) } else { party.mind.owner };
        !self.running.is_empty() && person().is_some_and(|id| self.running.binary_search(&id).is_err())
    }

    /// Catches up with changes in the host's terrain.
    #[inline]
    pub fn sync(&mut self, host: &dyn Host) {
        if self.atlas.is_behind(host) && self.atlas.catch_up(host) {
            self.tracks.iter_mut().for_each(|(_, track)| track.forget_flow());
        }
    }

    pub fn admit(&mut self, id: ActorId, mind: &Mind, kind: &Kind, trail: Option<Trail>) {
        self.crowd.insert(id, mind.filed_at, mind.marks(kind));
        self.monsters += u32::from(!kind.is_player);
        self.breeders += u32::from(kind.flags.has(Flag::Multiply));
        if kind.is_player {
            self.people.insert(id, mind.filed_at);
            self.tracks.insert(id, Track::new(mind.filed_at, trail));
        }
    }

    pub fn dismiss(&mut self, id: ActorId, mind: &Mind, kind: &Kind) {
        self.crowd.remove(id, mind.filed_at);
        self.monsters -= u32::from(!kind.is_player);
        self.breeders -= u32::from(kind.flags.has(Flag::Multiply));
        self.tracks.remove(id).into_iter().for_each(|track| self.people.remove(id, track.at));
    }

    /// Keeps up with an actor that may have moved.
    #[inline]
    pub fn follow(&mut self, id: ActorId, mind: &mut Mind, kind: &Kind, at: Pos) {
        if at == mind.filed_at {
            return;
        }
        self.crowd.shift(id, mind.filed_at, at, mind.marks(kind));
        mind.filed_at = at;
        if kind.is_player
            && let Some(track) = self.tracks.get_mut(id)
        {
            self.people.remove(id, track.at);
            self.people.insert(id, at);
            track.step_to(at, &self.atlas);
        }
    }
    /// Players and their squares, in no fixed order: all of a few, or of many those within `radius`.
    #[inline]
    pub fn players_around(&self, at: Pos, radius: u32) -> SmallVec<[(ActorId, Pos); FEW_PLAYERS]> {
        let mut players = SmallVec::new();
        if self.tracks.len() <= FEW_PLAYERS {
            self.tracks.iter().for_each(|(id, track)| players.push((id, track.at)));
        } else {
            self.people.visit(at, radius, |player| players.push(player));
        }
        players
    }

    /// The shared field to a player's square, and the map that it spreads over.
    #[inline]
    pub fn field(
        &mut self,
        player: ActorId,
        goal: Pos,
        gait: Gait,
    ) -> Option<(&mut DistanceField, &BitGrid)> {
        let passage = self.atlas.passage(gait);
        let field = self.tracks.get_mut(player)?.field(&self.atlas, passage, gait.moves, goal);
        Some((field, &self.atlas.passages[passage].open))
    }
}
