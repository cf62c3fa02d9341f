//! Who keeps time with whom.

use std::collections::BTreeSet;
use std::sync::Arc;

use lairmind_grid::Rect;

use super::{RANGE, Sureal};
use crate::ActorId;

impl<K> Sureal<K> {
    /// The players who share move timers with this one, sorted by id and including this one. Empty if they have not
    /// joined.
    pub fn group(&self, id: ActorId) -> &[ActorId] {
        self.members.get(id).map_or(&[], |member| &member.group)
    }

    /// Returns the players whose group has changed since the last call, so that they can be told.
    pub fn regrouped(&mut self) -> impl Iterator<Item = ActorId> + use<K> {
        std::mem::take(&mut self.regrouped).into_iter()
    }

    /// Finds again the groups of these players, after one of them has come, gone or moved.
    pub(super) fn regroup(&mut self, players: &[ActorId]) {
        let mut settled = BTreeSet::new();
        for &first in players {
            if self.members.get(first).is_none() || !settled.insert(first) {
                continue;
            }
            let (mut group, mut searched) = (vec![first], 0);
            while let Some(spot) = group.get(searched).and_then(|&id| self.members.get(id)).map(|it| it.spot)
            {
                let near = self.index.within(spot.level, Rect::around(spot.at, RANGE));
                group.extend(near.map(|(id, _)| id).filter(|&id| settled.insert(id)));
                searched += 1;
            }
            group.sort_unstable();
            self.settle(&group.into());
        }
    }

    /// Works out each member's interval, debt and next moment.
    pub(super) fn settle(&mut self, group: &Arc<[ActorId]>) {
        let members = || group.iter().filter_map(|&id| self.members.get(id));
        let timeout = members().map(|it| it.connection).max().unwrap_or(0);
        let fastest = members().map(|it| it.speed).max().unwrap_or(0);
        let front = members().filter(|it| it.may_lead).map(|it| it.behind).min().unwrap_or(u64::MAX);
        for &id in group.iter() {
            let Some(member) = self.members.get_mut(id) else { continue };
            if !Arc::ptr_eq(&member.group, group)
                && std::mem::replace(&mut member.group, group.clone()) != *group
            {
                self.regrouped.insert(id);
            }
            member.interval =
                if group.len() > 1 { timeout * u64::from(fastest) / u64::from(member.speed) } else { 0 };
            member.behind = member.behind.saturating_sub(front);
            member.may_lead &= group.len() > 1;
            member.reckon(self.now, self.reaction);
            self.book(id);
        }
    }
}
