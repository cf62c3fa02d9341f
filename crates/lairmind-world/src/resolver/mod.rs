//! The rules: what comes of each intent. People and monsters pass the same checks.

mod actions;
mod commands;
mod dealings;
mod doors;
mod fighting;
mod items;
mod magic;
mod moving;
mod tasks;
mod traps;
mod using;

use lairmind_data::{Dice, Rng};
use lairmind_grid::{Pos, sees};
use lairmind_mind::{
    Actor, Bestiary, Condition, Decision, Happening, Host, Intent, Kind, KindId, Mind, Minds, News, Terrain,
};
use lairmind_time::ActorId;

pub(crate) use self::actions::Action;
pub(crate) use self::tasks::Task;
use crate::command::require;
use crate::world::{Ledger, Outbox, Seat};
use crate::{Body, Event, Refusal, Site, What};

/// One level, open for change.
pub(crate) struct Resolver<'a> {
    pub site: &'a mut Site,
    pub minds: &'a mut Minds,
    pub bestiary: &'a Bestiary,
    pub ledger: &'a mut Ledger,
    pub outbox: &'a mut Outbox,
    pub depth: usize,
    pub level_count: usize,
    /// The levels above and below.
    pub elsewhere: [&'a [crate::Level]; 2],
}

/// Whoever is acting, as they were when the action began.
#[derive(Clone, Copy)]
pub(crate) struct ActingActor<'a> {
    pub id: ActorId,
    pub body: Actor,
    pub kind: &'a Kind,
}

type Done = Result<(), Refusal>;

/// Conditions that come and go too often to be worth an event.
fn is_bookkeeping(condition: Condition) -> bool {
    matches!(
        condition,
        Condition::Gripped | Condition::Spent | Condition::Cowed | Condition::Tampering | Condition::Fed
    )
}

/// Bodies roll on other streams than their minds.
const BODY_STREAMS: u64 = 1 << 63;

impl<'a> Resolver<'a> {
    #[inline(always)]
    pub fn emit(&mut self, what: What) {
        self.outbox.events.push(Event { what, turn: self.ledger.turn, level: self.depth });
    }

    #[inline]
    pub fn acting(&self, id: ActorId) -> Option<ActingActor<'a>> {
        let body = self.minds.actor(self.site, id)?;
        Some(ActingActor { id, body, kind: self.bestiary.kind(self.site.body(id)?.kind) })
    }

    /// Tells the minds what has happened, and carries out what comes of it.
    pub fn report(&mut self, happening: Happening) {
        for (id, reaction) in self.minds.report(self.site, happening) {
            self.obey(id, reaction);
        }
    }

    /// Carries out a decision. What the rules refuse is not done, and the mind is told so.
    #[inline(always)]
    pub fn carry_out(&mut self, id: ActorId, decision: &Decision) {
        for &news in decision.news() {
            self.announce(id, news);
        }
        for intent in decision {
            let is_done = matches!(intent, Intent::Step(to) if self.plain_step(id, to));
            if !is_done && self.perform(id, intent).is_err() {
                self.minds.report(self.site, Happening::Refused { id, intent });
            }
        }
    }

    /// Carries out a decision, and keeps its reasons.
    pub fn obey(&mut self, id: ActorId, decision: Decision) {
        self.carry_out(id, &decision);
        if let Some(reasons) = decision.into_reasons().filter(|reasons| !reasons.trials.is_empty()) {
            match self.outbox.explaining {
                true => self.outbox.reasons.push((id, reasons)),
                false if self.ledger.players.get(id).is_none() => {
                    self.outbox.chosen_reasons.push((id, reasons))
                }
                false => {}
            }
        }
    }

    fn announce(&mut self, id: ActorId, news: News) {
        match news {
            News::Noticed(target, sense) => self.emit(What::Notice { id, target, sense }),
            News::Lost(target) => self.emit(What::Lose { id, target }),
            News::Began(condition) | News::Ended(condition) if is_bookkeeping(condition) => {}
            News::Began(condition) => self.emit(What::Begin { id, condition }),
            News::Stirred(id, condition) => self.emit(What::Begin { id, condition }),
            News::Relieved(id, condition) if !is_bookkeeping(condition) => {
                self.emit(What::Recover { id, condition })
            }
            News::Heard(at) => self.emit(What::Hear { id, at }),
            // What an item gives lasts as long as the item is carried.
            News::Ended(condition)
                if self.site.body(id).is_some_and(|body| body.pack.conditions.has(condition)) => {}
            News::Ended(condition) => self.emit(What::Recover { id, condition }),
            _ => {}
        }
    }

    /// Checks an intent and carries it out. A refusal changes nothing.
    pub fn perform(&mut self, id: ActorId, intent: Intent) -> Done {
        if intent == Intent::Wait {
            return Ok(());
        }
        let actor = self.acting(id).ok_or(Refusal("You are not here."))?;
        if let Intent::Heal(amount) | Intent::Grow(amount) = intent {
            if let (Intent::Grow(_), Some(body)) = (intent, self.site.bodies.get_mut(id)) {
                body.max_hp = body.max_hp.max(body.hp.saturating_add(amount));
            }
            self.heal(id, amount);
            return Ok(());
        }
        // A style may make a monster suffer or speak while it cannot move.
        let is_involuntary =
            !actor.kind.is_player && matches!(intent, Intent::Cast(..) | Intent::Say(..) | Intent::Vanish);
        require(
            is_involuntary || !actor.body.conditions.has_any([Condition::Paralysed, Condition::Asleep]),
            "You cannot move.",
        )?;
        match intent {
            Intent::Step(to) => self.step(actor, to),
            Intent::Swap(to) => self.swap(actor, to),
            Intent::Trample(to) => self.trample(actor, to),
            Intent::TakeStairs => self.take_stairs(actor),
            Intent::Attack(at) => self.attack(actor, at),
            Intent::Open(at) => self.open(actor, at),
            Intent::Close(at) => self.close(actor, at),
            Intent::Unlock(at) => self.unlock(actor, at),
            Intent::Bash(at) => self.bash(actor, at),
            Intent::Dig(at) => self.dig(actor, at),
            Intent::Cast(spell, at) => self.cast(actor, spell, at),
            Intent::Fumble(spell) => self.fumble(actor, spell),
            Intent::PickUp(item) => self.pick_up(actor, item),
            Intent::Drop(item) => self.put_down(actor, item),
            Intent::Give(item, to) => self.hand_over(actor, item, to),
            Intent::Wield(item) => self.wield(actor, item),
            Intent::Use(item, at) => self.use_item(actor, item, at),
            Intent::Throw(item, at) => self.throw(actor, item, at),
            Intent::Teleport(to) => self.teleport_at_will(actor, to),
            Intent::Vanish => {
                if self.minds.mind(id).is_some_and(Mind::is_temporary) {
                    self.spill(id);
                }
                self.vanish(id);
                Ok(())
            }
            Intent::Struggle => self.struggle(actor),
            Intent::Search => self.search(actor),
            Intent::Engrave => self.engrave(actor),
            Intent::Scuff => self.scuff(actor),
            Intent::Seal => self.seal(actor),
            Intent::Say(line, to) => self.say(actor, line, to),
            Intent::Talk(at) => self.talk(actor, at),
            Intent::Demand(debtor, amount) => self.demand(actor, debtor, amount),
            Intent::Pay => self.pay(actor),
            Intent::Multiply(at) => self.multiply(actor, at),
            Intent::Act(action, at) if !actor.kind.is_player => self.act(actor, action, at),
            _ => Err(Refusal("That cannot be done here.")),
        }
    }

    /// Rolls on an actor's own stream. One who is gone rolls the default.
    #[inline]
    fn luck<T: Default>(&mut self, id: ActorId, roll: impl FnOnce(&mut Rng) -> T) -> T {
        self.site.bodies.get_mut(id).map(|body| roll(&mut body.rng)).unwrap_or_default()
    }

    fn roll(&mut self, id: ActorId, dice: Dice) -> u32 {
        self.luck(id, |rng| dice.roll(rng))
    }

    fn has_line(&self, from: Pos, to: Pos) -> bool {
        sees(self.minds.clear_squares(), from, to, self.site.corners)
    }

    #[inline]
    fn require_reach(&self, actor: ActingActor, to: Pos) -> Done {
        let from = actor.body.nearest(to);
        let is_beside = from.king(to) == 1
            && (self.site.corners == lairmind_grid::Corners::Cut || self.has_line(from, to));
        require(is_beside, "That is out of reach.")
    }

    pub fn reshape(&mut self, at: Pos, now: Terrain, by: Option<ActorId>) {
        let was = self.site.terrain(at);
        self.site.set_terrain(at, now);
        self.minds.look_again(self.site);
        self.emit(What::Terrain { at, to: now.glyph(), was, now, by });
    }

    pub fn spawn(&mut self, kind: KindId, at: Pos, by: Option<ActorId>) -> ActorId {
        self.spawn_with(kind, at, by, self.bestiary.kind(kind).hp)
    }

    fn spawn_with(&mut self, kind: KindId, at: Pos, by: Option<ActorId>, hp: u32) -> ActorId {
        self.ledger.last_id += 1;
        let (id, kind) = (ActorId(self.ledger.last_id), self.bestiary.kind(kind));
        let mut body = Body::new(kind, at, Rng::new(self.ledger.seed, BODY_STREAMS | id.0));
        (body.hp, body.max_hp) = (hp, hp);
        self.site.admit(id, body);
        self.emit(What::Spawn { id, name: kind.name.clone(), at, player: kind.is_player, hp, by });
        self.outfit(id, kind);
        if kind.flags.has(lairmind_mind::Flag::Merchant) {
            let is_vacant = self.site.keeper(at).is_none();
            let shops = self
                .site
                .districts
                .iter_mut()
                .filter(|it| is_vacant && it.zone == lairmind_mind::Zone::Shop && it.area.contains(at));
            shops.for_each(|shop| shop.keeper = Some(id));
        }
        self.minds.add(self.site, id, kind.id);
        if kind.is_player {
            self.ledger.players.insert(id, Seat { level: self.depth, ..Seat::default() });
        }
        id
    }

    /// A player knows what they start with, and has their first weapon in hand.
    fn outfit(&mut self, id: ActorId, kind: &Kind) {
        kind.carries.iter().for_each(|&item| self.give(id, item));
        let Some(body) = self.site.bodies.get_mut(id).filter(|body| body.is_player) else { return };
        kind.carries.iter().for_each(|item| body.pack.identify(item.kind));
        let is_weapon = |item: &lairmind_mind::ItemId| {
            self.bestiary.item(*item).is_some_and(|kind| kind.class.is_wielded())
        };
        body.pack.wield(kind.carries.iter().map(|item| item.kind).find(is_weapon), self.bestiary);
    }

    /// Takes someone off the level, whole.
    pub fn withdraw(&mut self, id: ActorId) -> Option<(Body, Mind)> {
        self.site.dismiss(id).zip(self.minds.remove(id))
    }

    pub fn vanish(&mut self, id: ActorId) {
        self.emit(What::Vanish { id });
        self.erase(id);
    }

    /// Removes someone for good, with the debts that they owed or were owed.
    fn erase(&mut self, id: ActorId) {
        self.withdraw(id);
        self.outbox.fallen.extend(self.ledger.players.remove(id).map(|_| id));
        self.site.debts.retain(|debt| debt.0 != id && debt.1 != id);
        self.site.unpaid.retain(|entry| entry.0 != id);
    }

    pub fn receive(&mut self, id: ActorId, at: Pos, mut body: Body, mind: Mind) {
        body.at = at;
        self.site.admit(id, body);
        self.minds.insert(self.site, id, mind);
        self.site.bodies.get_mut(id).into_iter().for_each(|body| body.upgrade(id, self.minds));
    }

    /// False if they are immune.
    fn inflict(&mut self, id: ActorId, condition: Condition, turns: u32) -> bool {
        let had = self.minds.mind(id).is_some_and(|mind| mind.has(condition));
        let takes = self.minds.inflict(id, condition, turns);
        if takes && !had {
            self.emit(What::Begin { id, condition });
        }
        takes
    }

    pub fn cure(&mut self, id: ActorId, condition: Condition) {
        if self.minds.mind(id).is_some_and(|mind| mind.has(condition)) {
            self.minds.cure(id, condition);
            self.emit(What::Recover { id, condition });
        }
    }

    pub fn heal(&mut self, id: ActorId, amount: u32) {
        let Some(body) = self.site.bodies.get_mut(id) else { return };
        let amount = amount.min(body.max_hp - body.hp);
        body.hp += amount;
        if amount > 0 {
            self.emit(What::Heal { id, amount });
        }
    }
}
