//! Spells: whom they reach, and what they do.

use lairmind_grid::{Pos, Rect, line_of_fire};
use lairmind_mind::{Condition, Delivery, Effect, Flag, Host, Relation, Spell, SpellId};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::{Refusal, What};

/// How far from the square aimed at a summoned monster may appear.
const SUMMONING_RANGE: u32 = 2;

impl<'a> Resolver<'a> {
    fn known_spell(&self, actor: ActingActor, id: SpellId) -> Result<&'a Spell, Refusal> {
        self.bestiary
            .spell(id)
            .filter(|_| actor.kind.can_cast(id))
            .ok_or(Refusal("You do not know that spell."))
    }

    pub(super) fn fumble(&mut self, actor: ActingActor, id: SpellId) -> Done {
        let spell = self.known_spell(actor, id)?.name.clone();
        self.emit(What::Fumble { id: actor.id, spell });
        Ok(())
    }

    pub(super) fn cast(&mut self, actor: ActingActor, id: SpellId, at: Pos) -> Done {
        let spell = self.known_spell(actor, id)?;
        let is_drained = actor.kind.is_player
            && spell.effect == Effect::Summon
            && actor.body.conditions.has(Condition::Drained);
        require(!is_drained, "You cannot summon again so soon.")?;
        require(
            !(actor.kind.is_player && actor.body.conditions.has(Condition::Spent)),
            "You need a moment before your next spell.",
        )?;
        let at = self.require_aim(actor, spell, at)?;
        if actor.kind.is_player {
            self.minds.inflict(actor.id, Condition::Spent, spell.recharge);
        }
        if actor.kind.is_player && self.luck(actor.id, |rng| rng.below(100) < spell.failure) {
            return self.fumble(actor, id);
        }
        self.emit(What::Cast { id: actor.id, spell: spell.name.clone(), verb: spell.verb.clone(), at });
        self.release(actor, spell, at);
        Ok(())
    }

    /// The square that a spell goes to.
    pub(super) fn require_aim(&mut self, actor: ActingActor, spell: &Spell, at: Pos) -> Result<Pos, Refusal> {
        let from = actor.body.at;
        if !spell.is_aimed() {
            return Ok(from);
        }
        require(from.king(at) <= spell.range, "That is out of range.")?;
        require(self.has_line(from, at) || actor.body.flags.has(Flag::FarCast), "You have no line of fire.")?;
        Ok(at)
    }

    /// Makes a spell happen, however it was set off.
    pub(super) fn release(&mut self, actor: ActingActor, spell: &Spell, at: Pos) {
        match spell.effect {
            Effect::Summon => self.summon(actor, spell, at),
            Effect::Alarm | Effect::Aggravate => self.raise_alarm(at, spell),
            _ => self
                .reached(actor, spell, at)
                .into_iter()
                .for_each(|victim| self.affect(actor, spell, victim)),
        }
    }

    fn reached(&mut self, actor: ActingActor, spell: &Spell, at: Pos) -> SmallVec<[ActorId; 4]> {
        let line = line_of_fire(self.minds.clear_squares(), actor.body.at, at, self.site.corners);
        let is_in_line = line.is_some();
        let on_line = line.into_iter().flatten().filter_map(|square| self.site.actor_at(square));
        match spell.delivery {
            Delivery::Bolt if is_in_line => on_line.take(1).collect(),
            Delivery::Beam if is_in_line => on_line.collect(),
            Delivery::Around => {
                let near = Rect::around(at, spell.radius)
                    .positions()
                    .filter_map(|square| self.site.actor_at(square));
                let mut reached: SmallVec<[ActorId; 4]> = near.filter(|&id| id != actor.id).collect();
                reached.retain(|id| {
                    self.minds.kind(*id).is_some_and(|kind| kind.has_sense(lairmind_mind::Sense::Telepathy))
                        || self.luck(actor.id, |rng| spell.chance.roll(rng))
                });
                reached
            }
            Delivery::Ball => {
                let mut squares: Vec<Pos> = Rect::around(at, spell.radius).positions().collect();
                squares.retain(|&it| {
                    it != actor.body.at && self.site.actor_at(it).is_some() && self.has_line(at, it)
                });
                squares.into_iter().filter_map(|square| self.site.actor_at(square)).collect()
            }
            _ => self.site.actor_at(at).into_iter().collect(),
        }
    }

    /// What a spell does to one who is reached.
    pub(super) fn affect(&mut self, actor: ActingActor, spell: &Spell, id: ActorId) {
        let Some(victim) = self.acting(id).filter(|_| !self.minds.is_sheltered(id)) else { return };
        let amount = self
            .roll(actor.id, if spell.effect == Effect::Strike { actor.kind.damage } else { spell.amount });
        let resists = id != actor.id && spell.element.is_some_and(|element| victim.kind.resists.has(element));
        // A monster's stray shot starts no feud.
        let is_meant = actor.kind.is_player || self.minds.relation(actor.id, id) == Relation::Enemy;
        let blamed = (is_meant && id != actor.id).then_some(actor.id);
        if let Some(element) = spell.element.filter(|_| resists) {
            self.minds.learn(actor.id, id, [element].into(), Default::default());
            self.emit(What::Resist { id, spell: spell.name.clone() });
        }
        let mut has_worked = !resists;
        match spell.effect {
            Effect::Hurt if id == actor.id => {
                let is_hardened = spell.element.is_some_and(|element| victim.kind.resists.has(element));
                self.harm(id, if is_hardened { amount.min(1) } else { amount }, spell.name.clone());
            }
            Effect::Hurt | Effect::Strike => {
                let (damage, with) = (if resists { amount / 3 } else { amount }, Some(spell.name.clone()));
                self.emit(What::Attack { id: actor.id, target: id, damage, hit: true, with });
                self.wound(id, blamed, damage);
            }
            _ if resists => {}
            Effect::Heal => self.heal(id, amount),
            Effect::Inflict => {
                if blamed.is_some() {
                    self.wound(id, blamed, 0);
                }
                if spell.condition.is_some_and(|condition| !self.inflict(id, condition, amount)) {
                    let immune =
                        spell.condition.into_iter().filter(|&it| victim.kind.immune.has(it)).collect();
                    self.minds.learn(actor.id, id, Default::default(), immune);
                    self.emit(What::Resist { id, spell: spell.name.clone() });
                }
            }
            Effect::Teleport => self
                .random_square(actor.id, victim.body.at, amount)
                .into_iter()
                .for_each(|to| self.teleport(id, to)),
            Effect::Pull => self
                .square_beside(actor.id, actor.body.at, 1)
                .into_iter()
                .for_each(|to| self.teleport(id, to)),
            Effect::Cure => spell.condition.into_iter().for_each(|condition| self.cure(id, condition)),
            Effect::Raise => self.raise(victim, amount),
            Effect::Sink if self.depth + 1 < self.level_count => {
                self.outbox.departures.push((id, self.depth + 1))
            }
            Effect::Hold => self.hold(actor, id, amount),
            Effect::Summon | Effect::Alarm | Effect::Aggravate => self.release(actor, spell, victim.body.at),
            Effect::StealGold => has_worked = self.steal(actor, id, Some(amount)),
            Effect::StealItem => has_worked = self.steal(actor, id, None),
            Effect::Drain => self.drain(id, amount),
            _ => {}
        }
        // A sequel has none of its own, so that two spells cannot set each other off for ever.
        if let Some(sequel) = spell
            .then
            .filter(|_| has_worked)
            .and_then(|id| self.bestiary.spell(id))
            .filter(|it| it.then.is_none())
        {
            self.affect(actor, sequel, actor.id);
        }
    }

    fn summon(&mut self, actor: ActingActor, spell: &Spell, around: Pos) {
        for _ in 0..self.roll(actor.id, spell.amount) {
            let kind = self.luck(actor.id, |rng| rng.pick(spell.summons.iter().copied()));
            let Some((kind, at)) = kind.zip(self.square_beside(actor.id, around, SUMMONING_RANGE)) else {
                return;
            };
            let called = self.spawn(kind, at, Some(actor.id));
            self.minds.cure(called, Condition::Asleep);
            [actor.id, called]
                .into_iter()
                .for_each(|id| _ = self.minds.inflict(id, Condition::Drained, spell.countdown));
            let master = if actor.kind.is_player {
                Some(actor.id)
            } else {
                self.minds.mind(actor.id).and_then(|mind| mind.owner())
            };
            if let (Some(master), Some(body)) = (master, self.site.bodies.get_mut(called)) {
                body.is_conjured = true;
                self.minds.tame(called, master);
            }
        }
    }

    fn drain(&mut self, id: ActorId, most: u32) {
        let Some(body) = self.site.bodies.get_mut(id) else { return };
        let amount = most.min(body.experience);
        body.experience -= amount;
        self.emit(What::Drain { id, amount });
    }

    pub(crate) fn raise(&mut self, actor: ActingActor, hp: u32) {
        let Some(body) = self.site.bodies.get_mut(actor.id) else { return };
        (body.level, body.max_hp, body.hp) =
            (actor.body.level + 1, body.max_hp.saturating_add(hp), body.hp.saturating_add(hp));
        self.emit(What::Rise { id: actor.id, to: actor.body.level + 1 });
    }

    fn raise_alarm(&mut self, centre: Pos, spell: &Spell) {
        let players =
            self.site.bodies().filter(|(_, body)| body.is_player && spell.effect == Effect::Aggravate);
        let quarry = players.min_by_key(|(_, body)| body.at.king(centre)).map(|(id, _)| id);
        let in_range = self.site.bodies().filter(|(_, body)| body.at.king(centre) <= spell.radius);
        for id in in_range.map(|(id, _)| id).collect::<Vec<_>>() {
            quarry.into_iter().for_each(|player| self.minds.alert(id, player));
            self.cure(id, Condition::Asleep);
        }
    }
}
