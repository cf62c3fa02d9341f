//! A guard laid out flat, as simple tests that each say which comes next.

use super::guard::Guard;
use crate::Context;

/// Places beyond every test.
const HOLDS: usize = usize::MAX;
const FAILS: usize = usize::MAX - 1;

#[derive(Debug)]
pub(super) struct CompiledGuard {
    /// A test, and where to go if it fails and if it holds. The last comes first.
    tests: Vec<(Guard, [usize; 2])>,
    first: usize,
}

impl CompiledGuard {
    pub fn new(guard: &Guard) -> Self {
        let mut compiled = Self { tests: Vec::new(), first: HOLDS };
        compiled.first = compiled.wire(guard, FAILS, HOLDS);
        compiled
    }

    /// Adds the tests of a guard, and answers with the place of the first.
    fn wire(&mut self, guard: &Guard, fails: usize, holds: usize) -> usize {
        match guard {
            Guard::Not(inner) => self.wire(inner, holds, fails),
            Guard::All(parts) => parts.iter().rev().fold(holds, |next, part| self.wire(part, fails, next)),
            Guard::Any(parts) => parts.iter().rev().fold(fails, |next, part| self.wire(part, next, holds)),
            simple => {
                self.tests.push((simple.clone(), [fails, holds]));
                self.tests.len() - 1
            }
        }
    }

    #[inline(always)]
    pub fn holds(&self, cx: &mut Context) -> bool {
        let mut place = self.first;
        while let Some((test, next)) = self.tests.get(place) {
            place = next[usize::from(test.holds(cx))];
        }
        place == HOLDS
    }
}
