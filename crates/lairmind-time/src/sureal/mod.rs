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

/// Real time in milliseconds, from any starting point that your game chooses.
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

/// A position in the dungeon: a level and a square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    /// The level, numbered as the game likes.
    pub level: usize,
    /// The square.
    pub at: Pos,
}

/// What [`Sureal::input`] did with a player's command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "a player must be told of a key that will not run"]
#[non_exhaustive]
pub enum Receipt {
    /// The command was queued, and [`Sureal::poll`] will return it when it is due.
    Queued,
    /// The command was dropped, because it came too soon after a forced move (one made for the player on timeout).
    Ignored,
    /// The command was dropped, because four are already queued.
    Full,
    /// The player has not joined, or was removed after too many timeouts.
    Absent,
}

/// Something that your game must do now, returned by [`Sureal::poll`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call<K> {
    /// Run this player's command. If it took game time, call [`Sureal::moved`].
    Play(ActorId, K),
    /// The player has timed out. Make a move for them, and then call [`Sureal::moved`].
    Force(ActorId),
    /// The player has timed out 31 times in a row. Save them and take them off the level. They have already been
    /// removed from the scheduler.
    Save(ActorId),
}

/// The game time that a player's move took, and the monsters to give that time to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grant {
    /// The game time that the move took.
    pub time: Ticks,
    /// The followers (usually monsters) that get this time, sorted by id: normally those whose nearest player was
    /// this one when the move began. After a change of level, they are on the new level.
    pub followers: Vec<ActorId>,
}

/// Sureal Time: a scheduler for multiplayer turn-based games. `K` is your game's type for a key press or command.
///
/// A lone player takes turns with no time limit. Players within 16 squares of each other form a *group*. When one of
/// them gets ahead in moves, the others' timers start. On timeout the game makes a *forced move* for them, without
/// starting anyone else's timer. Monsters are *followers*, which get time when their nearest player moves.
///
/// The scheduler never reads the system clock. Pass it the time, and sleep until its [`deadline`](Self::deadline) or
/// the next input.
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
    /// Creates a scheduler with no players and a reaction time of 500 ms. The seed breaks ties between players.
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

    /// Sets the thinking time in milliseconds. A player who is behind their group times out after their
    /// [`Status::interval`] plus this.
    pub fn set_reaction(&mut self, reaction: Millis) {
        self.reaction = reaction.min(LATEST);
    }

    /// Adds a player, with a speed in percent of normal. Joining again counts as reconnecting: it resets the player's
    /// state, but does not let them move sooner.
    pub fn join(&mut self, id: ActorId, spot: Spot, speed: u32) {
        self.leave(id);
        self.members
            .insert(id, Member { last_move: self.last_moves.remove(&id), ..Member::new(id, spot, speed) });
        self.index.insert(id, spot);
        self.regroup(&[id]);
    }

    /// Removes a player who has died or disconnected, and returns their queued commands.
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

    /// Updates a player's position after anything but their own move, such as being pushed or teleported.
    pub fn place(&mut self, id: ActorId, spot: Spot) {
        let Some(member) = self.members.get_mut(id).filter(|member| member.spot != spot) else { return };
        self.index.remove(id, std::mem::replace(&mut member.spot, spot));
        self.index.insert(id, spot);
        let group = member.group.clone();
        self.regroup(&group);
    }

    /// Sets a player's speed, in percent of normal.
    pub fn set_speed(&mut self, id: ActorId, speed: u32) {
        self.adjust(id, |member| std::mem::replace(&mut member.speed, speed.max(1)) != member.speed);
    }

    /// Reports a player's measured network round trip (ping). Their connection time is the longest reported, kept
    /// between 100 ms and 2 s. The slowest connection in a group limits how often its members move.
    pub fn round_trip(&mut self, id: ActorId, time: Millis) {
        self.adjust(id, |member| {
            let before = member.connection;
            member.connection = time.clamp(before, SLOWEST);
            member.connection != before
        });
    }

    /// Sets how long a player's commands are ignored after a forced move, so that a late key press is not played by
    /// mistake. The default is 250 ms. It is capped at half the wait for the next forced move.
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

    /// Submits a player's command that may take game time. Commands that never do, such as chat, can bypass this.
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

    /// Empties a player's command queue, and returns the commands.
    pub fn clear(&mut self, id: ActorId) -> Vec<K> {
        let keys = self.members.get_mut(id).map(|member| member.queue.drain(..).collect());
        self.book(id);
        keys.unwrap_or_default()
    }

    /// Returns the next thing that your game must do. Call it until it returns `None`.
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

    /// Reports the move that [`poll`](Self::poll) just asked for, and the player's new position. Returns the game
    /// time that it took, and the monsters to give that time to.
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
