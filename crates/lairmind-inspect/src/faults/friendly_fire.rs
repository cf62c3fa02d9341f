//! Shots that harm the shooter's own side.

use lairmind::world::{Event, What, World};
use lairmind::{ActorId, Condition, Delivery, Flag, Relation};

use super::Findings;

pub fn observe(world: &World, events: &[Event], found: &mut Findings) {
    for (index, event) in events.iter().enumerate() {
        let (What::Cast { id, .. } | What::Use { id, .. } | What::Act { id, .. }) = event.what else {
            continue;
        };
        let level = &world.levels()[event.level];
        let (minds, is_excused) = (level.minds(), |body: lairmind::Actor| {
            body.flags.has(Flag::Stupid)
                || body.conditions.has_any([Condition::Confused, Condition::Conflicted, Condition::Blind])
        });
        // A blast all round itself harms whom it will.
        let is_blast = |name: &str| {
            world.bestiary().spells().iter().any(|it| *it.name == *name && it.delivery == Delivery::Around)
        };
        let effects = events[index + 1..]
            .iter()
            .take_while(|later| super::deed_of(later).is_none() || matches!(later.what, What::Attack { .. }));
        let victims: Vec<ActorId> = effects
            .filter_map(|later| match &later.what {
                What::Attack { id: by, target, with: Some(with), .. } if *by == id && !is_blast(with) => {
                    Some(*target)
                }
                _ => None,
            })
            .collect();
        if level.kind(id).is_none_or(|kind| kind.is_player) || level.actor(id).is_none_or(is_excused) {
            continue;
        }
        let allies = victims
            .iter()
            .filter(|&&victim| {
                minds.relation(id, victim) == Relation::Ally && minds.sees(level.site(), id, victim)
            })
            .count();
        if minds.mind(id).and_then(|mind| mind.owner()).is_some_and(|owner| victims.contains(&owner)) {
            found.add(level, id, "hits its owner");
        } else if 2 * allies > victims.len() {
            found.add(level, id, "hurts its own side more than the enemy");
        }
    }
}
