//! A list of steps laid out flat, as tests and calls that each say which comes next. It runs whenever nobody has
//! asked for reasons, and must decide just as the tree of steps does.

use std::sync::Arc;

use super::guard::{Fact, Guard};
use super::program::{Body, Step};
use super::situation::{self, AWARE, FRIENDLY, HAS_OWNER, TARGET};
use crate::behaviour::Stored;
use crate::toolkit::Rest;
use crate::{Condition, Context, Outcome, Set};

/// A place beyond every op.
const END: usize = usize::MAX;

#[derive(Debug)]
#[repr(u8)]
pub(super) enum Work {
    /// Holds if the situation has one of the bits `any`. With none of `quiet`, every test before `far` would fail too.
    Bits {
        any: u64,
        quiet: u64,
        far: usize,
    },
    /// Holds if it acts.
    Run(Arc<dyn Stored>, Option<Rest>),
    Test(Box<Guard>),
    /// A step with limits or a choice, which is left as a tree.
    Tree(Arc<Step>),
}

#[derive(Debug)]
pub(super) struct Op {
    pub work: Work,
    /// Where to go if it fails, and if it holds.
    pub next: [usize; 2],
}

#[derive(Debug, Default)]
pub(super) struct CompiledList {
    /// The last comes first.
    pub ops: Vec<Op>,
    pub first: usize,
}

impl CompiledList {
    pub fn new(steps: &[Arc<Step>]) -> Self {
        let mut list = Self::default();
        list.first = list.add_steps(steps, END, END);
        list
    }

    /// Whether it tests one of these bits of the situation.
    pub fn tests(&self, bits: u64) -> bool {
        self.ops.iter().any(|op| matches!(op.work, Work::Bits { any, .. } if any & bits != 0))
    }

    #[inline(always)]
    pub fn run(&self, cx: &mut Context) {
        let mut place = self.first;
        while let Some(mut op) = self.ops.get(place) {
            if let Work::Bits { .. } = op.work {
                let situation = cx.situation();
                while let Work::Bits { any, quiet, far } = op.work {
                    place =
                        if situation & quiet == 0 { far } else { op.next[usize::from(situation & any != 0)] };
                    let Some(next) = self.ops.get(place) else { return };
                    op = next;
                }
            }
            let holds = match &op.work {
                Work::Run(behaviour, _) => matches!(behaviour.run(cx), Outcome::Acted(_)),
                Work::Test(guard) => guard.holds(cx),
                Work::Tree(step) => step.attempt(cx),
                Work::Bits { .. } => continue,
            };
            place = op.next[usize::from(holds)];
        }
    }

    /// Each `add` answers with the place of the first op that it made.
    fn add_steps(&mut self, steps: &[Arc<Step>], passed: usize, acted: usize) -> usize {
        steps.iter().rev().fold(passed, |next, step| self.add_step(step, next, acted))
    }

    fn add_step(&mut self, step: &Arc<Step>, next: usize, acted: usize) -> usize {
        let done = if step.free { next } else { acted };
        let body = match &step.body {
            Body::One(behaviour, rest) if step.limits.is_none() => {
                self.add(Work::Run(behaviour.clone(), *rest), next, done)
            }
            Body::Group { choose: None, members } if step.limits.is_none() => {
                self.add_steps(members, next, done)
            }
            _ => return self.add(Work::Tree(step.clone()), next, acted),
        };
        let Some((guard, _)) = &step.guard else { return body };
        guard.rewire(next, body, |test, fails, holds| self.add_test(test, fails, holds))
    }

    fn add_test(&mut self, test: &Guard, fails: usize, holds: usize) -> usize {
        let needs = match *test {
            Guard::Under(any) => return self.add_bits(any.bits(), fails, holds),
            Guard::Fact(fact) if let Some(bit) = bit_of(fact) => return self.add_bits(bit, fails, holds),
            Guard::Fact(Fact::Unwary) => {
                return self.add_bits(
                    Set::from([Condition::Suspicious, Condition::Alerted]).bits(),
                    holds,
                    fails,
                );
            }
            Guard::Fact(Fact::Hostile) => {
                let in_full = self.add(Work::Test(test.clone().into()), fails, holds);
                return self.add_bits(FRIENDLY, holds, in_full);
            }
            Guard::Fact(Fact::Peaceful) => FRIENDLY,
            Guard::Fact(Fact::Owned) => HAS_OWNER,
            Guard::Fact(Fact::Stranded) => situation::MAYBE_STRANDED,
            Guard::Fact(Fact::Adjacent | Fact::NoRoute | Fact::TargetIsPlayer)
            | Guard::By(_)
            | Guard::TargetIn(_)
            | Guard::TargetOn(_) => TARGET,
            Guard::Fact(Fact::LinedUp | Fact::ClearShot) | Guard::TargetUnder(_) | Guard::TargetFlag(_) => {
                AWARE
            }
            _ => return self.add(Work::Test(test.clone().into()), fails, holds),
        };
        let in_full = self.add(Work::Test(test.clone().into()), fails, holds);
        self.add_bits(needs, fails, in_full)
    }

    fn add_bits(&mut self, bits: u64, fails: usize, holds: usize) -> usize {
        match self.ops.get(fails) {
            Some(&Op { work: Work::Bits { any, quiet, far }, next }) => {
                let (any, fails) = if next[1] == holds { (any | bits, next[0]) } else { (bits, fails) };
                self.add(Work::Bits { any, quiet: quiet | bits, far }, fails, holds)
            }
            _ => self.add(Work::Bits { any: bits, quiet: bits, far: fails }, fails, holds),
        }
    }

    fn add(&mut self, work: Work, fails: usize, holds: usize) -> usize {
        self.ops.push(Op { work, next: [fails, holds] });
        self.ops.len() - 1
    }
}

fn bit_of(fact: Fact) -> Option<u64> {
    Some(match fact {
        Fact::Target => TARGET,
        Fact::Aware => AWARE,
        Fact::Tame => situation::TAME,
        Fact::Hurt => situation::HURT,
        Fact::Moved => situation::MOVED,
        Fact::Heard => situation::HEARD,
        Fact::UnderFire => situation::UNDER_FIRE,
        _ => return None,
    })
}
