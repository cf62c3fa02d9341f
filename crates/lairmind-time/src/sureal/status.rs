//! What a screen shows.

use std::collections::VecDeque;

use super::member::LAST_FORCED_MOVE;
use super::{Millis, Sureal};
use crate::ActorId;

/// All that a player needs to know about their time. Durations count from the moment asked about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status<'a, K> {
    /// Their group, themselves included.
    pub group: &'a [ActorId],
    /// The least time between their moves, which is 0 alone.
    pub interval: Millis,
    /// Their connection time.
    pub connection: Millis,
    /// How long until they are moved by force, if they owe a move.
    pub time_left: Option<Millis>,
    /// The moves that they owe.
    pub owed: u32,
    /// How many more forced moves in a row will see them saved.
    pub moves_until_saved: u32,
    /// How much longer their keys are ignored.
    pub ignoring: Millis,
    /// Their keys that have yet to run, the next first.
    pub queued: &'a VecDeque<K>,
}

impl<K> Sureal<K> {
    /// How things stand for a player.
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
