//! Following what a player leaves behind: scent, spoor and footprints.

use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::Context;
use crate::{Scent, Sense, Target};

/// # Trails
impl Context<'_> {
    /// A trail of a player's that it can follow, and its next square.
    #[inline(always)]
    pub(super) fn finds_trail(&mut self, player: ActorId) -> Option<(Sense, Pos)> {
        let haunt = self.level.tracks.get(player).filter(|_| self.kind.smell > 0)?.haunt;
        self.keenness().may_smell(self.me.at, haunt).then(|| self.picks_up_trail(player))?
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

    /// The newest of a player's footprints next to a square, among those that `usable` accepts.
    pub fn footprint_beside(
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
    pub(super) fn flow_at(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        let (flow, map) = self.level.flow(player)?;
        if map.carries_flow.get(at) {
            return flow.scent(at);
        }
        let best = at.neighbours().filter_map(|next| flow.scent(next)).min_by_key(|scent| scent.rank())?;
        Some(Scent { noise: best.noise.saturating_add(1), ..best })
    }

    /// The usable neighbour of `from` with the freshest scent of a player, and then the fewest steps to them. `None`
    /// if none beats `from`. Straight steps win ties.
    pub fn up_the_flow(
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

    /// The next usable square after `from` on the trail by which the monster is tracking a target.
    pub fn along_trail(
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
