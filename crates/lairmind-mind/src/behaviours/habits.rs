//! Going on as a person would who has let go of the keys.

use lairmind_data::Error;
use lairmind_grid::Dir;

use super::running::floor_of;
use super::shots::{has_clear_shot, spares_friends};
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Memory;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Effect, Host, Intent, Outcome, Setup, Spell,
    behaviour,
};

behaviour! {
    /// Goes on the way that it last walked. At a wall or a choice of corridors it takes the left, else forward, else
    /// the right. At a dead end it searches, and then turns back.
    pub struct PressOn as "press_on" {
        /// How many actions it searches for.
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
    /// Casts its most harmful reliable spell at its target. In reach, it does so only if that beats its blow.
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
