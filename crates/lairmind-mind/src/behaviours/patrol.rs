//! Running the corridors and rooms of a level.

use lairmind_data::{Chance, Error};
use lairmind_grid::{Dir, Hand, Pos, Survey};

use super::running::{Manner, Run, Runner};
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Slot;
use lairmind_mind::{
    Activity, Behaviour, Condition, Context, Flag, Host, Intent, Outcome, Relation, Setup, Way, behaviour,
};

behaviour! {
    /// Runs along corridors, skipping dead ends. In a room, the monster picks at random between following a wall to
    /// the next exit, running across, and heading for a random exit.
    pub struct Patrol as "patrol" {
        /// The relative chance of following a wall.
        along_wall: u32 = 2,
        /// The relative chance of running straight across.
        across: u32 = 1,
        /// The relative chance of making for a random exit.
        to_exit: u32 = 1,
    }
}

type Stride = (Dir, &'static str);

pub const EXIT: Slot<Pos> = Slot::of::<Patrol>("exit");

impl Patrol {
    #[inline]
    fn stride(&self, runner: &mut Runner) -> Option<Stride> {
        let (at, Run { heading, manner, patience }) = (runner.cx.me().at, runner.run);
        // One that was in a corridor nearly always still is, and needs no survey.
        let stays = matches!(manner, Manner::Corridor(_)) && !runner.layout().is_room(at);
        let here = if stays { None } else { Some(runner.layout().survey(at)) };
        let Some(here) = here.filter(|here| here.is_room() || matches!(manner, Manner::Through(_))) else {
            return along_corridor(runner);
        };
        match (manner, heading) {
            (Manner::Wall(hand), Some(heading)) if patience > 0 => along_wall(runner, here, heading, hand),
            (Manner::Across, Some(heading)) if here.rooms().has(heading) && !heading.is_diagonal() => {
                Some((heading, "it runs across the room"))
            }
            (Manner::Through(dir), _) => Some((runner.enter_corridor(dir), "it goes through the door")),
            (Manner::Across, Some(heading)) if !heading.is_diagonal() => {
                let hand = take_to_wall(runner);
                along_wall(runner, here, hand.of(heading).opposite(), hand)
            }
            (Manner::ToExit, _) => to_exit(runner).or_else(|| self.choose_manner(runner)),
            _ => self.choose_manner(runner),
        }
    }

    fn choose_manner(&self, runner: &mut Runner) -> Option<Stride> {
        let (at, roll) = (
            runner.cx.me().at,
            runner.cx.rolling("how to cross the room").die(self.along_wall + self.across + self.to_exit),
        );
        let was_at_exit = runner.run.manner == Manner::ToExit;
        if (roll > self.along_wall + self.across || was_at_exit)
            && let Some(exit) = runner.random_exit()
        {
            runner.cx.memory_mut().set(EXIT, exit);
            runner.cx.route_mut().clear();
            runner.run.manner = Manner::ToExit;
            if let Some(stride) = to_exit(runner) {
                return Some(stride);
            }
        }
        let rooms = runner.layout().survey(at).rooms();
        let came = runner.run.heading.filter(|&dir| !dir.is_diagonal() && !rooms.has(dir.opposite()));
        if let Some(wall) = came.map(Dir::opposite).filter(|_| roll <= self.along_wall) {
            let hand = take_to_wall(runner);
            return Some((
                runner.layout().along_wall(at, hand.of(wall).opposite(), hand)?,
                "it sets off along the wall",
            ));
        }
        runner.run.manner = Manner::Across;
        let inward = rooms & lairmind_grid::Dirs::STRAIGHT;
        Some((
            came.filter(|&dir| inward.has(dir)).or_else(|| runner.pick_dir(inward))?,
            "it sets off across the room",
        ))
    }
}

fn take_to_wall(runner: &mut Runner) -> Hand {
    let hand = runner.random_hand();
    (runner.run.manner, runner.run.patience) =
        (Manner::Wall(hand), 100 + runner.cx.rolling("how long it keeps to the wall").die(100) as u8);
    hand
}

#[inline(always)]
fn along_wall(runner: &mut Runner, here: Survey, heading: Dir, hand: Hand) -> Option<Stride> {
    runner.run.patience -= 1;
    match runner.live_exit(here) {
        Some(dir) => Some((dir, "it takes the exit, which is no dead end")),
        None => Some((here.along_wall(heading, hand)?, "it runs along the wall")),
    }
}

#[inline]
fn along_corridor(runner: &mut Runner) -> Option<Stride> {
    if let Some(dir) = runner.follow_corridor() {
        return Some((dir, "it runs along the corridor"));
    }
    let ways = runner.branches();
    let dir = runner.pick_dir(ways)?;
    Some((runner.enter_corridor(dir), "it looks about, and picks a way on"))
}

fn to_exit(runner: &mut Runner) -> Option<Stride> {
    match runner.cx.way_to(runner.cx.memory().get(EXIT)?) {
        Way::Open(entry) => Some((runner.cx.me().at.dir_to(entry.square()?)?, "it makes for an exit")),
        Way::Arrived => Some((
            runner.live_exit(runner.layout().survey(runner.cx.me().at))?,
            "it takes the exit, which is no dead end",
        )),
        _ => None,
    }
}

/// Takes a step of a run. `None` if someone is in the way.
#[inline(always)]
fn take(runner: &mut Runner, (dir, why): Stride) -> Option<Outcome> {
    let entry = runner.cx.entry(dir)?;
    if entry.is_move() {
        runner.run.heading = Some(dir);
    } else {
        runner.run.manner = Manner::Through(dir);
    }
    Some(runner.cx.go(entry, why))
}

impl Behaviour for Patrol {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Patrolling);
        Runner::with(cx, |runner| {
            let before = runner.run;
            let Some(stride) = self.stride(runner) else { return Pass("it has nowhere to run") };
            take(runner, stride).unwrap_or_else(|| {
                let turns_back = runner.cx.rolling("whether it turns back").chance(Chance::new(1, 2));
                // Blocked again just after turning back, it takes any step that it can.
                if turns_back && before.manner == Manner::Stopped {
                    let free = Dir::ALL
                        .into_iter()
                        .filter(|&dir| matches!(runner.cx.entry(dir), Some(Intent::Step(_))))
                        .collect();
                    if let Some(outcome) = runner
                        .pick_dir(free)
                        .and_then(|dir| take(runner, (dir, "someone is in its way, so it steps aside")))
                    {
                        runner.run.manner = Manner::Stopped;
                        return outcome;
                    }
                }
                runner.run = if turns_back {
                    Run { heading: Some(stride.0.opposite()), ..Run::default() }
                } else {
                    before
                };
                runner.cx.act(Intent::Wait, "someone is in its way")
            })
        })
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}

behaviour! {
    /// Picks a direction away from the target and keeps running, reconsidering only if they catch up or an enemy is
    /// ahead. If cornered, the monster moves on to its next behaviour.
    pub struct RunAway as "run_away" {}
}

pub const FLED_FROM: Slot<Pos> = Slot::of::<RunAway>("fled from");
const LOOK_AHEAD: u32 = 12;

impl RunAway {
    fn stride(runner: &mut Runner, threat: Pos) -> Option<Dir> {
        let at = runner.cx.me().at;
        let planned = runner.cx.route_mut().next(at);
        let onward =
            planned.or_else(|| (!runner.layout().is_room(at)).then(|| runner.follow_corridor()).flatten());
        if let Some(dir) = onward.filter(|&dir| !super::fear::nears_a_threat(runner.cx, at + dir)) {
            return Some(dir);
        }
        runner.cx.plan_refuge(threat, LOOK_AHEAD, |it| {
            Some(3 * it.lead as i32 - it.steps as i32 + if it.is_hidden { 12 } else { 0 })
        })?;
        runner.cx.route_mut().next(at)
    }
}

impl Behaviour for RunAway {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Fleeing);
        let known = cx.target().filter(|it| !it.sense.is_trail());
        let is_caught = known.is_some_and(|it| it.sense.is_exact() && cx.can_strike(it.at));
        let kept =
            cx.memory().get(FLED_FROM).filter(|_| cx.earlier_activity() == Activity::Fleeing && !is_caught);
        let Some(threat) = kept.or(known.map(|it| it.at)) else {
            cx.memory_mut().forget(FLED_FROM);
            return cx.act(Intent::Wait, "it senses nothing to run from");
        };
        if kept.is_none() {
            cx.memory_mut().set(FLED_FROM, threat);
            cx.route_mut().clear();
            Run::default().store(cx.memory_mut());
        }
        let ran = Runner::with(cx, |runner| {
            let (dir, at) = (Self::stride(runner, threat)?, runner.cx.me().at);
            if runner.cx.route_mut().next(at).is_some() {
                runner.enter_corridor(dir);
            }
            Some(take(runner, (dir, "it runs on, away from where its enemy was")))
        });
        if let Some(taken) = ran {
            if let Some(outcome) = taken {
                return outcome;
            }
            cx.memory_mut().forget(FLED_FROM);
            let here = cx.me().at.dist2(threat);
            if let Some(entry) =
                cx.best_entry(|_, at| Some(at.dist2(threat)).filter(|&it| it > here).map(std::cmp::Reverse))
            {
                return cx.go(entry, "its path is blocked, so it backs away");
            }
        }
        let here = cx.me().at.dist2(threat);
        let over =
            cx.best_entry(|cx, at| (at.dist2(threat) > here && cx.seen_at(at).is_some()).then_some(()));
        if let Some(swap @ Intent::Swap(_)) = over {
            return cx.go(swap, "it is hemmed in, and gets past one who bars its way");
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
    /// Steps away from an adjacent monster that is neither ally nor enemy.
    pub struct GiveWay as "give_way" {}
}

/// Each time that it gives way adds to this turn. One that keeps meeting a stranger goes on past them instead.
const PUT_OUT_UNTIL: Slot<i64> = Slot::of::<GiveWay>("put out until");
const TURNS_EACH: i64 = 12;
const TIMES: i64 = 4;

#[inline(always)]
fn is_stranger(cx: &Context, at: Pos) -> bool {
    let Some(id) = cx.host().actor_at(at) else { return false };
    id != cx.id() && cx.relation(id) == Relation::Neutral && is_seen(cx, id)
}

#[inline(never)]
fn is_seen(cx: &Context, id: lairmind_time::ActorId) -> bool {
    cx.see(id).is_some()
}

impl Behaviour for GiveWay {
    fn run(&self, cx: &mut Context) -> Outcome {
        let from = cx.me().at;
        match cx.host().actors_beside(from).map(|dir| from + dir).find(|&at| is_stranger(cx, at)) {
            Some(stranger) => Self::step_away(cx, stranger),
            None => Pass("no stranger is beside it"),
        }
    }
}

impl GiveWay {
    #[inline(never)]
    fn step_away(cx: &mut Context, stranger: Pos) -> Outcome {
        let from = cx.me().at;
        let now = cx.turn() as i64;
        let until = cx.memory().get(PUT_OUT_UNTIL).unwrap_or(0).max(now) + TURNS_EACH;
        if until > now + TIMES * TURNS_EACH && cx.earlier_activity() == Activity::Patrolling {
            return Pass("it has given way enough");
        }
        let is_clear = |cx: &Context, at: Pos| {
            !at.neighbours().any(|next| is_stranger(cx, next)) && cx.host().actor_at(at).is_none()
        };
        match cx
            .best_entry(|cx, at| is_clear(cx, at).then(|| std::cmp::Reverse(at.dist2(stranger))))
            .filter(|entry| entry.is_move())
        {
            Some(entry) => {
                cx.memory_mut().set(PUT_OUT_UNTIL, until.min(now + 2 * TIMES * TURNS_EACH));
                Runner::with(cx, |runner| {
                    runner.run =
                        Run { heading: entry.square().and_then(|to| from.dir_to(to)), ..Run::default() };
                    // It runs on even into a dead end, since looking about would only send it back.
                    if let Some(dir) = runner.run.heading {
                        runner.enter_corridor(dir);
                    }
                });
                cx.set_activity(Activity::Wandering);
                cx.go(entry, "it keeps out of a stranger's way")
            }
            None => Pass("it has no room to give way"),
        }
    }
}
