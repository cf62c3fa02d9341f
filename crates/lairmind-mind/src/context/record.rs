//! Writing the reasons for a decision while it is made.

use lairmind_time::ActorId;

use super::{Context, Who};
use crate::{Intent, Reasons, Relation, Trial, Verdict};

/// # Explaining
impl Context<'_> {
    #[inline]
    pub(crate) fn is_explaining(&self) -> bool {
        self.decision.reasons.is_some()
    }

    #[inline]
    pub(crate) fn intent_count(&self) -> usize {
        self.decision.intents.len()
    }

    /// Adds a remark to the decision's explanation. The closure runs only if explanations are on.
    #[inline]
    #[doc(alias = "log_reason")]
    pub fn note(&mut self, remark: impl FnOnce() -> String) {
        if let Some(trial) = self.decision.reasons.as_mut().and_then(|reasons| reasons.trials.last_mut()) {
            trial.notes.push(remark());
        }
    }

    /// Adds a sentence about what the monster sensed to the explanation. The closure runs only if explanations are
    /// on.
    #[inline]
    pub fn log_sensed(&mut self, sentence: impl FnOnce(&Self) -> String) {
        if self.is_explaining() {
            let sentence = sentence(self);
            self.decision.reasons.iter_mut().for_each(|reasons| reasons.sensed.push(sentence.clone()));
        }
    }

    /// Adds the score of a square to the explanation, for the inspector to draw.
    #[inline]
    pub fn log_score(&mut self, at: lairmind_grid::Pos, score: i32) {
        self.decision.reasons.iter_mut().for_each(|reasons| reasons.scores.push((at, score)));
    }

    /// An actor's name for use in explanations, such as "orc #7".
    pub fn name_of(&self, id: ActorId) -> String {
        format!("{} #{id}", self.kind_of(id).map_or("someone", |kind| &kind.name))
    }

    pub(crate) fn begin_trial(&mut self, name: &str, depth: usize) {
        if let Some(reasons) = &mut self.decision.reasons {
            let (name, verdict) = (name.into(), Verdict::Entered);
            reasons.trials.push(Trial { name, depth, verdict, why: String::new(), notes: Vec::new() });
        }
    }

    pub(crate) fn take_note(&mut self) -> String {
        self.decision
            .reasons
            .as_mut()
            .and_then(|reasons| reasons.trials.last_mut()?.notes.pop())
            .unwrap_or_default()
    }

    pub(crate) fn end_trial(&mut self, verdict: Verdict, why: String) {
        if let Some(trial) = self.decision.reasons.as_mut().and_then(|reasons| reasons.trials.last_mut()) {
            (trial.verdict, trial.why) = (verdict, why);
        }
    }

    #[cold]
    pub(super) fn open_record(&mut self) {
        let mut seen = Vec::new();
        self.each_in_sight(self.kind.sight, Who::Anyone, |cx, id, _| seen.push((id, cx.relation(id))));
        seen.sort_unstable_by_key(|&(id, _)| id);
        let those = |wanted: Relation| seen.iter().filter(|it| it.1 == wanted).map(|it| it.0).collect();
        self.decision.reasons = Some(Box::new(Reasons {
            at: self.me.at,
            hp: (self.me.hp, self.me.max_hp),
            conditions: self.me.conditions,
            allies: those(Relation::Ally),
            enemies: those(Relation::Enemy),
            ..Reasons::default()
        }));
    }

    #[cold]
    pub(super) fn close_record(&mut self) {
        let intents = self.decision.intents.iter().map(|&intent| self.describe(intent)).collect();
        if let Some(reasons) = &mut self.decision.reasons {
            if self.mind.target.is_some() {
                reasons.sensed.retain(|line| line != super::target::NO_ENEMY);
            }
            reasons.intents = intents;
            reasons.target = self.mind.target;
            reasons.activity = self.mind.activity();
        }
    }

    /// Records the squares that it means to walk.
    pub(super) fn record_route(&mut self, squares: impl FnOnce(&mut Self) -> Vec<lairmind_grid::Pos>) {
        if self.is_explaining() {
            let squares = squares(self);
            self.decision.reasons.iter_mut().for_each(|reasons| reasons.route.clone_from(&squares));
        }
    }

    pub(super) fn describe(&self, intent: Intent) -> String {
        let spell = |id| self.bestiary.spell(id).map_or("a spell", |spell| &spell.name);
        let item = |id| self.bestiary.item(id).map_or("item", |item| &item.name);
        match intent {
            Intent::Wait => "wait".into(),
            Intent::Step(to) => format!("step to {to}"),
            Intent::Attack(at) => format!("attack {at}"),
            Intent::Swap(to) => format!("push past to {to}"),
            Intent::Trample(to) => format!("trample what is at {to}"),
            Intent::Open(at) => format!("open the door at {at}"),
            Intent::Close(at) => format!("close the door at {at}"),
            Intent::Unlock(at) => format!("work at the lock at {at}"),
            Intent::Bash(at) => format!("bash the door at {at}"),
            Intent::Dig(at) => format!("dig at {at}"),
            Intent::TakeStairs => "take the stairs".into(),
            Intent::Cast(id, at) => format!("cast {} at {at}", spell(id)),
            Intent::Fumble(id) => format!("fail to cast {}", spell(id)),
            Intent::Multiply(at) => format!("multiply onto {at}"),
            Intent::Grow(1) => "gain 1 hit point".into(),
            Intent::Grow(amount) => format!("gain {amount} hit points"),
            Intent::PickUp(id) => format!("pick up the {}", item(id)),
            Intent::Drop(id) => format!("drop the {}", item(id)),
            Intent::Give(id, to) => format!("give the {} to {}", item(id), self.name_of(to)),
            Intent::Wield(id) => format!("wield the {}", item(id)),
            Intent::Use(id, _) => format!("use the {}", item(id)),
            Intent::Throw(id, at) => format!("throw the {} at {at}", item(id)),
            Intent::Teleport(to) => format!("teleport to {to}"),
            Intent::Vanish => "vanish".into(),
            Intent::Struggle => "struggle".into(),
            Intent::Search => "search".into(),
            Intent::Engrave => "engrave a ward".into(),
            Intent::Scuff => "scuff the writing".into(),
            Intent::Seal => "seal what it has dug".into(),
            Intent::Say(line, _) => format!("say \"{}\"", self.kind.saying(line).map_or("", |line| line)),
            Intent::Talk(at) => format!("talk to whoever is at {at}"),
            Intent::Demand(from, amount) => format!("ask {} for {amount} gold", self.name_of(from)),
            Intent::Act(id, at) => format!("{} at {at}", self.bestiary.action(id).map_or("act", |name| name)),
            Intent::Follow(id) => format!("follow {} by the stairs", self.name_of(id)),
            Intent::Pay => "pay".into(),
            Intent::Heal(1) => "regain 1 hit point".into(),
            Intent::Heal(amount) => format!("regain {amount} hit points"),
        }
    }
}
