//! What the minds of a level share.

mod flow;
mod odometer;
mod people;
mod spatial_index;
mod spoor;
mod terrain_cache;
mod track;

pub use flow::Scent;
use lairmind_grid::{BitGrid, DistanceField, PathFinder, Pos, View};
use lairmind_time::{ActorId, Roster};
pub(crate) use people::{Person, may_have_passed};
pub(crate) use spatial_index::{SLACK, SpatialIndex};
pub(crate) use spoor::KEPT;
pub use terrain_cache::TerrainCache;
pub(crate) use track::{SOUND_LAG, Track, Trail};

use crate::{Bestiary, Flag, Gait, Host, Kind, Mind};

#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub map: TerrainCache,
    pub index: SpatialIndex,
    people: people::People,
    /// One for each player.
    pub tracks: Roster<Track>,
    /// Every mark that a player here has borne.
    pub player_marks: u128,
    pub odometer: odometer::Odometer,
    pub monsters: u32,
    pub breeders: u32,
    /// Those that have had an owner.
    pub pets: std::collections::BTreeSet<ActorId>,
    /// Those of a kind that attends to a zone.
    pub attendants: std::collections::BTreeSet<ActorId>,
    pub scratch: Scratch,
    /// The players whose clock is running, sorted. With none, all share one.
    pub running: Vec<ActorId>,
    /// Whether the host tells of every move that a player makes.
    pub is_told_of_moves: bool,
}

/// Buffers that one decision uses and the next overwrites.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    pub finder: PathFinder,
    pub own_field: DistanceField,
    pub threat_field: DistanceField,
    pub threat_view: View,
    pub noise: DistanceField,
    old_flow: DistanceField,
}

impl Level {
    pub fn new(host: &dyn Host, bestiary: &Bestiary) -> Self {
        Self {
            map: TerrainCache::new(host, bestiary.tiles(), bestiary.flow_depth),
            index: SpatialIndex::new(host.size()),
            people: people::People::new(host.size()),
            tracks: Roster::default(),
            player_marks: 0,
            odometer: Default::default(),
            monsters: 0,
            breeders: 0,
            pets: Default::default(),
            attendants: Default::default(),
            scratch: Scratch::default(),
            running: Vec::new(),
            is_told_of_moves: host.tells_every_move(),
        }
    }

    /// Whether someone is a player whose clock is not running, or the pet of one.
    #[inline]
    pub fn shelters(&self, party: crate::relation::Party) -> bool {
        let person = || if party.kind.is_player { Some(party.id) } else { party.mind.owner };
        !self.running.is_empty() && person().is_some_and(|id| self.running.binary_search(&id).is_err())
    }

    /// Catches up with changes in the host's terrain.
    #[inline(always)]
    pub fn sync(&mut self, host: &dyn Host, bestiary: &Bestiary) {
        if self.map.is_behind(host) {
            self.catch_up(host, bestiary);
        }
    }

    #[cold]
    fn catch_up(&mut self, host: &dyn Host, bestiary: &Bestiary) {
        self.odometer.leap();
        if self.map.catch_up(host, bestiary.tiles()) {
            self.tracks.iter_mut().for_each(|(_, track)| track.forget_flow());
        }
    }

    pub fn admit(&mut self, id: ActorId, mind: &Mind, kind: &Kind, trail: Option<Trail>) {
        if kind.is_player || !self.index.has_had_all(mind.marks(kind)) {
            self.odometer.leap();
        }
        self.monsters += u32::from(!kind.is_player);
        self.index.overhang = self.index.overhang.max(kind.size - 1);
        self.pets.extend(mind.owner.map(|_| id));
        self.attendants.extend(kind.attends.map(|_| id));
        self.breeders += u32::from(kind.flags.has(Flag::Multiply));
        if kind.is_player {
            let track = Track::new(mind.filed_at, trail, mind.marks(kind));
            self.people.insert(Person { id, at: track.at, haunt: track.haunt });
            self.player_marks |= track.marks;
            self.tracks.insert(id, track);
        } else {
            self.index.insert(id, mind.filed_at, mind.marks(kind));
        }
    }

    pub fn dismiss(&mut self, id: ActorId, mind: &Mind, kind: &Kind) {
        self.index.remove(id, mind.filed_at);
        self.monsters -= u32::from(!kind.is_player);
        self.pets.remove(&id);
        self.attendants.remove(&id);
        self.breeders -= u32::from(kind.flags.has(Flag::Multiply));
        self.tracks.remove(id).into_iter().for_each(|track| self.people.remove(id, track.at));
    }

    /// Keeps up with an actor that has changed sides.
    pub fn refile(&mut self, id: ActorId, mind: &Mind, kind: &Kind) {
        self.odometer.leap();
        match self.tracks.get_mut(id) {
            Some(track) => {
                track.marks = mind.marks(kind);
                self.player_marks |= track.marks;
            }
            None => {
                self.index.remove(id, mind.filed_at);
                self.index.insert(id, mind.filed_at, mind.marks(kind));
            }
        }
    }

    /// Keeps up with an actor that may have moved.
    #[inline(always)]
    pub fn follow(&mut self, id: ActorId, mind: &mut Mind, kind: &Kind, at: Pos) {
        if at == mind.filed_at {
            return;
        }
        let from = std::mem::replace(&mut mind.filed_at, at);
        if !kind.is_player {
            if SpatialIndex::block_of(from) != SpatialIndex::block_of(at) {
                self.change_block(id, from, mind, kind);
            }
        } else {
            self.follow_player(id, at);
        }
    }

    #[inline(never)]
    fn change_block(&mut self, id: ActorId, from: Pos, mind: &Mind, kind: &Kind) {
        if !self.index.has_had_all(mind.marks(kind)) {
            self.odometer.leap();
        }
        self.index.remove(id, from);
        self.index.insert(id, mind.filed_at, mind.marks(kind));
    }

    #[inline(never)]
    fn follow_player(&mut self, id: ActorId, at: Pos) {
        if let Some(track) = self.tracks.get_mut(id) {
            self.people.remove(id, track.at);
            self.odometer.count(&mut track.travel, track.at.king(at));
            track.step_to(at, &self.map);
            self.people.insert(Person { id, at, haunt: track.haunt });
        }
    }

    /// Visits everyone within `radius` who bears one of the marks, and some who are further.
    #[inline]
    pub fn visit(&self, centre: Pos, radius: u32, marks: u128, mut visit: impl FnMut(ActorId)) {
        let reach = radius + 1 + self.index.overhang;
        // Nearly everyone hates the players, so among the crowd they would make every search look at every block.
        for person in self.players_around(centre, reach).iter().filter(|it| it.is_within(reach, centre)) {
            if self.tracks.get(person.id).is_some_and(|track| track.marks & marks != 0) {
                visit(person.id);
            }
        }
        self.index.visit(centre, radius, marks, visit);
    }

    /// The players within `radius`, and some who are further, in no fixed order.
    #[inline(always)]
    pub fn players_around(&self, at: Pos, radius: u32) -> &[Person] {
        self.people.around(at, radius)
    }

    /// How far the nearest square that a player has lately walked on is from a square, at the least.
    pub fn gap_to_haunts(&self, at: Pos) -> u32 {
        self.people.gap_to_haunts(at)
    }

    /// A player's flow, brought up to date, and the map that it lies on.
    #[inline]
    pub fn flow(&mut self, player: ActorId) -> Option<(&flow::Flow, &TerrainCache)> {
        Some((self.tracks.get_mut(player)?.flow(&self.map, &mut self.scratch.old_flow), &self.map))
    }

    /// The shared field to a player's square, and the map that it spreads over.
    #[inline(always)]
    pub fn field(
        &mut self,
        player: ActorId,
        goal: Pos,
        gait: Gait,
    ) -> Option<(&mut DistanceField, &BitGrid)> {
        let passage = self.map.passage(gait);
        let field = self.tracks.get_mut(player)?.field(&self.map, passage, gait.moves, goal);
        Some((field, &self.map.passages[passage].open))
    }
}
