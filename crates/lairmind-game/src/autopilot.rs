//! A computer player, for testing that the game can be won and lost. It knows only its scene.

use lairmind::world::Command;
use lairmind::{Activity, Condition, Dir, Effect, Intent, ItemClass, Pos, Quality, Terrain};

use crate::auto_travel::AutoTravel;
use crate::{Carried, Order, Scene, Side, Sighting};

/// Moves after which it stops clearing a floor and looks only for the stairs.
const PATIENCE: u64 = 900;

/// Plays plainly: it explores, fights what comes, heals when low, and rests.
#[derive(Clone, Debug, Default)]
pub struct Autopilot {
    /// Its floor, and the move on which it came there.
    floor: (usize, u64),
    /// Its count of moves at its last order, to tell when that was refused.
    last: Option<u64>,
    refusals: usize,
    /// The move until which it chases nobody, having chased for too long.
    weary_until: u64,
    chasing: u32,
}

fn use_at(item: &Carried, at: Pos) -> Command {
    Command::Do(if item.kind.class == ItemClass::Missile {
        Intent::Throw(item.kind.id, at)
    } else {
        Intent::Use(item.kind.id, at)
    })
}

impl Autopilot {
    /// Its next order.
    pub fn choose(&mut self, scene: &Scene) -> Order {
        if self.floor.0 != scene.depth {
            self.floor = (scene.depth, scene.moves);
        }
        let foe = scene.sightings.iter().find(|it| {
            it.side == Side::Enemy && (it.activity != Activity::Asleep || it.at.king(scene.at) == 1)
        });
        let command = if self.last.replace(scene.moves) == Some(scene.moves) {
            self.refusals += 1;
            if self.refusals.is_multiple_of(3) {
                Command::Do(Intent::Wait)
            } else {
                Command::Go(Dir::ALL[self.refusals % 8])
            }
        } else {
            (survive(scene, foe))
                .or_else(|| self.fight(scene, foe?))
                .or_else(|| prepare(scene).filter(|_| foe.is_none()))
                .or_else(|| self.advance(scene))
                .unwrap_or(Command::Do(Intent::Search))
        };
        Order::Do(command)
    }

    fn fight(&mut self, scene: &Scene, foe: &Sighting) -> Option<Command> {
        let gap = foe.at.king(scene.at);
        let weapon = scene.pack.iter().find(|it| it.is_wielded).map_or(0, |it| it.kind.damage.mean());
        let is_clear = |at: Pos| {
            scene.sightings.iter().all(|it| {
                it.side == Side::Enemy || it.at.king(at) > 1 && it.at.king(scene.at) + it.at.king(at) > gap
            })
        };
        let spells = scene.spells.iter().filter(|spell| {
            spell.effect == Effect::Hurt
                && gap <= spell.range
                && (gap > 1 || spell.amount.mean() > weapon + 1)
        });
        let spell = spells
            .filter(|spell| spell.recharge == 0 || foe.health > 60 && scene.depth > 2)
            .max_by_key(|spell| spell.amount.mean());
        let is_shot = |it: &&Carried| match it.kind.class {
            ItemClass::Launcher => it.is_wielded && gap <= 8,
            ItemClass::Missile => (2..=6).contains(&gap),
            _ => {
                it.kind.class == ItemClass::Wand
                    && scene.hp.0 * 2 < scene.hp.1
                    && scene.spell_of(it).is_none_or(|spell| spell.effect == Effect::Hurt)
            }
        };
        let cast = spell
            .filter(|_| !scene.conditions.has(Condition::Spent))
            .map(|spell| Command::Do(Intent::Cast(spell.id, foe.at)));
        let shot = cast
            .or_else(|| scene.pack.iter().find(is_shot).map(|it| use_at(it, foe.at)))
            .filter(|_| gap == 1 || is_clear(foe.at));
        self.chasing = if gap == 1 { 0 } else { self.chasing + 1 };
        if self.chasing > 20 {
            (self.chasing, self.weary_until) = (0, scene.moves + 40);
        }
        (gap == 1 || scene.moves >= self.weary_until)
            .then(|| shot.or_else(|| scene.way(|at| at == foe.at)))
            .flatten()
    }

    fn advance(&self, scene: &Scene) -> Option<Command> {
        let has_prize = scene.pack.iter().any(|it| it.kind.qualities.has(Quality::Priceless));
        let go = |terrain| {
            scene.find(terrain).and_then(|goal| {
                if goal == scene.at {
                    Some(Command::Do(Intent::TakeStairs))
                } else {
                    scene.way(|at| at == goal)
                }
            })
        };
        let is_done = scene.depth == 0 || scene.moves > self.floor.1 + PATIENCE;
        let explore = || scene.pursue(AutoTravel::Explore).ok();
        match (has_prize, is_done) {
            (true, _) => {
                go(if scene.depth == 0 { Terrain::Altar } else { Terrain::StairsUp }).or_else(explore)
            }
            (false, true) => go(Terrain::StairsDown).or_else(explore),
            (false, false) => explore().or_else(|| go(Terrain::StairsDown)),
        }
        // With no way down, the Wizard is to be found where he heals.
        .or_else(|| {
            scene
                .find(Terrain::StairsUp)
                .filter(|_| !scene.conditions.has(Condition::Confused))
                .and_then(|stairs| scene.way(|at| at == stairs))
        })
    }
}

fn survive(scene: &Scene, foe: Option<&Sighting>) -> Option<Command> {
    let with =
        |effect| scene.pack.iter().find(|it| scene.spell_of(it).is_some_and(|spell| spell.effect == effect));
    let food = scene
        .pack
        .iter()
        .find(|it| it.kind.class == ItemClass::Food && scene.conditions.has(Condition::Hungry));
    let rescue = (foe.is_some() && scene.hp.0 * 3 < scene.hp.1)
        .then(|| with(Effect::Heal).or(with(Effect::Teleport)))
        .flatten();
    let payment = (scene.debt > 0 && scene.debt <= scene.gold).then_some(Command::Do(Intent::Pay));
    rescue.or(food).map(|it| use_at(it, scene.at)).or(payment)
}

fn prepare(scene: &Scene) -> Option<Command> {
    let worth =
        |it: &&Carried| it.kind.damage.mean() + scene.spell_of(it).map_or(0, |spell| spell.amount.mean() + 2);
    let weapon = scene
        .pack
        .iter()
        .filter(|it| it.kind.class.is_wielded())
        .max_by_key(worth)
        .filter(|it| !it.is_wielded);
    let is_worth_trying = |it: &&Carried| {
        it.kind.class == ItemClass::Potion
            && scene.spell_of(it).is_none_or(|spell| spell.effect == Effect::Raise)
    };
    let is_unlucky = |it: &&Carried| it.kind.always.has(Condition::Conflict);
    let is_tired = scene.hp.0 * 10 < scene.hp.1 * 8 && !scene.conditions.has(Condition::Hungry);
    (weapon.map(|it| Command::Do(Intent::Wield(it.kind.id))))
        .or_else(|| scene.pack.iter().find(is_worth_trying).map(|it| use_at(it, scene.at)))
        .or_else(|| scene.pack.iter().find(is_unlucky).map(|it| Command::Do(Intent::Drop(it.kind.id))))
        .or(is_tired.then_some(Command::Rest))
}
