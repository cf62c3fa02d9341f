//! Showing an intruder out.

use lairmind_data::Error;
use lairmind_grid::{Dir, Pos};
use lairmind_time::ActorId;

use super::demands::{Demand, await_payment, close_demand, demand, needs_debts};
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Lines, Memory, Slot};
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Flag, Host, Intent, Outcome, Setup, Zone, behaviour,
};

behaviour! {
    /// Acts as a vault guard: appears next to a player who has stayed in a zone too long, and demands their gold. If
    /// paid, the guard digs a tunnel to its post, leads them out, seals the tunnel and hides. If ignored, it attacks.
    pub struct Escort as "escort" {
        /// The type of zone to guard.
        zone: Zone = "vault",
        /// How many actions the guard waits before appearing.
        delay: u32 = 30,
        /// The guard attacks after being ignored for this many actions, and repeats its demand half way.
        patience: u32 = 8,
        /// What the guard says with its demand.
        order: Lines = "Hand over that gold, and follow me.",
        /// What the monster says when it attacks.
        anger: Lines = "You have been warned!",
    }
}

pub const DWELT: Slot<i64> = Slot::of::<Escort>("intruder's stay");
pub const CHARGE: Slot<ActorId> = Slot::of::<Escort>("charge");
pub const BREACH: Slot<Pos> = Slot::of::<Escort>("breach");

/// Goes back to its post, unseen, to wait for the next intruder.
fn withdraw(cx: &mut Context, why: &'static str) -> Outcome {
    let memory = cx.memory_mut();
    memory.forget(DWELT);
    memory.forget(CHARGE);
    memory.forget(Memory::CLIENT);
    if !cx.is(Condition::Hidden) {
        let post = cx.post();
        let free = cx
            .host()
            .actor_at(post)
            .is_none_or(|id| id == cx.id())
            .then_some(post)
            .or_else(|| cx.free_squares_around(post).first().copied());
        free.filter(|&at| at != cx.me().at).into_iter().for_each(|at| cx.also(Intent::Teleport(at)));
        cx.inflict(Condition::Hidden, lairmind_mind::LASTING);
    }
    if let Some(breach) = cx.memory().get(BREACH) {
        if cx.terrain(breach).is_clear() { cx.also(Intent::Seal) } else { cx.memory_mut().forget(BREACH) }
    }
    cx.act(Intent::Wait, why)
}

impl Escort {
    fn intruders(&self, cx: &Context) -> impl Iterator<Item = (ActorId, Pos)> {
        cx.players_near(cx.me().at, u32::MAX)
            .filter(|&(id, at)| cx.host().zone(at, self.zone).is_some() && !cx.is_sheltered(id))
    }

    fn watch(&self, cx: &mut Context) -> Outcome {
        let inside = self.intruders(cx).min();
        let Some((id, at)) = inside else {
            return withdraw(cx, "nobody is where they should not be");
        };
        let (dwelt, post) = (cx.memory().get(DWELT).unwrap_or(0) + 1, cx.post());
        cx.memory_mut().set(DWELT, dwelt);
        let landing = cx.free_squares_around(at).into_iter().min_by_key(|square| square.dist2(post));
        let Some(landing) = landing.filter(|_| dwelt >= self.delay.into()) else {
            return cx.act(Intent::Wait, "it has not yet noticed the intruder");
        };
        cx.cure(Condition::Hidden);
        cx.also(Intent::Teleport(landing));
        self.order.say(cx, id);
        demand(cx, id, cx.gold_of(id), "it has found an intruder")
    }

    fn collect(&self, cx: &mut Context, Demand { debtor, owed, waited, .. }: Demand) -> Outcome {
        if owed == 0 || cx.gold_of(debtor) == 0 {
            close_demand(cx, debtor);
            cx.memory_mut().set(CHARGE, debtor);
            cx.memory_mut().set(Memory::CLIENT, debtor);
            return Outcome::Acted("the gold is given up");
        }
        if cx.host().actor(debtor).is_none_or(|body| cx.host().zone(body.at, self.zone).is_none()) {
            close_demand(cx, debtor);
            return withdraw(cx, "the intruder has gone");
        }
        if waited >= self.patience {
            close_demand(cx, debtor);
            cx.take_offence(debtor);
            self.anger.say(cx, debtor);
        } else if waited == self.patience / 2 {
            self.order.say(cx, debtor);
        }
        cx.act(Intent::Wait, "it has not been obeyed")
    }

    fn lead(&self, cx: &mut Context, charge: Pos) -> Outcome {
        let (from, post, breach) = (cx.me().at, cx.post(), cx.memory().get(BREACH));
        if breach.is_some_and(|at| !cx.terrain(at).is_clear()) {
            return withdraw(cx, "the way is sealed behind them");
        }
        if breach.is_some() && self.intruders(cx).next().is_none() {
            cx.also(Intent::Seal);
        }
        if from.king(charge) > 1 && cx.host().zone(from, self.zone).is_none() {
            return cx.act(Intent::Wait, "it waits for its charge to catch up");
        }
        let (dx, dy) = (post.x - from.x, post.y - from.y);
        let dir = if dx.abs() >= dy.abs() {
            Dir::from_delta(dx.signum(), 0)
        } else {
            Dir::from_delta(0, dy.signum())
        };
        match dir.filter(|_| cx.memory().get(DWELT).is_some()) {
            Some(dir) if cx.terrain(from + dir).is_diggable() => {
                cx.memory_mut().set(BREACH, breach.unwrap_or(from + dir));
                cx.act(Intent::Dig(from + dir), "it opens a way out")
            }
            Some(dir) => cx
                .entry(dir)
                .map_or(Outcome::Acted("someone is in its way"), |entry| cx.go(entry, "it leads the way")),
            None => {
                cx.memory_mut().forget(DWELT);
                let aside =
                    cx.best_entry(|_, at| Some(std::cmp::Reverse(at.dist2(breach.unwrap_or(charge)))));
                cx.act(aside.unwrap_or(Intent::Wait), "it makes room for its charge to come out")
            }
        }
    }
}

impl Behaviour for Escort {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.set_activity(Activity::Guarding);
        let charge = cx.memory().get(CHARGE);
        match charge.map(|id| cx.host().actor(id)) {
            _ if cx.target().is_some() => Pass("it has a quarrel to settle"),
            Some(Some(_))
                if let Some((id, _)) = self.intruders(cx).filter(|it| cx.gold_of(it.0) > 0).min() =>
            {
                cx.memory_mut().forget(CHARGE);
                self.order.say(cx, id);
                demand(cx, id, cx.gold_of(id), "someone in there still has gold")
            }
            Some(Some(body)) => self.lead(cx, body.at),
            Some(None) => withdraw(cx, "its charge has gone"),
            None => match await_payment(cx) {
                Some(demand) => self.collect(cx, demand),
                None => self.watch(cx),
            },
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_debts(setup);
        setup.attends(self.zone);
        [Capability::Zones, Capability::Teleports].into_iter().for_each(|need| setup.needs(need));
        [Flag::Teleport, Flag::BreakWall, Flag::Mason].into_iter().for_each(|flag| setup.grants(flag));
        self.order.prepare(setup);
        self.anger.prepare(setup);
        Ok(())
    }
}
