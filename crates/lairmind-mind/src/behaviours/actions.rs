//! A game's own actions.

use lairmind_data::{Error, Name, Node, Read, Shape, named};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{ActionId, Activity, Behaviour, Context, Intent, Outcome, Setup, behaviour};

named! {
    /// Where an action is aimed.
    pub enum Mark: "aim" {
        /// At a target that it senses, in range.
        Target = "target",
        /// At its own square. It needs no target.
        Own = "self",
    }
}

/// The name of an action, and its id once [`Behaviour::prepare`] has given it one.
#[derive(Clone, Debug)]
pub struct ActionName(Name, Option<ActionId>);

impl Read for ActionName {
    fn shape() -> Shape {
        Name::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(Name::read(node)?, None))
    }
}

behaviour! {
    /// Asks the game for one of its own actions, which comes back as an intent with that name and a square.
    pub struct Act as "act" {
        /// The game's name for it.
        action: ActionName,
        /// Where it is aimed.
        at: Mark = "target",
        /// How far off the target may be.
        range: u32 = 20,
        /// How near is too near.
        min_range: u32 = 0,
        /// Whether it needs a line of fire to the target.
        in_line: bool = true,
    }
}

impl Act {
    fn aim(&self, cx: &Context) -> Result<lairmind_grid::Pos, &'static str> {
        if self.at == Mark::Own {
            return Ok(cx.me().at);
        }
        let at = cx.target().filter(|it| it.sense.is_exact()).ok_or("it senses no target")?.at;
        match cx.me().distance_to(at) {
            gap if gap > self.range => Err("its target is out of range"),
            gap if gap < self.min_range => Err("its target is too near"),
            _ if self.in_line && !cx.has_line_to(at) => Err("it has no line of fire"),
            _ => Ok(at),
        }
    }
}

impl Behaviour for Act {
    fn run(&self, cx: &mut Context) -> Outcome {
        match (self.action.1, self.aim(cx)) {
            (Some(action), Ok(at)) => {
                if self.at == Mark::Target {
                    cx.set_activity(Activity::Fighting);
                }
                cx.act(Intent::Act(action, at), "its style calls for this action")
            }
            (_, aim) => Pass(aim.err().unwrap_or("the game has no such action")),
        }
    }

    fn rate(&self, cx: &mut Context) -> Option<u32> {
        self.aim(cx).ok().map(|_| 100)
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        self.action.1 = Some(setup.action(&self.action.0));
        Ok(())
    }
}
