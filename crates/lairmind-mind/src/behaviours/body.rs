//! Healing, recovering and breeding.

use lairmind_data::{Chance, Error, Within};

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Behaviour, Capability, Condition, Context, Host, Intent, Outcome, Setup, behaviour};

behaviour! {
    /// Uses up the action doing nothing.
    pub struct Wait as "wait" {}
}

impl Behaviour for Wait {
    fn run(&self, cx: &mut Context) -> Outcome {
        cx.act(Intent::Wait, "it waits")
    }

    fn always_acts(&self) -> bool {
        true
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().waits = true;
        Ok(())
    }
}

behaviour! {
    /// Regains hit points. Use it in `each_turn`.
    pub struct Regenerate as "regenerate" {
        /// Turns from one gain to the next.
        every: Within<1, 10_000> = 10,
        /// The gain, in percent of the monster's maximum hit points.
        percent: Within<0, 100> = 0,
        /// The minimum gain, in hit points.
        at_least: u32 = 1,
        /// The hit points to heal up to, which may exceed the monster's maximum. The default is that maximum.
        up_to: Option<u32>,
    }
}

impl Behaviour for Regenerate {
    fn run(&self, cx: &mut Context) -> Outcome {
        let (hp, full) = (cx.me().hp, self.up_to.unwrap_or(cx.me().max_hp));
        if hp >= full {
            return Pass("it is unhurt");
        }
        if !cx.turn().is_multiple_of(self.every.0.into()) {
            return Pass("it is too soon");
        }
        let gain = (u64::from(full) * u64::from(self.percent.0) / 100) as u32;
        let gain = gain.max(self.at_least).min(full - hp);
        cx.also(if hp + gain > cx.me().max_hp { Intent::Grow(gain) } else { Intent::Heal(gain) });
        Pass("its wounds mend")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        if self.up_to.is_none() {
            setup.at_rest();
        }
        Ok(())
    }
}

behaviour! {
    /// Shakes off a condition sooner than its timer would.
    pub struct Recover as "recover" {
        /// The condition.
        condition: Condition,
        /// The chance that the condition ends at once.
        chance: Chance = 0,
        /// Whether to act only on a condition that has no timer.
        lasting_only: bool = false,
        /// Adds another chance of ending the condition at once: the monster's level squared, divided by this.
        level_squared_in: Option<Within<1, 1_000_000>>,
        /// Up to one more turn wears off for every this many of the monster's levels.
        levels_per_turn: Option<Within<1, 1000>>,
    }
}

impl Behaviour for Recover {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.can_shake_off(self.condition) {
            return Pass("it is free of that");
        }
        let is_timed = self.lasting_only && cx.mind().turns_left(self.condition) < lairmind_mind::LASTING;
        if is_timed
            || cx.is(Condition::Gripped) && matches!(self.condition, Condition::Confused | Condition::Afraid)
        {
            return Pass("it is too soon");
        }
        let level = cx.me().level;
        let by_level = |out_of: Within<1, 1_000_000>| Chance::new(level.saturating_mul(level), out_of.0);
        if cx.rolling("whether it ends").chance(self.chance)
            || self
                .level_squared_in
                .is_some_and(|out_of| cx.rolling("whether its level ends it").chance(by_level(out_of)))
        {
            cx.cure(self.condition);
        } else if let Some(levels) = self.levels_per_turn.filter(|levels| level >= levels.0) {
            let turns = cx.rolling("how many more turns wear off, plus 1").die(level / levels.0 + 1) - 1;
            cx.shorten(self.condition, turns);
        }
        Pass(if cx.can_shake_off(self.condition) { "it has not worn off" } else { "it has worn off" })
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        if self.condition != Condition::Asleep {
            setup.at_rest();
        }
        Ok(())
    }
}

behaviour! {
    /// Breeds into a free neighbouring square, less often when crowded.
    pub struct Multiply as "multiply" {
        /// Makes breeding rarer. With k monsters in the surrounding 3x3 block, this one included, the chance is 1 in
        /// k times this. At 0 it is certain.
        rarity: Within<0, 10_000> = 8,
        /// No breeding happens with this many monsters in the 3x3 block, this one included.
        crowd: u32 = 4,
        /// The monster does not breed while the level holds this many breeders.
        cap: Within<0, 1_000_000> = 100,
        /// Whether the monster splits, giving half its hit points to its offspring. It cannot split with 1 hit point.
        splits: bool = false,
    }
}

impl Behaviour for Multiply {
    fn run(&self, cx: &mut Context) -> Outcome {
        if self.splits && cx.me().hp < 2 {
            return Pass("it is too small to split");
        }
        if cx.breeder_count() >= self.cap.0 {
            return Pass("the level has all the breeders that it can hold");
        }
        let is_monster = |id| cx.kind_of(id).is_some_and(|kind| !kind.is_player);
        let crowd =
            1 + cx.me().neighbours().filter(|&at| cx.host().actor_at(at).is_some_and(is_monster)).count()
                as u32;
        if crowd >= self.crowd {
            return Pass("it is too crowded");
        }
        if !cx.rolling("whether it breeds").chance(Chance::new(1, (crowd * self.rarity.0).max(1))) {
            return Pass("it does not breed this time");
        }
        let free = cx.free_squares_around(cx.me().at);
        match cx.rolling("where to breed").pick(&free) {
            Some(at) => cx.act(Intent::Multiply(at), "there is room to breed"),
            None => Pass("no square beside it is free"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Breeding);
        setup.grants(lairmind_mind::Flag::Multiply);
        if self.splits {
            setup.grants(lairmind_mind::Flag::SharesHealth);
        }
        Ok(())
    }
}
