//! A guard laid out flat, as simple tests that each say which comes next.

use super::guard::Guard;
use crate::Context;

/// Places beyond every test.
const HOLDS: usize = usize::MAX;
const FAILS: usize = usize::MAX - 1;

#[derive(Debug)]
pub(super) struct CompiledGuard {
    /// A test, where to go if it fails and if it holds, and the answer that the whole wants of it. The last comes first.
    tests: Vec<(Guard, [usize; 2], bool)>,
    first: usize,
}

impl CompiledGuard {
    pub fn new(guard: &Guard) -> Self {
        let mut compiled = Self { tests: Vec::new(), first: HOLDS };
        compiled.first = compiled.wire(guard, FAILS, HOLDS, true);
        compiled
    }

    /// Adds the tests of a guard, and answers with the place of the first.
    fn wire(&mut self, guard: &Guard, fails: usize, holds: usize, wanted: bool) -> usize {
        match guard {
            Guard::Not(inner) => self.wire(inner, holds, fails, !wanted),
            Guard::All(parts) => {
                parts.iter().rev().fold(holds, |next, part| self.wire(part, fails, next, wanted))
            }
            Guard::Any(parts) => {
                parts.iter().rev().fold(fails, |next, part| self.wire(part, next, holds, wanted))
            }
            simple => {
                self.tests.push((simple.clone(), [fails, holds], wanted));
                self.tests.len() - 1
            }
        }
    }

    /// Lays its tests out elsewhere. `add` is given a test and where to go if that fails and if it holds, and answers
    /// with its new place.
    pub fn rewire(
        &self,
        fails: usize,
        holds: usize,
        mut add: impl FnMut(&Guard, usize, usize) -> usize,
    ) -> usize {
        let mut places = Vec::new();
        let moved = |places: &[usize], old| match old {
            HOLDS => holds,
            FAILS => fails,
            _ => places[old],
        };
        for (test, next, _) in &self.tests {
            places.push(add(test, moved(&places, next[0]), moved(&places, next[1])));
        }
        moved(&places, self.first)
    }

    #[inline(always)]
    pub fn holds(&self, cx: &mut Context) -> bool {
        let mut place = self.first;
        while let Some((test, next, _)) = self.tests.get(place) {
            place = next[usize::from(test.holds(cx))];
        }
        place == HOLDS
    }

    /// As [`holds`](Self::holds), but a failure says which of its parts went against it.
    pub fn explain(&self, cx: &mut Context) -> Result<(), String> {
        let (mut place, mut against) = (self.first, Vec::new());
        while let Some((test, next, wanted)) = self.tests.get(place) {
            let holds = test.holds(cx);
            against.extend((holds != *wanted).then(|| test.describe(cx, holds)));
            place = next[usize::from(holds)];
        }
        if place == HOLDS { Ok(()) } else { Err(against.join(" and ")) }
    }
}
