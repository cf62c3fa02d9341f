//! What one actor carries.

use lairmind_mind::{Bestiary, Condition, Flag, Item, ItemClass, ItemId, Set};
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

/// What one actor carries, and what that does for them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pack {
    items: ThinVec<Item>,
    wielded: Option<ItemId>,
    /// For a player: the kinds with `looks` that they have met and not yet used.
    pub(crate) unknown: ThinVec<ItemId>,
    /// The kinds with `looks` that they have used.
    pub(crate) known: ThinVec<ItemId>,
    pub(crate) flags: Set<Flag>,
    pub(crate) conditions: Set<Condition>,
    pub(crate) armour: u32,
}

pub(crate) fn merge(items: &mut ThinVec<Item>, item: Item) {
    match items.iter_mut().find(|held| held.kind == item.kind) {
        Some(held) => held.count = held.count.saturating_add(item.count),
        None => items.push(item),
    }
}

/// Takes out as many as there are, up to the number wanted.
pub(crate) fn split(items: &mut ThinVec<Item>, wanted: Item) -> Option<Item> {
    let held = items.iter_mut().find(|held| held.kind == wanted.kind)?;
    let count = held.count.min(wanted.count);
    held.count -= count;
    items.retain(|held| held.count > 0);
    Some(Item::new(wanted.kind, count)).filter(|item| item.count > 0)
}

impl Pack {
    /// Everything in it, in the order that it came.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// How many it holds of a kind.
    pub fn count(&self, kind: ItemId) -> u32 {
        self.items.iter().find(|item| item.kind == kind).map_or(0, |item| item.count)
    }

    /// Its money.
    pub fn gold(&self, bestiary: &Bestiary) -> u32 {
        let is_gold =
            |item: &&Item| bestiary.item(item.kind).is_some_and(|kind| kind.class == ItemClass::Gold);
        self.items.iter().filter(is_gold).fold(0, |sum, item| sum.saturating_add(item.count))
    }

    /// Whether its owner knows what something in it does.
    pub fn knows(&self, kind: ItemId) -> bool {
        !self.unknown.contains(&kind)
    }

    /// Whether its owner would know a kind of item on sight.
    pub fn recognises(&self, kind: &lairmind_mind::ItemKind) -> bool {
        kind.looks.is_none() || self.known.contains(&kind.id)
    }

    pub(crate) fn identify(&mut self, kind: ItemId) {
        self.unknown.retain(|&other| other != kind);
        if !self.known.contains(&kind) {
            self.known.push(kind);
        }
    }

    /// The weapon in hand.
    pub fn wielded(&self) -> Option<ItemId> {
        self.wielded
    }

    /// The armour that it gives.
    pub fn armour(&self) -> u32 {
        self.armour
    }

    pub(crate) fn add(&mut self, item: Item, bestiary: &Bestiary) {
        merge(&mut self.items, item);
        self.wield(self.wielded, bestiary);
    }

    pub(crate) fn take(&mut self, wanted: Item, bestiary: &Bestiary) -> Option<Item> {
        let item = split(&mut self.items, wanted);
        self.wield(self.wielded, bestiary);
        item
    }

    /// Also works out again what the pack gives.
    pub(crate) fn wield(&mut self, weapon: Option<ItemId>, bestiary: &Bestiary) {
        self.wielded = weapon.filter(|&weapon| self.count(weapon) > 0);
        (self.flags, self.conditions, self.armour) = Default::default();
        for kind in self.items.iter().filter_map(|item| bestiary.item(item.kind)) {
            if !kind.class.is_wielded() || self.wielded == Some(kind.id) {
                self.flags |= kind.flags;
                self.conditions |= kind.always;
                self.armour = self.armour.max(kind.armour);
            }
        }
    }
}
