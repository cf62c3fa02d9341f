//! Finding monsters that have a goal and get nowhere.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use lairmind::world::{Event, Level, What, World};
use lairmind::{Activity, ActorId, Condition, Dir, Flag, Gait, Host, Pos};

/// A monster is stuck after this many actions on this few squares.
const ACTIONS: u64 = 24;
const SQUARES: usize = 3;
/// The squares that a search for a way looks at.
const SEARCH: usize = 20_000;
/// One with no known goal is stuck only if it has this many squares to go to.
const ELBOW_ROOM: usize = 16;

pub struct Stall {
    pub id: ActorId,
    pub turn: u64,
    /// The kind and the sort of trouble, which reports are grouped by.
    pub what: String,
    pub at: Pos,
}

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
pub struct Finder {
    watches: BTreeMap<ActorId, Watch>,
    reported: BTreeSet<ActorId>,
    pub stalls: Vec<Stall>,
    /// Those whose next action has yet to come.
    unpinned: BTreeMap<ActorId, usize>,
}

/// `None` if it is not trying to get anywhere, and `Some(None)` if where is its own affair.
fn goal(level: &Level, id: ActorId) -> Option<Option<Pos>> {
    use Condition::{Afraid, Confused, Held, Paralysed, Stunned, Trapped};
    let (mind, actor) = (level.minds().mind(id)?, level.actor(id)?);
    match mind.activity() {
        _ if actor.flags.has(Flag::NeverMove)
            || actor.conditions.has_any([Afraid, Confused, Held, Paralysed, Stunned, Trapped]) =>
        {
            None
        }
        Activity::Hunting | Activity::Tracking | Activity::Searching | Activity::Blocked => {
            let target = mind.target()?;
            Some(Some(if target.sense.is_trail() { level.site().body(target.id)?.at() } else { target.at }))
        }
        Activity::Following => Some(Some(level.site().body(mind.owner()?)?.at())),
        Activity::Patrolling | Activity::Wandering if mind.owner().is_none() => Some(None),
        _ => None,
    }
}

/// Whether terrain and others leave it a way to beside its goal, or with no goal, room to go anywhere.
fn has_way(level: &Level, id: ActorId, from: Pos, goal: Option<Pos>) -> bool {
    let (site, Some(actor)) = (level.site(), level.actor(id)) else { return false };
    let (gait, mut seen, mut open) = (
        Gait::new(actor.flags, site.corners()).sized(actor.size),
        HashSet::from([from]),
        VecDeque::from([from]),
    );
    while let Some(at) = open.pop_front().filter(|_| seen.len() < SEARCH) {
        if goal.map_or(seen.len() > ELBOW_ROOM, |goal| at.king(goal) <= 1) {
            return at != from;
        }
        let steps = Dir::ALL
            .into_iter()
            .filter(|&dir| gait.allows(|at| site.terrain(at), at, dir))
            .map(|dir| at + dir);
        open.extend(steps.filter(|&to| site.actor_at(to).is_none_or(|it| it == id) && seen.insert(to)));
    }
    false
}

impl Finder {
    /// Looks at a step that has just been taken. `has_time` says whether a monster was given time in it.
    pub fn observe(&mut self, world: &World, events: &[Event], has_time: impl Fn(ActorId) -> bool) {
        for event in events {
            match event.what {
                What::Attack { id, .. }
                | What::Swing { id, .. }
                | What::Cast { id, .. }
                | What::Act { id, .. }
                | What::Use { id, .. }
                | What::Work { id, .. }
                | What::Take { id, .. }
                | What::Terrain { by: Some(id), .. }
                | What::Spawn { by: Some(id), .. } => _ = self.watches.remove(&id),
                What::Move { id, .. } => {
                    self.watches.get_mut(&id).into_iter().for_each(|watch| watch.steps += 1)
                }
                _ => {}
            }
        }
        for level in world.levels() {
            for (id, body) in level.site().bodies().filter(|&(id, body)| !body.is_player() && has_time(id)) {
                self.follow(level, id, body.at(), world.turn());
            }
        }
    }

    /// Moves a stall on to a turn in which its monster acts, since a slow one does not in every turn.
    pub fn pin_down(&mut self, world: &mut World) {
        let turn = world.turn();
        for (id, _) in world.reasons().filter(|(_, reasons)| !reasons.intents.is_empty()) {
            self.unpinned.remove(&id).into_iter().for_each(|index| self.stalls[index].turn = turn);
        }
        self.unpinned.retain(|_, index| turn < self.stalls[*index].turn + ACTIONS);
        world.explain(!self.unpinned.is_empty());
    }

    fn follow(&mut self, level: &Level, id: ActorId, at: Pos, turn: u64) {
        // Backing off without fear may be one half of a jitter.
        if level
            .minds()
            .mind(id)
            .is_some_and(|it| it.activity() == Activity::Fleeing && !it.has(Condition::Afraid))
        {
            return;
        }
        let Some(goal) = goal(level, id).filter(|_| !self.reported.contains(&id)) else {
            self.watches.remove(&id);
            return;
        };
        let fresh = || Watch { goal, squares: vec![at], steps: 0, time: 0, had_way: false };
        let watch = self.watches.entry(id).or_insert_with(fresh);
        watch.squares.extend(Some(at).filter(|at| !watch.squares.contains(at)));
        watch.time += u64::from(level.minds().speed(id).unwrap_or(0).min(100));
        if watch.squares.len() > SQUARES
            || watch.goal.zip(goal).map_or(watch.goal != goal, |(old, new)| old.king(new) > 2)
        {
            *watch = fresh();
        }
        let (Some(kind), true) =
            (level.kind(id), watch.time >= 50 * ACTIONS * (1 + u64::from(watch.had_way)))
        else {
            return;
        };
        let (is_moving, routes) = (watch.steps >= ACTIONS / 3, kind.flags.has(Flag::FindsRoutes));
        // Waiting behind others, or where there is no way at all, is the best that one that routes can do.
        let is_held = !routes
            && goal.is_some_and(|goal| at.king(goal) > 1)
            && at.neighbours().all(|near| level.site().actor_at(near).is_none());
        if is_held || has_way(level, id, at, goal) {
            if !std::mem::replace(&mut watch.had_way, true) {
                return;
            }
            let trouble = if is_moving { "goes to and fro" } else { "stands still" };
            let activity = level.minds().mind(id).map(|mind| mind.activity()).unwrap_or_default();
            let what = format!(
                "{} {trouble} while {activity}{}",
                kind.name,
                if routes { "" } else { " (its style finds no routes)" }
            );
            self.unpinned.insert(id, self.stalls.len());
            self.stalls.push(Stall { id, turn, what, at });
            self.reported.insert(id);
        }
        self.watches.remove(&id);
    }
}
