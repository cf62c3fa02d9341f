//! One player's place in the schedule.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use super::{Millis, QUICKEST, Spot};
use crate::{ActorId, Ticks};

/// The forced move after which a player is saved.
pub(super) const LAST_FORCED_MOVE: u32 = 31;

#[derive(Clone, Debug)]
pub(super) struct Member<K> {
    pub spot: Spot,
    pub speed: u32,
    pub connection: Millis,
    pub ignore: Millis,
    pub group: Arc<[ActorId]>,
    /// The least time between their moves. Alone it is 0.
    pub interval: Millis,
    /// The lead over them, in ticks, of the member furthest ahead.
    pub behind: u64,
    /// Whether they have moved of their own will in company. Until then they lead nobody.
    pub may_lead: bool,
    pub owed: u32,
    /// When the wait for their next move began, and when it ends.
    pub wait: Option<(Millis, Millis)>,
    pub forced_in_a_row: u32,
    /// Whether the move that they were last called for is forced.
    pub is_forced: bool,
    pub last_move: Option<Millis>,
    /// When their keys began to be ignored, and when that ends.
    pub ignoring: (Millis, Millis),
    pub queue: VecDeque<K>,
    /// Their entry in the agenda.
    pub booked: Option<Millis>,
    pub tied: BTreeSet<ActorId>,
}

impl<K> Member<K> {
    pub fn new(id: ActorId, spot: Spot, speed: u32) -> Self {
        Self {
            spot,
            speed: speed.max(1),
            connection: QUICKEST,
            ignore: 250,
            group: [id].into(),
            interval: 0,
            behind: 0,
            may_lead: false,
            owed: 0,
            wait: None,
            forced_in_a_row: 0,
            is_forced: false,
            last_move: None,
            ignoring: (0, 0),
            queue: VecDeque::new(),
            booked: None,
            tied: BTreeSet::new(),
        }
    }

    pub fn move_time(&self) -> Ticks {
        Ticks::per_action(self.speed)
    }

    /// Caps the tally at the lead, and starts or stops the wait. A wait that has begun is never cut short.
    pub fn reckon(&mut self, now: Millis, reaction: Millis) {
        // A move's time is rounded down, so a tick for each is allowed for.
        let lead = (self.behind + self.behind / 1024) / u64::from(self.move_time().0.max(1));
        self.owed = self.owed.min(lead.try_into().unwrap_or(u32::MAX));
        self.ignoring.1 = self.ignoring.1.min(self.ignoring.0 + (self.interval + reaction) / 2);
        let (began, ends) = self.wait.unwrap_or((now, now));
        self.wait = (self.owed > 0).then_some((began, ends.max(began + self.interval + reaction)));
    }

    pub fn ready_at(&self) -> Millis {
        self.last_move.map_or(0, |last| last + self.interval)
    }

    /// When something is next to be done about them.
    pub fn moment(&self) -> Option<Millis> {
        match self.wait {
            _ if !self.queue.is_empty() => Some(self.ready_at()),
            _ if self.forced_in_a_row >= LAST_FORCED_MOVE => Some(0),
            wait => wait.map(|(_, ends)| ends),
        }
    }

    pub fn force(&mut self, now: Millis, reaction: Millis) {
        self.behind = self.behind.saturating_sub(self.move_time().0.into());
        self.owed = self.owed.saturating_sub(1);
        self.forced_in_a_row += 1;
        self.ignoring = (now, now.saturating_add(self.ignore));
        (self.wait, self.last_move) = (None, Some(now));
        self.reckon(now, reaction);
    }
}
