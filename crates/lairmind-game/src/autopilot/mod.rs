//! Two computer players, for measuring the game's balance. They know only their scenes.

mod tactics;

use lairmind::world::Command;
use lairmind::{Activity, Condition, Dir, Effect, Intent, ItemClass, Pos, Quality, Terrain};

use self::tactics::Tactics;
use crate::{Carried, Order, Scene, Side, Sighting};

/// Moves after which it stops clearing a floor and looks only for the stairs.
const PATIENCE: u64 = 900;

/// A computer player.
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
    tactics: Option<Tactics>,
}

fn use_at(item: &Carried, at: Pos) -> Command {
    Command::Do(if item.kind.class == ItemClass::Missile {
        Intent::Throw(item.kind.id, at)
    } else {
        Intent::Use(item.kind.id, at)
    })
}

fn has_prize(scene: &Scene) -> bool {
    scene.pack.iter().any(|it| it.kind.qualities.has(Quality::Priceless))
}

/// The stairs or the altar that it is bound for.
fn exit(scene: &Scene) -> Option<Pos> {
    scene.find(match (has_prize(scene), scene.depth) {
        (true, 0) => Terrain::Altar,
        (true, _) => Terrain::StairsUp,
        (false, _) => Terrain::StairsDown,
    })
}

/// `is_barred` squares are kept off. Without it any way will do.
fn go(
    scene: &Scene,
    is_goal: impl Fn(Pos) -> bool,
    is_barred: Option<&dyn Fn(Pos) -> bool>,
) -> Option<Command> {
    is_barred.map_or_else(|| scene.way(&is_goal), |is_barred| scene.way_around(&is_goal, is_barred))
}

fn leave(scene: &Scene, is_barred: Option<&dyn Fn(Pos) -> bool>) -> Option<Command> {
    let goal = exit(scene)?;
    if goal == scene.at {
        Some(Command::Do(Intent::TakeStairs))
    } else {
        go(scene, |at| at == goal, is_barred)
    }
}

impl Autopilot {
    /// One who explores, fights whatever is awake as the Tab key does, and rests. It eats, and takes up a better weapon.
    pub fn naive() -> Self {
        Self::default()
    }

    /// One who also fights in doorways, slips past what it need not fight, and uses its items and spells.
    pub fn careful() -> Self {
        Self { tactics: Some(Tactics::default()), ..Self::default() }
    }

    /// Its next order.
    pub fn choose(&mut self, scene: &Scene) -> Order {
        if self.floor.0 != scene.depth {
            self.floor = (scene.depth, scene.moves);
            self.tactics.iter_mut().for_each(|tactics| *tactics = Tactics::default());
        }
        if self.last.replace(scene.moves) == Some(scene.moves) {
            self.refusals += 1;
            let is_time_to_wait = self.refusals.is_multiple_of(3);
            return Order::Do(if is_time_to_wait {
                Command::Do(Intent::Wait)
            } else {
                Command::Go(Dir::ALL[self.refusals % 8])
            });
        }
        let food = scene
            .pack
            .iter()
            .find(|it| it.kind.class == ItemClass::Food && scene.conditions.has(Condition::Hungry));
        let payment = (scene.debt > 0 && scene.debt <= scene.gold).then_some(Command::Do(Intent::Pay));
        let command = food.map(|it| use_at(it, scene.at)).or(payment).or_else(|| match self.tactics.take() {
            Some(mut tactics) => (tactics.choose(self, scene), self.tactics = Some(tactics)).0,
            None => self.blunder(scene),
        });
        Order::Do(command.unwrap_or(Command::Do(Intent::Search)))
    }

    fn blunder(&mut self, scene: &Scene) -> Option<Command> {
        let is_foe = |it: &&Sighting| {
            it.side == Side::Enemy && (it.activity != Activity::Asleep || it.at.king(scene.at) == 1)
        };
        let foe = scene.sightings.iter().find(is_foe);
        (foe.and_then(|foe| self.fight(scene, foe)))
            .or_else(|| prepare(scene).filter(|_| foe.is_none()))
            .or_else(|| self.advance(scene, None))
    }

    fn fight(&mut self, scene: &Scene, foe: &Sighting) -> Option<Command> {
        let is_beside = foe.at.king(scene.at) == 1;
        self.chasing = if is_beside { 0 } else { self.chasing + 1 };
        if self.chasing > 20 {
            (self.chasing, self.weary_until) = (0, scene.moves + 40);
        }
        (is_beside || scene.moves >= self.weary_until).then(|| scene.engage(foe)).flatten()
    }

    fn advance(&self, scene: &Scene, is_barred: Option<&dyn Fn(Pos) -> bool>) -> Option<Command> {
        let explore = || scene.loot().or_else(|| go(scene, |at| scene.is_frontier(at), is_barred));
        if scene.depth == 0 || has_prize(scene) || scene.moves > self.floor.1 + PATIENCE {
            leave(scene, is_barred).or_else(explore)
        } else {
            explore().or_else(|| leave(scene, is_barred))
        }
        // With no way down, the Wizard is to be found where he heals.
        .or_else(|| {
            scene
                .find(Terrain::StairsUp)
                .filter(|_| scene.is_last_floor())
                .and_then(|stairs| go(scene, |at| at == stairs, is_barred))
        })
    }
}

/// What is done with no enemy about.
fn prepare(scene: &Scene) -> Option<Command> {
    let weapon = scene.good_bow().or(scene.best_weapon()).filter(|it| !it.is_wielded);
    let is_tired = scene.hp.0 * 10 < scene.hp.1 * 8 && !scene.conditions.has(Condition::Hungry);
    weapon.map(|it| Command::Do(Intent::Wield(it.kind.id))).or(is_tired.then_some(Command::Rest))
}

fn item_with<'a>(scene: &'a Scene, effect: Effect) -> Option<&'a Carried<'a>> {
    scene.pack.iter().find(|it| {
        it.kind.class != ItemClass::Launcher && scene.spell_of(it).is_some_and(|spell| spell.effect == effect)
    })
}
