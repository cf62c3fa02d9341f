//! Going after a target.

use lairmind_data::Error;
use lairmind_grid::{Dir, Pos};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Context, Flag, Host, Intent, Outcome, Sense, Setup, Target, Way, behaviour,
};

/// How far along a trail it looks for a square beyond what bars it.
const BEYOND: usize = 12;
/// Actions for which it waits behind others to get to where a target only was.
const PATIENCE: u32 = 16;
/// Within this many, one who will let it by has done so.
const LETTING_BY: u32 = 3;

behaviour! {
    /// Pathfinds to the monster's target by the shortest route that it can travel: to their position, to their last
    /// known position, or along their trail. With no route, it gets as near as it can.
    pub struct Chase as "chase" {
        /// Whether to pick at random among equally short paths to a player.
        random_ties: bool = false,
        /// Whether the monster forgets a target that it no longer senses as soon as no step gets it closer.
        gives_up: bool = false,
    }
}

impl Behaviour for Chase {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target() else { return Pass("it has no target") };
        cx.set_activity(activity(target));
        if target.sense.is_trail() {
            return follow_trail(cx, target);
        }
        let ties = std::mem::replace(&mut cx.move_options().random_ties, self.random_ties);
        let way = cx.way_to_target();
        cx.move_options().random_ties = ties;
        match way {
            Way::Open(entry) if target.sense.is_exact() => {
                cx.go(entry, "this is the shortest way to its target")
            }
            Way::Open(entry) => cx.go(entry, "its target was last known to be that way"),
            Way::Arrived => Pass("it is where its target was"),
            _ if !target.sense.is_exact()
                && (self.gives_up && (way != Way::Crowded || cx.route().waited() > LETTING_BY)
                    || cx.me().distance_to(target.at) <= 1
                    || cx.route().waited() > PATIENCE) =>
            {
                cx.drop_target();
                Pass("it can get no nearer to where its target was")
            }
            Way::Crowded => cx.act(Intent::Wait, "every way to its target is blocked"),
            _ => approach(cx, target.at),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        setup.grants(Flag::FindsRoutes);
        Ok(())
    }
}

fn activity(target: Target) -> Activity {
    match target.sense {
        sense if sense.is_trail() => Activity::Tracking,
        Sense::Memory => Activity::Searching,
        _ => Activity::Hunting,
    }
}

/// Each step is strictly nearer, so it comes to rest.
fn approach(cx: &mut Context, goal: Pos) -> Outcome {
    let here = cx.me().at.dist2(goal);
    match cx.best_entry(|_, at| Some(at.dist2(goal)).filter(|&there| there < here)) {
        Some(entry) => cx.go(entry, "there is no route, so it gets as near as it can"),
        None => {
            cx.set_activity(Activity::Blocked);
            cx.act(Intent::Wait, "there is no route to its target")
        }
    }
}

fn follow_trail(cx: &mut Context, target: Target) -> Outcome {
    let (from, gait) = (cx.me().at, cx.gait());
    let entry = |cx: &Context, to: Pos| cx.entry(from.dir_to(to)?);
    let best = entry(cx, target.at).or_else(|| {
        let next = cx.along_trail(target, from, |cx, to| entry(cx, to).is_some())?;
        entry(cx, next)
    });
    if let Some(entry) = best {
        return cx.go(entry, "the trail is fresher that way");
    }
    if gait.crosses(cx.terrain(target.at))
        && cx.host().actor_at(target.at).is_some()
        && cx.route().waited() < 2
    {
        cx.route_mut().count_wait();
        return cx.act(Intent::Wait, "another stands on the trail");
    }
    // It takes a square further up the trail as the place to go, and finds its own way there.
    let mut waypoint = target.at;
    for step in 0..BEYOND {
        let Some(next) = cx.along_trail(target, waypoint, |_, _| true) else { break };
        waypoint = next;
        if step >= 2 && gait.crosses(cx.terrain(waypoint)) {
            break;
        }
    }
    cx.set_target(Some(target.placed(waypoint, Sense::Memory)));
    match cx.way_to_target() {
        Way::Open(entry) => cx.go(entry, "the trail is barred, so it goes round"),
        _ => {
            cx.set_activity(Activity::Blocked);
            cx.act(Intent::Wait, "the trail is barred, and it knows no way round")
        }
    }
}

behaviour! {
    /// Heads straight for a target in sight. Otherwise follows the player's *flow*, a Dijkstra map of their noise and
    /// scent that all monsters share, even if it leads to a door that this monster cannot open.
    pub struct FollowFlow as "follow_flow" {}
}

impl Behaviour for FollowFlow {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target() else { return Pass("it has no target") };
        cx.set_activity(activity(target));
        let by_flow =
            target.sense != Sense::Sight && !cx.me().flags.has_any([Flag::PassWall, Flag::KillWall]);
        let sensed = by_flow && target.sense != Sense::Memory;
        let toward = sensed.then(|| cx.up_the_flow(target.id, cx.me().at, |_, _| true)).flatten();
        let Some(wanted) = heading(cx.me().at, toward.unwrap_or(target.at)) else {
            return Pass("it is there");
        };
        let turns: &[i32] = if toward.is_some() { &[0, 1, -1] } else { &[0, 1, -1, 2, -2] };
        match turns.iter().find_map(|&turn| cx.entry(wanted.turn(turn))) {
            Some(entry) => cx
                .go(entry, if toward.is_some() { "the flow leads that way" } else { "it heads straight on" }),
            None => {
                cx.set_activity(Activity::Blocked);
                cx.act(Intent::Wait, "its way is barred, and it looks for no other")
            }
        }
    }
}

/// Straight where one axis is more than twice the other, and diagonal otherwise.
fn heading(from: Pos, to: Pos) -> Option<Dir> {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let part = |own: i32, other: i32| if other.abs() > 2 * own.abs() { 0 } else { own.signum() };
    Dir::from_delta(part(dx, dy), part(dy, dx))
}
