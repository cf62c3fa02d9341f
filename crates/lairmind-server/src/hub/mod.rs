//! What all connections share.
//!
//! Locks are taken in this order: `loaded`, one dungeon's, and then any one other.

mod dungeon;
mod loading;
mod parties;
mod peers;

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex, Weak};
use std::time::{Duration, Instant};

pub use dungeon::{Dungeon, State};
use lairmind::Error;
use lairmind::time::Millis;
use lairmind_game::{Rules, Score, Tone};
pub use parties::{Access, Parties};
pub use peers::{Change, Farewell, Line, Peer, Peers};

use crate::accounts::Accounts;
use crate::connection_limiter::ConnectionLimiter;
use crate::metrics::Metrics;
use crate::store::{LISTED_SCORES, Store, Writer};
use crate::{Settings, lock};

pub type DungeonId = i64;

pub struct Hub {
    pub settings: Settings,
    /// Those of new dungeons.
    pub rules: Arc<Rules>,
    pub accounts: Accounts,
    pub limiter: Arc<ConnectionLimiter>,
    pub metrics: Metrics,
    pub parties: Mutex<Parties>,
    pub peers: Peers,
    /// The rules of each stored dungeon, by their number in the database.
    editions: HashMap<i64, Arc<Rules>>,
    /// `None` once the server is stopping.
    loaded: Mutex<Option<HashMap<DungeonId, Arc<Dungeon>>>>,
    scores: Mutex<Arc<[Score]>>,
    trouble: Mutex<Option<String>>,
    /// A connection of its own, so that loading does not wait for a write.
    reader: Mutex<Store>,
    writer: Writer,
    began: Instant,
}

impl Hub {
    pub fn open(settings: Settings, store: Store) -> Result<Arc<Self>, Error> {
        // The operator's NO_COLOR is no wish of the players'.
        crossterm::style::force_color_output(true);
        let rules = Arc::new(Rules::new(&[], None)?);
        let (edition, scores, reader) =
            (store.enrol(&rules)?, store.scores()?, Store::attach(&settings.data)?);
        let (parties, mut editions) = loading::take_stock(&store, edition, settings.party)?;
        editions.insert(edition, rules.clone());
        let store = Arc::new(Mutex::new(store));
        Ok(Arc::new_cyclic(|hub: &Weak<Self>| {
            let hub = hub.clone();
            Self {
                rules,
                accounts: Accounts::new(store.clone(), settings.per_address),
                limiter: ConnectionLimiter::new(settings.per_address),
                metrics: Metrics::default(),
                parties: parties.into(),
                peers: Peers::default(),
                editions,
                loaded: Some(HashMap::new()).into(),
                scores: Mutex::new(scores.into()),
                trouble: None.into(),
                reader: reader.into(),
                writer: Writer::start(store, move |trouble| _ = hub.upgrade().map(|hub| hub.report(trouble))),
                began: Instant::now(),
                settings,
            }
        }))
    }

    pub fn now(&self) -> Millis {
        self.began.elapsed().as_millis() as Millis
    }

    /// With no time it sleeps for ever.
    pub async fn sleep_until(&self, time: Option<Millis>) {
        match time {
            Some(time) => tokio::time::sleep_until((self.began + Duration::from_millis(time)).into()).await,
            None => std::future::pending().await,
        }
    }

    /// The best games, the best first.
    pub fn scores(&self) -> Arc<[Score]> {
        lock(&self.scores).clone()
    }

    fn add_score(&self, score: &Score) {
        if score.has_won {
            self.peers.tell_all(&Line::new(Tone::Chat, format!("{} has {}!", score.name, score.fate)));
        }
        let mut scores = lock(&self.scores);
        let (better, worse) = scores.split_at(scores.partition_point(|other| other.points >= score.points));
        *scores = better.iter().chain([score]).chain(worse).take(LISTED_SCORES).cloned().collect();
    }

    /// What players are told while saving fails.
    pub fn trouble(&self) -> Option<String> {
        lock(&self.trouble).clone()
    }

    fn report(&self, trouble: Option<String>) {
        match &trouble {
            Some(cause) => {
                tracing::error!("cannot save: {cause}; play goes on, and saving is tried every second")
            }
            None => tracing::info!("saving works again"),
        }
        let text =
            trouble.map(|cause| format!("The server cannot save ({cause}). Moves from now on may be lost."));
        lock(&self.trouble).clone_from(&text);
        let relief = || Line::new(Tone::Good, "The server has saved everything.");
        self.peers.tell_all(&text.map_or_else(relief, |text| Line::new(Tone::Bad, text)));
    }

    /// Logs and counts a refusal. A name may be anything that was typed, so it is quoted and cut short.
    pub fn note_refusal(&self, name: &str, from: IpAddr, why: &str) {
        self.metrics.refusals.add(1);
        let name: String = name.chars().take(24).collect();
        let who = if name.is_empty() { "a connection".into() } else { format!("{name:?}") };
        tracing::warn!("refused {who} from {from}: {why}");
    }

    /// Sends everyone away, and saves everything.
    pub fn stop(&self) -> Result<(), Error> {
        let loaded = lock(&self.loaded).take().unwrap_or_default();
        self.peers.dismiss(|_| true, Farewell::for_now("The server is stopping."));
        loaded.values().for_each(|dungeon| dungeon.stop(self));
        self.writer.finish()
    }
}
