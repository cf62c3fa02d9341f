//! One player's move, and the time that it gives the monsters.

use lairmind_mind::{Condition, Host, Relation};
use lairmind_time::{ActorId, Grant, Millis};

use crate::{Command, Level, Refusal, What, World};

impl World {
    /// A step may wait in the queue while someone peaceful walks onto its square, and must not become a blow.
    fn bumps_a_stranger(&self, id: ActorId, level: usize, command: Command) -> bool {
        let (Command::Go(dir), Level { site, minds }) = (command, &self.levels[level]) else { return false };
        site.body(id).and_then(|body| site.actor_at(body.at + dir)).is_some_and(|other| {
            minds.relation(id, other) == Relation::Neutral
                && minds.displacement(id, other).is_none()
                && minds.sees(site, id, other)
                && minds.mind(other).is_some_and(|mind| !mind.has(Condition::Disguised))
        })
    }

    /// With no command the move is forced. A refusal takes no time, unless `spends_anyway`.
    pub(crate) fn begin_move(
        &mut self,
        id: ActorId,
        level: usize,
        command: Option<Command>,
        ms: Millis,
        spends_anyway: bool,
    ) -> Result<(), Refusal> {
        if !spends_anyway && command.is_some_and(|command| self.bumps_a_stranger(id, level, command)) {
            return Err(Refusal("Someone has stepped into your way."));
        }
        let turn = self.ledger.players.get(id).map_or(0, |seat| seat.moves) + 1;
        let (earlier, first, forced) =
            (std::mem::replace(&mut self.ledger.turn, turn), self.outbox.events.len(), command.is_none());
        self.outbox.struck.clear();
        let mut resolver = self.resolver(level);
        resolver.emit(What::Play { id, ms, forced, why: None });
        match command.map(|command| resolver.command(id, command)) {
            Some(Err(refusal))
                if !spends_anyway && command != Some(Command::Auto) || command == Some(Command::CarryOn) =>
            {
                self.outbox.events.remove(first);
                self.ledger.turn = earlier;
                return Err(refusal);
            }
            Some(_) => {}
            None => {
                let why = resolver.force(id);
                self.outbox.events[first].what = What::Play { id, ms, forced, why };
            }
        }
        if let Some(seat) = self.ledger.players.get_mut(id) {
            seat.moves = turn;
        }
        self.make_due_noises();
        self.carry_departures(level);
        Ok(())
    }

    /// The player's own timers run last, as they would at the start of their next turn.
    pub(crate) fn finish_move(&mut self, player: ActorId, level: usize, grant: &Grant) {
        let mut order = std::mem::take(&mut self.order);
        // A pet keeps its owner's time wherever it is, since it is sheltered on any other clock. So does a guard its charge's.
        let Level { site, minds } = &mut self.levels[level];
        let unbound = grant.followers.iter().copied().filter(|&id| minds.bound_to(site, id).is_none());
        order.extend(unbound.chain(minds.retinue(site, player)).map(|id| (level, id)));
        order.iter().for_each(|&(_, id)| minds.pass_time(id, grant.time));
        self.finish_round(order);
        if let Some(level) = self.ledger.players.get(player).map(|seat| seat.level) {
            let mut resolver = self.resolver(level);
            resolver.minds.pass_time(player, grant.time);
            let recovery = resolver.minds.recover(resolver.site, player);
            resolver.obey(player, recovery);
        }
    }
}
