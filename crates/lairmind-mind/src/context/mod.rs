//! What a behaviour sees and can do.

mod detours;
mod facts;
mod nearby;
mod notes;
mod record;
mod route;
mod running;
mod senses;
mod steps;
mod target;
mod things;
mod travel;

use lairmind_data::{Chance, Dice, Rng};
use lairmind_grid::Pos;
use lairmind_time::{ActorId, Others};
pub use notes::Note;
pub(crate) use route::Route;
pub(crate) use running::{Manner, Run};
pub use senses::LAMP_RADIUS;
pub(crate) use senses::makes_out;
pub use travel::Way;

use crate::bestiary::State;
use crate::level::Level;
use crate::relation::Party;
use crate::style::Hook;
use crate::{
    Activity, Actor, Bestiary, Condition, Decision, Host, Intent, Kind, Mind, News, Outcome, Relation,
    Target, Terrain,
};

/// An attack that was just suffered.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Blow {
    pub by: Option<ActorId>,
    pub damage: u32,
}

/// One monster in the middle of a decision: its body, senses, memory and dice, and the means to act.
pub struct Context<'a> {
    pub(crate) host: &'a dyn Host,
    pub(crate) bestiary: &'a Bestiary,
    pub(crate) kind: &'a Kind,
    pub(crate) level: &'a mut Level,
    pub(crate) id: ActorId,
    /// Its position follows the steps that it has chosen.
    pub(crate) me: Actor,
    pub(crate) mind: &'a mut Mind,
    pub(crate) others: Others<'a, Mind>,
    pub(crate) blow: Blow,
    /// Set if it can walk into an unseen player, to whether that costs its action.
    pub(crate) stumbling_costs: Option<bool>,
    /// A pick that it must wield before it digs.
    pub(crate) stowed_pick: Option<crate::ItemId>,
    /// Whether it has used its move on something that no intent shows as one.
    is_spent: bool,
    pub(crate) random_ties: bool,
    /// Whether its detours go straight through doorways.
    pub(crate) minds_doorways: bool,
    /// Steps that it will not take in this action, though it would enter their squares another way.
    forbidden: u8,
    /// The target that it began with.
    pub(crate) earlier_target: Option<Target>,
    pub(crate) earlier_activity: Activity,
    /// Whether a leader has just given it its target.
    pub(crate) is_under_orders: bool,
    /// Neighbours that it will not enter in this action, a bit for each direction.
    shunned: u8,
    start: Pos,
    decision: &'a mut Decision,
}

/// How long a starting confusion or flight cannot be shaken off, and how long it may linger after that.
const STARTING_GRIP: u32 = 21;
const STARTING_LINGER: u32 = 4;

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn new(
        host: &'a dyn Host,
        bestiary: &'a Bestiary,
        level: &'a mut Level,
        (id, me, mind): (ActorId, Actor, &'a mut Mind),
        others: Others<'a, Mind>,
        decision: &'a mut Decision,
    ) -> Self {
        Self {
            kind: bestiary.kind(mind.kind),
            earlier_target: mind.target,
            earlier_activity: mind.activity,
            start: me.at,
            blow: Blow::default(),
            stumbling_costs: None,
            stowed_pick: None,
            is_spent: false,
            random_ties: false,
            minds_doorways: false,
            is_under_orders: false,
            forbidden: 0,
            shunned: 0,
            host,
            bestiary,
            level,
            id,
            me,
            mind,
            others,
            decision,
        }
    }

    /// Runs a thought, and reports what it changed.
    #[inline]
    pub(crate) fn conduct(&mut self, explaining: bool, thought: impl FnOnce(&mut Self)) {
        if explaining {
            self.open_record();
        }
        let before = self.mind.conditions();
        thought(self);
        let now = self.mind.conditions();
        if now != before {
            self.decision.news.extend((before - now).iter().map(News::Ended));
            self.decision.news.extend((now - before).iter().map(News::Began));
        }
        self.report_target();
        self.decision.has_more = self.mind.actions_due() > 0;
        if explaining {
            self.close_record();
        }
    }

    pub(crate) fn come_to_life(&mut self) {
        let impairment = match self.kind.state {
            State::Awake => None,
            State::Asleep => {
                let depth = 2 * self.kind.sleepiness + self.die(10 * self.kind.sleepiness);
                self.inflict(Condition::Asleep, depth);
                None
            }
            State::Confused => Some(Condition::Confused),
            State::Fleeing => Some(Condition::Afraid),
        };
        if let Some(condition) = impairment {
            self.inflict(condition, STARTING_GRIP + STARTING_LINGER);
            self.inflict(Condition::Gripped, STARTING_GRIP);
        }
        self.inflict(Condition::Fed, self.kind.food.unwrap_or(0));
        self.kind.program.run(Hook::OnSpawn, self);
    }

    pub(crate) fn react(&mut self, blow: Blow) {
        self.blow = blow;
        self.cure(Condition::Asleep);
        if let Some(attacker) = blow.by {
            self.turn_on(attacker);
        }
        self.kind.program.run(Hook::WhenHurt, self);
    }

    pub(crate) fn brace(&mut self, by: ActorId) {
        self.blow.by = Some(by);
        self.kind.program.run(Hook::WhenThreatened, self);
    }

    /// Whether it has already asked to move, or to work or strike with its body, in this action.
    pub(crate) fn is_busy(&self) -> bool {
        let is_work = |intent: &Intent| {
            matches!(intent, Intent::Wield(_) | Intent::Use(..) | Intent::PickUp(_) | Intent::Drop(_))
                || intent.square().is_some() && !matches!(intent, Intent::Cast(..) | Intent::Teleport(_))
        };
        self.is_spent || self.decision.intents.iter().any(is_work)
    }

    /// Makes a teleport from a square count as its move.
    pub(crate) fn count_as_step(&mut self, from: Pos) {
        (self.start, self.is_spent) = (from, true);
    }

    /// Lives through the turns that have passed since it was last asked.
    #[inline]
    pub(crate) fn recover(&mut self) {
        while self.mind.turns_owed > 0 {
            self.mind.turns_owed -= 1;
            let before = self.mind.conditions();
            self.mind.timers.tick(self.kind.untimed);
            self.me.conditions = self.me.conditions - (before - self.mind.conditions() - self.kind.always);
            self.kind.program.run(Hook::EachTurn, self);
        }
    }

    #[inline]
    pub(crate) fn choose_action(&mut self) {
        self.mind.activity = Activity::Idle;
        if !self.is(Condition::Asleep) {
            self.update_target();
        }
        self.kind.program.run(Hook::EachAction, self);
        // Doing anything else stops a run.
        if !matches!(self.mind.activity, Activity::Patrolling | Activity::Fleeing | Activity::Wandering) {
            self.mind.run = Run::default();
        }
    }

    /// Its id.
    pub fn id(&self) -> ActorId {
        self.id
    }

    /// Its body, with its kind's flags and its conditions.
    pub fn me(&self) -> &Actor {
        &self.me
    }

    /// Its kind.
    pub fn kind(&self) -> &'a Kind {
        self.kind
    }

    /// What a square is made of. Every monster knows the map.
    #[inline]
    pub fn terrain(&self, at: Pos) -> Terrain {
        self.level.map.terrain(at)
    }

    /// The number of turns that it has lived. There is no shared turn number.
    #[inline]
    pub fn turn(&self) -> u64 {
        self.mind.clock.turns().saturating_sub(self.mind.turns_owed.into())
    }

    /// Asks the game for something that takes no time.
    #[inline]
    pub fn also(&mut self, intent: Intent) {
        if let Some(to) = intent.square().filter(|_| intent.is_move()) {
            if self.kind.is_player {
                self.mind.heading = self.me.at.dir_to(to);
            }
            self.mind.route.passed = if let Intent::Swap(_) = intent { self.host.actor_at(to) } else { None };
            self.me.at = to;
            (self.shunned, self.forbidden) = (0, 0);
        }
        if let Intent::Teleport(to) = intent {
            self.start = to;
        }
        self.decision.intents.push(intent);
    }

    /// Spends the action on an intent. `why` is a phrase about the monster: "its target is in reach".
    #[inline]
    pub fn act(&mut self, intent: Intent, why: &'static str) -> Outcome {
        self.also(intent);
        Outcome::Acted(why)
    }

    /// Says what it is about, for players who look at it.
    #[inline]
    pub fn set_activity(&mut self, activity: Activity) {
        self.mind.activity = activity;
    }

    /// Whether it is under a condition.
    #[inline]
    pub fn is(&self, condition: Condition) -> bool {
        self.me.conditions.has(condition)
    }

    /// Lengthens one of its conditions to at least this many turns. False if it is immune.
    pub fn inflict(&mut self, condition: Condition, turns: u32) -> bool {
        let takes = self.mind.inflict(self.kind, condition, turns);
        self.me.conditions |= self.mind.conditions();
        takes
    }

    /// Lengthens another's condition.
    pub(crate) fn inflict_on(&mut self, id: ActorId, condition: Condition, turns: u32) {
        let Some(mind) = self.others.get_mut(id) else { return };
        let had = mind.has(condition);
        if mind.inflict(self.bestiary.kind(mind.kind), condition, turns) && !had {
            self.decision.news.push(News::Stirred(id, condition));
        }
    }

    /// Takes turns off one of its conditions.
    #[inline]
    pub fn shorten(&mut self, condition: Condition, turns: u32) {
        if self.mind.has(condition) {
            self.mind.timers.set(condition, self.mind.turns_left(condition).saturating_sub(turns));
            self.me.conditions.set(condition, self.mind.has(condition) || self.kind.always.has(condition));
        }
    }

    /// Ends one of its conditions.
    #[inline]
    pub fn cure(&mut self, condition: Condition) {
        self.shorten(condition, u32::MAX);
    }

    /// Tries a chance with its own stream, and records the roll.
    #[inline]
    pub fn chance(&mut self, chance: Chance) -> bool {
        chance.certain().unwrap_or_else(|| {
            let wins = chance.roll(&mut self.mind.rng);
            self.note(|| format!("a chance of {chance} {}", if wins { "comes up" } else { "fails" }));
            wins
        })
    }

    /// Rolls a number from 1 to `sides`, and records it.
    #[inline]
    pub fn die(&mut self, sides: u32) -> u32 {
        let roll = 1 + self.mind.rng.below(sides);
        self.note(|| format!("d{sides} rolls {roll}"));
        roll
    }

    /// Rolls dice, and records the result.
    pub fn roll(&mut self, dice: Dice) -> u32 {
        let roll = dice.roll(&mut self.mind.rng);
        self.note(|| format!("{dice} rolls {roll}"));
        roll
    }

    /// Picks one of the options at random, and records the roll.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        match options.len() {
            0 | 1 => options.first().copied(),
            count => Some(options[self.die(count as u32) as usize - 1]),
        }
    }

    pub(crate) fn rng(&mut self) -> &mut Rng {
        &mut self.mind.rng
    }

    #[inline]
    pub(crate) fn own_party(&self) -> Party<'_> {
        Party { id: self.id, mind: self.mind, kind: self.kind }
    }

    #[inline]
    pub(crate) fn party(&self, id: ActorId) -> Option<Party<'_>> {
        self.others.get(id).map(|mind| Party { id, mind, kind: self.bestiary.kind(mind.kind) })
    }

    /// Another's kind.
    #[inline]
    pub fn kind_of(&self, id: ActorId) -> Option<&'a Kind> {
        self.others.get(id).map(|mind| self.bestiary.kind(mind.kind))
    }

    /// Another's body, sensed or not. A behaviour that uses it must have made sure that the monster could know.
    #[inline]
    pub(crate) fn body_of(&self, id: ActorId) -> Option<Actor> {
        let party = self.party(id)?;
        Some(party.mind.complete(party.kind, self.host.actor(id)?))
    }

    /// What another is to it. One who is on another clock is nothing to it.
    #[inline]
    pub fn relation(&self, other: ActorId) -> Relation {
        let party = self.party(other).filter(|party| !self.level.shelters(*party));
        party.map_or(Relation::Neutral, |other| self.own_party().relation_to(other))
    }
}
