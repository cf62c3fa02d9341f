//! What a game can ask about the minds.

use lairmind_grid::{BitGrid, Pos};
use lairmind_time::ActorId;

use super::Minds;
use crate::bestiary::FactionMask;
use crate::bounded_host::BoundedHost;
use crate::context::{is_in_view, makes_out};
use crate::memory::Memory;
use crate::{Actor, Condition, Displacement, Host, Kind, Mind, Relation, Scent};

/// # Asking
impl Minds {
    /// An actor's AI state.
    #[inline]
    pub fn mind(&self, id: ActorId) -> Option<&Mind> {
        self.roster.get(id)
    }

    /// An actor's kind.
    #[inline]
    pub fn kind(&self, id: ActorId) -> Option<&Kind> {
        self.party(id).map(|party| party.kind)
    }

    /// What the host says of an actor, with its kind's flags and level and its conditions added.
    #[inline]
    pub fn actor(&self, host: &dyn Host, id: ActorId) -> Option<Actor> {
        let party = self.party(id)?;
        Some(party.mind.complete(party.kind, host.actor(id)?))
    }

    /// An actor's speed just now, as a percentage of normal.
    pub fn speed(&self, id: ActorId) -> Option<u32> {
        self.party(id).map(|party| party.mind.speed_percent(party.kind.pace))
    }

    /// Whether `id` regards `other` as an ally, an enemy or neutral.
    pub fn relation(&self, id: ActorId, other: ActorId) -> Relation {
        self.party(id).zip(self.party(other)).map_or(Relation::Neutral, |(own, other)| own.relation_to(other))
    }

    /// Whether `id` may take `other`'s square, by swapping places or trampling.
    pub fn displacement(&self, id: ActorId, other: ActorId) -> Option<Displacement> {
        self.party(id)?.displacement(self.party(other)?)
    }

    /// A player's pets on this level.
    pub fn pets_of(&self, owner: ActorId) -> Vec<ActorId> {
        let is_theirs = |&id: &ActorId| self.roster.get(id).is_some_and(|mind| mind.owner == Some(owner));
        self.level.pets.iter().copied().filter(is_theirs).collect()
    }

    /// The squares that do not block line of sight or shots, from the cached map.
    pub fn clear_squares(&self) -> &BitGrid {
        &self.level.map.clear
    }

    /// A player's noise and scent on a square, or `None` if they have never spread that far.
    pub fn scent(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        self.level.flow(player)?.0.scent(at)
    }

    /// Whether an actor is protected from harm, being outside the group passed to
    /// [`run_clock_of`](Self::run_clock_of).
    #[inline]
    pub fn is_sheltered(&self, id: ActorId) -> bool {
        !self.level.running.is_empty() && self.party(id).is_some_and(|party| self.level.shelters(party))
    }

    /// In Sureal Time, the player whose moves give this monster its time at any distance: its owner, or a player that
    /// it is dealing with, such as an intruder in its vault. With `None`, the scheduler chooses the player.
    pub fn bound_to(&self, host: &dyn Host, id: ActorId) -> Option<ActorId> {
        let party = self.party(id)?;
        party.mind.owner.or_else(|| {
            let (zone, memory) = (party.kind.attends?, &party.mind.memory);
            let own = memory.get(Memory::POST).and_then(|post| host.zone(post, zone));
            let is_inside = |at| own.map_or_else(|| host.zone(at, zone).is_some(), |own| own.contains(at));
            let inside =
                || self.level.tracks.iter().filter(|(_, track)| is_inside(track.at)).map(|(id, _)| id).min();
            memory.get(Memory::CLIENT).filter(|&id| self.level.tracks.get(id).is_some()).or_else(inside)
        })
    }

    /// The monsters that are [bound](Self::bound_to) to a player, sorted by id.
    pub fn retinue(&self, host: &dyn Host, player: ActorId) -> Vec<ActorId> {
        self.level
            .pets
            .union(&self.level.attendants)
            .copied()
            .filter(|&id| self.bound_to(host, id) == Some(player))
            .collect()
    }

    /// Whether `id` runs from `other`, because of their factions.
    pub fn fears(&self, id: ActorId, other: ActorId) -> bool {
        self.party(id).zip(self.party(other)).is_some_and(|(own, other)| own.fears(other))
    }

    /// Whether one actor sees another, allowing for line of sight, range, light and invisibility. It uses the cached
    /// map.
    pub fn sees(&self, host: &dyn Host, id: ActorId, other: ActorId) -> bool {
        let (Some(own), Some(theirs), Some(kind)) =
            (self.actor(host, id), self.actor(host, other), self.kind(id))
        else {
            return false;
        };
        let host = BoundedHost::new(host, self.level.map.size());
        self.mind(id).is_some_and(|mind| mind.faces(kind, own.closest(&theirs).0, own.closest(&theirs).1))
            && makes_out(host, kind.sight, &own, &theirs)
            && is_in_view(host, &self.level.map, (id, &own), &theirs)
    }

    /// Everyone that an actor sees, sorted by id.
    pub fn seen_by(&self, host: &dyn Host, id: ActorId) -> Vec<ActorId> {
        let mut seen = Vec::new();
        if let Some((own, kind)) = host.actor(id).zip(self.kind(id)) {
            self.level.visit(own.at, kind.sight, FactionMask::ANYONE, |other| seen.push(other));
        }
        seen.retain(|&other| other != id && self.sees(host, id, other));
        seen.sort_unstable();
        seen
    }

    /// The kind that an actor looks like, which is its own unless it is disguised.
    pub fn guise(&self, id: ActorId) -> Option<&Kind> {
        let party = self.party(id)?;
        let worn = party.mind.memory.get(Memory::GUISE).filter(|_| party.mind.has(Condition::Disguised));
        Some(worn.and_then(|kind| self.bestiary.kinds().get(kind.0 as usize)).unwrap_or(party.kind))
    }

    /// Whether an attack by `by` on `id` would count as an accident, and cause no grudge: a monster's shot at one who
    /// is not its enemy, or its confused blow at an ally.
    pub fn is_accident(&self, host: &dyn Host, id: ActorId, by: ActorId, from_afar: bool) -> bool {
        let is_confused =
            || self.actor(host, by).is_some_and(|body| body.conditions.has(Condition::Confused));
        let is_monster = self.kind(by).is_some_and(|kind| !kind.is_player);
        id == by
            || is_monster
                && match self.relation(by, id) {
                    Relation::Enemy => false,
                    relation => from_afar || relation == Relation::Ally && is_confused(),
                }
    }
}
