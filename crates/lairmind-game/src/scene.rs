//! All that one player may be shown.

use std::collections::VecDeque;

use lairmind::time::{Millis, Status};
use lairmind::world::{Command, items_in_words};
use lairmind::{ActorId, Condition, Flag, Item, ItemClass, ItemKind, Kind, Pos, Set, Spell, Terrain};

use crate::hero::Hero;
use crate::progression::experience_to_leave;
use crate::{Game, Message, Score, Sighting};

/// An item, as a hero knows it.
#[derive(Clone, Debug)]
pub struct Carried<'a> {
    /// The key that picks it.
    pub letter: char,
    /// With its number: "3 pink potions".
    pub name: String,
    /// Its kind. Beyond its class and looks, show nothing of this unless it `is_known`.
    pub kind: &'a ItemKind,
    /// How many, or a wand's charges.
    pub count: u32,
    /// Whether they know what it does.
    pub is_known: bool,
    /// Whether it is in their hand.
    pub is_wielded: bool,
    /// What a shop asks for it.
    pub price: Option<u32>,
}

/// A square that a hero has seen.
#[derive(Clone, Copy, Debug)]
pub struct Square<'a> {
    /// What it seemed to be.
    pub terrain: Terrain,
    /// The top item there, when they last looked.
    pub item: Option<&'a ItemKind>,
    /// Whether they see it now.
    pub is_in_view: bool,
}

/// What a hero perceives and remembers, and nothing else.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Scene<'a> {
    pub name: &'a str,
    pub calling: &'a Kind,
    pub region: &'a str,
    pub depth: usize,
    pub size: (u32, u32),
    pub at: Pos,
    /// Now, and when unhurt.
    pub hp: (u32, u32),
    pub level: u32,
    /// Now, and for the next level.
    pub experience: (u32, u32),
    pub gold: u32,
    pub debt: u32,
    pub armour: u32,
    pub moves: u64,
    pub conditions: Set<Condition>,
    pub flags: Set<Flag>,
    pub pack: Vec<Carried<'a>>,
    pub underfoot: Vec<Carried<'a>>,
    pub spells: Vec<&'a Spell>,
    pub sightings: &'a [Sighting],
    pub log: &'a VecDeque<Message>,
    /// `None` while they are saved, and after the end.
    pub time: Option<Status<'a, Command>>,
    /// The names of the others in their group.
    pub company: Vec<&'a str>,
    pub fate: Option<&'a Score>,
    pub(crate) id: ActorId,
    pub(crate) hero: &'a Hero,
    pub(crate) game: &'a Game,
}

impl<'a> Scene<'a> {
    /// `None` for a square never seen, or off the map.
    #[inline]
    pub fn square(&self, at: Pos) -> Option<Square<'a>> {
        let memory = self.hero.memory();
        Some(Square {
            terrain: memory.terrain(at).filter(|&terrain| terrain != Terrain::Bedrock)?,
            item: memory.items.get(&at).and_then(|item| self.game.rules.bestiary.item(item.kind)),
            is_in_view: self.hero.passing.in_view.get(at),
        })
    }

    /// The first square of a terrain that they know of.
    pub fn find(&self, terrain: Terrain) -> Option<Pos> {
        self.hero.memory().find(terrain)
    }

    /// What they would call one of a kind of item.
    pub fn item_name(&self, kind: &ItemKind) -> String {
        if kind.class == ItemClass::Gold {
            "some gold".into()
        } else {
            items_in_words(&self.game.item_name(self.id, kind), 1)
        }
    }

    /// The spell of an item that they know.
    pub fn spell_of(&self, item: &Carried) -> Option<&'a Spell> {
        self.game.rules.bestiary.spell(item.kind.spell.filter(|_| item.is_known)?)
    }
}

impl Game {
    /// What a hero may be shown.
    pub fn scene(&self, id: ActorId, now: Millis) -> Option<Scene<'_>> {
        let (hero, bestiary) =
            (self.state.heroes.get(&id).filter(|hero| !hero.memories.is_empty())?, &*self.rules.bestiary);
        let (vitals, calling, body) = (&hero.vitals, bestiary.kind(hero.calling), self.body(id));
        let level = self.world.levels().get(vitals.depth)?;
        let (actor, is_shop) = (level.actor(id), level.site().keeper(vitals.at).is_some());
        let known = |item: &Item, letter: usize, is_for_sale: bool| {
            let (kind, pack) = (bestiary.item(item.kind)?, body?.pack());
            let name = if is_for_sale { kind.name.clone() } else { self.item_name(id, kind) };
            Some(Carried {
                letter: ('a'..='z').chain('A'..='Z').nth(letter).unwrap_or('#'),
                name: items_in_words(&name, item.count),
                kind,
                count: item.count,
                is_known: name == kind.name,
                is_wielded: pack.wielded() == Some(item.kind),
                price: is_for_sale.then(|| kind.price(item.count)),
            })
        };
        let held = |(letter, &kind)| {
            known(body?.pack().items().iter().find(|item| item.kind == kind)?, letter, false)
        };
        let time = self.session.schedule().status(id, now);
        let others = time.iter().flat_map(|time| time.group).filter(|&&other| other != id);
        Some(Scene {
            name: &hero.name,
            calling,
            region: self.rules.floor(vitals.depth).map_or("The Town", |floor| &floor.name),
            depth: vitals.depth,
            size: hero.memory().size(),
            at: vitals.at,
            hp: vitals.hp,
            level: vitals.level,
            experience: (vitals.experience, experience_to_leave(vitals.level)),
            gold: vitals.gold,
            debt: level.site().owed_by(id),
            armour: calling.armour + body.map_or(0, |body| body.pack().armour()),
            moves: hero.moves,
            conditions: actor.map(|actor| actor.conditions).unwrap_or_default(),
            flags: actor.map(|actor| actor.flags).unwrap_or_default(),
            pack: hero
                .lettered
                .iter()
                .enumerate()
                .filter_map(held)
                .filter(|it| it.kind.class != ItemClass::Gold)
                .collect(),
            underfoot: level
                .site()
                .pile(vitals.at)
                .iter()
                .filter(|_| actor.is_some())
                .zip(0..)
                .filter_map(|(item, letter)| known(item, letter, is_shop))
                .collect(),
            spells: calling.spells.iter().filter_map(|&id| bestiary.spell(id)).collect(),
            sightings: &hero.passing.sightings,
            log: &hero.passing.log,
            company: others.filter_map(|other| Some(&*self.state.heroes.get(other)?.name)).collect(),
            time,
            fate: hero.fate.as_ref(),
            id,
            hero,
            game: self,
        })
    }
}
