//! Choosing somewhere to go, when anywhere will do.

use lairmind_grid::{Dir, Pos};
use smallvec::SmallVec;

use super::Context;
use crate::Host;

/// This many monsters on the 48x48 squares round it make a crowd.
const CROWD: usize = 32;
const LONGEST_IN_A_CROWD: u32 = 12;

/// # Strolling
impl Context<'_> {
    /// Whether the monster has dozens of others within about 24 squares, so that a long path would soon be blocked.
    /// Always false for a player.
    pub fn is_in_a_crowd(&self) -> bool {
        !self.kind.is_player && self.level.index.count_around(self.me.at) >= CROWD
    }

    /// Plans a path to a random square at most `depth` steps away, avoiding neighbouring squares that are blocked.
    pub fn plan_stroll(&mut self, depth: u32) -> Option<Pos> {
        if self.is_in_a_crowd() {
            return self.plan_straight_on(depth.min(LONGEST_IN_A_CROWD));
        }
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

    /// It searches for nothing: it picks a heading, and bends with the walls until it would have to turn back.
    fn plan_straight_on(&mut self, depth: u32) -> Option<Pos> {
        let (from, gait, roll) = (self.me.at, self.gait(), self.mind.rng.below(16) as i32);
        let passage = self.level.map.passage(gait);
        let (map, side) = (&self.level.map, if roll < 8 { 1 } else { -1 });
        let open = &map.passages[passage].open;
        let ways = gait.moves.steps(open, from);
        let turns = (0..8).map(|turn| Dir::N.turn(roll + side * turn));
        let heading = turns.filter(|&dir| ways.has(dir)).find(|&dir| self.entry_by(gait, dir).is_some())?;
        let bends = [0, side, -side, 2 * side, -2 * side].map(|turn| heading.turn(turn));
        let (mut steps, mut count, mut at) = ([heading; LONGEST_IN_A_CROWD as usize], 1, from + heading);
        while count < depth as usize {
            let ways = gait.moves.steps(open, at).without(steps[count - 1].opposite());
            let is_open =
                |&dir: &Dir| ways.has(dir) && !(self.options.minds_doorways && map.cuts_doorway(at, dir));
            let Some(dir) = bends.into_iter().find(is_open) else { break };
            (steps[count], count, at) = (dir, count + 1, at + dir);
        }
        self.mind.route.clear();
        self.mind.route.set(from, at, &steps[..count]);
        Some(at)
    }
}
