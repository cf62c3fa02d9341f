//! Waking up.

use lairmind_data::Chance;

use crate::Outcome::Pass;
use crate::{Behaviour, Condition, Context, Intent, Outcome, behaviour};

behaviour! {
    /// Sleeps on, more lightly for each noise of a player that it senses. The nearer and clumsier, the sooner it wakes.
    pub struct Stir as "stir" {
        /// A noise takes this much off its sleep, divided by the player's distance.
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
        } else if cx.chance(Chance::new(audible_rolls(stealth), 1024)) {
            cx.shorten(Condition::Asleep, (self.loudness / cx.me.at.rough(player.at).max(1)).max(1));
        }
        cx.act(Intent::Wait, if cx.is(Condition::Asleep) { "it sleeps on" } else { "a player has woken it" })
    }
}
