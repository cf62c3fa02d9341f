//! Choosing a target, and keeping to it.

use lairmind_time::ActorId;

use super::Context;
use crate::{Actor, Attitude, Flag, Host, News, Relation, Sense, Target};

pub(super) const NO_ENEMY: &str = "It senses no enemy.";
/// Actions for which it keeps going to where a target was, and for which it does so with no route there.
const MEMORY_SPAN: u16 = 200;
const HOPELESS_SPAN: u16 = 20;

/// How far off a trail, or someone out of reach, counts as being.
const TRAIL_COST: u32 = 10_000;
const UNREACHABLE_COST: u32 = 100_000;

/// # The monster's target
impl Context<'_> {
    /// Who the monster is pursuing, and where it believes they are.
    #[inline]
    pub fn target(&self) -> Option<Target> {
        self.mind.target
    }

    /// The target that the monster had before this decision.
    #[inline]
    pub fn earlier_target(&self) -> Option<Target> {
        self.earlier_target
    }

    /// The target's state, if the monster currently senses their position.
    pub fn sensed_target(&self) -> Option<Actor> {
        self.body_of(self.mind.target.filter(|target| target.sense.is_exact())?.id)
    }

    /// Makes a visible actor the monster's target. Returns false if the monster cannot see them.
    pub fn aim_at(&mut self, id: ActorId) -> bool {
        let seen = self.sight_of(id);
        self.set_target(seen.or(self.mind.target));
        seen.is_some()
    }

    /// Gives the monster a grudge against an actor, and makes them its target.
    pub fn take_offence(&mut self, offender: ActorId) {
        if self.relation(offender) != Relation::Enemy {
            self.mind.resent(offender);
        }
        let known = self.host.actor(offender).zip(self.kind_of(offender));
        let felt = known.map(|(body, kind)| Target::new(offender, body.at, Sense::Memory, kind.is_player));
        self.set_target(self.sight_of(offender).or(felt));
    }

    /// Gives up the monster's target.
    pub fn drop_target(&mut self) {
        self.set_target(None);
    }

    /// Changes who the monster is pursuing, or what it believes about them.
    #[inline]
    pub fn set_target(&mut self, target: Option<Target>) {
        if target.map(|it| it.id) != self.mind.target.map(|it| it.id) {
            self.mind.route.clear();
        }
        self.mind.target = target;
    }

    fn sight_of(&self, id: ActorId) -> Option<Target> {
        let (body, is_player) = (self.see(id)?, self.kind_of(id)?.is_player);
        Some(Target {
            health: body.health() as u8,
            ..Target::new(id, self.me.closest(&body).1, Sense::Sight, is_player)
        })
    }

    /// An attack tells it where the attacker is, and draws it off any target that is not at hand.
    pub(super) fn turn_on(&mut self, attacker: ActorId) {
        let (Some(body), Some(kind)) = (self.host.actor(attacker), self.kind_of(attacker)) else { return };
        if self.relation(attacker) != Relation::Enemy {
            self.mind.resent(attacker);
        }
        let distance = |at| self.me.at.king(at);
        let busy = self.mind.activity != crate::Activity::Idle
            && self.mind.target.is_some_and(|target| {
                target.sense.is_exact() && !target.unreachable && distance(target.at) <= distance(body.at)
            });
        if !busy && self.relation(attacker) == Relation::Enemy {
            let felt = Target::new(attacker, body.at, Sense::Memory, kind.is_player);
            self.set_target(self.sight_of(attacker).or(Some(felt)));
        }
    }

    /// Updates what the monster senses of its target, and switches to a player who is clearly a better target. This
    /// runs before every action of an awake monster, so a behaviour needs it only after waking the monster.
    #[inline(always)]
    pub fn sense(&mut self) {
        self.is_alone = self.mind.target.is_none() && !self.may_sense_a_player();
        if !self.is_alone || self.is_explaining() {
            self.choose_target();
        }
    }

    #[inline(never)]
    fn choose_target(&mut self) {
        let mut chosen = self
            .mind
            .target
            .and_then(|target| self.sense_again(target))
            .filter(|&target| !self.spurns(target));
        let minds_players = self.mind.attitude == Attitude::Hostile || !self.mind.grudges.is_empty();
        let has_the_only_one = chosen.is_some_and(|it| it.is_player && self.level.tracks.len() == 1);
        if minds_players && !has_the_only_one && self.mind.attitude != Attitude::Tame {
            let rival = self.best_player(chosen);
            if rival.is_some_and(|rival| chosen.is_none_or(|chosen| self.outranks(rival, chosen))) {
                chosen = rival;
            }
        }
        self.set_target(chosen);
        self.log_sensed(|cx| chosen.map_or(NO_ENEMY.into(), |it| it.sentence(&cx.name_of(it.id))));
    }

    #[inline]
    fn sense_again(&mut self, old: Target) -> Option<Target> {
        if self.is_sheltered(old.id) || self.has_made_peace(old) {
            return None;
        }
        let now = match self.level.tracks.get(old.id).filter(|_| old.is_player) {
            Some(track) => self.detect_player(old.id, track.at),
            // It knows that they are gone only if it was watching.
            None if self.others.get(old.id).is_none() && old.sense.is_exact() => {
                self.mind.grudges.retain(|&id| old.is_player || id != old.id);
                return None;
            }
            None => self.sight_of(old.id),
        };
        let span = if old.unreachable { HOPELESS_SPAN } else { MEMORY_SPAN };
        let remembers = !old.sense.is_trail() && !self.has_reached(old.at) && old.age < span;
        match now {
            Some(now) if !(remembers && now.sense.is_trail()) => {
                let health = if now.sense == Sense::Sight { now.health } else { old.health };
                Some(Target { health, unreachable: old.unreachable && !now.sense.is_trail(), ..now })
            }
            _ => remembers.then_some(Target { sense: Sense::Memory, age: old.age + 1, ..old }),
        }
    }

    /// Whether a change of sides has left it after one who is no enemy.
    #[inline]
    fn has_made_peace(&self, target: Target) -> bool {
        (!target.is_player || !self.bestiary.factions().is_empty())
            && self.party(target.id).is_some_and(|it| it.mind.has_changed_sides(it.kind))
            && self.relation(target.id) != Relation::Enemy
    }

    #[inline(always)]
    fn best_player(&mut self, chosen: Option<Target>) -> Option<Target> {
        let near = self.best_player_within(chosen, self.horizon());
        let looks_further = self.kind.senses.has(Sense::Omniscience) && near.is_none() && chosen.is_none();
        if looks_further { self.best_player_anywhere() } else { near }
    }

    #[cold]
    fn best_player_anywhere(&mut self) -> Option<Target> {
        self.best_player_within(None, u32::MAX)
    }

    #[inline(always)]
    fn best_player_within(&mut self, chosen: Option<Target>, horizon: u32) -> Option<Target> {
        let (mut best, mut radius) = (None::<Target>, None);
        self.each_player(horizon, chosen.map(|it| it.id), |cx, id, at| {
            // No way is shorter than the straight line, so only those this near can outrank the one that it has.
            let radius =
                *radius.get_or_insert_with(|| chosen.map_or(u32::MAX, |it| (cx.cost(it) / 2).max(1)));
            if cx.me.at.king(at) <= radius
                && let Some(found) = cx.detect_player(id, at)
                && cx.relation(id) == Relation::Enemy
                && !cx.spurns(found)
                && best.is_none_or(|best| (cx.cost(found), found.id) < (cx.cost(best), best.id))
            {
                best = Some(found);
            }
        });
        best
    }

    /// A switch at least halves the way to go, so it can never pace between two.
    fn outranks(&mut self, rival: Target, current: Target) -> bool {
        if !current.is_player && current.sense.is_exact() && !current.unreachable {
            return false;
        }
        let (new, old) = (self.cost(rival), self.cost(current));
        new <= 1 && (old > 1 || !current.sense.is_exact()) || 2 * new + 2 < old
    }

    fn cost(&mut self, target: Target) -> u32 {
        let distance = self.me.at.king(target.at);
        if target.sense.is_trail() {
            return TRAIL_COST;
        }
        if !self.me.flags.has(Flag::FindsRoutes) || self.can_strike(target.at) {
            return distance;
        }
        let known = (!target.unreachable).then_some(distance);
        let steps = if target.is_player && target.sense.is_exact() && self.me.size == 1 {
            self.steps_to_player(target.id, target.at)
                .or(known.filter(|&far| far > super::travel::SHARED_DEPTH))
        } else {
            known
        };
        steps.unwrap_or(UNREACHABLE_COST + distance)
    }

    #[inline(always)]
    pub(super) fn report_target(&mut self) {
        if self.earlier_target.is_none() && self.mind.target.is_none() {
            return;
        }
        let news = match (self.earlier_target, self.mind.target) {
            (Some(old), Some(new)) if old.id == new.id => {
                let found_trail = new.sense.is_trail() && !old.sense.is_trail();
                found_trail.then_some(News::Noticed(new.id, new.sense))
            }
            (_, Some(new)) => {
                Some(News::Noticed(new.id, if new.is_ordered { Sense::Report } else { new.sense }))
            }
            (Some(old), None) => (!old.sense.is_exact()
                || self.mind.given_up.last().is_some_and(|it| it.id == old.id))
            .then_some(News::Lost(old.id)),
            (None, None) => None,
        };
        self.mind.target.iter_mut().for_each(|target| target.is_ordered = false);
        if let Some(news) = news {
            self.decision.news.push(news);
        }
    }
}
