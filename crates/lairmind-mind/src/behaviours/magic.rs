//! Choosing and casting spells.

use lairmind_data::{Chance, Error};
use lairmind_grid::{Pos, line_of_fire};
use smallvec::SmallVec;

use crate::Outcome::Pass;
use crate::{
    Activity, Behaviour, Capability, Condition, Context, Delivery, Effect, Flag, Intent, Outcome, Setup,
    Spell, Target, behaviour,
};

behaviour! {
    /// On one action in its `cast_every`, casts a random one of its spells that is of use against its target.
    pub struct CastSpell as "cast_spell" {
        /// The percent of spells that fail, less a quarter of its level. Innate ones never do.
        failure: u32 = 25,
        /// The percent more that fail while it is afraid.
        failure_when_afraid: u32 = 20,
    }
}

/// Beyond this it casts nothing, not even on itself.
const RANGE: u32 = 20;

impl Behaviour for CastSpell {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| it.sense.is_exact()) else {
            return Pass("it senses no target");
        };
        if !cx.chance(Chance::new(1, cx.kind.cast_every)) {
            return Pass("it does not cast this time");
        }
        if !cx.has_line_to(target.at) {
            return Pass("it has no line of fire");
        }
        let desperate = cx.me.flags.has(Flag::Smart) && cx.me.health() < 10 && cx.chance(Chance::new(1, 2));
        let spells = cx.kind.spells.iter().filter_map(|&id| cx.bestiary.spell(id));
        let options: SmallVec<[&Spell; 8]> = spells
            .filter(|spell| !(desperate && spell.effect == Effect::Hurt) && is_of_use(cx, spell, target))
            .collect();
        let Some(spell) = cx.pick(&options) else { return Pass("none of its spells is of use") };
        cx.set_activity(if cx.is(Condition::Afraid) { Activity::Fleeing } else { Activity::Fighting });
        if !spell.innate && !cx.me.flags.has(Flag::Stupid) && cx.chance(self.failure(cx)) {
            return cx.act(Intent::Fumble(spell.id), "its spell fails");
        }
        cx.act(
            Intent::Cast(spell.id, if spell.is_aimed() { target.at } else { cx.me.at }),
            "it has a spell of use",
        )
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Spells);
        setup.only_if(!setup.kind().spells.is_empty());
        Ok(())
    }
}

impl CastSpell {
    fn failure(&self, cx: &Context) -> Chance {
        let fear = if cx.is(Condition::Afraid) { self.failure_when_afraid } else { 0 };
        Chance::new(self.failure.saturating_sub(cx.me.level.div_ceil(4)) + fear, 100)
    }
}

fn is_of_use(cx: &Context, spell: &Spell, target: Target) -> bool {
    if cx.me.at.rough(target.at) > if spell.is_aimed() { spell.range } else { RANGE } {
        return false;
    }
    cx.me.flags.has(Flag::Stupid)
        || match (spell.effect, spell.delivery) {
            (Effect::Summon, _) => {
                !cx.free_squares_around(if spell.is_aimed() { target.at } else { cx.me.at }).is_empty()
            }
            (_, Delivery::Bolt) => has_clear_shot(cx, target.at),
            (Effect::Heal, _) => cx.me.hp < cx.me.max_hp,
            (Effect::Inflict, Delivery::Own) => !spell.condition.is_some_and(|condition| cx.is(condition)),
            _ => true,
        }
}

/// Whether it sees nobody between itself and a square.
pub(super) fn has_clear_shot(cx: &Context, to: Pos) -> bool {
    let line = line_of_fire(&cx.level.atlas.clear, cx.me.at, to, cx.level.atlas.corners);
    line.is_some_and(|mut squares| squares.all(|at| at == to || cx.seen_at(at).is_none()))
}
