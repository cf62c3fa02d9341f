//! Running the corridors and rooms of a level.

use lairmind_data::{Chance, Error};
use lairmind_grid::{Dir, Hand, Pos};

use crate::Outcome::Pass;
use crate::context::{Manner, Run};
use crate::{
    Activity, Behaviour, Condition, Context, Flag, Gait, Intent, Note, Outcome, Relation, Setup, Way,
    behaviour,
};

behaviour! {
    /// Runs along corridors, skipping dead ends. In a room it follows a wall to the next exit, runs across, or makes
    /// for a random exit.
    pub struct Patrol as "patrol" {
        /// The weight of following a wall.
        along_wall: u32 = 2,
        /// The weight of running straight across.
        across: u32 = 1,
        /// The weight of making for a random exit.
        to_exit: u32 = 1,
    }
}

type Going = (Gait, usize);
type Stride = (Dir, &'static str);

const EXIT: Note = Note::new("exit");

impl Patrol {
    #[inline]
    fn stride(&self, cx: &mut Context, going: Going) -> Option<Stride> {
        let (at, Run { heading, manner, patience }) = (cx.me.at, cx.mind.run);
        if !matches!(manner, Manner::Through(_)) && !cx.layout(going).is_room(at) {
            return along_corridor(cx, going);
        }
        match (manner, heading) {
            (Manner::Wall(hand), Some(heading)) if patience > 0 => along_wall(cx, going, heading, hand),
            (Manner::Across, Some(heading))
                if cx.layout(going).is_room(at + heading) && !heading.is_diagonal() =>
            {
                Some((heading, "it runs across the room"))
            }
            (Manner::Through(dir), _) => Some((cx.enter_corridor(going, dir), "it goes through the door")),
            (Manner::Across, Some(heading)) if !heading.is_diagonal() => {
                let hand = take_to_wall(cx);
                along_wall(cx, going, hand.of(heading).opposite(), hand)
            }
            (Manner::ToExit, _) => to_exit(cx, going).or_else(|| self.choose_manner(cx, going)),
            _ => self.choose_manner(cx, going),
        }
    }

    fn choose_manner(&self, cx: &mut Context, going: Going) -> Option<Stride> {
        let (at, roll) = (cx.me.at, cx.die(self.along_wall + self.across + self.to_exit));
        let was_at_exit = cx.mind.run.manner == Manner::ToExit;
        if (roll > self.along_wall + self.across || was_at_exit)
            && let Some(exit) = cx.random_exit(going)
        {
            cx.remember_square(EXIT, exit);
            cx.mind.route.clear();
            cx.mind.run.manner = Manner::ToExit;
            if let Some(stride) = to_exit(cx, going) {
                return Some(stride);
            }
        }
        let is_room = |cx: &Context, dir: Dir| cx.layout(going).is_room(at + dir);
        let came = cx.mind.run.heading.filter(|&dir| !dir.is_diagonal() && !is_room(cx, dir.opposite()));
        if let Some(wall) = came.map(Dir::opposite).filter(|_| roll <= self.along_wall) {
            let hand = take_to_wall(cx);
            return Some((
                cx.layout(going).along_wall(at, hand.of(wall).opposite(), hand)?,
                "it sets off along the wall",
            ));
        }
        cx.mind.run.manner = Manner::Across;
        let inward: lairmind_grid::Dirs = Dir::STRAIGHT.into_iter().filter(|&dir| is_room(cx, dir)).collect();
        Some((
            came.filter(|&dir| inward.has(dir)).or_else(|| cx.pick_dir(inward))?,
            "it sets off across the room",
        ))
    }
}

fn take_to_wall(cx: &mut Context) -> Hand {
    let hand = cx.random_hand();
    (cx.mind.run.manner, cx.mind.run.patience) = (Manner::Wall(hand), 100 + cx.die(100) as u8);
    hand
}

#[inline]
fn along_wall(cx: &mut Context, going: Going, heading: Dir, hand: Hand) -> Option<Stride> {
    cx.mind.run.patience -= 1;
    match cx.live_exit(going) {
        Some(dir) => Some((dir, "it takes the exit, which is no dead end")),
        None => Some((cx.layout(going).along_wall(cx.me.at, heading, hand)?, "it runs along the wall")),
    }
}

#[inline]
fn along_corridor(cx: &mut Context, going: Going) -> Option<Stride> {
    if let Some(dir) = cx.follow_corridor(going) {
        return Some((dir, "it runs along the corridor"));
    }
    let ways = cx.branches(going);
    let dir = cx.pick_dir(ways)?;
    Some((cx.enter_corridor(going, dir), "it looks about, and picks a way on"))
}

fn to_exit(cx: &mut Context, going: Going) -> Option<Stride> {
    match cx.way_to(cx.recall_square(EXIT)?) {
        Way::Open(entry) => Some((cx.me.at.dir_to(entry.square()?)?, "it makes for an exit")),
        Way::Arrived => Some((cx.live_exit(going)?, "it takes the exit, which is no dead end")),
        _ => None,
    }
}

/// Takes a step of a run. `None` if someone is in the way.
#[inline]
fn take(cx: &mut Context, (dir, why): Stride) -> Option<Outcome> {
    let entry = cx.entry(dir)?;
    if entry.is_move() {
        cx.mind.run.heading = Some(dir);
    } else {
        cx.mind.run.manner = Manner::Through(dir);
    }
    Some(cx.go(entry, why))
}

impl Behaviour for Patrol {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (going, before) = (cx.running_gait(), cx.mind.run);
        cx.set_activity(Activity::Patrolling);
        let Some(stride) = self.stride(cx, going) else { return Pass("it has nowhere to run") };
        take(cx, stride).unwrap_or_else(|| {
            let turns_back = cx.chance(Chance::new(1, 2));
            cx.mind.run = if turns_back {
                Run { heading: Some(stride.0.opposite()), ..Run::default() }
            } else {
                before
            };
            cx.act(Intent::Wait, "someone is in its way")
        })
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}

behaviour! {
    /// Picks a way that leads from where its target is, and then runs, with no more regard to them unless they catch
    /// it up. Cornered, it passes.
    pub struct RunAway as "run_away" {}
}

const FLED_FROM: Note = Note::new("fled from");
const LOOK_AHEAD: u32 = 12;

impl RunAway {
    fn stride(cx: &mut Context, threat: Pos) -> Option<Dir> {
        let (going, at) = (cx.running_gait(), cx.me.at);
        if let Some(dir) = cx.mind.route.next(at) {
            return Some(dir);
        }
        if let Some(dir) = (!cx.layout(going).is_room(at)).then(|| cx.follow_corridor(going)).flatten() {
            return Some(dir);
        }
        cx.plan_refuge(threat, LOOK_AHEAD, |it| {
            Some(3 * it.lead as i32 - it.steps as i32 + if it.is_hidden { 12 } else { 0 })
        })?;
        cx.mind.route.next(at)
    }
}

impl Behaviour for RunAway {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Fleeing);
        let known = cx.target().filter(|it| !it.sense.is_trail());
        let is_caught = known.is_some_and(|it| it.sense.is_exact() && cx.can_strike(it.at));
        let kept =
            cx.recall_square(FLED_FROM).filter(|_| cx.earlier_activity == Activity::Fleeing && !is_caught);
        let Some(threat) = kept.or(known.map(|it| it.at)) else {
            cx.forget(FLED_FROM);
            return cx.act(Intent::Wait, "it senses nothing to run from");
        };
        if kept.is_none() {
            cx.remember_square(FLED_FROM, threat);
            cx.mind.route.clear();
            cx.mind.run = Run::default();
        }
        if let Some(dir) = Self::stride(cx, threat) {
            if cx.mind.route.next(cx.me.at).is_some() {
                let going = cx.running_gait();
                cx.enter_corridor(going, dir);
            }
            if let Some(outcome) = take(cx, (dir, "it runs on, away from where its enemy was")) {
                return outcome;
            }
            cx.forget(FLED_FROM);
            let here = cx.me.at.dist2(threat);
            if let Some(entry) =
                cx.best_entry(|_, at| Some(at.dist2(threat)).filter(|&it| it > here).map(std::cmp::Reverse))
            {
                return cx.go(entry, "its path is blocked, so it backs away");
            }
        }
        if !is_caught {
            return cx.act(Intent::Wait, "it can run no further");
        }
        if !cx.is(Condition::Gripped) {
            cx.cure(Condition::Afraid);
        }
        Pass("it is cornered")
    }
}

behaviour! {
    /// Steps away from a monster beside it that is neither friend nor enemy.
    pub struct GiveWay as "give_way" {}
}

impl Behaviour for GiveWay {
    fn run(&self, cx: &mut Context) -> Outcome {
        let is_stranger = |cx: &Context, at: Pos| {
            cx.host
                .actor_at(at)
                .is_some_and(|id| id != cx.id && cx.relation(id) == Relation::Neutral && cx.see(id).is_some())
        };
        let from = cx.me.at;
        let Some(stranger) = from.neighbours().find(|&at| is_stranger(cx, at)) else {
            return Pass("no stranger is beside it");
        };
        let is_clear = |cx: &Context, at: Pos| {
            !at.neighbours().any(|next| is_stranger(cx, next)) && cx.host.actor_at(at).is_none()
        };
        match cx
            .best_entry(|cx, at| is_clear(cx, at).then(|| std::cmp::Reverse(at.dist2(stranger))))
            .filter(|entry| entry.is_move())
        {
            Some(entry) => {
                let (heading, going) = (entry.square().and_then(|to| from.dir_to(to)), cx.running_gait());
                cx.mind.run = Run { heading, ..Run::default() };
                // It runs on even into a dead end, since looking about would only send it back.
                if let Some(dir) = heading {
                    cx.enter_corridor(going, dir);
                }
                cx.set_activity(Activity::Wandering);
                cx.go(entry, "it keeps out of a stranger's way")
            }
            None => Pass("it has no room to give way"),
        }
    }
}
