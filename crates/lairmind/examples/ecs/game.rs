//! A game on hecs, with its own components and combat. It knows nothing of Lairmind's world.

use hecs::{Entity, World};
use lairmind::{Actor, ActorId, Bestiary, Error, Host, Intent, Minds, Pos, Terrain, Ticks};

pub struct Name(pub &'static str);
pub struct Health(pub u32);
pub struct Claws(pub u32);

const FULL_HEALTH: u32 = 30;

pub struct Game {
    pub entities: World,
    map: &'static [&'static str],
}

/// An entity's bits hold its generation, so they never name a newcomer.
pub fn id_of(entity: Entity) -> ActorId {
    ActorId(entity.to_bits().get())
}

impl Host for Game {
    fn size(&self) -> (u32, u32) {
        (self.map[0].len() as u32, self.map.len() as u32)
    }

    fn terrain(&self, at: Pos) -> Terrain {
        if self.map[at.y as usize].as_bytes()[at.x as usize] == b'#' { Terrain::Wall } else { Terrain::Floor }
    }

    fn terrain_changes(&self) -> u64 {
        0
    }

    fn actor(&self, id: ActorId) -> Option<Actor> {
        let entity = self.entities.entity(Entity::from_bits(id.0)?).ok()?;
        Some(Actor::new(*entity.get::<&Pos>()?, entity.get::<&Health>()?.0, FULL_HEALTH))
    }

    // A large game would keep a grid of who is where.
    fn actor_at(&self, at: Pos) -> Option<ActorId> {
        self.entities
            .query::<&Pos>()
            .iter()
            .find(|(_, theirs)| **theirs == at)
            .map(|(entity, _)| id_of(entity))
    }
}

impl Game {
    pub fn new(map: &'static [&'static str]) -> Self {
        Self { entities: World::new(), map }
    }

    pub fn spawn(
        &mut self,
        minds: &mut Minds,
        name: &'static str,
        at: Pos,
        claws: u32,
    ) -> Result<ActorId, Error> {
        let kind = Bestiary::find(minds.bestiary(), name)?;
        let id = id_of(self.entities.spawn((Name(name), at, Health(FULL_HEALTH), Claws(claws))));
        minds.add(self, id, kind);
        Ok(id)
    }

    pub fn name(&self, id: ActorId) -> &'static str {
        Entity::from_bits(id.0)
            .and_then(|entity| self.entities.get::<&Name>(entity).ok())
            .map_or("nobody", |name| name.0)
    }

    /// Carries out what this game models, and answers with whoever was struck.
    pub fn apply(&mut self, minds: &mut Minds, id: ActorId, intent: Intent) -> Option<ActorId> {
        let entity = Entity::from_bits(id.0)?;
        match intent {
            Intent::Step(to) if self.terrain(to) == Terrain::Floor && self.actor_at(to).is_none() => {
                *self.entities.get::<&mut Pos>(entity).ok()? = to;
                minds.moved(self, id);
                println!("  {} steps to {to}", self.name(id));
                None
            }
            Intent::Attack(at) => {
                let (victim, damage) = (
                    self.actor_at(at).filter(|&victim| !minds.is_sheltered(victim))?,
                    self.entities.get::<&Claws>(entity).ok()?.0,
                );
                println!("  {} hits {} for {damage}", self.name(id), self.name(victim));
                self.wound(minds, victim, id, damage).map(|()| victim)
            }
            _ => None,
        }
    }

    fn wound(&mut self, minds: &mut Minds, victim: ActorId, by: ActorId, damage: u32) -> Option<()> {
        let entity = Entity::from_bits(victim.0)?;
        let health = self.entities.query_one_mut::<&mut Health>(entity).ok()?;
        health.0 = health.0.saturating_sub(damage);
        if health.0 == 0 {
            minds.remove(victim);
            return self.entities.despawn(entity).ok();
        }
        minds.hurt(self, victim, Some(by), damage);
        Some(())
    }

    /// Gives a monster time, and prints its reasons if the minds are keeping them.
    pub fn run_monster(&mut self, minds: &mut Minds, id: ActorId, time: Ticks) {
        minds.pass_time(id, time);
        while let Some(decision) = minds.decide(self, id) {
            decision.reasons().into_iter().for_each(|reasons| println!("{reasons}"));
            decision.intents().iter().for_each(|&intent| _ = self.apply(minds, id, intent));
        }
    }
}
