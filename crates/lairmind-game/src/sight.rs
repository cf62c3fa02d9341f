//! What a hero sees.

use std::sync::Arc;

use lairmind::grid::{BitGrid, View, line_of_fire};
use lairmind::world::{Level, Role};
use lairmind::{
    Activity, ActorId, Colour, Condition, Effect, Host, Item, ItemClass, Kind, LAMP_RADIUS, Mind, Pos,
    Quality, Relation, Set, Terrain, Zone,
};

use crate::hero::{Hero, Vitals};
use crate::hindsight::worth_studying;
use crate::intention::{awareness, intention};
use crate::memory::{Glimpse, Memory};
use crate::{Awareness, Game};

const SIGHT: u32 = 20;
const LETTERS: usize = 52;

/// What someone is to a hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Side {
    Enemy,
    Hero,
    Pet,
    Peaceful,
}

/// Someone in sight.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Sighting {
    pub id: ActorId,
    pub at: Pos,
    /// The visible squares of a long body.
    pub tail: Vec<Pos>,
    pub glyph: char,
    pub colour: Colour,
    pub name: Arc<str>,
    pub role: Role,
    pub about: String,
    pub side: Side,
    /// In percent.
    pub health: u32,
    pub activity: Activity,
    /// What it is doing, in a few words: "hunting you".
    pub doing: &'static str,
    /// The same in a sentence.
    pub intention: &'static str,
    pub awareness: Awareness,
    /// The squares of its cone of sight, if it has one.
    pub watched: Vec<Pos>,
    pub hp: u32,
    /// What its blow does on average.
    pub blow: u32,
    /// Whether it heals others.
    pub is_healer: bool,
    /// Whether it harms from afar.
    pub is_shooter: bool,
    /// The turns until a summoned ally goes.
    pub turns_left: Option<u32>,
    /// Those that show.
    pub conditions: Set<Condition>,
}

/// The squares in a cone of sight. One who sees all round has none to show.
fn watched(level: &Level, mind: &Mind, kind: &Kind, from: Pos) -> Vec<Pos> {
    if kind.cone >= 360 || mind.activity() == Activity::Asleep {
        return Vec::new();
    }
    let mut view = View::default();
    view.compute(level.minds().clear_squares(), from, kind.sight.min(SIGHT), level.site().corners());
    view.iter()
        .filter(|&at| at != from && level.minds().clear_squares().get(at) && mind.faces(kind, from, at))
        .collect()
}

impl Hero {
    fn look_at_terrain(&mut self, level: &Level, is_blind: bool) {
        let (site, Vitals { depth, at: own, .. }) = (level.site(), self.vitals);
        let wanted = Some((depth, own, site.terrain_changes(), is_blind));
        if std::mem::replace(&mut self.passing.view_made_for, wanted) == wanted {
            return;
        }
        let (mut view, (width, height)) = (View::default(), site.size());
        view.compute(level.minds().clear_squares(), own, if is_blind { 0 } else { SIGHT }, site.corners());
        self.passing.in_view = BitGrid::new(width, height);
        for at in view
            .iter()
            .filter(|&at| site.map().contains(at) && (own.king(at) <= LAMP_RADIUS || site.is_lit(at)))
        {
            self.passing.in_view.set(at, true);
            // A lock shows only to one who is beside it.
            let knows_lock =
                own.king(at) <= 1 || self.memories[depth].terrain(at) == Some(Terrain::LockedDoor);
            self.memories[depth].note(
                at,
                match site.terrain(at).appearance() {
                    Terrain::LockedDoor if !knows_lock => Terrain::ClosedDoor,
                    Terrain::Bedrock => Terrain::Wall,
                    terrain => terrain,
                },
            );
        }
    }

    fn look_at_items(&mut self, level: &Level) {
        let (site, in_view, memory) =
            (level.site(), &self.passing.in_view, &mut self.memories[self.vitals.depth]);
        let gold = level.minds().bestiary().items().iter().find(|item| item.class == ItemClass::Gold);
        let is_mimic = |id| {
            level.minds().mind(id).is_some_and(|mind| mind.has(Condition::Hidden))
                && level.kind(id).is_some_and(|kind| kind.has_flag("mimic"))
        };
        let mimics = site
            .bodies()
            .filter(|&(id, body)| in_view.get(body.at()) && is_mimic(id))
            .filter_map(|(_, body)| Some((body.at(), gold?.id)));
        // The best of a pile is what catches the eye, so that the prize is never hidden under a sword.
        let worth = |item: &&Item| {
            level.minds().bestiary().item(item.kind).map(|it| (it.qualities.has(Quality::Coveted), it.value))
        };
        let piles = site
            .piles()
            .filter(|&(at, _)| in_view.get(at))
            .filter_map(|(at, pile)| Some((at, pile.iter().max_by_key(worth)?.kind)));
        let seen: Vec<_> = piles.chain(mimics).collect();
        memory.items.retain(|&at, _| !in_view.get(at) || seen.iter().any(|it| it.0 == at));
        for (at, kind) in seen {
            memory
                .items
                .entry(at)
                .or_insert(Glimpse { kind, is_wanted: site.zone(at, Zone::Town).is_none() })
                .kind = kind;
        }
    }
}

impl Game {
    /// Brings a hero's numbers, memory and sightings up to date. One who is not in the dungeon keeps their last.
    pub(crate) fn look(&mut self, id: ActorId) {
        let Some(depth) = self.depth_of(id) else { return };
        let (level, sightings) = (&self.world.levels()[depth], self.sightings(id, depth));
        let (Some(hero), Some(actor), Some(body)) =
            (self.state.heroes.get_mut(&id), level.actor(id), level.site().body(id))
        else {
            return;
        };
        let (experience, gold) = (body.experience(), body.pack().gold(&self.rules.bestiary));
        hero.vitals = Vitals {
            depth,
            at: actor.at,
            hp: (actor.hp, actor.max_hp),
            level: actor.level,
            experience,
            gold,
        };
        let unvisited = self.world.levels()[..=depth].iter().skip(hero.memories.len());
        hero.memories.extend(unvisited.map(|level| Memory::new(level.site().size())));
        hero.look_at_terrain(level, actor.conditions.has(Condition::Blind));
        hero.look_at_items(level);
        hero.passing.sightings = sightings;
        hero.passing.sightings.iter_mut().for_each(|it| it.tail.retain(|&at| hero.passing.in_view.get(at)));
        hero.passing.studied = worth_studying(level, id, actor.at);
        hero.passing.studied.extend(hero.passing.last_attacker);
        if self.rules.lens.is_some_and(|lens| body.pack().count(lens) > 0) {
            hero.passing.studied.extend(hero.passing.sightings.iter().map(|it| it.id));
        }
        hero.passing.version += 1;
        for item in body.pack().items() {
            if !hero.lettered.contains(&item.kind) {
                let spare = hero
                    .lettered
                    .iter()
                    .position(|&kind| hero.lettered.len() >= LETTERS && body.pack().count(kind) == 0);
                match spare {
                    Some(index) => hero.lettered[index] = item.kind,
                    None => hero.lettered.push(item.kind),
                }
            }
        }
    }

    /// Enemies first, and the nearest first.
    fn sightings(&self, hero: ActorId, depth: usize) -> Vec<Sighting> {
        let level = &self.world.levels()[depth];
        let (site, minds) = (level.site(), level.minds());
        let shown = [
            Condition::Afraid,
            Condition::Confused,
            Condition::Stunned,
            Condition::Paralysed,
            Condition::Blind,
            Condition::Hasted,
            Condition::Slowed,
            Condition::Trapped,
            Condition::Hungry,
        ];
        let own = site.body(hero).map(|body| body.at()).unwrap_or_default();
        let is_revealed = |id, mind: &Mind| {
            let is_in_line = |at: Pos| {
                at.king(own) <= SIGHT
                    && line_of_fire(minds.clear_squares(), own, at, site.corners()).is_some()
            };
            self.state.heroes.get(&hero).is_some_and(|it| it.passing.revealed.contains_key(&id))
                && !mind.has(Condition::Hidden)
                && level
                    .actor(id)
                    .is_some_and(|it| !it.conditions.has(Condition::Invisible) && is_in_line(it.at))
                && level.actor(hero).is_some_and(|it| !it.conditions.has(Condition::Blind))
        };
        let sighting = |(id, _)| {
            let mind = minds.mind(id).filter(|_| id != hero)?;
            let kind = level
                .appearance(hero, id)
                .map(
                    |seeming| {
                        if mind.owner() == Some(hero) { level.kind(id).unwrap_or(seeming) } else { seeming }
                    },
                )
                .or_else(|| {
                    minds.guise(id).filter(|_| mind.has(Condition::Marked) || is_revealed(id, mind))
                })?;
            let (actor, person) = (level.actor(id)?, self.state.heroes.get(&id));
            let name = person.map_or_else(|| kind.name.clone(), |person| person.name.as_str().into());
            let (doing, intention) =
                if person.is_some() { ("a fellow hero", "") } else { intention(mind, kind.cone < 360, hero) };
            let casts = |effect| {
                kind.spells
                    .iter()
                    .filter_map(|&id| self.rules.bestiary.spell(id))
                    .any(|it| it.effect == effect && it.is_aimed())
            };
            let is_summoned = mind.is_temporary() && minds.relation(hero, id) == Relation::Ally;
            Some(Sighting {
                id,
                at: actor.at,
                tail: (0..).map_while(|index| site.segment(id, index)).collect(),
                glyph: kind.glyph,
                colour: kind.colour,
                role: if person.is_some() { Role::Named(name.clone()) } else { Role::of(kind) },
                name,
                about: if person.is_some() {
                    format!("A {} of level {}.", kind.name, actor.level)
                } else if is_summoned {
                    "It was summoned, and fights on your side.".into()
                } else {
                    kind.about.clone()
                },
                side: match minds.relation(hero, id) {
                    _ if person.is_some() => Side::Hero,
                    Relation::Enemy => Side::Enemy,
                    Relation::Ally => Side::Pet,
                    Relation::Neutral => Side::Peaceful,
                },
                health: actor.health(),
                activity: mind.activity(),
                doing,
                intention,
                awareness: awareness(mind, hero),
                watched: watched(level, mind, kind, actor.at),
                hp: actor.hp,
                blow: kind.damage.mean(),
                is_healer: casts(Effect::Heal),
                is_shooter: casts(Effect::Hurt),
                turns_left: is_summoned.then(|| mind.turns_left(Condition::Drained)),
                conditions: actor.conditions & shown.into(),
            })
        };
        let mut seen: Vec<Sighting> = site.bodies().filter_map(sighting).collect();
        seen.sort_by_key(|it| (it.side, it.at.dist2(own), it.id));
        seen
    }
}
