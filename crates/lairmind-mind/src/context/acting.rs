//! Asking the game for things.

use super::Context;
use crate::{Activity, Condition, Host, Intent, Outcome};

/// # Acting
impl Context<'_> {
    /// Uses up the monster's action on an intent. `why` is a phrase about the monster: "its target is in reach".
    ///
    /// If the game has recently refused that intent, this returns a pass instead.
    #[inline]
    pub fn act(&mut self, intent: Intent, why: &'static str) -> Outcome {
        if self.mind.refusals.forbids(intent) {
            return Outcome::Pass("the game has lately refused what it would do");
        }
        self.ask(intent);
        Outcome::Acted(why)
    }

    /// Adds a free intent, which does not use up the monster's action.
    #[doc(alias = "act_free")]
    #[inline]
    pub fn also(&mut self, intent: Intent) {
        if self.mind.refusals.forbids(intent) {
            self.note(|| "the game has lately refused that".into());
        } else {
            self.ask(intent);
        }
    }

    #[inline(always)]
    fn ask(&mut self, intent: Intent) {
        self.effects += 1;
        self.decision.intents.push(intent);
        match intent {
            Intent::Wait => {}
            // This arm is compiled apart, since it is much the commonest.
            Intent::Step(to) => self.expect(Intent::Step(to)),
            _ => self.expect_any(intent),
        }
    }

    #[inline(never)]
    fn expect_any(&mut self, intent: Intent) {
        self.expect(intent);
    }

    /// Goes on as if the game had carried it out.
    #[inline(always)]
    fn expect(&mut self, intent: Intent) {
        intent.square().into_iter().for_each(|at| self.turn_to(at));
        if !self.me.conditions.has_any([Condition::Trapped, Condition::Held]) {
            self.mind.refusals.ask(intent);
        }
        if let Some(to) = intent.square().filter(|_| intent.is_move()) {
            if self.kind.is_player {
                self.mind.heading = self.me.at.dir_to(to);
            }
            self.mind.route.passed = if let Intent::Swap(_) = intent { self.host.actor_at(to) } else { None };
            self.me.at = to;
            (self.options.shunned, self.options.forbidden) = (0, 0);
        }
        if let Intent::Teleport(to) = intent {
            self.start = to;
        }
        self.update_standing();
    }

    /// Sets the activity shown to players, such as hunting.
    #[inline]
    pub fn set_activity(&mut self, activity: Activity) {
        self.mind.activity = activity;
    }

    /// Whether it has already asked to move, or to work or strike with its body, in this action.
    pub(crate) fn is_busy(&self) -> bool {
        let is_work = |intent: &Intent| {
            matches!(intent, Intent::Wield(_) | Intent::Use(..) | Intent::PickUp(_) | Intent::Drop(_))
                || intent.square().is_some() && !matches!(intent, Intent::Cast(..) | Intent::Teleport(_))
        };
        self.is_spent || self.decision.intents.iter().any(is_work)
    }
}
