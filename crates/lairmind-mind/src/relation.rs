//! Who is whose friend.

use lairmind_data::named;
use lairmind_time::ActorId;

use crate::bestiary::Stance;
use crate::{Bestiary, Condition, Flag, Kind, Mind};

named! {
    /// How a monster treats players who have done it no harm.
    pub enum Attitude: "attitude" {
        /// Attacks players.
        Hostile = "hostile",
        /// Leaves players alone.
        Peaceful = "peaceful",
        /// Is on the players' side.
        Tame = "tame",
    }
}

/// How one actor regards another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// On the same side.
    Ally,
    /// Neither ally nor enemy.
    Neutral,
    /// To be fought.
    Enemy,
}

/// How one actor may take another's square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Displacement {
    /// The two actors change places.
    Swap,
    /// The other actor is destroyed.
    Trample,
}

/// One side of a relation.
#[derive(Clone, Copy)]
pub(crate) struct Party<'a> {
    pub id: ActorId,
    pub mind: &'a Mind,
    pub kind: &'a Kind,
    bestiary: &'a Bestiary,
}

impl<'a> Party<'a> {
    #[inline]
    pub fn new(id: ActorId, mind: &'a Mind, bestiary: &'a Bestiary) -> Self {
        Self { id, mind, kind: bestiary.kind(mind.kind), bestiary }
    }

    #[inline]
    pub fn sides_with_players(self) -> bool {
        self.mind.attitude == Attitude::Tame
    }

    /// What its faction makes of the other's.
    #[inline]
    fn stance(self, other: Party) -> Stance {
        let factions = self.mind.faction.and_then(|id| self.bestiary.faction(id)).zip(other.mind.faction);
        factions.map_or_else(Stance::default, |(own, theirs)| own.stance_to(theirs))
    }

    #[inline]
    pub fn fears(self, other: Party) -> bool {
        self.stance(other).fears && !(self.sides_with_players() && other.sides_with_players())
    }

    /// Whether it hates the other for their kind or faction. The built-in wars stop at its faction's friends.
    #[inline]
    pub fn is_rival_of(self, other: Party) -> bool {
        let (own, theirs, stance) = (&self.kind.mask, &other.kind.mask, self.stance(other));
        stance.hates
            || own.hates & theirs.marks != 0
            || own.kills_others && own.name != theirs.name
            || own.wars_on & theirs.war_marks != 0 && !stance.befriends
    }

    #[inline]
    fn hates(self, other: Party) -> bool {
        self.mind.grudges.contains(&other.id) || self.is_rival_of(other)
    }

    /// Whether one summoned or bred the other, or both came of the same one.
    #[inline]
    fn is_of_a_brood_with(self, other: Party) -> bool {
        (self.mind.maker.is_some() || other.mind.maker.is_some())
            && self.mind.maker.unwrap_or(self.id) == other.mind.maker.unwrap_or(other.id)
            && self.mind.attitude == other.mind.attitude
            && !self.mind.resents(other.id)
            && !other.mind.resents(self.id)
    }

    /// An attack comes first, then the bond of maker and made, then hatred of a kind or faction, then friendship between factions, then sides, then
    /// alliance. Players never fall out.
    #[inline(always)]
    pub fn relation_to(self, other: Party) -> Relation {
        let is_plain =
            |it: Party| it.mind.grudges.is_empty() && it.mind.maker.is_none() && !it.sides_with_players();
        // A pack asks this of its own members all the time.
        if self.kind.mask.likes_its_own
            && self.mind.kind == other.mind.kind
            && is_plain(self)
            && is_plain(other)
            && self.mind.faction.or(other.mind.faction).is_none()
        {
            return Relation::Ally;
        }
        self.work_out_relation(other)
    }

    #[inline(never)]
    fn work_out_relation(self, other: Party) -> Relation {
        match (self.sides_with_players(), other.sides_with_players()) {
            (true, true) => Relation::Ally,
            _ if self.is_of_a_brood_with(other) => Relation::Ally,
            _ if self.hates(other) => Relation::Enemy,
            _ if self.stance(other).befriends && !other.hates(self) => Relation::Ally,
            (false, true) if self.mind.attitude == Attitude::Hostile => Relation::Enemy,
            (true, false) if other.hates(self) => Relation::Enemy,
            (true, false) if other.mind.attitude == Attitude::Hostile && !other.stance(self).befriends => {
                Relation::Enemy
            }
            (false, false) if self.is_bound_to(other) && !other.hates(self) => Relation::Ally,
            _ => Relation::Neutral,
        }
    }

    fn is_bound_to(self, other: Party) -> bool {
        let (own, theirs) = (self.kind, other.kind);
        let summons = |one: &Kind, another: &Kind| one.mask.summons.binary_search(&another.id).is_ok();
        own.mask.bonds & theirs.mask.bonds != 0
            || own.is_kin_of(theirs) && !(own.flags | theirs.flags).has(Flag::Stupid)
            || summons(own, theirs)
            || summons(theirs, own)
    }

    /// Whether it can take the other's square.
    #[inline]
    pub fn displacement(self, other: Party) -> Option<Displacement> {
        let (own, theirs) = (self.kind.flags, other.kind.flags);
        let stronger = self.kind.might() > other.kind.might();
        if other.kind.is_player
            || self.kind.size.max(other.kind.size) > 1
            || theirs.has(Flag::Long)
            || theirs.has(Flag::Unique) && theirs.has(Flag::NeverMove)
        {
            None
        } else if stronger && own.has(Flag::Trample) && !theirs.has(Flag::Unique) {
            Some(Displacement::Trample)
        } else {
            let pushes = stronger && own.has_any([Flag::MoveBody, Flag::Trample])
                || self.kind.is_player && (other.sides_with_players() || other.makes_way_for(self))
                || self.mind.route.squeezing == Some(other.id)
                || own.has(Flag::Jostle)
                    && other.mind.route.passed != Some(self.id)
                    && self.slips_past(other)
                || self.is_awaited_by(other);
            pushes.then_some(Displacement::Swap)
        }
    }

    /// A keeper who bars the way to others lets a player by, and so does one with no quarrel who is not there yet.
    fn makes_way_for(self, player: Party) -> bool {
        let bars = || self.mind.memory.list(crate::memory::Memory::BARS);
        let is_away = self.mind.has(Condition::Hidden) && self.mind.attitude == Attitude::Peaceful;
        self.relation_to(player) != Relation::Enemy
            && (is_away || bars().next().is_some() && bars().all(|id| id != player.id))
    }

    /// Whether it would change places with one who has waited behind it, having no more need of its square.
    pub fn lets_by(self, other: Party) -> bool {
        let (own, route) = (self.mind.target, &self.mind.route);
        let is_engaged = own.is_some_and(|it| it.sense.is_exact() && it.at.king(self.mind.filed_at) <= 1);
        let is_queueing = route.waited > 0
            && route.barred != Some(other.mind.filed_at)
            && own.is_some()
            && own.map(|it| it.id) == other.mind.target.map(|it| it.id);
        let is_fellow_pet =
            self.mind.owner.is_some() && self.mind.owner == other.mind.owner && other.mind.target.is_none();
        let is_fixed = self.mind.conditions().has_any([Condition::Held, Condition::Trapped]);
        !(is_engaged || is_queueing || is_fellow_pet || is_fixed)
            && self.relation_to(other) != Relation::Enemy
            && other.relation_to(self) != Relation::Enemy
    }

    /// Two that meet head on, with no way round, squeeze past each other.
    fn is_awaited_by(self, other: Party) -> bool {
        let route = &other.mind.route;
        route.waited >= 3
            && route.barred == Some(self.mind.filed_at)
            && self.relation_to(other) != Relation::Enemy
            && other.relation_to(self) != Relation::Enemy
    }

    /// Whether it is above or below the floor that others stand on.
    fn is_off_the_floor(self) -> bool {
        self.kind.flags.has_any([Flag::Fly, Flag::Climb, Flag::Burrow]) || self.mind.has(Condition::Hidden)
    }

    fn slips_past(self, other: Party) -> bool {
        if !(self.mind.has(Condition::Afraid) || self.is_off_the_floor() || other.is_off_the_floor()) {
            return false;
        }
        let (relation, flees) = (self.relation_to(other), |party: Party| party.mind.has(Condition::Afraid));
        let errand = |party: Party| party.mind.target.map(|target| (target.id, flees(party)));
        let rank = |party: Party| (party.is_off_the_floor(), party.kind.might());
        // Two with the same errand would otherwise trade places for ever.
        let may_overtake =
            errand(self).is_none() || errand(self) != errand(other) || rank(self) > rank(other);
        relation == Relation::Ally && flees(self) && !flees(other)
            || (relation != Relation::Enemy || flees(self) && !flees(other))
                && (self.is_off_the_floor() || other.is_off_the_floor())
                && may_overtake
    }
}
