//! The obvious way to fight, which is what the Tab key does.

use lairmind::grid::line_of_fire;
use lairmind::world::Command;
use lairmind::{Condition, Effect, Host, Intent, ItemClass, Pos};

use crate::{Carried, Scene, Side, Sighting};

impl<'a> Scene<'a> {
    /// The weapon that does most in a blow.
    pub(crate) fn best_weapon(&self) -> Option<&Carried<'a>> {
        self.pack
            .iter()
            .filter(|it| it.kind.class == ItemClass::Weapon)
            .max_by_key(|it| (it.kind.damage.mean(), it.is_wielded))
    }

    /// A bow that has something to shoot.
    pub fn loaded_bow(&self) -> Option<&Carried<'a>> {
        let is_loaded =
            |bow: &&Carried| bow.kind.ammunition.is_none_or(|id| self.pack.iter().any(|it| it.kind.id == id));
        self.pack
            .iter()
            .filter(|it| it.kind.class == ItemClass::Launcher)
            .filter(is_loaded)
            .max_by_key(|it| self.spell_of(it).map(|spell| spell.amount.mean()))
    }

    /// The same, if it is in hand or is worth putting the best weapon down for.
    pub(crate) fn good_bow(&self) -> Option<&Carried<'a>> {
        let blow = self.best_weapon().map_or(0, |it| it.kind.damage.mean());
        self.loaded_bow().filter(|it| {
            it.is_wielded || self.spell_of(it).is_some_and(|spell| spell.amount.mean() + 2 >= blow)
        })
    }

    /// Whether a shot would get to a square, or else to an enemy before it.
    pub(crate) fn has_shot_at(&self, goal: Pos) -> bool {
        let level = &self.game.world.levels()[self.depth];
        let line = line_of_fire(level.minds().clear_squares(), self.at, goal, level.site().corners());
        line.is_some_and(|mut line| {
            line.all(|at| self.sightings.iter().all(|it| it.at != at || it.side == Side::Enemy))
        })
    }

    /// A spell that needs no long rest or an arrow, if either is ready and would do better than a blow.
    pub(crate) fn shoot(&self, foe: &Sighting) -> Option<Command> {
        let (gap, blow) = (foe.at.king(self.at), self.best_weapon().map_or(0, |it| it.kind.damage.mean()));
        if !self.has_shot_at(foe.at) {
            return None;
        }
        let spells = self.spells.iter().filter(|it| {
            it.effect == Effect::Hurt
                && it.radius == 0
                && gap <= it.range
                && (gap > 1 || it.amount.mean() > blow + 1)
        });
        if let Some(spell) =
            spells.min_by_key(|it| it.recharge).filter(|_| !self.conditions.has(Condition::Spent))
        {
            return Some(Command::Do(Intent::Cast(spell.id, foe.at)));
        }
        let bow = self
            .good_bow()
            .filter(|it| self.spell_of(it).is_some_and(|spell| (2..=spell.range).contains(&gap)))?;
        // Changing weapons takes a move, which is wasted on someone who is nearly here.
        if bow.is_wielded {
            Some(Intent::Use(bow.kind.id, foe.at))
        } else {
            (gap > 3).then_some(Intent::Wield(bow.kind.id))
        }
        .map(Command::Do)
    }

    /// Shoots at an enemy, or strikes it with the right weapon in hand, or steps toward it.
    pub fn engage(&self, foe: &Sighting) -> Option<Command> {
        let has_bow_in_hand =
            self.pack.iter().any(|it| it.is_wielded && it.kind.class == ItemClass::Launcher);
        self.shoot(foe).or_else(|| match self.best_weapon() {
            _ if foe.at.king(self.at) > 1 => self.approach(foe.at),
            Some(weapon) if has_bow_in_hand => Some(Command::Do(Intent::Wield(weapon.kind.id))),
            _ => Some(Command::Do(Intent::Attack(foe.at))),
        })
    }

    /// About how many of the hero's blows or spells would kill someone, and how many of its would kill the hero.
    pub fn odds(&self, foe: &Sighting) -> (u32, u32) {
        let blow = self.calling.damage.mean() + self.best_weapon().map_or(0, |it| it.kind.damage.mean());
        let spell = self
            .spells
            .iter()
            .filter(|it| it.effect == Effect::Hurt && it.radius == 0)
            .map(|it| it.amount.mean())
            .min();
        (foe.hp.div_ceil(blow.max(spell.unwrap_or(0)).max(1)), self.hp.0.div_ceil(foe.blow.max(1)))
    }
}
