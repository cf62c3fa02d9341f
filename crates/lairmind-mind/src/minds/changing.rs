//! Changing minds as a game plays.

use lairmind_time::ActorId;

use super::{Lapse, Minds};
use crate::edit::MindEdit;
use crate::{Condition, Element, Host, KindId, Relation, Sense, Set, Target};

/// # Changing an actor's AI state
impl Minds {
    /// Lets you change an actor's attitude, faction, grudges and more. `None` if the actor has not been added.
    pub fn edit(&mut self, id: ActorId) -> Option<MindEdit<'_>> {
        let Some(mind) = self.roster.get_mut(id) else {
            self.mistakes.note(Lapse::UnknownId(id));
            return None;
        };
        Some(MindEdit { id, mind, bestiary: &self.bestiary, level: &mut self.level, news: None })
    }

    /// Makes a monster treat an actor as an enemy and go after them, knowing their current position. Returns false if
    /// either is not on this level.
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

    /// Makes a monster the pet of `owner`, and so an ally of all players.
    pub fn tame(&mut self, id: ActorId, owner: ActorId) {
        self.edit(id).into_iter().for_each(|mut edit| edit.tame(owner));
    }

    /// Clears the owner of a player's pets, as when the player dies. They stay tame.
    pub fn disown(&mut self, owner: ActorId) {
        for &pet in &self.level.pets {
            self.roster.get_mut(pet).into_iter().for_each(|mind| _ = mind.owner.take_if(|id| *id == owner));
        }
    }

    /// Gives the actor a condition for at least this many turns. Returns false if the actor is immune or not on this
    /// level.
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

    /// Teaches the monster `id` that `other` resists these elements and is immune to these conditions.
    pub fn learn(&mut self, id: ActorId, other: ActorId, resists: Set<Element>, immune: Set<Condition>) {
        if let Some(mind) = self.roster.get_mut(id) {
            mind.learn(other, resists, immune);
        }
    }

    /// Tells a monster where a player is, if they are enemies and it is not currently sensing a target.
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
