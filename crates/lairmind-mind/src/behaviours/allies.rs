//! Leading, following and passing news.

use lairmind_data::Error;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use crate::Outcome::Pass;
use crate::bestiary::FactionMask;
use crate::{Actor, Behaviour, Condition, Context, Outcome, Relation, Sense, Setup, Target, behaviour};

/// News carries this far even round a corner.
const EARSHOT: u32 = 3;

/// The allies with one of the marks that news can reach, by id.
fn allies_in_touch(cx: &Context, range: u32, marks: u128) -> SmallVec<[ActorId; 16]> {
    let mut allies: SmallVec<[ActorId; 16]> = SmallVec::new();
    cx.level.visit(cx.me.at, range, marks, |id| {
        let hears = |body: Actor| {
            cx.me.at.king(body.at) <= range && (cx.me.at.king(body.at) <= EARSHOT || cx.has_line_to(body.at))
        };
        if cx.relation(id) == Relation::Ally && cx.host.actor(id).is_some_and(hears) {
            allies.push(id);
        }
    });
    allies.sort_unstable();
    allies
}

behaviour! {
    /// Takes the most powerful enemy that it knows of as its target, for its allies to follow.
    pub struct NameEnemy as "name_enemy" {
        /// A player counts as this many levels higher.
        player_bias: u32 = 3,
    }
}

impl Behaviour for NameEnemy {
    fn run(&self, cx: &mut Context) -> Outcome {
        let current = cx.target();
        let power = |cx: &Context, id, body: Actor| {
            let bias = if cx.kind_of(id).is_some_and(|kind| kind.is_player) { self.player_bias } else { 0 };
            (body.level + bias, body.max_hp, current.is_some_and(|it| it.id == id), std::cmp::Reverse(id))
        };
        let known = current.filter(|it| !it.unreachable).zip(cx.sensed_target());
        let (mut best, gait) = (known.map(|(target, body)| power(cx, target.id, body)), cx.gait());
        cx.each_in_sight(cx.kind.sight, cx.mind.hates(cx.kind), |cx, id, body| {
            if cx.relation(id) == Relation::Enemy
                && Some(power(cx, id, body)) > best
                && (current.is_none() || cx.has_plain_way_to(body.at, gait))
            {
                best = Some(power(cx, id, body));
            }
        });
        match best.map(|best| best.3.0) {
            Some(id) if current.is_some_and(|it| it.id == id) => {
                Pass("its target is the strongest enemy that it knows of")
            }
            Some(id) if cx.aim_at(id) => Pass("it names the strongest enemy that it knows of"),
            _ => Pass("it knows of no enemy"),
        }
    }
}

behaviour! {
    /// Takes the target of the highest allied leader that it can see or hear, unless that is an ally of its own.
    pub struct HeedLeader as "heed_leader" {
        /// How far an order carries.
        range: u32 = 20,
    }
}

impl Behaviour for HeedLeader {
    fn run(&self, cx: &mut Context) -> Outcome {
        let leaders = allies_in_touch(cx, self.range, FactionMask::LEADER);
        let may_fight =
            |id| cx.party(id).is_some_and(|it| !cx.level.shelters(it)) && cx.relation(id) != Relation::Ally;
        let orders = leaders.iter().filter_map(|&id| cx.party(id)).filter_map(|leader| {
            let order = leader.mind.target.filter(|it| it.sense.is_exact() && may_fight(it.id))?;
            Some((leader.kind.might(), leader.id, order))
        });
        let Some((_, leader, order)) = orders.max_by_key(|order| (order.0, order.1)) else {
            return Pass("no leader has named an enemy");
        };
        cx.is_under_orders = true;
        if cx.relation(order.id) == Relation::Neutral {
            cx.mind.resent(order.id);
        }
        if cx.target().is_some_and(|own| own.id == order.id && own.sense.is_exact()) {
            return Pass("it is after its leader's enemy");
        }
        if !cx.aim_at(order.id) {
            cx.set_target(Some(Target { sense: Sense::Report, unreachable: false, ..order }));
        }

        cx.perceive(|cx| format!("Its leader, {}, names {}.", cx.name_of(leader), cx.name_of(order.id)));
        Pass("it takes its leader's enemy")
    }
}

behaviour! {
    /// Tells its allies what it has learnt that a player resists.
    pub struct ShareLore as "share_lore" {
        /// How far the news carries.
        range: u32 = 20,
    }
}

impl Behaviour for ShareLore {
    fn run(&self, cx: &mut Context) -> Outcome {
        // An ally may have come since it last spoke.
        let repeats = !cx.mind.lore.is_empty() && cx.target().is_some() && cx.turn().is_multiple_of(4);
        if !std::mem::take(&mut cx.mind.has_news) && !repeats {
            return Pass("it has learnt nothing new");
        }
        for id in allies_in_touch(cx, self.range, FactionMask::ANYONE) {
            let Some(ally) = cx.others.get_mut(id) else { continue };
            cx.mind.lore.iter().for_each(|&(about, resists, immune)| ally.learn(about, resists, immune));
        }
        Pass("it tells its allies what it has learnt")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.only_if(!setup.kind().spells.is_empty() || !setup.kind().on_hit.is_empty());
        Ok(())
    }
}

behaviour! {
    /// On finding a trail, wakes the allies in touch that have no target, and calls them to it.
    pub struct CallPack as "call_pack" {
        /// How far the call carries.
        range: u32 = 20,
    }
}

impl Behaviour for CallPack {
    fn run(&self, cx: &mut Context) -> Outcome {
        let was_on_it = cx.earlier_target.is_some_and(|before| before.sense.is_trail());
        let Some(trail) = cx.target().filter(|it| it.sense.is_trail() && !was_on_it) else {
            return Pass("it has found no new trail");
        };
        for id in allies_in_touch(cx, self.range, FactionMask::ANYONE) {
            if let Some(ally) = cx.others.get_mut(id).filter(|ally| ally.target.is_none()) {
                ally.timers.set(Condition::Asleep, 0);
                ally.target = Some(Target { sense: Sense::Memory, ..trail });
            }
        }
        Pass("it calls its pack to the trail")
    }
}

behaviour! {
    /// Makes the players of a level heroic while it holds many monsters. It belongs in `each_turn`.
    pub struct Outnumber as "outnumber" {
        /// How many are many.
        monsters: u32 = 10,
    }
}

/// It looks this often, and what it gives lasts a little longer.
const RENEWAL: u32 = 5;

impl Behaviour for Outnumber {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.turn() % u64::from(RENEWAL) != 1 || cx.level.monsters < self.monsters {
            return Pass("it is too soon, or the monsters are too few");
        }
        cx.each_player(crate::level::NEAR, |cx, (id, _)| cx.inflict_on(id, Condition::Heroic, RENEWAL + 2));
        Pass("their numbers make the players heroic")
    }
}
