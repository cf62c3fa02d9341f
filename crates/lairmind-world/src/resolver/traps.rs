//! What lies underfoot, and what holds someone in place.

use lairmind_grid::Pos;
use lairmind_mind::{Condition, Flag, Happening, Host, Terrain};

use super::{ActingActor, Done, Resolver};
use crate::command::require;
use crate::site::WARD;
use crate::{Refusal, What};

/// The most that a plain trap does.
const SPIKES: u32 = 6;

impl Resolver<'_> {
    #[inline]
    pub(super) fn tread(&mut self, actor: ActingActor, at: Pos) {
        let is_trap = self.site.terrain(at) == Terrain::Trap || self.site.traps.contains_key(&at);
        if is_trap && !actor.body.flags.has_any([Flag::Fly, Flag::TrapProof]) {
            self.spring(actor, at);
        }
    }

    /// A hidden trap comes to light when it catches a player.
    fn spring(&mut self, actor: ActingActor, at: Pos) {
        if actor.body.flags.has(Flag::ClearTraps) {
            self.site.traps.remove(&at);
            return self.reshape(at, Terrain::Floor, Some(actor.id));
        }
        if actor.kind.is_player && self.site.terrain(at) != Terrain::Trap {
            self.reshape(at, Terrain::Trap, Some(actor.id));
        }
        match self.site.trap(at).and_then(|spell| self.bestiary.spell(spell)) {
            _ if actor.body.flags.has(Flag::Frail) => self.harm(actor.id, actor.body.hp, "a trap".into()),
            Some(spell) => {
                self.report(Happening::Trapped { id: actor.id, trap: spell.id });
                self.affect(actor, spell, actor.id);
            }
            None => {
                let damage = self.luck(actor.id, |rng| 1 + rng.below(SPIKES));
                self.harm(actor.id, damage, "a trap".into());
            }
        }
    }

    #[inline]
    pub(super) fn is_caught(&mut self, actor: ActingActor) -> bool {
        let is_held = actor.body.conditions.has(Condition::Held) && {
            self.report(Happening::Struggled { id: actor.id });
            self.minds.mind(actor.id).is_some_and(|mind| mind.has(Condition::Held))
        };
        is_held || actor.body.conditions.has(Condition::Trapped)
    }

    /// A player gets out of a trap one time in 5, and a monster one in 40. A grip has to run its course.
    pub(super) fn struggle(&mut self, actor: ActingActor) -> Done {
        require(self.is_caught(actor), "Nothing holds you.")?;
        if actor.body.conditions.has(Condition::Trapped)
            && self.luck(actor.id, |rng| rng.one_in(if actor.kind.is_player { 5 } else { 40 }))
        {
            self.cure(actor.id, Condition::Trapped);
        } else {
            self.emit(What::Struggle { id: actor.id });
        }
        Ok(())
    }

    /// Finds each hidden thing beside the searcher one time in three.
    pub(super) fn search(&mut self, actor: ActingActor) -> Done {
        for at in actor.body.at.neighbours() {
            let lurker = self
                .site
                .actor_at(at)
                .filter(|&id| self.minds.mind(id).is_some_and(|mind| mind.has(Condition::Hidden)));
            let found = match self.site.terrain(at) {
                Terrain::SecretDoor => Some(Terrain::ClosedDoor),
                Terrain::Ford | Terrain::Crust => Some(Terrain::Floor),
                Terrain::Floor => self.site.trap(at).map(|_| Terrain::Trap),
                _ => None,
            };
            if (lurker.is_some() || found.is_some()) && self.luck(actor.id, |rng| rng.one_in(3)) {
                lurker.into_iter().for_each(|id| self.cure(id, Condition::Hidden));
                found.into_iter().for_each(|terrain| self.reshape(at, terrain, Some(actor.id)));
            }
        }
        Ok(())
    }

    pub(super) fn engrave(&mut self, actor: ActingActor) -> Done {
        let at = actor.body.at;
        require(self.site.terrain(at).is_ground(), "You cannot write on that.")?;
        self.site.engrave(at, WARD);
        self.emit(What::Engrave { id: actor.id, at, text: WARD.into() });
        Ok(())
    }

    /// Wears one letter away. Writing with none left is gone.
    pub(super) fn scuff(&mut self, actor: ActingActor) -> Done {
        let at = actor.body.at;
        let mut letters: Vec<char> =
            self.site.engraving(at).ok_or(Refusal("Nothing is written here."))?.chars().collect();
        let legible: Vec<usize> = (0..letters.len()).filter(|&index| letters[index] != '?').collect();
        self.luck(actor.id, |rng| rng.pick(&legible).copied())
            .into_iter()
            .for_each(|index| letters[index] = '?');
        let text = String::from_iter(letters);
        self.emit(What::Engrave { id: actor.id, at, text: text.as_str().into() });
        match legible.len() {
            0 | 1 => self.site.engravings.remove(&at),
            _ => self.site.engravings.insert(at, text),
        };
        Ok(())
    }
}
