//! The minds of one level, and how a game drives them.

mod audit;
mod changing;
mod driving;
mod memories;
mod queries;
mod report;
mod resting;
mod tracing;

use std::sync::Arc;

pub use audit::Lapse;
use lairmind_data::Rng;
use lairmind_time::{ActorId, Roster};
pub use memories::Memories;

use crate::bounded_host::BoundedHost;
use crate::level::Level;
use crate::relation::Party;
use crate::{Bestiary, Context, Decision, Host, KindId, Mind};

/// The AI for one level: each actor's mind (its AI state), and shared scent trails, fields of view and Dijkstra maps.
///
/// A game needs five calls: [`add`](Self::add) each actor, players included, [`report`](Self::report) events, give
/// each monster time with [`pass_time`](Self::pass_time), and ask for its actions with [`decide`](Self::decide). If
/// monsters act oddly, [`audit`](Self::audit) lists what the game forgot to report.
#[derive(Clone, Debug)]
pub struct Minds {
    bestiary: Arc<Bestiary>,
    seed: u64,
    roster: Roster<Mind>,
    level: Level,
    explaining: bool,
    /// Those whose decisions carry reasons even so.
    explained: Vec<ActorId>,
    mistakes: audit::Mistakes,
    recording: crate::trace::Recording,
}

/// # Adding and removing actors
impl Minds {
    /// Creates the AI for a level with no actors yet. The seed determines every random roll.
    pub fn new(host: &dyn Host, bestiary: impl Into<Arc<Bestiary>>, seed: u64) -> Self {
        let bestiary = bestiary.into();
        Self {
            level: Level::new(host, &bestiary),
            bestiary,
            seed,
            roster: Roster::default(),
            explaining: false,
            explained: Vec::new(),
            mistakes: audit::Mistakes::default(),
            recording: Default::default(),
        }
    }

    /// The definitions of monsters, spells and items in use.
    pub fn bestiary(&self) -> &Arc<Bestiary> {
        &self.bestiary
    }

    /// Adds an actor. Add players too, with a `[[player]]` kind, so that monsters can sense them.
    ///
    /// If the host does not have the actor yet, it starts once the host does. Never reuse an id: monsters would
    /// mistake the new actor for the old one.
    pub fn add(&mut self, host: &dyn Host, id: ActorId, kind: KindId) {
        let Some(kind) = self.bestiary.kinds().get(kind.0 as usize) else {
            return self.mistakes.note(Lapse::UnknownKind(id));
        };
        let mind = Mind::new(kind, Rng::new(self.seed, id.0));
        self.mistakes.note_added(id);
        self.insert(host, id, mind);
        self.think(host, id, false, |_| {});
    }

    /// Adds a mind that was [removed](Self::remove) from another level with the same bestiary.
    pub fn insert(&mut self, host: &dyn Host, id: ActorId, mut mind: Mind) {
        if mind.kind.0 as usize >= self.bestiary.kinds().len() {
            return self.mistakes.note(Lapse::UnknownKind(id));
        }
        self.remove(id);
        // One from release 0.1 still holds squares of the level that it left.
        if !mind.old_notes.is_empty() {
            mind.upgrade();
            mind.forget_level();
        }
        mind.filed_at = host.actor(id).map_or(mind.filed_at, |actor| actor.at);
        self.look_again(host);
        self.level.admit(id, &mind, self.bestiary.kind(mind.kind), None);
        self.roster.insert(id, mind);
    }

    /// Removes an actor that has left the level, and returns its AI state. This is safe at any point in a turn.
    pub fn remove(&mut self, id: ActorId) -> Option<Mind> {
        let mut mind = self.roster.remove(id)?;
        self.level.dismiss(id, &mind, self.bestiary.kind(mind.kind));
        self.mistakes.note_removed(id);
        mind.forget_level();
        Some(mind)
    }

    /// The ids of all actors on this level.
    pub fn ids(&self) -> impl Iterator<Item = ActorId> {
        self.roster.iter().map(|(id, _)| id)
    }

    /// Every decision and reaction passes through here.
    #[inline(always)]
    fn think(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        explaining: bool,
        thought: impl FnOnce(&mut Context),
    ) -> Option<Decision> {
        self.catch_up(host, id);
        self.think_alone(host, id, explaining, thought)
    }

    #[inline(always)]
    fn catch_up(&mut self, host: &dyn Host, id: ActorId) {
        self.look_again(host);
        if !self.level.is_told_of_moves {
            self.find_players(host, id);
        }
    }

    #[inline(always)]
    fn think_alone(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        explaining: bool,
        thought: impl FnOnce(&mut Context),
    ) -> Option<Decision> {
        let (mind, others) = self.roster.split(id)?;
        let (kind, body) = (self.bestiary.kind(mind.kind), host.actor(id)?);
        if mind.is_unborn && mind.filed_at != body.at {
            self.level.dismiss(id, mind, kind);
            mind.filed_at = body.at;
            self.level.admit(id, mind, kind, None);
        }
        self.level.follow(id, mind, kind, body.at);
        let (host, mut decision) = (BoundedHost::new(host, self.level.map.size()), Decision::default());
        Context::new(host, &self.bestiary, &mut self.level, (id, body, mind), others, &mut decision)
            .conduct(explaining, thought);
        Some(decision)
    }

    /// Catches up with the moves that the game has not told of.
    #[inline(never)]
    fn find_players(&mut self, host: &dyn Host, except: ActorId) {
        let is_astray = |id, at| id != except && host.actor(id).is_some_and(|body| body.at != at);
        let astray: smallvec::SmallVec<[ActorId; 4]> = self
            .level
            .tracks
            .iter()
            .filter(|(id, track)| is_astray(*id, track.at))
            .map(|(id, _)| id)
            .collect();
        astray.into_iter().for_each(|id| self.moved(host, id));
    }

    #[inline]
    fn party(&self, id: ActorId) -> Option<Party<'_>> {
        self.roster.get(id).map(|mind| Party::new(id, mind, &self.bestiary))
    }

    /// Refreshes the cached map if the host's terrain has changed. Methods that take a host do this automatically.
    #[doc(alias = "sync_terrain")]
    #[inline]
    pub fn look_again(&mut self, host: &dyn Host) {
        self.level.sync(host, &self.bestiary);
    }
}
