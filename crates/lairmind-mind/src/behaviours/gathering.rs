//! Picking things up.

use lairmind_data::{Chance, Error};

use crate::Outcome::Pass;
use crate::{Behaviour, Capability, Context, Intent, ItemClass, Outcome, Set, Setup, behaviour};

behaviour! {
    /// Picks up an item that it stands on.
    pub struct PickUp as "pick_up" {
        /// The classes that it wants. The default is all.
        wants: Option<Set<ItemClass>>,
        /// It takes nothing while it carries this many different things.
        most: u32 = 1,
        /// The chance that it bothers.
        chance: Chance = 1,
    }
}

impl Behaviour for PickUp {
    fn run(&self, cx: &mut Context) -> Outcome {
        let wanted = |item: &crate::ItemKind| self.wants.is_none_or(|classes| classes.has(item.class));
        let Some((item, _)) = cx.items_at(cx.me.at).find(|(_, kind)| wanted(kind)) else {
            return Pass("nothing that it wants lies here");
        };
        if cx.carried().count() >= self.most as usize {
            return Pass("its hands are full");
        }
        if cx.chance(self.chance) {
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
