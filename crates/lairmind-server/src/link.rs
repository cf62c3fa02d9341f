//! A connection's pace: how fast it may send, and how long a round trip takes.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};

use crate::client::Input;
use crate::limits;

/// A connection time only grows, so it is the least of this many round trips, and one hiccup does not count.
const SAMPLES: usize = 3;
const PING_EVERY: Duration = Duration::from_secs(4);

pub struct Link {
    rate: DefaultDirectRateLimiter,
    is_flooding: bool,
    last_ping: Option<Instant>,
    round_trips: VecDeque<Duration>,
}

impl Link {
    pub fn new() -> Self {
        let rate = RateLimiter::direct(
            Quota::per_second(limits::INPUTS_PER_SECOND).allow_burst(limits::INPUT_BURST),
        );
        Self { rate, is_flooding: false, last_ping: None, round_trips: VecDeque::new() }
    }

    /// Input past the rate is dropped, and the player is told so once for each run of it.
    pub fn admit(&mut self, input: Input) -> Option<Input> {
        let was_flooding = std::mem::replace(&mut self.is_flooding, self.rate.check().is_err());
        (!(was_flooding && self.is_flooding)).then_some(if self.is_flooding { Input::Flood } else { input })
    }

    /// Asked when input comes, so that an idle connection costs nothing.
    pub fn wants_ping(&mut self) -> bool {
        let pause = if self.round_trips.len() < SAMPLES { PING_EVERY / 8 } else { PING_EVERY };
        let is_due = self.last_ping.is_none_or(|last| last.elapsed() > pause);
        self.last_ping = if is_due { Some(Instant::now()) } else { self.last_ping };
        is_due
    }

    pub fn measured(&mut self, round_trip: Duration) -> Input {
        self.round_trips.truncate(SAMPLES - 1);
        self.round_trips.push_front(round_trip);
        Input::RoundTrip(self.round_trips.iter().min().unwrap_or(&round_trip).as_millis() as u64)
    }
}
