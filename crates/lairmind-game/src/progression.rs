//! How a hero's story goes: arriving, growing, and the two ways that it ends.

use lairmind::world::{Event, What, items_in_words};
use lairmind::{ActorId, Host, ItemClass, Terrain, Zone};
use serde::{Deserialize, Serialize};

use crate::auto_travel::AutoTravel;
use crate::{Game, Tone};

const VICTORY_POINTS: u64 = 20_000;

/// A finished game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    /// Whose.
    pub name: String,
    /// What they were.
    pub calling: String,
    /// Experience, gold, 100 for each floor, and 20,000 for winning.
    pub points: u64,
    /// Their level.
    pub level: u32,
    /// The deepest floor that they reached.
    pub depth: usize,
    /// The moves that they made.
    pub moves: u64,
    /// Whether they won.
    pub has_won: bool,
    /// How it ended: "killed by an orc on floor 3".
    pub fate: String,
}

/// The experience that takes a hero past a level.
pub(crate) fn experience_to_leave(level: u32) -> u32 {
    level.saturating_pow(3).saturating_mul(4).saturating_add(16)
}

impl Game {
    /// What follows from a hero's events, beyond the world's own rules.
    pub(crate) fn reckon(&mut self, id: ActorId, events: &[Event]) {
        for event in events {
            match event.what {
                What::Die { id: dead, .. } if dead == id => self.die(id),
                What::Move { id: mover, .. } | What::Stairs { id: mover, .. } if mover == id => {
                    self.arrive(id)
                }
                What::Drop { id: dropper, at, .. } if dropper == id => self.leave_be(id, event.level, at),
                _ => {}
            }
        }
        let (Some(body), Some(hero)) =
            (self.body(id), self.state.heroes.get(&id).filter(|hero| hero.fate.is_none()))
        else {
            return;
        };
        let (has_prize, growth) =
            (body.pack().count(self.rules.prize) > 0, self.rules.bestiary.kind(hero.calling).hp / 8 + 2);
        if body.experience() >= experience_to_leave(hero.vitals.level) {
            self.world.raise(id, growth);
        }
        if let Some(hero) = self.state.heroes.get_mut(&id).filter(|hero| has_prize && !hero.has_had_prize) {
            hero.has_had_prize = true;
            hero.stocked.retain(|&depth| depth == hero.vitals.depth || depth < 5);
            hero.tell(
                Tone::Good,
                "The Amulet is yours, and the deep floors stir again. Carry it to the altar in town!",
            );
        }
    }

    fn leave_be(&mut self, id: ActorId, depth: usize, at: lairmind::Pos) {
        let glimpse =
            self.state.heroes.get_mut(&id).and_then(|hero| hero.memories.get_mut(depth)?.items.get_mut(&at));
        glimpse.into_iter().for_each(|glimpse| glimpse.is_wanted = false);
    }

    /// A shop's wares are labelled.
    pub(crate) fn learn_wares(&mut self, id: ActorId, event: &Event) {
        let What::Take { id: taker, at, ref item, .. } = event.what else { return };
        let is_ware = taker == id && self.world.levels()[event.level].site().zone(at, Zone::Shop).is_some();
        let kind =
            self.rules.bestiary.items().iter().rfind(|kind| is_ware && kind.looks.as_ref() == Some(item));
        kind.into_iter().for_each(|kind| self.world.identify(id, kind.id));
    }

    /// A hero has reached a square.
    pub(crate) fn arrive(&mut self, id: ActorId) {
        let (Some(depth), rules) = (self.depth_of(id), self.rules.clone()) else { return };
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        if hero.stocked.insert(depth) {
            if let Some(floor) = rules.floor(depth).filter(|_| !hero.has_had_prize) {
                let is_new_region = rules.floor(depth - 1).is_none_or(|above| *above.name != *floor.name);
                hero.tell(
                    Tone::Notice,
                    format!(
                        "Floor {depth}: {}. {}",
                        &*floor.name,
                        if is_new_region { &floor.about } else { "" }
                    ),
                );
            }
            self.dig_below(depth);
            self.stock(depth);
        }
        self.man_piece(id, depth);
        let Some(scene) = self.scene(id, 0) else { return };
        let (at, is_safe) = (scene.at, !scene.is_threatened());
        let things: Vec<String> = scene
            .underfoot
            .iter()
            .map(|it| {
                it.price.map_or_else(
                    || it.name.clone(),
                    |price| format!("{} (for sale at {price} gold)", it.name),
                )
            })
            .collect();
        let is_gold = scene.underfoot.iter().all(|it| it.kind.class == ItemClass::Gold && it.price.is_none());
        let site = self.world.levels()[depth].site();
        let (writing, terrain) =
            (site.engraving(at).map(|text| format!("\"{text}\" is written here.")), site.terrain(at));
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        writing.into_iter().for_each(|text| hero.tell(Tone::Plain, text));
        match hero.passing.travel {
            _ if things.is_empty() => {}
            Some((AutoTravel::Explore, _)) => {}
            None if is_gold && is_safe => hero.passing.travel = Some((AutoTravel::Gather, 0)),
            _ => hero.tell(Tone::Plain, format!("You see {}. Press g to take it.", things.join(", "))),
        }
        if terrain == Terrain::Altar {
            self.pray(id);
        }
    }

    fn pray(&mut self, id: ActorId) {
        let items = self.body(id).map(|body| body.pack().items().to_vec()).unwrap_or_default();
        if items.iter().any(|item| item.kind == self.rules.prize) {
            let prize = self
                .rules
                .bestiary
                .item(self.rules.prize)
                .map_or(String::new(), |kind| items_in_words(&kind.name, 1));
            return self.conclude(id, format!("brought {prize} home"), true);
        }
        items.iter().for_each(|item| self.world.identify(id, item.kind));
        self.world.heal(id, u32::MAX);
        self.tell(id, Tone::Good, "The altar mends your wounds, and shows you what you carry.");
    }

    fn die(&mut self, id: ActorId) {
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        hero.vitals.hp.0 = 0;
        let place =
            if hero.vitals.depth == 0 { "in town".into() } else { format!("on floor {}", hero.vitals.depth) };
        let fate = format!("killed by {} {place}", hero.passing.last_harm);
        self.conclude(id, fate, false);
    }

    pub(crate) fn conclude(&mut self, id: ActorId, fate: String, has_won: bool) {
        let Some(hero) = self.state.heroes.get_mut(&id).filter(|hero| hero.fate.is_none()) else { return };
        let (vitals, depth) = (&hero.vitals, hero.memories.len().saturating_sub(1));
        hero.fate = Some(Score {
            name: hero.name.clone(),
            calling: self.rules.bestiary.kind(hero.calling).name.to_string(),
            points: u64::from(vitals.experience)
                + u64::from(vitals.gold)
                + 100 * depth as u64
                + if has_won { VICTORY_POINTS } else { 0 },
            level: vitals.level,
            depth,
            moves: hero.moves,
            has_won,
            fate,
        });
        hero.passing.travel = None;
        hero.passing.version += 1;
        self.world.retire(id);
    }
}
