//! What a monster can tell about others.

use lairmind_grid::{Pos, Rect};
use lairmind_time::ActorId;

use super::{Context, Who};
use crate::bounded_host::BoundedHost;
use crate::level::{KEPT, Person, SOUND_LAG, TerrainCache, may_have_passed};
use crate::{Actor, Condition, Flag, Gait, Host, Kind, Sense, Set, Target};

/// How far a carried light reaches.
pub const LAMP_RADIUS: u32 = 2;
const TELEPATHY_RANGE: u32 = 20;
const DETECTION_RANGE: u32 = 30;
const SOUND_DEPTH: u32 = 45;

/// Whether one could see another who stood in their line of sight.
#[inline]
pub(crate) fn makes_out(host: BoundedHost, sight: u32, own: &Actor, other: &Actor) -> bool {
    let distance = own.gap_to(other);
    distance <= sight
        && !own.conditions.has(Condition::Blind)
        && !other.conditions.has(Condition::Hidden)
        && (!other.conditions.has(Condition::Invisible) || own.flags.has(Flag::SeeInvisible))
        && (distance <= 1
            || other.conditions.has(Condition::Lit)
            || own.flags.has(Flag::NightSight)
            || own.conditions.has(Condition::Lit) && distance <= LAMP_RADIUS
            || host.is_lit(other.at))
}

/// Whether some square of one body is in the field of view of some square of another's.
#[inline]
pub(crate) fn is_in_view(
    host: BoundedHost,
    map: &TerrainCache,
    (id, own): (ActorId, &Actor),
    other: &Actor,
) -> bool {
    if own.size <= 1 && other.size <= 1 {
        return host.can_see(id, other.at).unwrap_or_else(|| map.has_line(own.at, other.at));
    }
    let has_line = |at| own.area().positions().any(|eye| map.has_line(eye, at));
    other.area().positions().any(|at| host.can_see(id, at).unwrap_or_else(|| has_line(at)))
}

/// The furthest that any of these senses but smell reaches.
pub(crate) fn reach_of(senses: Set<Sense>, (sight, hearing): (u32, u32), conditions: Set<Condition>) -> u32 {
    let ranges = [
        (senses.has(Sense::Sight), sight),
        (senses.has(Sense::Noise), hearing),
        (senses.has(Sense::Sound), hearing.min(SOUND_DEPTH) + SOUND_LAG),
        (senses.has(Sense::Telepathy), TELEPATHY_RANGE),
        (senses.has(Sense::Omniscience), u32::MAX),
        (conditions.has(Condition::Detecting), DETECTION_RANGE),
    ];
    ranges.into_iter().filter(|range| range.0).map(|range| range.1).max().unwrap_or(0)
}

/// The limits of a monster's senses, which rule out most players at a glance.
#[derive(Clone, Copy)]
pub(crate) struct Keenness {
    reach: u32,
    /// How far from a player's last steps it can pick up their trail.
    nose: Option<u32>,
    /// The greater of the two.
    pub either: u32,
}

impl Keenness {
    #[inline(always)]
    pub fn new(kind: &Kind, map: &TerrainCache, reach: u32) -> Self {
        let nose = match kind.smell {
            0 => None,
            _ if !kind.senses.has(Sense::Scent) => Some(2),
            // Their haunt holds only so many steps.
            age if age as usize > KEPT => Some(u32::MAX),
            _ => Some(map.flow_depth.max(2)),
        };
        Self { reach, nose, either: reach.max(nose.unwrap_or(0)) }
    }

    #[inline(always)]
    pub fn may_sense(self, from: Pos, person: &Person) -> bool {
        // They stand in their own haunt, so the first test rules out most.
        may_have_passed(person.haunt, from, self.either)
            && (person.is_within(self.reach, from) || self.may_smell(from, person.haunt))
    }

    #[inline(always)]
    pub fn may_sense_any(self, from: Pos, people: &[Person]) -> bool {
        for person in people {
            if self.may_sense(from, person) {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    pub fn may_smell(self, from: Pos, haunt: Rect) -> bool {
        self.nose.is_some_and(|range| may_have_passed(haunt, from, range))
    }
}

/// # Sensing
impl Context<'_> {
    #[inline(always)]
    pub(super) fn keenness(&self) -> Keenness {
        let detection = if self.is(Condition::Detecting) { DETECTION_RANGE + self.me.size } else { 0 };
        Keenness::new(self.kind, &self.level.map, self.kind.reach.max(detection))
    }

    /// Whether the terrain gives the monster a clear line of sight, and of fire, to a square.
    #[inline]
    pub fn has_line_to(&self, at: Pos) -> bool {
        self.level.map.has_line(self.me.nearest(at), at)
    }

    /// Whether the monster could see an actor in its line of sight, given range, light, invisibility and facing.
    #[inline]
    pub fn makes_out(&self, other: &Actor) -> bool {
        makes_out(self.host, self.kind.sight, &self.me, other)
            && (self.kind.cone >= 360 || self.faces(self.me.closest(other).1))
    }

    /// Another actor's state, if the monster sees them.
    #[inline]
    pub fn see(&self, id: ActorId) -> Option<Actor> {
        self.body_of(id).filter(|other| self.sees(other))
    }

    #[inline]
    fn sees(&self, other: &Actor) -> bool {
        self.makes_out(other) && is_in_view(self.host, &self.level.map, (self.id, &self.me), other)
    }

    /// Whoever the monster sees on a square.
    #[inline]
    pub fn seen_at(&self, at: Pos) -> Option<ActorId> {
        self.host.actor_at(at).filter(|&id| self.see(id).is_some())
    }

    /// The actor that the monster knows to be on a square. Players always know where other players are.
    pub fn known_at(&self, at: Pos) -> Option<ActorId> {
        let is_comrade =
            |&id: &ActorId| self.kind.is_player && id != self.id && self.level.tracks.get(id).is_some();
        self.seen_at(at).or_else(|| self.host.actor_at(at).filter(is_comrade))
    }

    /// Visits the actors that the monster sees within `radius` squares. The order is unspecified, so do not depend on
    /// it.
    #[inline]
    pub fn each_in_sight(&self, radius: u32, who: Who, mut visit: impl FnMut(&Self, ActorId, Actor)) {
        self.each_near(radius.min(self.kind.sight), who, |cx, id, other| {
            if cx.sees(&other) {
                visit(cx, id, other);
            }
        });
    }

    /// Everyone that the monster sees within a radius, nearest first.
    pub fn in_sight(&self, radius: u32) -> Vec<(ActorId, Actor)> {
        let mut seen = Vec::new();
        self.each_in_sight(radius, Who::Anyone, |_, id, other| seen.push((id, other)));
        seen.sort_unstable_by_key(|(id, other)| (self.me.at.dist2(other.at), *id));
        seen
    }

    /// Among many players it considers only those this near, and some who are further.
    #[inline]
    pub(super) fn horizon(&self) -> u32 {
        self.kind.sight.max(self.kind.hearing).max(DETECTION_RANGE)
    }

    /// The nearest player whose square the monster senses, friend or foe.
    pub fn nearest_player(&mut self) -> Option<Target> {
        let (at, mut nearest) = (self.me.at, None::<Target>);
        self.each_player(self.horizon(), None, |cx, id, their| {
            let sensed = cx.detect_player(id, their).filter(|it| it.sense.is_exact());
            nearest = nearest.into_iter().chain(sensed).min_by_key(|it| (at.king(it.at), it.id));
        });
        nearest
    }

    /// False only if it senses no player within its horizon, nor a trail of theirs.
    #[inline(always)]
    pub(super) fn may_sense_a_player(&self) -> bool {
        let (from, keenness) = (self.me.at, self.keenness());
        keenness.reach == u32::MAX
            || keenness.may_sense_any(from, self.level.players_around(from, self.horizon()))
    }

    /// Visits the players whom it may sense, within `radius` and some further, in no fixed order.
    #[inline(always)]
    pub(super) fn each_player(
        &mut self,
        radius: u32,
        except: Option<ActorId>,
        mut visit: impl FnMut(&mut Self, ActorId, Pos),
    ) {
        let (from, keenness, mut next) = (self.me.at, self.keenness(), 0);
        loop {
            let rest = self.level.players_around(from, radius).get(next..).unwrap_or_default();
            let mut rest = rest.iter();
            let (id, at) = loop {
                let Some(person) = rest.next() else { return };
                next += 1;
                if keenness.may_sense(from, person) && Some(person.id) != except {
                    break (person.id, person.at);
                }
            };
            visit(self, id, at);
        }
    }

    /// How it senses a player who stands at `at`, trying its best sense first.
    #[inline]
    pub(super) fn detect_player(&mut self, id: ActorId, at: Pos) -> Option<Target> {
        let distance = self.me.distance_to(at);
        if distance <= self.keenness().reach {
            return self.detect_within_reach(id, at, distance);
        }
        let (sense, next) = self.finds_trail(id)?;
        Some(Target::new(id, next, sense, true))
    }

    #[inline(never)]
    fn detect_within_reach(&mut self, id: ActorId, at: Pos, distance: u32) -> Option<Target> {
        let senses = self.kind.senses;
        if !self.level.is_told_of_moves {
            self.host.actor(id)?;
        }
        if senses.has(Sense::Sight)
            && distance <= self.kind.sight
            && self.has_in_view(id, at)
            && let Some(body) = self.body_of(id).filter(|body| self.makes_out(body))
        {
            return Some(Target { health: body.health() as u8, ..Target::new(id, at, Sense::Sight, true) });
        }
        let (sense, at) = if senses.has(Sense::Omniscience) {
            (Sense::Omniscience, at)
        } else if senses.has(Sense::Telepathy) && distance <= TELEPATHY_RANGE {
            (Sense::Telepathy, at)
        } else if senses.has(Sense::Noise)
            && distance <= self.kind.hearing
            && self.is_audible(id)
            && self.hears(id)
        {
            (Sense::Noise, at)
        } else if self.is(Condition::Detecting) && distance <= DETECTION_RANGE {
            (Sense::Detection, at)
        } else if senses.has(Sense::Sound)
            && self.is_audible(id)
            && let Some(source) = self.hears_sound(id, at)
        {
            (Sense::Sound, source)
        } else {
            self.finds_trail(id)?
        };
        Some(Target::new(id, at, sense, true))
    }

    #[inline]
    fn has_in_view(&mut self, player: ActorId, at: Pos) -> bool {
        self.host.can_see(self.id, at).unwrap_or_else(|| {
            let (map, me) = (&self.level.map, &self.me);
            self.level.tracks.get_mut(player).is_some_and(|track| {
                track.in_line_of_sight(map, me.at)
                    || me.size > 1 && me.area().positions().any(|eye| track.in_line_of_sight(map, eye))
            })
        })
    }

    fn hears(&mut self, player: ActorId) -> bool {
        self.me.flags.has_any([Flag::PassWall, Flag::KillWall])
            || self
                .flow_at(player, self.me.at)
                .is_some_and(|it| it.age == 0 && u32::from(it.noise) <= self.kind.hearing)
    }

    /// Where it hears a player to be. Near the sound's source it hears them truly.
    fn hears_sound(&mut self, player: ActorId, truly: Pos) -> Option<Pos> {
        let (at, range) = (self.me.at, self.kind.hearing.min(SOUND_DEPTH));
        let source = self.level.tracks.get(player)?.trail.sound_at;
        if range == 0 || at.king(source) > range {
            return None;
        }
        let (field, open) = self.level.field(player, source, Gait::of_sound(self.level.map.corners))?;
        let through_walls = self.me.flags.has_any([Flag::PassWall, Flag::KillWall]).then(|| at.king(source));
        Some(if through_walls.or_else(|| field.reach(open, at, range))? <= 5 { truly } else { source })
    }
}
