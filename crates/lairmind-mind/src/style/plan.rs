//! A style's steps as written, before any kind is known.

use std::sync::Arc;

use lairmind_data::{At, Error, Name, Node, Place, Read, Value, lookup, named};

use super::guard::Guard;
use super::limits::Limits;
use super::term::Sum;
use super::{StyleDef, guard_parser};
use crate::BehaviourInfo;
use crate::behaviour::{Origin, Stored};
use crate::bestiary::{Tables, built_in};

/// Keys that any step may have.
const COMMON_KEYS: [&str; 8] = ["if", "free", "weight", "name", "cooldown", "uses", "times", "score"];
/// Routines that run each other twice over could otherwise fill the memory.
const MOST_STEPS: usize = 5_000;
const DEEPEST: usize = 32;

named! {
    /// How a group picks one of its options.
    pub(crate) enum Choose: "way to choose" {
        /// At random, in proportion to weight.
        Weight = "weight",
        /// The one whose rating times its weight is highest, and the first of equals.
        Score = "score",
        /// Each in turn, one to an action. Once begun it goes on, whatever its `if`.
        Sequence = "sequence",
    }
}

#[derive(Debug)]
pub(crate) struct Plan {
    pub name: Arc<str>,
    pub place: Place,
    /// The test, and its text.
    pub guard: Option<(Guard, Arc<str>)>,
    pub free: bool,
    pub weight: u32,
    pub limits: Option<Limits>,
    /// In a sequence, the most actions that it takes.
    pub times: u32,
    pub score: Option<Sum>,
    pub body: PlanBody,
}

#[derive(Debug)]
pub(crate) enum PlanBody {
    One { info: BehaviourInfo, table: Node, prototype: Box<dyn Stored> },
    Group { choose: Option<Choose>, members: Vec<Plan> },
}

impl Plan {
    /// This step and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Plan)) {
        visit(self);
        if let PlanBody::Group { members, .. } = &self.body {
            members.iter().for_each(|member| member.walk(visit));
        }
    }
}

pub(super) struct Planner<'a> {
    defs: &'a [StyleDef],
    behaviours: &'a [BehaviourInfo],
    tables: Tables<'a>,
    depth: usize,
    steps: usize,
    /// The list being planned, and how many steps of it have had limits.
    limited: (String, usize),
}

impl<'a> Planner<'a> {
    pub fn new(defs: &'a [StyleDef], behaviours: &'a [BehaviourInfo], tables: Tables<'a>) -> Self {
        Self { defs, behaviours, tables, depth: 0, steps: 0, limited: Default::default() }
    }

    pub fn top_list(&mut self, def: &'a StyleDef, name: &str, list: &Node) -> Result<Vec<Plan>, Error> {
        self.limited = (name.into(), 0);
        self.list(def, list)
    }

    fn list(&mut self, def: &'a StyleDef, list: &Node) -> Result<Vec<Plan>, Error> {
        let Value::List(steps) = &list.value else { return Err(list.expected("a list of behaviours")) };
        self.steps += steps.len();
        if self.depth == DEEPEST {
            return Err(list
                .place
                .error(format!("this list runs itself, or lies more than {DEEPEST} lists deep")));
        }
        if self.steps > MOST_STEPS {
            return Err(list.place.error(format!("this style has more than {MOST_STEPS} steps")));
        }
        self.depth += 1;
        let plans = steps.iter().map(|step| self.step(def, step)).collect();
        self.depth -= 1;
        plans
    }

    fn step(&mut self, def: &'a StyleDef, step: &Node) -> Result<Plan, Error> {
        if let Value::Text(_) = step.value {
            let mut table = Node { place: step.place.clone(), ..Node::empty_table() };
            table.set("do", step.clone());
            return self.step(def, &table);
        }
        let allow = |keys: &[&str]| step.check_keys(keys.iter().chain(&COMMON_KEYS).copied());
        let (default_name, body) = if let Some(name) = step.field::<Option<At<Name>>>("do", None)? {
            let index =
                lookup("behaviour", &name, &name.place, self.behaviours.iter().map(|info| info.name))?;
            let found = &self.behaviours[index];
            let is_shadowed = |info: &&BehaviourInfo| info.name == found.name && info.origin == Origin::Later;
            let info = self
                .behaviours
                .iter()
                .find(is_shadowed)
                .filter(|_| built_in::holds(&name.place))
                .unwrap_or(found)
                .clone();
            if !info.takes_any_keys {
                allow(&[info.parameter_names, &["do"]].concat())?;
            }
            (info.name.into(), PlanBody::One { prototype: (info.build)(step)?, table: step.clone(), info })
        } else if let Some(name) = step.field::<Option<At<Name>>>("run", None)? {
            allow(&["run"])?;
            let (owner, list) = self.routine(def, &name, &name.place)?;
            (name.to_string(), PlanBody::Group { choose: None, members: self.list(owner, list)? })
        } else {
            allow(&["do", "run", "steps", "choose"])?;
            let lacking = || step.place.error("a step needs `do`, `run` or `steps`");
            let members = self.list(def, step.get("steps").ok_or_else(lacking)?)?;
            ("group".into(), PlanBody::Group { choose: step.field("choose", None)?, members })
        };
        // A game's behaviour may have had a parameter of one of these names before a step could.
        let mut own = step.clone();
        if let PlanBody::One { info, .. } = &body {
            info.parameter_names.iter().for_each(|name| own.remove(name));
        }
        let (cooldown, uses) = (own.field("cooldown", Some(0.into()))?, own.field("uses", None)?);
        let is_limited = cooldown > 0
            || Option::is_some(&uses)
            || matches!(body, PlanBody::Group { choose: Some(Choose::Sequence), .. });
        self.limited.1 += usize::from(is_limited);
        let limits = is_limited
            .then(|| Limits::new(&format!("{}.{}", self.limited.0, self.limited.1), cooldown, uses));
        let score = own.get("score").map(|score| match score.value {
            Value::Int(number) => Ok(Sum(vec![vec![super::term::Term::Number(number)]])),
            _ => guard_parser::parse_sum(&At::read(score)?, self.tables),
        });
        let test = step.get("if").map(At::<String>::read).transpose()?;
        let guard = test.map(|test| {
            let text = test.split_whitespace().collect::<Vec<_>>().join(" ");
            guard_parser::parse(&test, self.tables).map(|guard| (guard, text.into()))
        });
        Ok(Plan {
            name: step.field::<Option<Name>>("name", None)?.as_deref().unwrap_or(&default_name).into(),
            place: step.place.clone(),
            guard: guard.transpose()?,
            free: step.field("free", Some(false.into()))?,
            weight: step.field("weight", Some(1.into()))?,
            limits,
            times: own.field::<lairmind_data::Within<1, 10_000>>("times", Some(1.into()))?.0,
            score: score.transpose()?,
            body,
        })
    }

    /// Finds `name` in this style, or `style.name` in another.
    fn routine(
        &self,
        def: &'a StyleDef,
        name: &str,
        place: &Place,
    ) -> Result<(&'a StyleDef, &'a Node), Error> {
        let (owner, name) = match name.rsplit_once('.') {
            Some((style, name)) => {
                (&self.defs[lookup("style", style, place, self.defs.iter().map(|it| &*it.name))?], name)
            }
            None => (def, name),
        };
        let lists: Vec<_> = owner.lists().collect();
        Ok((owner, lists[lookup("routine", name, place, lists.iter().map(|list| list.0))?].1))
    }
}
