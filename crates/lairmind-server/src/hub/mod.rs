//! The thread that owns every dungeon and every screen.

mod clients;
mod display;
mod dungeons;
mod requests;
mod timer_queue;

use std::collections::{BTreeMap, HashMap};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

pub use display::{Display, Format};
use lairmind::time::Millis;
use lairmind::{ActorId, Error};
use lairmind_game::{Rules, Score, Tone};
use lairmind_screen::{Buffer, Key};

use self::clients::Client;
use self::dungeons::Dungeon;
use self::timer_queue::{Task, TimerQueue};
use crate::Settings;
use crate::accounts::Accounts;
use crate::store::{Account, Store, Writer};

pub type ClientId = u64;
type DungeonId = i64;
/// Where a hero is.
type Seat = (DungeonId, ActorId);

pub enum Frame {
    Screen(Vec<u8>),
    /// The last: why, and whether it is worth coming straight back.
    Farewell(&'static str, bool),
}

pub struct Arrival {
    pub account: Account,
    pub display: Display,
    pub new_key: Option<String>,
    pub frames: tokio::sync::mpsc::Sender<Frame>,
}

pub enum Input {
    Key(Key),
    Resize(u32, u32),
    RoundTrip(Millis),
    Flood,
}

pub enum Message {
    Arrive(ClientId, Box<Arrival>),
    Input(ClientId, Input),
    Leave(ClientId),
    Notice(ClientId, &'static str),
    /// Why saving fails, or `None` once it works again.
    DiskTrouble(Option<String>),
    Stop,
}

pub struct Hub {
    settings: Settings,
    /// Those of new dungeons, and their number in the database.
    rules: (Arc<Rules>, i64),
    dungeons: BTreeMap<DungeonId, Dungeon>,
    /// By name in lower case, as is `online`.
    seats: HashMap<String, Seat>,
    online: BTreeMap<String, ClientId>,
    clients: BTreeMap<ClientId, Client>,
    scores: Vec<Score>,
    trouble: Option<String>,
    timers: TimerQueue,
    canvas: Buffer,
    began: Instant,
    writer: Writer,
    accounts: Arc<Accounts>,
    post: Sender<Message>,
}

impl Hub {
    pub fn open(
        settings: &Settings,
        store: Arc<Mutex<Store>>,
        accounts: Arc<Accounts>,
        post: Sender<Message>,
    ) -> Result<Self, Error> {
        // The operator's NO_COLOR is no wish of the players'.
        crossterm::style::force_color_output(true);
        let (rules, stored) = (Rules::new(&[], None)?, store.lock().unwrap_or_else(PoisonError::into_inner));
        let (edition, dungeons, scores, alarm) =
            (stored.enrol(&rules)?, stored.dungeons()?, stored.scores()?, post.clone());
        drop(stored);
        let mut hub = Self {
            settings: settings.clone(),
            rules: (rules.into(), edition),
            dungeons: BTreeMap::new(),
            seats: HashMap::new(),
            online: BTreeMap::new(),
            clients: BTreeMap::new(),
            scores,
            trouble: None,
            timers: TimerQueue::default(),
            canvas: Buffer::default(),
            began: Instant::now(),
            writer: Writer::start(store, move |trouble| _ = alarm.send(Message::DiskTrouble(trouble))),
            accounts,
            post,
        };
        dungeons.into_iter().for_each(|(id, edition, game)| hub.install(id, edition, game));
        Ok(hub)
    }

    fn now(&self) -> Millis {
        self.began.elapsed().as_millis() as Millis
    }

    /// Messages and tasks take turns, so that neither can starve the other.
    pub fn run(mut self, inbox: &Receiver<Message>) -> Result<(), Error> {
        loop {
            let wait = self
                .timers
                .next_time()
                .map_or(Duration::MAX, |due| Duration::from_millis(due.saturating_sub(self.now())));
            match inbox.recv_timeout(wait) {
                Ok(Message::Arrive(id, arrival)) => self.admit(id, *arrival),
                Ok(Message::Input(id, input)) => self.take_input(id, input),
                Ok(Message::Leave(id)) => self.dismiss(id, "", true),
                Ok(Message::Notice(id, text)) => self.notify(id, Tone::Notice, text),
                Ok(Message::DiskTrouble(trouble)) => self.report(trouble),
                Err(RecvTimeoutError::Timeout) => {}
                Ok(Message::Stop) | Err(RecvTimeoutError::Disconnected) => break,
            }
            match self.timers.take_due(self.now()) {
                Some(Task::Step(dungeon)) => self.advance(dungeon),
                Some(Task::Save(dungeon)) => self.save(dungeon),
                Some(Task::Draw(client)) => self.draw(client),
                None => {}
            }
        }
        while let Some(&id) = self.clients.keys().next() {
            self.dismiss(id, "The server is stopping.", true);
        }
        while let Some(task) = self.timers.take_due(Millis::MAX) {
            if let Task::Save(dungeon) = task {
                self.save(dungeon);
            }
        }
        self.writer.finish()
    }

    fn report(&mut self, trouble: Option<String>) {
        match &trouble {
            Some(cause) => {
                tracing::error!("cannot save: {cause}; play goes on, and saving is tried every second")
            }
            None => tracing::info!("saving works again"),
        }
        self.trouble =
            trouble.map(|cause| format!("The server cannot save ({cause}). Moves from now on may be lost."));
        let text = self.trouble.clone();
        self.announce(
            text.as_ref().map_or(Tone::Good, |_| Tone::Bad),
            text.as_deref().unwrap_or("The server has saved everything."),
        );
    }

    fn announce(&mut self, tone: Tone, text: &str) {
        self.clients
            .keys()
            .copied()
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|id| self.notify(id, tone, text));
    }
}
