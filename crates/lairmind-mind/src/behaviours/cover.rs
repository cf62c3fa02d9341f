//! Getting out of a line of fire, and keeping in one's own.

use std::cmp::Reverse;

use lairmind_data::{Error, Within};
use lairmind_grid::Pos;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Memory;
use lairmind_mind::{
    Activity, Behaviour, Condition, Context, Delivery, Effect, Flag, Intent, Outcome, Sense, Setup, Spell,
    Way, behaviour,
};

use super::shots::{is_of_use, is_resisted};

behaviour! {
    /// Moves out of sight of a shooter that the monster cannot reach, and steps out of the line of stray shots.
    pub struct TakeCover as "take_cover" {
        /// How many steps away the monster looks for cover.
        range: Within<1, 30> = 16,
    }
}

impl TakeCover {
    fn step_to_cover(&self, cx: &mut Context, shooter: Pos) -> Option<Intent> {
        let is_hidden = |cx: &Context, at| !cx.map().has_line(shooter, at);
        let goal = cx.route().goal();
        if is_hidden(cx, cx.me().at) {
            return None;
        }
        let kept = is_hidden(cx, goal).then(|| cx.way_by_route(goal)).flatten();
        // With no cover it gets as far off as it can.
        let way = kept.or_else(|| {
            let score = |it: lairmind_mind::toolkit::Refuge| {
                if it.is_hidden { 1000 - it.steps as i32 } else { it.at.king(shooter) as i32 }
            };
            let goal = cx.plan_refuge(shooter, self.range.0, |it| Some(score(it)))?;
            cx.way_by_route(goal)
        });
        if let Way::Open(entry) = way? { Some(entry) } else { None }
    }
}

/// The step that takes it furthest off the line, and best of all keeps its target in reach.
fn step_aside(cx: &mut Context, shooter: Pos) -> Option<Intent> {
    let (from, foe) = (cx.me().at, cx.target().map(|it| it.at).filter(|&at| cx.can_strike(at)));
    let off_line = |at: Pos| {
        ((from.x - shooter.x) * (at.y - shooter.y) - (from.y - shooter.y) * (at.x - shooter.x)).abs()
    };
    cx.best_entry(|_, at| {
        (off_line(at) > 0).then(|| (foe.is_some_and(|foe| foe.king(at) > 1), Reverse(off_line(at))))
    })
}

impl Behaviour for TakeCover {
    fn run(&self, cx: &mut Context) -> Outcome {
        if let Some(shooter) = cx.memory().get(Memory::STRAYS_FROM) {
            cx.memory_mut().forget(Memory::STRAYS_FROM);
            if let Some(entry) = step_aside(cx, shooter) {
                return cx.go(entry, "stray shots keep hitting it, so it steps aside");
            }
        }
        let Some(shooter) = cx.memory().get(Memory::FIRED_FROM) else {
            return Pass("it is under no fire that it can get out of");
        };
        let has_a_fight = cx.target().is_some_and(|it| it.sense.is_exact() && !it.is_unreachable());
        match (!has_a_fight).then(|| self.step_to_cover(cx, shooter)).flatten() {
            Some(entry) => {
                cx.set_activity(Activity::Fleeing);
                cx.go(entry, "it cannot get at whoever is shooting it, so it takes cover")
            }
            None => {
                cx.memory_mut().forget(Memory::FIRED_FROM);
                Pass("it is in cover, can find none, or has a fight on hand")
            }
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}

behaviour! {
    /// Keeps a ranged attacker at a distance from a target that it can shoot (kiting). The preferred distance is 1
    /// square, plus 3 if it shoots, plus 3 if it casts often. A healthy monster that often uses a breath attack
    /// prefers 6.
    pub struct KeepRange as "keep_range" {
        /// A monster casts "often" if its `cast_every` is this or less.
        often: u32 = 4,
    }
}

impl KeepRange {
    fn preferred(&self, cx: &Context, target: lairmind_mind::Target) -> u32 {
        let is_usable = |spell: &&Spell| {
            spell.is_aimed()
                && spell.effect != Effect::Summon
                && !spell.is_helpful()
                && cx.me().distance_to(target.at) <= spell.range
                && !is_resisted(cx, spell, target.id)
                && is_of_use(cx, spell, target.at, true)
        };
        let spells = || cx.kind().spells.iter().filter_map(|&id| cx.bestiary().spell(id)).filter(is_usable);
        let (is_frequent, is_breath) = (cx.kind().cast_every <= self.often, |spell: &Spell| {
            spell.innate && spell.delivery == Delivery::Ball
        });
        let range = if is_frequent && cx.me().health() > 50 && spells().any(is_breath) {
            6
        } else {
            1 + 3 * u32::from(spells().any(|spell| spell.innate && spell.delivery == Delivery::Bolt))
                + 3 * u32::from(is_frequent && spells().any(|spell| !spell.innate))
        };
        range.min(spells().map(|spell| spell.range * 2 / 3).max().unwrap_or(1))
    }
}

impl Behaviour for KeepRange {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx
            .target()
            .filter(|it| it.sense == Sense::Sight && cx.has_line_to(it.at) && !cx.is(Condition::Spent))
        else {
            return Pass("it sees no target");
        };
        let (gap, range) = (cx.me().distance_to(target.at), self.preferred(cx, target));
        cx.note(|| format!("it is {gap} away, and likes {range}"));
        if gap > range || range <= 1 {
            return Pass("it wants to be nearer, or has no shot");
        }
        cx.set_activity(Activity::Fighting);
        let is_better = |cx: &Context, at: Pos| {
            (gap + 1..=range).contains(&at.king(target.at)) && cx.map().has_line(at, target.at)
        };
        match cx.best_entry(|cx, at| is_better(cx, at).then(|| at.dist2(target.at))) {
            Some(step @ Intent::Step(_)) => cx.go(step, "it backs off to its range"),
            _ => cx.act(Intent::Wait, "it holds its range, and waits for a shot"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(lairmind_mind::Capability::Spells);
        setup.only_if(!setup.kind().spells.is_empty() && !setup.kind().flags.has(Flag::NeverMove));
        Ok(())
    }
}
