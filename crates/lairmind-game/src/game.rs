//! The one loop from orders and time to events.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lairmind::time::{Millis, Receipt, Sureal};
use lairmind::world::{Beat, Body, Command, Event, Session, Verb, World};
use lairmind::{ActorId, Intent, KindId, Pos, Quality, Terrain};
use serde::{Deserialize, Serialize};

use crate::auto_travel::AutoTravel;
use crate::hero::Hero;
use crate::{Noise, Rules, Score, Side, Sighting, Tone};

/// The time between the steps of an automatic walk, so that it can be watched and stopped.
const STRIDE: Millis = 12;
/// How many steps the noise of a kick carries.
const KICK_LOUDNESS: u32 = 14;

/// What a player asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// One move, or one long action.
    Do(Command),
    /// Goes to what is unseen, and picks up what it finds, until an enemy is noticed.
    Explore,
    /// Goes to a square, until an enemy is noticed.
    Travel(Pos),
    /// Goes to the stairs of this sort, or takes them if the hero is there or already on the way.
    Stairs(Terrain),
    /// Empties the queue, and ends any long action.
    Stop,
    /// Ends this hero's game.
    GiveUp,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct State {
    pub seed: u64,
    /// How many times a level has been stocked. Each time rolls on its own stream.
    pub stockings: u64,
    pub heroes: BTreeMap<ActorId, Hero>,
}

/// One dungeon and its heroes.
#[derive(Clone, Debug)]
pub struct Game {
    pub(crate) rules: Arc<Rules>,
    pub(crate) world: World,
    pub(crate) session: Session,
    pub(crate) state: State,
    /// Kept only once someone has asked for them.
    pub(crate) events: Option<Vec<Event>>,
    /// The time of the last move.
    pub(crate) now: Millis,
}

impl Game {
    /// A dungeon with nobody in it.
    pub fn new(rules: Arc<Rules>, seed: u64) -> Self {
        let world = World::new(rules.bestiary.clone(), seed);
        let mut game = Self {
            session: Session::new(&world),
            world,
            rules,
            state: State { seed, ..State::default() },
            events: None,
            now: 0,
        };
        game.dig_below(0);
        game
    }

    /// Brings a new hero and their pet to town. `None` if it has no free square.
    pub fn join(&mut self, name: &str, calling: KindId) -> Option<ActorId> {
        let free = |world: &World| world.levels()[0].site().free_square_near(self.rules.town.start());
        let id = self.world.spawn(0, calling, free(&self.world)?)?;
        if let Some(pet) = free(&self.world).and_then(|at| self.world.spawn(0, self.rules.pet, at)) {
            self.world.tame(pet, id);
        }
        let mut hero = Hero {
            name: name.into(),
            calling,
            vitals: Default::default(),
            moves: 0,
            memories: vec![],
            stocked: BTreeSet::new(),
            has_had_prize: false,
            lettered: vec![],
            fate: None,
            pieces_met: BTreeSet::new(),
            passing: Default::default(),
        };
        let floors = self.rules.floors.len();
        hero.tell(Tone::Notice, format!("Welcome, {name}. Take the Amulet from the Grey Wizard, {floors} floors down, and bring it to the altar (_). Press > to find the stairs, and ? for help."));
        self.state.heroes.insert(id, hero);
        self.look(id);
        self.arrive(id);
        self.settle();
        // Everyone knows their own town.
        let (town, memory) =
            (self.world.levels()[0].site().map(), self.state.heroes.get_mut(&id)?.memories.first_mut()?);
        town.positions().zip(town.cells()).for_each(|(at, &terrain)| {
            memory.note(at, if terrain == Terrain::Bedrock { Terrain::Wall } else { terrain })
        });
        Some(id)
    }

    /// Takes a hero out of the dungeon, safe, until they [`reconnect`](Self::reconnect).
    pub fn disconnect(&mut self, id: ActorId, now: Millis) {
        self.halt(id);
        self.session.disconnect(&mut self.world, id, now);
        self.settle();
    }

    /// Brings back a hero who was saved.
    pub fn reconnect(&mut self, id: ActorId) {
        self.session.reconnect(&mut self.world, id);
        self.settle();
    }

    /// Forgets a hero whose game is over.
    pub fn bury(&mut self, id: ActorId) {
        self.state.heroes.retain(|&other, hero| other != id || hero.fate.is_none());
    }

    /// Takes an order. What comes of it comes from [`step`](Self::step).
    pub fn order(&mut self, id: ActorId, order: Order, now: Millis) {
        let Some(hero) = self.state.heroes.get_mut(&id).filter(|hero| hero.fate.is_none()) else { return };
        hero.passing.log.iter_mut().rev().take_while(|it| it.is_new).for_each(|it| it.is_new = false);
        hero.passing.version += 1;
        hero.passing.waited_for_pet = 0;
        hero.passing.travel = match order {
            Order::Explore => Some((AutoTravel::Explore, now)),
            Order::Travel(goal) => Some((AutoTravel::Travel(goal), now)),
            Order::Stairs(stairs) => hero.memory().find(stairs).map(|at| {
                let is_on_the_way = matches!(hero.passing.travel, Some((AutoTravel::Travel(goal) | AutoTravel::Climb(goal), _)) if goal == at);
                (if is_on_the_way || at == hero.vitals.at { AutoTravel::Climb(at) } else { AutoTravel::Travel(at) }, now)
            }),
            _ => None,
        };
        let is_in_the_way = |it: &&Sighting| {
            it.side == Side::Peaceful
                && matches!(order, Order::Do(Command::Go(dir)) if hero.vitals.at + dir == it.at)
        };
        match order {
            _ if let Some(name) =
                hero.passing.sightings.iter().find(is_in_the_way).map(|it| it.role.noun()) =>
            {
                hero.tell(Tone::Notice, format!("You have no quarrel with {name}. Press F to start one."));
            }
            Order::Do(Command::Do(Intent::Use(item, _)))
                if self
                    .rules
                    .bestiary
                    .item(item)
                    .is_some_and(|it| it.spell.is_none() && it.qualities.has(Quality::Scary)) =>
            {
                hero.tell(Tone::Notice, "It is a scroll of scare monster, and works where it lies. Drop it and stand on it: most of NetHack's monsters will not strike you there.");
                self.world.identify(id, item);
            }
            Order::Do(command) => self.submit(id, command, now),
            Order::GiveUp => self.conclude(id, "gave up".into(), false),
            _ => _ = self.session.schedule_mut().clear(id),
        }
        self.settle();
    }

    fn submit(&mut self, id: ActorId, command: Command, now: Millis) {
        if self.session.input(&mut self.world, id, command, now) != Receipt::Queued {
            self.halt(id);
        }
    }

    fn halt(&mut self, id: ActorId) {
        self.state.heroes.get_mut(&id).into_iter().for_each(|hero| hero.passing.travel = None);
    }

    /// Heroes whose automatic walk is ready for its next move, and when that is.
    fn travellers(&self) -> impl Iterator<Item = (Millis, ActorId, AutoTravel)> {
        let is_free =
            |id| self.session.schedule().status(id, 0).is_some_and(|status| status.queued.is_empty());
        self.state.heroes.iter().filter_map(move |(&id, hero)| {
            hero.passing.travel.filter(|_| is_free(id)).map(|(travel, due)| (due, id, travel))
        })
    }

    /// When [`step`](Self::step) will next have something to do, if it will without an order.
    pub fn deadline(&self) -> Option<Millis> {
        self.travellers().map(|travel| travel.0).chain(self.session.schedule().deadline()).min()
    }

    /// Makes the next move that is due, if one is.
    pub fn step(&mut self, now: Millis) -> Option<Beat> {
        for (_, id, travel) in self.travellers().filter(|travel| travel.0 <= now).collect::<Vec<_>>() {
            let scene = self.scene(id, now)?;
            // With an enemy about, each key is one step.
            let (next, goes_on) = (scene.pursue(travel), !scene.is_threatened());
            self.state.heroes.get_mut(&id)?.passing.travel =
                (next.is_ok() && goes_on).then_some((travel, now + STRIDE));
            match next {
                Ok(Command::Do(Intent::TakeStairs)) if goes_on && self.waits_for_pet(id) => {
                    self.submit(id, Command::Do(Intent::Search), now)
                }
                Ok(command) if self.holds_back(id, command) => self.halt(id),
                Ok(command) => self.submit(id, command, now),
                Err("") => {}
                Err(why) => self.tell(id, Tone::Plain, why),
            }
        }
        self.beat(now)
    }

    /// Makes exactly one move, as a recording holds it.
    pub fn replay(&mut self, id: ActorId, command: Command, now: Millis) -> Option<Beat> {
        self.submit(id, command, now);
        self.beat(now)
    }

    fn beat(&mut self, now: Millis) -> Option<Beat> {
        let beat = self.session.step(&mut self.world, now)?;
        self.now = now;
        let hero = self.state.heroes.get_mut(&beat.player)?;
        hero.moves += u64::from(beat.refusal.is_none());
        let is_waiting = beat.command.is_none_or(|command| command == Command::Do(lairmind::Intent::Wait));
        if beat.refusal.is_some() && beat.command != Some(Command::CarryOn) || is_waiting {
            hero.passing.travel = None;
        }
        if let Some(refusal) = beat.refusal {
            let hint = if refusal.to_string().contains("is locked") {
                " Press X to kick it, or P to pick the lock."
            } else {
                ""
            };
            // What was noticed is named once the hero has looked.
            if !refusal.to_string().contains("notice a monster") {
                hero.tell(Tone::Plain, format!("{refusal}{hint}"));
            }
        } else {
            let is_kick = matches!(beat.command, Some(Command::Toward(Verb::Kick, _)));
            hero.passing.noise = if is_kick { Noise::Din } else { Noise::Still };
            let (depth, at) = (hero.vitals.depth, hero.vitals.at);
            if is_kick && depth > 0 {
                self.world.make_noise(depth, at, KICK_LOUDNESS);
            }
            if matches!(
                beat.command,
                Some(Command::Rest | Command::CarryOn | Command::Do(Intent::Wait | Intent::Search))
            ) {
                self.tempt_prowler(beat.player);
            }
        }
        self.settle();
        Some(beat)
    }

    /// Adds a line to a hero's log.
    pub fn tell(&mut self, id: ActorId, tone: Tone, text: &str) {
        self.state.heroes.get_mut(&id).into_iter().for_each(|hero| hero.tell(tone, text));
    }

    /// Takes the events since the last call. None are kept until the first.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.events.replace(Vec::new()).unwrap_or_default()
    }

    /// The scheduler, for the reaction time, round trips and ignore times.
    pub fn schedule_mut(&mut self) -> &mut Sureal<Command> {
        self.session.schedule_mut()
    }

    /// The whole truth, for an inspector. A player's screen draws from [`scene`](Self::scene).
    pub fn world(&self) -> &World {
        &self.world
    }

    /// The world, for its reasons and its caches.
    pub fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    /// Its content.
    pub fn rules(&self) -> &Arc<Rules> {
        &self.rules
    }

    /// Every hero's id and name, in the dungeon or not.
    pub fn heroes(&self) -> impl Iterator<Item = (ActorId, &str)> {
        self.state.heroes.iter().map(|(&id, hero)| (id, &*hero.name))
    }

    /// How a hero's game ended, once it has.
    pub fn fate(&self, id: ActorId) -> Option<&Score> {
        self.state.heroes.get(&id)?.fate.as_ref()
    }

    /// A number that rises whenever a hero's scene may have changed.
    pub fn version(&self, id: ActorId) -> u64 {
        self.state.heroes.get(&id).map_or(0, |hero| hero.passing.version)
    }

    /// The level of a hero who is in the dungeon now.
    pub fn depth_of(&self, id: ActorId) -> Option<usize> {
        self.world.players().find(|player| player.0 == id).map(|player| player.1)
    }

    pub(crate) fn body(&self, id: ActorId) -> Option<&Body> {
        let present = self.depth_of(id).and_then(|depth| self.world.levels()[depth].site().body(id));
        present.or_else(|| Some(self.world.saved_player(id)?.0))
    }
}
