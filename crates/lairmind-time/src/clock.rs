//! From time to actions.

use serde::{Deserialize, Serialize};

use crate::energy;

/// A length of game time, as opposed to real time. One turn is 25,200 ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Ticks(pub u32);

impl Ticks {
    /// One turn: the time that an action takes at normal speed. Most speeds divide it evenly.
    pub const TURN: Self = Self(25_200);

    /// The time that one action takes at a percentage of normal speed.
    pub fn per_action(percent: u32) -> Self {
        Self(Self::TURN.0 * 100 / percent.max(1))
    }
}

/// A speed system: the rule that turns an actor's speed into actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// Actions in exact proportion to speed. Haste doubles it and slowness halves it.
    Percent,
    /// An energy system: speed sets the energy gained, by a table, and an action costs 100. Haste and slowness move
    /// ten places along the table.
    Energy,
    /// Movement points: an action costs 12, and spare points carry over.
    Points,
    /// Movement points worked out from the turn number, with none carried over.
    TurnCount,
    /// One action in this many turns, whatever the speed. Haste doubles the rate of actions and slowness halves it.
    Fixed(u32),
}

/// Whether an actor is hasted, slowed or neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tempo {
    /// Slower than usual.
    Slowed,
    /// As usual.
    Normal,
    /// Faster than usual.
    Hasted,
}

/// An actor's speed, converted once into the units of a [`Pace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed {
    /// Gain in a turn, for each tempo.
    gains: [u32; 3],
    cost: u32,
    pace: Pace,
}

impl Speed {
    /// Turns a percentage of normal speed into the pace's units. Speed 0 never acts, except at a fixed pace.
    pub fn new(pace: Pace, percent: u32) -> Self {
        let (gains, cost) = match pace {
            Pace::Fixed(turns) => ([1, 2, 4], 2 * turns.max(1)),
            _ if percent == 0 => ([0; 3], POINTS),
            Pace::Percent => ([percent.div_ceil(2), percent, percent.saturating_mul(2)], 100),
            Pace::Energy => {
                let offset = energy::offset_for(percent);
                ([-10, 0, 10].map(|change| 10 * energy::gain(offset + change)), 100)
            }
            Pace::Points | Pace::TurnCount => {
                let points = ((percent.min(100_000) * POINTS + 50) / 100).max(1);
                ([(2 * points + 1) / 3, points, (4 * points).div_ceil(3)], POINTS)
            }
        };
        Self { gains, cost, pace }
    }

    /// The effective speed after haste or slowness, as a percentage of normal.
    pub fn percent(self, tempo: Tempo) -> u32 {
        self.gains[tempo as usize].saturating_mul(100) / self.cost
    }

    /// How many different head starts [`Clock::new`] can be given. Pick one at random, so that monsters of equal
    /// speed do not all act in the same turn.
    pub fn head_starts(self) -> u32 {
        match self.pace {
            Pace::Energy => 50,
            Pace::TurnCount => POINTS,
            _ => 1,
        }
    }

    /// Converts an Angband-style speed bonus, where 0 is normal and 10 is double, to a percentage of normal speed.
    pub fn percent_of_energy(offset: i32) -> u32 {
        10 * energy::gain(offset)
    }
}

/// Turns the game time given to one actor into actions. There is no shared turn counter, so actors on one level can
/// be given different amounts of time.
///
/// ```
/// use lairmind_time::{Clock, Pace, Speed, Tempo, Ticks};
///
/// let speed = Speed::new(Pace::Points, 150);
/// let mut clock = Clock::new(0);
/// let actions = [(); 4].map(|()| {
///     clock.advance(Ticks::TURN, speed, Tempo::Normal);
///     clock.actions_due()
/// });
/// assert_eq!(actions, [1, 2, 1, 2]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clock {
    /// Ticks lived.
    lived: u64,
    /// Progress toward the next action, in the pace's units times ticks.
    reserve: u32,
    due: u32,
}

const TURN: u64 = Ticks::TURN.0 as u64;
/// Movement points to an action.
const POINTS: u32 = 12;
/// What an action costs at [`Pace::TurnCount`], at speed 0 too. A constant is quicker to divide by.
const COUNTED_COST: u64 = POINTS as u64 * TURN;

impl Clock {
    /// Creates a clock with some progress towards its first action. `head_start` should be below
    /// [`Speed::head_starts`].
    pub fn new(head_start: u32) -> Self {
        Self { lived: 0, reserve: head_start.min(99) * Ticks::TURN.0, due: 0 }
    }

    /// Adds game time, and returns the number of whole turns that this completes.
    ///
    /// Actions left unused since the last call are lost.
    #[inline(always)]
    pub fn advance(&mut self, time: Ticks, speed: Speed, tempo: Tempo) -> u32 {
        // A whole turn at normal speed is one action, and leaves the reserve as it was.
        if time == Ticks::TURN
            && tempo == Tempo::Normal
            && speed.gains[1] == speed.cost
            && u64::from(self.reserve) < u64::from(speed.cost) * TURN
        {
            (self.lived, self.due) = (self.lived.saturating_add(TURN), 1);
            return 1;
        }
        let gain = u64::from(speed.gains[tempo as usize]);
        let cost = u64::from(speed.cost) * TURN;
        let counted = speed.pace == Pace::TurnCount;
        let before = match counted {
            true => (gain * (self.lived % COUNTED_COST) + u64::from(self.reserve)) % COUNTED_COST,
            false => u64::from(self.reserve).min(cost - 1),
        };
        let total = before + gain * u64::from(time.0);
        // Division is slow, and most actors have at most one action due.
        let due = if total < 2 * cost { u64::from(total >= cost) } else { total / cost };
        self.due = due as u32;
        if !counted {
            self.reserve = (total - due * cost) as u32;
        }
        let turns_before = self.turns();
        self.lived = self.lived.saturating_add(time.0.into());
        (self.turns() - turns_before) as u32
    }

    /// The number of actions that the actor may still take.
    #[inline]
    pub fn actions_due(&self) -> u32 {
        self.due
    }

    /// Uses up one action, if one is due.
    #[inline]
    pub fn take_action(&mut self) -> bool {
        let had = self.due > 0;
        self.due -= u32::from(had);
        had
    }

    /// The number of whole turns that have passed for the actor.
    #[inline]
    pub fn turns(&self) -> u64 {
        self.lived / TURN
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn actions(mut clock: Clock, speed: Speed, tempo: Tempo, slices: &[u32]) -> Vec<u32> {
        let step = |&slice: &u32| {
            clock.advance(Ticks(slice), speed, tempo);
            clock.actions_due()
        };
        slices.iter().map(step).collect()
    }

    #[test]
    fn a02_haste_and_slowness_move_along_the_table() {
        let total = |percent, tempo| -> u32 {
            actions(Clock::new(49), Speed::new(Pace::Energy, percent), tempo, &[Ticks::TURN.0; 100])
                .iter()
                .sum()
        };
        assert_eq!(
            [Tempo::Slowed, Tempo::Normal, Tempo::Hasted].map(|tempo| total(100, tempo)),
            [50, 100, 200]
        );
        assert_eq!(total(300, Tempo::Hasted), 380, "haste brings less to the fast");
        assert_eq!(total(0, Tempo::Hasted), 0);
    }

    #[test]
    fn speed_0_never_acts_whatever_the_head_start() {
        for pace in [Pace::Percent, Pace::Energy, Pace::Points, Pace::TurnCount] {
            let speed = Speed::new(pace, 0);
            let clock = Clock::new(speed.head_starts() - 1);
            assert_eq!(actions(clock, speed, Tempo::Hasted, &[Ticks::TURN.0; 20]), [0; 20], "{pace:?}");
        }
    }

    #[test]
    fn a02_head_starts_spread_actors_over_several_turns() {
        for (pace, percent, turns) in [(Pace::Energy, 10, 5), (Pace::TurnCount, 8, 12)] {
            let speed = Speed::new(pace, percent);
            let first_action = |start| {
                let counts = actions(Clock::new(start), speed, Tempo::Normal, &[Ticks::TURN.0; 12]);
                counts.iter().position(|&count| count > 0).unwrap()
            };
            let firsts: std::collections::BTreeSet<usize> =
                (0..speed.head_starts()).map(first_action).collect();
            assert_eq!(firsts.len(), turns, "{pace:?}");
        }
    }

    #[test]
    fn a_clock_counts_whole_turns_and_hands_out_each_action_once() {
        let (mut clock, speed) = (Clock::new(0), Speed::new(Pace::Percent, Speed::percent_of_energy(10)));
        let turns = [(); 3].map(|()| clock.advance(Ticks(Ticks::TURN.0 * 3 / 4), speed, Tempo::Normal));
        assert_eq!((turns, clock.turns()), ([0, 1, 1], 2));
        assert_eq!([(); 3].map(|()| clock.take_action()), [true, false, false]);
    }

    #[test]
    fn c10_unused_actions_are_not_banked() {
        let counts =
            actions(Clock::new(0), Speed::new(Pace::Energy, 100), Tempo::Normal, &[Ticks::TURN.0; 50]);
        assert_eq!(counts, [1; 50]);
    }

    #[test]
    fn n01_the_reservoir_and_the_turn_count_agree() {
        let uneven: Vec<u32> = (1..60).map(|slice| slice * 997).collect();
        for (percent, head_start) in (0..=300).step_by(7).zip((0..12).cycle()) {
            for slices in [&[Ticks::TURN.0; 40][..], &uneven] {
                let run =
                    |pace| actions(Clock::new(head_start), Speed::new(pace, percent), Tempo::Normal, slices);
                assert_eq!(run(Pace::Points), run(Pace::TurnCount), "speed {percent}");
            }
        }
        let speed = Speed::new(Pace::Points, 100);
        assert_eq!(
            [Tempo::Slowed, Tempo::Hasted].map(|tempo| speed.percent(tempo)),
            [8 * 100 / 12, 16 * 100 / 12]
        );
    }
}
