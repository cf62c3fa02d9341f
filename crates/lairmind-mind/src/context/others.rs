//! Other actors, whether or not it senses them.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::Context;
use crate::bestiary::FactionMask;
use crate::edit::MindEdit;
use crate::relation::Party;
use crate::{Actor, Host, Kind, Mind, Relation};

/// Which actors to search for. A narrower choice is faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Who {
    /// Everyone.
    Anyone,
    /// Players.
    Players,
    /// Monsters that do not attack players unprovoked.
    Peaceful,
    /// The monster's allies.
    Allies,
    /// The monster's allies that have the flag `leader`.
    Leaders,
    /// The monster's enemies.
    Enemies,
    /// The monster's enemies, but for those that it has given up on.
    Targets,
    /// Those of `Targets` that the monster hates because of their kind or faction.
    Rivals,
    /// Those that the monster's faction fears.
    Feared,
}

/// # Other actors
///
/// These methods ignore the monster's senses. To play fair, check that the monster could know what they return.
impl<'a> Context<'a> {
    #[inline]
    pub(super) fn own_party(&self) -> Party<'_> {
        Party::new(self.id, self.mind, self.bestiary)
    }

    #[inline]
    pub(super) fn party(&self, id: ActorId) -> Option<Party<'_>> {
        self.others.get(id).map(|mind| Party::new(id, mind, self.bestiary))
    }

    /// Another actor's kind.
    #[inline]
    pub fn kind_of(&self, id: ActorId) -> Option<&'a Kind> {
        self.others.get(id).map(|mind| self.bestiary.kind(mind.kind))
    }

    /// Whether another actor is the monster's ally, enemy or neutral. A [sheltered](Self::is_sheltered) actor is
    /// neutral.
    #[inline(always)]
    pub fn relation(&self, other: ActorId) -> Relation {
        let party = self.party(other).filter(|party| !self.level.shelters(*party));
        party.map_or(Relation::Neutral, |other| self.own_party().relation_to(other))
    }

    /// Another actor's position, hit points and conditions.
    #[inline]
    pub fn body_of(&self, id: ActorId) -> Option<Actor> {
        let party = self.party(id)?;
        Some(party.mind.complete(party.kind, self.host.actor(id)?))
    }

    /// Another actor's AI state.
    #[inline]
    pub fn mind_of(&self, id: ActorId) -> Option<&Mind> {
        self.others.get(id)
    }

    /// Lets a behaviour change the AI state of this monster or another actor.
    pub fn edit(&mut self, id: ActorId) -> Option<MindEdit<'_>> {
        self.effects += 1;
        let (mind, news) = if id == self.id {
            (&mut *self.mind, None)
        } else {
            (self.others.get_mut(id)?, Some(&mut self.decision.news))
        };
        Some(MindEdit { id, mind, bestiary: self.bestiary, level: self.level, news })
    }

    /// In Sureal Time, whether an actor is outside the group of players now moving, and so must be left alone.
    #[inline]
    pub fn is_sheltered(&self, id: ActorId) -> bool {
        !self.level.running.is_empty() && self.party(id).is_some_and(|party| self.level.shelters(party))
    }

    /// A player's square. `None` for anyone who is not a player on this level.
    #[inline]
    pub fn player_at(&self, id: ActorId) -> Option<Pos> {
        self.level.tracks.get(id).map(|track| track.at)
    }

    /// The players within a radius of a square, and their squares, in no fixed order.
    #[inline]
    pub fn players_near(&self, centre: Pos, radius: u32) -> impl Iterator<Item = (ActorId, Pos)> + Clone {
        let is_ruled_out =
            self.is_alone && radius <= self.kind.reach.min(self.horizon()) && centre == self.me.at;
        let listed = if is_ruled_out { &[] } else { self.level.players_around(centre, radius) };
        listed.iter().filter(move |it| it.is_within(radius, centre)).map(|it| (it.id, it.at))
    }

    /// How many monsters the level holds.
    pub fn monster_count(&self) -> u32 {
        self.level.monsters
    }

    /// How many monsters on the level have the flag `multiply`.
    pub fn breeder_count(&self) -> u32 {
        self.level.breeders
    }

    /// A quick check before a search: false means that no such actor is within `radius` squares of the monster.
    #[inline(always)]
    pub fn may_be_near(&self, radius: u32, who: Who) -> bool {
        let (marks, reach) = (self.marks_of(who), radius.saturating_add(1 + self.level.index.overhang));
        self.level.player_marks & marks != 0 && self.players_near(self.me.at, reach).next().is_some()
            || self.level.index.may_hold(self.me.at, radius, marks)
    }

    /// Marks that each of these bears one of.
    #[inline(always)]
    fn marks_of(&self, who: Who) -> u128 {
        let feared =
            || self.mind.faction.and_then(|id| self.bestiary.faction(id)).map_or(0, |it| it.feared_marks);
        match who {
            Who::Anyone | Who::Allies => FactionMask::ANYONE,
            Who::Players => FactionMask::PLAYER,
            Who::Peaceful => FactionMask::PEACEFUL,
            Who::Leaders => FactionMask::LEADER,
            Who::Enemies | Who::Targets => self.mind.hates(self.kind, self.bestiary),
            Who::Rivals if self.kind.mask.kills_others => FactionMask::ANYONE,
            Who::Rivals => self.mind.rivals(self.kind, self.bestiary),
            Who::Feared => feared(),
        }
    }

    /// Visits other actors within `radius` squares, seen or not. The order is unspecified, so do not depend on it.
    #[inline(always)]
    pub fn each_near(&self, radius: u32, who: Who, visit: impl FnMut(&Self, ActorId, Actor)) {
        let marks = self.marks_of(who);
        if self.level.index.has_had(marks) || self.level.player_marks & marks != 0 {
            self.search_near(radius, who, marks, visit);
        }
    }

    #[inline(never)]
    fn search_near(&self, radius: u32, who: Who, marks: u128, mut visit: impl FnMut(&Self, ActorId, Actor)) {
        self.level.visit(self.me.at, radius.min(u16::MAX.into()), marks, |id| {
            if let Some(body) = self
                .host
                .actor(id)
                .filter(|body| self.me.at.king(body.at) <= radius.saturating_add(self.level.index.overhang))
                && let Some(party) = self.party(id).filter(|&party| self.is_among(party, who))
                && let body = party.mind.complete(party.kind, body)
                && self.me.gap_to(&body) <= radius
                && !(matches!(who, Who::Targets | Who::Rivals)
                    && self.has_given_up_on(id, self.me.closest(&body).1))
            {
                visit(self, id, body);
            }
        });
    }

    #[inline]
    fn is_among(&self, other: Party, who: Who) -> bool {
        let is = |relation| !self.level.shelters(other) && self.own_party().relation_to(other) == relation;
        match who {
            Who::Anyone | Who::Players | Who::Peaceful => true,
            Who::Allies | Who::Leaders => is(Relation::Ally),
            Who::Enemies | Who::Targets => is(Relation::Enemy),
            Who::Rivals => is(Relation::Enemy) && self.own_party().is_rival_of(other),
            Who::Feared => self.own_party().fears(other),
        }
    }
}
