//! All that one player may be shown.

use std::collections::VecDeque;

use lairmind::grid::BitGrid;
use lairmind::time::{Millis, Status};
use lairmind::world::{Command, items_in_words};
use lairmind::{
    ActorId, Condition, Flag, Host, Item, ItemClass, ItemKind, Kind, Pos, Set, Spell, Terrain, Tile,
};

use crate::hero::Hero;
use crate::progression::experience_to_leave;
use crate::{FLIGHT_TIME, Flight, Game, Message, Noise, Score, Sighting};

/// The colours of the town, and of a floor that names none.
const STONE: [u8; 3] = [170, 160, 145];
const LIGHT: [u8; 3] = [235, 215, 160];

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
    /// The best item there, when they last looked.
    pub item: Option<&'a ItemKind>,
    /// The game's own sort of terrain that it is, if any.
    pub tile: Option<&'a Tile>,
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
    /// The red, green and blue of this region's walls.
    pub stone: [u8; 3],
    /// Those of its light.
    pub light: [u8; 3],
    pub noise: Noise,
    pub flights: &'a [Flight],
    pub now: Millis,
    pub(crate) in_view: &'a BitGrid,
    pub(crate) id: ActorId,
    pub(crate) hero: &'a Hero,
    pub(crate) game: &'a Game,
}

impl<'a> Scene<'a> {
    /// `None` for a square never seen, or off the map.
    #[inline]
    pub fn square(&self, at: Pos) -> Option<Square<'a>> {
        let memory = &self.hero.memories[self.depth];
        Some(Square {
            terrain: memory.terrain(at).filter(|&terrain| terrain != Terrain::Bedrock)?,
            item: memory.items.get(&at).and_then(|item| self.game.rules.bestiary.item(item.kind)),
            tile: self.game.world.levels()[self.depth].tile(at),
            is_in_view: self.in_view.get(at),
        })
    }

    /// Whether a shot is still to be seen flying, so that the screen should be drawn again soon.
    pub fn is_moving(&self) -> bool {
        self.flights.iter().any(|it| self.now < it.time + FLIGHT_TIME)
    }

    /// The turns left of one of the hero's conditions.
    pub fn turns_left(&self, condition: Condition) -> u32 {
        self.game.world.levels()[self.depth]
            .minds()
            .mind(self.id)
            .map_or(0, |mind| mind.turns_left(condition))
    }

    /// The town's signs, each with the square of its first letter.
    pub fn signs(&self) -> impl Iterator<Item = (Pos, &'static str)> {
        let town = &self.game.rules.town;
        let sign = |([x0, y0, x1, _], text): ([i32; 4], &'static str)| {
            (Pos::new((x0 + x1 + 1 - text.len() as i32) / 2, y0 - 1), text)
        };
        [(town.shop, "SHOP"), (town.temple, "TEMPLE")].into_iter().filter(|_| self.depth == 0).map(sign)
    }

    /// Whether no floor lies below this one.
    pub fn is_last_floor(&self) -> bool {
        self.depth == self.game.rules.floors.len()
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
        self.scene_on(id, self.state.heroes.get(&id)?.vitals.depth, now)
    }

    pub(crate) fn scene_on(&self, id: ActorId, depth: usize, now: Millis) -> Option<Scene<'_>> {
        let (hero, bestiary) =
            (self.state.heroes.get(&id).filter(|hero| !hero.memories.is_empty())?, &*self.rules.bestiary);
        let (vitals, calling, body) = (&hero.vitals, bestiary.kind(hero.calling), self.body(id));
        let (level, floor) = (self.world.levels().get(depth)?, self.rules.floor(depth));
        let rgb = |colour: Option<[lairmind::data::Within<0, 255>; 3]>, usual| {
            colour.map_or(usual, |it| it.map(|part| part.0 as u8))
        };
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
            region: floor.map_or("The Town", |floor| &floor.name),
            depth,
            size: level.site().size(),
            stone: rgb(floor.and_then(|floor| floor.stone), STONE),
            light: rgb(floor.and_then(|floor| floor.light), LIGHT),
            noise: hero.passing.noise,
            flights: &hero.passing.flights,
            now,
            in_view: &hero.passing.in_view,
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
