//! What one actor remembers.

use lairmind_data::{Rng, named};
use lairmind_grid::Pos;
use lairmind_time::{ActorId, Clock, Speed, Tempo};
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

use crate::bestiary::FactionMask;
use crate::context::{Route, Run};
use crate::vocabulary::Timers;
use crate::{Actor, Attitude, Condition, Element, Flag, Kind, KindId, Note, Sense, Set};

named! {
    /// What a monster is about, for a player who looks at it.
    pub enum Activity: "activity" {
        /// Nothing in particular.
        Idle = "idle",
        /// Asleep.
        Asleep = "asleep",
        /// Walking about.
        Wandering = "wandering",
        /// Running the corridors.
        Patrolling = "patrolling",
        /// Going for a target that it senses.
        Hunting = "hunting",
        /// Following a trail.
        Tracking = "tracking",
        /// Going to where its target was.
        Searching = "searching",
        /// Striking or casting at its target.
        Fighting = "fighting",
        /// Waiting out of sight.
        Lurking = "lurking",
        /// Keeping up with someone.
        Following = "following",
        /// Keeping a post.
        Guarding = "guarding",
        /// Running away.
        Fleeing = "fleeing",
        /// Unable to get where it wants.
        Blocked = "blocked",
    }
}

/// Whom a monster is after, and what it believes about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// Who.
    pub id: ActorId,
    /// Where it believes they are. On a trail, the trail's next square.
    pub at: Pos,
    /// How it knows.
    pub sense: Sense,
    /// Whether the target is a player.
    pub is_player: bool,
    /// Its own actions since it last sensed them.
    pub(crate) age: u16,
    /// Their health in percent, when it last saw them.
    pub(crate) health: u8,
    /// Whether its last search for a route to them failed.
    pub(crate) unreachable: bool,
}

impl Target {
    pub(crate) fn new(id: ActorId, at: Pos, sense: Sense, is_player: bool) -> Self {
        Self { id, at, sense, is_player, age: 0, health: 100, unreachable: false }
    }
    /// What it knows of the target, who has this name.
    pub(crate) fn sentence(self, name: &str) -> String {
        let at = self.at;
        match self.sense {
            Sense::Sight => format!("It sees {name} at {at}."),
            Sense::Noise => format!("It hears {name} at {at}."),
            Sense::Guess => format!("It guesses that {name} is at {at}."),
            Sense::Memory => format!("It remembers {name} at {at}, {} actions ago.", self.age),
            sense if sense.is_trail() => format!("It is on the trail of {name}, which leads to {at}."),
            sense => format!("By {sense} it places {name} at {at}."),
        }
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// One actor's memory, timers and random stream. It can be moved from one level's [`Minds`](crate::Minds) to another's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mind {
    pub(crate) kind: KindId,
    pub(crate) rng: Rng,
    pub(crate) clock: Clock,
    /// Where the spatial index has it.
    pub(crate) filed_at: Pos,
    /// Turns that it has lived but not yet recovered for.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) turns_owed: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) attitude: Attitude,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) activity: Activity,
    #[serde(default, skip_serializing_if = "Timers::is_empty")]
    pub(crate) timers: Timers,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) target: Option<Target>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) route: Route,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) run: Run,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) owner: Option<ActorId>,
    /// The way that a player was last walking.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) heading: Option<lairmind_grid::Dir>,
    /// What it has learnt that others resist and are immune to, latest last.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) lore: ThinVec<(ActorId, Set<Element>, Set<Condition>)>,
    /// Whether its allies have yet to hear that.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) has_news: bool,
    /// Those who have attacked or wronged it, latest last.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) grudges: ThinVec<ActorId>,
    /// Numbers that behaviours keep, each under the hash of a name.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) notes: ThinVec<(u32, i64)>,
}

/// The kind that it looks like while disguised.
pub(crate) const GUISE: Note = Note::new("guise");

/// The actions that a player has spent searching where they stand.
pub(crate) const SEARCHED: Note = Note::new("searched");

/// Set from a change of level until its next action.
pub(crate) const NEWCOMER: Note = Note::new("newcomer");

/// Set once it has been caught by a trap that casts this.
pub(crate) fn trap_note(trap: crate::SpellId) -> Note {
    Note(Note::new("trap").0.wrapping_add(trap.0))
}

/// Enough for a whole party, while bounding what a long brawl leaves behind.
const MOST_GRUDGES: usize = 16;

impl Mind {
    pub(crate) fn new(kind: &Kind, mut rng: Rng) -> Self {
        Self {
            kind: kind.id,
            clock: Clock::new(rng.below(kind.pace.head_starts())),
            rng,
            filed_at: Pos::default(),
            turns_owed: 0,
            attitude: kind.attitude,
            activity: Activity::Idle,
            timers: Timers::default(),
            target: None,
            route: Route::default(),
            run: Run::default(),
            owner: None,
            heading: None,
            lore: ThinVec::new(),
            has_news: false,
            grudges: ThinVec::new(),
            notes: ThinVec::new(),
        }
    }

    /// Its kind.
    pub fn kind(&self) -> KindId {
        self.kind
    }

    /// What it is about.
    pub fn activity(&self) -> Activity {
        if self.has(Condition::Asleep) { Activity::Asleep } else { self.activity }
    }

    /// Whom it is after.
    pub fn target(&self) -> Option<Target> {
        self.target
    }

    /// How it treats players who have done it no harm.
    pub fn attitude(&self) -> Attitude {
        self.attitude
    }

    /// The player that it belongs to.
    pub fn owner(&self) -> Option<ActorId> {
        self.owner
    }

    /// What it has learnt that another resists.
    pub fn knows_of(&self, other: ActorId) -> Set<Element> {
        self.lore_of(other).0
    }

    /// What it has learnt that another resists, and is immune to.
    pub(crate) fn lore_of(&self, other: ActorId) -> (Set<Element>, Set<Condition>) {
        self.lore.iter().find(|entry| entry.0 == other).map(|entry| (entry.1, entry.2)).unwrap_or_default()
    }

    pub(crate) fn learn(&mut self, other: ActorId, resists: Set<Element>, immune: Set<Condition>) {
        let known = self.lore_of(other);
        let learnt = (known.0 | resists, known.1 | immune);
        if learnt != known {
            self.lore.retain(|entry| entry.0 != other);
            self.lore.drain(..self.lore.len().saturating_sub(MOST_GRUDGES - 1));
            self.lore.push((other, learnt.0, learnt.1));
            self.has_news = true;
        }
    }

    /// The conditions that it is under.
    #[inline]
    pub fn conditions(&self) -> Set<Condition> {
        self.timers.active()
    }

    /// Whether it is under a condition.
    #[inline]
    pub fn has(&self, condition: Condition) -> bool {
        self.conditions().has(condition)
    }

    /// The turns left of a condition.
    pub fn turns_left(&self, condition: Condition) -> u32 {
        self.timers.left(condition)
    }

    /// The actions that it may still take in the time that it was last given.
    #[inline]
    pub fn actions_due(&self) -> u32 {
        self.clock.actions_due()
    }

    #[inline]
    pub(crate) fn tempo(&self) -> Tempo {
        match (self.has(Condition::Hasted), self.has(Condition::Slowed)) {
            (true, false) => Tempo::Hasted,
            (false, true) => Tempo::Slowed,
            _ => Tempo::Normal,
        }
    }

    pub(crate) fn speed_percent(&self, speed: Speed) -> u32 {
        speed.percent(self.tempo())
    }

    /// Lengthens a condition to at least this many turns, unless the kind is immune.
    pub(crate) fn inflict(&mut self, kind: &Kind, condition: Condition, turns: u32) -> bool {
        if condition == Condition::Heroic {
            self.timers.set(Condition::Afraid, 0);
        }
        let is_fearless = condition == Condition::Afraid && self.has(Condition::Heroic);
        let takes = !kind.immune.has(condition) && !is_fearless && turns > 0;
        if takes && turns > self.timers.left(condition) {
            self.timers.set(condition, turns);
        }
        takes
    }

    /// What the spatial index files it under.
    #[inline]
    pub(crate) fn marks(&self, kind: &Kind) -> u128 {
        let side = match self.attitude {
            Attitude::Hostile => FactionMask::HOSTILE,
            Attitude::Peaceful => FactionMask::PEACEFUL,
            Attitude::Tame => FactionMask::TAME,
        };
        side | kind.mask.marks | if kind.is_player { FactionMask::PLAYER } else { 0 }
    }

    /// Marks that each of its enemies bears one of.
    #[inline]
    pub(crate) fn hates(&self, kind: &Kind) -> u128 {
        kind.mask.hates
            | match self.attitude {
                _ if !self.grudges.is_empty() => FactionMask::ANYONE,
                Attitude::Hostile => FactionMask::TAME,
                Attitude::Peaceful => 0,
                Attitude::Tame => FactionMask::HOSTILE | FactionMask::PEACEFUL,
            }
    }

    pub(crate) fn mark(&mut self, note: Note) {
        if !self.notes.iter().any(|entry| entry.0 == note.0) {
            self.notes.push((note.0, 1));
        }
    }

    pub(crate) fn resent(&mut self, offender: ActorId) {
        self.grudges.retain(|&id| id != offender);
        if self.grudges.len() == MOST_GRUDGES {
            self.grudges.remove(0);
        }
        self.grudges.push(offender);
    }

    /// Adds what the mind and the kind know to what the host reports.
    #[inline]
    pub(crate) fn complete(&self, kind: &Kind, mut actor: Actor) -> Actor {
        actor.conditions |= self.conditions() | kind.always;
        actor.flags |= kind.flags;
        if actor.conditions.has(Condition::Levitating) {
            actor.flags.set(Flag::Fly, true);
        }
        if actor.level == 0 {
            actor.level = kind.level;
        }
        actor
    }

    /// Drops all that belongs to the level that it is leaving.
    pub(crate) fn forget_level(&mut self) {
        self.target = None;
        self.route = Route::default();
        self.run = Run::default();
        self.heading = None;
        self.mark(NEWCOMER);
    }
}
