//! After each move: who perceives it, and what that stops.

use lairmind::ActorId;
use lairmind::world::{Event, What};

use crate::hero::Hero;
use crate::hindsight::Thought;
use crate::{Game, Side, Tone};

/// For how many moves one who shoots from the dark can be seen.
const REVEALED_FOR: u64 = 8;

impl Game {
    /// Lets every hero perceive what has happened, and follows up what comes of that.
    pub(crate) fn settle(&mut self) {
        loop {
            self.session.catch_up(&mut self.world);
            let events: Vec<Event> = self.world.events().collect();
            if events.is_empty() {
                return;
            }
            let is_near = |(&id, hero): (&ActorId, &Hero)| {
                let is_here = self.depth_of(id).is_some() || events.iter().any(|event| matches!(event.what, What::Die { id: who, .. } | What::Saved { id: who, .. } if who == id));
                (is_here
                    && events.iter().any(|event| {
                        event.level == hero.vitals.depth || Some(event.level) == self.depth_of(id)
                    }))
                .then_some(id)
            };
            let near: Vec<ActorId> = self.state.heroes.iter().filter_map(is_near).collect();
            let thoughts = self.take_thoughts();
            near.into_iter().for_each(|id| self.perceive(id, &events, &thoughts));
            self.events.iter_mut().for_each(|kept| kept.extend_from_slice(&events));
        }
    }

    fn perceive(&mut self, id: ActorId, events: &[Event], thoughts: &[Thought]) {
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        hero.passing.revealed.retain(|_, until| *until > hero.moves);
        for event in events.iter().filter(|event| event.level == hero.vitals.depth) {
            if let What::Cast { id: shooter, .. } | What::Use { id: shooter, .. } = event.what {
                hero.passing.revealed.insert(shooter, hero.moves + REVEALED_FOR);
            }
        }
        let (earlier, hp) = (hero.passing.sightings.clone(), hero.vitals.hp.0);
        let (studied, depth) = (hero.passing.studied.clone(), hero.vitals.depth);
        self.look(id);
        events.iter().for_each(|event| self.learn_wares(id, event));
        self.hear(id, events, &earlier);
        self.watch_flights(id, events);
        self.remember(id, thoughts, &studied);
        [Some(depth), self.depth_of(id).filter(|&now| now != depth)]
            .into_iter()
            .flatten()
            .for_each(|depth| self.choose_studied(depth));
        self.reckon(id, events);
        let Some(hero) = self.state.heroes.get_mut(&id) else { return };
        if (1..hp).contains(&hero.vitals.hp.0) && hero.vitals.hp.0 * 3 < hero.vitals.hp.1 {
            hero.tell(Tone::Bad, "*** You are badly hurt! ***");
        }
        let newcomer = hero
            .passing
            .sightings
            .iter()
            .find(|it| it.side == Side::Enemy && earlier.iter().all(|old| old.id != it.id));
        let is_changed = events.iter().any(|event| matches!(event.what, What::Begin { id: who, .. } | What::Demand { target: who, .. } | What::Saved { id: who, .. } if who == id));
        if let Some(text) = newcomer
            .filter(|_| hero.passing.travel.is_some() || self.world.is_busy(id))
            .map(|it| format!("You stop: there is {}, {}.", it.role.first_mention(), it.doing))
        {
            hero.tell(Tone::Notice, text);
            hero.passing.travel = None;
        } else if hero.vitals.hp.0 < hp || is_changed {
            hero.passing.travel = None;
        }
    }
}
