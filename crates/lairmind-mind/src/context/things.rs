//! Items, as a monster finds them.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::Context;
use crate::{Host, Item, ItemKind};

/// # Items
impl<'a> Context<'a> {
    /// What lies on a square.
    pub fn items_at(&self, at: Pos) -> impl Iterator<Item = (Item, &'a ItemKind)> + use<'a> {
        let (host, bestiary) = (self.host, self.bestiary);
        (0..)
            .map_while(move |index| host.item_at(at, index))
            .filter_map(|item| Some((item, bestiary.item(item.kind)?)))
    }

    /// What the monster carries.
    pub fn carried(&self) -> impl Iterator<Item = (Item, &'a ItemKind)> + use<'a> {
        self.carried_by(self.id)
    }

    /// What someone carries.
    pub fn carried_by(&self, id: ActorId) -> impl Iterator<Item = (Item, &'a ItemKind)> + use<'a> {
        let (host, bestiary) = (self.host, self.bestiary);
        (0..)
            .map_while(move |index| host.carried(id, index))
            .filter_map(|item| Some((item, bestiary.item(item.kind)?)))
    }
    /// How much gold someone carries.
    pub fn gold_of(&self, id: ActorId) -> u32 {
        self.carried_by(id)
            .filter(|(_, kind)| kind.class == crate::ItemClass::Gold)
            .fold(0, |sum, (item, _)| sum.saturating_add(item.count))
    }
}
