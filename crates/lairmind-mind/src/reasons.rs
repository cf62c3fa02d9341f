//! The record of a decision, written as it is made.

use std::fmt;

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use serde::{Deserialize, Serialize};

use crate::{Activity, Condition, Set, Target};

/// The explanation of one decision. Printing it gives plain sentences.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reasons {
    /// Where the monster stood.
    pub at: Pos,
    /// The monster's current and maximum hit points.
    pub hp: (u32, u32),
    /// The monster's conditions at the start of the decision.
    pub conditions: Set<Condition>,
    /// What the monster's senses told it.
    pub sensed: Vec<String>,
    /// Each behaviour that was tried, in order.
    pub trials: Vec<Trial>,
    /// The monster's target after the decision, with its believed position.
    pub target: Option<Target>,
    /// The allies that the monster could see.
    pub allies: Vec<ActorId>,
    /// The enemies that the monster could see.
    pub enemies: Vec<ActorId>,
    /// What the monster is doing, such as hunting or fleeing.
    pub activity: Activity,
    /// The squares of the monster's planned path.
    pub route: Vec<Pos>,
    /// What the monster asked the game to do, in words.
    pub intents: Vec<String>,
    /// The squares that the monster compared, each with its score.
    pub scores: Vec<(Pos, i32)>,
}

/// The record of one behaviour being tried during a decision.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// The behaviour's name, as written in the style.
    pub name: String,
    /// How deeply the behaviour is nested in groups.
    pub depth: usize,
    /// The result of trying the behaviour.
    pub verdict: Verdict,
    /// The reason for the result, as a short phrase.
    pub why: String,
    /// The dice rolls that the behaviour made and the scores that it gave.
    pub notes: Vec<String>,
}

/// The result of trying a behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The behaviour did not run, because its `if` was false.
    Skipped,
    /// The behaviour did not act, so the next one was tried.
    Passed,
    /// The behaviour did something that did not use up the monster's action.
    Free,
    /// The behaviour used up the monster's action.
    Acted,
    /// The entry is a group of behaviours, whose members are listed next.
    Entered,
}

impl Reasons {
    /// Two or three sentences on what the monster will do, why, and what it knows.
    pub fn summary(&self) -> String {
        let answer = match self.winner().filter(|_| !self.intents.is_empty()) {
            Some(winner) => {
                format!("It will {}, because {} ({}).", self.intents.join(", then "), winner.why, winner.name)
            }
            None => "It does nothing: none of its behaviours acts.".into(),
        };
        self.sensed.iter().rev().take(2).rev().fold(answer, |text, line| text + " " + line)
    }

    /// The behaviour that used up the action, or failing that the last that did anything.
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
