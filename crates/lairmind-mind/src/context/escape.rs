//! Finding somewhere safer.

use lairmind_grid::{Dir, Pos};
use smallvec::SmallVec;

use super::Context;

/// What a refuge offers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Refuge {
    pub at: Pos,
    /// The monster's steps to it.
    pub steps: u32,
    /// The threat's steps to it.
    pub lead: u32,
    /// Whether the threat cannot see it.
    pub is_hidden: bool,
}

impl Context<'_> {
    /// Plans a route to the square within `depth` steps that scores highest, among those that the threat cannot
    /// reach first. The answer may be the square that it stands on.
    pub(crate) fn plan_refuge(
        &mut self,
        threat: Pos,
        depth: u32,
        score: impl Fn(Refuge) -> Option<i32>,
    ) -> Option<Pos> {
        let (from, gait) = (self.me.at, self.gait());
        let passage = self.level.atlas.passage(gait);
        let (atlas, scratch) = (&self.level.atlas, &mut self.level.scratch);
        let open = &atlas.passages[passage].open;
        let reach = 2 * depth + from.king(threat).min(2 * depth);
        scratch.own_field.start(open, &[from], gait.moves);
        scratch.own_field.spread(open, depth);
        scratch.threat_field.start(open, &[threat], gait.moves);
        scratch.threat_field.spread(open, reach);
        scratch.threat_view.compute(&atlas.clear, threat, reach.min(31), atlas.corners);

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
        let mut steps: SmallVec<[Dir; 32]> = SmallVec::new();
        let mut at = goal;
        let safety = |at: Pos| (scratch.threat_field.get(at).unwrap_or(u32::MAX), at.dist2(threat));
        while let Some(dir) = scratch.own_field.downhill(open, at).max_by_key(|&dir| safety(at + dir)) {
            steps.push(dir.opposite());
            at = at + dir;
        }
        // The field cannot lead back onto a square that is not open, such as a trap underfoot.
        steps.extend(from.dir_to(at));
        steps.reverse();
        self.mind.route.set(from, goal, &steps);
        Some(goal)
    }

    /// Whether one standing at `watcher` has a line of sight to a square.
    pub(crate) fn is_exposed(&self, at: Pos, watcher: Pos) -> bool {
        lairmind_grid::sees(&self.level.atlas.clear, watcher, at, self.level.atlas.corners)
    }
}
