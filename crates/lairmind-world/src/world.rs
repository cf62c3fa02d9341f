//! A dungeon of levels, and who is in it.

use std::collections::VecDeque;
use std::sync::Arc;

use lairmind_grid::Pos;
use lairmind_mind::{Bestiary, Host, KindId, Minds, Reasons, Terrain};
use lairmind_time::{ActorId, Roster};
use serde::{Deserialize, Serialize};

use crate::resolver::Resolver;
use crate::{Command, Event, Level, Site, What};

/// A dungeon: its levels, everyone in them, and what has happened since the events were last taken.
///
/// ```
/// use lairmind_world::{Scenario, World};
///
/// let mut world = Scenario::parse("generate = {}\nmonster = [{ name = 'gnome', style = 'nethack', scatter = 3 }]")?.world;
/// let mut copy = World::load("a save", &world.save())?;
/// world.play_turn();
/// copy.play_turn();
/// assert_eq!(world.hash(), copy.hash());
/// # Ok::<(), lairmind_data::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct World {
    pub(crate) bestiary: Arc<Bestiary>,
    pub(crate) levels: Vec<Level>,
    pub(crate) ledger: Ledger,
    pub(crate) outbox: Outbox,
    /// The round's order, kept for its memory.
    pub(crate) order: Vec<(usize, ActorId)>,
}

/// The state that belongs to no one level.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Ledger {
    pub seed: u64,
    pub turn: u64,
    /// Ids are never given twice.
    pub last_id: u64,
    pub players: Roster<Seat>,
    #[serde(default)]
    pub away: Roster<crate::absence::Away>,
    /// Those still to sound. The next is last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub noises: Vec<crate::noises::Noise>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub actions: Vec<crate::resolver::Action>,
    /// Whether players may harm each other and each other's pets.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pvp: bool,
}

/// A player who is in the dungeon.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Seat {
    pub level: usize,
    /// In Sureal Time, the moves that they have made.
    #[serde(default)]
    pub moves: u64,
    #[serde(default)]
    pub script: VecDeque<Command>,
    #[serde(default)]
    pub task: Option<crate::resolver::Task>,
}

/// What an action leaves for the world to deal with.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outbox {
    pub events: Vec<Event>,
    /// Who leaves the level, for which other, and whom they follow if not themselves.
    pub departures: Vec<(ActorId, usize, ActorId)>,
    /// Whether a reaction is being carried out. One that it provokes is felt, but not answered.
    pub reacting: bool,
    /// In Sureal Time, the monsters attacked in this move.
    pub struck: Vec<ActorId>,
    /// Players who have died, and whose pets have yet to be let go.
    pub fallen: Vec<ActorId>,
    pub explaining: bool,
    pub reasons: Vec<(ActorId, Reasons)>,
    /// Those of the few that are explained while the rest are not.
    pub chosen_reasons: Vec<(ActorId, Reasons)>,
}

pub(crate) fn is_taken<'a>(
    bestiary: &Bestiary,
    kind: KindId,
    sites: impl Iterator<Item = &'a Site>,
    ledger: &'a Ledger,
) -> bool {
    let (kind, away) = (bestiary.kind(kind), ledger.away.iter().flat_map(|(_, away)| away.bodies()));
    kind.flags.has(lairmind_mind::Flag::Unique)
        && sites
            .flat_map(|site| site.bodies().map(|(_, body)| body))
            .chain(away)
            .any(|body| bestiary.kind(body.kind).name == kind.name)
}

impl World {
    /// A dungeon with no levels yet.
    pub fn new(bestiary: impl Into<Arc<Bestiary>>, seed: u64) -> Self {
        let ledger = Ledger { seed, ..Ledger::default() };
        Self { bestiary: bestiary.into(), levels: vec![], ledger, outbox: Outbox::default(), order: vec![] }
    }

    /// Adds a level below the others, and returns its number.
    pub fn add_level(&mut self, mut site: Site) -> usize {
        site.depth = self.levels.len() as u32;
        self.levels.iter_mut().for_each(|above| above.site.levels_below += 1);
        let mut minds = Minds::new(&site, self.bestiary.clone(), self.ledger.seed);
        minds.explain(self.outbox.explaining);
        self.levels.push(Level { site, minds });
        self.levels.len() - 1
    }

    /// Creates a monster or player. `None` if there is no such square, someone is on it, or a multi-square monster
    /// does not fit.
    pub fn spawn(&mut self, level: usize, kind: KindId, at: Pos) -> Option<ActorId> {
        let site = &self.levels.get(level)?.site;
        let body = self.bestiary.kind(kind);
        let has_room = |at| {
            site.map().contains(at)
                && site.actor_at(at).is_none()
                && (body.size == 1 || lairmind_mind::Gait::stands_on(body.flags, site.terrain(at)))
        };
        crate::site::footprint(at, body.size)
            .all(has_room)
            .then(|| self.resolver(level).spawn(kind, at, None))
    }

    /// Whether a kind is unique, and one of it is alive.
    pub(crate) fn has_unique(&self, kind: KindId) -> bool {
        is_taken(&self.bestiary, kind, self.levels.iter().map(|level| &level.site), &self.ledger)
    }

    /// Queues commands for a player, one per action, after any already queued.
    pub fn script(&mut self, player: ActorId, moves: impl IntoIterator<Item = Command>) {
        if let Some(seat) = self.ledger.players.get_mut(player) {
            seat.script.extend(moves);
        }
    }

    /// Sets whether players may harm each other and each other's pets. By default they may not.
    pub fn set_pvp(&mut self, on: bool) {
        self.ledger.pvp = on;
    }

    /// Drops the moves that a player has yet to make.
    pub fn clear_script(&mut self, player: ActorId) {
        if let Some(seat) = self.ledger.players.get_mut(player) {
            seat.script.clear();
        }
    }

    /// The kinds, styles and spells in use.
    pub fn bestiary(&self) -> &Arc<Bestiary> {
        &self.bestiary
    }

    /// The levels, from the top down.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// A level, borrowed mutably for queries that fill a cache, such as [`Level::scent`].
    pub fn level_mut(&mut self, level: usize) -> Option<&mut Level> {
        self.levels.get_mut(level)
    }

    /// The random seed.
    pub fn seed(&self) -> u64 {
        self.ledger.seed
    }

    /// The last turn played.
    pub fn turn(&self) -> u64 {
        self.ledger.turn
    }

    /// The living players and the levels that they are on.
    pub fn players(&self) -> impl Iterator<Item = (ActorId, usize)> {
        self.ledger.players.iter().map(|(id, seat)| (id, seat.level))
    }

    /// The level that someone is on.
    pub fn level_of(&self, id: ActorId) -> Option<usize> {
        let search = || self.levels.iter().position(|level| level.site.body(id).is_some());
        self.ledger.players.get(id).map(|seat| seat.level).or_else(search)
    }

    /// Takes the events since the last call.
    pub fn events(&mut self) -> std::vec::Drain<'_, Event> {
        self.outbox.events.drain(..)
    }

    /// For the program: takes the events in place of those in `events`, and copies none.
    #[doc(hidden)]
    pub fn swap_events(&mut self, events: &mut Vec<Event>) {
        events.clear();
        std::mem::swap(events, &mut self.outbox.events);
    }

    /// Starts or stops recording the reasons for every decision. The game goes the same either way.
    pub fn explain(&mut self, on: bool) {
        self.outbox.explaining = on;
        self.levels.iter_mut().for_each(|level| level.minds.explain(on));
    }

    /// Takes the reasons kept since the last call, in the order of the decisions.
    pub fn reasons(&mut self) -> std::vec::Drain<'_, (ActorId, Reasons)> {
        self.outbox.reasons.drain(..)
    }

    /// For the game: keeps the reasons of a few monsters on a level, for [`chosen_reasons`](Self::chosen_reasons).
    #[doc(hidden)]
    pub fn explain_only(&mut self, level: usize, ids: &[ActorId]) {
        self.levels.get_mut(level).into_iter().for_each(|level| level.minds.explain_only(ids));
    }

    /// For the game: takes the reasons kept by [`explain_only`](Self::explain_only).
    #[doc(hidden)]
    pub fn chosen_reasons(&mut self) -> std::vec::Drain<'_, (ActorId, Reasons)> {
        self.outbox.chosen_reasons.drain(..)
    }

    /// Ends a condition that someone is under.
    pub fn cure(&mut self, id: ActorId, condition: lairmind_mind::Condition) {
        self.resolver_of(id).into_iter().for_each(|mut resolver| resolver.cure(id, condition));
    }

    /// Tells a monster where a player is, if they are enemies and it is not currently sensing a target.
    pub fn alert(&mut self, id: ActorId, player: ActorId) {
        if let Some(level) = self.level_of(id) {
            self.levels[level].minds.alert(id, player);
        }
    }

    /// Changes a square, as an editor or a trigger would.
    pub fn set_terrain(&mut self, level: usize, at: Pos, terrain: Terrain) {
        if self.levels.get(level).is_some_and(|level| level.site.map().contains(at)) {
            self.resolver(level).reshape(at, terrain, None);
        }
    }

    /// Makes a monster a player's pet.
    pub fn tame(&mut self, id: ActorId, owner: ActorId) {
        if let Some(level) = self.level_of(id) {
            self.levels[level].minds.tame(id, owner);
        }
    }

    /// Gives someone an experience level, and this many more hit points.
    pub fn raise(&mut self, id: ActorId, hp: u32) {
        if let Some(mut resolver) = self.resolver_of(id)
            && let Some(actor) = resolver.acting(id)
        {
            resolver.raise(actor, hp);
        }
    }

    /// Gives someone back up to this many hit points.
    pub fn heal(&mut self, id: ActorId, amount: u32) {
        self.resolver_of(id).into_iter().for_each(|mut resolver| resolver.heal(id, amount));
    }

    /// Teaches a player what a kind of item does.
    pub fn identify(&mut self, id: ActorId, item: lairmind_mind::ItemId) {
        if let Some(body) = self.resolver_of(id).and_then(|resolver| resolver.site.bodies.get_mut(id)) {
            body.pack.identify(item);
        }
    }

    /// Takes a player out of the world for good, with their pets and all that they carry.
    pub fn retire(&mut self, player: ActorId) {
        self.ledger.away.remove(player);
        if let Some(mut resolver) = self.resolver_of(player) {
            resolver.vanish(player);
        }
        for depth in 0..self.levels.len() {
            let mut resolver = self.resolver(depth);
            resolver.minds.pets_of(player).into_iter().for_each(|pet| resolver.vanish(pet));
        }
    }

    fn resolver_of(&mut self, id: ActorId) -> Option<Resolver<'_>> {
        self.level_of(id).map(|level| self.resolver(level))
    }

    /// Whether a player is in the middle of a long action, which [`Command::CarryOn`] continues.
    pub fn is_busy(&self, player: ActorId) -> bool {
        self.ledger.players.get(player).is_some_and(|seat| seat.task.is_some())
    }

    /// Lays items on a square.
    pub fn put(&mut self, level: usize, at: Pos, item: lairmind_mind::Item) {
        if let Some(level) = self.levels.get_mut(level) {
            level.site.put(at, item);
        }
    }

    /// The final event of a run, which holds a hash of the world's state.
    pub fn end(&self) -> Event {
        Event { what: What::End { hash: format!("{:016x}", self.hash()) }, turn: self.turn(), level: 0 }
    }

    #[inline]
    pub(crate) fn resolver(&mut self, depth: usize) -> Resolver<'_> {
        let level_count = self.levels.len();
        let (above, rest) = self.levels.split_at_mut(depth);
        let (Level { site, minds }, below) = rest.split_first_mut().expect("the level is one of these");
        let (bestiary, ledger, outbox) = (&*self.bestiary, &mut self.ledger, &mut self.outbox);
        Resolver { site, minds, bestiary, ledger, outbox, depth, level_count, elsewhere: [above, below] }
    }

    /// Takes those who have left a level to where they were going.
    #[inline]
    pub(crate) fn carry_departures(&mut self, from: usize) {
        while let Some(owner) = self.outbox.fallen.pop() {
            self.levels.iter_mut().for_each(|level| level.minds.disown(owner));
        }
        while let Some((id, to, leader)) = self.outbox.departures.pop() {
            let meant = if id == leader {
                self.far_end(id, from, to)
            } else {
                self.levels[to].site.body(leader).map(|body| body.at)
            };
            meant.and_then(|meant| self.carry(id, from, to, meant));
        }
    }

    /// The nth stairs down lead to the nth stairs up, and a fall to the square below.
    fn far_end(&self, id: ActorId, from: usize, to: usize) -> Option<Pos> {
        let (near, far) = if to > from {
            (Terrain::StairsDown, Terrain::StairsUp)
        } else {
            (Terrain::StairsUp, Terrain::StairsDown)
        };
        let left = self.levels[from].site.body(id)?.at;
        let index = self.levels[from].site.squares_of(near).position(|at| at == left);
        let landings: Vec<Pos> = self.levels[to].site.squares_of(far).collect();
        Some(index.and_then(|index| landings.get(index % landings.len().max(1)).copied()).unwrap_or(left))
    }

    /// The mind keeps its clock, so no time is gained or lost.
    fn carry(&mut self, id: ActorId, from: usize, to: usize, meant: Pos) -> Option<()> {
        let at = self.levels[to].site.landing(meant, crate::site::Needs::of(self.levels[from].kind(id)?))?;
        let mut resolver = self.resolver(from);
        resolver.emit(What::Stairs { id, to_level: to, at });
        let (body, mind) = resolver.withdraw(id)?;
        self.resolver(to).receive(id, at, body, mind);
        if let Some(seat) = self.ledger.players.get_mut(id) {
            seat.level = to;
        }
        Some(())
    }
}
