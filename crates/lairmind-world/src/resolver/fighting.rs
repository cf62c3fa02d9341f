//! Blows, wounds and death.

use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Flag, Happening, Host};
use lairmind_time::ActorId;

use super::{ActingActor, Done, Resolver};
use crate::What;
use crate::command::require;

impl Resolver<'_> {
    pub(super) fn attack(&mut self, actor: ActingActor, at: Pos) -> Done {
        let by_tail = || {
            self.site.body(actor.id).is_some_and(|body| body.tail.iter().any(|segment| segment.king(at) == 1))
        };
        self.require_reach(actor, at).or_else(|refusal| by_tail().then_some(()).ok_or(refusal))?;
        require(!actor.body.flags.has(Flag::NeverBlow), "You cannot strike.")?;
        require(
            !(actor.kind.is_player && actor.body.conditions.has(Condition::Afraid)),
            "You are too afraid to strike.",
        )?;
        require(
            !self.site.actor_at(at).is_some_and(|id| self.minds.is_sheltered(id)),
            "They are on another clock.",
        )?;
        require(
            !self.site.actor_at(at).is_some_and(|id| self.must_spare(actor, id)),
            "Players do not fight each other here.",
        )?;
        if let Some(victim) = self.site.actor_at(at)
            && let Some(dodge) = self.minds.threatened(self.site, victim, actor.id)
        {
            self.obey(victim, dodge);
        }
        if actor.kind.is_player {
            let _ = self.scuff(actor);
        }
        match self.site.actor_at(at).filter(|&id| id != actor.id).and_then(|id| self.acting(id)) {
            Some(victim) => self.strike(actor, victim),
            None => self.emit(What::Swing { id: actor.id, at }),
        }
        Ok(())
    }

    /// Whether one is a player or a pet, and the other is another player or their pet, in a world that keeps that peace.
    pub(super) fn must_spare(&self, actor: ActingActor, victim: ActorId) -> bool {
        let player = |id| self.ledger.players.get(id).map(|_| id).or_else(|| self.minds.mind(id)?.owner());
        let is_maddened = || {
            !actor.kind.is_player
                && actor.body.conditions.has_any([Condition::Confused, Condition::Conflicted])
        };
        !self.ledger.pvp
            && player(actor.id).is_some_and(|own| player(victim).is_some_and(|other| other != own))
            && !is_maddened()
    }

    pub(super) fn hits(&mut self, actor: ActingActor, victim: ActingActor) -> bool {
        let worn = self.site.body(victim.id).map_or(0, |body| body.pack.armour);
        self.luck(actor.id, |rng| rng.below(100) < hit_chance(actor, victim.kind.armour + worn))
    }

    fn strike(&mut self, actor: ActingActor, victim: ActingActor) {
        let hit = self.hits(actor, victim);
        let weapon =
            self.site.wielded(actor.id).and_then(|item| self.bestiary.item(item)).map(|kind| kind.damage);
        let damage = if hit {
            self.roll(actor.id, actor.kind.damage) + self.roll(actor.id, weapon.unwrap_or_default())
        } else {
            0
        };
        self.emit(What::Attack { id: actor.id, target: victim.id, damage, hit, with: None });
        self.wound(victim.id, Some(actor.id), damage, false);
        for spell in actor.kind.on_hit.iter().filter_map(|&spell| self.bestiary.spell(spell)).filter(|_| hit)
        {
            if self.site.body(victim.id).is_some()
                && self.site.body(actor.id).is_some()
                && self.luck(actor.id, |rng| spell.chance.roll(rng))
            {
                self.affect(actor, spell, if spell.is_aimed() { victim.id } else { actor.id });
            }
        }
    }

    /// Takes hit points, then lets the victim die or react.
    pub(super) fn wound(&mut self, id: ActorId, by: Option<ActorId>, damage: u32, from_afar: bool) {
        let blamed = by.filter(|&by| !self.minds.is_accident(self.site, id, by, from_afar));
        let Some(body) = self.site.bodies.get_mut(id) else { return };
        body.hp = body.hp.saturating_sub(damage);
        if body.hp == 0 {
            return self.kill(id, blamed);
        }
        self.outbox.struck.extend(blamed.map(|_| id));
        self.interrupt(id, blamed);
        let was_reacting = std::mem::replace(&mut self.outbox.reacting, true);
        for (id, reaction) in self.minds.report(self.site, Happening::Attacked { id, by, damage, from_afar })
        {
            if was_reacting {
                reaction.news().iter().for_each(|&news| self.announce(id, news));
            } else {
                self.obey(id, reaction);
            }
        }
        self.outbox.reacting = was_reacting;
    }

    pub(super) fn harm(&mut self, id: ActorId, damage: u32, cause: Arc<str>) {
        if self.minds.is_sheltered(id) {
            return;
        }
        self.emit(What::Harm { id, damage, cause });
        self.wound(id, None, damage, false);
    }

    pub(super) fn kill(&mut self, id: ActorId, by: Option<ActorId>) {
        self.emit(What::Die { id, by });
        self.spill(id);
        let worth = self.minds.kind(id).map_or(0, |kind| kind.experience);
        if let Some(killer) = by.and_then(|by| self.site.bodies.get_mut(by)).filter(|body| body.is_player) {
            killer.experience = killer.experience.saturating_add(worth);
        }
        self.report(Happening::Died { id, by });
        self.erase(id);
    }
}

/// In percent.
fn hit_chance(actor: ActingActor, armour: u32) -> u32 {
    let reeling = if actor.body.conditions.has(Condition::Stunned) { 20 } else { 0 };
    let heroism = if actor.body.conditions.has(Condition::Heroic) { 2 } else { 0 };
    (70 + 3 * (actor.body.level + actor.kind.accuracy + heroism))
        .saturating_sub(4 * armour + reeling)
        .clamp(10, 95)
}
