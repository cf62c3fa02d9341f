//! What a monster can tell about others.

use lairmind_grid::{Pos, sees};
use lairmind_time::ActorId;

use super::Context;
use crate::{Actor, Condition, Flag, Scent, Sense, Target};

const TELEPATHY_RANGE: u32 = 20;

impl Context<'_> {
    /// Whether nothing in the terrain blocks sight or a shot between it and a square.
    #[inline]
    pub fn has_line_to(&self, at: Pos) -> bool {
        sees(&self.level.atlas.clear, self.me.at, at, self.level.atlas.corners)
    }

    /// Whether it could see a body that stood in its line of sight.
    #[inline]
    pub(crate) fn makes_out(&self, other: &Actor) -> bool {
        let (distance, flags) = (self.me.at.king(other.at), self.me.flags);
        distance <= self.kind.sight
            && !self.is(Condition::Blind)
            && (!other.conditions.has(Condition::Invisible) || flags.has(Flag::SeeInvisible))
            && (distance <= 1
                || other.conditions.has(Condition::Lit)
                || flags.has(Flag::NightSight)
                || self.host.is_lit(other.at))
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

    /// Visits those in sight who bear one of the marks, in no fixed order.
    pub(crate) fn each_in_sight(
        &self,
        radius: u32,
        marks: u128,
        mut visit: impl FnMut(&Self, ActorId, Actor),
    ) {
        self.level.crowd.visit(self.me.at, radius.min(self.kind.sight), marks, |id| {
            if let Some(other) = self.see(id).filter(|other| self.me.at.king(other.at) <= radius) {
                visit(self, id, other);
            }
        });
    }

    /// Everyone that it sees within a radius, nearest first.
    pub fn in_sight(&self, radius: u32) -> Vec<(ActorId, Actor)> {
        let mut seen = Vec::new();
        self.each_in_sight(radius, crate::bestiary::Camp::ANYONE, |_, id, other| seen.push((id, other)));
        seen.sort_unstable_by_key(|(id, other)| (self.me.at.dist2(other.at), *id));
        seen
    }

    /// The furthest that any of its senses but smell and omniscience reaches.
    #[inline]
    pub(super) fn reach(&self) -> u32 {
        self.kind.sight.max(self.kind.hearing).max(TELEPATHY_RANGE)
    }

    /// The nearest player whose square it senses, friend or foe.
    pub fn nearest_player(&mut self) -> Option<Target> {
        let (at, players) = (self.me.at, self.level.players_around(self.me.at, self.reach()));
        let sensed = players.into_iter().filter_map(|(id, their)| self.detect_player(id, their));
        sensed.filter(|it| it.sense.is_exact()).min_by_key(|it| (at.king(it.at), it.id))
    }

    /// How it senses a player who stands at `at`, trying its best sense first.
    #[inline]
    pub(super) fn detect_player(&mut self, id: ActorId, at: Pos) -> Option<Target> {
        let (senses, distance) = (self.kind.senses, self.me.at.king(at));
        if senses.has(Sense::Sight)
            && distance <= self.kind.sight
            && self.level.tracks.get_mut(id)?.in_line_of_sight(&self.level.atlas, self.me.at)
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
        } else if senses.has(Sense::Scent) && self.kind.smell > 0 {
            (Sense::Scent, self.smells(id)?)
        } else {
            return None;
        };
        Some(Target::new(id, at, sense, true))
    }

    fn hears(&mut self, player: ActorId) -> bool {
        self.me.flags.has_any([Flag::PassWall, Flag::KillWall])
            || self
                .flow_at(player, self.me.at)
                .is_some_and(|it| it.age == 0 && u32::from(it.noise) <= self.kind.hearing)
    }

    /// The next square of a player's trail, if that is fresh enough to follow.
    fn smells(&mut self, player: ActorId) -> Option<Pos> {
        self.flow_at(player, self.me.at).filter(|here| u32::from(here.age) <= self.kind.smell)?;
        self.up_the_flow(player, self.me.at, |_, _| true)
    }

    /// A square that carries no flow, such as lava under a flier, is one step beyond its best neighbour.
    #[inline]
    fn flow_at(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        let flow = self.level.tracks.get_mut(player)?.flow(&self.level.atlas);
        if self.level.atlas.carries_flow.get(at) {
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
        let (flow, atlas) = (self.level.tracks.get(player)?.laid_flow(), &self.level.atlas);
        let moves = lairmind_grid::Moves::Eight(atlas.corners);
        for &dir in moves.dirs() {
            if let Some(scent) = flow.scent(from + dir)
                && scent.rank() < best.0
                && moves.allows(&atlas.carries_flow, from, dir)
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
        self.up_the_flow(target.id, from, usable)
    }
}
