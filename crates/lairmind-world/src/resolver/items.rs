//! Items changing hands.

use std::sync::Arc;

use lairmind_mind::{Item, ItemClass, ItemId};
use lairmind_time::ActorId;

use super::{ActingActor, Done, Resolver};
use crate::{Refusal, What};

pub(super) fn all_of(kind: ItemId) -> Item {
    Item::new(kind, u32::MAX)
}

impl Resolver<'_> {
    pub(super) fn item_name(&self, item: ItemId) -> Arc<str> {
        self.bestiary.item(item).map_or_else(|| "item".into(), |kind| kind.name.clone())
    }

    /// What someone would call an item.
    pub(super) fn name_to(&self, id: ActorId, item: ItemId) -> Arc<str> {
        let is_known = self.site.body(id).is_none_or(|body| body.pack.knows(item));
        self.bestiary
            .item(item)
            .filter(|_| !is_known)
            .and_then(|kind| kind.looks.clone())
            .unwrap_or_else(|| self.item_name(item))
    }

    pub(super) fn hand_over(&mut self, actor: ActingActor, kind: ItemId, to: ActorId) -> Done {
        self.require_reach(actor, self.site.body(to).ok_or(Refusal("They are not here."))?.at)?;
        let item = self.take_from(actor.id, all_of(kind)).ok_or(Refusal("You have none."))?;
        self.give(to, item);
        self.emit(What::Give { id: actor.id, target: to, item: self.name_to(to, kind), count: item.count });
        Ok(())
    }

    pub fn give(&mut self, id: ActorId, item: Item) {
        if let Some(body) = self.site.bodies.get_mut(id).filter(|_| item.count > 0) {
            body.pack.add(item, self.bestiary);
            let is_strange = self.bestiary.item(item.kind).is_some_and(|kind| !body.pack.recognises(kind));
            if body.is_player && is_strange && body.pack.knows(item.kind) {
                body.pack.unknown.push(item.kind);
            }
        }
    }

    pub(super) fn take_from(&mut self, id: ActorId, wanted: Item) -> Option<Item> {
        self.site.bodies.get_mut(id)?.pack.take(wanted, self.bestiary)
    }

    pub(super) fn pick_up(&mut self, actor: ActingActor, kind: ItemId) -> Done {
        let at = actor.body.at;
        let item = self.site.lift(at, all_of(kind)).ok_or(Refusal("That is not here."))?;
        self.give(actor.id, item);
        self.emit(What::Take { id: actor.id, item: self.name_to(actor.id, kind), count: item.count, at });
        self.charge(actor, item, 1);
        Ok(())
    }

    pub(super) fn put_down(&mut self, actor: ActingActor, kind: ItemId) -> Done {
        self.require_free_hand(actor, Some(kind))?;
        let (item, at) =
            (self.take_from(actor.id, all_of(kind)).ok_or(Refusal("You have none."))?, actor.body.at);
        self.site.put(at, item);
        self.emit(What::Drop { id: actor.id, item: self.name_to(actor.id, kind), count: item.count, at });
        self.charge(actor, item, -1);
        Ok(())
    }

    /// Drops all that someone has, on the nearest ground, so that nothing is lost in rock or lava.
    pub(super) fn spill(&mut self, id: ActorId) {
        let Some(body) = self.site.body(id).filter(|body| !body.pack.items().is_empty()) else { return };
        let is_ground = lairmind_mind::Host::terrain(self.site, body.at).appearance().is_ground();
        let at = if is_ground { body.at } else { self.site.free_square_near(body.at).unwrap_or(body.at) };
        for item in body.pack.items().to_vec() {
            self.take_from(id, item);
            self.site.put(at, item);
            self.emit(What::Drop { id, item: self.item_name(item.kind), count: item.count, at });
        }
    }

    /// Takes up to this much gold, or with `None` one other thing that is not in hand. False if there was none.
    pub(super) fn steal(&mut self, actor: ActingActor, target: ActorId, gold: Option<u32>) -> bool {
        let Some(pack) = self.site.body(target).map(|body| &body.pack) else { return false };
        let class = |item: &Item| self.bestiary.item(item.kind).map(|kind| kind.class);
        let is_loot = |item: &Item| {
            (class(item) == Some(ItemClass::Gold)) == gold.is_some() && pack.wielded() != Some(item.kind)
        };
        let one = |item: Item| {
            if class(&item) == Some(ItemClass::Wand) { item } else { Item::new(item.kind, gold.unwrap_or(1)) }
        };
        let mut loot: Vec<Item> = pack.items().iter().copied().filter(is_loot).map(one).collect();
        let is_coveted = |item: &Item| {
            self.bestiary
                .item(item.kind)
                .is_some_and(|kind| kind.qualities.has(lairmind_mind::Quality::Coveted))
        };
        if loot.iter().any(is_coveted) {
            loot.retain(is_coveted);
        }
        let Some(item) =
            self.luck(actor.id, |rng| rng.pick(loot)).and_then(|wanted| self.take_from(target, wanted))
        else {
            return false;
        };
        self.give(actor.id, item);
        self.emit(What::Steal {
            id: actor.id,
            target,
            item: self.name_to(target, item.kind),
            count: item.count,
        });
        true
    }
}
