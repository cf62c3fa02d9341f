//! Talking to players.

use lairmind_data::Error;

use super::companions::walk_to_player;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Lines, Slot};
use lairmind_mind::{Behaviour, Capability, Context, Intent, Outcome, Sense, Setup, behaviour};

behaviour! {
    /// Says one of the given lines to a player that the monster sees. This takes no time.
    pub struct Say as "say" {
        /// The lines to choose from.
        lines: Lines,
        /// How near the player must be, in squares.
        range: u32 = 1,
        /// The monster then says nothing for this many turns.
        pause: u32 = 0,
    }
}

pub const QUIET_UNTIL: Slot<i64> = Slot::of::<Say>("quiet until");

impl Behaviour for Say {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (from, now) = (cx.me().at, cx.turn() as i64);
        if cx.memory().get(QUIET_UNTIL).is_some_and(|until| now < until) {
            return Pass("it has spoken lately");
        }
        let Some(player) =
            cx.nearest_player().filter(|it| it.sense == Sense::Sight && from.king(it.at) <= self.range)
        else {
            return Pass("it sees nobody to talk to");
        };
        cx.memory_mut().set(QUIET_UNTIL, now + i64::from(self.pause));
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
    /// Goes to the nearest player that the monster senses, hands over what it carries, and vanishes.
    pub struct Deliver as "deliver" {
        /// What the monster says.
        lines: Lines = "Delivery for you!",
    }
}

impl Behaviour for Deliver {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(player) = cx.nearest_player() else { return Pass("it senses nobody to deliver to") };
        if cx.me().distance_to(player.at) > 1 {
            return walk_to_player(cx, player.id, "it has a delivery")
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
