//! The minds of one level, and how a game drives them.

use std::sync::Arc;

use lairmind_data::{Error, Rng};
use lairmind_grid::{BitGrid, Pos};
use lairmind_time::{ActorId, Roster, Ticks};
use serde::{Deserialize, Serialize};

use crate::context::{Blow, makes_out};
use crate::level::{Level, Trail};
use crate::mind::GUISE;
use crate::relation::Party;
use crate::{
    Actor, Attitude, Bestiary, Condition, Context, Decision, Displacement, Element, Host, Kind, KindId, Mind,
    Relation, Scent, Set,
};

/// The minds of everyone on one level, players included, and what they share: trails, sight and distance fields.
///
/// The game tells it who comes ([`add`](Self::add)), who goes ([`remove`](Self::remove)), who was attacked
/// ([`hurt`](Self::hurt)) and when a player has moved ([`moved`](Self::moved)). It gives each monster time
/// ([`pass_time`](Self::pass_time)) and asks what it does with it ([`decide`](Self::decide)).
#[derive(Clone, Debug)]
pub struct Minds {
    bestiary: Arc<Bestiary>,
    seed: u64,
    roster: Roster<Mind>,
    level: Level,
    explaining: bool,
}

/// All of a [`Minds`] that shapes the future, for a game to store with serde in any self-describing format.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Memories<'a> {
    seed: u64,
    /// The name of each kind in use, so that they are found again in a bestiary that has changed.
    kinds: Vec<(KindId, String)>,
    minds: std::borrow::Cow<'a, Roster<Mind>>,
    trails: Vec<std::borrow::Cow<'a, Trail>>,
}

impl Minds {
    /// Minds for a level with nobody on it yet. The seed fixes every roll that they will make.
    pub fn new(host: &dyn Host, bestiary: impl Into<Arc<Bestiary>>, seed: u64) -> Self {
        let bestiary = bestiary.into();
        Self {
            level: Level::new(host, &bestiary),
            bestiary,
            seed,
            roster: Roster::default(),
            explaining: false,
        }
    }

    /// The kinds that they are of.
    pub fn bestiary(&self) -> &Arc<Bestiary> {
        &self.bestiary
    }

    /// Gives a mind to an actor that the host already has. Players need one too, of a player's kind.
    pub fn add(&mut self, host: &dyn Host, id: ActorId, kind: KindId) {
        let kind = self.bestiary.kind(kind);
        let mind = Mind::new(kind, Rng::new(self.seed, id.0));
        self.insert(host, id, mind);
        self.think(host, id, |cx| cx.come_to_life());
    }

    /// Takes in a mind that was [removed](Self::remove) from another level with the same bestiary.
    pub fn insert(&mut self, host: &dyn Host, id: ActorId, mut mind: Mind) {
        self.remove(id);
        mind.filed_at = host.actor(id).map_or(mind.filed_at, |actor| actor.at);
        self.level.sync(host);
        self.level.admit(id, &mind, self.bestiary.kind(mind.kind), None);
        self.roster.insert(id, mind);
    }

    /// Takes out the mind of an actor that has died or left. This is safe at any point in a round.
    pub fn remove(&mut self, id: ActorId) -> Option<Mind> {
        let mut mind = self.roster.remove(id)?;
        self.level.dismiss(id, &mind, self.bestiary.kind(mind.kind));
        mind.forget_level();
        Some(mind)
    }

    /// Says that a player has moved, which lays their trail, or that a monster was moved by more than a step.
    pub fn moved(&mut self, host: &dyn Host, id: ActorId) {
        if let (Some(mind), Some(actor)) = (self.roster.get_mut(id), host.actor(id)) {
            self.level.sync(host);
            self.level.follow(id, mind, self.bestiary.kind(mind.kind), actor.at);
        }
    }

    /// Says that an actor was attacked and lives; a miss is damage 0. The answer holds any free reaction.
    pub fn hurt(&mut self, host: &dyn Host, id: ActorId, by: Option<ActorId>, damage: u32) -> Decision {
        self.think(host, id, |cx| cx.react(Blow { by, damage })).unwrap_or_default()
    }

    /// Says that a blow is about to fall on an actor. The answer holds any dodge.
    #[inline]
    pub fn threatened(&mut self, host: &dyn Host, id: ActorId, by: ActorId) -> Option<Decision> {
        self.kind(id).filter(|kind| kind.program.has(crate::style::Hook::WhenThreatened))?;
        self.think(host, id, |cx| cx.brace(by))
    }

    /// Tells a monster where a player is, if they are enemies and it has no better idea.
    pub fn alert(&mut self, id: ActorId, player: ActorId) {
        let at = self
            .level
            .tracks
            .get(player)
            .map(|track| track.at)
            .filter(|_| self.relation(id, player) == Relation::Enemy);
        if let Some((mind, at)) =
            self.roster.get_mut(id).filter(|mind| mind.target.is_none_or(|it| !it.sense.is_exact())).zip(at)
        {
            mind.target = Some(crate::Target::new(player, at, crate::Sense::Memory, true));
        }
    }

    /// Says that an actor was caught by a trap that casts this.
    pub fn caught(&mut self, id: ActorId, trap: crate::SpellId) {
        if let Some(mind) = self.roster.get_mut(id) {
            mind.mark(crate::mind::trap_note(trap));
        }
    }

    /// Everyone that an actor sees, by id.
    pub fn seen_by(&self, host: &dyn Host, id: ActorId) -> Vec<ActorId> {
        let mut seen = Vec::new();
        if let Some((own, kind)) = host.actor(id).zip(self.kind(id)) {
            self.level
                .visit(own.at, kind.sight, crate::bestiary::FactionMask::ANYONE, |other| seen.push(other));
        }
        seen.retain(|&other| other != id && self.sees(host, id, other));
        seen.sort_unstable();
        seen
    }

    /// Gives an actor time to act in. Actions that it left unused before are lost.
    #[inline]
    pub fn pass_time(&mut self, id: ActorId, time: Ticks) {
        if let Some(mind) = self.roster.get_mut(id) {
            let turns = mind.clock.advance(time, self.bestiary.kind(mind.kind).pace, mind.tempo());
            mind.turns_owed = mind.turns_owed.saturating_add(turns);
        }
    }

    /// An actor's next decision in the time that it was given, or `None` when that is used up.
    pub fn decide(&mut self, host: &dyn Host, id: ActorId) -> Option<Decision> {
        let mind = self.roster.get_mut(id)?;
        let acts = mind.clock.take_action();
        if !acts && mind.turns_owed == 0 {
            return None;
        }
        self.think(host, id, |cx| {
            cx.recover();
            if acts {
                cx.choose_action();
            }
        })
    }

    /// One decision, whatever its speed, for a game that schedules its actors itself.
    ///
    /// Its timers do not run: call [`pass_time`](Self::pass_time) once a turn for that.
    pub fn decide_now(&mut self, host: &dyn Host, id: ActorId) -> Decision {
        let decision = self.think(host, id, |cx| {
            cx.recover();
            cx.choose_action();
        });
        decision.unwrap_or_default()
    }

    /// Lets an actor that a person drives heal and recover for the time that it was given.
    pub fn recover(&mut self, host: &dyn Host, id: ActorId) -> Decision {
        self.think(host, id, |cx| cx.recover()).unwrap_or_default()
    }

    /// Spends an action of an actor that a person drives. False if it has none due.
    pub fn take_action(&mut self, id: ActorId) -> bool {
        self.roster.get_mut(id).is_some_and(|mind| mind.clock.take_action())
    }

    /// Makes decisions carry their [`Reasons`](crate::Reasons), or stops that. The decisions are the same either way.
    pub fn explain(&mut self, on: bool) {
        self.explaining = on;
    }

    #[inline]
    fn think(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        thought: impl FnOnce(&mut Context),
    ) -> Option<Decision> {
        let (mind, others) = self.roster.split(id)?;
        let kind = self.bestiary.kind(mind.kind);
        let me = mind.complete(kind, host.actor(id)?);
        self.level.sync(host);
        self.level.follow(id, mind, kind, me.at);
        let mut decision = Decision::default();
        let mut cx =
            Context::new(host, &self.bestiary, &mut self.level, (id, me, mind), others, &mut decision);
        cx.conduct(self.explaining, thought);
        Some(decision)
    }

    /// Lengthens a condition to at least this many turns. False if the actor is immune or not here.
    pub fn inflict(&mut self, id: ActorId, condition: Condition, turns: u32) -> bool {
        self.roster
            .get_mut(id)
            .is_some_and(|mind| mind.inflict(self.bestiary.kind(mind.kind), condition, turns))
    }

    /// Ends a condition.
    pub fn cure(&mut self, id: ActorId, condition: Condition) {
        if let Some(mind) = self.roster.get_mut(id) {
            mind.timers.set(condition, 0);
        }
    }

    /// Says that an actor has seen another resist some elements, or prove immune to some conditions.
    pub fn learn(&mut self, id: ActorId, other: ActorId, resists: Set<Element>, immune: Set<Condition>) {
        if let Some(mind) = self.roster.get_mut(id) {
            mind.learn(other, resists, immune);
        }
    }

    /// Puts a monster on the players' side, as one player's own.
    pub fn tame(&mut self, id: ActorId, owner: ActorId) {
        let Some(mind) = self.roster.get_mut(id).filter(|mind| !self.bestiary.kind(mind.kind).is_player)
        else {
            return;
        };
        (mind.attitude, mind.owner, mind.target) = (Attitude::Tame, Some(owner), None);
        self.level.pets.insert(id);
        self.level.index.remove(id, mind.filed_at);
        self.level.index.insert(id, mind.filed_at, mind.marks(self.bestiary.kind(mind.kind)));
    }

    /// A player's pets on this level.
    pub fn pets_of(&self, owner: ActorId) -> Vec<ActorId> {
        let is_theirs = |&id: &ActorId| self.roster.get(id).is_some_and(|mind| mind.owner == Some(owner));
        self.level.pets.iter().copied().filter(is_theirs).collect()
    }

    /// Leaves the pets of a player who has died tame, and nobody's.
    pub fn disown(&mut self, owner: ActorId) {
        self.roster.iter_mut().for_each(|(_, mind)| _ = mind.owner.take_if(|id| *id == owner));
    }

    /// In Sureal Time, says which group's clock is running. Monsters leave all other players, and their pets, alone.
    ///
    /// With nobody named, everyone is on one clock.
    pub fn run_clock_of(&mut self, group: &[ActorId]) {
        group.clone_into(&mut self.level.running);
        self.level.running.sort_unstable();
    }

    /// Whether an actor is outside the group that [`run_clock_of`](Self::run_clock_of) named, so that nothing may harm it.
    #[inline]
    pub fn is_sheltered(&self, id: ActorId) -> bool {
        !self.level.running.is_empty() && self.party(id).is_some_and(|party| self.level.shelters(party))
    }

    /// Says what a person is about to do, so that a forced move can go on with it.
    pub fn intends(&mut self, host: &dyn Host, id: ActorId, intent: crate::Intent) {
        use crate::Intent::{Attack, Bash, Open, Step, Swap, Unlock};
        self.think(host, id, |cx| {
            cx.mind.heading = match intent {
                Step(to) | Swap(to) | Open(to) | Unlock(to) | Bash(to) => cx.me.at.dir_to(to),
                _ => None,
            };
            if intent.is_move() {
                cx.forget(crate::mind::SEARCHED);
            }
            if let Attack(at) = intent
                && let Some(foe) = host.actor_at(at).filter(|&foe| cx.relation(foe) == Relation::Enemy)
            {
                cx.aim_at(foe);
            }
        });
    }

    /// Whether one actor sees another, by the rules that monsters see by, on the map as the minds last saw it.
    pub fn sees(&self, host: &dyn Host, id: ActorId, other: ActorId) -> bool {
        let (Some(own), Some(theirs), Some(kind)) =
            (self.actor(host, id), self.actor(host, other), self.kind(id))
        else {
            return false;
        };
        let map = &self.level.map;
        makes_out(host, kind.sight, &own, &theirs)
            && lairmind_grid::sees(&map.clear, own.at, theirs.at, map.corners)
    }

    /// The kind that an actor looks like.
    pub fn guise(&self, id: ActorId) -> Option<&Kind> {
        let party = self.party(id)?;
        let worn =
            party.mind.notes.iter().find(|note| note.0 == GUISE.0 && party.mind.has(Condition::Disguised));
        Some(worn.and_then(|note| self.bestiary.kinds().get(note.1 as usize)).unwrap_or(party.kind))
    }

    /// An actor's mind.
    #[inline]
    pub fn mind(&self, id: ActorId) -> Option<&Mind> {
        self.roster.get(id)
    }

    /// An actor's kind.
    #[inline]
    pub fn kind(&self, id: ActorId) -> Option<&Kind> {
        self.party(id).map(|party| party.kind)
    }

    /// What the host says of an actor, with its kind's flags and level and its conditions added.
    #[inline]
    pub fn actor(&self, host: &dyn Host, id: ActorId) -> Option<Actor> {
        let party = self.party(id)?;
        Some(party.mind.complete(party.kind, host.actor(id)?))
    }

    /// An actor's speed just now, as a percentage of normal.
    pub fn speed(&self, id: ActorId) -> Option<u32> {
        self.party(id).map(|party| party.mind.speed_percent(party.kind.pace))
    }

    #[inline]
    fn party(&self, id: ActorId) -> Option<Party<'_>> {
        self.roster.get(id).map(|mind| Party { id, mind, kind: self.bestiary.kind(mind.kind) })
    }

    /// What `other` is to `id`.
    pub fn relation(&self, id: ActorId, other: ActorId) -> Relation {
        self.party(id).zip(self.party(other)).map_or(Relation::Neutral, |(own, other)| own.relation_to(other))
    }

    /// Whether `id` may take `other`'s square, and how.
    pub fn displacement(&self, id: ActorId, other: ActorId) -> Option<Displacement> {
        self.party(id)?.displacement(self.party(other)?)
    }

    /// The squares that sight and shots pass, as the minds last saw them.
    pub fn clear_squares(&self) -> &BitGrid {
        &self.level.map.clear
    }

    /// Looks for changes in the terrain now. Every method that takes a host does so by itself.
    pub fn look_again(&mut self, host: &dyn Host) {
        self.level.sync(host);
    }

    /// What a player's flow holds on a square, if it has ever reached it.
    pub fn scent(&mut self, player: ActorId, at: Pos) -> Option<Scent> {
        self.level.flow(player)?.0.scent(at)
    }

    /// What to store. Caches are left out, and rebuilt on demand.
    ///
    /// If the terrain has changed since the minds last saw the host, call [`look_again`](Self::look_again) first.
    pub fn save(&self) -> Memories<'_> {
        let mut in_use: Vec<KindId> = self.roster.iter().map(|(_, mind)| mind.kind).collect();
        in_use.sort_unstable();
        in_use.dedup();
        Memories {
            seed: self.seed,
            kinds: in_use.into_iter().map(|id| (id, self.bestiary.kind(id).name.to_string())).collect(),
            minds: std::borrow::Cow::Borrowed(&self.roster),
            trails: self
                .level
                .tracks
                .iter()
                .map(|(_, track)| std::borrow::Cow::Borrowed(&track.trail))
                .collect(),
        }
    }

    /// Brings stored minds back. It fails if the bestiary no longer has one of their kinds.
    pub fn restore(
        host: &dyn Host,
        bestiary: impl Into<Arc<Bestiary>>,
        memories: Memories,
    ) -> Result<Self, Error> {
        let mut minds = Self::new(host, bestiary, memories.seed);
        let find = |(old, name): &(KindId, String)| Ok((*old, minds.bestiary.find_again(*old, name)?));
        let kinds: std::collections::BTreeMap<_, _> =
            memories.kinds.iter().map(find).collect::<Result<_, Error>>()?;
        let mut trails = memories.trails.into_iter().map(std::borrow::Cow::into_owned);
        minds.roster = memories.minds.into_owned();
        for (id, mind) in minds.roster.iter_mut() {
            mind.kind =
                *kinds.get(&mind.kind).ok_or_else(|| Error::new("a stored mind is of no known kind"))?;
            let kind = minds.bestiary.kind(mind.kind);
            minds.level.admit(id, mind, kind, if kind.is_player { trails.next() } else { None });
        }
        Ok(minds)
    }
}
