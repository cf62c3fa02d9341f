//! Wielding, using and throwing.

use lairmind_grid::{Pos, line_of_fire};
use lairmind_mind::{Effect, Happening, Host, Item, ItemClass, ItemId, ItemKind, THROWING_RANGE};

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::{Refusal, What};

impl<'a> Resolver<'a> {
    fn held(&self, actor: ActingActor, item: ItemId) -> Result<&'a ItemKind, Refusal> {
        let has_one = self.site.body(actor.id).is_some_and(|body| body.pack.count(item) > 0);
        self.bestiary.item(item).filter(|_| has_one).ok_or(Refusal("You have none."))
    }

    /// Using a thing shows what it is.
    fn show_use(&mut self, actor: ActingActor, kind: &ItemKind, verb: &str, at: Pos) {
        if let Some(body) =
            self.site.bodies.get_mut(actor.id).filter(|body| body.is_player && kind.looks.is_some())
        {
            body.pack.identify(kind.id);
        }
        self.emit(What::Use { id: actor.id, item: kind.name.clone(), verb: verb.into(), at });
    }

    /// Refuses if the weapon in hand is cursed, and is the item named, if one is.
    pub(super) fn require_free_hand(&self, actor: ActingActor, item: Option<ItemId>) -> Done {
        let held = self
            .site
            .wielded(actor.id)
            .filter(|&held| item.is_none_or(|item| item == held))
            .and_then(|held| self.bestiary.item(held));
        require(
            held.is_none_or(|kind| !kind.qualities.has(lairmind_mind::Quality::Cursed)),
            "Your weapon is cursed, and will not leave your hand.",
        )
    }

    pub(super) fn wield(&mut self, actor: ActingActor, item: ItemId) -> Done {
        let kind = self.held(actor, item)?;
        require(kind.class.is_wielded(), "That is no weapon.")?;
        require(self.site.wielded(actor.id) != Some(item), "You are wielding that already.")?;
        self.require_free_hand(actor, None)?;
        self.site
            .bodies
            .get_mut(actor.id)
            .into_iter()
            .for_each(|body| body.pack.wield(Some(item), self.bestiary));
        self.show_use(actor, kind, "wields", actor.body.at);
        Ok(())
    }

    pub(super) fn use_item(&mut self, actor: ActingActor, item: ItemId, at: Pos) -> Done {
        if let Some(food) = self.bestiary.item(item).filter(|kind| kind.class == ItemClass::Food) {
            return self.eat(actor, food);
        }
        let kind = self.held(actor, item)?;
        let spell = kind
            .spell
            .and_then(|spell| self.bestiary.spell(spell))
            .ok_or(Refusal("That has no use of its own."))?;
        require(
            kind.class != ItemClass::Launcher || self.site.wielded(actor.id) == Some(item),
            "You must wield that first.",
        )?;
        require(
            spell.effect != Effect::Sink || self.depth + 1 < self.level_count,
            "The floor here is too hard.",
        )?;
        let is_drunk = kind.class == ItemClass::Potion;
        let at = if is_drunk { actor.body.at } else { self.require_aim(actor, spell, at)? };
        if let Some(ammunition) = kind.ammunition.filter(|_| kind.class == ItemClass::Launcher) {
            require(actor.body.distance_to(at) > 1, "That is too close to shoot at.")?;
            self.take_from(actor.id, Item::new(ammunition, 1))
                .ok_or(Refusal("You have nothing left to shoot."))?;
        }
        let verb = match kind.class {
            ItemClass::Potion => "drinks",
            ItemClass::Scroll => "reads",
            ItemClass::Wand => "zaps",
            ItemClass::Launcher => "shoots",
            _ => "uses",
        };
        self.show_use(actor, kind, verb, at);
        if matches!(kind.class, ItemClass::Potion | ItemClass::Scroll | ItemClass::Wand) {
            self.take_from(actor.id, Item::new(item, 1));
        }
        if is_drunk {
            self.affect(actor, spell, actor.id)
        } else {
            self.release(actor, spell, at)
        }
        Ok(())
    }

    /// A monster may eat from the floor, and takes a while over it.
    fn eat(&mut self, actor: ActingActor, food: &ItemKind) -> Done {
        let one = Item::new(food.id, 1);
        let taken = self
            .take_from(actor.id, one)
            .or_else(|| (!actor.kind.is_player).then(|| self.site.lift(actor.body.at, one))?);
        require(taken.is_some(), "You have none.")?;
        self.show_use(actor, food, "eats", actor.body.at);
        self.report(Happening::Ate { id: actor.id, nutrition: food.nutrition });
        Ok(())
    }

    /// It stops at the first actor in its way. A potion breaks there, and anything else falls.
    pub(super) fn throw(&mut self, actor: ActingActor, item: ItemId, at: Pos) -> Done {
        let (kind, from) = (self.held(actor, item)?, actor.body.nearest(at));
        self.require_free_hand(actor, Some(item))?;
        require((1..=THROWING_RANGE).contains(&from.king(at)), "That is out of range.")?;
        let line = line_of_fire(self.minds.clear_squares(), from, at, self.site.corners)
            .ok_or(Refusal("You have no line of fire."))?;
        let flight: Vec<Pos> = line
            .filter(|&square| self.site.terrain(square).is_clear() || self.site.actor_at(square).is_some())
            .collect();
        let end = flight
            .iter()
            .find(|&&square| self.site.actor_at(square).is_some())
            .or(flight.last())
            .copied()
            .unwrap_or(from);
        let thrown =
            if kind.class == ItemClass::Wand { super::items::all_of(item) } else { Item::new(item, 1) };
        let thrown = self.take_from(actor.id, thrown).ok_or(Refusal("You have none."))?;
        self.show_use(actor, kind, "throws", end);
        let victim = self
            .site
            .actor_at(end)
            .filter(|&id| id != actor.id && !self.minds.is_sheltered(id))
            .and_then(|id| self.acting(id));
        match (
            kind.spell
                .and_then(|spell| self.bestiary.spell(spell))
                .filter(|_| kind.class == ItemClass::Potion),
            victim,
        ) {
            (Some(spell), Some(victim)) => self.affect(actor, spell, victim.id),
            (Some(_), None) => {}
            (None, victim) => {
                self.site.put(if self.site.terrain(end).is_ground() { end } else { from }, thrown);
                if let Some(victim) = victim.filter(|victim| !self.must_spare(actor, victim.id)) {
                    self.pelt(actor, kind, victim);
                }
            }
        }
        if kind.noise > 0 {
            self.emit(What::Noise { at: end, loudness: kind.noise });
            self.report(Happening::Noise { at: end, loudness: kind.noise });
        }
        Ok(())
    }

    fn pelt(&mut self, actor: ActingActor, kind: &ItemKind, victim: ActingActor) {
        let hit = self.hits(actor, victim);
        let damage = if hit { self.roll(actor.id, kind.damage) } else { 0 };
        self.emit(What::Attack {
            id: actor.id,
            target: victim.id,
            damage,
            hit,
            with: Some(kind.name.clone()),
        });
        self.wound(victim.id, Some(actor.id), damage, false);
    }
}
