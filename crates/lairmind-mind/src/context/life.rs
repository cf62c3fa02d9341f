//! What the engine does round a style's lists: birth, timers, senses and news.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::{Blow, Context};
use crate::bestiary::State;
use crate::memory::{HEARD, Memory};
use crate::style::Hook;
use crate::{Activity, Condition, Intent, News, Set};

/// How long a starting confusion or flight cannot be shaken off, and how long it may linger after that.
const STARTING_GRIP: u32 = 21;
const STARTING_LINGER: u32 = 4;
/// What a noise takes off a sleep for each step that it could still have carried.
const ROUSING: u32 = 25;
/// It takes this many stray shots as an attack.
const STRAYS_BORNE: i64 = 5;

impl Context<'_> {
    /// Runs a thought, and reports what it changed.
    #[inline(always)]
    pub(crate) fn conduct(&mut self, explaining: bool, thought: impl FnOnce(&mut Self)) {
        if self.mind.sleeps_by_host || self.host_conditions.has(Condition::Asleep) {
            self.mirror_sleep();
        }
        if explaining {
            self.open_record();
        }
        let before = self.mind.conditions() | self.host_conditions;
        self.mind.refusals.arrive(self.me.at);
        self.find_standing();
        if self.mind.is_unborn {
            self.mind.is_unborn = false;
            self.come_to_life();
        }
        thought(self);
        let now = self.mind.conditions() | self.host_conditions;
        if now != before {
            self.report_conditions(before, now);
        }
        self.report_target();
        self.decision.has_more = self.mind.actions_due() > 0;
        if explaining {
            self.close_record();
        }
    }

    #[cold]
    fn report_conditions(&mut self, before: Set<Condition>, now: Set<Condition>) {
        let mut ended = before - now;
        ended.set(Condition::Drained, ended.has(Condition::Drained) && !self.is_leaving);
        self.decision.news.extend(ended.iter().map(News::Ended));
        self.decision.news.extend((now - before).iter().map(News::Began));
    }

    /// A sleep that the game keeps gets a depth here, for its style to wear down.
    #[cold]
    fn mirror_sleep(&mut self) {
        self.mind.sleeps_by_host = self.host_conditions.has(Condition::Asleep);
        if !self.mind.sleeps_by_host {
            self.cure(Condition::Asleep);
        } else if !self.mind.has(Condition::Asleep) {
            let depth = self.depth_of_sleep();
            self.mind.timers.set(Condition::Asleep, depth);
        }
    }

    fn depth_of_sleep(&mut self) -> u32 {
        let sleepiness = self.kind.sleepiness;
        2 * sleepiness + self.rolling("how deeply it sleeps").die(10 * sleepiness)
    }

    #[cold]
    fn come_to_life(&mut self) {
        let impairment = match self.kind.state {
            State::Awake => None,
            State::Asleep => {
                let depth = self.depth_of_sleep();
                // One that cannot be put to sleep may still be found asleep.
                if !self.inflict(Condition::Asleep, depth) {
                    self.mind.timers.set(Condition::Asleep, depth);
                }
                None
            }
            State::Confused => Some(Condition::Confused),
            State::Fleeing => Some(Condition::Afraid),
        };
        if let Some(condition) = impairment {
            self.inflict(condition, STARTING_GRIP + STARTING_LINGER);
            self.inflict(Condition::Gripped, STARTING_GRIP);
        }
        self.inflict(Condition::Fed, self.kind.food.unwrap_or(0));
        self.kind.program.run(Hook::OnSpawn, self);
    }

    pub(crate) fn react(&mut self, blow: Blow) {
        self.blow = blow;
        self.cure(Condition::Asleep);
        if let Some(attacker) = blow.by {
            self.body_of(attacker).into_iter().for_each(|body| self.turn_to(body.at));
            self.turn_on(attacker);
            self.come_under_fire(attacker);
        }
        self.kind.program.run(Hook::WhenHurt, self);
    }

    /// A second stray shot makes it move, and more make it answer.
    pub(crate) fn feel_stray(&mut self, by: ActorId) -> Option<ActorId> {
        let (hits, from) = (self.memory().get(Memory::STRAYS).unwrap_or(0) + 1, self.body_of(by)?.at);
        if hits >= STRAYS_BORNE {
            self.memory_mut().forget(Memory::STRAYS);
            return Some(by);
        }
        self.memory_mut().set(Memory::STRAYS, hits);
        if hits > 1 {
            self.memory_mut().set(Memory::STRAYS_FROM, from);
        }
        None
    }

    pub(crate) fn brace(&mut self, by: ActorId) {
        self.blow.by = Some(by);
        self.kind.program.run(Hook::WhenThreatened, self);
    }

    /// `strength` is the steps that the noise could still have carried, plus one.
    pub(crate) fn hear(&mut self, at: Pos, strength: u32) {
        if self.is(Condition::Asleep) {
            // A sleep with no timer is as deep as the deepest of its kind.
            if self.mind.turns_left(Condition::Asleep).min(12 * self.kind.sleepiness) <= ROUSING * strength {
                self.cure(Condition::Asleep);
            } else if self.mind.turns_left(Condition::Asleep) < crate::LASTING {
                self.shorten(Condition::Asleep, ROUSING * strength);
            }
        }
        if !self.is(Condition::Asleep) && self.mind.target.is_none() {
            self.decision.news.extend(self.memory().get(Memory::NOISE).is_none().then_some(News::Heard(at)));
            self.memory_mut().set(Memory::NOISE, at);
        }
    }

    /// A grip ends when the holder is no longer beside its victim.
    pub(crate) fn test_grip(&mut self) {
        let holder = self.memory().get(Memory::HOLDER).and_then(|id| self.body_of(id));
        if holder.is_none_or(|holder| self.me.gap_to(&holder) > 1) {
            self.cure(Condition::Held);
            self.memory_mut().forget(Memory::HOLDER);
        }
    }

    /// Ends a grip, on either side of it, when the other has gone.
    #[cold]
    fn check_grips(&mut self) {
        if self.mind.has(Condition::Held) && self.memory().get(Memory::HOLDER).is_some() {
            self.test_grip();
        }
        let is_victim = |mind: &crate::Mind| {
            mind.has(Condition::Held) && mind.memory.get(Memory::HOLDER) == Some(self.id)
        };
        if !self.me.neighbours().any(|at| {
            crate::Host::actor_at(&self.host, at).and_then(|id| self.mind_of(id)).is_some_and(is_victim)
        }) {
            self.shorten(Condition::Engulfing, crate::LASTING - 1);
        }
    }

    /// Lives through the turns that have passed since it was last asked.
    #[inline(always)]
    pub(crate) fn recover(&mut self) {
        while self.mind.turns_owed > 0 {
            self.mind.turns_owed -= 1;
            if !self.mind.timers.is_empty() {
                self.run_timers();
                if self.is_leaving {
                    return;
                }
            }
            self.kind.program.run(Hook::EachTurn, self);
        }
    }

    #[inline(never)]
    fn run_timers(&mut self) {
        let before = self.mind.conditions();
        self.mind.timers.tick(self.kind.untimed);
        let ended = before - self.mind.conditions();
        self.me.conditions = self.me.conditions - (ended - self.kind.always - self.host_conditions);
        if ended.has(Condition::Drained) && self.mind.is_temporary {
            self.is_leaving = true;
            self.log_sensed(|_| "The time that it was summoned for is up.".into());
            self.also(Intent::Vanish);
        } else if self.mind.conditions().has_any([Condition::Held, Condition::Engulfing]) {
            self.check_grips();
        }
    }

    #[inline]
    pub(crate) fn choose_action(&mut self) {
        if self.is_leaving {
            return;
        }
        (self.mind.activity, self.mind.route.squeezing) = (Activity::Idle, None);
        if !self.mind.refusals.is_empty() {
            self.heed_refusals();
        }
        if !self.is(Condition::Asleep) {
            self.sense();
        }
        self.kind.program.run(Hook::EachAction, self);
        self.weigh_progress();
        if self.kind.cone < 360
            && self.me.at == self.start
            && let Some(target) = self.mind.target.filter(|it| it.sense.is_exact())
        {
            self.turn_to(target.at);
        }
        if self.me.flags.has(crate::Flag::HearsMovement) {
            self.note_deeds();
        }
        (self.mind.has_news, self.mind.is_newcomer) = (false, false);
        if !matches!(self.mind.activity, Activity::Patrolling | Activity::Fleeing | Activity::Wandering) {
            self.mind.memory.stop();
        }
        if self.memory().summary() & HEARD != 0
            && (self.mind.target.is_some() || self.mind.activity == Activity::Idle)
        {
            self.mind.memory.forget(Memory::NOISE);
        }
    }

    #[cold]
    fn heed_refusals(&mut self) {
        self.mind.refusals.age();
        if !self.mind.refusals.is_empty() {
            self.log_sensed(|cx| {
                let intents: Vec<String> = cx.mind.refusals.recent().map(|it| cx.describe(it.0)).collect();
                format!("The game has lately refused to let it {}.", intents.join(", or "))
            });
        }
        let squares: smallvec::SmallVec<[Pos; 8]> = self.mind.refusals.squares().collect();
        for at in squares {
            // A large body's step names its corner, which may be a square that it covers.
            match self.me.at.dir_to(at).filter(|_| self.me.at.king(at) == 1) {
                Some(dir) => self.options.shunned |= 1 << dir as u8,
                None => self.shun(at),
            }
        }
    }
}
