//! What stops an automatic move from doing something that the player did not mean.

use lairmind::world::Command;
use lairmind::{ActorId, Host, Intent};

use crate::{Game, Side, Tone};

/// The moves for which a hero on the stairs waits for a pet in sight.
const PATIENCE: u32 = 8;

impl Game {
    pub(crate) fn waits_for_pet(&mut self, id: ActorId) -> bool {
        let Some(hero) = self.state.heroes.get_mut(&id) else { return false };
        let is_coming =
            hero.passing.sightings.iter().any(|it| it.side == Side::Pet && it.at.king(hero.vitals.at) > 1);
        hero.passing.waited_for_pet += 1;
        is_coming && hero.passing.waited_for_pet <= PATIENCE && hero.passing.warned_of_pet != Some(hero.moves)
    }

    /// Whether an automatic move would do what the player did not mean. If so, they are told.
    pub(crate) fn holds_back(&mut self, id: ActorId, command: Command) -> bool {
        let Some(hero) = self.state.heroes.get_mut(&id) else { return false };
        let (level, own) = (&self.world.levels()[hero.vitals.depth], hero.vitals.at);
        match command {
            Command::Go(dir)
                if level
                    .site()
                    .actor_at(own + dir)
                    .is_some_and(|other| hero.passing.sightings.iter().all(|it| it.id != other)) =>
            {
                hero.tell(Tone::Notice, "You stop: something alive is in your way.");
                true
            }
            Command::Do(Intent::TakeStairs) => {
                let is_far = |&pet: &ActorId| {
                    level
                        .site()
                        .body(pet)
                        .is_some_and(|it| it.at().king(own) > 1 && it.kind() == self.rules.pet)
                };
                let is_left = level.minds().pets_of(id).iter().any(is_far);
                let is_news = is_left && hero.passing.warned_of_pet.replace(hero.moves) != Some(hero.moves);
                if is_news {
                    hero.tell(Tone::Notice, "Your dog is not beside you. Press . to wait for it, or the stairs' key again to leave it.");
                }
                hero.passing.travel = None;
                is_news
            }
            _ => false,
        }
    }
}
