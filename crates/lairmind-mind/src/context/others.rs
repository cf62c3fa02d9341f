//! Other actors, whether or not it senses them.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::Context;
use crate::bestiary::FactionMask;
use crate::edit::MindEdit;
use crate::relation::Party;
use crate::{Actor, Host, Kind, Mind, Relation};

/// Whom a search is for. The narrower it is, the less it costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Who {
    /// Everyone.
    Anyone,
    /// Players.
    Players,
    /// Monsters that leave players be.
    Peaceful,
    /// Its allies.
    Allies,
    /// Its allies that have the flag `leader`.
    Leaders,
    /// Its enemies.
    Enemies,
    /// Its enemies, but for those that it has given up on.
    Targets,
    /// Those of its targets that it hates for their kind or faction.
    Rivals,
    /// Those that its faction fears.
    Feared,
}

/// # Others
///
/// These tell the truth about anyone. A behaviour that uses them should make sure that the monster could know.
impl<'a> Context<'a> {
    #[inline]
    pub(super) fn own_party(&self) -> Party<'_> {
        Party::new(self.id, self.mind, self.bestiary)
    }

    #[inline]
    pub(super) fn party(&self, id: ActorId) -> Option<Party<'_>> {
        self.others.get(id).map(|mind| Party::new(id, mind, self.bestiary))
    }

    /// Another's kind.
    #[inline]
    pub fn kind_of(&self, id: ActorId) -> Option<&'a Kind> {
        self.others.get(id).map(|mind| self.bestiary.kind(mind.kind))
    }

    /// What another is to it. One who is on another clock is nothing to it.
    #[inline]
    pub fn relation(&self, other: ActorId) -> Relation {
        let party = self.party(other).filter(|party| !self.level.shelters(*party));
        party.map_or(Relation::Neutral, |other| self.own_party().relation_to(other))
    }

    /// Another's body.
    #[inline]
    pub fn body_of(&self, id: ActorId) -> Option<Actor> {
        let party = self.party(id)?;
        Some(party.mind.complete(party.kind, self.host.actor(id)?))
    }

    /// Another's mind.
    #[inline]
    pub fn mind_of(&self, id: ActorId) -> Option<&Mind> {
        self.others.get(id)
    }

    /// Opens a mind for change: another's, or its own.
    pub fn edit(&mut self, id: ActorId) -> Option<MindEdit<'_>> {
        self.effects += 1;
        let (mind, news) = if id == self.id {
            (&mut *self.mind, None)
        } else {
            (self.others.get_mut(id)?, Some(&mut self.decision.news))
        };
        Some(MindEdit { id, mind, bestiary: self.bestiary, level: self.level, news })
    }

    /// Whether another is on a clock that is not running, so that nothing may be done to them.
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
        let listed = self.level.players_around(centre, radius);
        listed.iter().filter(move |it| it.is_within(radius, centre)).map(|it| (it.id, it.at))
    }

    /// How many monsters the level holds.
    pub fn monster_count(&self) -> u32 {
        self.level.monsters
    }

    /// How many of them have the flag `multiply`.
    pub fn breeder_count(&self) -> u32 {
        self.level.breeders
    }

    /// False only if none of these is within a radius of its body. It costs far less than a search.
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

    /// Visits others within a radius of its body, seen or not. No choice may depend on their order.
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
