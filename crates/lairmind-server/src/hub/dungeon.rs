//! One dungeon that is in memory.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use lairmind::ActorId;
use lairmind::time::Millis;
use lairmind_game::Game;
use tokio::sync::Notify;

use super::{Access, Change, DungeonId, Hub, Peer};
use crate::lock;
use crate::store::Snapshot;

/// How long a change waits for its snapshot. With the write, that keeps the disk under two seconds behind.
const SAVE_AFTER: Millis = 1400;
/// Each dungeon waits up to this much less, so that those that began together are not all saved together.
const SAVE_SPREAD: Millis = 251;
/// The moves that one dungeon makes before others get a turn.
const SLICE: usize = 16;
/// How long it stays in memory with nobody in it.
const LINGER: Millis = 2000;

pub struct Dungeon {
    pub id: DungeonId,
    pub access: Access,
    edition: i64,
    /// `None` once it has been stopped, by a panic or with the server.
    state: Mutex<Option<State>>,
    wake: Notify,
}

struct Viewer {
    peer: Arc<Peer>,
    hero: ActorId,
    is_watching: bool,
    /// The version of the scene that it was last told of.
    version: u64,
}

pub struct State {
    pub game: Game,
    viewers: Vec<Viewer>,
    /// Heroes whose end has been scored.
    scored: BTreeSet<ActorId>,
    present: usize,
    save_at: Option<Millis>,
    /// When its task will next look at it.
    alarm: Option<Millis>,
}

impl State {
    pub fn add_viewer(&mut self, peer: &Arc<Peer>, hero: ActorId, is_watching: bool) {
        self.viewers.push(Viewer { peer: peer.clone(), hero, is_watching, version: 0 });
    }

    /// A hero whom nobody plays now is saved, or if their game is over, forgotten.
    pub fn remove_viewer(&mut self, peer: &Arc<Peer>, hero: ActorId, now: Millis) {
        self.viewers.retain(|viewer| !Arc::ptr_eq(&viewer.peer, peer));
        if self.viewers.iter().all(|viewer| viewer.hero != hero || viewer.is_watching) {
            self.game.disconnect(hero, now);
            if self.scored.remove(&hero) {
                self.game.bury(hero);
            }
        }
    }

    /// The living hero of that name.
    pub fn hero(&self, name: &str) -> Option<ActorId> {
        let is_theirs = |&(id, own): &(ActorId, &str)| {
            own.to_lowercase() == name.to_lowercase() && self.game.fate(id).is_none()
        };
        self.game.heroes().find(is_theirs).map(|hero| hero.0)
    }

    /// Has it saved by the next [`Dungeon::advance`].
    pub fn save_at_once(&mut self) {
        self.save_at = Some(0);
    }
}

impl Dungeon {
    pub(super) fn new(id: DungeonId, access: Access, edition: i64, game: Game) -> Arc<Self> {
        let state = State {
            game,
            viewers: Vec::new(),
            scored: BTreeSet::new(),
            present: 0,
            save_at: None,
            alarm: None,
        };
        Arc::new(Self { id, access, edition, state: Some(state).into(), wake: Notify::new() })
    }

    /// All use of the game goes through this. `None` if it has been stopped, now or earlier.
    ///
    /// After a panic nothing of it is saved, and those who were in it load it again.
    pub fn with<R>(&self, hub: &Hub, work: impl FnOnce(&mut State) -> R) -> Option<R> {
        let mut slot = lock(&self.state);
        let state = slot.as_mut()?;
        let result = catch_unwind(AssertUnwindSafe(|| work(state))).ok();
        if result.is_none() {
            tracing::error!("a bug has stopped dungeon {}, which goes back to its last save", self.id);
            hub.metrics.panics.add(1);
            slot.take()?.viewers.iter().for_each(|viewer| viewer.peer.mark(Change::Own));
            self.wake.notify_one();
        }
        result
    }

    pub(super) fn is_stopped(&self) -> bool {
        lock(&self.state).is_none()
    }

    /// Like [`with`](Self::with), for something that changes the game.
    pub fn change<R>(&self, hub: &Hub, work: impl FnOnce(&mut State) -> R) -> Option<R> {
        self.with(hub, |state| {
            let result = work(state);
            self.book_save(state, hub.now());
            self.advance(hub, state);
            result
        })
    }

    fn book_save(&self, state: &mut State, now: Millis) {
        state.save_at.get_or_insert(now + SAVE_AFTER - self.id.unsigned_abs() * 193 % SAVE_SPREAD);
    }

    /// Does all that is due, and sets the alarm for the rest.
    fn advance(&self, hub: &Hub, state: &mut State) {
        let now = hub.now();
        let movers: Vec<ActorId> =
            std::iter::from_fn(|| state.game.step(now)).take(SLICE).map(|beat| beat.player).collect();
        if !movers.is_empty() {
            hub.metrics.moves.add(movers.len());
            self.book_save(state, now);
        }
        for viewer in &mut state.viewers {
            if std::mem::replace(&mut viewer.version, state.game.version(viewer.hero)) != viewer.version {
                viewer.peer.mark(if movers.contains(&viewer.hero) { Change::Own } else { Change::ByOthers });
            }
        }
        if std::mem::replace(&mut state.present, state.game.world().players().count()) != state.present {
            lock(&hub.parties).set_present(self.id, state.present);
        }
        let State { game, scored, .. } = state;
        let ended: Vec<_> = game
            .heroes()
            .filter_map(|(hero, _)| game.fate(hero).filter(|_| scored.insert(hero)).cloned())
            .collect();
        // An end is saved before its player can begin again, so that nobody has two heroes after a crash.
        if !ended.is_empty() || state.save_at.is_some_and(|due| due <= now) {
            self.save(hub, state, ended.clone());
        }
        for score in &ended {
            lock(&hub.parties).release(&score.name, self.id);
            hub.add_score(score);
        }
        let due = state.game.deadline().into_iter().chain(state.save_at).min();
        if due.is_some_and(|due| state.alarm.is_none_or(|alarm| due < alarm)) {
            state.alarm = due;
            self.wake.notify_one();
        }
    }

    fn save(&self, hub: &Hub, state: &mut State, scores: Vec<lairmind_game::Score>) {
        let (game, access) = (&state.game, self.access.word().into());
        let heroes = game
            .heroes()
            .filter(|hero| game.fate(hero.0).is_none())
            .map(|hero| hero.1)
            .collect::<Vec<_>>()
            .join(" ");
        hub.writer.send(
            self.id,
            Some(Snapshot { rules: self.edition, access, heroes, content: game.save_progress() }),
            scores,
        );
        state.save_at = None;
    }

    /// Saves it for the last time.
    pub(super) fn stop(&self, hub: &Hub) {
        let last = lock(&self.state).take().filter(|state| state.save_at.is_some());
        last.into_iter().for_each(|mut state| self.save(hub, &mut state, Vec::new()));
    }

    /// Keeps its timers, until it is stopped or nobody is in it.
    pub(super) async fn run(self: Arc<Self>, hub: Arc<Hub>) {
        let mut idle_since = None;
        loop {
            let look = |state: &mut State| {
                state.alarm = Some(0);
                self.advance(&hub, state);
                state.alarm = state.game.deadline().into_iter().chain(state.save_at).min();
                (state.alarm, state.viewers.is_empty())
            };
            let Some((due, is_empty)) = self.with(&hub, look) else { return };
            idle_since = (is_empty && due.is_none()).then(|| idle_since.unwrap_or(hub.now()));
            if idle_since.take_if(|since| *since + LINGER <= hub.now()).is_some() {
                if hub
                    .unload(&self, || lock(&self.state).as_ref().is_some_and(|state| state.save_at.is_none()))
                {
                    return;
                }
                continue;
            }
            tokio::select! {
                () = self.wake.notified() => {}
                () = hub.sleep_until(due.or(idle_since.map(|since| since + LINGER))) => {}
            }
        }
    }
}
