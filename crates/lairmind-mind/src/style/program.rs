//! Runs a kind's steps, and keeps the record when asked.

use std::sync::Arc;

use smallvec::SmallVec;

use super::compiled_guard::CompiledGuard;
use super::compiled_list::CompiledList;
use super::limits::Limits;
use super::plan::Choose;
use super::{Rest, Resting};
use crate::behaviour::Stored;
use crate::{Context, Kind, Outcome, Verdict};

/// The moments at which a style's lists run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hook {
    OnSpawn,
    EachTurn,
    EachAction,
    WhenHurt,
    WhenThreatened,
}

impl Hook {
    pub const ALL: [Self; 5] =
        [Self::OnSpawn, Self::EachTurn, Self::EachAction, Self::WhenHurt, Self::WhenThreatened];

    pub fn name(self) -> &'static str {
        ["on_spawn", "each_turn", "each_action", "when_hurt", "when_threatened"][self as usize]
    }
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    hooks: [Vec<Arc<Step>>; Hook::ALL.len()],
    compiled: [CompiledList; Hook::ALL.len()],
    /// Whether any list asks if it is `stranded`.
    pub minds_footing: bool,
}

#[derive(Debug)]
pub(super) struct Step {
    pub name: Arc<str>,
    pub guard: Option<(CompiledGuard, Arc<str>)>,
    pub free: bool,
    pub weight: u32,
    pub limits: Option<Box<Limits>>,
    pub times: u32,
    pub score: Option<super::term::Sum>,
    pub body: Body,
}

#[derive(Debug)]
pub(super) enum Body {
    One(Arc<dyn Stored>, Option<Rest>),
    Group { choose: Option<Choose>, members: Vec<Arc<Step>> },
}

impl Program {
    pub(super) fn new(hooks: [Vec<Arc<Step>>; Hook::ALL.len()]) -> Self {
        let compiled = hooks.each_ref().map(|steps| CompiledList::new(steps));
        Self {
            minds_footing: compiled.iter().any(|list| list.tests(super::situation::MAYBE_STRANDED)),
            compiled,
            hooks,
        }
    }

    /// What its kind does at rest: awake, and asleep.
    pub fn resting(&self, kind: &Kind) -> [Option<Resting>; 2] {
        let list = |hook| &self.compiled[hook as usize];
        [false, true].map(|asleep| Resting::new(kind, list(Hook::EachTurn), list(Hook::EachAction), asleep))
    }

    #[inline]
    pub fn has(&self, hook: Hook) -> bool {
        !self.hooks[hook as usize].is_empty()
    }

    /// Runs one list.
    #[inline(always)]
    pub fn run(&self, hook: Hook, cx: &mut Context) {
        if cx.is_explaining() { self.run_recorded(hook, cx) } else { self.compiled[hook as usize].run(cx) }
    }

    #[cold]
    fn run_recorded(&self, hook: Hook, cx: &mut Context) {
        if self.has(hook) {
            cx.begin_trial(hook.name(), 0);
            run_list::<true>(&self.hooks[hook as usize], cx, 1);
        }
    }
}

#[inline(never)]
fn run_list<const RECORD: bool>(steps: &[Arc<Step>], cx: &mut Context, depth: usize) -> bool {
    for step in steps {
        if step.is_open::<RECORD>(cx, depth) && step.perform::<RECORD>(cx, depth) {
            return true;
        }
    }
    false
}

impl Step {
    /// Says whether it ended the list. It keeps no record.
    #[inline(never)]
    pub fn attempt(&self, cx: &mut Context) -> bool {
        self.is_open::<false>(cx, 0) && self.perform::<false>(cx, 0)
    }

    #[inline(always)]
    fn is_open<const RECORD: bool>(&self, cx: &mut Context, depth: usize) -> bool {
        if RECORD {
            cx.begin_trial(&self.name, depth);
        }
        if let Some(limits) = &self.limits {
            if limits.progress(cx).is_some() {
                return true;
            }
            if let Some(why) = limits.bar(cx) {
                cx.end_trial(Verdict::Skipped, why);
                return false;
            }
        }
        let Some((guard, text)) = &self.guard else { return true };
        if !RECORD {
            return guard.holds(cx);
        }
        let result = guard.explain(cx);
        match &result {
            Ok(()) => cx.end_trial(Verdict::Entered, format!("`{text}`")),
            Err(against) => cx.end_trial(Verdict::Skipped, format!("it needs `{text}`, and {against}")),
        }
        result.is_ok()
    }

    /// Says whether it ended the list.
    #[inline(always)]
    fn perform<const RECORD: bool>(&self, cx: &mut Context, depth: usize) -> bool {
        match &self.limits {
            None => self.run_body::<RECORD>(cx, depth) && !self.free,
            Some(limits) => self.perform_within::<RECORD>(limits, cx, depth) && !self.free,
        }
    }

    #[inline(never)]
    fn perform_within<const RECORD: bool>(&self, limits: &Limits, cx: &mut Context, depth: usize) -> bool {
        let (before, progress) = (cx.effects, limits.progress(cx));
        let acted = match &self.body {
            Body::Group { choose: Some(Choose::Sequence), members } => {
                run_sequence::<RECORD>(limits, members, cx, depth + 1)
            }
            _ => self.run_body::<RECORD>(cx, depth),
        };
        if acted || cx.effects != before {
            limits.spend(cx, progress.is_none());
        }
        acted
    }

    /// Says whether it acted.
    #[inline(always)]
    fn run_body<const RECORD: bool>(&self, cx: &mut Context, depth: usize) -> bool {
        match &self.body {
            Body::One(behaviour, _) => {
                let before = cx.intent_count();
                let outcome = behaviour.run(cx);
                if RECORD {
                    let (verdict, why) = match outcome {
                        Outcome::Acted(why) if !self.free => (Verdict::Acted, why),
                        Outcome::Pass(why) if cx.intent_count() == before => (Verdict::Passed, why),
                        Outcome::Acted(why) | Outcome::Pass(why) => (Verdict::Free, why),
                    };
                    let why = if why.is_empty() { cx.take_note() } else { why.into() };
                    cx.end_trial(verdict, why);
                }
                matches!(outcome, Outcome::Acted(_))
            }
            Body::Group { choose: None, members } => run_list::<RECORD>(members, cx, depth + 1),
            Body::Group { choose: Some(choose), members } => {
                run_choice::<RECORD>(*choose, members, cx, depth + 1)
            }
        }
    }

    fn rate(&self, cx: &mut Context) -> Option<u32> {
        let is_under_way = self.limits.as_ref().is_some_and(|limits| limits.progress(cx).is_some());
        if !is_under_way
            && (self.limits.as_ref().is_some_and(|limits| limits.bar(cx).is_some())
                || self.guard.as_ref().is_some_and(|(guard, _)| !guard.holds(cx)))
        {
            return None;
        }
        let rating = match &self.body {
            Body::One(behaviour, _) => behaviour.rate(cx)?,
            Body::Group { .. } => 100,
        };
        Some(self.score.as_ref().map_or(rating, |score| score.value(cx)))
    }
}

/// A member that passes, or whose `if` fails, is done with at once.
fn run_sequence<const RECORD: bool>(
    limits: &Limits,
    members: &[Arc<Step>],
    cx: &mut Context,
    depth: usize,
) -> bool {
    let (first, mut times) = limits.progress(cx).unwrap_or_default();
    for (index, step) in members.iter().enumerate().skip(first) {
        if step.is_open::<RECORD>(cx, depth) && step.perform::<RECORD>(cx, depth) {
            let next = if times + 1 < step.times { (index, times + 1) } else { (index + 1, 0) };
            limits.set_progress(cx, Some(next).filter(|next| next.0 < members.len()));
            return true;
        }
        times = 0;
    }
    limits.set_progress(cx, None);
    false
}

/// Checks every option, then performs the chosen one. If that passes after all, it chooses again among the rest.
#[inline(never)]
fn run_choice<const RECORD: bool>(
    choose: Choose,
    members: &[Arc<Step>],
    cx: &mut Context,
    depth: usize,
) -> bool {
    let mut options: SmallVec<[(&Step, u32); 8]> = SmallVec::new();
    for step in members {
        let worth = step.rate(cx).map(|rating| match choose {
            Choose::Weight | Choose::Sequence => step.weight,
            Choose::Score => step.weight.saturating_mul(rating),
        });
        cx.note(|| match worth {
            Some(worth) => format!("{} has {choose} {worth}", step.name),
            None => format!("{} is not possible", step.name),
        });
        options.extend(worth.filter(|&worth| worth > 0).map(|worth| (&**step, worth)));
    }
    while !options.is_empty() {
        let index = match choose {
            Choose::Score => (0..options.len()).rev().max_by_key(|&index| options[index].1),
            Choose::Weight | Choose::Sequence => {
                let mut roll = cx.rolling("which option").die(options.iter().map(|option| option.1).sum());
                options.iter().position(|option| {
                    roll = roll.saturating_sub(option.1);
                    roll == 0
                })
            }
        };
        let (step, _) = options.remove(index.unwrap_or(0));
        if RECORD {
            cx.begin_trial(&step.name, depth);
        }
        if step.perform::<RECORD>(cx, depth) {
            return true;
        }
    }
    false
}
