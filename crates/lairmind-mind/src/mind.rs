//! What one actor remembers.

use lairmind_data::{Rng, named};
use lairmind_grid::Pos;
use lairmind_time::{ActorId, Clock, Speed, Tempo, Ticks};
use serde::{Deserialize, Serialize};
use thin_vec::ThinVec;

use crate::behaviours::running::Run;
use crate::bestiary::FactionMask;
use crate::context::{GivenUp, Route};
use crate::memory::Memory;
use crate::memory::sealed::Value;
use crate::refusals::Refusals;
use crate::vocabulary::Timers;
use crate::{Actor, Attitude, Bestiary, Condition, Element, FactionId, Flag, Kind, KindId, Set, Target};

named! {
    /// What a monster is doing, as a label to show to players.
    pub enum Activity: "activity" {
        /// Nothing in particular.
        Idle = "idle",
        /// Asleep.
        Asleep = "asleep",
        /// Walking about.
        Wandering = "wandering",
        /// Patrolling corridors or waypoints.
        Patrolling = "patrolling",
        /// Chasing a target that the monster can sense.
        Hunting = "hunting",
        /// Following a trail of scent or footprints.
        Tracking = "tracking",
        /// Going to a target's last known position, or to a noise.
        Searching = "searching",
        /// Attacking or casting at a target.
        Fighting = "fighting",
        /// Waiting out of sight.
        Lurking = "lurking",
        /// Keeping up with someone.
        Following = "following",
        /// Guarding a spot.
        Guarding = "guarding",
        /// Running away.
        Fleeing = "fleeing",
        /// Unable to reach a destination.
        Blocked = "blocked",
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// One actor's AI state: its target, memory, timers and random number generator. It can be moved from one level's
/// [`Minds`](crate::Minds) to another's.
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
    pub(crate) refusals: Refusals,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) faction: Option<FactionId>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) owner: Option<ActorId>,
    /// The way that it looks, once that is not its kind's. It is kept only with a cone of sight.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) facing: Option<lairmind_grid::Dir>,
    /// For one that hears only movement: how many deeds each player near had done at its last action.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) deeds_heard: ThinVec<(ActorId, u32)>,
    /// Whoever began the line of summons or breeding that it came of.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) maker: Option<ActorId>,
    /// Latest last.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) given_up: ThinVec<GivenUp>,
    /// The way that a player was last walking.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) heading: Option<lairmind_grid::Dir>,
    /// What it has learnt that others resist and are immune to, latest last.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) lore: ThinVec<(ActorId, Set<Element>, Set<Condition>)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) has_news: bool,
    /// Those who have attacked or wronged it, latest last.
    #[serde(default, skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) grudges: ThinVec<ActorId>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) memory: Memory,
    /// Set until its `on_spawn` has run, which has to wait for its body.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) is_unborn: bool,
    /// Set from a change of level until the end of its next action.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) is_newcomer: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) is_temporary: bool,
    /// Whether its timer of sleep only measures a sleep that the host keeps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) sleeps_by_host: bool,
    /// These two are from release 0.1, and are emptied when the mind joins a level.
    #[serde(default, rename = "notes", skip_serializing_if = "ThinVec::is_empty")]
    pub(crate) old_notes: ThinVec<(u32, i64)>,
    #[serde(default, rename = "run", skip_serializing_if = "is_default", with = "present")]
    pub(crate) old_run: Option<Run>,
}

/// Stores an `Option` as its bare content, for a field that is left out when it is `None`.
mod present {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize + Default + Copy, S: Serializer>(
        value: &Option<T>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        value.unwrap_or_default().serialize(to)
    }

    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Option<T>, D::Error> {
        T::deserialize(from).map(Some)
    }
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
            refusals: Refusals::default(),
            faction: kind.faction,
            owner: None,
            maker: None,
            facing: None,
            deeds_heard: ThinVec::new(),
            given_up: ThinVec::new(),
            heading: None,
            lore: ThinVec::new(),
            has_news: false,
            grudges: ThinVec::new(),
            memory: Memory::default(),
            is_unborn: true,
            is_newcomer: false,
            is_temporary: false,
            sleeps_by_host: false,
            old_notes: ThinVec::new(),
            old_run: None,
        }
    }

    /// The actor's kind.
    pub fn kind(&self) -> KindId {
        self.kind
    }

    /// What the actor is doing, such as hunting or fleeing.
    pub fn activity(&self) -> Activity {
        if self.has(Condition::Asleep) { Activity::Asleep } else { self.activity }
    }

    /// Who the monster is pursuing, if anyone.
    pub fn target(&self) -> Option<Target> {
        self.target
    }

    /// How the monster treats players who have not harmed it: hostile, peaceful or tame.
    pub fn attitude(&self) -> Attitude {
        self.attitude
    }

    /// The player who owns this monster, if it is a pet.
    pub fn owner(&self) -> Option<ActorId> {
        self.owner
    }

    /// The direction that the actor faces. This matters only if its kind has a vision cone.
    pub fn facing(&self, kind: &Kind) -> lairmind_grid::Dir {
        self.facing.unwrap_or(kind.facing)
    }

    /// Whether `at` is inside the actor's vision cone when the actor stands at `from`.
    #[inline]
    pub fn faces(&self, kind: &Kind, from: Pos, at: Pos) -> bool {
        kind.cone >= 360 || crate::context::is_in_cone(self.facing(kind), kind.cone, from, at)
    }

    /// The faction that the actor is in.
    pub fn faction(&self) -> Option<FactionId> {
        self.faction
    }

    /// Whether someone has attacked or wronged the actor, and not been forgiven.
    pub fn resents(&self, other: ActorId) -> bool {
        self.grudges.contains(&other)
    }

    /// The values that the actor's behaviours have stored.
    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    /// The direction in which a player was last walking.
    pub fn heading(&self) -> Option<lairmind_grid::Dir> {
        self.heading
    }

    /// Whether the actor has changed level, and not yet finished an action on the new one.
    pub fn is_newcomer(&self) -> bool {
        self.is_newcomer
    }

    /// Whether the monster vanishes when its summoning time runs out, as a player's summoned monster does.
    pub fn is_temporary(&self) -> bool {
        self.is_temporary
    }

    /// Whether the monster has learnt something since its last action.
    pub fn has_news(&self) -> bool {
        self.has_news
    }

    /// The resistances and immunities that the monster has learnt, for each actor.
    pub fn lore(&self) -> impl Iterator<Item = (ActorId, Set<Element>, Set<Condition>)> {
        self.lore.iter().copied()
    }

    /// The elements that the monster has learnt another actor resists.
    pub fn knows_of(&self, other: ActorId) -> Set<Element> {
        self.lore_of(other).0
    }

    /// The resistances and immunities that the monster has learnt another actor has.
    pub fn lore_of(&self, other: ActorId) -> (Set<Element>, Set<Condition>) {
        self.lore().find(|entry| entry.0 == other).map(|entry| (entry.1, entry.2)).unwrap_or_default()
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

    /// The conditions that the actor is under.
    #[inline]
    pub fn conditions(&self) -> Set<Condition> {
        self.timers.active()
    }

    /// Whether the actor is under a condition.
    #[inline]
    pub fn has(&self, condition: Condition) -> bool {
        self.conditions().has(condition)
    }

    /// The turns left of a condition.
    pub fn turns_left(&self, condition: Condition) -> u32 {
        self.timers.left(condition)
    }

    /// The actions that the actor may still take in the time that it was last given.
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

    #[inline(always)]
    pub(crate) fn pass_time(&mut self, kind: &Kind, time: Ticks) {
        self.turns_owed = self.turns_owed.saturating_add(self.clock.advance(time, kind.pace, self.tempo()));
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

    /// Whether its attitude or faction is no longer that of its kind.
    #[inline]
    pub(crate) fn has_changed_sides(&self, kind: &Kind) -> bool {
        (self.attitude, self.faction) != (kind.attitude, kind.faction)
    }

    /// What the spatial index files it under.
    #[inline]
    pub(crate) fn marks(&self, kind: &Kind) -> u128 {
        let side = match self.attitude {
            Attitude::Hostile => FactionMask::HOSTILE,
            Attitude::Peaceful => FactionMask::PEACEFUL,
            Attitude::Tame => FactionMask::TAME,
        };
        side | kind.mask.marks
            | self.faction.map_or(0, FactionMask::of)
            | if kind.is_player { FactionMask::PLAYER } else { 0 }
    }

    /// Marks that each one whom it hates for their kind or faction bears one of.
    #[inline]
    pub(crate) fn rivals(&self, kind: &Kind, bestiary: &Bestiary) -> u128 {
        let faction = self.faction.and_then(|id| bestiary.faction(id));
        kind.mask.hates | kind.mask.wars_on | faction.map_or(0, |faction| faction.hated_marks)
    }

    /// Marks that each of its enemies bears one of.
    #[inline]
    pub(crate) fn hates(&self, kind: &Kind, bestiary: &Bestiary) -> u128 {
        self.rivals(kind, bestiary)
            | match self.attitude {
                _ if !self.grudges.is_empty() || kind.mask.kills_others => FactionMask::ANYONE,
                Attitude::Hostile => FactionMask::TAME,
                Attitude::Peaceful => 0,
                Attitude::Tame => FactionMask::HOSTILE | FactionMask::PEACEFUL,
            }
    }

    pub(crate) fn forgive(&mut self, offender: ActorId) {
        self.grudges.retain(|&id| id != offender);
        if self.target.take_if(|target| target.id == offender).is_some() {
            self.route.clear();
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
        actor.size = kind.size;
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
        self.refusals = Refusals::default();
        self.heading = None;
        self.given_up.clear();
        self.deeds_heard.clear();
        self.is_newcomer = true;
        self.memory.stop();
        self.memory.rewrite(|value| Some(value).filter(|value| !matches!(value, Value::Square(_))));
    }

    /// Replaces every actor id that this mind remembers, and forgets actors that map to `None`. Use it on a mind
    /// removed from its level; [`Memories::remap_ids`](crate::Memories::remap_ids) does a whole level.
    pub fn remap_ids(&mut self, new: impl Fn(ActorId) -> Option<ActorId>) {
        self.upgrade();
        self.target = self.target.and_then(|target| Some(Target { id: new(target.id)?, ..target }));
        self.owner = self.owner.and_then(&new);
        self.maker = self.maker.and_then(&new);
        self.given_up =
            self.given_up.iter().filter_map(|&it| Some(GivenUp { id: new(it.id)?, ..it })).collect();
        self.route.passed = self.route.passed.and_then(&new);
        self.route.squeezing = None;
        self.deeds_heard =
            self.deeds_heard.iter().filter_map(|&(id, deeds)| Some((new(id)?, deeds))).collect();
        self.refusals.forget_ids();
        self.grudges = self.grudges.iter().copied().filter_map(&new).collect();
        self.lore =
            self.lore().filter_map(|(id, resists, immune)| Some((new(id)?, resists, immune))).collect();
        self.memory.rewrite(|value| {
            if let Value::Actor(id) = value { new(id).map(Value::Actor) } else { Some(value) }
        });
    }
}
