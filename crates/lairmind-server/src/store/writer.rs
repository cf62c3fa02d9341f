//! The thread that puts snapshots on the disk.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use lairmind::Error;
use lairmind_game::Score;

use super::Store;
use crate::lock;

const RETRY: Duration = Duration::from_secs(1);
/// The pause after a write, in which more snapshots gather for the next.
const GATHER: Duration = Duration::from_millis(50);

pub(crate) struct Snapshot {
    pub rules: i64,
    pub access: String,
    /// The names of its living heroes, with spaces between.
    pub heroes: String,
    pub content: Vec<u8>,
}

/// What has yet to reach the disk.
#[derive(Clone, Default)]
pub(super) struct Batch {
    /// `None` deletes a dungeon.
    pub dungeons: BTreeMap<i64, Arc<Option<Snapshot>>>,
    pub scores: Vec<Score>,
    is_last: bool,
}

pub(crate) struct Writer {
    queue: Arc<(Mutex<Batch>, Condvar)>,
    thread: Mutex<Option<JoinHandle<Result<(), Error>>>>,
}

impl Writer {
    /// `report` is told the cause when writing begins to fail, and `None` when it works again.
    pub fn start(store: Arc<Mutex<Store>>, report: impl Fn(Option<String>) + Send + 'static) -> Self {
        let queue = Arc::<(Mutex<Batch>, Condvar)>::default();
        let own = queue.clone();
        Self { queue, thread: Some(std::thread::spawn(move || write_all(&store, &own, report))).into() }
    }

    /// `scores` are of the games that have ended there since its last snapshot.
    pub fn send(&self, dungeon: i64, snapshot: Option<Snapshot>, scores: Vec<Score>) {
        let mut batch = lock(&self.queue.0);
        batch.dungeons.insert(dungeon, snapshot.into());
        batch.scores.extend(scores);
        self.queue.1.notify_one();
    }

    /// The content of a dungeon's snapshot that is newer than the database's.
    pub fn unwritten(&self, dungeon: i64) -> Option<Vec<u8>> {
        Option::as_ref(lock(&self.queue.0).dungeons.get(&dungeon)?).map(|snapshot| snapshot.content.clone())
    }

    pub fn finish(&self) -> Result<(), Error> {
        lock(&self.queue.0).is_last = true;
        self.queue.1.notify_one();
        lock(&self.thread)
            .take()
            .map_or(Ok(()), |thread| thread.join().map_err(|_| Error::new("saving failed"))?)
    }
}

/// What cannot be written is kept, and tried again.
fn write_all(
    store: &Mutex<Store>,
    (queue, arrival): &(Mutex<Batch>, Condvar),
    report: impl Fn(Option<String>),
) -> Result<(), Error> {
    let mut was_failing = false;
    loop {
        let is_idle = |batch: &mut Batch| batch.dungeons.is_empty() && !batch.is_last;
        let batch = arrival.wait_while(lock(queue), is_idle).unwrap_or_else(PoisonError::into_inner).clone();
        let written = lock(store).write(&batch);
        if batch.is_last {
            let advice = "the last moves were not saved; the database is whole, as of its last save";
            return written.map_err(|error| lock(store).fault(&error).help(advice));
        }
        if written.is_ok() {
            let mut rest = lock(queue);
            rest.dungeons
                .retain(|id, newest| batch.dungeons.get(id).is_none_or(|done| !Arc::ptr_eq(done, newest)));
            rest.scores.drain(..batch.scores.len());
        }
        if std::mem::replace(&mut was_failing, written.is_err()) != was_failing {
            report(written.err().map(|error| error.to_string()));
        }
        drop(batch);
        std::thread::sleep(if was_failing { RETRY } else { GATHER });
    }
}
