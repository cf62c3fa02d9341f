//! The conditions that it is under, whether the minds or the game keep them.

use super::Context;
use crate::Condition;

/// # Conditions
impl Context<'_> {
    /// Whether it is under a condition.
    #[inline]
    pub fn is(&self, condition: Condition) -> bool {
        self.me.conditions.has(condition)
    }

    /// Lengthens one of its conditions to at least this many turns. False if it is immune.
    pub fn inflict(&mut self, condition: Condition, turns: u32) -> bool {
        self.effects += 1;
        let takes = self.mind.inflict(self.kind, condition, turns);
        self.me.conditions |= self.mind.conditions();
        takes
    }

    /// Ends one of its conditions.
    #[inline]
    pub fn cure(&mut self, condition: Condition) {
        self.shorten(condition, u32::MAX);
    }

    /// Whether it is under a condition that can end, as one that its kind always has cannot.
    #[inline]
    pub fn can_shake_off(&self, condition: Condition) -> bool {
        (self.mind.conditions() | self.host_conditions).has(condition)
    }

    /// Takes turns off one of its conditions. Of one that the game times, it can only ask that it end altogether.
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
