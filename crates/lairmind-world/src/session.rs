//! A world in Sureal Time.

use lairmind_time::{ActorId, Call, Millis, Receipt, Spot, Sureal};

use crate::{Command, Event, Refusal, What, World};

/// Runs a [`World`] as a multiplayer game under the Sureal Time scheduler, in place of [`World::play_turn`].
///
/// The session tracks positions from the world's events. After changing the world yourself, call
/// [`catch_up`](Self::catch_up) before taking those events.
///
/// ```
/// use lairmind_world::{Command, Scenario, Session};
///
/// let mut world = Scenario::parse("map = '@....'\nplayer = [{ name = 'Ann' }]")?.world;
/// let (mut session, ann) = (Session::new(&world), world.players().next().unwrap().0);
/// let _ = session.input(&mut world, ann, Command::Go(lairmind_grid::Dir::E), 0);
/// while session.step(&mut world, 0).is_some() {}
/// assert_eq!(world.levels()[0].actor(ann).unwrap().at.x, 1);
/// # Ok::<(), lairmind_data::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Session {
    schedule: Sureal<Command>,
    /// Whether a move that cannot be made spends the action, as in a script.
    pub(crate) is_scripted: bool,
}

/// One thing that a [`Session`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Beat {
    /// The player whose move this was.
    pub player: ActorId,
    /// The player's command, or `None` if they timed out, and so the game moved for them or removed them from the
    /// level.
    pub command: Option<Command>,
    /// Why the command was refused, if it was. It then took no time.
    pub refusal: Option<Refusal>,
}

impl World {
    fn spot(&self, id: ActorId, level: usize) -> Option<Spot> {
        Some(Spot { level, at: self.levels.get(level)?.site.body(id)?.at })
    }

    /// An event about a player, on their own clock.
    fn note(&mut self, player: ActorId, what: What) {
        let seat = self.ledger.players.get(player).or_else(|| Some(&self.ledger.away.get(player)?.seat));
        let (turn, level) = seat.map_or((0, 0), |seat| (seat.moves, seat.level));
        self.outbox.events.push(Event { what, turn, level });
    }
}

impl Session {
    /// A session in which every player who is in the world now is connected.
    pub fn new(world: &World) -> Self {
        let mut session = Self { schedule: Sureal::new(world.ledger.seed), is_scripted: false };
        for (depth, level) in world.levels.iter().enumerate() {
            level.site.bodies().for_each(|(id, _)| session.locate(world, id, depth));
        }
        session
    }

    /// The scheduler, for a player's status and the next deadline.
    pub fn schedule(&self) -> &Sureal<Command> {
        &self.schedule
    }

    /// The scheduler, for reporting network round trips, changing settings and clearing a queue.
    pub fn schedule_mut(&mut self) -> &mut Sureal<Command> {
        &mut self.schedule
    }

    /// Submits a player's command, which ends any long action. A dropped command produces an `ignored` event.
    pub fn input(&mut self, world: &mut World, id: ActorId, command: Command, ms: Millis) -> Receipt {
        if self.schedule.status(id, ms).is_some_and(|status| status.queued.front() == Some(&Command::CarryOn))
        {
            self.schedule.clear(id);
        }
        let receipt = self.schedule.input(id, command, ms);
        if receipt != Receipt::Queued {
            world.note(id, What::Ignored { id, ms });
        }
        receipt
    }

    /// Takes a player out of the dungeon, with their pets, until they [`reconnect`](Self::reconnect).
    pub fn disconnect(&mut self, world: &mut World, id: ActorId, ms: Millis) {
        self.schedule.leave(id).iter().for_each(|_| world.note(id, What::Ignored { id, ms }));
        if let Some(party) = world.send_away(id) {
            party.into_iter().for_each(|id| self.schedule.remove_follower(id));
            world.note(id, What::Saved { id, ms });
        }
        self.announce_groups(world);
    }

    /// Brings a disconnected player back to their square, or the nearest free one. False if they were not away.
    pub fn reconnect(&mut self, world: &mut World, id: ActorId) -> bool {
        let (first, is_back) = (world.outbox.events.len(), world.bring_back(id).is_some());
        self.follow_events(world, first, None);
        is_back
    }

    /// Updates the scheduler from events that have not been taken yet, such as spawns that you made yourself.
    pub fn catch_up(&mut self, world: &mut World) {
        self.follow_events(world, 0, None);
    }

    /// Plays the next queued command or timeout that is due, if any.
    pub fn step(&mut self, world: &mut World, ms: Millis) -> Option<Beat> {
        let (player, command) = match self.schedule.poll(ms)? {
            Call::Play(player, command) => (player, Some(command)),
            Call::Force(player) => (player, None),
            Call::Save(player) => {
                self.disconnect(world, player, ms);
                return Some(Beat { player, command: None, refusal: None });
            }
        };
        let (level, first) = (world.level_of(player)?, world.outbox.events.len());
        world.levels[level].minds.run_clock_of(self.schedule.group(player));
        let done = world.begin_move(player, level, command, ms, self.is_scripted);
        if done.is_ok() {
            // Whoever followed them to another level must be known to be there before its time is given out.
            if world.level_of(player) != Some(level) {
                self.place_travellers(world, first, player);
            }
            let spot = world.level_of(player).and_then(|level| world.spot(player, level));
            let grant = spot.map(|spot| self.schedule.moved(player, spot)).unwrap_or_default();
            let reached = spot.map_or(level, |spot| spot.level);
            if reached != level {
                world.levels[reached].minds.run_clock_of(self.schedule.group(player));
            }
            world.finish_move(player, reached, &grant);
            world.levels[reached].minds.run_clock_of(&[]);
        }
        world.levels[level].minds.run_clock_of(&[]);
        self.follow_events(world, first, Some(player));
        let is_idle = self.schedule.status(player, ms).is_some_and(|status| status.queued.is_empty());
        if is_idle && world.is_busy(player) {
            let _ = self.schedule.input(player, Command::CarryOn, ms);
        }
        Some(Beat { player, command, refusal: done.err() })
    }

    fn locate(&mut self, world: &World, id: ActorId, level: usize) {
        let Some((spot, speed)) = world.spot(id, level).zip(world.levels[level].minds.speed(id)) else {
            return;
        };
        if world.ledger.players.get(id).is_none() {
            self.schedule.place_follower(id, spot);
        } else if self.schedule.group(id).is_empty() {
            self.schedule.join(id, spot, speed);
        } else {
            self.schedule.place(id, spot);
            self.schedule.set_speed(id, speed);
        }
    }

    fn place_travellers(&mut self, world: &World, first: usize, mover: ActorId) {
        for event in &world.outbox.events[first..] {
            if let What::Stairs { id, to_level, .. } = event.what
                && id != mover
            {
                self.locate(world, id, to_level);
            }
        }
    }

    fn follow_events(&mut self, world: &mut World, first: usize, mover: Option<ActorId>) {
        for index in first..world.outbox.events.len() {
            let level = world.outbox.events[index].level;
            match world.outbox.events[index].what {
                What::Spawn { id, .. }
                | What::Move { id, .. }
                | What::Teleport { id, .. }
                | What::Return { id, .. }
                | What::Begin { id, .. }
                | What::Recover { id, .. } => self.locate(world, id, level),
                What::Stairs { id, to_level, .. } => self.locate(world, id, to_level),
                What::Die { id, .. } | What::Vanish { id } => {
                    self.schedule.remove_follower(id);
                    self.schedule.leave(id);
                }
                _ => {}
            }
        }
        for victim in world.outbox.struck.drain(..) {
            mover.into_iter().for_each(|mover| self.schedule.struck(victim, mover));
        }
        self.announce_groups(world);
    }

    fn announce_groups(&mut self, world: &mut World) {
        for id in self.schedule.regrouped() {
            let with = self.schedule.group(id).iter().copied().filter(|&other| other != id).collect();
            world.note(id, What::Group { id, with });
        }
    }
}
