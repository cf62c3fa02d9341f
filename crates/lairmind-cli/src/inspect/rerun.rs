//! A scenario or a recording, one step at a time.

use std::sync::Arc;

use lairmind::time::Sureal;
use lairmind::world::{Command, Event, Frame, Narrator, Recording, Scenario, What, World};
use lairmind::{ActorId, Error};
use lairmind_game::{GAME, Game};
use lairmind_inspect::{Board, Moment};

use crate::input::Input;

#[derive(Clone)]
enum Engine {
    Scenario(Box<Scenario>),
    Game(Box<Game>),
}

#[derive(Clone)]
pub struct Rerun {
    engine: Engine,
    pub tape: Option<Arc<Recording>>,
    /// How running it again first differed from the tape. From there on only the tape's events count.
    pub difference: Option<String>,
    pub step: usize,
    /// Those of the last step.
    pub events: Vec<Event>,
    pub narrator: Narrator,
    reasons: Vec<(ActorId, lairmind::Reasons)>,
    board: Board,
}

impl Engine {
    fn world(&mut self) -> &mut World {
        match self {
            Self::Scenario(scenario) => &mut scenario.world,
            Self::Game(game) => game.world_mut(),
        }
    }

    fn step(&mut self, frame: Option<&Frame>) -> Option<Vec<Event>> {
        match self {
            Self::Scenario(scenario) => scenario.step().then(|| scenario.world.events().collect()),
            Self::Game(game) => frame?.input.map(|(id, command, ms)| {
                game.take_events();
                game.replay(id, command, ms);
                game.take_events()
            }),
        }
    }

    fn schedule(&self) -> Option<&Sureal<Command>> {
        if let Self::Scenario(scenario) = self {
            scenario.session().map(|session| session.schedule())
        } else {
            None
        }
    }
}

impl Rerun {
    pub fn open(input: &Input) -> Result<Self, Error> {
        let (name, bytes) = input.read()?;
        if !Recording::matches(&bytes) {
            return input.parse(&name, &bytes).map(Self::of);
        }
        input.refuse_changes(&name)?;
        Self::of_recording(&name, Recording::read(&name, &bytes)?)
    }

    pub fn of(scenario: Scenario) -> Self {
        Self::new(Engine::Scenario(scenario.into()), None)
    }

    pub fn of_recording(name: &str, tape: Recording) -> Result<Self, Error> {
        let engine = if GAME.matches(&tape.start) {
            Engine::Game(Game::load(name, &tape.start)?.into())
        } else {
            Engine::Scenario(Scenario::restore(name, &tape.start)?.into())
        };
        Ok(Self::new(engine, Some(tape.into())))
    }

    fn new(mut engine: Engine, tape: Option<Arc<Recording>>) -> Self {
        let (world, mut board) = (engine.world(), Board::default());
        let own = world.events().collect();
        board.copy(world);
        let (narrator, events) = (
            Narrator::new(world).with_ids(),
            tape.as_ref().and_then(|tape| tape.frames.first()).map_or(own, |frame| frame.events.clone()),
        );
        Self { engine, tape, difference: None, step: 0, events, narrator, reasons: Vec::new(), board }
    }

    pub fn world(&mut self) -> &mut World {
        self.engine.world()
    }

    /// Takes a step, keeping its reasons if they are wanted. False at the end.
    pub fn advance(&mut self, explaining: bool) -> bool {
        let tape = self.tape.clone();
        let frame = tape.as_ref().map(|tape| {
            tape.frames
                .get(self.step + 1)
                .filter(|frame| !matches!(frame.events.last(), Some(Event { what: What::End { .. }, .. })))
        });
        if matches!(frame, Some(None)) {
            return false;
        }
        self.world().explain(explaining);
        let live = self.difference.is_none().then(|| self.engine.step(frame.flatten())).flatten();
        self.events = match (frame.flatten(), live) {
            (None, None) => return false,
            (None, Some(events)) => events,
            (Some(frame), live) => {
                self.follow(&frame.events, &live.unwrap_or_default());
                frame.events.clone()
            }
        };
        self.reasons = self.engine.world().reasons().filter(|_| self.difference.is_none()).collect();
        self.events.iter().for_each(|event| self.narrator.meet(event));
        self.step += 1;
        true
    }

    fn follow(&mut self, recorded: &[Event], live: &[Event]) {
        if self.difference.is_none() && recorded == live {
            return self.board.copy(self.engine.world());
        }
        recorded.iter().for_each(|event| self.board.apply(event, self.engine.world().bestiary()));
        let index = recorded.iter().zip(live).take_while(|(then, now)| then == now).count();
        let (then, now) = (recorded.get(index), live.get(index));
        let json = |event: Option<&Event>| {
            event.and_then(|event| serde_json::to_value(event).ok()).unwrap_or("nothing".into())
        };
        let id = ["id", "by"].iter().find_map(|key| json(then.or(now))[key].as_u64()).map(ActorId);
        let (turn, actor) = (
            then.or(now).map_or(0, |event| event.turn),
            id.map_or("the map".into(), |id| format!("{} #{id}", self.narrator.name(id))),
        );
        self.difference.get_or_insert(format!(
            "turn {turn} differs first, at {actor}\n  recorded: {}\n  now:      {}",
            json(then),
            json(now)
        ));
    }

    /// In Sureal Time, whose move it was and when.
    fn play(&self) -> Option<(ActorId, u64, u64)> {
        self.events.iter().find_map(|event| {
            if let What::Play { id, ms, .. } = event.what { Some((id, ms, event.turn)) } else { None }
        })
    }

    pub fn turn(&mut self) -> u64 {
        let told = self.play().map(|play| play.2).or(self
            .events
            .first()
            .map(|event| event.turn)
            .filter(|_| self.difference.is_some()));
        told.unwrap_or(self.world().turn())
    }

    /// Whether it is a timed scenario.
    pub fn is_timed(&self) -> bool {
        self.engine.schedule().is_some()
    }

    /// Those who decided something in the last step.
    pub fn deciders(&self) -> impl Iterator<Item = ActorId> {
        self.reasons.iter().map(|it| it.0)
    }

    pub fn moment(&mut self) -> Moment {
        let (turn, world) = (self.turn(), self.difference.is_none().then(|| self.engine.world().clone()));
        world.iter().for_each(|world| self.board.copy(world));
        let clock = |&id: &ActorId| {
            let schedule = self.engine.schedule()?;
            Some((id, *schedule.group(schedule.timekeeper(id).unwrap_or(id)).first()?))
        };
        Moment {
            step: self.step,
            turn,
            title: self.play().map_or(format!("Turn {turn}"), |(id, ms, _)| {
                format!("Turn {turn} of {}, at {ms} ms", self.narrator.name(id))
            }),
            clocks: self.board.pieces.keys().filter_map(clock).collect(),
            story: self
                .events
                .iter()
                .filter_map(|event| self.narrator.tell(event))
                .map(|line| line.text)
                .collect(),
            board: self.board.clone(),
            reasons: self.reasons.clone(),
            replica: None,
            world,
        }
    }
}
