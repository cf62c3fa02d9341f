//! Styles: lists of behaviours in a file, parsed once, then fitted to each kind.

mod compiled_guard;
mod compiled_list;
mod fit;
mod guard;
mod guard_parser;
mod limits;
mod plan;
mod program;
mod rest;
pub(crate) mod situation;
mod term;
mod warnings;

pub(crate) use fit::{Fit, Fitting};
pub(crate) use guard::{Fact, Quantity};
use lairmind_data::{At, Error, Name, Node, Read, Within, named, record};
use lairmind_time::Pace;
use plan::{Plan, Planner};
pub(crate) use program::{Hook, Program};
pub use rest::Rest;
pub(crate) use rest::Resting;

use crate::bestiary::Tables;
use crate::{BehaviourInfo, Condition, Sense, Set};

named! {
    enum PaceWord: "pace" {
        /// Actions in exact proportion to speed.
        Percent = "percent",
        /// An energy system using Angband's speed table, where extra speed has diminishing returns.
        Energy = "energy",
        /// Movement points: an action costs 12, and spare points carry over.
        Points = "points",
        /// Movement points worked out from the turn number, with none carried over.
        TurnCount = "turn_count",
        /// One action in every `turns_per_action` turns, whatever the speed. Each 10 of speed above 100 is a point of accuracy.
        Fixed = "fixed",
    }
}

record! {
    /// A `[[style]]` table: a behaviour tree that kinds of monster can share.
    pub(crate) struct StyleDef {
        /// The name that monsters give in their `style` key.
        name: Name,
        /// A style to inherit from. A routine of the same name replaces the inherited one.
        like: Option<Name>,
        /// A one-sentence description of the style.
        about: Option<Name>,
        /// How speed is turned into actions.
        pace: PaceWord = "percent",
        /// The turns that each action takes, with the `fixed` pace.
        turns_per_action: Within<1, 100> = 1,
        /// How the style's monsters detect players. The default is sight alone.
        senses: Option<Set<Sense>>,
        /// Flags given to every kind that uses this style.
        flags: Vec<At<Name>>,
        /// Flags that imply other flags in this style: `{ open_door = ["unlock_door"] }`.
        implied: Option<Node>,
        /// Conditions that end only when a behaviour ends them. Sleep always is one.
        untimed: Set<Condition>,
        /// Behaviours run once, when a monster is created.
        on_spawn: Option<Steps>,
        /// Behaviours run once in each turn that passes for a monster, whatever its speed.
        each_turn: Option<Steps>,
        /// Behaviours tried in order for each action, until one uses the action up.
        each_action: Option<Steps>,
        /// Behaviours run when a monster has been attacked.
        when_hurt: Option<Steps>,
        /// Behaviours run when a monster is about to be attacked in melee.
        when_threatened: Option<Steps>,
        /// Named lists of behaviours, for `{ run = "name" }` here or `{ run = "style.name" }` in another style.
        routines: Option<Node>,
        /// Parameters to change, by behaviour: `{ regenerate = { every = 5 } }`.
        tune: Option<Node>,
        /// Behaviours to leave out.
        without: Vec<At<Name>>,
        /// Whether monsters of this style have the flag `wars`, and so start fights over built-in rivalries such as
        /// good against evil.
        wars: bool = true,
    }
}

/// A list of steps, not yet understood.
#[derive(Clone, Debug)]
struct Steps(Node);

impl Read for Steps {
    fn shape() -> lairmind_data::Shape {
        lairmind_data::Shape::Other("steps")
    }

    fn read(node: &Node) -> Result<Self, Error> {
        Ok(Self(node.clone()))
    }
}

impl StyleDef {
    /// Every list of steps that it has, by name.
    fn lists(&self) -> impl Iterator<Item = (&str, &Node)> + Clone {
        let hooks = Hook::ALL.into_iter().zip([
            &self.on_spawn,
            &self.each_turn,
            &self.each_action,
            &self.when_hurt,
            &self.when_threatened,
        ]);
        let routines = self.routines.iter().flat_map(|table| table.entries().unwrap_or_default());
        hooks
            .filter_map(|(hook, steps)| Some((hook.name(), &steps.as_ref()?.0)))
            .chain(routines.map(|entry| (&*entry.key, &entry.node)))
    }
}

#[derive(Debug)]
pub(crate) struct Style {
    pub name: String,
    pub about: String,
    pub like: Option<String>,
    pub pace: Pace,
    pub senses: Set<Sense>,
    pub flags: Vec<At<Name>>,
    pub implied: Vec<(At<Name>, At<Name>)>,
    pub untimed: Set<Condition>,
    pub wars: bool,
    /// In the order of [`Hook::ALL`].
    hooks: Vec<Vec<Plan>>,
    tune: Option<Node>,
    without: Vec<At<Name>>,
}

impl Style {
    pub fn parse_all(
        defs: &[StyleDef],
        behaviours: &[BehaviourInfo],
        tables: Tables,
    ) -> Result<Vec<Self>, Error> {
        let parse = |def| Self::parse(def, Planner::new(defs, behaviours, tables));
        defs.iter().map(parse).collect()
    }

    fn parse<'a>(def: &'a StyleDef, mut planner: Planner<'a>) -> Result<Self, Error> {
        let mut implied = Vec::new();
        for entry in def.implied.iter().flat_map(|table| table.entries().unwrap_or_default()) {
            let cause = At::<Name>::read(&Node { place: entry.place.clone(), ..entry.key.as_str().into() })?;
            implied.extend(Vec::read(&entry.node)?.into_iter().map(|effect| (cause.clone(), effect)));
        }
        let mut hooks: Vec<Vec<Plan>> = Hook::ALL.iter().map(|_| Vec::new()).collect();
        // Routines that nothing runs are planned too, for their mistakes.
        for (name, steps) in def.lists() {
            let plans = planner.top_list(def, name, steps)?;
            if let Some(index) = Hook::ALL.iter().position(|hook| hook.name() == name) {
                hooks[index] = plans;
            }
        }
        Ok(Self {
            name: def.name.to_string(),
            like: def.like.as_deref().map(String::from),
            about: def.about.as_deref().unwrap_or_default().into(),
            pace: match def.pace {
                PaceWord::Percent => Pace::Percent,
                PaceWord::Energy => Pace::Energy,
                PaceWord::Points => Pace::Points,
                PaceWord::TurnCount => Pace::TurnCount,
                PaceWord::Fixed => Pace::Fixed(def.turns_per_action.0),
            },
            senses: def.senses.unwrap_or([Sense::Sight].into()),
            flags: def.flags.clone(),
            implied,
            untimed: def.untimed | [Condition::Asleep].into(),
            hooks,
            wars: def.wars,
            tune: def.tune.clone(),
            without: def.without.clone(),
        })
    }
}
