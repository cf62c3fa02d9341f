//! Fits a style to a kind: settles its flags, applies its tuning, and drops what it can never use.

use std::sync::Arc;

use lairmind_data::{At, Error, Name, Node, Place, lookup};

use super::Style;
use super::compiled_guard::CompiledGuard;
use super::guard::Guard;
use super::plan::{Plan, PlanBody};
use super::program::{Body, Hook, Program, Step};
use crate::behaviour::{Origin, Stored};
use crate::bestiary::{KindDef, Tables};
use crate::{Capability, Flag, Kind, Set, Setup, SpellId};

pub(crate) struct Fitting<'a> {
    pub tables: Tables<'a>,
    pub capabilities: Set<Capability>,
    pub actions: Vec<Arc<str>>,
}

/// What is left of a style for one kind, which tells what will never be acted on.
#[derive(Default)]
pub(crate) struct Fit {
    behaviours: Vec<&'static str>,
    /// Those that do not need it to have an owner.
    for_anyone: Vec<&'static str>,
    pub has_own_behaviour: bool,
    attends: Option<crate::Zone>,
    /// The flags that made a difference to it.
    pub tested: Vec<String>,
    /// Behaviours that were left out, and flags that only those test, each with what the host lacks.
    pub blocked: Vec<(String, Capability)>,
}

impl Fit {
    /// Like [`has`](Self::has), for one that is nobody's pet.
    pub fn has_unowned(&self, names: &[&str]) -> bool {
        self.has_own_behaviour || names.iter().any(|name| self.for_anyone.contains(name))
    }

    /// Whether it has one of these built-in behaviours, or one of the game's own, which might do anything.
    pub fn has(&self, names: &[&str]) -> bool {
        self.has_own_behaviour || names.iter().any(|name| self.behaviours.contains(name))
    }
}

/// One kind being fitted.
struct Job<'a> {
    kind: &'a Kind,
    tune: Node,
    without: Vec<&'a At<Name>>,
    grants: Set<Flag>,
    casts: Vec<SpellId>,
    sayings: Vec<Arc<str>>,
    fit: Fit,
    /// How many of the steps round this one test `owned`.
    within_owned: usize,
}

impl Fitting<'_> {
    pub fn fit(&mut self, kind: &mut Kind, def: &KindDef, style: &Style) -> Result<Fit, Error> {
        // What it inherits from another file may have been meant for another style.
        check_names(style, def.tune.as_ref(), &def.without, |place| place.file() == def.name.place.file())?;
        let mut tune = Node::empty_table();
        style.tune.iter().chain(&def.tune).for_each(|table| tune.merge(table));
        let without = style.without.iter().chain(&def.without).collect();
        let mut job = Job {
            kind,
            tune,
            without,
            grants: Set::default(),
            casts: Vec::new(),
            sayings: Vec::new(),
            fit: Fit::default(),
            within_owned: 0,
        };
        let mut hooks: [Vec<_>; Hook::ALL.len()] = Default::default();
        for (steps, plans) in hooks.iter_mut().zip(&style.hooks) {
            *steps = self.steps(plans, &mut job)?;
        }
        let Job { mut grants, casts, sayings, mut fit, .. } = job;
        fit.tested.extend(style.implied.iter().map(|(cause, _)| cause.to_lowercase()));
        if def.flags.iter().any(|flag| flag.eq_ignore_ascii_case("-wars")) {
            grants.set(Flag::Wars, false);
        }
        kind.sayings = sayings;
        kind.attends = fit.attends;
        kind.flags |= grants;
        kind.powers = casts;
        kind.program = Program::new(hooks);
        kind.settle();
        Ok(fit)
    }

    /// The behaviours of a style that need what the host lacks, whichever kinds they are for.
    pub fn left_out(&mut self, kind: &Kind, style: &Style) -> Result<Vec<(String, Capability)>, Error> {
        check_names(style, style.tune.as_ref(), &style.without, |_| true)?;
        let (mut found, capabilities) = (Vec::new(), self.capabilities);
        for plan in style.plans() {
            if let Some(mut behaviour) = tuned(plan, style.tune.as_ref())? {
                let mut setup = self.setup(kind);
                behaviour.prepare(&mut setup)?;
                found.extend((setup.needs - capabilities).iter().map(|need| (plan.name.to_string(), need)));
            }
        }
        found.sort();
        found.dedup();
        Ok(found)
    }

    fn setup<'a>(&'a mut self, kind: &'a Kind) -> Setup<'a> {
        Setup {
            kind,
            tables: self.tables,
            actions: &mut self.actions,
            wanted: true,
            attends: None,
            rest: None,
            needs: Set::default(),
            grants: Set::default(),
            casts: vec![],
            sayings: vec![],
        }
    }

    fn steps(&mut self, plans: &[Plan], job: &mut Job) -> Result<Vec<Arc<Step>>, Error> {
        let mut steps = Vec::new();
        for plan in plans {
            let blocked = job.fit.blocked.len();
            let needs_owner = usize::from(plan.guard.as_ref().is_some_and(|(guard, _)| guard.needs_owner()));
            job.within_owned += needs_owner;
            let step = self.step(plan, job)?;
            job.within_owned -= needs_owner;
            let lack = job.fit.blocked.get(blocked).map(|it| it.1).filter(|_| step.is_none());
            if let Some((guard, _)) = &plan.guard {
                guard.each_flag(&mut |flag| match lack {
                    Some(capability) => job.fit.blocked.push((flag.into(), capability)),
                    None if job.kind.has_flag(flag) => job.fit.tested.push(flag.into()),
                    None => {}
                });
            }
            steps.extend(step.map(Arc::new));
        }
        Ok(steps)
    }

    fn step(&mut self, plan: &Plan, job: &mut Job) -> Result<Option<Step>, Error> {
        let guard = match plan.guard.as_ref().map(|(guard, text)| (guard.for_kind(job.kind), text.clone())) {
            Some((Guard::Known(false), _)) => return Ok(None),
            Some((Guard::Known(true), _)) => None,
            guard => guard.map(|(guard, text)| (CompiledGuard::new(&guard), text)),
        };
        if job.without.iter().any(|name| name.eq_ignore_ascii_case(&plan.name)) {
            return Ok(None);
        }
        let body = match &plan.body {
            PlanBody::One { .. } => self.behaviour(plan, job)?,
            PlanBody::Group { choose, members } => {
                let members = self.steps(members, job)?;
                (!members.is_empty()).then_some(Body::Group { choose: *choose, members })
            }
        };
        Ok(body.map(|body| Step {
            name: plan.name.clone(),
            guard,
            free: plan.free,
            weight: plan.weight,
            limits: plan.limits.clone().map(Box::new),
            times: plan.times,
            score: plan.score.clone(),
            body,
        }))
    }

    fn behaviour(&mut self, plan: &Plan, job: &mut Job) -> Result<Option<Body>, Error> {
        let Some(mut behaviour) = tuned(plan, Some(&job.tune))? else { return Ok(None) };
        let (PlanBody::One { info, .. }, capabilities) = (&plan.body, self.capabilities) else {
            return Ok(None);
        };
        let mut setup = Setup { sayings: std::mem::take(&mut job.sayings), ..self.setup(job.kind) };
        behaviour.prepare(&mut setup)?;
        job.sayings = setup.sayings;
        let lacks = setup.needs - capabilities;
        job.fit.blocked.extend(lacks.iter().filter(|_| setup.wanted).map(|lack| (info.name.into(), lack)));
        if !setup.wanted || !lacks.is_empty() {
            return Ok(None);
        }
        job.fit.behaviours.push(info.name);
        job.fit.for_anyone.extend((job.within_owned == 0).then_some(info.name));
        job.fit.has_own_behaviour |= info.origin == Origin::Game;
        job.grants |= setup.grants;
        job.fit.attends = setup.attends.or(job.fit.attends);
        job.casts.extend(setup.casts);
        Ok(Some(Body::One(behaviour.into(), setup.rest)))
    }
}

/// A step's behaviour with any changed parameters, or `None` for a group.
fn tuned(plan: &Plan, tune: Option<&Node>) -> Result<Option<Box<dyn Stored>>, Error> {
    let PlanBody::One { info, table, prototype } = &plan.body else { return Ok(None) };
    let Some(changes) = tune.and_then(|tune| tune.get(&plan.name)) else {
        return Ok(Some(prototype.duplicate()));
    };
    if !info.takes_any_keys {
        changes.check_keys(info.parameter_names.iter().copied())?;
    }
    let mut table = table.clone();
    table.merge(changes);
    (info.build)(&table).map(Some)
}

/// Fails if `tune` or `without` names a step that the style lacks.
fn check_names(
    style: &Style,
    tune: Option<&Node>,
    without: &[At<Name>],
    matters: impl Fn(&Place) -> bool,
) -> Result<(), Error> {
    if tune.is_none() && without.is_empty() {
        return Ok(());
    }
    let (plans, what) = (style.plans(), format!("step of the style `{}`:", style.name));
    for name in without.iter().filter(|name| matters(&name.place)) {
        lookup(&what, name, &name.place, plans.iter().map(|plan| &*plan.name))?;
    }
    let behaviours = plans.iter().filter(|plan| matches!(plan.body, PlanBody::One { .. }));
    for entry in tune.map_or(Ok(&[][..]), Node::entries)?.iter().filter(|entry| matters(&entry.place)) {
        lookup(&what, &entry.key, &entry.place, behaviours.clone().map(|plan| &*plan.name))?;
    }
    Ok(())
}
