//! Changing minds as a game plays.

use lairmind_time::ActorId;

use super::{Lapse, Minds};
use crate::edit::MindEdit;
use crate::{Condition, Element, Host, KindId, Relation, Sense, Set, Target};

/// # Changing a mind
impl Minds {
    /// Opens a mind for change: its attitude, its faction, its grudges and more. `None` if there is no such mind.
    pub fn edit(&mut self, id: ActorId) -> Option<MindEdit<'_>> {
        let Some(mind) = self.roster.get_mut(id) else {
            self.mistakes.note(Lapse::UnknownId(id));
            return None;
        };
        Some(MindEdit { id, mind, bestiary: &self.bestiary, level: &mut self.level, news: None })
    }

    /// Sets a monster on someone, who becomes its enemy. It learns where they are now. False if either is not here.
    pub fn set_target(&mut self, host: &dyn Host, id: ActorId, target: ActorId) -> bool {
        let known = host.actor(target).zip(self.kind(target)).filter(|_| id != target);
        let Some(aim) = known.map(|(body, kind)| Target::new(target, body.at, Sense::Memory, kind.is_player))
        else {
            return false;
        };
        let is_enemy = self.relation(id, target) == Relation::Enemy;
        let Some(mut edit) = self.edit(id) else { return false };
        if !is_enemy {
            edit.resent(target);
        }
        edit.set_target(Some(aim));
        true
    }

    /// Turns an actor into another kind. It keeps its side, its grudges and its conditions. False if either is unknown.
    pub fn set_kind(&mut self, id: ActorId, kind: KindId) -> bool {
        let Some((mind, new)) = self.roster.get_mut(id).zip(self.bestiary.kinds().get(kind.0 as usize))
        else {
            return false;
        };
        let trail = self.level.tracks.get(id).map(|track| track.trail.clone());
        self.level.dismiss(id, mind, self.bestiary.kind(mind.kind));
        mind.kind = kind;
        mind.route.clear();
        self.level.admit(id, mind, new, trail);
        true
    }

    /// Puts a monster on the players' side, as one player's own.
    pub fn tame(&mut self, id: ActorId, owner: ActorId) {
        self.edit(id).into_iter().for_each(|mut edit| edit.tame(owner));
    }

    /// Leaves the pets of a player who has died tame, and nobody's.
    pub fn disown(&mut self, owner: ActorId) {
        for &pet in &self.level.pets {
            self.roster.get_mut(pet).into_iter().for_each(|mind| _ = mind.owner.take_if(|id| *id == owner));
        }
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
}
