//! Choosing where to go by a field around itself: somewhere safer, or just somewhere else.

use lairmind_grid::{Dir, Pos};
use smallvec::SmallVec;

use super::Context;
use crate::Host;
use crate::level::Scratch;

/// What a refuge offers.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Refuge {
    /// Its square.
    pub at: Pos,
    /// The monster's steps to it.
    pub steps: u32,
    /// The threat's steps to it.
    pub lead: u32,
    /// Whether the threat cannot see it.
    pub is_hidden: bool,
}

/// # Choosing where to go
impl Context<'_> {
    /// Plans a route to the square within `depth` steps that scores highest, among those that the threat cannot
    /// reach first. The answer may be the square that it stands on.
    pub fn plan_refuge(
        &mut self,
        threat: Pos,
        depth: u32,
        score: impl Fn(Refuge) -> Option<i32>,
    ) -> Option<Pos> {
        let (from, gait) = (self.me.at, self.gait());
        let passage = self.level.map.passage(gait);
        let (map, scratch) = (&self.level.map, &mut self.level.scratch);
        let open = &map.passages[passage].open;
        let reach = 2 * depth + from.king(threat).min(2 * depth);
        scratch.own_field.start(open, &[from], gait.moves);
        scratch.own_field.spread(open, depth);
        scratch.threat_field.start(open, &[threat], gait.moves);
        scratch.threat_field.spread(open, reach);
        scratch.threat_view.compute(&map.clear, threat, reach.min(31), map.corners);

        let mut best = None;
        scratch.own_field.for_each(|at, steps| {
            let lead = scratch.threat_field.get(at).unwrap_or(reach + at.king(threat) / 4);
            let refuge = Refuge { at, steps, lead, is_hidden: !scratch.threat_view.contains(at) };
            if steps <= lead && at != threat {
                // Of equal scores the nearest wins, then the furthest as the crow flies.
                let rank = |score| (score, std::cmp::Reverse(steps), at.dist2(threat), at);
                best = best.max(score(refuge).map(rank));
            }
        });
        let goal = best?.3;
        self.route_by_own_field(goal, passage, |scratch, at| {
            (scratch.threat_field.get(at).unwrap_or(u32::MAX), at.dist2(threat))
        });
        Some(goal)
    }

    /// Plans a route to a random square that is at most `depth` steps away and past no neighbour that it cannot enter.
    pub fn plan_stroll(&mut self, depth: u32) -> Option<Pos> {
        let gait = self.gait();
        let passage = self.level.map.passage(gait);
        let (from, open) = (self.me.at, &self.level.map.passages[passage].open);
        let is_barred = |&dir: &Dir| {
            let is_shut = |dir| self.entry_by(gait, dir).is_none();
            // A doorway that it may not enter at a slant is still open by way of a free square beside it.
            let has_way_round = || {
                self.level.map.cuts_doorway(from, dir)
                    && self.host.actor_at(from + dir).is_none()
                    && !(is_shut(dir.turn(1)) && is_shut(dir.turn(-1)))
            };
            gait.moves.allows(open, from, dir) && is_shut(dir) && !has_way_round()
        };
        let taken: SmallVec<[Pos; 8]> =
            Dir::ALL.into_iter().filter(is_barred).map(|dir| from + dir).collect();
        // They count as walls for this one search, which is cheaper than a copy of the map.
        taken.iter().for_each(|&at| self.level.map.passages[passage].open.set(at, false));
        let goal = self.plan_stroll_in(passage, gait, depth);
        taken.iter().for_each(|&at| self.level.map.passages[passage].open.set(at, true));
        goal
    }

    fn plan_stroll_in(&mut self, passage: usize, gait: crate::Gait, depth: u32) -> Option<Pos> {
        let from = self.me.at;
        let (open, field, rng) =
            (&self.level.map.passages[passage].open, &mut self.level.scratch.own_field, &mut self.mind.rng);
        field.start(open, &[from], gait.moves);
        field.spread(open, depth);
        // The area shrinks as tries fail, since little of it may be within reach.
        let squares = (1..=depth as i32)
            .rev()
            .flat_map(|range| [range; 4])
            .map(|range| from.offset(rng.between(-range, range), rng.between(-range, range)));
        let found =
            squares.filter_map(|at| Some((field.get(at).filter(|&steps| steps > 0)?, at))).take(3).max();
        // In a corridor only the nearest tries hit, so it goes on from there.
        let further = |&(steps, at): &(u32, Pos)| {
            let next = at.neighbours().find(|&next| steps < depth / 2 && field.get(next) == Some(steps + 1));
            Some((steps + 1, next?))
        };
        let goal = std::iter::successors(found.or_else(|| further(&(0, from))), further).last()?.1;
        self.mind.route.clear();
        self.route_by_own_field(goal, passage, |_, _| ());
        Some(goal)
    }

    /// Takes as its route the way back from `goal` down the field around itself, by the squares of most merit.
    fn route_by_own_field<T: Ord>(&mut self, goal: Pos, passage: usize, merit: impl Fn(&Scratch, Pos) -> T) {
        let (open, scratch) = (&self.level.map.passages[passage].open, &self.level.scratch);
        let (mut steps, mut at) = (SmallVec::<[Dir; 32]>::new(), goal);
        while let Some(dir) = scratch
            .own_field
            .downhill(open, at)
            .min_by_key(|&dir| std::cmp::Reverse(merit(scratch, at + dir)))
        {
            steps.push(dir.opposite());
            at = at + dir;
        }
        // The field cannot lead back onto a square that is not open, such as a trap underfoot.
        steps.extend(self.me.at.dir_to(at));
        steps.reverse();
        self.mind.route.set(self.me.at, goal, &steps);
    }
}
