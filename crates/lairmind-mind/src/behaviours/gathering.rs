//! Finding things and picking them up.

use lairmind_data::{Chance, Error, Within};
use lairmind_grid::{Pos, Rect};

use super::footing::{Dread, holds};
use super::roaming::set_out;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Behaviour, Capability, Context, Host, Intent, ItemKind, Outcome, Set, Setup, Zone, behaviour,
};

/// A kind that names no class wants them all.
fn wants(cx: &Context, item: &ItemKind) -> bool {
    cx.kind().wants.is_empty() || cx.kind().wants.has(item.class)
}

/// The square in sight, within a range, whose best item scores highest. Of equals the nearest wins.
pub(super) fn best_pile(
    cx: &Context,
    range: u32,
    score: impl Fn(Pos, &ItemKind) -> Option<u32>,
) -> Option<Pos> {
    let (from, mut best) = (cx.me().at, None);
    cx.host().visit_piles(Rect::around(from, range), &mut |at| {
        let worth = cx.items_at(at).filter_map(|(_, kind)| score(at, kind)).max();
        let rank = worth.map(|worth| (worth, std::cmp::Reverse((from.king(at), at))));
        if rank > best
            && cx.has_line_to(at)
            && cx.host().zone(at, Zone::Shop).is_none()
            && cx.terrain(at).is_ground()
        {
            best = rank;
        }
    });
    best.map(|best| best.1.0.1)
}

behaviour! {
    /// Picks up an item from the monster's square if the item's class is in its `wants`, except in a shop.
    pub struct PickUp as "pick_up" {
        /// The monster takes nothing while it carries this many different things.
        most: u32 = 1,
        /// The chance that the monster picks the item up.
        chance: Chance = 1,
    }
}

impl Behaviour for PickUp {
    fn run(&self, cx: &mut Context) -> Outcome {
        let best = cx
            .items_at(cx.me().at)
            .filter(|(_, kind)| wants(cx, kind))
            .max_by_key(|(item, kind)| kind.value.saturating_mul(item.count));
        let Some((item, _)) = best.filter(|_| cx.host().zone(cx.me().at, Zone::Shop).is_none()) else {
            return Pass("nothing that it wants lies here");
        };
        if cx.carried().count() >= self.most as usize {
            return Pass("its hands are full");
        }
        if cx.rolling("whether it bothers").chance(self.chance) {
            cx.act(Intent::PickUp(item.kind), "it wants what lies here")
        } else {
            Pass("it does not bother")
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        Ok(())
    }
}

behaviour! {
    /// Walks towards a visible item whose class is in the monster's `wants`.
    pub struct SeekItem as "seek_item" {
        /// How far the monster looks, in squares.
        range: Within<1, 100> = 5,
        /// Whether to go for the most valuable item instead of the nearest.
        best: bool = false,
        /// Items on squares with any of these are ignored.
        avoids: Set<Dread>,
        /// If other players are within 16 squares, items more than this many squares from all of them are ignored.
        leash: Option<u32>,
    }
}

impl Behaviour for SeekItem {
    fn run(&self, cx: &mut Context) -> Outcome {
        let from = cx.me().at;
        let company = || cx.players_near(from, 16).filter(|it| it.0 != cx.id());
        let strays = |at: Pos| {
            self.leash.zip(company().map(|it| at.king(it.1)).min()).is_some_and(|(leash, gap)| gap > leash)
        };
        let score = |at: Pos, kind: &ItemKind| {
            (wants(cx, kind) && !strays(at) && !self.avoids.iter().any(|dread| holds(cx, dread, at)))
                .then_some(if self.best { kind.value } else { 0 })
        };
        let goal = best_pile(cx, self.range.0, score).filter(|&goal| goal != cx.me().at);
        goal.and_then(|goal| set_out(cx, goal, "it wants an item there"))
            .unwrap_or(Pass("it can get to no item that it wants"))
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        Ok(())
    }
}
