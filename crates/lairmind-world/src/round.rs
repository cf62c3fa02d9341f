//! Turns, for a dungeon in which time passes for everyone at once.

use lairmind_mind::{Flag, Intent};
use lairmind_time::{ActorId, Ticks};

use crate::{Command, Level, World};

impl World {
    /// Plays one turn on every level: players, then monsters, and again in that order while any has an action left.
    ///
    /// Whoever is born or changes level during the turn gets no more of it than they had.
    pub fn play_turn(&mut self) {
        self.ledger.turn += 1;
        self.outbox.struck.clear();
        self.make_due_noises();
        let mut order = std::mem::take(&mut self.order);
        order.extend(self.players().map(|(id, level)| (level, id)));
        let players = order.len();
        for (depth, level) in self.levels.iter().enumerate() {
            order.extend(level.site.bodies().filter(|(_, body)| !body.is_player).map(|(id, _)| (depth, id)));
        }
        let mut kept = 0;
        for index in 0..order.len() {
            let (level, id) = order[index];
            let Level { site, minds } = &mut self.levels[level];
            let has_more = if index < players {
                minds.pass_time(id, Ticks::TURN);
                self.player_acts(id)
            } else {
                let rested = minds.pass_turn(site, id, |site| Some(site.bodies.stamped(id)?.1));
                rested.unwrap_or_else(|| self.monster_acts::<false>(level, id))
            };
            if has_more {
                order[kept] = (level, id);
                kept += 1;
            }
        }
        order.truncate(kept);
        self.finish_round(order);
    }

    /// Lets those with actions left take them in turn.
    pub(crate) fn finish_round(&mut self, mut order: Vec<(usize, ActorId)>) {
        while !order.is_empty() {
            order.retain(|&(level, id)| match self.ledger.players.get(id) {
                Some(_) => self.player_acts(id),
                None => self.monster_acts::<true>(level, id),
            });
        }
        self.order = order;
    }

    /// Says whether it has another action due.
    #[inline(never)]
    fn monster_acts<const MAY_REST: bool>(&mut self, level: usize, id: ActorId) -> bool {
        let Level { site, minds } = &mut self.levels[level];
        let answer = if MAY_REST { minds.decide(site, id) } else { minds.decide_alert(site, id) };
        let Some(decision) = &answer else { return false };
        let has_more = decision.has_more();
        if decision.reasons().is_some() {
            answer.into_iter().for_each(|decision| self.resolver(level).obey(id, decision));
        } else if !decision.news().is_empty() || !matches!(decision.intents(), [] | [Intent::Wait]) {
            self.resolver(level).carry_out(id, decision);
        }
        if !self.outbox.fallen.is_empty() || !self.outbox.departures.is_empty() {
            self.carry_departures(level);
        }
        has_more
    }

    #[inline(never)]
    fn player_acts(&mut self, id: ActorId) -> bool {
        let Some(level) = self.ledger.players.get(id).map(|seat| seat.level) else { return false };
        let mut resolver = self.resolver(level);
        let recovery = resolver.minds.recover(resolver.site, id);
        resolver.obey(id, recovery);
        if !resolver.minds.take_action(id) {
            return false;
        }
        if resolver.command(id, Command::CarryOn).is_ok() {
            return true;
        }
        let is_autonomous = resolver.minds.kind(id).is_some_and(|kind| kind.flags.has(Flag::Autonomous));
        let scripted = resolver.ledger.players.get_mut(id).and_then(|seat| seat.script.pop_front());
        // A scripted move that cannot be made spends the action all the same.
        let _ = resolver.command(
            id,
            scripted.unwrap_or(if is_autonomous { Command::Auto } else { Command::Do(Intent::Wait) }),
        );
        self.carry_departures(level);
        true
    }
}
