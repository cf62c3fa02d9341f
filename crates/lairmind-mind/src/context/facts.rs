//! The answers to a style's `if`.

use lairmind_time::ActorId;

use super::{Context, Who};
use crate::level::Person;
use crate::memory::Memory;
use crate::style::{Fact, Quantity, situation};
use crate::{Attitude, Condition, FactId, Host, Relation};

const NEAR: u32 = 3;

/// # The game's own facts
impl Context<'_> {
    /// An actor's value for a custom fact: the game's value, else the one in its kind's definition, else 0.
    pub fn fact(&self, id: ActorId, fact: FactId) -> i64 {
        let kind = || if id == self.id { Some(self.kind) } else { self.kind_of(id) };
        self.host.fact(id, fact).or_else(|| kind()?.fact(fact)).unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn situation(&self) -> u64 {
        let target =
            |it: crate::Target| situation::TARGET | (u64::from(it.sense.is_exact()) * situation::AWARE);
        situation::of(self.me.conditions, self.mind.attitude)
            | u64::from(self.memory().summary()) << situation::MEMORY_SHIFT
            | self.mind.target.map_or(0, target)
            | (u64::from(self.mind.owner.is_some()) * situation::HAS_OWNER)
            | self.standing
    }

    #[inline(always)]
    pub(super) fn find_standing(&mut self) {
        let is_stranded = self.kind.program.minds_footing && self.is_stranded();
        self.standing = (u64::from(self.me.hp < self.me.max_hp) * situation::HURT)
            | (u64::from(is_stranded) * situation::MAYBE_STRANDED);
    }

    #[inline(always)]
    pub(super) fn update_standing(&mut self) {
        self.is_alone = false;
        self.standing = self.standing & situation::HURT
            | (u64::from(self.me.at != self.start) * situation::MOVED)
            | situation::MAYBE_STRANDED;
    }

    #[inline(never)]
    pub(crate) fn holds(&self, fact: Fact) -> bool {
        let target = &self.mind.target;
        let players = || self.level.players_around(self.me.at, self.horizon());
        let quarrels = || target.is_some_and(|target| self.relation(target.id) == Relation::Enemy);
        match fact {
            Fact::Target => target.is_some(),
            Fact::Aware => target.is_some_and(|target| target.sense.is_exact()),
            Fact::Tame => self.mind.attitude == Attitude::Tame,
            Fact::Hurt => self.me.hp < self.me.max_hp,
            Fact::Moved => self.me.at != self.start,
            Fact::Heard => self.memory().get(Memory::NOISE).is_some(),
            Fact::Owned => self.mind.owner.is_some_and(|id| self.player_at(id).is_some()),
            Fact::UnderFire => {
                self.memory().get(Memory::FIRED_FROM).or(self.memory().get(Memory::STRAYS_FROM)).is_some()
            }
            Fact::Adjacent => target.is_some_and(|it| !it.sense.is_trail() && self.can_strike(it.at)),
            Fact::Hostile => self.mind.attitude == Attitude::Hostile || quarrels(),
            Fact::Peaceful => self.mind.attitude == Attitude::Peaceful && !quarrels(),
            Fact::NoRoute => target.is_some_and(|it| it.unreachable),
            Fact::ClearShot => target.is_some_and(|it| {
                let line = self.level.map.line_of_fire(self.me.nearest(it.at), it.at);
                it.sense.is_exact()
                    && line.is_some_and(|mut line| line.all(|at| at == it.at || self.known_at(at).is_none()))
            }),
            Fact::AtPost => self.memory().get(Memory::POST) == Some(self.me.at),
            Fact::Unwary => !self.me.conditions.has_any([Condition::Suspicious, Condition::Alerted]),
            Fact::Stranded => self.is_stranded(),
            Fact::Busy => self.is_busy(),
            Fact::LinedUp => target.is_some_and(|it| {
                it.sense.is_exact()
                    && self.me.nearest(it.at).lined_up(it.at)
                    && self.me.distance_to(it.at) <= 7
                    && self.has_line_to(it.at)
            }),
            Fact::SeesPlayer => players().iter().any(|player| self.see(player.id).is_some()),
            Fact::Watched => players().iter().any(|&Person { id, at, .. }| {
                self.host.can_see(id, self.me.nearest(at)).unwrap_or_else(|| self.has_line_to(at))
            }),
            Fact::OnItem => self.host.item_at(self.me.at, 0).is_some(),
            Fact::InRoom => self.level.map.is_roomy(self.me.at),
            Fact::Walking => self.mind.heading.is_some(),
            Fact::Laden => self.host.carried(self.id, 0).is_some(),
            Fact::TargetIsPlayer => target.is_some_and(|target| target.is_player),
        }
    }

    pub(crate) fn quantity(&self, quantity: Quantity) -> u32 {
        let (target, at) = (&self.mind.target, self.me.at);
        match quantity {
            Quantity::Health => self.me.health(),
            Quantity::Hp => self.me.hp,
            Quantity::Level => self.me.level,
            Quantity::Distance => target.map_or(u32::MAX, |target| self.me.distance_to(target.at)),
            Quantity::Distance2 => {
                target.map_or(u32::MAX, |target| self.me.nearest(target.at).dist2(target.at))
            }
            Quantity::PlayerDistance => {
                let players = self.level.players_around(at, self.horizon());
                let nearer =
                    |least: u32, it: &Person| if it.is_within(least, at) { at.king(it.at) } else { least };
                players.iter().fold(u32::MAX, nearer)
            }
            Quantity::Gold => self.gold_of(self.id),
            Quantity::TargetGold => target.map_or(0, |target| self.gold_of(target.id)),
            Quantity::Depth => self.host.depth(),
            Quantity::Hearing => self.kind.hearing,
            Quantity::TargetHealth => target.map_or(100, |target| target.health.into()),
            Quantity::Damage => self.blow.damage,
            Quantity::Allies => self.fold_seen(u32::MAX, Who::Allies, 0, |count, _| count + 1),
            Quantity::Enemies => self.fold_seen(u32::MAX, Who::Enemies, 0, |count, _| count + 1),
            Quantity::AlliesNear => self.fold_seen(NEAR, Who::Allies, 0, |count, _| count + 1),
            Quantity::EnemiesNear => self.fold_seen(NEAR, Who::Enemies, 0, |count, _| count + 1),
            Quantity::AllyHealth => {
                self.fold_seen(u32::MAX, Who::Allies, 100, |least, ally| least.min(ally.health()))
            }
            Quantity::EnemyDistance => self.fold_seen(u32::MAX, Who::Enemies, u32::MAX, |least, enemy| {
                least.min(self.me.gap_to(&enemy))
            }),
            Quantity::Suspicion => self.memory().get(Memory::SUSPICION).unwrap_or(0) as u32,
        }
    }

    fn fold_seen(
        &self,
        radius: u32,
        who: Who,
        mut value: u32,
        fold: impl Fn(u32, crate::Actor) -> u32,
    ) -> u32 {
        self.each_in_sight(radius, who, |_, _, body| value = fold(value, body));
        value
    }
}
