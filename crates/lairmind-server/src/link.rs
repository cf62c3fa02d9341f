//! A logged-in connection's line to the hub, whichever way it came.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use tokio::sync::mpsc::{self, Receiver};

use crate::hub::{Arrival, ClientId, Display, Frame, Input, Message};
use crate::store::Account;
use crate::{Lobby, limits};

/// A connection time only grows, so it is the least of this many round trips, and one hiccup does not count.
const SAMPLES: usize = 3;
const PING_EVERY: Duration = Duration::from_secs(4);

pub struct Link {
    id: ClientId,
    hub: Sender<Message>,
    rate: DefaultDirectRateLimiter,
    is_flooding: bool,
    last_ping: Option<Instant>,
    round_trips: VecDeque<Duration>,
}

impl Link {
    pub fn open(
        lobby: &Lobby,
        account: Account,
        display: Display,
        new_key: Option<String>,
    ) -> (Self, Receiver<Frame>) {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let (id, (frames, outbox)) =
            (NEXT.fetch_add(1, Ordering::Relaxed), mpsc::channel(limits::WAITING_FRAMES));
        let _ = lobby.hub.send(Message::Arrive(id, Box::new(Arrival { account, display, new_key, frames })));
        let rate = RateLimiter::direct(
            Quota::per_second(limits::INPUTS_PER_SECOND).allow_burst(limits::INPUT_BURST),
        );
        (
            Self {
                id,
                hub: lobby.hub.clone(),
                rate,
                is_flooding: false,
                last_ping: None,
                round_trips: VecDeque::new(),
            },
            outbox,
        )
    }

    /// Input past the rate is dropped, and the player is told so once for each run of it.
    pub fn send(&mut self, input: Input) {
        let was_flooding = std::mem::replace(&mut self.is_flooding, self.rate.check().is_err());
        if !(was_flooding && self.is_flooding) {
            let _ =
                self.hub.send(Message::Input(self.id, if self.is_flooding { Input::Flood } else { input }));
        }
    }

    /// Asked when input comes, so that an idle connection costs nothing.
    pub fn wants_ping(&mut self) -> bool {
        let pause = if self.round_trips.len() < SAMPLES { PING_EVERY / 8 } else { PING_EVERY };
        let is_due = self.last_ping.is_none_or(|last| last.elapsed() > pause);
        self.last_ping = if is_due { Some(Instant::now()) } else { self.last_ping };
        is_due
    }

    pub fn measured(&mut self, round_trip: Duration) {
        self.round_trips.truncate(SAMPLES - 1);
        self.round_trips.push_front(round_trip);
        if let Some(least) = self.round_trips.iter().min() {
            self.send(Input::RoundTrip(least.as_millis() as u64));
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        let _ = self.hub.send(Message::Leave(self.id));
    }
}
