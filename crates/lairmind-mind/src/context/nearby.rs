//! Choosing somewhere safer, by a field around itself.

use lairmind_grid::{Dir, DistanceField, Layout, Pos};
use smallvec::SmallVec;

use super::{Context, Who};
use crate::level::Scratch;

const MOST_THREATS: usize = 6;
/// A corridor this long is as good as a way out.
const LONG_WAY: usize = 48;

/// A candidate square to flee to, for [`Context::plan_refuge`] to score.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Refuge {
    /// The square's position.
    pub at: Pos,
    /// The monster's distance to the square, in steps.
    pub steps: u32,
    /// The nearest threat's distance to the square, in steps.
    pub lead: u32,
    /// Whether the square is out of sight of every threat.
    pub is_hidden: bool,
}

/// # Choosing where to go
impl Context<'_> {
    /// The positions of up to six enemies or feared actors that the monster sees, nearest first.
    pub fn threats(&self) -> SmallVec<[Pos; 8]> {
        let (mut found, from) = (SmallVec::<[Pos; 8]>::new(), self.me.at);
        let rank = |at: &Pos| (from.dist2(*at), *at);
        for who in [Who::Enemies, Who::Feared] {
            self.each_in_sight(self.kind.sight, who, |cx, _, body| {
                let at = cx.me.closest(&body).1;
                if let Err(place @ ..MOST_THREATS) = found.binary_search_by_key(&rank(&at), rank) {
                    found.truncate(MOST_THREATS - 1);
                    found.insert(place, at);
                }
            });
        }
        found
    }

    /// Plans an escape path to the square within `depth` steps that scores highest, among those that neither `threat`
    /// nor any of the monster's other [threats](Self::threats) can reach first. It takes a dead end only if no other
    /// way gains ground. The result may be the monster's own square.
    pub fn plan_refuge(
        &mut self,
        threat: Pos,
        depth: u32,
        score: impl Fn(Refuge) -> Option<i32>,
    ) -> Option<Pos> {
        let (from, gait, mut threats) = (self.me.at, self.gait(), self.threats());
        let reach = 2 * depth + from.king(threat).min(2 * depth);
        threats.retain(|at| *at != threat && at.king(from) <= reach);
        threats.insert(0, threat);
        let passage = self.level.map.passage(gait);
        let (map, scratch) = (&self.level.map, &mut self.level.scratch);
        let open = &map.passages[passage].open;
        scratch.own_field.start(open, &[from], gait.moves);
        scratch.own_field.spread(open, depth);
        scratch.threat_field.start(open, &threats, gait.moves);
        scratch.threat_field.spread(open, reach);
        scratch.threat_view.compute(&map.clear, threat, reach.min(31), map.corners);

        let lead = |at: Pos| scratch.threat_field.get(at).unwrap_or(reach + at.king(threat) / 4);
        let best = |is_allowed: &dyn Fn(Pos) -> bool| {
            let mut best = None;
            scratch.own_field.for_each(|at, steps| {
                if steps <= lead(at) && !threats.contains(&at) {
                    let is_hidden = !scratch.threat_view.contains(at)
                        && !threats[1..].iter().any(|&other| map.has_line(other, at));
                    // Of equal scores the nearest wins, then the furthest as the crow flies.
                    let rank = |score| (score, std::cmp::Reverse(steps), at.dist2(threat), at);
                    let rank = score(Refuge { at, steps, lead: lead(at), is_hidden }).map(rank);
                    if rank > best && is_allowed(at) {
                        best = rank;
                    }
                }
            });
            best.map(|best| best.3)
        };
        let layout = Layout::new(open, gait.moves);
        let leads_on = |at| leads_on(layout, &scratch.own_field, at);
        // The corner of a room in which the threat sees it is no better than a dead end.
        let is_a_corner = |at| {
            layout.is_room(at) && scratch.threat_view.contains(at) && scratch.own_field.get(at) < Some(depth)
        };
        let first = best(&|_| true)?;
        let goal = if leads_on(first) {
            first
        } else {
            best(&|at| lead(at) > lead(from) && !is_a_corner(at) && leads_on(at)).unwrap_or(first)
        };
        self.route_by_own_field(goal, passage, |scratch, at| {
            (scratch.threat_field.get(at).unwrap_or(u32::MAX), at.dist2(threat))
        });
        Some(goal)
    }

    /// Takes as its route the way back from `goal` down the field around itself, by the squares of most merit.
    pub(super) fn route_by_own_field<T: Ord>(
        &mut self,
        goal: Pos,
        passage: usize,
        merit: impl Fn(&Scratch, Pos) -> T,
    ) {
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

/// Whether a square is in a room, or its corridor goes on to one, away from the source of a field.
fn leads_on(layout: Layout, field: &DistanceField, start: Pos) -> bool {
    let (mut seen, steps) = (SmallVec::<[Pos; 64]>::from_slice(&[start]), field.get(start).unwrap_or(0));
    for index in 0.. {
        let Some(&at) = seen.get(index) else { break };
        if layout.is_room(at) || seen.len() >= LONG_WAY {
            return true;
        }
        for next in layout.links(at).map(|dir| at + dir) {
            if field.get(next).is_none_or(|there| there >= steps) && !seen.contains(&next) {
                seen.push(next);
            }
        }
    }
    false
}
