//! What a screen shows.

use std::collections::VecDeque;

use super::member::LAST_FORCED_MOVE;
use super::{Millis, Sureal};
use crate::ActorId;

/// A player's timing state, for display. Durations are in milliseconds from the time passed to [`Sureal::status`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status<'a, K> {
    /// The players close enough to share move timers with this one, including this one.
    pub group: &'a [ActorId],
    /// The minimum time between the player's moves. It is 0 for a lone player.
    pub interval: Millis,
    /// The player's longest reported network round trip, kept between 100 ms and 2 s.
    pub connection: Millis,
    /// The time until the game moves for the player, or `None` if their timer is not running.
    pub time_left: Option<Millis>,
    /// How many moves the player must make to catch up with their group.
    pub owed: u32,
    /// How many more timeouts in a row it will take for the player to be saved and removed from the level.
    pub moves_until_saved: u32,
    /// How much longer the player's commands are ignored after a forced move.
    pub ignoring: Millis,
    /// The player's queued commands, the next first.
    pub queued: &'a VecDeque<K>,
}

impl<K> Sureal<K> {
    /// A player's timing state, or `None` if they have not joined.
    pub fn status(&self, id: ActorId, now: Millis) -> Option<Status<'_, K>> {
        let (member, now) = (self.members.get(id)?, self.own_time(now));
        Some(Status {
            group: &member.group,
            interval: member.interval,
            connection: member.connection,
            time_left: member.wait.map(|(_, ends)| ends.saturating_sub(now)),
            owed: member.owed,
            moves_until_saved: LAST_FORCED_MOVE.saturating_sub(member.forced_in_a_row),
            ignoring: member.ignoring.1.saturating_sub(now),
            queued: &member.queue,
        })
    }
}
