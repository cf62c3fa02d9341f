//! Hunting together.

use lairmind_grid::Pos;
use lairmind_mind::toolkit::Slot;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{Activity, Behaviour, Context, Intent, Outcome, Sense, Way, behaviour};

behaviour! {
    /// Keeps out of sight while a healthy player is in a corridor, to draw them into the open.
    pub struct Lurk as "lurk" {
        /// The monster stops hiding from a player who has this percentage of their hit points or less.
        weak: u32 = 50,
        /// How many steps away the monster looks for a hiding place.
        range: lairmind_data::Within<1, 30> = 9,
    }
}

pub const LAIR: Slot<Pos> = Slot::of::<Lurk>("lair");

impl Behaviour for Lurk {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(prey) = cx.target().filter(|it| it.is_player && !it.sense.is_trail()) else {
            return Pass("it knows of no player's square");
        };
        if cx.map().is_roomy(prey.at) || prey.health() <= self.weak {
            return Pass("its prey is in the open, or weak");
        }
        let from = cx.me().at;
        if !cx.map().has_line(prey.at, from) {
            cx.set_activity(Activity::Lurking);
            return cx.act(Intent::Wait, "it waits unseen for its prey to leave the corridor");
        }
        let kept = cx.memory().get(LAIR).filter(|&lair| !cx.map().has_line(prey.at, lair));
        let far_enough = 3 * from.rough(prey.at) / 4 + 2;
        let way = kept.and_then(|lair| cx.way_by_route(lair)).or_else(|| {
            let lair = cx.plan_refuge(prey.at, self.range.0, |it| {
                (it.is_hidden && it.at.rough(prey.at) >= far_enough).then_some(-(it.steps as i32))
            })?;
            cx.memory_mut().set(LAIR, lair);
            cx.way_by_route(lair)
        });
        match way {
            Some(Way::Open(entry)) => {
                cx.set_activity(Activity::Lurking);
                cx.go(entry, "its prey is in a corridor, so it hides")
            }
            Some(_) => {
                cx.set_activity(Activity::Lurking);
                cx.act(Intent::Wait, "others stand between it and its hiding place")
            }
            None => Pass("it has nowhere to hide"),
        }
    }
}

behaviour! {
    /// Picks a free square next to a visible target and circles round to it, staying out of melee range on the way.
    pub struct Surround as "surround" {
        /// The monster starts circling within this many squares.
        range: u32 = 6,
    }
}

/// The square that it is making for; the target's own square once it has given that up.
pub const SIDE: Slot<Pos> = Slot::of::<Surround>("side");

impl Behaviour for Surround {
    fn run(&self, cx: &mut Context) -> Outcome {
        let from = cx.me().at;
        let near = |at: Pos| cx.me().size == 1 && (2..=self.range).contains(&from.king(at));
        let Some(prey) = cx.target().filter(|it| it.sense == Sense::Sight && near(it.at)).map(|it| it.at)
        else {
            return Pass("no target in sight is near enough to circle");
        };
        let kept = cx.memory().get(SIDE);
        if kept == Some(prey) || !cx.map().is_roomy(prey) {
            return Pass("there is no room to circle");
        }
        let free = cx.free_squares_around(prey);
        let slot = kept.filter(|slot| free.contains(slot)).or_else(|| cx.rolling("which side").pick(&free));
        let entry = slot.and_then(|slot| {
            let keeps_clear = |at: Pos| at == slot || at.king(prey) > 1 && at.dist2(slot) < from.dist2(slot);
            cx.best_entry(|cx, at| (keeps_clear(at) && cx.map().has_line(prey, at)).then(|| at.dist2(slot)))
        });
        cx.memory_mut().set(SIDE, slot.filter(|_| entry.is_some()).unwrap_or(prey));
        let Some(entry) = entry else { return Pass("it can circle no further") };
        cx.set_activity(Activity::Hunting);
        cx.go(entry, "it circles to its own side of the target")
    }
}
