//! Finding monsters that have a goal and get nowhere.

use super::Findings;
use super::scene::{Glance, Scene};
use std::collections::{BTreeMap, HashSet, VecDeque};

use lairmind::{Activity, ActorId, Condition, Dir, Flag, Gait, Pos};

/// A monster is stuck after this many actions on this few squares.
const ACTIONS: u64 = 24;
const SQUARES: usize = 3;
/// The squares that a search for a way looks at.
const SEARCH: usize = 20_000;
/// One with no known goal is stuck only if it has this many squares to go to.
const ELBOW_ROOM: usize = 16;

/// What one monster has been doing since it last got anywhere.
struct Watch {
    goal: Option<Pos>,
    squares: Vec<Pos>,
    steps: u64,
    /// In percent of an action.
    time: u64,
    /// Whether it had a way half way through, so that one that has only just opened does not count.
    had_way: bool,
}

#[derive(Default)]
pub struct Stalls {
    watches: BTreeMap<ActorId, Watch>,
}

/// `None` if it is not trying to get anywhere, and `Some(None)` if where is its own affair.
fn goal(level: &dyn Scene, it: &Glance) -> Option<Option<Pos>> {
    use Condition::{Afraid, Confused, Held, Paralysed, Stunned, Trapped};
    let place = |id| Some(Some(level.host().actor(id)?.at));
    match it.activity {
        _ if it.body.flags.has(Flag::NeverMove)
            || it.body.conditions.has_any([Afraid, Confused, Held, Paralysed, Stunned, Trapped]) =>
        {
            None
        }
        Activity::Hunting | Activity::Tracking | Activity::Searching | Activity::Blocked => {
            let target = it.target?;
            if target.sense.is_trail() { place(target.id) } else { Some(Some(target.at)) }
        }
        Activity::Following => place(it.owner?),
        Activity::Patrolling | Activity::Wandering if it.owner.is_none() => Some(None),
        _ => None,
    }
}

/// Whether terrain and others leave it a way to beside its goal, or with no goal, room to go anywhere.
pub fn has_way(level: &dyn Scene, id: ActorId, from: Pos, goal: Option<Pos>) -> bool {
    let (site, Some(actor)) = (level.host(), level.glance(id).map(|it| it.body)) else { return false };
    let (gait, mut seen, mut open) = (
        Gait::new(actor.flags, site.corners()).sized(actor.size),
        HashSet::from([from]),
        VecDeque::from([from]),
    );
    let body = |at| {
        let mut body = actor;
        body.at = at;
        body
    };
    let is_free = |at| body(at).area().positions().all(|at| site.actor_at(at).is_none_or(|it| it == id));
    let reach = if actor.flags.has(Flag::Orthogonal) { 1 } else { 2 };
    while let Some(at) = open.pop_front().filter(|_| seen.len() < SEARCH) {
        if goal.map_or(seen.len() > ELBOW_ROOM, |goal| body(at).nearest(goal).dist2(goal) <= reach) {
            return at != from;
        }
        let steps = Dir::ALL
            .into_iter()
            .filter(|&dir| gait.allows(|at| site.terrain(at), at, dir))
            .map(|dir| at + dir);
        open.extend(steps.filter(|&to| is_free(to) && seen.insert(to)));
    }
    false
}

impl Stalls {
    /// Says that it has got something done.
    pub fn reset(&mut self, id: ActorId) {
        self.watches.remove(&id);
    }

    pub fn count_step(&mut self, id: ActorId) {
        self.watches.get_mut(&id).into_iter().for_each(|watch| watch.steps += 1);
    }

    /// Looks at a monster that has had a turn.
    pub fn follow(&mut self, level: &dyn Scene, id: ActorId, found: &mut Findings) {
        // Backing off without fear may be one half of a jitter.
        let Some(it) = level
            .glance(id)
            .filter(|it| it.activity != Activity::Fleeing || it.body.conditions.has(Condition::Afraid))
        else {
            return;
        };
        let at = it.body.at;
        let Some(goal) = goal(level, &it) else {
            self.watches.remove(&id);
            return;
        };
        let fresh = || Watch { goal, squares: vec![at], steps: 0, time: 0, had_way: false };
        let watch = self.watches.entry(id).or_insert_with(fresh);
        watch.squares.extend(Some(at).filter(|at| !watch.squares.contains(at)));
        watch.time += it.time;
        if watch.squares.len() > SQUARES
            || watch.goal.zip(goal).map_or(watch.goal != goal, |(old, new)| old.king(new) > 2)
        {
            *watch = fresh();
        }
        if watch.time < 50 * ACTIONS * (1 + u64::from(watch.had_way)) {
            return;
        }
        let (is_moving, routes) =
            (watch.steps >= ACTIONS / 3, it.body.flags.has(Flag::FindsRoutes) || it.owner.is_some());
        // Waiting behind others, or where there is no way at all, is the best that one that routes can do.
        let is_held = !routes
            && goal.is_some_and(|goal| at.king(goal) > 1)
            && at.neighbours().all(|near| level.host().actor_at(near).is_none());
        if is_held || has_way(level, id, at, goal) {
            if !std::mem::replace(&mut watch.had_way, true) {
                return;
            }
            let trouble = if is_moving { "goes to and fro" } else { "stands still" };
            let activity = it.activity;
            let what = format!(
                "{trouble} while {activity}{}",
                if routes { "" } else { " (its style finds no routes)" }
            );
            found.add_lasting(level, id, &what);
        }
        self.watches.remove(&id);
    }
}
