//! Choosing whom a spell, an item, an action or a position is for.

use lairmind_data::named;
use lairmind_grid::Pos;
use lairmind_mind::toolkit::Who;
use lairmind_mind::{Actor, Context};
use lairmind_time::ActorId;

named! {
    /// An actor, chosen by their relation to the monster. Allies and enemies must be in its sight.
    pub enum Whom: "choice of whom" {
        /// The monster's target, if it senses them.
        Target = "target",
        /// The monster itself.
        Own = "self",
        /// The player that the monster belongs to.
        Owner = "owner",
        /// In `when_hurt`, whoever attacked the monster.
        Attacker = "attacker",
        /// The nearest ally.
        NearestAlly = "nearest_ally",
        /// The ally with the fewest hit points.
        WeakestAlly = "weakest_ally",
        /// The ally with the lowest health in percent, of those that are hurt.
        MostHurtAlly = "most_hurt_ally",
        /// The nearest enemy.
        NearestEnemy = "nearest_enemy",
        /// The enemy with the fewest hit points.
        WeakestEnemy = "weakest_enemy",
        /// The enemy with the lowest health in percent.
        MostHurtEnemy = "most_hurt_enemy",
    }
}

impl Whom {
    /// The best one for whom `suits` holds, and their nearest square.
    pub fn find(self, cx: &Context, suits: impl Fn(&Actor, Pos) -> bool) -> Option<(ActorId, Pos)> {
        let named = |id: Option<ActorId>| {
            let body = cx.body_of(id?)?;
            Some((id?, cx.me().closest(&body).1)).filter(|it| suits(&body, it.1))
        };
        let (who, rank): (_, fn(&Actor) -> u32) = match self {
            Self::Own => return suits(cx.me(), cx.me().at).then_some((cx.id(), cx.me().at)),
            Self::Target => {
                let target = cx.target().filter(|it| it.sense.is_exact())?;
                return suits(&cx.body_of(target.id)?, target.at).then_some((target.id, target.at));
            }
            Self::Owner => return named(cx.mind().owner()),
            Self::Attacker => return named(cx.blow().by),
            Self::NearestAlly => (Who::Allies, |_| 0),
            Self::WeakestAlly => (Who::Allies, |body| body.hp),
            Self::MostHurtAlly => (Who::Allies, Actor::health),
            Self::NearestEnemy => (Who::Enemies, |_| 0),
            Self::WeakestEnemy => (Who::Enemies, |body| body.hp),
            Self::MostHurtEnemy => (Who::Enemies, Actor::health),
        };
        let mut best = None;
        cx.each_in_sight(u32::MAX, who, |cx, id, body| {
            let (own, at) = cx.me().closest(&body);
            let option = (rank(&body), own.dist2(at), id, at);
            if best.is_none_or(|best| option < best)
                && (self != Self::MostHurtAlly || body.hp < body.max_hp)
                && suits(&body, at)
            {
                best = Some(option);
            }
        });
        best.map(|best| (best.2, best.3))
    }
}
