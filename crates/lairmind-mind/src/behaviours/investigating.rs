//! Looking into noises.

use lairmind_data::Error;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Memory, Slot};
use lairmind_mind::{
    Activity, Attitude, Behaviour, Condition, Context, Flag, Intent, Outcome, Setup, Way, behaviour,
};

behaviour! {
    /// Walks to the latest noise that the monster heard, if it is hostile, is not hiding, and has no target, post or
    /// owner.
    pub struct Investigate as "investigate" {
        /// Whether the monster goes even if it is not hostile, or has a post or an owner.
        always: bool = false,
        /// How many actions the monster then spends searching there.
        searches: u32 = 0,
    }
}

/// Actions for which it waits behind others who have come to look too.
const PATIENCE: u32 = 5;

/// The noise that it has got to, and how long it has searched there.
const SCENE: Slot<lairmind_grid::Pos> = Slot::of::<Investigate>("scene");
const SEARCHED: Slot<i64> = Slot::of::<Investigate>("searched");

impl Investigate {
    fn search(&self, cx: &mut Context, noise: lairmind_grid::Pos) -> Option<Outcome> {
        let searched =
            cx.memory().get(SEARCHED).filter(|_| cx.memory().get(SCENE) == Some(noise)).unwrap_or(0);
        if searched >= self.searches.into() {
            return None;
        }
        cx.memory_mut().set(SCENE, noise);
        cx.memory_mut().set(SEARCHED, searched + 1);
        cx.set_activity(Activity::Searching);
        let dir = lairmind_grid::Dir::ALL[cx.rolling("where to look").die(8) as usize - 1];
        cx.face(dir);
        let step = cx.entry(dir).filter(|entry| matches!(entry, Intent::Step(to) if to.king(noise) <= 2));
        Some(cx.go(step.unwrap_or(Intent::Wait), "it searches where the noise was"))
    }
}

impl Behaviour for Investigate {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(noise) = cx.memory().get(Memory::NOISE) else { return Pass("it has heard nothing") };
        let is_free = cx.mind().attitude() == Attitude::Hostile && cx.memory().get(Memory::POST).is_none();
        let why = if cx.target().is_some() || cx.is(Condition::Hidden) || !(is_free || self.always) {
            "it has other business than a noise"
        } else {
            cx.log_sensed(|_| format!("It has heard a noise at {noise}."));
            let way = if cx.memory().get(SCENE) == Some(noise) { Way::Arrived } else { cx.way_to(noise) };
            match way {
                Way::Open(entry) => {
                    cx.set_activity(Activity::Searching);
                    return cx.go(entry, "the noise came from that way");
                }
                Way::Crowded if cx.me().distance_to(noise) > 1 && cx.route().waited() <= PATIENCE => {
                    cx.set_activity(Activity::Searching);
                    return cx.act(Intent::Wait, "others stand between it and the noise");
                }
                Way::Arrived | Way::Crowded if let Some(outcome) = self.search(cx, noise) => return outcome,
                Way::Arrived => "it is where the noise was, and finds nothing",
                _ => "it can get no nearer to the noise",
            }
        };
        cx.memory_mut().forget(Memory::NOISE);
        cx.memory_mut().forget(SCENE);
        Pass(why)
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}
