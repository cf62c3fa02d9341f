//! Who is on, and how to get a word to them.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex};

use lairmind_game::Tone;
use tokio::sync::Notify;

use crate::lock;

/// One who is not reading keeps only so many lines.
const MOST_LINES: usize = 64;

/// The last that a client is told.
#[derive(Clone, Copy, Debug)]
pub struct Farewell {
    pub why: &'static str,
    /// Whether it is worth coming straight back.
    pub may_return: bool,
    /// Whether the player asked to go, so that a browser should forget them.
    pub is_logout: bool,
}

impl Farewell {
    pub fn for_now(why: &'static str) -> Self {
        Self { why, may_return: true, is_logout: false }
    }

    pub fn for_good(why: &'static str) -> Self {
        Self { why, may_return: false, is_logout: false }
    }

    pub fn by_choice(why: &'static str) -> Self {
        Self { why, may_return: false, is_logout: true }
    }
}

/// A line for a player's log.
#[derive(Clone, Debug)]
pub struct Line {
    pub tone: Tone,
    pub text: Arc<str>,
    /// For chat, who said it, in lower case.
    pub speaker: Option<Arc<str>>,
}

impl Line {
    pub fn new(tone: Tone, text: impl Into<Arc<str>>) -> Self {
        Self { tone, text: text.into(), speaker: None }
    }
}

/// Why a screen is out of date. A later one is more urgent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    None,
    ByOthers,
    Own,
}

/// The part of a client that others can reach.
pub struct Peer {
    /// A guest's is one that no account can have.
    pub name: String,
    pub from: IpAddr,
    /// Where they are, for the list of who is on, and whether they are playing there.
    pub place: Mutex<(String, bool)>,
    mail: Mutex<(Vec<Line>, Option<Farewell>)>,
    change: AtomicU8,
    pub wake: Notify,
}

impl Peer {
    pub fn mark(&self, change: Change) {
        if self.change.fetch_max(change as u8, Ordering::AcqRel) < change as u8 {
            self.wake.notify_one();
        }
    }

    pub fn change(&self) -> Change {
        [Change::None, Change::ByOthers, Change::Own][usize::from(self.change.load(Ordering::Acquire))]
    }

    pub fn clear_change(&self) {
        self.change.store(0, Ordering::Release);
    }

    pub fn tell(&self, line: Line) {
        let lines = &mut lock(&self.mail).0;
        lines.drain(..lines.len().saturating_sub(MOST_LINES));
        lines.push(line);
        self.mark(Change::Own);
    }

    pub fn dismiss(&self, farewell: Farewell) {
        lock(&self.mail).1.get_or_insert(farewell);
        self.mark(Change::Own);
    }

    pub fn take_lines(&self) -> Vec<Line> {
        std::mem::take(&mut lock(&self.mail).0)
    }

    pub fn farewell(&self) -> Option<Farewell> {
        lock(&self.mail).1
    }
}

/// By name in lower case.
#[derive(Default)]
pub struct Peers(Mutex<BTreeMap<String, Arc<Peer>>>);

impl Peers {
    /// A second login takes over from the first.
    pub fn admit(&self, name: String, from: IpAddr) -> Arc<Peer> {
        let (place, mail) = Default::default();
        let peer = Arc::new(Peer {
            name,
            from,
            place,
            mail,
            change: (Change::Own as u8).into(),
            wake: Notify::new(),
        });
        if let Some(earlier) = lock(&self.0).insert(peer.name.to_lowercase(), peer.clone()) {
            earlier.dismiss(Farewell::for_good("You have logged in somewhere else."));
        }
        peer
    }

    pub fn remove(&self, peer: &Arc<Peer>) {
        let (mut all, handle) = (lock(&self.0), peer.name.to_lowercase());
        if all.get(&handle).is_some_and(|latest| Arc::ptr_eq(latest, peer)) {
            all.remove(&handle);
        }
    }

    pub fn find(&self, name: &str) -> Option<Arc<Peer>> {
        lock(&self.0).get(&name.to_lowercase()).cloned()
    }

    pub fn all(&self) -> Vec<Arc<Peer>> {
        lock(&self.0).values().cloned().collect()
    }

    pub fn count(&self) -> usize {
        lock(&self.0).len()
    }

    pub fn tell_all(&self, line: &Line) {
        self.all().iter().for_each(|peer| peer.tell(line.clone()));
    }

    /// Says how many went.
    pub fn dismiss(&self, is_meant: impl Fn(&Peer) -> bool, farewell: Farewell) -> usize {
        self.all().iter().filter(|peer| is_meant(peer)).map(|peer| peer.dismiss(farewell)).count()
    }
}
