//! What the careful computer player knows and the naive one does not.

use std::collections::{BTreeMap, BTreeSet};

use lairmind::grid::Rect;
use lairmind::world::Command;
use lairmind::{Activity, ActorId, Condition, Effect, Intent, ItemClass, Pos, THROWING_RANGE};

use super::{Autopilot, exit, has_prize, item_with, leave, prepare, use_at};
use crate::{Awareness, Carried, Scene, Side, Sighting};

const WAIT: Command = Command::Do(Intent::Wait);
/// How far it keeps from a monster that it dare not wake or rouse.
const BERTH: u32 = 2;

/// What it keeps in mind on one floor.
#[derive(Clone, Debug, Default)]
pub(super) struct Tactics {
    /// The squares to keep off, for each monster that it is slipping past.
    shunned: BTreeMap<ActorId, Vec<Pos>>,
    /// Moves spent getting to a doorway or waiting in it, since the last blow.
    holding: u32,
    /// Moves spent waiting for a way to open.
    stalled: u32,
    /// Moves spent running for the stairs.
    running: u32,
    /// Its hit points at its last move, and the move until which it will not rest for having lost some.
    hp: u32,
    uneasy_until: u64,
}

/// Whether a straight fight would probably be lost.
fn is_deadly(scene: &Scene, foe: &Sighting) -> bool {
    scene.odds(foe).0 * foe.blow * 2 > scene.hp.1 * 3
}

/// Whether few can reach a square at once.
fn is_narrow(scene: &Scene, at: Pos) -> bool {
    at.neighbours().filter(|&near| scene.is_way(near)).count() <= 2
        || [(1, 0), (0, 1)]
            .iter()
            .any(|&(x, y)| !scene.is_way(at.offset(x, y)) && !scene.is_way(at.offset(-x, -y)))
            && at.neighbours().filter(|&near| scene.is_way(near)).count() <= 4
}

impl Tactics {
    pub fn choose(&mut self, pilot: &mut Autopilot, scene: &Scene) -> Option<Command> {
        if std::mem::replace(&mut self.hp, scene.hp.0) > scene.hp.0 && !scene.is_threatened() {
            self.uneasy_until = scene.moves + 4;
        }
        let enemies = || scene.sightings.iter().filter(|it| it.side == Side::Enemy);
        for it in enemies() {
            let is_to_be_passed =
                it.awareness != Awareness::Aware && (!it.watched.is_empty() || is_deadly(scene, it));
            let berth = if it.activity == Activity::Asleep || !it.watched.is_empty() { 0 } else { BERTH };
            self.shunned.remove(&it.id);
            self.shunned.extend(is_to_be_passed.then(|| {
                (it.id, Rect::around(it.at, berth).positions().chain(it.watched.iter().copied()).collect())
            }));
        }
        let is_foe = |it: &&Sighting| {
            it.awareness == Awareness::Aware
                && (it.activity != Activity::Fleeing || it.is_shooter || it.at.king(scene.at) == 1)
                || it.is_healer
        };
        let foes: Vec<&Sighting> = enemies().filter(is_foe).collect();
        let prey = enemies().find(|it| !self.shunned.contains_key(&it.id) && it.at.king(scene.at) == 1);
        (survive(scene, &foes))
            .or_else(|| self.run(scene, &foes))
            .or_else(|| strike_hard(scene, &foes))
            .or_else(|| self.hold_doorway(scene, &foes))
            .or_else(|| pilot.fight(scene, choose_target(scene, &foes).or(prey)?))
            .or_else(|| {
                try_potion(scene)
                    .or_else(|| prepare(scene))
                    .filter(|_| foes.is_empty() && scene.moves >= self.uneasy_until)
            })
            .or_else(|| self.sneak(pilot, scene))
    }

    /// From what it cannot beat, or with the prize, it makes for the stairs.
    fn run(&mut self, scene: &Scene, foes: &[&Sighting]) -> Option<Command> {
        let is_outmatched = foes.iter().any(|it| is_deadly(scene, it) && it.activity != Activity::Blocked);
        let is_near = exit(scene)?.king(scene.at) <= 24;
        let is_free = foes.iter().all(|it| it.at.king(scene.at) > 1);
        self.running += u32::from(is_outmatched);
        (is_outmatched && is_near && self.running < 60
            || has_prize(scene) && is_free && scene.hp.0 * 2 > scene.hp.1)
            .then(|| leave(scene, Some(&|_| false)))
            .flatten()
    }

    /// Against several, it backs into a narrow place and lets them come.
    fn hold_doorway(&mut self, scene: &Scene, foes: &[&Sighting]) -> Option<Command> {
        let gap = |at: Pos| foes.iter().map(|it| it.at.king(at)).min().unwrap_or(0);
        let brawlers =
            foes.iter().filter(|it| !it.is_shooter && !it.is_healer && it.at.king(scene.at) <= 9).count();
        if gap(scene.at) == 1 && is_narrow(scene, scene.at) {
            self.holding = 0;
        }
        if brawlers < 2
            || foes.iter().any(|it| it.is_shooter)
            || self.holding > 12
            || gap(scene.at) == 1 && is_narrow(scene, scene.at)
        {
            return None;
        }
        self.holding += 1;
        if is_narrow(scene, scene.at) {
            return choose_target(scene, foes).and_then(|foe| scene.shoot(foe)).or(Some(WAIT));
        }
        scene.way_around(|at| is_narrow(scene, at) && gap(at) > at.king(scene.at), |at| at.king(scene.at) > 4)
    }

    /// It goes on by squares that nobody watches. With none, it throws a stone to draw a guard off.
    fn sneak(&mut self, pilot: &Autopilot, scene: &Scene) -> Option<Command> {
        let shunned: BTreeSet<Pos> = self.shunned.values().flatten().copied().collect();
        let is_barred = |at: Pos| shunned.contains(&at) && !shunned.contains(&scene.at);
        let is_in_danger = scene.sightings.iter().any(|it| self.shunned.contains_key(&it.id));
        let is_past = exit(scene).is_some_and(|at| is_in_danger && at.king(scene.at) <= 22);
        let onward = if is_past {
            scene.loot().or_else(|| leave(scene, Some(&is_barred)))
        } else {
            pilot.advance(scene, Some(&is_barred))
        };
        if onward.is_some() || shunned.is_empty() || self.stalled > 40 {
            return onward.or_else(|| pilot.advance(scene, None));
        }
        self.stalled += 1;
        let guard = scene.sightings.iter().find(|it| Some(it.at) == exit(scene));
        let stone = scene.pack.iter().find(|it| it.kind.noise > 0);
        let Some((guard, stone)) = guard.zip(stone) else {
            return pilot
                .advance(scene, Some(&is_barred))
                .filter(|_| !is_in_danger)
                .or(is_in_danger.then_some(WAIT))
                .or_else(|| pilot.advance(scene, None));
        };
        if guard.at.king(scene.at) > 5 {
            return scene.way_around(|at| at.king(guard.at) <= 5, is_barred);
        }
        let is_fit = |&at: &Pos| {
            at != scene.at
                && scene.square(at).is_some_and(|it| it.is_in_view && it.terrain.is_ground())
                && scene.has_shot_at(at)
        };
        let spot = Rect::around(scene.at, THROWING_RANGE)
            .positions()
            .filter(is_fit)
            .max_by_key(|at| at.king(guard.at).min(at.king(scene.at)));
        Some(Command::Do(Intent::Throw(stone.kind.id, spot?)))
    }
}

/// A healer if it can be got at, else the weakest in reach, else the nearest.
fn choose_target<'a>(scene: &Scene, foes: &[&'a Sighting]) -> Option<&'a Sighting> {
    let is_beside = |it: &&&Sighting| it.at.king(scene.at) == 1;
    let is_free = !foes.iter().any(|it| is_beside(&it));
    let healer =
        foes.iter().find(|it| it.is_healer && (is_beside(it) || is_free && scene.shoot(it).is_some()));
    healer
        .or(foes.iter().filter(is_beside).min_by_key(|it| it.hp))
        .or(foes.iter().find(|it| it.activity != Activity::Blocked || scene.shoot(it).is_some()))
        .copied()
}

fn cast(scene: &Scene, at: Pos, is_wanted: impl Fn(&lairmind::Spell) -> bool) -> Option<Command> {
    let spell = scene.spells.iter().find(|it| is_wanted(it) && at.king(scene.at) <= it.range);
    spell.filter(|_| !scene.conditions.has(Condition::Spent)).map(|it| Command::Do(Intent::Cast(it.id, at)))
}

fn survive(scene: &Scene, foes: &[&Sighting]) -> Option<Command> {
    let threat: u32 =
        foes.iter().filter(|it| it.at.king(scene.at) <= 2 || it.is_shooter).map(|it| it.blow.max(3)).sum();
    if threat == 0 || scene.hp.0 > (threat * 3 / 2).max(scene.hp.1 / 4).min(scene.hp.1 * 3 / 5) {
        return None;
    }
    let unread = || scene.pack.iter().find(|it| it.kind.class == ItemClass::Scroll && !it.is_known);
    let item = item_with(scene, Effect::Heal).or(item_with(scene, Effect::Teleport)).or_else(unread);
    item.map(|it| use_at(it, scene.at)).or_else(|| cast(scene, scene.at, |it| it.effect == Effect::Teleport))
}

/// When the fight would cost most of its health, it spends what it has saved.
fn strike_hard(scene: &Scene, foes: &[&Sighting]) -> Option<Command> {
    let near: Vec<&Sighting> = foes
        .iter()
        .copied()
        .filter(|it| it.at.king(scene.at) <= 6 && it.activity != Activity::Blocked)
        .collect();
    let cost: u32 = near.iter().map(|it| scene.odds(it).0 * it.blow).sum();
    let worst = near.iter().filter(|it| scene.has_shot_at(it.at)).max_by_key(|it| it.hp * it.blow)?;
    let in_blast = |side: bool| {
        scene
            .sightings
            .iter()
            .filter(|it| it.at.king(worst.at) <= 1 && (it.side == Side::Enemy) == side)
            .count()
    };
    let fireball = || {
        cast(scene, worst.at, |it| it.effect == Effect::Hurt && it.radius > 0)
            .filter(|_| in_blast(false) == 0 && (in_blast(true) > 1 || worst.hp > 25))
    };
    let wolf = || {
        cast(scene, scene.at, |it| it.effect == Effect::Summon).filter(|_| {
            !scene.conditions.has(Condition::Drained)
                && cost * 2 > scene.hp.0
                && near[0].at.king(scene.at) > 2
        })
    };
    let is_of_use = |it: &&Carried| match (it.kind.class, scene.spell_of(it)) {
        (ItemClass::Wand, Some(spell)) if spell.effect == Effect::Inflict => {
            !worst.conditions.has(Condition::Paralysed) && worst.at.king(scene.at) == 1
        }
        (ItemClass::Wand, _) => true,
        (ItemClass::Potion, Some(spell)) => {
            spell.condition == Some(Condition::Hasted) && !scene.conditions.has(Condition::Hasted)
        }
        _ => false,
    };
    let saved = || scene.pack.iter().find(is_of_use).filter(|_| cost > scene.hp.0 * 3 / 2);
    let dart = || {
        scene.pack.iter().find(|it| {
            it.kind.class == ItemClass::Missile
                && it.kind.damage.mean() > 2
                && near[0].at.king(scene.at) > 1
                && scene.shoot(worst).is_none()
        })
    };
    fireball().or_else(wolf).or_else(|| saved().or_else(dart).map(|it| use_at(it, worst.at)))
}

/// It learns its potions when it is safe, and drinks at once those that make it stronger for good.
fn try_potion(scene: &Scene) -> Option<Command> {
    let is_worth_it = |it: &&Carried| {
        it.kind.class == ItemClass::Potion
            && scene.spell_of(it).is_none_or(|spell| spell.effect == Effect::Raise)
    };
    scene.pack.iter().find(is_worth_it).map(|it| use_at(it, scene.at))
}
