//! Changing its own state.

use lairmind_data::Dice;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Memory;
use lairmind_mind::{Behaviour, Condition, Context, LASTING, Outcome, behaviour};

behaviour! {
    /// Gives the monster a condition (status effect).
    pub struct Become as "become" {
        /// The condition.
        condition: Condition,
        /// The duration in turns. Without this, the condition lasts until something ends it.
        turns: Option<Dice>,
    }
}

impl Behaviour for Become {
    fn run(&self, cx: &mut Context) -> Outcome {
        let turns = self.turns.map_or(LASTING, |turns| cx.rolling("for how long").roll(turns));
        Pass(if cx.inflict(self.condition, turns) { "the condition takes hold" } else { "it is immune" })
    }
}

behaviour! {
    /// Makes the monster look like a random common kind while it is `disguised`. Use it in `on_spawn`.
    pub struct Disguise as "disguise" {}
}

impl Behaviour for Disguise {
    fn run(&self, cx: &mut Context) -> Outcome {
        let is_common = |kind: &&lairmind_mind::Kind| {
            !kind.is_player && kind.glyph != cx.kind().glyph && kind.group.mean() > 0
        };
        let kinds = || cx.bestiary().kinds().iter().filter(is_common);
        // It blends in with its own sort, if it has any.
        let mut guises: Vec<_> =
            kinds().filter(|kind| kind.style == cx.kind().style).map(|kind| kind.id).collect();
        if guises.is_empty() {
            guises = kinds().map(|kind| kind.id).collect();
        }
        let Some(guise) = cx.rolling("which shape").pick(&guises) else {
            return Pass("there is nothing to look like");
        };
        cx.memory_mut().set(Memory::GUISE, guise);
        cx.inflict(Condition::Disguised, LASTING);
        Pass("it puts on another's shape")
    }
}
