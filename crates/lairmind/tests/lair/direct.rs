//! One small game, played through a hand-written host or through a lair. The benchmark uses it too.

use std::sync::Arc;

use lairmind::grid::Grid;
use lairmind::lair::Tiles;
use lairmind::{Actor, ActorId, Bestiary, Host, Intent, Lair, Minds, Pos, Rng, Terrain, Ticks};

/// The first of `places` is the player's, and ids count from 1.
#[derive(Clone)]
pub struct Game {
    is_open: Grid<bool>,
    occupants: Grid<u32>,
    pub places: Vec<Pos>,
    rng: Rng,
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (self.is_open.width(), self.is_open.height())
    }

    fn terrain(&self, at: Pos) -> Terrain {
        if self.is_open.get(at) == Some(&true) { Terrain::Floor } else { Terrain::Wall }
    }

    fn terrain_changes(&self) -> u64 {
        0
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        self.places.get(id.0.checked_sub(1)? as usize).map(|&at| Actor::new(at, 10, 10))
    }

    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.occupants.get(at).filter(|&&id| id != 0).map(|&id| ActorId(id.into()))
    }

    fn tells_every_move(&self) -> bool {
        true
    }
}

pub fn bestiary(style: &str) -> Arc<Bestiary> {
    Bestiary::parse(&format!(
        "player = [{{ name = 'hero' }}]\nmonster = [{{ name = 'orc', style = '{style}' }}]"
    ))
    .unwrap()
    .into()
}

fn kind(id: u32) -> &'static str {
    if id == 1 { "hero" } else { "orc" }
}

impl Game {
    /// A square field of pillars.
    pub fn new(side: u32, monsters: usize, seed: u64) -> Self {
        let mut rng = Rng::new(seed, 0);
        let is_open = Grid::from_fn(side, side, |_| !rng.one_in(6));
        let mut places: Vec<Pos> = is_open.positions().filter(|&at| is_open.get(at) == Some(&true)).collect();
        rng.shuffle(&mut places);
        places.truncate(monsters + 1);
        let mut occupants = Grid::new(side, side, 0);
        places.iter().zip(1..).for_each(|(&at, id)| occupants.set(at, id));
        Self { is_open, occupants, places, rng }
    }

    fn ids(&self) -> std::ops::RangeInclusive<u32> {
        1..=self.places.len() as u32
    }

    /// Whoever is there changes places with it.
    fn shift(&mut self, id: u32, to: Pos) -> Option<ActorId> {
        let (from, other) = (std::mem::replace(&mut self.places[id as usize - 1], to), self.actor_at(to));
        self.occupants.set(from, other.map_or(0, |other| other.0 as u32));
        self.occupants.set(to, id);
        other.inspect(|other| self.places[other.0 as usize - 1] = from)
    }

    fn walk(&mut self) -> bool {
        let to = self.places[0].offset(self.rng.between(-1, 1), self.rng.between(-1, 1));
        let is_free = self.is_open.get(to) == Some(&true) && self.actor_at(to).is_none();
        is_free && self.shift(1, to).is_none()
    }

    pub fn minds(&self, bestiary: Arc<Bestiary>) -> Minds {
        let mut minds = Minds::new(self, bestiary.clone(), 0);
        self.ids().for_each(|id| minds.add(self, ActorId(id.into()), bestiary.find(kind(id)).unwrap()));
        minds
    }

    pub fn play_directly(&mut self, minds: &mut Minds) {
        if self.walk() {
            minds.moved(self, ActorId(1));
        }
        for id in self.ids().skip(1) {
            let actor = ActorId(id.into());
            minds.pass_time(actor, Ticks::TURN);
            while let Some(decision) = minds.decide(self, actor) {
                for intent in &decision {
                    if let Intent::Step(to) | Intent::Swap(to) = intent
                        && let Some(other) = self.shift(id, to)
                    {
                        minds.moved(self, other);
                        minds.moved(self, actor);
                    }
                }
                if !decision.has_more() {
                    break;
                }
            }
        }
    }

    pub fn lair(&self, bestiary: Arc<Bestiary>) -> Lair<u32> {
        let (width, height) = self.size();
        let mut lair =
            Lair::new(bestiary, Tiles::from_fn(width, height, |at| self.terrain(at)).unwrap()).unwrap();
        self.place_all(&mut lair);
        lair
    }

    pub fn place_all(&self, lair: &mut Lair<u32>) {
        self.ids().zip(&self.places).for_each(|(id, &at)| lair.place(id, kind(id), at, 10, 10).unwrap());
    }

    pub fn play_through(&mut self, lair: &mut Lair<u32>) {
        self.walk();
        lair.place(1, "hero", self.places[0], 10, 10).unwrap();
        for request in lair.turn_all() {
            if let Intent::Step(to) | Intent::Swap(to) = request.intent {
                self.shift(request.who, to);
            }
        }
    }
}
