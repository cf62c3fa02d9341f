//! Choosing and casting spells.

use lairmind_data::{Chance, Error, named};
use lairmind_grid::{Dir, Pos};
use lairmind_mind::toolkit::Spells;
use smallvec::SmallVec;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Effect, Flag, Intent, Outcome, Setup, Spell, Target,
    behaviour,
};

use super::shots::{aim_help, flaw, harms_own_side, is_in_range, is_resisted, may_summon};
use super::whom::Whom;

named! {
    /// Which spells a caster considers, and where it sends them.
    pub enum Aim: "aim" {
        /// Any spell, at a target in the monster's line of fire.
        InLine = "in_line",
        /// Any spell, even with no line of fire. Monsters summoned with no line of fire appear around the caster.
        Anywhere = "anywhere",
        /// Only spells that need no target.
        Undirected = "undirected",
        /// Only innate attacks, such as breath or arrows, in a random direction.
        Wild = "wild",
    }
}

behaviour! {
    /// With a chance of 1 in the monster's `cast_every`, casts one of its useful spells at random.
    pub struct CastSpell as "cast_spell" {
        /// Which spells to consider, and where to aim them.
        aim: Aim = "in_line",
        /// The percentage chance that a spell fails, less a quarter of the monster's level. Innate spells never fail.
        failure: u32 = 25,
        /// Added to that percentage while the monster is afraid.
        failure_when_afraid: u32 = 20,
        /// Has no effect: every monster waits out the countdown after a summons.
        counts_down: bool = false,
        /// Whether the monster skips spells that it has learnt its target resists.
        learns: bool = false,
        /// A cooldown after each spell that is not innate: this many turns less the monster's level, and at least 2.
        rest: Option<u32>,
        /// Who the monster casts harmful spells at. Helpful ones go to the ally who needs them most, or to itself.
        at: Whom = "target",
    }
}

/// Beyond this it casts nothing, not even on itself.
const RANGE: u32 = 20;

impl Behaviour for CastSpell {
    fn run(&self, cx: &mut Context) -> Outcome {
        if self.aim == Aim::Wild {
            return cast_wildly(cx);
        }
        let knows_where =
            |it: &Target| it.sense.is_exact() || self.aim == Aim::Anywhere && !it.sense.is_trail();
        let other = || {
            self.at
                .find(cx, |_, _| true)
                .map(|(id, at)| Target::new(id, at, lairmind_mind::Sense::Sight, cx.player_at(id).is_some()))
        };
        let Some(target) = (if self.at == Whom::Target { cx.target().filter(knows_where) } else { other() })
        else {
            return Pass("it senses no target");
        };
        let odds = Chance::new(1, cx.kind().cast_every);
        if cx.is(Condition::Spent) || !cx.rolling("whether it casts").chance(odds) {
            return Pass("it does not cast this time");
        }
        // The source of a sound lags behind a player. That serves to walk by, but a spell seeks out whoever made it.
        let truly = match target.sense {
            lairmind_mind::Sense::Sound => cx.player_at(target.id),
            // A spell finds a monster that it has chosen, even out of its sight.
            lairmind_mind::Sense::Memory if !target.is_player => cx.body_of(target.id).map(|body| body.at),
            _ => None,
        };
        let target = truly.map_or(target, |at| {
            target.placed(at, if target.is_player { target.sense } else { lairmind_mind::Sense::Guess })
        });
        let in_line = cx.has_line_to(target.at);
        let can_help = || {
            cx.kind()
                .spells
                .iter()
                .filter_map(|&id| cx.bestiary().spell(id))
                .any(|spell| spell.is_aimed() && spell.is_helpful())
        };
        let is_blocked = self.aim == Aim::InLine && !in_line;
        if is_blocked && !can_help() {
            return Pass("it has no line of fire");
        }
        let desperate = cx.me().flags.has(Flag::Smart)
            && cx.me().health() < 10
            && cx.rolling("whether it is desperate").chance(Chance::new(1, 2));
        let bestiary = cx.bestiary();
        let spells = cx.kind().spells.iter().filter_map(|&id| bestiary.spell(id));
        let mut options: SmallVec<[(&Spell, Pos); 8]> = SmallVec::new();
        for spell in spells {
            let aim = match spell.effect {
                _ if spell.is_aimed() && spell.is_helpful() => {
                    aim_help(cx, spell, None).ok_or("no ally in range needs it")
                }
                _ if is_blocked => Err("it has no line of fire"),
                Effect::Hurt if desperate => Err("it is too near death to think of attack"),
                _ => self.square(cx, spell, target, in_line),
            };
            match aim {
                Ok(at) => options.push((spell, at)),
                Err(why) => cx.note(|| format!("{} is of no use: {why}", spell.name)),
            }
        }
        let Some((spell, at)) = pick_by_weight(cx, &options) else {
            return Pass("none of its spells is of use");
        };
        cx.set_activity(if cx.is(Condition::Afraid) { Activity::Fleeing } else { Activity::Fighting });
        if let Some(rest) = self.rest.filter(|_| !spell.innate) {
            cx.inflict(Condition::Spent, rest.saturating_sub(cx.me().level).max(2));
        }
        let failure = self.failure(cx);
        if !spell.innate
            && !cx.me().flags.has(Flag::Stupid)
            && cx.rolling("whether the spell fails").chance(failure)
        {
            return cx.act(Intent::Fumble(spell.id), "its spell fails");
        }
        cx.act(Intent::Cast(spell.id, at), "it has a spell of use")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        if self.aim != Aim::Wild && self.at == Whom::Target {
            setup.at_rest();
        }
        setup.needs(Capability::Spells);
        setup.only_if(!setup.kind().spells.is_empty());
        if self.aim == Aim::Anywhere {
            setup.grants(Flag::FarCast);
        }
        Ok(())
    }
}

impl CastSpell {
    fn failure(&self, cx: &Context) -> Chance {
        let fear = if cx.is(Condition::Afraid) { self.failure_when_afraid } else { 0 };
        Chance::new(self.failure.saturating_sub(cx.me().level.div_ceil(4)) + fear, 100)
    }

    /// Where to cast a spell, if it is of use.
    fn square(
        &self,
        cx: &Context,
        spell: &Spell,
        target: Target,
        in_line: bool,
    ) -> Result<Pos, &'static str> {
        let summons = spell.effect == Effect::Summon;
        let is_aimed = spell.is_aimed() && (!summons || in_line && target.sense.is_exact());
        let at = if is_aimed { target.at } else { cx.me().at };
        let flaws = [
            (
                cx.me().nearest(target.at).rough(target.at) > if is_aimed { spell.range } else { RANGE },
                "its target is out of range",
            ),
            (cx.me().distance_to(target.at) < spell.min_range, "its target is too near"),
            (is_aimed && self.aim == Aim::Undirected && !summons, "it needs a target"),
            (
                is_aimed && self.learns && is_resisted(cx, spell, target.id),
                "it has learnt that its target resists that",
            ),
            (is_aimed && !target.sense.is_exact(), "it does not know where its target is"),
            (is_aimed && spell.innate && !in_line, "it has no line of fire"),
            (!may_summon(cx, spell), "its last summons is still counting down"),
        ];
        let wasted = || (!cx.me().flags.has(Flag::Stupid)).then(|| flaw(cx, spell, at, in_line))?;
        flaws.iter().find(|it| it.0).map(|it| it.1).or_else(wasted).map_or(Ok(at), Err)
    }
}

fn pick_by_weight<'a>(cx: &mut Context, options: &[(&'a Spell, Pos)]) -> Option<(&'a Spell, Pos)> {
    let mut roll = if options.len() > 1 {
        cx.rolling("which spell").die(options.iter().map(|it| it.0.weight).sum())
    } else {
        0
    };
    options.iter().copied().find(|option| {
        roll = roll.saturating_sub(option.0.weight);
        roll == 0
    })
}

fn cast_wildly(cx: &mut Context) -> Outcome {
    let spells = cx.kind().spells.iter().filter_map(|&id| cx.bestiary().spell(id));
    let innate: SmallVec<[&Spell; 8]> = spells.filter(|spell| spell.innate && spell.is_aimed()).collect();
    let odds = Chance::new(1, cx.kind().cast_every);
    let spell = (!innate.is_empty() && cx.rolling("whether it casts").chance(odds))
        .then(|| cx.rolling("which attack").pick(&innate));
    let Some(spell) = spell.flatten() else { return Pass("it lets nothing fly this time") };
    let dir = Dir::ALL[cx.rolling("which way").die(8) as usize - 1];
    let ray = std::iter::successors(Some(cx.me().at + dir), |&at| Some(at + dir)).take(spell.range as usize);
    let at = ray.take_while(|&at| cx.map().is_clear(at)).last().unwrap_or(cx.me().at + dir);
    cx.act(Intent::Cast(spell.id, at), "it lets fly at random")
}

behaviour! {
    /// Casts one of the listed spells at random, and never fails: at the attacker in `when_hurt`, and otherwise at
    /// the target, if in range and line of fire. A spell that needs no target is always cast.
    pub struct UsePower as "use_power" {
        /// The spells to choose from.
        spells: Spells,
        /// Whether to cast even if the spell would hit the monster's own side.
        reckless: bool = false,
        /// Who to cast the spell at instead. Without this a helpful spell goes to the ally who needs it most, or to
        /// the caster.
        at: Option<Whom>,
    }
}

impl Behaviour for UsePower {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(spell) =
            cx.rolling("which spell").pick(self.spells.ids()).and_then(|id| cx.bestiary().spell(id))
        else {
            return Pass("it has no such power");
        };
        let find = |whom: Whom| whom.find(cx, |_, at| is_in_range(cx, spell, at)).map(|it| it.1);
        let aim = match self.at {
            _ if !spell.is_aimed() => Some(cx.me().at),
            whom if spell.is_helpful() => aim_help(cx, spell, whom),
            Some(whom) => find(whom),
            None => find(if cx.blow().by.is_some() { Whom::Attacker } else { Whom::Target }),
        };
        match aim {
            None if spell.is_helpful() => Pass("nobody on its side who needs that is in range and in line"),
            None => Pass("nobody is in range and in line"),
            Some(_) if !may_summon(cx, spell) => Pass("it cannot summon again so soon"),
            Some(at)
                if !self.reckless && !cx.me().flags.has(Flag::Stupid) && harms_own_side(cx, spell, at) =>
            {
                Pass("that would catch its own side")
            }
            Some(at) => cx.act(Intent::Cast(spell.id, at), "it uses its power"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        self.spells.prepare(setup)
    }
}
