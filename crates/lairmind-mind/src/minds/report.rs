//! What comes of each thing that a game reports.

use lairmind_grid::Pos;
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::{Lapse, Minds};
use crate::bestiary::FactionMask;
use crate::context::Blow;
use crate::memory::Memory;
use crate::{
    Condition, Context, Decision, Effect, Flag, Gait, Happening, Host, Intent, Mind, Reactions, Set, SpellId,
};

/// The turns that a monster spends on a meal.
const MEAL: u32 = 3;
/// The most turns of food that a stomach holds.
const FULL: u32 = 5_000;
/// A pet this near the stairs goes with its owner.
const AT_HEEL: u32 = 2;
const KILLS: crate::memory::Slot<i64> = Memory::counter("kills");
/// No noise carries further.
const LOUDEST: u32 = 255;

/// # Telling what happened
impl Minds {
    /// Reports an event, and returns the actors' immediate reactions to it.
    ///
    /// Change the game first and report afterwards, except for [`Happening::TookStairs`].
    #[inline]
    pub fn report(&mut self, host: &dyn Host, happening: Happening) -> Reactions {
        let mut reactions = Reactions::default();
        let out = &mut reactions;
        match happening {
            Happening::Moved { id } => self.moved(host, id),
            Happening::Attacked { id, by, damage, from_afar } => {
                let is_accident = by.is_some_and(|by| self.is_accident(host, id, by, from_afar));
                let stray = by.filter(|&by| is_accident && from_afar && by != id);
                out.push(id, self.suffer(host, id, Blow { by: by.filter(|_| !is_accident), damage }, stray));
                self.clash(host, id, by, out);
            }
            Happening::Died { id, by } => {
                self.clash(host, id, by, out);
                if let Some(killer) = by.and_then(|by| self.roster.get_mut(by)) {
                    killer.memory.set(KILLS, killer.memory.get(KILLS).unwrap_or(0) + 1);
                }
                let was_holding = self.remove(id).is_some_and(|mind| mind.has(Condition::Engulfing));
                self.disown(id);
                let held = self
                    .roster
                    .iter()
                    .take_while(|_| was_holding)
                    .filter(|(_, mind)| mind.memory.get(Memory::HOLDER) == Some(id));
                for victim in held.map(|(id, _)| id).collect::<Vec<_>>() {
                    self.feel(host, victim, out, |cx| cx.test_grip());
                }
            }
            Happening::Noise { at, loudness } => self.noise(host, at, loudness, &[], out),
            Happening::Alarm { at, radius, reveals } => self.alarm(host, at, radius, reveals, out),
            Happening::Summoned { id, by, spell } => self.summoned(host, id, by, spell),
            Happening::Bred { id, by } => self.bred(host, id, by),
            Happening::Cast { id, spell } => self.cast(host, id, spell, out),
            Happening::Resisted { id, by, element } => self.learn(by, id, [element].into(), Set::default()),
            Happening::Immune { id, by, condition } => self.learn(by, id, Set::default(), [condition].into()),
            Happening::Ate { id, nutrition } => self.feel(host, id, out, |cx| {
                cx.inflict(
                    Condition::Fed,
                    cx.mind.turns_left(Condition::Fed).saturating_add(nutrition).min(FULL),
                );
                cx.inflict(Condition::Eating, if cx.kind.is_player { 0 } else { MEAL + 1 });
            }),
            Happening::Held { id, by, turns } => self.hold(host, id, by, turns, out),
            Happening::Struggled { id } => self.feel(host, id, out, |cx| cx.test_grip()),
            Happening::Trapped { id, trap } => self.caught(id, trap),
            Happening::Tampered { id } => _ = self.inflict(id, Condition::Tampering, 1),
            Happening::Addressed { id } => self.feel(host, id, out, |cx| cx.cure(Condition::Waiting)),
            Happening::TookStairs { id } => self.lead_away(host, id, out),
            Happening::Refused { id, intent } => {
                self.roster
                    .get_mut(id)
                    .into_iter()
                    .filter(|_| intent != Intent::Wait)
                    .for_each(|mind| mind.refusals.add(intent));
            }
        }
        reactions
    }

    /// Short for reporting [`Happening::Moved`].
    pub fn moved(&mut self, host: &dyn Host, id: ActorId) {
        self.look_again(host);
        match (self.roster.get_mut(id), host.actor(id)) {
            (Some(mind), _) if mind.is_unborn => _ = self.think_alone(host, id, false, |_| {}),
            (Some(mind), Some(actor)) => self.level.follow(id, mind, self.bestiary.kind(mind.kind), actor.at),
            _ => {}
        }
    }

    /// Like reporting [`Happening::Attacked`], but the attack always counts as deliberate, and only the victim's
    /// reaction is returned.
    pub fn hurt(&mut self, host: &dyn Host, id: ActorId, by: Option<ActorId>, damage: u32) -> Decision {
        let reaction = self.suffer(host, id, Blow { by, damage }, None);
        self.clash(host, id, by, &mut Reactions::default());
        reaction.unwrap_or_default()
    }

    /// Short for reporting [`Happening::Trapped`].
    pub fn caught(&mut self, id: ActorId, trap: SpellId) {
        self.roster.get_mut(id).into_iter().for_each(|mind| mind.memory.add(Memory::TRAPS, trap));
    }

    fn suffer(
        &mut self,
        host: &dyn Host,
        id: ActorId,
        blow: Blow,
        stray: Option<ActorId>,
    ) -> Option<Decision> {
        let reaction = self.deliberate(host, id, |cx| {
            let by = blow.by.or_else(|| cx.feel_stray(stray?));
            cx.react(Blow { by, ..blow });
        });
        if reaction.is_none() {
            self.mistakes.note(Lapse::UnknownId(id));
        }
        reaction
    }

    /// Changes a mind in a way that is no decision, and passes on the news.
    fn feel(&mut self, host: &dyn Host, id: ActorId, out: &mut Reactions, change: impl FnOnce(&mut Context)) {
        out.push(id, self.think(host, id, false, change));
    }

    #[inline]
    fn clash(&mut self, host: &dyn Host, id: ActorId, by: Option<ActorId>, out: &mut Reactions) {
        for fighter in by.into_iter().flat_map(|by| [id, by]) {
            self.level
                .tracks
                .get_mut(fighter)
                .into_iter()
                .for_each(|track| track.trail.deeds = track.trail.deeds.wrapping_add(1));
        }
        if let Some(by) = by.filter(|_| self.bestiary.fight_loudness > 0)
            && let Some(at) =
                host.actor(id).map(|body| body.at).or_else(|| Some(self.roster.get(id)?.filed_at))
        {
            self.noise(host, at, self.bestiary.fight_loudness, &[id, by], out);
        }
    }

    fn noise(&mut self, host: &dyn Host, at: Pos, loudness: u32, makers: &[ActorId], out: &mut Reactions) {
        self.look_again(host);
        let (loudness, gait) = (loudness.min(LOUDEST), Gait::of_sound(self.level.map.corners));
        let mut near: SmallVec<[ActorId; 16]> = SmallVec::new();
        self.level.index.visit(at, loudness, FactionMask::ANYONE, |id| near.push(id));
        near.retain(|id| !makers.contains(id) && !self.is_sheltered(*id));
        near.sort_unstable();
        let passage = self.level.map.passage(gait);
        self.level.scratch.noise.start(&self.level.map.passages[passage].open, &[at], gait.moves);
        for id in near {
            let Some((body, kind)) = self.actor(host, id).zip(self.kind(id)) else { continue };
            let (range, ear) = (loudness.min(kind.hearing), body.nearest(at));
            if range == 0 || ear.king(at) > range {
                continue;
            }
            let steps = if body.flags.has_any([Flag::PassWall, Flag::KillWall]) {
                Some(ear.king(at))
            } else {
                self.level.scratch.noise.reach(&self.level.map.passages[passage].open, ear, range)
            };
            if let Some(steps) = steps.filter(|&steps| steps <= range) {
                self.feel(host, id, out, |cx| cx.hear(at, loudness + 1 - steps));
            }
        }
    }

    fn alarm(&mut self, host: &dyn Host, at: Pos, radius: u32, reveals: bool, out: &mut Reactions) {
        let distance = |id| Some((host.actor(id)?.at.king(at), id));
        let players = self.level.tracks.iter().filter_map(|(id, _)| distance(id));
        let revealed = players.min_by_key(|player| player.0).filter(|_| reveals);
        let in_range: Vec<_> = self.ids().filter_map(distance).filter(|it| it.0 <= radius).collect();
        for (_, id) in in_range {
            revealed.into_iter().for_each(|(_, player)| self.alert(id, player));
            self.feel(host, id, out, |cx| cx.cure(Condition::Asleep));
        }
    }

    /// A newcomer is awake, and of its maker's faction if that has one.
    fn cast(&mut self, host: &dyn Host, id: ActorId, spell: SpellId, out: &mut Reactions) {
        let Some((party, spell)) = self.party(id).zip(self.bestiary.spell(spell)) else { return };
        let reveals = !party.kind.is_player && party.mind.has(Condition::Hidden) && spell.is_aimed();
        let (condition, turns) = match spell.effect {
            _ if party.kind.is_player => (Condition::Spent, spell.recharge),
            // Even if nothing comes, so that it does not try for ever.
            Effect::Summon => (Condition::Drained, spell.countdown),
            _ => (Condition::Spent, 0),
        };
        self.inflict(id, condition, turns);
        if reveals {
            self.feel(host, id, out, |cx| cx.cure(Condition::Hidden));
        }
    }

    /// A newcomer is awake, and has its maker's side, faction and grudges.
    fn enlist(&mut self, host: &dyn Host, id: ActorId, by: ActorId) {
        self.moved(host, id);
        let Some(maker) = self.party(by) else { return };
        let master = if maker.kind.is_player { Some(by) } else { maker.mind.owner };
        let Mind { attitude, faction, maker: first, ref grudges, .. } = *maker.mind;
        let grudges = grudges.clone();
        let Some(mut edit) = self.edit(id) else { return };
        edit.cure(Condition::Asleep);
        edit.set_attitude(attitude);
        edit.set_faction(faction.or(edit.mind.faction));
        master.into_iter().for_each(|master| edit.tame(master));
        (edit.mind.maker, edit.mind.grudges) = (first.or(Some(by)), grudges);
    }

    /// The young of the summoned share its countdown.
    fn bred(&mut self, host: &dyn Host, id: ActorId, by: ActorId) {
        self.enlist(host, id, by);
        let parent = self.roster.get(by).map(|mind| (mind.turns_left(Condition::Drained), mind.is_temporary));
        if let Some(((countdown, is_temporary), mut edit)) = parent.zip(self.edit(id)) {
            edit.inflict(Condition::Drained, countdown);
            edit.set_temporary(is_temporary);
        }
    }

    fn summoned(&mut self, host: &dyn Host, id: ActorId, by: ActorId, spell: SpellId) {
        self.enlist(host, id, by);
        let countdown = self.bestiary.spell(spell).map_or(0, |spell| spell.countdown);
        [by, id].into_iter().for_each(|id| _ = self.inflict(id, Condition::Drained, countdown));
        self.roster.get_mut(id).into_iter().for_each(|mind| mind.is_temporary = mind.owner.is_some());
    }

    fn hold(&mut self, host: &dyn Host, id: ActorId, by: ActorId, turns: u32, out: &mut Reactions) {
        let mut grips = false;
        self.feel(host, id, out, |cx| {
            grips = !cx.mind.has(Condition::Held) && cx.inflict(Condition::Held, turns);
            if grips {
                cx.memory_mut().set(Memory::HOLDER, by);
            }
        });
        if grips {
            self.feel(host, by, out, |cx| _ = cx.inflict(Condition::Engulfing, turns));
        }
    }

    fn lead_away(&mut self, host: &dyn Host, id: ActorId, out: &mut Reactions) {
        let Some(leader) = self.actor(host, id) else { return };
        let comes = |other| {
            use Condition::{Afraid, Asleep, Held, Paralysed, Trapped};
            let (body, mind) = (self.actor(host, other)?, self.roster.get(other)?);
            let is_able = !body.flags.has(Flag::NeverMove)
                && !body.conditions.has_any([Asleep, Paralysed, Held, Trapped]);
            let (own, theirs) = body.closest(&leader);
            let pursues = body.flags.has(Flag::FollowsStairs)
                && mind.target.is_some_and(|it| it.id == id)
                && !body.conditions.has(Afraid);
            let reach = if mind.owner == Some(id) {
                AT_HEEL
            } else {
                u32::from(pursues && self.level.map.has_line(own, theirs))
            };
            (is_able && other != id && own.king(theirs) <= reach).then_some((body.at, other))
        };
        let mut followers: Vec<(Pos, ActorId)> = Vec::new();
        self.level.index.visit(leader.at, AT_HEEL + leader.size, FactionMask::ANYONE, |other| {
            followers.extend(comes(other))
        });
        followers.sort_unstable();
        for (_, follower) in followers {
            self.feel(host, follower, out, |cx| cx.also(Intent::Follow(id)));
        }
    }
}
