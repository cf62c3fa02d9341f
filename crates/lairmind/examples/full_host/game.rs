//! The game's own state, and how the minds read it.

use std::collections::BTreeMap;

use lairmind::{Actor, ActorId, FactId, Host, Item, Pos, Terrain, TileId};

pub const MAP: [&str; 6] = [
    "################",
    "#..........#...#",
    "#...,,,....#...#",
    "#...,,,....#...#",
    "#..........#...#",
    "################",
];

pub struct Creature {
    pub name: String,
    pub body: Actor,
    pub pack: Vec<Item>,
    pub silk: i64,
}

pub struct Game {
    pub creatures: BTreeMap<ActorId, Creature>,
    pub mud: TileId,
    pub silk: FactId,
}

fn glyph(at: Pos) -> char {
    MAP[at.y as usize].as_bytes()[at.x as usize].into()
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (MAP[0].len() as u32, MAP.len() as u32)
    }

    fn terrain(&self, at: Pos) -> Terrain {
        if glyph(at) == '#' { Terrain::Wall } else { Terrain::Floor }
    }

    fn terrain_changes(&self) -> u64 {
        0
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.creatures.get(&id).map(|creature| creature.body)
    }

    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.creatures.iter().find(|(_, creature)| creature.body.at == at).map(|(&id, _)| id)
    }

    // The rest are optional.

    fn tile(&self, at: Pos) -> Option<TileId> {
        (glyph(at) == ',').then_some(self.mud)
    }

    fn fact(&self, id: ActorId, fact: FactId) -> Option<i64> {
        self.creatures.get(&id).filter(|_| fact == self.silk).map(|creature| creature.silk)
    }

    fn carried(&self, id: ActorId, index: usize) -> Option<Item> {
        self.creatures.get(&id)?.pack.get(index).copied()
    }
}
