//! Going on as a person would who has let go of the keys.

use lairmind_data::Error;
use lairmind_grid::Dir;

use super::running::floor_of;
use super::shots::{aim_help, has_clear_shot, spares_friends};
use super::whom::Whom;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Memory;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Effect, Host, Intent, ItemClass, ItemKind, Outcome,
    Quality, Setup, Spell, behaviour,
};

behaviour! {
    /// Keeps a player walking in their last direction. At a wall they turn. At a junction they go left, else forward,
    /// else right. At a dead end they search, and then turn back.
    pub struct PressOn as "press_on" {
        /// How many actions to spend searching a dead end.
        searches: u32 = 15,
    }
}

/// Eighths of a turn, clockwise, in order of preference.
const TURNS: [i32; 7] = [-2, -1, 0, 1, 2, -3, 3];

impl PressOn {
    fn onward(cx: &mut Context, heading: Dir) -> Option<(Dir, &'static str)> {
        let (going, at) = (floor_of(cx), cx.me().at);
        let (layout, is_open) = (cx.layout(going), |dir| going.gait.allows(|at| cx.terrain(at), at, dir));
        if layout.is_room(at) {
            let turn = [0, -2, 2, -1, 1, -3, 3].into_iter().find(|&turn| is_open(heading.turn(turn)))?;
            return Some((
                heading.turn(turn),
                if turn == 0 { "it walks on" } else { "it turns at the wall" },
            ));
        }
        // After a diagonal step, the sharpest turns lead back.
        let turns = &TURNS[..if heading.is_diagonal() { 5 } else { 7 }];
        let dir = turns.iter().map(|&turn| heading.turn(turn)).find(|&dir| layout.links(at).has(dir))?;
        Some((dir, "it follows the corridor, keeping left"))
    }
}

impl Behaviour for PressOn {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(heading) = cx.mind().heading() else { return Pass("it was not walking") };
        let searched = cx.memory().get(Memory::SEARCHES).unwrap_or(0);
        cx.set_activity(Activity::Wandering);
        let (dir, why) = match Self::onward(cx, heading) {
            Some(way) => way,
            None if searched < self.searches.into() => {
                cx.memory_mut().set(Memory::SEARCHES, searched + 1);
                return cx.act(Intent::Search, "it searches the dead end");
            }
            None => (heading.opposite(), "it turns back from the dead end"),
        };
        let Some(entry) = cx.entry(dir) else { return Pass("someone or something is in its way") };
        cx.memory_mut().forget(Memory::SEARCHES);
        cx.go(entry, if entry.is_move() { why } else { "it gets the door open" })
    }
}

behaviour! {
    /// Casts the most damaging reliable spell at the target. In melee range, does so only if that beats a melee
    /// attack.
    pub struct CastBest as "cast_best" {
        /// A spell is reliable if it fails no more than this percent of the time.
        failure: u32 = 10,
    }
}

impl Behaviour for CastBest {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| it.sense.is_exact() && !cx.is(Condition::Spent)) else {
            return Pass("it senses no target, or cannot cast yet");
        };
        let weapon = cx
            .host()
            .wielded(cx.id())
            .and_then(|id| cx.bestiary().item(id))
            .map_or(0, |kind| kind.damage.mean());
        let blow =
            if cx.can_strike(target.at) { 100 * u64::from(cx.kind().damage.mean() + weapon) } else { 0 };
        let worth = |spell: &Spell| u64::from(spell.amount.mean()) * u64::from(100 - spell.failure);
        let is_fit = |spell: &&Spell| {
            spell.effect == Effect::Hurt
                && spell.is_aimed()
                && spell.failure <= self.failure
                && worth(spell) > blow
                && (spell.min_range..=spell.range).contains(&cx.me().distance_to(target.at))
                && has_clear_shot(cx, target.at)
                && spares_friends(cx, spell, target.at)
        };
        let best = cx
            .kind()
            .spells
            .iter()
            .filter_map(|&id| cx.bestiary().spell(id))
            .filter(is_fit)
            .max_by_key(|spell| worth(spell));
        let Some(spell) = best else { return Pass("no reliable spell does more") };
        cx.set_activity(Activity::Fighting);
        cx.act(Intent::Cast(spell.id, target.at), "a reliable spell does most")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Spells);
        setup.only_if(!setup.kind().spells.is_empty());
        Ok(())
    }
}

behaviour! {
    /// With the target in melee range, zaps an identified wand if that does more damage than the best weapon and any
    /// reliable spell. Otherwise wields that weapon, unless such a spell does more. Put it before `cast_best` and
    /// `melee`.
    pub struct ArmForMelee as "arm_for_melee" {
        /// A spell is reliable if it fails no more than this percent of the time.
        failure: u32 = 10,
    }
}

impl Behaviour for ArmForMelee {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(target) = cx.target().filter(|it| it.sense.is_exact() && cx.can_strike(it.at)) else {
            return Pass("no target is in reach");
        };
        let harm = |spell: &Spell| {
            let is_fit = spell.effect == Effect::Hurt
                && spell.is_aimed()
                && spell.min_range <= 1
                && spares_friends(cx, spell, target.at);
            if is_fit { 100 * u64::from(spell.amount.mean()) } else { 0 }
        };
        let is_cursed = |kind: &ItemKind| kind.qualities.has(Quality::Cursed);
        let known = || cx.carried().map(|(_, kind)| kind).filter(|kind| cx.host().knows(cx.id(), kind.id));
        let held = cx.host().wielded(cx.id()).and_then(|id| cx.bestiary().item(id));
        let damage = |kind: Option<&ItemKind>| kind.map_or(0, |kind| kind.damage.mean());
        let better = known()
            .filter(|kind| {
                kind.class == ItemClass::Weapon && !is_cursed(kind) && kind.damage.mean() > damage(held)
            })
            .max_by_key(|kind| kind.damage.mean())
            .filter(|_| !held.is_some_and(is_cursed));
        let blow = 100 * u64::from(cx.kind().damage.mean() + damage(better.or(held)));
        let spells = cx.kind().spells.iter().filter_map(|&id| cx.bestiary().spell(id));
        let spells = spells.filter(|spell| spell.failure <= self.failure && !cx.is(Condition::Spent));
        let cast = spells.map(|spell| harm(spell) / 100 * u64::from(100 - spell.failure)).max().unwrap_or(0);
        let wands = known().filter(|kind| kind.class == ItemClass::Wand);
        let wand = wands.filter_map(|kind| Some((harm(cx.bestiary().spell(kind.spell?)?), kind.id))).max();
        let (intent, why) = match (wand, better) {
            (Some((zap, wand)), _) if zap > blow.max(cast) => {
                (Intent::Use(wand, target.at), "a wand does most")
            }
            (_, Some(weapon)) if blow >= cast => (Intent::Wield(weapon.id), "it has a better weapon"),
            _ => return Pass("nothing in its pack does more"),
        };
        cx.set_activity(Activity::Fighting);
        cx.act(intent, why)
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        Ok(())
    }
}

behaviour! {
    /// Heals the monster with its best healing spell, or else with an identified healing item, such as a wand.
    pub struct CastHealing as "cast_healing" {}
}

impl Behaviour for CastHealing {
    fn run(&self, cx: &mut Context) -> Outcome {
        let heals = |spell: &&Spell| {
            spell.effect == Effect::Heal
                && (!spell.is_aimed() || aim_help(cx, spell, Some(Whom::Own)).is_some())
        };
        let spells = cx.kind().spells.iter().filter_map(|&id| cx.bestiary().spell(id)).filter(heals);
        let spell = spells
            .filter(|spell| spell.failure < 100 && !cx.is(Condition::Spent))
            .max_by_key(|spell| u64::from(spell.amount.mean()) * u64::from(100 - spell.failure));
        let is_healing = |kind: &&ItemKind| {
            cx.host().knows(cx.id(), kind.id)
                && kind.spell.and_then(|id| cx.bestiary().spell(id)).as_ref().is_some_and(heals)
        };
        let item = || {
            cx.carried().map(|(_, kind)| kind).find(is_healing).map(|kind| Intent::Use(kind.id, cx.me().at))
        };
        let intent = spell
            .map(|spell| Intent::Cast(spell.id, cx.me().at))
            .or_else(item)
            .filter(|_| cx.me().hp < cx.me().max_hp);
        intent
            .map_or(Pass("it is unhurt, or knows no way to heal"), |intent| cx.act(intent, "it heals itself"))
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Spells);
        Ok(())
    }
}
