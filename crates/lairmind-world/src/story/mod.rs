//! Events in words.

mod grammar;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use grammar::items_in_words;
use lairmind_mind::{Condition, Flag, Kind, Sense, Terrain};
use lairmind_time::ActorId;

use crate::{Event, What, World};

/// How messages refer to an actor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The reader, called "you".
    You,
    /// An actor that the reader cannot see.
    Something,
    /// A player, or a monster with a name of its own.
    Named(Arc<str>),
    /// An ordinary monster, as in "the orc".
    The(Arc<str>),
}

impl Role {
    /// How messages refer to an actor of this kind.
    pub fn of(kind: &Kind) -> Self {
        let name = kind.name.clone();
        if kind.is_player || kind.flags.has(Flag::Unique) { Self::Named(name) } else { Self::The(name) }
    }
}

/// One event as a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// A whole sentence.
    pub text: String,
    /// How important the event is, from 0 for a miss to 4 for a player's death.
    pub weight: u8,
}

/// An event as a subject, a predicate in the third person in which `{}` is the object, and a weight.
struct Telling {
    subject: ActorId,
    predicate: String,
    object: Option<ActorId>,
    weight: u8,
}

fn tell(subject: ActorId, predicate: impl Into<String>, weight: u8) -> Option<Telling> {
    Some(Telling { subject, predicate: predicate.into(), object: None, weight })
}

fn tell_of(subject: ActorId, predicate: impl Into<String>, object: ActorId, weight: u8) -> Option<Telling> {
    Some(Telling { subject, predicate: predicate.into(), object: Some(object), weight })
}

fn telling(event: &Event) -> Option<Telling> {
    match event.what {
        What::Spawn { id, by: Some(by), .. } => tell_of(by, "brings forth {a}", id, 1),
        What::Spawn { id, .. } if event.turn > 0 => tell(id, "appears", 1),
        What::Teleport { id, .. } => tell(id, "vanishes and reappears", 1),
        What::Stairs { id, to_level, .. } => {
            tell(id, if to_level > event.level { "goes down a level" } else { "goes up a level" }, 2)
        }
        What::Attack { id, target, hit: false, .. } => tell_of(id, "misses {}", target, 0),
        What::Attack { id, target, damage: 0, .. } => tell_of(id, "hits {}", target, 0),
        What::Attack { id, target, damage, with: Some(ref with), .. } => {
            tell_of(id, format!("hits {{}} for {damage} ({with})"), target, 1)
        }
        What::Attack { id, target, damage, .. } => tell_of(id, format!("hits {{}} for {damage}"), target, 1),
        What::Swing { id, .. } => tell(id, "strikes at thin air", 1),
        What::Harm { id, damage, ref cause } => tell(id, format!("takes {damage} from {cause}"), 1),
        What::Trample { id, target } => tell_of(id, "tramples {}", target, 1),
        What::Die { id, by: Some(by) } => tell_of(by, "kills {}", id, 2),
        What::Die { id, by: None } => tell(id, "dies", 2),
        What::Terrain { was, now, by, .. } => tell(by?, reshaping(was, now), 1),
        What::Work { id, on: Terrain::Timber, .. } => tell(id, "chops at the wood", 0),
        What::Work { id, on, .. } => {
            tell(id, if on.is_shut_door() { "works at a door" } else { "hacks at the rock" }, 0)
        }
        What::Hear { id, .. } => tell(id, "hears a noise", 1),
        What::Cast { id, ref verb, .. } | What::Act { id, ref verb, .. } => tell(id, &**verb, 1),
        What::Fumble { id, ref spell } => tell(id, format!("fails to cast {spell}"), 0),
        What::Resist { id, .. } => tell(id, "resists", 1),
        What::Begin { id, condition } => tell(
            id,
            Some(grammar::phrases(condition)?.0).filter(|it| !it.is_empty())?,
            if condition == Condition::Afraid { 2 } else { 1 },
        ),
        What::Recover { id, condition } => tell(
            id,
            Some(grammar::phrases(condition)?.1).filter(|it| !it.is_empty())?,
            u8::from(condition == Condition::Asleep),
        ),
        What::Take { id, ref item, count, .. } => {
            tell(id, format!("picks up {}", grammar::items_in_words(item, count)), 1)
        }
        What::Drop { id, ref item, count, .. } => {
            tell(id, format!("drops {}", grammar::items_in_words(item, count)), 1)
        }
        What::Steal { id, target, ref item, count } => {
            tell_of(id, format!("steals {} from {{}}", grammar::items_in_words(item, count)), target, 3)
        }
        What::Give { id, target, ref item, count } => {
            tell_of(id, format!("gives {{}} {}", grammar::items_in_words(item, count)), target, 2)
        }
        What::Use { id, ref item, ref verb, .. } => {
            tell(id, format!("{verb} {}", grammar::items_in_words(item, 1)), 1)
        }
        What::Say { id, target, ref text } => tell_of(id, format!("says to {{}}: \"{text}\""), target, 2),
        What::Demand { id, target, amount: amount @ 1.. } => {
            tell_of(id, format!("asks {{}} for {amount} gold"), target, 2)
        }
        What::Pay { id, target, amount } => tell_of(id, format!("pays {{}} {amount} gold"), target, 2),
        What::Engrave { id, ref text, .. } if text.contains('?') => {
            tell(id, "scuffs the writing on the floor", 0)
        }
        What::Engrave { id, ref text, .. } => tell(id, format!("writes \"{text}\" on the floor"), 1),
        What::Struggle { id } => tell(id, "struggles", 0),
        What::Rise { id, to } => tell(id, format!("rises to level {to}"), 2),
        What::Interrupt { id, .. } => tell(id, "stops short", 1),
        What::Drain { id, .. } => tell(id, "feels less experienced", 1),
        What::Play { id, forced: true, why: Some(ref why), .. } => match why.strip_prefix("it ") {
            Some(deed) => tell(id, format!("is moved by force and {deed}"), 1),
            None => tell(id, format!("is moved by force, as {why}"), 1),
        },
        What::Ignored { id, .. } => tell(id, "has a key ignored", 1),
        What::Saved { id, .. } => tell(id, "is saved, and off the level for now", 3),
        What::Return { id, .. } => tell(id, "is back", 3),
        What::Group { id, ref with } => match with[..] {
            [] => tell(id, "is alone again, with all the time in the world", 2),
            [other] => tell_of(id, "keeps time with {}", other, 2),
            [other, ..] => {
                tell_of(id, format!("keeps time with {{}}, in a group of {}", with.len() + 1), other, 2)
            }
        },
        What::Vanish { id } => tell(id, "vanishes", 2),
        What::Notice { id, target, sense } => tell_of(id, noticing(sense), target, 2),
        What::Lose { id, target } => tell_of(id, "loses track of {}", target, 1),
        _ => None,
    }
}

fn noticing(sense: Sense) -> &'static str {
    match sense {
        Sense::Sight => "spots {}",
        Sense::Noise | Sense::Sound => "hears {}",
        Sense::Report => "turns on {} at its leader's word",
        Sense::Footprints => "finds {'s} tracks",
        Sense::Memory => "rounds on {}",
        Sense::Guess => "gropes for {}",
        sense if sense.is_trail() => "picks up {'s} scent",
        _ => "senses {}",
    }
}

fn reshaping(was: Terrain, now: Terrain) -> &'static str {
    match (was, now) {
        (Terrain::LockedDoor, Terrain::ClosedDoor) => "unlocks a door",
        (Terrain::SecretDoor, Terrain::ClosedDoor) => "finds a secret door",
        (Terrain::Ford | Terrain::Crust, _) => "finds a hidden path",
        (_, Terrain::Trap) => "finds a trap",
        (_, Terrain::Wall) => "seals the wall",
        (_, Terrain::OpenDoor) => "opens a door",
        (_, Terrain::ClosedDoor) => "closes a door",
        (_, Terrain::BrokenDoor) => "breaks a door in",
        (Terrain::Trap, _) => "crushes a trap",
        (Terrain::Timber, _) => "cuts through the wood",
        _ if was.is_diggable() => "digs through the rock",
        _ => "changes the ground",
    }
}

impl Event {
    /// The subject of the event's message, and the other actor that it names, if any.
    pub fn actors(&self) -> Option<(ActorId, Option<ActorId>)> {
        telling(self).map(|telling| (telling.subject, telling.object))
    }

    /// The event as a message, or `None` if it has none. `role` says what to call each actor.
    pub fn tell(&self, role: impl Fn(ActorId) -> Role) -> Option<Line> {
        let Telling { subject, predicate, object, weight } = telling(self)?;
        Some(Line { text: grammar::sentence(&role(subject), &predicate, object.map(role).as_ref()), weight })
    }
}

/// Turns events into messages, for a reader who sees everything.
#[derive(Clone, Debug)]
pub struct Narrator {
    /// Each actor's role, and whether it is a player.
    roles: BTreeMap<ActorId, (Role, bool)>,
    by_name: BTreeMap<Arc<str>, Role>,
    shows_ids: bool,
    /// Whether the last event was a spell or an item, whose healing is worth telling as that of time is not.
    is_after_magic: bool,
}

impl Narrator {
    /// A narrator that knows those who are in a world now, and meets the rest as they spawn.
    pub fn new(world: &World) -> Self {
        let bodies = world.levels().iter().flat_map(|level| level.site().bodies());
        let roles =
            bodies.map(|(id, body)| (id, (Role::of(world.bestiary().kind(body.kind)), body.is_player)));
        let by_name = world.bestiary().kinds().iter().map(|kind| (kind.name.clone(), Role::of(kind)));
        Self { roles: roles.collect(), by_name: by_name.collect(), shows_ids: false, is_after_magic: false }
    }

    /// Makes the narrator give each monster's id after its name: "the wolf #2".
    #[must_use]
    pub fn with_ids(self) -> Self {
        Self { shows_ids: true, ..self }
    }

    fn role(&self, id: ActorId) -> Role {
        match self.roles.get(&id) {
            Some((Role::The(name), false)) if self.shows_ids => Role::The(format!("{name} #{id}").into()),
            Some((Role::Named(name), false)) if self.shows_ids => Role::Named(format!("{name} #{id}").into()),
            known => known.map_or(Role::Something, |role| role.0.clone()),
        }
    }

    /// Learns the name of whoever an event brings in. [`tell`](Self::tell) does so itself.
    #[inline]
    pub fn meet(&mut self, event: &Event) {
        if let What::Spawn { id, ref name, player, .. } = event.what {
            let role = self.by_name.get(name).cloned().unwrap_or_else(|| Role::Named(name.clone()));
            self.roles.insert(id, (role, player));
        }
    }

    /// Someone's name, with no article.
    pub fn name(&self, id: ActorId) -> &str {
        match self.roles.get(&id) {
            Some((Role::Named(name) | Role::The(name), _)) => name,
            _ => "something",
        }
    }

    /// Whether someone is or was a player.
    pub fn is_player(&self, id: ActorId) -> bool {
        self.roles.get(&id).is_some_and(|role| role.1)
    }

    /// The event as a message, or `None` if it has none. A player's death gets extra weight.
    pub fn tell(&mut self, event: &Event) -> Option<Line> {
        self.meet(event);
        let is_magic = matches!(event.what, What::Cast { .. } | What::Use { .. } | What::Act { .. });
        if std::mem::replace(&mut self.is_after_magic, is_magic)
            && let What::Heal { id, amount } = event.what
        {
            return Some(Line {
                text: grammar::sentence(&self.role(id), &format!("is healed by {amount}"), None),
                weight: 1,
            });
        }
        let extra = match event.what {
            What::Notice { id, .. } | What::Lose { id, .. } if self.is_player(id) => return None,
            What::Die { id, .. } if self.is_player(id) => 2,
            _ => 0,
        };
        let line = event.tell(|id| self.role(id))?;
        Some(Line { weight: line.weight + extra, ..line })
    }
}
