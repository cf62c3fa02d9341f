//! Skipping the turns of monsters who are asleep or dormant, far from everyone. It changes no decision.

use lairmind_time::{ActorId, Ticks};

use super::Minds;
use crate::context::Keenness;
use crate::level::Level;
use crate::style::Resting;
use crate::{Activity, Condition, Decision, Gait, Host, Intent, Kind, Mind};

/// What a monster would do, if nothing is on its mind.
#[inline(always)]
pub(super) fn at_ease<'a>(mind: &Mind, kind: &'a Kind) -> Option<&'a Resting> {
    if mind.activity != Activity::Idle || mind.target.is_some() {
        return None;
    }
    let resting = kind.resting[usize::from(mind.has(Condition::Asleep))].as_ref()?;
    let is_at_ease = (mind.conditions() - [Condition::Asleep].into()).is_empty()
        && mind.memory.summary() == 0
        && !(mind.has_news | mind.is_newcomer | mind.is_unborn | mind.sleeps_by_host)
        && mind.turns_owed <= 1
        && mind.owner.is_none()
        && mind.route.squeezing.is_none()
        && mind.grudges.is_empty()
        && mind.refusals.is_empty()
        && !mind.has_changed_sides(kind);
    is_at_ease.then_some(resting)
}

/// Lets it live through its turn, if nothing round it could make it do anything. The answer is whether it would wait.
#[inline(always)]
fn rest(level: &Level, host: &dyn Host, id: ActorId, mind: &mut Mind, kind: &Kind) -> Option<bool> {
    let (resting, at) = (at_ease(mind, kind)?, mind.filed_at);
    let players = level.players_around(at, resting.range.max(kind.sight).max(kind.hearing));
    let is_disturbed = if mind.has(Condition::Asleep) || kind.smell == 0 {
        players.iter().any(|player| player.is_within(resting.range, at))
    } else {
        Keenness::new(kind, &level.map, resting.range).may_sense_any(at, players)
    };
    if is_disturbed
        || level.index.may_hold(at, resting.range, kind.disturbers)
        || resting
            .period
            .is_some_and(|period| mind.clock.turns() % u64::from(period.max(2)) == 1 || period < 2)
        || kind.program.minds_footing && !Gait::stands_on(kind.flags, level.map.terrain(at))
    {
        return None;
    }
    let body = host.actor(id)?;
    if body.at != at || body.hp < body.max_hp || !body.conditions.is_empty() || !body.flags.is_empty() {
        return None;
    }
    mind.turns_owed = 0;
    mind.refusals.arrive(at);
    Some(resting.waits)
}

impl Minds {
    /// The decision of one at rest, which takes no thought.
    #[inline(never)]
    pub(super) fn decide_at_rest(&mut self, host: &dyn Host, id: ActorId, acts: bool) -> Option<Decision> {
        if self.is_watched(id) {
            return None;
        }
        self.catch_up(host, id);
        let mind = self.roster.get_mut(id)?;
        let waits = rest(&self.level, host, id, mind, self.bestiary.kind(mind.kind))?;
        let mut decision = Decision { has_more: mind.actions_due() > 0, ..Decision::default() };
        if waits && acts {
            decision.intents.push(Intent::Wait);
        }
        Some(decision)
    }

    /// For our own world: gives a monster a turn. If it rests through its first action, the answer is whether it has
    /// another. If not, it is still to be asked, with [`decide_alert`](Self::decide_alert).
    #[doc(hidden)]
    #[inline(always)]
    pub fn pass_turn(&mut self, host: &dyn Host, id: ActorId) -> Option<bool> {
        if self.is_watched(id) {
            self.pass_time(id, Ticks::TURN);
            return None;
        }
        let mind = self.roster.get_mut(id)?;
        let kind = self.bestiary.kind(mind.kind);
        mind.pass_time(kind, Ticks::TURN);
        if !self.level.is_told_of_moves || self.level.map.is_behind(host) {
            return None;
        }
        rest(&self.level, host, id, mind, kind)?;
        mind.clock.take_action();
        Some(mind.actions_due() > 0)
    }
}
