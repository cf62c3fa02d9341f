//! Leading, following and passing news.

use lairmind_data::Error;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::Who;
use lairmind_mind::{Actor, Behaviour, Condition, Context, Outcome, Relation, Sense, Setup, behaviour};

/// News carries this far even round a corner.
const EARSHOT: u32 = 3;

/// The allies that news can reach, by id.
fn allies_in_touch(cx: &Context, range: u32, who: Who) -> SmallVec<[ActorId; 16]> {
    let mut allies: SmallVec<[ActorId; 16]> = SmallVec::new();
    cx.each_near(range, who, |cx, id, body| {
        if cx.me().gap_to(&body) <= EARSHOT || cx.has_line_to(body.at) {
            allies.push(id);
        }
    });
    allies.sort_unstable();
    allies
}

behaviour! {
    /// Targets the most powerful enemy that the monster knows of. Use it on a leader, whose allies then follow suit
    /// with `heed_leader`.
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
        let known = current.filter(|it| !it.is_unreachable()).and_then(|it| Some((it, cx.body_of(it.id)?)));
        let mut best = known.map(|(target, body)| power(cx, target.id, body));
        cx.each_in_sight(cx.kind().sight, Who::Targets, |cx, id, body| {
            if Some(power(cx, id, body)) > best && (current.is_none() || cx.has_plain_way_to(body.at)) {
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

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().range = setup.kind().sight;
        setup.grants(lairmind_mind::Flag::Wars);
        Ok(())
    }
}

behaviour! {
    /// Adopts the target of the strongest allied leader that the monster can see or hear, unless that target is its
    /// ally.
    pub struct HeedLeader as "heed_leader" {
        /// How far an order carries, in squares.
        range: u32 = 20,
    }
}

impl Behaviour for HeedLeader {
    fn run(&self, cx: &mut Context) -> Outcome {
        if !cx.may_be_near(self.range, Who::Leaders) {
            return Pass("no leader has named an enemy");
        }
        let leaders = allies_in_touch(cx, self.range, Who::Leaders);
        let may_fight =
            |id| cx.kind_of(id).is_some() && !cx.is_sheltered(id) && cx.relation(id) != Relation::Ally;
        let orders = leaders.iter().filter_map(|&id| {
            let order = cx
                .mind_of(id)?
                .target()
                .filter(|it| it.sense.is_exact() && may_fight(it.id) && !cx.has_given_up_on(it.id, it.at))?;
            Some((cx.kind_of(id)?.might(), id, order))
        });
        let Some((_, leader, order)) = orders.max_by_key(|order| (order.0, order.1)) else {
            return Pass("no leader has named an enemy");
        };
        if cx.relation(order.id) == Relation::Neutral {
            cx.edit(cx.id()).into_iter().for_each(|mut own| own.resent(order.id));
        }
        let is_on_it = cx.target().is_some_and(|own| own.id == order.id && own.sense.is_exact());
        let known = if is_on_it || cx.aim_at(order.id) { cx.target() } else { None };
        let mut target = known.unwrap_or(order.placed(order.at, Sense::Report));
        target.is_ordered = true;
        cx.set_target(Some(target));
        if is_on_it {
            return Pass("it is after its leader's enemy");
        }
        cx.log_sensed(|cx| format!("Its leader, {}, names {}.", cx.name_of(leader), cx.name_of(order.id)));
        Pass("it takes its leader's enemy")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().range = self.range;
        Ok(())
    }
}

behaviour! {
    /// Tells the monster's allies which resistances and immunities it has discovered.
    pub struct ShareLore as "share_lore" {
        /// How far the news carries, in squares.
        range: u32 = 20,
    }
}

impl Behaviour for ShareLore {
    fn run(&self, cx: &mut Context) -> Outcome {
        // An ally may have come since it last spoke.
        let repeats =
            cx.mind().lore().next().is_some() && cx.target().is_some() && cx.turn().is_multiple_of(4);
        if !cx.mind().has_news() && !repeats {
            return Pass("it has learnt nothing new");
        }
        let lore: SmallVec<[_; 16]> = cx.mind().lore().collect();
        for id in allies_in_touch(cx, self.range, Who::Allies) {
            let Some(mut ally) = cx.edit(id) else { continue };
            lore.iter().for_each(|&(about, resists, immune)| ally.learn(about, resists, immune));
        }
        Pass("it tells its allies what it has learnt")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        setup.only_if(!setup.kind().spells.is_empty() || !setup.kind().on_hit.is_empty());
        Ok(())
    }
}

behaviour! {
    /// On finding a trail, wakes the allies in sight or earshot that have no target, and calls them to the trail.
    pub struct CallPack as "call_pack" {
        /// How far the call carries, in squares.
        range: u32 = 20,
    }
}

impl Behaviour for CallPack {
    fn run(&self, cx: &mut Context) -> Outcome {
        let was_on_it = cx.earlier_target().is_some_and(|before| before.sense.is_trail());
        let Some(trail) = cx.target().filter(|it| it.sense.is_trail() && !was_on_it) else {
            return Pass("it has found no new trail");
        };
        for id in allies_in_touch(cx, self.range, Who::Allies) {
            if cx.mind_of(id).is_some_and(|ally| ally.target().is_none())
                && let Some(mut ally) = cx.edit(id)
            {
                ally.cure(Condition::Asleep);
                ally.set_target(Some(trail.placed(trail.at, Sense::Memory)));
            }
        }
        Pass("it calls its pack to the trail")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest();
        Ok(())
    }
}

behaviour! {
    /// Makes the level's players `heroic` while it holds many monsters. Use it in `each_turn`.
    pub struct Outnumber as "outnumber" {
        /// The number of monsters needed.
        monsters: u32 = 10,
    }
}

/// It looks this often, and what it gives lasts a little longer.
const RENEWAL: u32 = 5;

impl Behaviour for Outnumber {
    fn run(&self, cx: &mut Context) -> Outcome {
        if cx.turn() % u64::from(RENEWAL) != 1 || cx.monster_count() < self.monsters {
            return Pass("it is too soon, or the monsters are too few");
        }
        let players: SmallVec<[_; 8]> = cx.players_near(cx.me().at, u32::MAX).collect();
        for (id, _) in players {
            cx.edit(id).into_iter().for_each(|mut player| _ = player.inflict(Condition::Heroic, RENEWAL + 2));
        }
        Pass("their numbers make the players heroic")
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        setup.at_rest().period = Some(RENEWAL);
        Ok(())
    }
}
