//! Words and money.

use lairmind_grid::Pos;
use lairmind_mind::{Happening, Host, Item, ItemClass, Saying};
use lairmind_time::ActorId;

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::{Refusal, What};

/// How far off a creditor can be paid.
const PAYING_RANGE: u32 = 12;

impl Resolver<'_> {
    pub(super) fn say(&mut self, actor: ActingActor, line: Saying, target: ActorId) -> Done {
        let text = actor.kind.saying(line).ok_or(Refusal("You have nothing to say."))?.clone();
        self.emit(What::Say { id: actor.id, target, text });
        self.interrupt(target, Some(actor.id));
        Ok(())
    }

    pub(super) fn talk(&mut self, actor: ActingActor, at: Pos) -> Done {
        self.require_reach(actor, at)?;
        let target = self.site.actor_at(at).ok_or(Refusal("Nobody is there."))?;
        self.emit(What::Say { id: actor.id, target, text: "Well met.".into() });
        self.report(Happening::Addressed { id: target });
        Ok(())
    }

    fn owed(&self, creditor: ActorId, debtor: ActorId) -> u32 {
        self.site.debts.iter().find(|debt| (debt.0, debt.1) == (creditor, debtor)).map_or(0, |debt| debt.2)
    }

    fn set_debt(&mut self, creditor: ActorId, debtor: ActorId, amount: u32) {
        self.site.debts.retain(|debt| (debt.0, debt.1) != (creditor, debtor));
        self.site.debts.extend((amount > 0).then_some((creditor, debtor, amount)));
        if self.site.owed_by(debtor) == 0 {
            self.site.unpaid.retain(|entry| entry.0 != debtor);
        }
    }

    pub(super) fn demand(&mut self, actor: ActingActor, target: ActorId, amount: u32) -> Done {
        self.bill(actor.id, target, amount);
        Ok(())
    }

    fn bill(&mut self, id: ActorId, target: ActorId, amount: u32) {
        if amount != self.owed(id, target) {
            self.set_debt(id, target, amount);
            self.emit(What::Demand { id, target, amount });
        }
    }

    /// In a shop a player owes for what they take, and is let off for what they put back. What was their own the
    /// keeper buys at half price, against any debt first. Gold is not merchandise.
    pub(super) fn charge(&mut self, actor: ActingActor, item: Item, sign: i32) {
        let Some((keeper, kind)) = self
            .site
            .keeper(actor.body.at)
            .filter(|_| actor.kind.is_player)
            .zip(self.bestiary.item(item.kind).filter(|kind| kind.class != ItemClass::Gold))
        else {
            return;
        };
        let owed = self.owed(keeper, actor.id);
        if sign > 0 {
            self.site.unpaid.push((actor.id, item));
            return self.bill(keeper, actor.id, owed.saturating_add(kind.price(item.count)));
        }
        let returned = if owed > 0 { self.take_unpaid(actor.id, item) } else { 0 };
        let price = |count| if count > 0 { kind.price(count) } else { 0 };
        let credit = price(returned).saturating_add(price(item.count - returned) / 2);
        self.bill(keeper, actor.id, owed.saturating_sub(credit));
        self.transfer_gold(keeper, actor.id, credit.saturating_sub(owed));
    }

    /// Answers with how many of these were unpaid for. A debt from release 0.1 lists nothing, so all may be.
    fn take_unpaid(&mut self, debtor: ActorId, item: Item) -> u32 {
        if self.site.unpaid.iter().all(|entry| entry.0 != debtor) {
            return item.count;
        }
        let mut left = item.count;
        for (_, unpaid) in
            self.site.unpaid.iter_mut().filter(|entry| (entry.0, entry.1.kind) == (debtor, item.kind))
        {
            let count = left.min(unpaid.count);
            (left, unpaid.count) = (left - count, unpaid.count - count);
        }
        item.count - left
    }

    /// Answers with how much there was to move.
    fn transfer_gold(&mut self, id: ActorId, target: ActorId, most: u32) -> u32 {
        let mut amount = 0;
        for kind in self.bestiary.items().iter().filter(|kind| kind.class == ItemClass::Gold) {
            if let Some(coins) = self.take_from(id, Item::new(kind.id, most - amount)) {
                amount += coins.count;
                self.give(target, coins);
            }
        }
        if amount > 0 {
            self.emit(What::Pay { id, target, amount });
        }
        amount
    }

    pub(super) fn pay(&mut self, actor: ActingActor) -> Done {
        let own = self.site.debts.iter().filter(|debt| debt.1 == actor.id);
        let nearest = own
            .filter_map(|debt| Some((self.site.body(debt.0)?.at.king(actor.body.at), debt.0, debt.2)))
            .min();
        let (distance, creditor, owed) = nearest.ok_or(Refusal("You owe nothing."))?;
        require(distance <= PAYING_RANGE, "Your creditor is too far away.")?;
        let is_short = self.site.body(actor.id).is_some_and(|body| body.pack.gold(self.bestiary) < owed);
        let is_merchant =
            self.minds.kind(creditor).is_some_and(|kind| kind.flags.has(lairmind_mind::Flag::Merchant));
        require(!(is_short && is_merchant), "You have too little gold. Put something back.")?;
        let paid = self.transfer_gold(actor.id, creditor, owed);
        require(paid > 0, "You have no gold.")?;
        self.set_debt(creditor, actor.id, owed - paid);
        Ok(())
    }
}
