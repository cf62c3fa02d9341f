//! Talking to players.

use lairmind_data::{Error, Name, Node, Read, Shape};
use lairmind_time::ActorId;

use crate::Outcome::Pass;
use crate::{Behaviour, Capability, Context, Intent, Note, Outcome, Saying, Sense, Setup, behaviour};

/// Things to say, of which one is picked. [`Lines::prepare`] gives them to the kind.
#[derive(Clone, Debug)]
pub struct Lines(Vec<Name>, Vec<Saying>);

impl Read for Lines {
    fn shape() -> Shape {
        Vec::<Name>::shape()
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(Vec::read(node).or_else(|_| Name::read(node).map(|line| vec![line]))?, Vec::new()))
    }
}

impl Lines {
    pub(super) fn prepare(&mut self, setup: &mut Setup) {
        self.1 = self.0.iter().map(|line| setup.saying(line)).collect();
    }

    /// This takes no time.
    pub(super) fn say(&self, cx: &mut Context, to: ActorId) {
        if let Some(line) = cx.pick(&self.1) {
            cx.also(Intent::Say(line, to));
        }
    }
}

behaviour! {
    /// Says one of some lines to a player that it sees. This takes no time.
    pub struct Say as "say" {
        /// The lines.
        lines: Lines,
        /// How near the player must be.
        range: u32 = 1,
        /// It then says nothing for this many turns.
        pause: u32 = 0,
    }
}

const QUIET_UNTIL: Note = Note::new("quiet until");

impl Behaviour for Say {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (from, now) = (cx.me.at, cx.turn() as i64);
        if cx.recall(QUIET_UNTIL).is_some_and(|until| now < until) {
            return Pass("it has spoken lately");
        }
        let Some(player) =
            cx.nearest_player().filter(|it| it.sense == Sense::Sight && from.king(it.at) <= self.range)
        else {
            return Pass("it sees nobody to talk to");
        };
        cx.remember(QUIET_UNTIL, now + i64::from(self.pause));
        self.lines.say(cx, player.id);
        Pass("it has something to say")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Speech);
        self.lines.prepare(setup);
        Ok(())
    }
}

behaviour! {
    /// Goes to the nearest player that it senses, hands over what it carries, and vanishes.
    pub struct Deliver as "deliver" {
        /// What it says.
        lines: Lines = "Delivery for you!",
    }
}

impl Behaviour for Deliver {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(player) = cx.nearest_player() else { return Pass("it senses nobody to deliver to") };
        if cx.me.at.king(player.at) > 1 {
            return cx
                .walk_to_player((player.id, player.at), "it has a delivery")
                .unwrap_or(Pass("it has no way to them"));
        }
        self.lines.say(cx, player.id);
        cx.carried().for_each(|(item, _)| cx.also(Intent::Give(item.kind, player.id)));
        cx.act(Intent::Vanish, "its errand is done")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Speech);
        setup.needs(Capability::Items);
        self.lines.prepare(setup);
        Ok(())
    }
}
