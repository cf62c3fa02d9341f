//! Two behaviours that keep undoing each other.

use std::collections::BTreeMap;

use lairmind::world::{Event, What, World};
use lairmind::{ActorId, Condition};

use super::{Findings, deed_of};

/// This many changes of mind, each within so many turns of the last, with nothing done or suffered between.
const CHANGES: u32 = 8;
const TURNS: u64 = 20;

/// For each monster and sort of change: how many, and the turn of the last.
#[derive(Default)]
pub struct Dithering(BTreeMap<ActorId, BTreeMap<&'static str, (u32, u64)>>);

impl Dithering {
    pub fn observe(&mut self, world: &World, events: &[Event], found: &mut Findings) {
        for event in events {
            let victim = if let What::Attack { target, .. } = event.what { Some(target) } else { None };
            deed_of(event).into_iter().chain(victim).for_each(|id| _ = self.0.remove(&id));
            let (id, trouble) = match &event.what {
                What::Begin { id, condition: Condition::Afraid } => (*id, "takes fright again and again"),
                What::Use { id, verb, .. } if **verb == *"wields" => (*id, "swaps weapons again and again"),
                What::Lose { id, .. } => (*id, "takes up a target and drops it again and again"),
                _ => continue,
            };
            let level = &world.levels()[event.level];
            let (count, last) = self.0.entry(id).or_default().entry(trouble).or_default();
            (*count, *last) = (if event.turn <= *last + TURNS { *count + 1 } else { 1 }, event.turn);
            // One who comes and goes is cause enough.
            let players = level.site().bodies().filter(|(_, body)| body.is_player());
            let is_provoked = players.map(|(id, _)| id).any(|player| {
                events.iter().any(|it| matches!(it.what, What::Move { id, .. } if id == player))
            });
            *count -= u32::from(is_provoked);
            if *count >= CHANGES && level.kind(id).is_some_and(|kind| !kind.is_player) {
                found.add(level, id, trouble);
            }
        }
    }
}
