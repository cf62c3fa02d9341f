//! What a monster can tell about others.

use lairmind_grid::{Pos, sees};
use lairmind_time::ActorId;

use super::Context;
use crate::level::{Level, Person, SOUND_LAG};
use crate::{Actor, Condition, Flag, Gait, Host, Scent, Sense, Target};

/// How far a carried light reaches.
pub const LAMP_RADIUS: u32 = 2;
const TELEPATHY_RANGE: u32 = 20;
const DETECTION_RANGE: u32 = 30;
const SOUND_DEPTH: u32 = 45;

/// Whether one could see another who stood in their line of sight.
#[inline]
pub(crate) fn makes_out(host: &dyn Host, sight: u32, own: &Actor, other: &Actor) -> bool {
    let distance = own.at.king(other.at);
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

/// The limits of a monster's senses, which rule out most players at a glance.
#[derive(Clone, Copy)]
pub(super) struct Keenness {
    reach: u32,
    /// How far from a player's steps it can pick up their trail, and how many of them matter.
    nose: Option<(u32, u32)>,
}

impl Keenness {
    #[inline(always)]
    pub fn may_sense(self, level: &Level, from: Pos, (id, at): Person) -> bool {
        from.king(at) <= self.reach || self.may_smell(level, from, id)
    }

    #[inline(always)]
    fn may_smell(self, level: &Level, from: Pos, player: ActorId) -> bool {
        self.nose.is_some_and(|(range, age)| {
            level.tracks.get(player).is_some_and(|it| it.may_have_passed(from, range, age))
        })
    }
}

impl Context<'_> {
    #[inline(always)]
    pub(super) fn keenness(&self) -> Keenness {
        let (senses, smell) = (self.kind.senses, self.kind.smell);
        let nose = if senses.has(Sense::Scent) { (self.level.map.flow_depth.max(2), smell) } else { (2, 0) };
        Keenness {
            reach: if senses.has(Sense::Omniscience) { u32::MAX } else { self.reach() + SOUND_LAG },
            nose: (smell > 0).then_some(nose),
        }
    }

    /// Whether nothing in the terrain blocks sight or a shot between it and a square.
    #[inline]
    pub fn has_line_to(&self, at: Pos) -> bool {
        sees(&self.level.map.clear, self.me.at, at, self.level.map.corners)
    }

    /// Whether it could see a body that stood in its line of sight.
    #[inline]
    pub(crate) fn makes_out(&self, other: &Actor) -> bool {
        makes_out(self.host, self.kind.sight, &self.me, other)
    }

    /// Another's body, if it sees them.
    #[inline]
    pub fn see(&self, id: ActorId) -> Option<Actor> {
        self.body_of(id).filter(|other| self.makes_out(other) && self.has_line_to(other.at))
    }

    /// Whoever it sees on a square.
    #[inline]
    pub fn seen_at(&self, at: Pos) -> Option<ActorId> {
        self.host.actor_at(at).filter(|&id| self.see(id).is_some())
    }

    /// Whoever it knows to be on a square. Players know where each other are.
    pub(crate) fn known_at(&self, at: Pos) -> Option<ActorId> {
        let is_comrade =
            |&id: &ActorId| self.kind.is_player && id != self.id && self.level.tracks.get(id).is_some();
        self.seen_at(at).or_else(|| self.host.actor_at(at).filter(is_comrade))
    }

    /// Visits those in sight who bear one of the marks, in no fixed order.
    pub(crate) fn each_in_sight(
        &self,
        radius: u32,
        marks: u128,
        mut visit: impl FnMut(&Self, ActorId, Actor),
    ) {
        self.level.visit(self.me.at, radius.min(self.kind.sight), marks, |id| {
            if let Some(other) = self.see(id).filter(|other| self.me.at.king(other.at) <= radius) {
                visit(self, id, other);
            }
        });
    }

    /// Everyone that it sees within a radius, nearest first.
    pub fn in_sight(&self, radius: u32) -> Vec<(ActorId, Actor)> {
        let mut seen = Vec::new();
        self.each_in_sight(radius, crate::bestiary::FactionMask::ANYONE, |_, id, other| {
            seen.push((id, other))
        });
        seen.sort_unstable_by_key(|(id, other)| (self.me.at.dist2(other.at), *id));
        seen
    }

    /// The furthest that any of its senses but smell and omniscience reaches.
    #[inline]
    pub(super) fn reach(&self) -> u32 {
        self.kind.sight.max(self.kind.hearing).max(DETECTION_RANGE)
    }

    /// The nearest player whose square it senses, friend or foe.
    pub fn nearest_player(&mut self) -> Option<Target> {
        let (at, mut nearest) = (self.me.at, None::<Target>);
        self.each_player(self.reach(), |cx, (id, their)| {
            let sensed = cx.detect_player(id, their).filter(|it| it.sense.is_exact());
            nearest = nearest.into_iter().chain(sensed).min_by_key(|it| (at.king(it.at), it.id));
        });
        nearest
    }

    /// Visits the players within `radius`, and some who are further, in no fixed order.
    #[inline]
    pub(crate) fn each_player(&mut self, radius: u32, mut visit: impl FnMut(&mut Self, Person)) {
        let (at, mut index) = (self.me.at, 0);
        while let Some(&person) = self.level.players_around(at, radius).get(index) {
            visit(self, person);
            index += 1;
        }
    }

    /// How it senses a player who stands at `at`, trying its best sense first.
    #[inline]
    pub(super) fn detect_player(&mut self, id: ActorId, at: Pos) -> Option<Target> {
        let distance = self.me.at.king(at);
        if distance <= self.keenness().reach {
            return self.detect_within_reach(id, at, distance);
        }
        let (sense, next) = self.finds_trail(id)?;
        Some(Target::new(id, next, sense, true))
    }

    #[inline(never)]
    fn detect_within_reach(&mut self, id: ActorId, at: Pos, distance: u32) -> Option<Target> {
        let senses = self.kind.senses;
        if senses.has(Sense::Sight)
            && distance <= self.kind.sight
            && self.level.tracks.get_mut(id)?.in_line_of_sight(&self.level.map, self.me.at)
            && let Some(body) = self.body_of(id).filter(|body| self.makes_out(body))
        {
            return Some(Target { health: body.health() as u8, ..Target::new(id, at, Sense::Sight, true) });
        }
        let (sense, at) = if senses.has(Sense::Omniscience) {
            (Sense::Omniscience, at)
        } else if senses.has(Sense::Telepathy) && distance <= TELEPATHY_RANGE {
            (Sense::Telepathy, at)
        } else if senses.has(Sense::Noise) && distance <= self.kind.hearing && self.hears(id) {
            (Sense::Noise, at)
        } else if self.is(Condition::Detecting) && distance <= DETECTION_RANGE {
            (Sense::Detection, at)
        } else if senses.has(Sense::Sound)
            && let Some(source) = self.hears_sound(id, at)
        {
            (Sense::Sound, source)
        } else {
            self.finds_trail(id)?
        };
        Some(Target::new(id, at, sense, true))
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

    /// A trail of a player's that it can follow, and its next square.
    #[inline(always)]
    fn finds_trail(&mut self, player: ActorId) -> Option<(Sense, Pos)> {
        self.keenness().may_smell(self.level, self.me.at, player).then(|| self.picks_up_trail(player))?
    }

    #[inline(never)]
    fn picks_up_trail(&mut self, player: ActorId) -> Option<(Sense, Pos)> {
        let (senses, smell, at) = (self.kind.senses, self.kind.smell, self.me.at);
        if senses.has(Sense::Scent)
            && let Some(next) = self.smells(player)
        {
            return Some((Sense::Scent, next));
        }
        if !senses.has_any([Sense::Footprints, Sense::Spoor]) {
            return None;
        }
        let steps = &self.level.tracks.get(player)?.trail.steps;
        if senses.has(Sense::Spoor) && steps.spoor(&self.level.map, at).is_some_and(|age| age <= smell) {
            return Some((Sense::Spoor, self.up_the_spoor(player, at, |_, _| true)?));
        }
        Some((Sense::Footprints, self.footprint_beside(player, at, |_, _| true)?))
    }

    /// The newest usable one of a player's footprints beside a square.
    pub(crate) fn footprint_beside(
        &self,
        player: ActorId,
        at: Pos,
        usable: impl Fn(&Self, Pos) -> bool,
    ) -> Option<Pos> {
        let can_track = self.kind.senses.has(Sense::Footprints);
        let steps = &self.level.tracks.get(player).filter(|_| can_track)?.trail.steps;
        steps.footprints_beside(at, self.kind.smell).find(|&at| usable(self, at))
    }

    fn up_the_spoor(&self, player: ActorId, from: Pos, usable: impl Fn(&Self, Pos) -> bool) -> Option<Pos> {
        let (steps, map) = (&self.level.tracks.get(player)?.trail.steps, &self.level.map);
        let here = steps.spoor(map, from).unwrap_or(u32::MAX);
        let fresher =
            from.neighbours().filter_map(|at| Some((steps.spoor(map, at).filter(|&age| age < here)?, at)));
        fresher.filter(|&(_, at)| usable(self, at)).min_by_key(|&(age, _)| age).map(|(_, at)| at)
    }

    /// The next square of a player's trail, if that is fresh enough to follow.
    fn smells(&mut self, player: ActorId) -> Option<Pos> {
        self.flow_at(player, self.me.at).filter(|here| u32::from(here.age) <= self.kind.smell)?;
        self.up_the_flow(player, self.me.at, |_, _| true)
    }

    /// A square that carries no flow, such as lava under a flier, is one step beyond its best neighbour.
    #[inline]
    fn flow_at(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        let (flow, map) = self.level.flow(player)?;
        if map.carries_flow.get(at) {
            return flow.scent(at);
        }
        let best = at.neighbours().filter_map(|next| flow.scent(next)).min_by_key(|scent| scent.rank())?;
        Some(Scent { noise: best.noise.saturating_add(1), ..best })
    }

    /// The usable neighbour with the newest stamp, then the lowest noise, if it beats `from`. Straight wins a tie.
    pub(crate) fn up_the_flow(
        &mut self,
        player: ActorId,
        from: Pos,
        usable: impl Fn(&Self, Pos) -> bool,
    ) -> Option<Pos> {
        let mut best = (self.flow_at(player, from)?.rank(), None);
        let (flow, map) = (self.level.tracks.get(player)?.laid_flow(), &self.level.map);
        for dir in lairmind_grid::Moves::Eight(map.corners).steps(&map.carries_flow, from) {
            if let Some(scent) = flow.scent(from + dir)
                && scent.rank() < best.0
                && usable(self, from + dir)
            {
                best = (scent.rank(), Some(from + dir));
            }
        }
        best.1
    }
    /// The next usable square after `from` on the trail that a target is known by.
    pub(crate) fn along_trail(
        &mut self,
        target: Target,
        from: Pos,
        usable: impl Fn(&Self, Pos) -> bool,
    ) -> Option<Pos> {
        match target.sense {
            Sense::Spoor => self.up_the_spoor(target.id, from, usable),
            Sense::Footprints => self.footprint_beside(target.id, from, usable),
            _ => self.up_the_flow(target.id, from, usable),
        }
    }
}
