//! Picking fights and striking blows.

use lairmind_data::{Error, named};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use crate::Outcome::Pass;
use crate::{Activity, Behaviour, Context, Flag, Intent, Outcome, Relation, Setup, behaviour};

behaviour! {
    /// Strikes its target if that is in reach.
    pub struct Melee as "melee" {
        /// Whether any other enemy in reach will do when the target is not.
        any_enemy: bool = false,
    }
}

impl Behaviour for Melee {
    fn run(&self, cx: &mut Context) -> Outcome {
        if let Some(target) = cx.target()
            && cx.can_strike(target.at)
            && cx.host.actor_at(target.at) == Some(target.id)
        {
            cx.mind.route.clear();
            cx.set_activity(Activity::Fighting);
            return cx.act(Intent::Attack(target.at), "its target is in reach");
        }
        if !self.any_enemy {
            return Pass("its target is not in reach");
        }
        let is_foe = |&at: &_| {
            cx.seen_at(at).is_some_and(|id| cx.relation(id) == Relation::Enemy) && cx.can_strike(at)
        };
        match cx.me.at.neighbours().find(is_foe) {
            Some(at) => {
                cx.set_activity(Activity::Fighting);
                cx.act(Intent::Attack(at), "another enemy is in reach")
            }
            None => Pass("no enemy is in reach"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().flags.has(Flag::NeverBlow));
        Ok(())
    }
}

named! {
    /// How a monster picks among enemies.
    pub enum Pick: "way to pick" {
        /// Any of them.
        Random = "random",
        /// The nearest.
        Nearest = "nearest",
    }
}

behaviour! {
    /// Takes an enemy in sight, monster or player, as its target, and keeps it while it sees it and can get at it.
    pub struct ChooseEnemy as "choose_enemy" {
        /// Which one.
        pick: Pick = "random",
        /// How far it looks.
        range: u32 = 18,
    }
}

impl Behaviour for ChooseEnemy {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.is_under_orders {
            return Pass("it has its orders");
        }
        let kept = cx.target().filter(|now| cx.earlier_target.is_some_and(|before| before.id == now.id));
        if kept.is_some_and(|target| target.sense.is_exact() && !target.unreachable) {
            return Pass("it keeps to its target");
        }
        let mut enemies: SmallVec<[(u32, ActorId); 16]> = SmallVec::new();
        let gait = cx.gait();
        cx.each_in_sight(self.range, cx.mind.hates(cx.kind), |cx, id, body| {
            // Only an enemy with a plain way to it is worth giving up a target for.
            if cx.relation(id) == Relation::Enemy && (kept.is_none() || cx.has_plain_way_to(body.at, gait)) {
                enemies.push((cx.me.at.dist2(body.at), id));
            }
        });
        enemies.sort_unstable();
        let chosen = if self.pick == Pick::Nearest { enemies.first().copied() } else { cx.pick(&enemies) };
        let Some((_, id)) = chosen else { return Pass("it sees no new enemy") };
        cx.aim_at(id);
        cx.perceive(|cx| format!("It picks {} from {} enemies in sight.", cx.name_of(id), enemies.len()));
        Pass("it has picked an enemy")
    }
}
