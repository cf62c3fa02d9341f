//! Its own stream of random numbers.

use lairmind_data::{Chance, Dice, Rng};

use super::Context;

/// # Rolling dice
impl Context<'_> {
    /// Labels the next roll in the decision's explanation: `cx.rolling("which way to go").die(8)`.
    #[inline]
    pub fn rolling(&mut self, purpose: &'static str) -> &mut Self {
        self.purpose = purpose;
        self
    }

    #[inline]
    fn note_roll(&mut self, result: impl FnOnce() -> String) {
        let purpose = std::mem::take(&mut self.purpose);
        self.note(|| if purpose.is_empty() { result() } else { format!("{purpose}: {}", result()) });
    }

    /// Returns true with the given probability, using the monster's own generator, and records the roll.
    #[inline]
    pub fn chance(&mut self, chance: Chance) -> bool {
        chance.certain().inspect(|_| self.purpose = "").unwrap_or_else(|| {
            let wins = chance.roll(&mut self.mind.rng);
            self.note_roll(|| format!("a chance of {chance} {}", if wins { "comes up" } else { "fails" }));
            wins
        })
    }

    /// Rolls a number from 1 to `sides`, and records it.
    #[inline]
    #[doc(alias = "roll_die")]
    pub fn die(&mut self, sides: u32) -> u32 {
        let roll = 1 + self.mind.rng.below(sides);
        self.note_roll(|| format!("d{sides} rolls {roll}"));
        roll
    }

    /// Rolls dice, and records the result.
    pub fn roll(&mut self, dice: Dice) -> u32 {
        let roll = dice.roll(&mut self.mind.rng);
        self.note_roll(|| format!("{dice} rolls {roll}"));
        roll
    }

    /// The monster's random number generator. Rolls made with it directly are left out of the explanation.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.mind.rng
    }

    /// Picks one of the options at random, and records the roll.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        match options.len() {
            0 | 1 => {
                self.purpose = "";
                options.first().copied()
            }
            count => Some(options[self.die(count as u32) as usize - 1]),
        }
    }
}
