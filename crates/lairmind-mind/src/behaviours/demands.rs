//! Asking players for money. A demand blocks nothing: the player answers it, or not, with an ordinary command.

use lairmind_data::{Dice, Error};
use lairmind_grid::Pos;
use lairmind_time::ActorId;

use super::companions::walk_to_player;
use lairmind_mind::Outcome::Pass;
use lairmind_mind::toolkit::{Lines, Memory, Slot};
use lairmind_mind::{
    Activity, Behaviour, Capability, Context, Flag, Host, Intent, Outcome, Quality, Setup, Zone, behaviour,
};

pub(super) fn needs_debts(setup: &mut Setup) {
    [Capability::Debts, Capability::Items, Capability::Speech].into_iter().for_each(|need| setup.needs(need));
}

// `escort` shares these.
pub const DEBTOR: Slot<ActorId> = Slot::of::<DemandBribe>("debtor");
pub const WAITED: Slot<i64> = Slot::of::<DemandBribe>("waited");
pub const ASKED: Slot<i64> = Slot::of::<DemandBribe>("asked");

/// A demand that a monster is waiting on.
pub(super) struct Demand {
    pub debtor: ActorId,
    pub asked: u32,
    pub owed: u32,
    /// Actions since it was made.
    pub waited: u32,
}

fn owed_by(cx: &Context, debtor: ActorId) -> u32 {
    (0..)
        .map_while(|index| cx.host().debt(cx.id(), index))
        .find(|debt| debt.0 == debtor)
        .map_or(0, |debt| debt.1)
}

pub(super) fn demand(cx: &mut Context, debtor: ActorId, amount: u32, why: &'static str) -> Outcome {
    cx.memory_mut().set(DEBTOR, debtor);
    cx.memory_mut().set(ASKED, amount.into());
    cx.memory_mut().set(WAITED, 0);
    cx.act(Intent::Demand(debtor, amount), why)
}

/// Its open demand, which ages by one action.
pub(super) fn await_payment(cx: &mut Context) -> Option<Demand> {
    let (debtor, waited) = (cx.memory().get(DEBTOR)?, cx.memory().get(WAITED)? + 1);
    cx.memory_mut().set(WAITED, waited);
    Some(Demand {
        debtor,
        asked: cx.memory().get(ASKED)? as u32,
        owed: owed_by(cx, debtor),
        waited: waited as u32,
    })
}

pub(super) fn close_demand(cx: &mut Context, debtor: ActorId) {
    cx.memory_mut().forget(DEBTOR);
    cx.also(Intent::Demand(debtor, 0));
}

behaviour! {
    /// Walks up to a player and demands part of their gold. The monster vanishes if paid, and attacks if not.
    pub struct DemandBribe as "demand_bribe" {
        /// The percentage of the player's gold to demand.
        percent: Dice = "1d80",
        /// How many actions the monster waits for payment.
        patience: u32 = 5,
        /// A partial payment is accepted if this roll exceeds the amount still owed.
        leniency: Dice = "1d40",
        /// What the monster says when it attacks.
        anger: Lines = "Then I shall take it from your corpse!",
        /// What the monster says on being fooled by a `displaced` player's false image. It then attacks.
        fooled: Lines = "You would make a fool of me, with your false image?",
    }
}

impl DemandBribe {
    fn turn_on(&self, cx: &mut Context, player: ActorId, why: &'static str) -> Outcome {
        close_demand(cx, player);
        cx.take_offence(player);
        self.anger.say(cx, player);
        Outcome::Acted(why)
    }
}

impl Behaviour for DemandBribe {
    fn run(&self, cx: &mut Context) -> Outcome {
        let is_priceless = cx.carried().any(|(_, kind)| kind.qualities.has(Quality::Priceless));
        if let Some(Demand { debtor, asked, owed, waited }) = await_payment(cx) {
            return match owed {
                _ if !is_priceless
                    && (owed == 0
                        || owed < asked && cx.rolling("how much it lets off").roll(self.leniency) > owed) =>
                {
                    cx.act(Intent::Vanish, "it has been paid")
                }
                _ if owed < asked || waited > self.patience => {
                    self.turn_on(cx, debtor, "it has not been paid")
                }
                _ => cx.act(Intent::Wait, "it waits for its bribe"),
            };
        }
        let from = cx.me().at;
        let beside = cx.players_near(from, 1).min();
        let Some((player, at)) = cx.nearest_player().map(|it| (it.id, it.at)).or(beside) else {
            return Pass("it senses nobody to ask");
        };
        if from.king(at) > 1 {
            return walk_to_player(cx, player, "it has a proposal").unwrap_or(Pass("it has no way to them"));
        }
        if cx.body_of(player).is_some_and(|body| body.conditions.has(lairmind_mind::Condition::Displaced)) {
            self.fooled.say(cx, player);
            cx.take_offence(player);
            return Outcome::Acted("it has whispered its offer to a false image, and is angry");
        }
        let gold = cx.gold_of(player);
        let is_hated = cx.carried_by(player).any(|(_, kind)| kind.qualities.has(Quality::Hated));
        let amount = if is_priceless {
            gold.saturating_add(39 + cx.rolling("its price").die(1000))
        } else {
            (u64::from(gold) * u64::from(cx.rolling("the percent that it asks").roll(self.percent)) / 100)
                as u32
        };
        match amount {
            _ if is_hated => self.turn_on(cx, player, "they carry a blade that it hates"),
            0 => self.turn_on(cx, player, "they have nothing worth asking for"),
            _ => demand(cx, player, amount, "it names its price"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_debts(setup);
        self.anger.prepare(setup);
        self.fooled.prepare(setup);
        Ok(())
    }
}

behaviour! {
    /// Acts as a shopkeeper: blocks the shop's doorway while a player inside owes money, or one outside carries a
    /// pickaxe. Attacks a debtor who leaves, until they pay.
    pub struct KeepShop as "keep_shop" {
        /// What the shopkeeper calls after a thief.
        alarm: Lines = "Stop, thief!",
        /// What the shopkeeper says when a thief has paid.
        pardon: Lines = "We will say no more about it.",
    }
}

/// A list.
pub const THIEF: Slot<ActorId> = Slot::of::<KeepShop>("thief");

impl KeepShop {
    /// The way in that is nearest its post.
    fn doorway(cx: &Context, shop: lairmind_grid::Rect, post: Pos) -> Option<Pos> {
        let is_way_in =
            |&at: &Pos| !shop.contains(at) && (cx.terrain(at).is_ground() || cx.terrain(at).is_shut_door());
        shop.grown(1).positions().filter(is_way_in).min_by_key(|at| at.dist2(post))
    }
}

impl Behaviour for KeepShop {
    fn run(&self, cx: &mut Context) -> Outcome {
        let post = cx.post();
        let Some(shop) = cx.host().zone(post, Zone::Shop) else { return Pass("its post is in no shop") };
        let paid_up: Vec<ActorId> =
            cx.memory().list(THIEF).filter(|&thief| owed_by(cx, thief) == 0).collect();
        for thief in paid_up {
            cx.memory_mut().remove(THIEF, thief);
            cx.edit(cx.id()).into_iter().for_each(|mut own| own.forgive(thief));
            self.pardon.say(cx, thief);
        }
        cx.memory_mut().forget(Memory::BARS);
        let host = cx.host();
        let debtors = || {
            (0..)
                .map_while(|index| host.debt(cx.id(), index))
                .filter_map(|(id, _)| Some((id, host.actor(id)?.at)))
        };
        let escaped = debtors().find(|&(id, at)| !shop.grown(1).contains(at) && !cx.mind().resents(id));
        let mut barred: Vec<ActorId> = debtors().map(|debtor| debtor.0).collect();
        if let Some((thief, _)) = escaped {
            cx.memory_mut().add(THIEF, thief);
            cx.take_offence(thief);
            self.alarm.say(cx, thief);
        }
        if cx.target().is_some() {
            return Pass("it has a quarrel to settle");
        }
        let has_pick = |id| cx.carried_by(id).any(|(_, kind)| kind.flags.has(Flag::Tunnel));
        let is_digger =
            |&(id, at): &(ActorId, Pos)| !shop.contains(at) && shop.grown(4).contains(at) && has_pick(id);
        barred.extend(cx.players_near(post, 40).filter(is_digger).map(|digger| digger.0));
        barred.sort_unstable();
        barred.iter().for_each(|&id| cx.memory_mut().add(Memory::BARS, id));
        match (!barred.is_empty()).then(|| Self::doorway(cx, shop, post)).flatten() {
            Some(door) => {
                cx.walk_to(door, Activity::Guarding, "it goes to bar the door").unwrap_or_else(|| {
                    cx.set_activity(Activity::Guarding);
                    cx.act(Intent::Wait, "it bars the door")
                })
            }
            None => Pass("nobody owes it anything"),
        }
    }

    fn prepare(&mut self, setup: &mut Setup) -> Result<(), Error> {
        needs_debts(setup);
        setup.needs(Capability::Zones);
        setup.grants(Flag::Merchant);
        setup.attends(Zone::Shop);
        self.alarm.prepare(setup);
        self.pardon.prepare(setup);
        Ok(())
    }
}
