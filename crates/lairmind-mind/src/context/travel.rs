//! Getting to a square: by a field shared with others, by a straight line, or by a route of its own.

use lairmind_grid::{Dir, DistanceField, Metric, Pos, Search, line_of_fire};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::detours::NOTICE;
use super::{Context, Route};
use crate::{Activity, Actor, Flag, Gait, Intent, Outcome, Sense};

/// How far the field to a player spreads. Monsters beyond it plan their own routes.
pub(super) const SHARED_DEPTH: u32 = 64;
const LONGEST_LINE: u32 = 24;
const ROUTE_BUDGET: u32 = 20_000;
/// Actions between searches for a goal that has no route.
const PAUSE: u8 = 12;

/// The result of pathfinding: the monster's next move towards a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Way {
    /// An intent that makes progress. Pass it to [`Context::go`].
    Open(Intent),
    /// The monster is already at the goal.
    Arrived,
    /// Other actors block the path, and the monster knows no way round them.
    Crowded,
    /// The terrain allows no path, or the search found none.
    Unreachable,
}

/// # Pathfinding
impl Context<'_> {
    /// Uses up the action on a step towards a square. `None` if the monster is already there, or cannot step.
    pub fn walk_to(&mut self, goal: Pos, activity: Activity, why: &'static str) -> Option<Outcome> {
        let Way::Open(entry) = self.way_to(goal) else { return None };
        self.set_activity(activity);
        Some(self.go(entry, why))
    }

    /// The next move towards a player's true position. Monsters share one Dijkstra map for this.
    pub fn way_to_player(&mut self, id: ActorId) -> Way {
        self.player_at(id).map_or(Way::Unreachable, |at| self.way(at, Some(id), true))
    }

    /// The monster's planned path.
    #[inline]
    pub fn route(&self) -> &Route {
        &self.mind.route
    }

    /// The monster's planned path, to follow or discard.
    #[inline]
    pub fn route_mut(&mut self) -> &mut Route {
        &mut self.mind.route
    }

    /// The next move along the monster's planned path, if that still leads to `goal`. No new path is planned.
    pub fn way_by_route(&mut self, goal: Pos) -> Option<Way> {
        self.follow_route(goal, self.gait())
    }

    /// The next move towards any square. The path is cached from one action to the next.
    pub fn way_to(&mut self, goal: Pos) -> Way {
        self.way(goal, None, false)
    }

    /// The next move towards where the monster believes its target is.
    #[inline]
    pub fn way_to_target(&mut self) -> Way {
        let Some(target) = self.mind.target else { return Way::Arrived };
        let shared = target.is_player && target.sense.is_exact() && target.sense != Sense::Guess;
        let way = self.way(target.at, shared.then_some(target.id), target.sense == Sense::Sight);
        self.mind.target.iter_mut().for_each(|target| target.unreachable = way == Way::Unreachable);
        way
    }

    /// The length of its route to a player, if that is short enough for the shared field.
    pub(super) fn steps_to_player(&mut self, player: ActorId, goal: Pos) -> Option<u32> {
        let gait = self.gait();
        let braving = (self.level.map.traps > 0).then(|| gait.braving_traps());
        self.field_distance(player, goal, gait).or_else(|| self.field_distance(player, goal, braving?))
    }

    #[inline]
    fn field_distance(&mut self, player: ActorId, goal: Pos, gait: Gait) -> Option<u32> {
        if self.me.at.king(goal) > SHARED_DEPTH {
            return None;
        }
        let (field, open) = self.level.field(player, goal, gait)?;
        distance(field, open, self.me.at, gait)
    }

    #[inline]
    fn way(&mut self, goal: Pos, player: Option<ActorId>, in_sight: bool) -> Way {
        if self.has_reached(goal) {
            return Way::Arrived;
        }
        if self.me.flags.has(Flag::NeverMove) {
            return Way::Unreachable;
        }
        let gait = self.gait();
        self.mind.route.barred = None;
        // A detour that is itself blocked may end at a square that is now taken, and the field knows others.
        if player.is_some() && self.mind.route.waited == 3 && self.me.at.king(goal) <= NOTICE {
            self.mind.route.abandon();
        }
        // Fields and straight lines take every step as equal, and every body as one square.
        let is_plain = self.level.map.costly == 0 && gait.size == 1;
        let way = (self.follow_route(goal, gait))
            .or_else(|| self.descend_field(player.filter(|_| is_plain)?, goal, gait, in_sight))
            .or_else(|| is_plain.then(|| self.walk_straight(goal, gait))?)
            .unwrap_or_else(|| self.plan_route(goal, gait));
        // One that has been refused a few times running asks less often.
        let waited = self.mind.route.waited;
        let is_held_up = way == Way::Crowded && waited >= 2 && (waited < 8 || waited.is_multiple_of(4));
        let way = is_held_up.then(|| self.force_way(goal)).flatten().map_or(way, Way::Open);
        let route = &mut self.mind.route;
        route.waited = if way == Way::Crowded { route.waited.wrapping_add(1) } else { 0 };
        way
    }

    /// A large body is at a square that it cannot stand on when it touches it.
    #[inline]
    pub(super) fn has_reached(&self, goal: Pos) -> bool {
        goal == self.me.at
            || self.me.size > 1
                && (self.can_strike(goal) || self.me.area().contains(goal))
                && !self.has_room_at(goal)
    }

    /// Goes on along its stored route, if that still serves.
    #[inline]
    fn follow_route(&mut self, goal: Pos, gait: Gait) -> Option<Way> {
        let route = &mut self.mind.route;
        let dir = route.next(self.me.at)?;
        let (serves, gait) =
            (route.serves(goal), if route.braves_traps { gait.braving_traps() } else { gait });
        if !serves || !gait.allows(|at| self.terrain(at), self.me.at, dir) {
            self.mind.route.abandon();
            return None;
        }
        self.record_route(|cx| cx.mind.route.squares().collect());
        Some(self.entry_by(gait, dir).map_or_else(|| self.rejoin_route(gait, dir), Way::Open))
    }

    #[inline]
    fn descend_field(&mut self, player: ActorId, goal: Pos, gait: Gait, in_sight: bool) -> Option<Way> {
        let from = Some(self.me.at).filter(|from| from.king(goal) <= SHARED_DEPTH)?;
        let (field, open) = self.level.field(player, goal, gait)?;
        let here = distance(field, open, from, gait)?;
        let lower = if open.get(from) {
            field.downhill(open, from)
        } else {
            field.downhill(open, from).filter(|&dir| field.get(from + dir) < Some(here)).collect()
        };
        self.record_route(|cx| cx.field_route(player, goal, gait));
        let mut listed = [Dir::N; 8];
        let count = listed.iter_mut().zip(lower).map(|(place, dir)| *place = dir).count();
        let dirs = &mut listed[..count];
        // Someone in sight is approached along the straight line; a noise, straight before diagonal. A digger
        // that chose at random would leave each wall half dug.
        if self.options.random_ties && !dirs.iter().any(|&dir| self.terrain(from + dir).is_diggable()) {
            self.mind.rng.shuffle(dirs);
        } else if in_sight && dirs.len() > 1 {
            dirs.sort_by_key(|&dir| (from + dir).dist2(goal));
        }
        Some(match dirs.iter().find_map(|&dir| self.entry_by(gait, dir)) {
            Some(entry) => Way::Open(entry),
            None => self.rejoin_field(player, goal, gait, here, dirs),
        })
    }

    fn field_route(&mut self, player: ActorId, goal: Pos, gait: Gait) -> Vec<Pos> {
        let from = self.me.at;
        let Some((field, open)) = self.level.field(player, goal, gait) else { return Vec::new() };
        let next = |&at: &Pos| field.downhill(open, at).map(|dir| at + dir).min_by_key(|to| to.dist2(goal));
        std::iter::successors(next(&from), next).collect()
    }

    #[inline(never)]
    fn walk_straight(&mut self, goal: Pos, gait: Gait) -> Option<Way> {
        let from = self.me.at;
        if from.king(goal) > LONGEST_LINE || !gait.cuts_corners() || !gait.crosses(self.terrain(goal)) {
            return None;
        }
        let passage = self.level.map.passage(gait);
        let line = line_of_fire(&self.level.map.passages[passage].open, from, goal, self.level.map.corners)?;
        let steps = line.scan(from, |at, next| std::mem::replace(at, next).dir_to(next));
        self.mind.route.set(from, goal, &steps.collect::<SmallVec<[Dir; LONGEST_LINE as usize]>>());
        self.follow_route(goal, gait)
    }

    /// Takes the cheapest route as its own. False if it finds none.
    #[inline(never)]
    fn search(&mut self, goal: Pos, gait: Gait) -> bool {
        let (me, passage, stops_beside) =
            (self.me, self.level.map.passage(gait), gait.size > 1 && !self.has_room_at(goal));
        let (map, finder) = (&self.level.map, &mut self.level.scratch.finder);
        let open = &map.passages[passage].open;
        let found = if map.costly == 0 && gait.size == 1 {
            finder.find(open, me.at, goal, gait.moves, Metric::Steps, ROUTE_BUDGET)
        } else {
            let cost = |at: Pos, dir: Dir| {
                let is_last =
                    gait.size == 1 && at + dir == goal && gait.clears_corners(|at| map.terrain(at), at, dir);
                let entered = || Actor { at, ..me }.ahead(dir).map(|square| map.cost(square)).max();
                (is_last || gait.moves.allows(open, at, dir)).then(entered)?
            };
            let estimate = |at: Pos| match (Actor { at, ..me }).nearest(goal) {
                _ if !stops_beside => at.king(goal),
                edge if edge.king(goal) <= 1 => u32::from(
                    !map.has_line(edge, goal)
                        || gait.moves == lairmind_grid::Moves::Four && edge.dist2(goal) > 1,
                ),
                edge => edge.king(goal) - 1,
            };
            finder.find_weighted(me.at, ROUTE_BUDGET, cost, estimate)
        };
        let Search::Found(path) = found else { return false };
        self.mind.route.set(me.at, goal, path.steps());
        true
    }

    fn plan_route(&mut self, goal: Pos, gait: Gait) -> Way {
        let route = &mut self.mind.route;
        if route.pause > 0 && route.goal.king(goal) <= NOTICE {
            route.pause -= 1;
            return Way::Unreachable;
        }
        for braves_traps in [false, true].into_iter().take(1 + usize::from(self.level.map.traps > 0)) {
            if self.search(goal, if braves_traps { gait.braving_traps() } else { gait }) {
                (self.mind.route.braves_traps, self.mind.route.pause) = (braves_traps, 0);
                return self.follow_route(goal, gait).unwrap_or(Way::Unreachable);
            }
        }
        (self.mind.route.goal, self.mind.route.pause) = (goal, PAUSE);
        Way::Unreachable
    }
}

/// One who stands where the field cannot go, as on a trap, is a step beyond the best neighbour.
#[inline]
fn distance(field: &mut DistanceField, open: &lairmind_grid::BitGrid, at: Pos, gait: Gait) -> Option<u32> {
    if open.get(at) {
        return field.reach(open, at, SHARED_DEPTH);
    }
    let steps = gait.moves.dirs().iter().filter(|&&dir| gait.moves.allows(open, at, dir));
    let here = steps.filter_map(|&dir| field.reach(open, at + dir, SHARED_DEPTH)).min()? + 1;
    field.spread(open, here);
    Some(here)
}
