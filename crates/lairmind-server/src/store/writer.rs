//! The thread that puts snapshots on the disk.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use lairmind::Error;
use lairmind_game::Score;

use super::Store;

const RETRY: Duration = Duration::from_secs(1);
/// The pause after a write, in which more snapshots gather for the next.
const GATHER: Duration = Duration::from_millis(100);

pub(crate) struct Snapshot {
    pub dungeon: i64,
    pub rules: i64,
    pub content: Vec<u8>,
    /// The games that have ended there since its last snapshot.
    pub scores: Vec<Score>,
}

pub(crate) struct Writer(Sender<Snapshot>, JoinHandle<Result<(), Error>>);

impl Writer {
    /// `report` is told the cause when writing begins to fail, and `None` when it works again.
    pub fn start(store: Arc<Mutex<Store>>, report: impl Fn(Option<String>) + Send + 'static) -> Self {
        let (sender, inbox) = mpsc::channel();
        Self(sender, std::thread::spawn(move || write_all(&store, &inbox, report)))
    }

    pub fn send(&self, snapshot: Snapshot) {
        let _ = self.0.send(snapshot);
    }

    pub fn finish(self) -> Result<(), Error> {
        drop(self.0);
        self.1.join().map_err(|_| Error::new("saving failed"))?
    }
}

/// What cannot be written is kept, and tried again.
fn write_all(
    store: &Mutex<Store>,
    inbox: &Receiver<Snapshot>,
    report: impl Fn(Option<String>),
) -> Result<(), Error> {
    let (mut pending, mut was_failing): (BTreeMap<i64, Snapshot>, _) = (BTreeMap::new(), false);
    loop {
        let first = inbox.recv_timeout(if was_failing { RETRY } else { Duration::MAX });
        let is_last = matches!(first, Err(RecvTimeoutError::Disconnected));
        for mut snapshot in first.into_iter().chain(inbox.try_iter()) {
            snapshot
                .scores
                .extend(pending.remove(&snapshot.dungeon).into_iter().flat_map(|older| older.scores));
            pending.insert(snapshot.dungeon, snapshot);
        }
        let mut store = store.lock().unwrap_or_else(PoisonError::into_inner);
        let written = store.write(pending.values());
        if is_last {
            return written.map_err(|error| {
                store
                    .fault(&error)
                    .help("the last moves were not saved; the database is whole, as of its last save")
            });
        }
        drop(store);
        if std::mem::replace(&mut was_failing, written.is_err()) != was_failing {
            report(written.err().map(|error| error.to_string()));
        }
        pending.retain(|_, _| was_failing);
        std::thread::sleep(GATHER);
    }
}
