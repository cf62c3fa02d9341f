//! Working out, at load, whether a kind does anything while nothing is going on.

use super::compiled_list::{CompiledList, Work};
use super::guard::{Fact, Guard, Quantity};
use super::situation;
use super::term::Term;
use crate::{Condition, Kind};

/// A behaviour's promise that it does nothing, or only waits, for a monster *at rest*: one that is unhurt, has no
/// target, owner, grudge or news, remembers nothing but its post, and has no timer running but that of sleep.
///
/// If every behaviour that such a monster would reach has promised, its turn is skipped at almost no cost.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Rest {
    /// Whether the behaviour uses up the action on [`Intent::Wait`](crate::Intent::Wait). If not, it passes.
    pub waits: bool,
    /// The promise holds only while no player, enemy, leader or feared monster is within this many squares.
    pub range: u32,
    /// Whether the promise holds only while the monster is asleep.
    pub only_asleep: bool,
    /// If set to n, the promise does not hold on the first of every n turns.
    pub period: Option<u32>,
}

/// The promises of all that a kind would reach, together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Resting {
    pub waits: bool,
    pub range: u32,
    pub period: Option<u32>,
}

impl Resting {
    /// `None` if it might do something.
    pub(super) fn new(
        kind: &Kind,
        each_turn: &CompiledList,
        each_action: &CompiledList,
        asleep: bool,
    ) -> Option<Self> {
        let mut conditions = kind.always;
        conditions.set(Condition::Asleep, asleep || conditions.has(Condition::Asleep));
        let situation = situation::of(conditions, kind.attitude);
        let mut resting = Self { range: if asleep { 0 } else { kind.reach }, ..Self::default() };
        resting.walk(each_turn, situation, asleep).filter(|()| !resting.waits)?;
        resting.walk(each_action, situation, asleep)?;
        let is_busy =
            kind.is_player || kind.flags.has(crate::Flag::HearsMovement) || situation & situation::TAME != 0;
        (!is_busy).then_some(Self { range: resting.range.saturating_add(kind.size - 1), ..resting })
    }

    fn walk(&mut self, list: &CompiledList, situation: u64, asleep: bool) -> Option<()> {
        let mut place = list.first;
        while let Some(op) = list.ops.get(place) {
            let holds = match op.work {
                Work::Bits { any, .. } => situation & any != 0,
                Work::Run(_, rest) => self.add(rest.filter(|rest| asleep || !rest.only_asleep)?)?,
                Work::Test(ref test) => self.answer(test)?,
                Work::Tree(_) => return None,
            };
            place = op.next[usize::from(holds)];
        }
        Some(())
    }

    /// How a test comes out at rest, if that is certain.
    fn answer(&mut self, test: &Guard) -> Option<bool> {
        match *test {
            // Only a peaceful kind gets as far as these two.
            Guard::Fact(Fact::Peaceful) => Some(true),
            Guard::Fact(Fact::Hostile) => Some(false),
            Guard::Compare(Term::Quantity(Quantity::PlayerDistance), ways, Term::Number(limit)) => {
                self.range = self.range.max(u16::try_from(limit).ok()?.into());
                Some(ways[2])
            }
            _ => None,
        }
    }

    /// Answers with whether the behaviour acts.
    fn add(&mut self, rest: Rest) -> Option<bool> {
        if self.waits && rest.waits || self.period.is_some() && rest.period.is_some() {
            return None;
        }
        self.waits |= rest.waits;
        (self.range, self.period) = (self.range.max(rest.range), self.period.or(rest.period));
        Some(rest.waits)
    }
}
