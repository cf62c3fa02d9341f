//! The conditions that it is under, whether the minds or the game keep them.

use super::Context;
use crate::Condition;

/// # Conditions
impl Context<'_> {
    /// Whether the monster is under a condition.
    #[inline]
    pub fn is(&self, condition: Condition) -> bool {
        self.me.conditions.has(condition)
    }

    /// Gives the monster a condition for at least this many turns. Returns false if it is immune.
    pub fn inflict(&mut self, condition: Condition, turns: u32) -> bool {
        self.effects += 1;
        let takes = self.mind.inflict(self.kind, condition, turns);
        self.me.conditions |= self.mind.conditions();
        takes
    }

    /// Ends one of the monster's conditions.
    #[inline]
    pub fn cure(&mut self, condition: Condition) {
        self.shorten(condition, u32::MAX);
    }

    /// Whether the monster has a condition that can end, unlike one that its kind always has.
    #[inline]
    pub fn can_shake_off(&self, condition: Condition) -> bool {
        (self.mind.conditions() | self.host_conditions).has(condition)
    }

    /// Takes turns off one of the monster's conditions. A condition that the game times can only be ended outright,
    /// by passing `u32::MAX`.
    #[inline]
    pub fn shorten(&mut self, condition: Condition, turns: u32) {
        if self.mind.has(condition) || turns == u32::MAX && self.host_conditions.has(condition) {
            self.mind.timers.set(condition, self.mind.turns_left(condition).saturating_sub(turns));
            if !self.mind.has(condition) {
                self.host_conditions.set(condition, false);
                self.me.conditions.set(condition, self.kind.always.has(condition));
            }
        }
    }
}
