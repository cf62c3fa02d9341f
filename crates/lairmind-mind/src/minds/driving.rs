//! Giving actors time, and asking what they do with it.

use lairmind_time::{ActorId, Ticks};

use super::resting::at_ease;
use super::{Lapse, Minds};
use crate::memory::Memory;
use crate::{Decision, Host, Relation};

/// # Deciding
impl Minds {
    /// Gives an actor game time, which its speed turns into actions. Actions left unused from earlier are lost.
    #[inline]
    pub fn pass_time(&mut self, id: ActorId, time: Ticks) {
        self.record_asking(id, false);
        if let Some(mind) = self.roster.get_mut(id) {
            mind.pass_time(self.bestiary.kind(mind.kind), time);
        }
    }

    /// Returns an actor's next decision, or `None` when the time from [`pass_time`](Self::pass_time) is used up.
    #[inline]
    pub fn decide(&mut self, host: &dyn Host, id: ActorId) -> Option<Decision> {
        self.next_decision(host, id, true)
    }

    /// For our own world: the same, for one that is known not to be at rest.
    #[doc(hidden)]
    #[inline(always)]
    pub fn decide_alert(&mut self, host: &dyn Host, id: ActorId) -> Option<Decision> {
        self.next_decision(host, id, false)
    }

    #[inline(always)]
    fn next_decision(&mut self, host: &dyn Host, id: ActorId, may_rest: bool) -> Option<Decision> {
        let mind = self.roster.get_mut(id)?;
        let acts = mind.clock.take_action();
        if !acts && mind.turns_owed == 0 {
            return None;
        }
        if may_rest
            && at_ease(mind, self.bestiary.kind(mind.kind)).is_some()
            && let Some(decision) = self.decide_at_rest(host, id, acts)
        {
            return Some(decision);
        }
        self.decide_in_full(host, id, acts)
    }

    #[inline(never)]
    fn decide_in_full(&mut self, host: &dyn Host, id: ActorId, acts: bool) -> Option<Decision> {
        self.deliberate(host, id, |cx| {
            cx.recover();
            if acts {
                cx.choose_action();
            }
        })
    }

    /// Returns one decision, ignoring the actor's speed, for a game that schedules its actors itself.
    ///
    /// The actor's timers do not run: call [`pass_time`](Self::pass_time) once a turn for that.
    pub fn decide_now(&mut self, host: &dyn Host, id: ActorId) -> Decision {
        self.record_asking(id, true);
        let decision = self.decide_at_rest(host, id, true).or_else(|| self.decide_in_full(host, id, true));
        decision.unwrap_or_else(|| {
            self.mistakes.note(Lapse::UnknownId(id));
            Decision::default()
        })
    }

    /// Reports that an actor is about to be attacked in melee. The returned decision holds its dodge, if any.
    #[inline]
    pub fn threatened(&mut self, host: &dyn Host, id: ActorId, by: ActorId) -> Option<Decision> {
        self.kind(id).filter(|kind| kind.program.has(crate::style::Hook::WhenThreatened))?;
        self.deliberate(host, id, |cx| cx.brace(by))
    }

    /// Turns on or off the recording of [`Reasons`](crate::Reasons) in decisions. The decisions are the same either
    /// way.
    pub fn explain(&mut self, on: bool) {
        self.explaining = on;
    }

    /// Records reasons for just these actors, replacing the previous list. Other actors are not slowed down.
    pub fn explain_only(&mut self, ids: &[ActorId]) {
        ids.clone_into(&mut self.explained);
    }
}

/// # Players
///
/// These are for a game that lets this library track its players' speed and timers too, or that uses Sureal Time, the
/// multiplayer scheduler.
impl Minds {
    /// Runs a human player's healing and timers for the time that they were given.
    pub fn recover(&mut self, host: &dyn Host, id: ActorId) -> Decision {
        self.deliberate(host, id, |cx| cx.recover()).unwrap_or_default()
    }

    /// Uses up one of a human player's actions. Returns false if they have none left.
    pub fn take_action(&mut self, id: ActorId) -> bool {
        self.roster.get_mut(id).is_some_and(|mind| mind.clock.take_action())
    }

    /// Records a human player's next action, so that a move made for them on timeout can continue it.
    pub fn intends(&mut self, host: &dyn Host, id: ActorId, intent: crate::Intent) {
        use crate::Intent::{Attack, Bash, Open, Step, Swap, Unlock};
        self.deliberate(host, id, |cx| {
            cx.mind.heading = match intent {
                Step(to) | Swap(to) | Open(to) | Unlock(to) | Bash(to) => cx.me.at.dir_to(to),
                _ => None,
            };
            if intent.is_move() {
                cx.memory_mut().forget(Memory::SEARCHES);
            }
            if let Attack(at) = intent
                && let Some(foe) = cx.host.actor_at(at).filter(|&foe| cx.relation(foe) == Relation::Enemy)
            {
                cx.aim_at(foe);
            }
        });
    }

    /// In Sureal Time, sets which group of players is moving. Monsters leave all other players, and their pets,
    /// alone.
    ///
    /// With an empty group, monsters may act against anyone.
    #[doc(alias = "set_active_group")]
    pub fn run_clock_of(&mut self, group: &[ActorId]) {
        group.clone_into(&mut self.level.running);
        self.level.running.sort_unstable();
    }
}
