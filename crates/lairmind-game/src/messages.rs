//! Which events a hero is told of, and in what words.

use std::sync::Arc;

use lairmind::world::{Event, Role, What, items_in_words};
use lairmind::{ActorId, Condition, Host, Pos};

use crate::wording::reword;
use crate::{Game, Noise, Side, Sighting, Tone};

/// How far the noise of a fight carries.
const EARSHOT: u32 = 25;

fn bearing(from: Pos, to: Pos) -> &'static str {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let part =
        |own: i32, other: i32| (if other.abs() > 2 * own.abs() { 0 } else { own.signum() } + 1) as usize;
    [["north-west", "north", "north-east"], ["west", "north", "east"], ["south-west", "south", "south-east"]]
        [part(dy, dx)][part(dx, dy)]
}

fn tone(event: &Event, hero: ActorId) -> Tone {
    match event.what {
        What::Attack { target: id, hit: true, .. }
        | What::Steal { target: id, .. }
        | What::Harm { id, .. }
        | What::Die { id, .. }
            if id == hero =>
        {
            Tone::Bad
        }
        What::Begin { id, condition } if id == hero => match condition {
            Condition::Hasted | Condition::Invisible | Condition::Heroic => Tone::Good,
            _ => Tone::Bad,
        },
        What::Die { by: Some(id), .. } | What::Rise { id, .. } if id == hero => Tone::Good,
        What::Say { .. }
        | What::Demand { .. }
        | What::Play { .. }
        | What::Group { .. }
        | What::Ignored { .. } => Tone::Notice,
        _ => Tone::Plain,
    }
}

fn advice(event: &Event, hero: ActorId) -> Option<&'static str> {
    match event.what {
        What::Demand { target, amount: 1.., .. } if target == hero => Some("Press p to pay."),
        What::Begin { id, condition: Condition::Confused } if id == hero => {
            Some("Monsters no longer look like what they are.")
        }
        What::Engrave { id, ref text, .. } if id == hero && !text.contains('?') => {
            Some("NetHack's monsters fear it, until you fight from it.")
        }
        What::Return { id, .. } if id == hero => Some("You are back."),
        _ => None,
    }
}

impl Game {
    /// Tells a hero what they perceived of some events. `earlier` is who was in sight before them.
    pub(crate) fn hear(&mut self, id: ActorId, events: &[Event], earlier: &[Sighting]) {
        let Some(hero) = self.state.heroes.get(&id) else { return };
        let in_sight = || earlier.iter().chain(&hero.passing.sightings);
        let role = |other| {
            if other == id { Role::You } else { self.role(id, other, in_sight().find(|it| it.id == other)) }
        };
        let (mut lines, mut harm, mut fight) = (Vec::new(), None, None);
        let (mut noise, mut attacker) = (hero.passing.noise, hero.passing.last_attacker);
        for (index, event) in events.iter().enumerate() {
            noise = noise.max(match event.what {
                What::Move { id: mover, .. } if mover == id => Noise::Steps,
                What::Attack { id: foe, target, hit: true, .. } if foe == id || target == id => Noise::Fight,
                _ => Noise::Still,
            });
            let Some((subject, object)) = event.actors() else { continue };
            let is_own = subject == id || object == Some(id);
            let is_seen = |who| who == id || in_sight().any(|it| it.id == who);
            let is_told = match event.what {
                What::Play { .. } | What::Ignored { .. } | What::Group { .. } => subject == id,
                What::Notice { .. } | What::Lose { .. } => object == Some(id) && is_seen(subject),
                What::Interrupt { .. } | What::Spawn { by: None, .. } => false,
                What::Return { .. } | What::Stairs { .. } => {
                    subject != id && in_sight().any(|it| it.id == subject && it.side == Side::Hero)
                }
                What::Demand { .. } | What::Pay { .. } => is_own,
                What::Hear { .. } => {
                    is_seen(subject) && in_sight().any(|it| it.id == subject && it.side == Side::Enemy)
                }
                What::Drop { .. } if subject == id => self.body(id).is_some(),
                // The spell has said so already.
                What::Teleport { .. } if matches!(events[index.saturating_sub(1)].what, What::Cast { id: caster, .. } if caster == subject) => {
                    false
                }
                _ => is_own || is_seen(subject) || object.is_some_and(is_seen),
            };
            match event.what {
                What::Attack { id: foe, target, .. } if target == id => {
                    (harm, attacker) = (Some(self.culprit(foe, &role(foe))), Some(foe))
                }
                What::Harm { id: victim, ref cause, .. } if victim == id => {
                    (harm, attacker) = (Some(cause.replace("pangs", "hunger")), None)
                }
                What::Attack { id: foe, .. } if !is_told && event.level == hero.vitals.depth => {
                    fight = self.world.levels()[event.level].site().actor(foe).map(|it| it.at).or(fight)
                }
                _ => {}
            }
            let own_words = || {
                reword(event, id, hero.passing.noise == Noise::Din, role, |at| hero.passing.in_view.get(at))
            };
            let line = is_told
                .then(|| own_words().or_else(|| Some(self.as_known(id, event).tell(role)?.text)))
                .flatten();
            lines.extend(line.map(|line| (tone(event, id), line)));
            lines.extend(advice(event, id).map(|text| (Tone::Notice, text.into())));
        }
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        if let Some(at) =
            fight.filter(|at| at.king(hero.vitals.at) <= EARSHOT && hero.moves >= hero.passing.deaf_until)
        {
            hero.passing.deaf_until = hero.moves + 12;
            lines.push((Tone::Notice, format!("You hear fighting to the {}.", bearing(hero.vitals.at, at))));
        }
        (hero.passing.noise, hero.passing.last_attacker) = (noise, attacker);
        harm.into_iter().for_each(|cause| hero.passing.last_harm = cause);
        lines.into_iter().for_each(|(tone, text)| hero.tell(tone, text));
    }

    /// A member of their group is named even through a wall.
    fn role(&self, hero: ActorId, other: ActorId, seen: Option<&Sighting>) -> Role {
        let member =
            self.state.heroes.get(&other).filter(|_| self.session.schedule().group(hero).contains(&other));
        seen.map(|it| it.role.clone())
            .or(member.map(|it| Role::Named(it.name.as_str().into())))
            .unwrap_or(Role::Something)
    }

    /// The dead learn what killed them.
    fn culprit(&self, foe: ActorId, known: &Role) -> String {
        let truly = || Some(Role::of(self.world.levels()[self.world.level_of(foe)?].kind(foe)?));
        match truly().filter(|_| !self.state.heroes.contains_key(&foe)).unwrap_or_else(|| known.clone()) {
            Role::The(name) => items_in_words(&name, 1),
            role => role.noun(),
        }
    }

    /// The event with any item called what the hero would call it.
    fn as_known(&self, hero: ActorId, event: &Event) -> Event {
        let mut event = event.clone();
        if let What::Take { item, .. }
        | What::Drop { item, .. }
        | What::Use { item, .. }
        | What::Give { item, .. }
        | What::Steal { item, .. } = &mut event.what
        {
            let kind = self
                .rules
                .bestiary
                .items()
                .iter()
                .rfind(|kind| kind.name == *item || kind.looks.as_ref() == Some(item));
            *item = kind.map_or_else(|| item.clone(), |kind| self.item_name(hero, kind));
        }
        event
    }

    pub(crate) fn item_name(&self, hero: ActorId, kind: &lairmind::ItemKind) -> Arc<str> {
        let is_known = self.body(hero).is_none_or(|body| body.pack().recognises(kind));
        kind.looks.clone().filter(|_| !is_known).unwrap_or_else(|| kind.name.clone())
    }
}
