//! Moving with no target in mind.

use lairmind_data::{Error, Within};
use lairmind_grid::{Dir, Pos};

use crate::Outcome::Pass;
use crate::{Activity, Behaviour, Context, Flag, Intent, Note, Outcome, Relation, Setup, Way, behaviour};

behaviour! {
    /// Lurches in a random direction, never into unsafe terrain, and strikes an enemy who is there.
    pub struct Stagger as "stagger" {
        /// How many directions it tries.
        tries: Within<1, 100> = 5,
        /// Whether it strikes friends and strangers too.
        strikes_anyone: bool = false,
    }
}

impl Behaviour for Stagger {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Wandering);
        for _ in 0..self.tries.0 {
            let dir = Dir::ALL[cx.die(8) as usize - 1];
            let to = cx.me.at + dir;
            if let Some(other) = cx.host.actor_at(to)
                && (self.strikes_anyone || cx.relation(other) == Relation::Enemy)
                && cx.can_strike(to)
                && !cx.me.flags.has(Flag::NeverBlow)
            {
                return cx.act(Intent::Attack(to), "it blunders into someone");
            }
            if let Some(entry) = cx.entry(dir) {
                return cx.go(entry, "it lurches at random");
            }
        }
        cx.act(Intent::Wait, "it lurches about and gets nowhere")
    }
}

behaviour! {
    /// Walks to a far square, and then to another.
    pub struct Roam as "roam" {
        /// It takes the furthest of this many random squares.
        samples: Within<1, 100> = 10,
        /// How far away they may be.
        range: Within<1, 1000> = 80,
    }
}

const DESTINATION: Note = Note::new("destination");
/// Actions for which it waits for others to get out of its way.
const PATIENCE: u16 = 2;

impl Roam {
    /// `samples` falls after a failure, since the furthest squares are the likeliest to be cut off.
    fn far_square(&self, cx: &mut Context, samples: u32, range: u32) -> Option<Pos> {
        let (from, gait, (width, height)) = (cx.me.at, cx.gait(), cx.level.atlas.size());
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

impl Behaviour for Roam {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Wandering);
        let kept = cx.recall_square(DESTINATION).map(|goal| cx.way_to(goal));
        match kept {
            Some(Way::Open(entry)) => return cx.go(entry, "it is on its way to a far square"),
            Some(Way::Crowded) if cx.mind.route.waited <= PATIENCE => {
                return cx.act(Intent::Wait, "someone is in its way");
            }
            _ => {}
        }
        let range = self.range.0;
        for (samples, range) in [(self.samples.0, range), (1, range.div_ceil(3)), (1, range.min(3))] {
            cx.mind.route.clear();
            let Some(goal) = self.far_square(cx, samples, range) else { continue };
            if let Way::Open(entry) = cx.way_to(goal) {
                cx.remember_square(DESTINATION, goal);
                cx.note(|| format!("it sets out for {goal}"));
                return cx.go(entry, "it has picked a far square");
            }
        }
        cx.forget(DESTINATION);
        Pass("it can think of nowhere to go")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        setup.grants(Flag::FindsRoutes);
        Ok(())
    }
}
