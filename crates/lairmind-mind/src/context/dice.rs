//! Its own stream of random numbers.

use lairmind_data::{Chance, Dice, Rng};

use super::Context;

/// # Rolling dice
impl Context<'_> {
    /// Tries a chance with its own stream, and records the roll.
    #[inline]
    pub fn chance(&mut self, chance: Chance) -> bool {
        chance.certain().unwrap_or_else(|| {
            let wins = chance.roll(&mut self.mind.rng);
            self.note(|| format!("a chance of {chance} {}", if wins { "comes up" } else { "fails" }));
            wins
        })
    }

    /// Rolls a number from 1 to `sides`, and records it.
    #[inline]
    #[doc(alias = "roll_die")]
    pub fn die(&mut self, sides: u32) -> u32 {
        let roll = 1 + self.mind.rng.below(sides);
        self.note(|| format!("d{sides} rolls {roll}"));
        roll
    }

    /// Rolls dice, and records the result.
    pub fn roll(&mut self, dice: Dice) -> u32 {
        let roll = dice.roll(&mut self.mind.rng);
        self.note(|| format!("{dice} rolls {roll}"));
        roll
    }

    /// Its random stream, for rolls that are too many to record.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.mind.rng
    }

    /// Picks one of the options at random, and records the roll.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        match options.len() {
            0 | 1 => options.first().copied(),
            count => Some(options[self.die(count as u32) as usize - 1]),
        }
    }
}
