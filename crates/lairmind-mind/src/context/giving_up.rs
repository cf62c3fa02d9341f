//! Giving up on a target that it can neither reach nor shoot.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::Context;
use crate::{Host, Intent, Target};

/// Actions for which it stands before a target that it cannot reach.
const PATIENCE: u32 = 5;
/// One with something to shoot waits for this many of its chances to cast, within what a count can hold.
const CHANCES: u32 = 6;
/// Others have stood in its way for good after this many actions, unless they are after the same one.
const JAMMED: u16 = 20;
/// Turns until it will try again, though nothing that it can see has changed.
const RESPITE: u64 = 150;
const RESPITE_FROM_A_JAM: u64 = 30;
const MOST_KEPT: usize = 16;

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct GivenUp {
    pub id: ActorId,
    /// Where they were.
    pub at: Pos,
    pub until: u64,
    /// Whether it was others, and not the terrain, that kept it from them.
    pub was_jammed: bool,
}

/// # Giving up
impl Context<'_> {
    /// Drops the monster's target, and ignores them until it has a path or a new shot, or a long time has passed.
    pub fn give_up(&mut self) {
        let Some(target) = self.mind.target else { return };
        let now = self.turn();
        self.mind.given_up.retain(|it| it.id != target.id && it.until > now);
        if self.mind.given_up.len() == MOST_KEPT {
            self.mind.given_up.remove(0);
        }
        let was_jammed = self.mind.route.waited > JAMMED;
        let until = now + if was_jammed { RESPITE_FROM_A_JAM } else { RESPITE };
        self.mind.given_up.push(GivenUp { id: target.id, at: target.at, until, was_jammed });
        self.log_sensed(|cx| {
            format!("It gives up on {}, whom it can neither reach nor shoot.", cx.name_of(target.id))
        });
        self.drop_target();
    }

    /// Whether the monster has given up on this actor, now at `at`, and has no reason to try again.
    #[inline]
    pub fn has_given_up_on(&self, id: ActorId, at: Pos) -> bool {
        self.mind.given_up.iter().any(|it| {
            let has_hope =
                || self.can_shoot(at) || !it.was_jammed && self.me.size == 1 && self.has_plain_way_to(at);
            it.id == id && self.turn() < it.until && !self.can_strike(at) && (at == it.at || !has_hope())
        })
    }

    /// The same, for a target that it has just sensed. For a player it can tell that a way has opened out of its sight.
    #[inline]
    pub(super) fn spurns(&mut self, target: Target) -> bool {
        if self.mind.given_up.is_empty() {
            return false;
        }
        let at = self.player_at(target.id).filter(|_| !target.sense.is_exact()).unwrap_or(target.at);
        let was_jammed = self.mind.given_up.iter().any(|it| it.id == target.id && it.was_jammed);
        self.has_given_up_on(target.id, at)
            && !(target.is_player
                && self.me.size == 1
                && !was_jammed
                && self.steps_to_player(target.id, at).is_some())
    }

    fn can_shoot(&self, at: Pos) -> bool {
        self.me.distance_to(at) <= self.kind.shot_range && self.has_line_to(at)
    }

    /// After an action: counts it if it did nothing about a target out of reach.
    #[inline]
    pub(super) fn weigh_progress(&mut self) {
        match &mut self.mind.target {
            Some(target) if target.unreachable || self.mind.route.waited > JAMMED => self.count_futility(),
            Some(target) => target.futile = 0,
            None => {}
        }
    }

    #[cold]
    fn count_futility(&mut self) {
        let Some(target) = self.mind.target else { return };
        let is_deed = |intent: &Intent| !intent.is_move() && intent.square().is_some();
        let ahead = self.mind.route.barred.and_then(|at| self.mind_of(self.host.actor_at(at)?)?.target);
        let is_queueing = !target.unreachable && ahead.is_some();
        // Turning from one such target to another is no progress.
        let so_far = self.earlier_target.map_or(0, |it| it.futile);
        let futile = if is_queueing || self.decision.intents.iter().any(is_deed) {
            0
        } else {
            so_far.saturating_add(1)
        };
        // The walk to the nearest square does not count, unless the target keeps it walking.
        let patience = PATIENCE
            + if self.can_shoot(target.at) { (CHANCES * self.kind.cast_every).min(100) } else { 0 }
            + if self.me.at == self.start { 0 } else { 3 * PATIENCE };
        self.mind.target = Some(Target { futile, ..target });
        if u32::from(futile) > patience {
            self.give_up();
        }
    }

    /// Hit from afar by one that it cannot get at or shoot, it wants cover and not a fight.
    pub(super) fn come_under_fire(&mut self, by: ActorId) {
        let Some(at) =
            self.body_of(by).map(|body| self.me.closest(&body).1).filter(|&at| !self.can_strike(at))
        else {
            return;
        };
        let is_out_of_reach = self.earlier_target.is_some_and(|it| it.id == by && it.unreachable)
            || self.has_given_up_on(by, at);
        if is_out_of_reach && !self.can_shoot(at) && !self.kind.is_player {
            self.memory_mut().set(crate::memory::Memory::FIRED_FROM, at);
            if self.mind.target.is_some_and(|it| it.id == by) {
                self.give_up();
            }
        }
    }
}
