//! Sureal Time: turns for a player alone, and a fair clock for players together.

mod followers;
mod groups;
mod member;
mod spatial_index;
mod status;
mod tally;

use std::collections::{BTreeMap, BTreeSet};

use lairmind_grid::Pos;
pub use status::Status;

use self::followers::Follower;
use self::member::{LAST_FORCED_MOVE, Member};
use self::spatial_index::SpatialIndex;
use crate::{ActorId, Roster, Ticks};

/// Real time in milliseconds, from any start that the game likes.
pub type Millis = u64;

/// Players this near each other keep time together.
const RANGE: u32 = 16;
/// The bounds of a connection time.
const QUICKEST: Millis = 100;
const SLOWEST: Millis = 2_000;
const LONGEST_QUEUE: usize = 4;
/// Longer than any interval, so that one who is away this long has no last move to wait for.
const LONG_AGO: Millis = 600_000;
/// Keeps sums of times far from overflow.
const LATEST: Millis = 1 << 60;

/// A square on a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    /// The level, numbered as the game likes.
    pub level: usize,
    /// The square.
    pub at: Pos,
}

/// What became of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "a player must be told of a key that will not run"]
#[non_exhaustive]
pub enum Receipt {
    /// It will come back from [`Sureal::poll`].
    Queued,
    /// It came too soon after a forced move.
    Ignored,
    /// Four keys are waiting already.
    Full,
    /// The player has not joined, or has been saved.
    Absent,
}

/// Something for the game to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call<K> {
    /// Run this key. If it took time, say so with [`Sureal::moved`].
    Play(ActorId, K),
    /// Make a move for this player, and then call [`Sureal::moved`].
    Force(ActorId),
    /// Take this player off the level. They have already left the schedule.
    Save(ActorId),
}

/// The time that a move took, and who is to be given it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grant {
    /// How much.
    pub time: Ticks,
    /// The followers that get it, by id: as a rule those nearest to the player when the move began. After a move to another
    /// level they are on that level.
    pub followers: Vec<ActorId>,
}

/// Decides who moves when. `K` is the game's own type for a key or a command.
///
/// It has no clock: tell it the time, and sleep until its [`deadline`](Self::deadline) or the next input.
///
/// ```
/// use lairmind_grid::Pos;
/// use lairmind_time::{ActorId, Call, Receipt, Spot, Sureal};
///
/// let (ann, bob) = (ActorId(1), ActorId(2));
/// let spot = |x| Spot { level: 0, at: Pos::new(x, 0) };
/// let mut time = Sureal::new(0);
/// time.join(ann, spot(0), 100);
/// time.join(bob, spot(9), 100);
///
/// assert_eq!(time.input(ann, 'l', 0), Receipt::Queued);
/// assert_eq!(time.poll(0), Some(Call::Play(ann, 'l')));
/// time.moved(ann, spot(1));
/// assert_eq!(time.deadline(), Some(600));
/// assert_eq!(time.poll(600), Some(Call::Force(bob)));
/// ```
#[derive(Clone, Debug)]
pub struct Sureal<K> {
    seed: u64,
    reaction: Millis,
    /// Its own time, which never runs backwards.
    now: Millis,
    /// How far that is ahead of the game's.
    skew: Millis,
    members: Roster<Member<K>>,
    /// When each who has lately left made their last move.
    last_moves: BTreeMap<ActorId, Millis>,
    index: SpatialIndex,
    agenda: BTreeSet<(Millis, ActorId)>,
    regrouped: BTreeSet<ActorId>,
    followers: Roster<Follower>,
    follower_index: SpatialIndex,
}

impl<K> Sureal<K> {
    /// A schedule with nobody in it, and a reaction time of 500 ms. The seed breaks ties between players.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            reaction: 500,
            now: 0,
            skew: 0,
            members: Roster::default(),
            last_moves: BTreeMap::new(),
            index: SpatialIndex::default(),
            agenda: BTreeSet::new(),
            regrouped: BTreeSet::new(),
            followers: Roster::default(),
            follower_index: SpatialIndex::default(),
        }
    }

    /// Sets the time that a player is allowed, beyond their interval, before they are moved by force.
    pub fn set_reaction(&mut self, reaction: Millis) {
        self.reaction = reaction.min(LATEST);
    }

    /// Adds a player, with a speed in percent of normal. To join again is to reconnect, which starts them afresh
    /// but buys no early move.
    pub fn join(&mut self, id: ActorId, spot: Spot, speed: u32) {
        self.leave(id);
        self.members
            .insert(id, Member { last_move: self.last_moves.remove(&id), ..Member::new(id, spot, speed) });
        self.index.insert(id, spot);
        self.regroup(&[id]);
    }

    /// Takes out a player who has died or lost their connection, and hands back their keys that had not run.
    pub fn leave(&mut self, id: ActorId) -> Vec<K> {
        let Some(member) = self.members.remove(id) else { return Vec::new() };
        if self.last_moves.len().is_power_of_two() {
            self.last_moves.retain(|_, last| *last + LONG_AGO > self.now);
        }
        self.last_moves.extend(member.last_move.map(|last| (id, last)));
        self.index.remove(id, member.spot);
        self.agenda.remove(&(member.booked.unwrap_or(0), id));
        self.regrouped.remove(&id);
        self.regroup(&member.group);
        member.queue.into()
    }

    /// Says that a player was put somewhere by anything but their own move.
    pub fn place(&mut self, id: ActorId, spot: Spot) {
        let Some(member) = self.members.get_mut(id).filter(|member| member.spot != spot) else { return };
        self.index.remove(id, std::mem::replace(&mut member.spot, spot));
        self.index.insert(id, spot);
        let group = member.group.clone();
        self.regroup(&group);
    }

    /// Says what a player's speed now is, in percent of normal.
    pub fn set_speed(&mut self, id: ActorId, speed: u32) {
        self.adjust(id, |member| std::mem::replace(&mut member.speed, speed.max(1)) != member.speed);
    }

    /// Reports a measured round trip. A connection time is from 100 ms to 2 s, and only grows.
    pub fn round_trip(&mut self, id: ActorId, time: Millis) {
        self.adjust(id, |member| {
            let before = member.connection;
            member.connection = time.clamp(before, SLOWEST);
            member.connection != before
        });
    }

    /// Sets how long a player's keys are ignored after a forced move. The default is 250 ms.
    /// It is cut to half of the wait for the next forced move.
    pub fn set_ignore(&mut self, id: ActorId, time: Millis) {
        if let Some(member) = self.members.get_mut(id) {
            member.ignore = time;
        }
    }

    fn adjust(&mut self, id: ActorId, changes: impl FnOnce(&mut Member<K>) -> bool) {
        if let Some(group) =
            self.members.get_mut(id).and_then(|member| changes(member).then(|| member.group.clone()))
        {
            self.settle(&group);
        }
    }

    /// Offers a key that may take game time. Keys that never do, such as chat, need not come here.
    pub fn input(&mut self, id: ActorId, key: K, now: Millis) -> Receipt {
        self.tell_time(now);
        match self.members.get_mut(id) {
            None => Receipt::Absent,
            Some(member) if self.now < member.ignoring.1 => Receipt::Ignored,
            Some(member) if member.queue.len() >= LONGEST_QUEUE => Receipt::Full,
            Some(member) => {
                member.queue.push_back(key);
                self.book(id);
                Receipt::Queued
            }
        }
    }

    /// Empties a player's queue, and hands back what was in it.
    pub fn clear(&mut self, id: ActorId) -> Vec<K> {
        let keys = self.members.get_mut(id).map(|member| member.queue.drain(..).collect());
        self.book(id);
        keys.unwrap_or_default()
    }

    /// The next thing that is due. Call it until there is none.
    pub fn poll(&mut self, now: Millis) -> Option<Call<K>> {
        self.tell_time(now);
        let &(_, id) = self.agenda.first().filter(|entry| entry.0 <= self.now)?;
        let member = self.members.get_mut(id)?;
        if member.forced_in_a_row >= LAST_FORCED_MOVE && member.queue.is_empty() {
            self.leave(id);
            return Some(Call::Save(id));
        }
        let key = member.queue.pop_front();
        member.is_forced = key.is_none();
        if member.is_forced {
            member.force(self.now, self.reaction);
        }
        self.book(id);
        Some(key.map_or(Call::Force(id), |key| Call::Play(id, key)))
    }

    /// Says that the player who was just called has made a move, and where it left them.
    pub fn moved(&mut self, id: ActorId, spot: Spot) -> Grant {
        let Some(member) = self.members.get_mut(id) else { return Grant::default() };
        let (time, is_same_level) = (member.move_time(), member.spot.level == spot.level);
        if !std::mem::take(&mut member.is_forced) {
            let gain = u64::from(time.0).saturating_sub(member.behind);
            (member.behind, member.owed, member.forced_in_a_row, member.last_move) =
                (0, 0, 0, Some(self.now));
            member.may_lead = true;
            let group = member.group.clone();
            for &other in group.iter().filter(|&&other| other != id) {
                if let Some(other) = self.members.get_mut(other) {
                    (other.behind, other.owed) = (other.behind + gain, other.owed.saturating_add(1));
                }
            }
            self.settle(&group);
        }
        // The level that they left may now have no player, so the time goes to the one that they reached.
        if !is_same_level {
            self.place(id, spot);
        }
        let followers = self.muster(id, time);
        self.place(id, spot);
        Grant { time, followers }
    }

    /// When [`poll`](Self::poll) will next have something, or `None` if nothing will happen without input.
    pub fn deadline(&self) -> Option<Millis> {
        self.agenda.first().map(|entry| entry.0.max(self.now) - self.skew)
    }

    fn own_time(&self, told: Millis) -> Millis {
        (told.min(LATEST) + self.skew).max(self.now)
    }

    /// A clock that is set back is taken to have stood still, so that nobody waits for it to catch up.
    fn tell_time(&mut self, told: Millis) {
        self.now = self.own_time(told);
        self.skew = self.now - told.min(LATEST);
    }

    fn book(&mut self, id: ActorId) {
        let Some(member) = self.members.get_mut(id) else { return };
        let moment = member.moment();
        if moment != member.booked {
            self.agenda.remove(&(std::mem::replace(&mut member.booked, moment).unwrap_or(0), id));
            self.agenda.extend(moment.map(|moment| (moment, id)));
        }
    }
}
