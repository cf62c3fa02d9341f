//! Belonging to a player.

use super::footing::lies_at;
use super::gathering::best_pile;
use super::roaming::DESTINATION;
use lairmind_data::{Chance, Error, Within};
use lairmind_grid::Pos;
use lairmind_mind::toolkit::Who;
use lairmind_time::ActorId;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::{
    Activity, Behaviour, Capability, Condition, Context, Intent, ItemClass, ItemKind, Outcome, Quality,
    Setup, Way, behaviour,
};

/// Its owner and their square, which it always knows while they are on its level.
fn owner(cx: &Context) -> Option<(ActorId, Pos)> {
    let owner = cx.mind().owner()?;
    Some((owner, cx.player_at(owner)?))
}

pub(super) fn walk_to_player(cx: &mut Context, id: ActorId, why: &'static str) -> Option<Outcome> {
    let Way::Open(entry) = cx.way_to_player(id) else { return None };
    cx.set_activity(Activity::Following);
    Some(cx.go(entry, why))
}

behaviour! {
    /// Moves a pet towards its owner, whose position it always knows. A player follows the nearest other player.
    pub struct Follow as "follow" {
        /// The monster follows when more than this many squares away.
        beyond: u32 = 2,
        /// The monster gives up when more than this many squares away.
        within: u32 = 60_000,
        /// The chance of moving closer even when within `beyond`.
        eagerness: Chance = 0,
    }
}

impl Behaviour for Follow {
    fn run(&self, cx: &mut Context) -> Outcome {
        let from = cx.me().at;
        let comrade = || {
            cx.players_near(from, self.within)
                .filter(|it| it.0 != cx.id())
                .min_by_key(|it| (from.king(it.1), it.0))
        };
        let Some(owner) = if cx.kind().is_player { comrade() } else { owner(cx) }
            .filter(|it| from.king(it.1) <= self.within)
        else {
            return Pass("it has nobody here to follow");
        };
        let gap = cx.me().distance_to(owner.1);
        if gap <= 1 || gap <= self.beyond && !cx.rolling("whether it closes up").chance(self.eagerness) {
            return Pass("it is near enough");
        }
        walk_to_player(cx, owner.0, "it keeps up").unwrap_or(Pass("it has no way there"))
    }
}

behaviour! {
    /// Moves a pet towards a target that it senses near its owner. Does nothing if there is no path.
    pub struct Assist as "assist" {
        /// How near the owner the target must be, in squares.
        leash: u32 = 5,
    }
}

impl Behaviour for Assist {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some((target, owner)) = cx.target().zip(owner(cx)) else {
            return Pass("it has no target, or no owner here");
        };
        if cx.can_strike(target.at) {
            return Pass("its target is in reach");
        }
        if !target.sense.is_exact() || target.at.king(owner.1) > self.leash {
            cx.drop_target();
            return Pass("its target is gone, or far from its owner");
        }
        cx.set_activity(Activity::Hunting);
        match cx.way_to_target() {
            Way::Open(entry) => cx.go(entry, "it defends its owner"),
            Way::Crowded => cx.act(Intent::Wait, "every way to its target is blocked"),
            _ => Pass("it has no way to its target"),
        }
    }
}

behaviour! {
    /// Makes the monster `hungry`, then `fainting`, then `starving` as its `food` runs out. Use it in `each_turn`.
    pub struct Hunger as "hunger" {
        /// The monster is hungry with this many turns of food left.
        hungry: u32 = 200,
        /// The monster is fainting with this many turns of food left.
        fainting: u32 = 50,
    }
}

impl Behaviour for Hunger {
    fn run(&self, cx: &mut Context) -> Outcome {
        let left = cx.mind().turns_left(Condition::Fed);
        for (condition, limit) in
            [(Condition::Hungry, self.hungry), (Condition::Fainting, self.fainting), (Condition::Starving, 0)]
        {
            if left > limit {
                cx.cure(condition);
            } else {
                cx.inflict(condition, lairmind_mind::LASTING);
            }
        }
        cx.note(|| format!("{left} turns of food are left"));
        Pass("its stomach empties")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(setup.kind().food.is_some());
        Ok(())
    }
}

behaviour! {
    /// Goes to the best food in sight, and eats it.
    pub struct Forage as "forage" {
        /// How far the monster looks, in squares.
        range: Within<1, 100> = 5,
    }
}

impl Behaviour for Forage {
    fn run(&self, cx: &mut Context) -> Outcome {
        let nourishes = |kind: &ItemKind| {
            (kind.class == ItemClass::Food && !kind.qualities.has(Quality::Cursed)).then_some(kind.nutrition)
        };
        let Some(at) = best_pile(cx, self.range.0, |_, kind| nourishes(kind)) else {
            return Pass("it sees no food");
        };
        match cx.items_at(at).max_by_key(|(_, kind)| nourishes(kind)).filter(|_| at == cx.me().at) {
            Some((food, _)) => cx.act(Intent::Use(food.kind, at), "there is food here"),
            None => cx
                .walk_to(at, Activity::Wandering, "there is food that way")
                .unwrap_or(Pass("it cannot get to the food")),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        Ok(())
    }
}

behaviour! {
    /// Makes a pet bring its owner an item that lies away from them, unless the item is cursed.
    pub struct Fetch as "fetch" {
        /// How far the monster looks, in squares.
        range: Within<1, 100> = 5,
    }
}

/// What lies this near its owner has been fetched.
const AT_HAND: u32 = 2;

impl Behaviour for Fetch {
    fn run(&self, cx: &mut Context) -> Outcome {
        let Some(owner) = owner(cx) else { return Pass("it has nobody to fetch for") };
        if let Some((item, _)) = cx.carried().next() {
            let is_there = cx.me().distance_to(owner.1) <= 1;
            let walked =
                (!is_there).then(|| walk_to_player(cx, owner.0, "it brings what it has found")).flatten();
            return walked.unwrap_or_else(|| {
                if is_there {
                    cx.act(Intent::Drop(item.kind), "its owner is here")
                } else {
                    Pass("it cannot get to its owner")
                }
            });
        }
        let is_fit = |kind: &ItemKind| {
            (kind.class != ItemClass::Food && !kind.qualities.has(Quality::Cursed)).then_some(0)
        };
        let is_worth_it = |&at: &Pos| {
            (AT_HAND + 1..=AT_HAND + self.range.0).contains(&at.king(owner.1))
                && !lies_at(cx, at, Quality::Cursed)
        };
        let Some(at) = best_pile(cx, self.range.0, |_, kind| is_fit(kind)).filter(is_worth_it) else {
            return Pass("it sees nothing to fetch");
        };
        match cx.items_at(at).find(|(_, kind)| is_fit(kind).is_some()).filter(|_| at == cx.me().at) {
            Some((item, _)) => cx.act(Intent::PickUp(item.kind), "its owner may like this"),
            None => cx
                .walk_to(at, Activity::Wandering, "there is something to fetch")
                .unwrap_or(Pass("it cannot get to the item")),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.needs(Capability::Items);
        Ok(())
    }
}

behaviour! {
    /// Copies the target or destination of a bigger monster in sight that has the same glyph and attitude.
    pub struct FollowSuperior as "follow_superior" {
        /// How near that monster must be, in squares.
        range: u32 = 2,
    }
}

impl Behaviour for FollowSuperior {
    fn run(&self, cx: &mut Context) -> Outcome {
        // Of two alike, the elder leads.
        let mut best = (cx.me().max_hp, std::cmp::Reverse(cx.id()));
        cx.each_in_sight(self.range, Who::Anyone, |cx, id, body| {
            let is_kin = cx.kind_of(id).is_some_and(|kind| kind.is_kin_of(cx.kind()))
                && cx.mind_of(id).is_some_and(|mind| mind.attitude() == cx.mind().attitude());
            best = best.max(if is_kin { (body.max_hp, std::cmp::Reverse(id)) } else { best });
        });
        let Some(superior) = cx.mind_of(best.1.0) else { return Pass("it sees no superior") };
        let (target, plan) = (superior.target(), superior.memory().get(DESTINATION));
        match (
            target.filter(|it| {
                cx.relation(it.id) == lairmind_mind::Relation::Enemy && !cx.has_given_up_on(it.id, it.at)
            }),
            plan,
        ) {
            (Some(target), _) => cx.set_target(Some(target.placed(target.at, lairmind_mind::Sense::Memory))),
            (None, Some(plan)) => {
                cx.memory_mut().set(DESTINATION, plan);
                cx.set_activity(Activity::Wandering);
            }
            (None, None) => {}
        }
        Pass("it does as its superior does")
    }
}
