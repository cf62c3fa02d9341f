//! The record of a decision, written as it is made.

use std::fmt;

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::{Activity, Condition, Set, Target};

/// Why a monster did what it did. It displays as plain sentences.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reasons {
    /// Where it stood.
    pub at: Pos,
    /// Its hit points, and the most that it can have.
    pub hp: (u32, u32),
    /// The conditions that it began under.
    pub conditions: Set<Condition>,
    /// What its senses told it.
    pub sensed: Vec<String>,
    /// Each behaviour that was tried, in order.
    pub trials: Vec<Trial>,
    /// Its target afterwards, and where it believes that target is.
    pub target: Option<Target>,
    /// The allies that it could see.
    pub allies: Vec<ActorId>,
    /// The enemies that it could see.
    pub enemies: Vec<ActorId>,
    /// What it is about.
    pub activity: Activity,
    /// The squares that it means to walk next.
    pub route: Vec<Pos>,
    /// What it asked the game to do, in words.
    pub intents: Vec<String>,
    /// The squares that it chose among, each with its score.
    pub scores: Vec<(Pos, i32)>,
}

/// One behaviour's turn to act.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// Its name in the style.
    pub name: String,
    /// How many groups it is inside.
    pub depth: usize,
    /// What came of it.
    pub verdict: Verdict,
    /// Why, in a phrase.
    pub why: String,
    /// The rolls that it made and the scores that it gave.
    pub notes: Vec<String>,
}

/// What came of trying a behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// Its `if` did not hold.
    Skipped,
    /// It passed to the next.
    Passed,
    /// It did something that left the action unspent.
    Free,
    /// It spent the action.
    Acted,
    /// It is a group, and its members follow.
    Entered,
}

impl Reasons {
    /// The answer in two or three sentences: what it will do and why, and what it knows.
    pub fn summary(&self) -> String {
        let answer = match self.winner().filter(|_| !self.intents.is_empty()) {
            Some(winner) => {
                format!("It will {}, because {} ({}).", self.intents.join(", then "), winner.why, winner.name)
            }
            None => "It does nothing: none of its behaviours acts.".into(),
        };
        self.sensed.iter().rev().take(2).rev().fold(answer, |text, line| text + " " + line)
    }

    /// The behaviour that spent the action, or failing that the last that did anything.
    pub fn winner(&self) -> Option<&Trial> {
        let last = |verdict| self.trials.iter().rfind(|trial| trial.verdict == verdict);
        last(Verdict::Acted).or_else(|| last(Verdict::Free))
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:indent$}{}", "", self.name, indent = 2 * self.depth)?;
        match self.verdict {
            Verdict::Skipped => write!(f, " is skipped: {}", self.why),
            Verdict::Passed => write!(f, " passes: {}", self.why),
            Verdict::Free => write!(f, " acts for free: {}", self.why),
            Verdict::Acted => write!(f, " ACTS: {}", self.why),
            Verdict::Entered if self.why.is_empty() => write!(f, ":"),
            Verdict::Entered => write!(f, ", since {}:", self.why),
        }?;
        if self.notes.is_empty() { Ok(()) } else { write!(f, " [{}]", self.notes.join("; ")) }
    }
}

impl fmt::Display for Reasons {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}\n", self.summary())?;
        write!(f, "It stands at {} with {} of {} hit points", self.at, self.hp.0, self.hp.1)?;
        self.conditions.iter().try_for_each(|condition| write!(f, ", {condition}"))?;
        writeln!(f, ".")?;
        self.sensed.iter().rev().skip(2).rev().try_for_each(|line| writeln!(f, "{line}"))?;
        write!(f, "It tries, in order:")?;
        self.trials.iter().try_for_each(|trial| write!(f, "\n  {trial}"))
    }
}
