//! Changing a mind from outside it.

use lairmind_time::ActorId;
use smallvec::SmallVec;

use crate::level::Level;
use crate::memory::Memory;
use crate::{Attitude, Bestiary, Condition, Element, FactionId, Mind, News, Set, Target};

/// A handle for changing one actor's AI state, obtained by a game ([`Minds::edit`](crate::Minds::edit)) or by a
/// behaviour ([`Context::edit`](crate::Context::edit)).
pub struct MindEdit<'a> {
    pub(crate) id: ActorId,
    pub(crate) mind: &'a mut Mind,
    pub(crate) bestiary: &'a Bestiary,
    pub(crate) level: &'a mut Level,
    /// That of whoever is deciding, if this is somebody else.
    pub(crate) news: Option<&'a mut SmallVec<[News; 2]>>,
}

impl MindEdit<'_> {
    /// Gives the actor a condition for at least this many turns. Returns false if the actor is immune.
    pub fn inflict(&mut self, condition: Condition, turns: u32) -> bool {
        let had = self.mind.has(condition);
        let takes = self.mind.inflict(self.bestiary.kind(self.mind.kind), condition, turns);
        if let Some(news) = self.news.as_mut().filter(|_| takes && !had) {
            news.push(News::Stirred(self.id, condition));
        }
        takes
    }

    /// Ends a condition.
    pub fn cure(&mut self, condition: Condition) {
        if let Some(news) = self.news.as_mut().filter(|_| self.mind.has(condition)) {
            news.push(News::Relieved(self.id, condition));
        }
        self.mind.timers.set(condition, 0);
    }

    /// Gives the monster a grudge against an actor, making them enemies as an attack would.
    pub fn resent(&mut self, offender: ActorId) {
        self.mind.resent(offender);
    }

    /// Clears a grudge and stops pursuing that actor. The monster's attitude or faction may still make them enemies.
    pub fn forgive(&mut self, offender: ActorId) {
        self.mind.forgive(offender);
    }

    /// Teaches the monster another actor's resistances and immunities.
    pub fn learn(&mut self, other: ActorId, resists: Set<Element>, immune: Set<Condition>) {
        self.mind.learn(other, resists, immune);
    }

    /// Sets who the monster pursues, and where it believes they are. This does not make them enemies.
    pub fn set_target(&mut self, target: Option<Target>) {
        self.mind.target = target;
    }

    /// Changes how a monster treats players. A pet that stops being tame loses its owner. It has no effect on a
    /// player.
    pub fn set_attitude(&mut self, attitude: Attitude) {
        if !self.bestiary.kind(self.mind.kind).is_player {
            self.mind.attitude = attitude;
            self.mind.owner.take_if(|_| attitude != Attitude::Tame);
            self.change_sides();
        }
    }

    /// Moves the actor to another faction, or to none. A faction of some other bestiary counts as none.
    pub fn set_faction(&mut self, faction: Option<FactionId>) {
        self.mind.faction = faction.filter(|&id| self.bestiary.faction(id).is_some());
        self.change_sides();
    }

    /// If set, the monster asks to [vanish](crate::Intent::Vanish) when its [drained](Condition::Drained) timer ends,
    /// as a player's summoned monster does.
    pub fn set_temporary(&mut self, is_temporary: bool) {
        self.mind.is_temporary = is_temporary;
    }

    /// The values that the actor's behaviours have stored, for changing.
    pub fn memory(&mut self) -> &mut Memory {
        &mut self.mind.memory
    }

    pub(crate) fn tame(&mut self, owner: ActorId) {
        if !self.bestiary.kind(self.mind.kind).is_player {
            (self.mind.attitude, self.mind.owner, self.mind.target) = (Attitude::Tame, Some(owner), None);
            self.level.pets.insert(self.id);
            self.change_sides();
        }
    }

    /// It looks for its enemies afresh, since its target may now be a friend.
    fn change_sides(&mut self) {
        self.mind.maker = None;
        self.mind.target.take_if(|target| !self.mind.grudges.contains(&target.id));
        self.level.refile(self.id, self.mind, self.bestiary.kind(self.mind.kind));
    }
}
