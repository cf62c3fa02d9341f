//! Spells: whom they reach, and what they do.

use crate::site::Needs;
use lairmind_grid::{Pos, Rect, line_of_fire};
use lairmind_mind::{Condition, Delivery, Effect, Flag, Happening, Host, Spell, SpellId};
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
        let is_drained = spell.effect == Effect::Summon && actor.body.conditions.has(Condition::Drained);
        require(!is_drained, "You cannot summon again so soon.")?;
        require(
            !(actor.kind.is_player && actor.body.conditions.has(Condition::Spent)),
            "You need a moment before your next spell.",
        )?;
        let at = self.require_aim(actor, spell, at)?;
        self.report(Happening::Cast { id: actor.id, spell: id });
        if actor.kind.is_player && self.luck(actor.id, |rng| rng.below(100) < spell.failure) {
            return self.fumble(actor, id);
        }
        self.emit(What::Cast { id: actor.id, spell: spell.name.clone(), verb: spell.verb.clone(), at });
        self.release(actor, spell, at);
        Ok(())
    }

    /// The square that a spell goes to.
    pub(super) fn require_aim(&mut self, actor: ActingActor, spell: &Spell, at: Pos) -> Result<Pos, Refusal> {
        if !spell.is_aimed() {
            return Ok(actor.body.at);
        }
        let from = actor.body.nearest(at);
        require(from.king(at) <= spell.range, "That is out of range.")?;
        require(
            self.has_line(from, at) || actor.body.flags.has(Flag::FarCast) && !spell.innate,
            "You have no line of fire.",
        )?;
        Ok(at)
    }

    /// Makes a spell happen, however it was set off.
    pub(super) fn release(&mut self, actor: ActingActor, spell: &Spell, at: Pos) {
        match spell.effect {
            Effect::Summon => self.summon(actor, spell, at),
            Effect::Alarm | Effect::Aggravate => self.report(Happening::Alarm {
                at,
                radius: spell.radius,
                reveals: spell.effect == Effect::Aggravate,
            }),
            _ => {
                let reached = self.reached(actor, spell, at);
                // A blast goes off whether or not it catches anyone.
                let mut has_worked =
                    reached.is_empty() && matches!(spell.delivery, Delivery::Around | Delivery::Ball);
                // A large body is on many squares, and is affected once.
                for (_, &victim) in
                    reached.iter().enumerate().filter(|&(index, id)| !reached[..index].contains(id))
                {
                    has_worked |= self.apply_effect(actor, spell, victim);
                }
                if has_worked {
                    self.apply_sequel(actor, spell);
                }
            }
        }
    }

    fn reached(&mut self, actor: ActingActor, spell: &Spell, at: Pos) -> SmallVec<[ActorId; 4]> {
        let line = line_of_fire(self.minds.clear_squares(), actor.body.nearest(at), at, self.site.corners);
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
                    !actor.body.area().contains(it)
                        && self.site.actor_at(it).is_some()
                        && self.has_line(at, it)
                });
                squares.into_iter().filter_map(|square| self.site.actor_at(square)).collect()
            }
            _ => self.site.actor_at(at).into_iter().collect(),
        }
    }

    /// What a spell does when it has just one victim.
    pub(super) fn affect(&mut self, actor: ActingActor, spell: &Spell, id: ActorId) {
        if self.apply_effect(actor, spell, id) {
            self.apply_sequel(actor, spell);
        }
    }

    /// What a spell does to one who is reached, and whether it worked.
    fn apply_effect(&mut self, actor: ActingActor, spell: &Spell, id: ActorId) -> bool {
        let Some(victim) = self.acting(id).filter(|_| !self.minds.is_sheltered(id)) else { return false };
        if !spell.is_helpful() && self.must_spare(actor, id) {
            return false;
        }
        let amount = self
            .roll(actor.id, if spell.effect == Effect::Strike { actor.kind.damage } else { spell.amount });
        let resists = id != actor.id && spell.element.is_some_and(|element| victim.kind.resists.has(element));
        if let Some(element) = spell.element.filter(|_| resists) {
            self.report(Happening::Resisted { id, by: actor.id, element });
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
                self.wound(id, Some(actor.id), damage, true);
            }
            _ if resists => {}
            Effect::Heal => self.heal(id, amount),
            Effect::Inflict => {
                if !self.minds.is_accident(self.site, id, actor.id, true) {
                    self.wound(id, Some(actor.id), 0, true);
                }
                if let Some(condition) =
                    spell.condition.filter(|&condition| !self.inflict(id, condition, amount))
                {
                    if victim.kind.immune.has(condition) {
                        self.report(Happening::Immune { id, by: actor.id, condition });
                    }
                    self.emit(What::Resist { id, spell: spell.name.clone() });
                }
            }
            Effect::Teleport => {
                self.random_square(actor.id, victim, amount).into_iter().for_each(|to| self.teleport(id, to))
            }
            Effect::Pull => self
                .square_beside(
                    actor.id,
                    actor.body.at,
                    actor.body.size + victim.body.size - 1,
                    Needs::of(victim.kind),
                )
                .into_iter()
                .for_each(|to| self.teleport(id, to)),
            Effect::Cure => spell.condition.into_iter().for_each(|condition| self.cure(id, condition)),
            Effect::Raise => self.raise(victim, amount),
            Effect::Sink if self.depth + 1 < self.level_count => {
                self.outbox.departures.push((id, self.depth + 1, id))
            }
            Effect::Hold => self.report(Happening::Held { id, by: actor.id, turns: amount }),
            Effect::Summon | Effect::Alarm | Effect::Aggravate => self.release(actor, spell, victim.body.at),
            Effect::StealGold => has_worked = self.steal(actor, id, Some(amount)),
            Effect::StealItem => has_worked = self.steal(actor, id, None),
            Effect::Drain => self.drain(id, amount),
            _ => {}
        }
        has_worked
    }

    /// A sequel has none of its own, so that two spells cannot set each other off for ever.
    fn apply_sequel(&mut self, actor: ActingActor, spell: &Spell) {
        if let Some(sequel) = spell.then.and_then(|id| self.bestiary.spell(id)).filter(|it| it.then.is_none())
        {
            self.apply_effect(actor, sequel, actor.id);
        }
    }

    fn summon(&mut self, actor: ActingActor, spell: &Spell, around: Pos) {
        // A blow or an item may carry a summons too.
        if actor.body.conditions.has(Condition::Drained) {
            return;
        }
        for _ in 0..self.roll(actor.id, spell.amount) {
            let sites =
                || self.elsewhere.iter().copied().flatten().map(|level| &level.site).chain([&*self.site]);
            let is_free = |&kind: &_| !crate::world::is_taken(self.bestiary, kind, sites(), self.ledger);
            let range = |needs: Needs| SUMMONING_RANGE + needs.size - 1;
            let needs = |kind| Needs::of(self.bestiary.kind(kind));
            let fits = |&kind: &_| !self.site.landings(around, needs(kind), range(needs(kind))).is_empty();
            let kinds: Vec<_> = spell.summons.iter().copied().filter(is_free).filter(fits).collect();
            let Some(kind) = self.luck(actor.id, |rng| rng.pick(kinds)) else { return };
            let needs = Needs::of(self.bestiary.kind(kind));
            let Some(at) = self.square_beside(actor.id, around, range(needs), needs) else { return };
            let id = self.spawn(kind, at, Some(actor.id));
            self.report(Happening::Summoned { id, by: actor.id, spell: spell.id });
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
}
