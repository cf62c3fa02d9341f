//! Waking up.

use lairmind_data::{Chance, Error};
use lairmind_mind::toolkit::Slot;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Behaviour, Condition, Context, Intent, Outcome, Setup, behaviour};

behaviour! {
    /// Keeps a sleeping monster asleep, but more lightly after each noise from a player that it senses. The nearer
    /// and less stealthy the player, the sooner it wakes.
    pub struct Stir as "stir" {
        /// Each noise reduces the depth of sleep by this much, divided by the player's distance.
        loudness: u32 = 100,
    }
}

/// Of 1024 rolls, those whose cube is at most 2 to the power of 30 less the stealth.
fn audible_rolls(stealth: u32) -> u32 {
    let limit = 1u32 << (30 - stealth.min(30));
    (0..10)
        .rev()
        .map(|bit| 1 << bit)
        .fold(0u32, |low, step| if (low + step).pow(3) <= limit { low + step } else { low })
        + 1
}

impl Behaviour for Stir {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.is(Condition::Asleep) {
            return Pass("it is awake");
        }
        let Some(player) = cx.nearest_player() else {
            return cx.act(Intent::Wait, "nothing disturbs its sleep");
        };
        let stealth = cx.kind_of(player.id).map_or(0, |kind| kind.stealth);
        if cx.body_of(player.id).is_some_and(|body| body.conditions.has(Condition::Aggravating)) {
            cx.cure(Condition::Asleep);
        } else if cx
            .rolling("whether the player makes a noise")
            .chance(Chance::new(audible_rolls(stealth), 1024))
        {
            cx.shorten(Condition::Asleep, (self.loudness / cx.me().at.rough(player.at).max(1)).max(1));
        }
        cx.act(Intent::Wait, if cx.is(Condition::Asleep) { "it sleeps on" } else { "a player has woken it" })
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        let range = setup.kind().reach();
        let rest = setup.at_rest();
        (rest.waits, rest.only_asleep, rest.range) = (true, true, range);
        Ok(())
    }
}

behaviour! {
    /// Wakes the monster when a player is near. After a while with none near, it stops being `alerted` or `afraid`,
    /// and falls asleep. Use it in `each_turn`.
    pub struct StayAwake as "stay_awake" {
        /// How near the player must be, in squares.
        range: u32 = 6,
        /// How many turns the monster stays awake after the player has gone.
        turns: u32 = 50,
    }
}

/// The turn after which it sleeps.
pub const BEDTIME: Slot<i64> = Slot::of::<StayAwake>("bedtime");

impl Behaviour for StayAwake {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (at, now) = (cx.me().at, cx.turn() as i64);
        let is_near = cx.players_near(at, self.range).next().is_some();
        let was_attacked = cx.blow().by.is_some();
        if was_attacked
            || is_near && cx.nearest_player().is_some_and(|player| at.king(player.at) <= self.range)
        {
            cx.memory_mut().set(BEDTIME, now + i64::from(self.turns));
            cx.cure(Condition::Asleep);
            return Pass("someone keeps it awake");
        }
        if cx.is(Condition::Asleep) {
            cx.memory_mut().forget(BEDTIME);
            return Pass("nobody is near enough to wake it");
        }
        let bedtime = cx.memory().get(BEDTIME).unwrap_or(now + i64::from(self.turns) - 1);
        cx.memory_mut().set(BEDTIME, bedtime);
        if now <= bedtime {
            return Pass("it is still wakeful");
        }
        cx.cure(Condition::Alerted);
        cx.cure(Condition::Afraid);
        cx.inflict(Condition::Asleep, lairmind_mind::LASTING);
        cx.drop_target();
        Pass("nobody has been near for long, so it sleeps")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        let rest = setup.at_rest();
        (rest.only_asleep, rest.range) = (true, self.range);
        Ok(())
    }
}

behaviour! {
    /// May wake the monster when a player is near and in line of sight, unless they are stealthy. On waking, it acts
    /// at once.
    pub struct Disturb as "disturb" {
        /// How near the player must be, as a squared distance: 100 is ten squares.
        range: u32 = 100,
        /// The chance that the monster notices a stealthy player anyway.
        past_stealth: Chance = 0,
        /// The chance that the monster can be woken at all.
        rousable: Chance = 1,
        /// The chance that the monster then wakes. This roll always succeeds for an `aggravating` player, and
        /// otherwise always fails while the monster is `hidden`.
        chance: Chance = "1/7",
    }
}

impl Behaviour for Disturb {
    fn run(&self, cx: &mut Context) -> Outcome {
        let at = cx.me().at;
        let near = cx.players_near(at, self.range.isqrt());
        let player = near
            .filter(|it| at.dist2(it.1) <= self.range && cx.has_line_to(it.1))
            .min_by_key(|it| (at.dist2(it.1), it.0));
        let Some((id, _)) = player else { return cx.act(Intent::Wait, "no player is near and in line") };
        let is_stealthy = cx.kind_of(id).is_some_and(|kind| kind.stealth > 0);
        let aggravates = cx.body_of(id).is_some_and(|body| body.conditions.has(Condition::Aggravating));
        if (!is_stealthy || cx.rolling("whether it hears past their stealth").chance(self.past_stealth))
            && cx.rolling("whether it can be woken").chance(self.rousable)
            && (aggravates || !cx.is(Condition::Hidden) && cx.rolling("whether it wakes").chance(self.chance))
        {
            cx.cure(Condition::Asleep);
            cx.sense();
            return Pass("a player has woken it");
        }
        cx.act(Intent::Wait, "it sleeps on")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        let rest = setup.at_rest();
        (rest.waits, rest.range) = (true, self.range.isqrt());
        Ok(())
    }
}
