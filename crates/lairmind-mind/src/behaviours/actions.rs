//! A game's own actions.

use lairmind_data::{Error, Name, Node, Read, Shape};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{ActionId, Activity, Behaviour, Context, Intent, Outcome, Setup, behaviour};

use super::whom::Whom;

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
    /// Asks your game to carry out a custom action. Your game receives an intent with the action's name and a square.
    pub struct Act as "act" {
        /// The name that your game knows the action by.
        action: ActionName,
        /// Who the action is aimed at.
        at: Whom = "target",
        /// The maximum range, in squares.
        range: u32 = 20,
        /// The minimum range, in squares.
        min_range: u32 = 0,
        /// Whether the monster needs a line of fire to the target.
        in_line: bool = true,
    }
}

impl Act {
    fn aim(&self, cx: &Context) -> Result<lairmind_grid::Pos, &'static str> {
        if self.at == Whom::Own {
            return Ok(cx.me().at);
        }
        let flaw = |at| match cx.me().distance_to(at) {
            gap if gap > self.range => Some("they are out of range"),
            gap if gap < self.min_range => Some("they are too near"),
            _ => (self.in_line && !cx.has_line_to(at)).then_some("it has no line of fire"),
        };
        let why_not = || {
            self.at.find(cx, |_, _| true).and_then(|it| flaw(it.1)).unwrap_or("it senses nobody to aim at")
        };
        self.at.find(cx, |_, at| flaw(at).is_none()).map(|it| it.1).ok_or_else(why_not)
    }
}

impl Behaviour for Act {
    fn run(&self, cx: &mut Context) -> Outcome {
        match (self.action.1, self.aim(cx)) {
            (Some(action), Ok(at)) => {
                if self.at == Whom::Target {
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
