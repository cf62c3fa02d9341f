//! Random streams whose output is the same on every platform and in every version.

use rand_xoshiro::Xoroshiro128PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use serde::{Deserialize, Serialize};

/// A seeded stream of random numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Rng(Xoroshiro128PlusPlus);

impl Rng {
    /// One of the many independent streams of a seed.
    pub fn new(seed: u64, stream: u64) -> Self {
        let base = Xoroshiro128PlusPlus::seed_from_u64(seed).next_u64();
        Self(Xoroshiro128PlusPlus::seed_from_u64(base ^ stream.wrapping_mul(0xd134_2543_de82_ef95)))
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number from 0 up to, but not including, `limit`; 0 if the limit is.
    #[inline]
    pub fn below(&mut self, limit: u32) -> u32 {
        ((u128::from(self.bits()) * u128::from(limit)) >> 64) as u32
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: i32, high: i32) -> i32 {
        low + self.below((high - low + 1).max(1) as u32) as i32
    }

    /// True one time in `times`.
    #[inline]
    pub fn one_in(&mut self, times: u32) -> bool {
        self.below(times) == 0
    }

    /// One of the items, each as likely as another.
    pub fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        items.into_iter().zip(1..).fold(
            None,
            |kept, (item, seen)| {
                if seen == 1 || self.one_in(seen) { Some(item) } else { kept }
            },
        )
    }

    /// Puts the items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Saves and recordings depend on these numbers.
    #[test]
    fn c08_random_streams_are_pinned() {
        let mut rng = Rng::new(1, 2);
        let rolls = [rng.below(1000), rng.below(1000), rng.below(1000)];
        let mut items = [0, 1, 2, 3, 4];
        rng.shuffle(&mut items);
        assert_eq!((rolls, items, rng.pick(0..100)), ([59, 668, 737], [1, 4, 0, 3, 2], Some(62)));
    }
}
