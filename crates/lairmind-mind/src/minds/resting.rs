//! Skipping the turns of monsters who are asleep or dormant, far from everyone. It changes no decision.

use lairmind_time::{ActorId, Tempo, Ticks};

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

/// Lets it live through its turn, if nothing round it could make it do anything.
#[inline(always)]
fn rest<'a>(
    level: &Level,
    host: &(impl Host + ?Sized),
    id: ActorId,
    mind: &mut Mind,
    kind: &'a Kind,
) -> Option<&'a Resting> {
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
    Some(resting)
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
        let waits = rest(&self.level, host, id, mind, self.bestiary.kind(mind.kind))?.waits;
        let mut decision = Decision { has_more: mind.actions_due() > 0, ..Decision::default() };
        if waits && acts {
            decision.intents.push(Intent::Wait);
        }
        Some(decision)
    }

    /// For our own world: gives a monster a turn. If it rests through its first action, the answer is whether it has
    /// another. If not, it is still to be asked, with [`decide_alert`](Self::decide_alert).
    ///
    /// `body_stamp` gives the [stamp](lairmind_time::Roster::stamped) of its body. While neither that nor its mind has
    /// been touched, and no player can have come near, it rests without looking round.
    #[doc(hidden)]
    #[inline(always)]
    pub fn pass_turn<H: Host>(
        &mut self,
        host: &mut H,
        id: ActorId,
        body_stamp: impl Fn(&mut H) -> Option<&mut u64>,
    ) -> Option<bool> {
        if self.is_watched(id) {
            self.pass_time(id, Ticks::TURN);
            return None;
        }
        let (mind, safe_until) = self.roster.stamped(id)?;
        let kind = self.bestiary.kind(mind.kind);
        if *safe_until > self.level.odometer.now()
            && *body_stamp(host)? != 0
            && !self.level.map.is_behind(host)
        {
            mind.clock.advance(Ticks::TURN, kind.pace, Tempo::Normal);
        } else {
            mind.pass_time(kind, Ticks::TURN);
            *safe_until = 0;
            at_ease(mind, kind)?;
            *safe_until = settle(&mut self.level, host, id, mind, kind)?;
            *body_stamp(host)? = 1;
        }
        mind.clock.take_action();
        Some(mind.actions_due() > 0)
    }
}

/// Lets it [`rest`], and answers with the reading of the odometer before which nobody can disturb it.
#[inline(never)]
fn settle<H: Host>(level: &mut Level, host: &H, id: ActorId, mind: &mut Mind, kind: &Kind) -> Option<u64> {
    if !level.is_told_of_moves || level.map.is_behind(host) {
        return None;
    }
    let resting = rest(level, host, id, mind, kind)?;
    if resting.period.is_some() || level.index.has_had(kind.disturbers) {
        return Some(0);
    }
    let range = if mind.has(Condition::Asleep) {
        resting.range
    } else {
        Keenness::new(kind, &level.map, resting.range).either
    };
    let slack = level.gap_to_haunts(mind.filed_at).saturating_sub(range);
    Some(level.odometer.after(slack))
}
