//! Moving with no target in mind.

use lairmind_data::{Error, Within, named};
use lairmind_grid::{Dir, Pos};
use lairmind_mind::toolkit::Slot;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Activity, Behaviour, Context, Flag, Intent, Outcome, Relation, Setup, Way, behaviour};

named! {
    /// Who a staggering monster attacks when it bumps into them.
    pub enum Victims: "victims" {
        /// The monster's enemies.
        Enemies = "enemies",
        /// Anyone, including allies and neutral actors.
        Anyone = "anyone",
        /// Nobody.
        Nobody = "nobody",
    }
}

behaviour! {
    /// Moves in a random direction, never into unsafe terrain, and may attack whoever is there.
    pub struct Stagger as "stagger" {
        /// How many directions the monster tries.
        tries: Within<1, 100> = 5,
        /// Who the monster attacks if it bumps into them.
        strikes: Victims = "enemies",
    }
}

impl Behaviour for Stagger {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Wandering);
        for _ in 0..self.tries.0 {
            let dir = Dir::ALL[cx.rolling("which way it lurches").die(8) as usize - 1];
            if let Some((other, to)) = cx.occupant(dir)
                && (self.strikes == Victims::Anyone
                    || self.strikes == Victims::Enemies && cx.relation(other) == Relation::Enemy)
                && cx.can_strike(to)
                && !cx.shuns(dir)
                && !cx.overlooks(other, to)
                && !cx.is(lairmind_mind::Condition::Cowed)
                && !cx.me().flags.has(Flag::NeverBlow)
            {
                return cx.act(Intent::Attack(to), "it blunders into someone");
            }
            if let Some(entry) = cx.entry(dir) {
                return cx.go(entry, "it lurches at random");
            }
        }
        cx.act(Intent::Wait, "it lurches about and gets nowhere")
    }

    fn always_acts(&self) -> bool {
        true
    }
}

behaviour! {
    /// Wanders from one distant square to another. In a crowd, and for a while after being blocked, the monster picks
    /// nearer squares.
    pub struct Roam as "roam" {
        /// The monster picks the furthest of this many random squares.
        samples: Within<1, 100> = 10,
        /// How far away a destination may be, in squares. This is halved on a level larger than 160x160.
        range: Within<1, 1000> = 80,
    }
}

/// `seek_item`, `keep_plan` and `follow_superior` share it.
pub const DESTINATION: Slot<Pos> = Slot::of::<Roam>("destination");
/// How often it has lately given up in a crowd. Each time halves how far it goes next, and each arrival undoes one.
pub const JAMS: Slot<i64> = Slot::of::<Roam>("jams");
const MOST_JAMS: i64 = 3;
/// Actions for which it waits for others to get out of its way.
const PATIENCE: u32 = 5;
/// A search costs about the square of its length, so on a level of more squares than this, it goes half as far.
const LARGE_LEVEL: u32 = 160 * 160;

impl Roam {
    fn far_square(&self, cx: &mut Context, samples: u32, range: u32) -> Option<Pos> {
        let (from, gait, (width, height)) = (cx.me().at, cx.gait(), cx.map().size());
        let span =
            |at: i32, size: u32| ((at - range as i32).max(0), (at + range as i32).min(size as i32 - 1));
        let (across, down) = (span(from.x, width), span(from.y, height));
        let random = |_| {
            let at = Pos::new(cx.rng().between(across.0, across.1), cx.rng().between(down.0, down.1));
            Some(at).filter(|&at| at != from && cx.terrain(at).is_clear() && gait.crosses(cx.terrain(at)))
        };
        (0..30 * samples).filter_map(random).take(samples as usize).max_by_key(|&at| from.king(at))
    }
}

/// Goes on to where it was going, unless it has done something else since.
fn carry_on(cx: &mut Context) -> Option<Outcome> {
    let goal = cx
        .memory()
        .get(DESTINATION)
        .filter(|_| [cx.earlier_activity(), cx.mind().activity()].contains(&Activity::Wandering));
    match goal.map(|goal| cx.way_to(goal)) {
        Some(Way::Arrived) => count_jam(cx, -1),
        Some(Way::Crowded) if has_waited_enough(cx) => count_jam(cx, 1),
        Some(way @ (Way::Open(_) | Way::Crowded)) => return wander(cx, way, "it is on its way"),
        _ => {}
    }
    cx.memory_mut().forget(DESTINATION);
    None
}

/// One that flits about while it waits would never wait long enough at a stretch.
fn has_waited_enough(cx: &mut Context) -> bool {
    cx.route_mut().count_delay() > PATIENCE + 1 || cx.route().waited() > PATIENCE
}

fn count_jam(cx: &mut Context, change: i64) {
    match (cx.memory().get(JAMS).unwrap_or(0) + change).min(MOST_JAMS) {
        ..=0 => cx.memory_mut().forget(JAMS),
        jams => cx.memory_mut().set(JAMS, jams),
    }
}

fn wander(cx: &mut Context, way: Way, why: &'static str) -> Option<Outcome> {
    let outcome = match way {
        Way::Open(entry) => cx.go(entry, why),
        Way::Crowded if cx.route().waited() <= PATIENCE => cx.act(Intent::Wait, "someone is in its way"),
        _ => return None,
    };
    cx.set_activity(Activity::Wandering);
    Some(outcome)
}

pub(super) fn set_out(cx: &mut Context, goal: Pos, why: &'static str) -> Option<Outcome> {
    if cx.route().goal() != goal {
        cx.route_mut().clear();
    }
    let way = cx.way_to(goal);
    let outcome = wander(cx, way, why)?;
    cx.memory_mut().set(DESTINATION, goal);
    cx.note(|| format!("it sets out for {goal}"));
    Some(outcome)
}

behaviour! {
    /// Continues towards the square that `roam` or `seek_item` chose. The monster drops the plan when it arrives,
    /// when no step helps, or when it has done something else.
    pub struct KeepPlan as "keep_plan" {
        /// The chance, on each action, that the monster drops the plan anyway.
        whim: lairmind_data::Chance = 0,
    }
}

impl Behaviour for KeepPlan {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.rolling("whether it drops its plan").chance(self.whim) {
            cx.memory_mut().forget(DESTINATION);
        }
        carry_on(cx).unwrap_or(Pass("it has no plan left"))
    }
}

behaviour! {
    /// Drops the plans that the monster made on the level that it has just left. That now happens by itself, so this is
    /// only for older styles.
    pub struct SettleIn as "settle_in" {}
}

impl Behaviour for SettleIn {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.mind().is_newcomer() {
            return Pass("it has been here a while");
        }

        cx.memory_mut().forget(DESTINATION);
        Pass("it has just arrived, and starts afresh")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        Ok(())
    }
}

impl Behaviour for Roam {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (width, height) = cx.map().size();
        let range = self.range.0.div_ceil(1 + u32::from(width * height > LARGE_LEVEL));
        let far = |cx: &mut Context| {
            let has_room = cx.memory().get(JAMS).is_none() && !cx.is_in_a_crowd();
            let goal = has_room.then(|| self.far_square(cx, self.samples.0, range))??;
            set_out(cx, goal, "it has picked a far square")
        };
        let near = |cx: &mut Context| {
            let goal = cx.plan_stroll(
                (range >> cx.memory().get(JAMS).unwrap_or(1).clamp(1, MOST_JAMS)).clamp(1, 30),
            )?;
            set_out(cx, goal, "it has picked a square that it can get to")
        };
        let outcome = carry_on(cx).or_else(|| far(cx)).or_else(|| near(cx));
        outcome.unwrap_or(Pass("it can think of nowhere to go"))
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        setup.grants(Flag::FindsRoutes);
        Ok(())
    }
}
