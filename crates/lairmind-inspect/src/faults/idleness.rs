//! Stand-offs, and pets that neither follow nor defend.

use std::collections::BTreeMap;

use lairmind::world::Level;
use lairmind::{Activity, ActorId, Condition, Flag, Pos};

use super::Findings;
use super::scene::{Glance, Scene};
use super::stalls::has_way;

/// Actions for which it may face an enemy, or be left behind, and do nothing.
const STAND_OFF: u64 = 60;
const LEFT_BEHIND: u64 = 24;
const FAR: u32 = 9;
/// Blows on its owner that a pet may watch.
const BLOWS: u32 = 12;

/// Since a monster last got something done.
#[derive(Default)]
struct Watch {
    squares: Vec<Pos>,
    /// In percent of an action.
    facing: u64,
    behind: u64,
    blows: u32,
}

#[derive(Default)]
pub struct Idleness(BTreeMap<ActorId, Watch>);

fn is_able(level: &dyn Scene, id: ActorId) -> bool {
    use Condition::{Afraid, Asleep, Confused, Held, Hidden, Paralysed, Stunned, Trapped, Waiting};
    level.glance(id).is_some_and(|Glance { body, .. }| {
        !body.flags.has(Flag::NeverMove)
            && !body
                .conditions
                .has_any([Afraid, Asleep, Confused, Held, Hidden, Paralysed, Stunned, Trapped, Waiting])
    })
}

/// Whether it senses a target, and has no reason of its own to hold back, nor a crowd to wait in.
fn faces_an_enemy(level: &dyn Scene, it: &Glance) -> bool {
    let is_beside = |at| level.host().actor_at(at).and_then(|other| level.glance(other)?.target).is_some();
    it.target.is_some_and(|target| target.sense.is_exact())
        && it.body.flags.has(Flag::FindsRoutes)
        && !it.body.flags.has(Flag::NeverBlow)
        && it.owner.is_none()
        && !matches!(it.activity, Activity::Lurking | Activity::Guarding | Activity::Fleeing)
        && !it.body.neighbours().any(is_beside)
}

impl Idleness {
    /// Says that it has got something done.
    pub fn reset(&mut self, id: ActorId) {
        self.0.remove(&id);
    }

    /// Looks at a monster that has had a turn.
    pub fn follow(&mut self, level: &dyn Scene, id: ActorId, found: &mut Findings) {
        if !is_able(level, id) || self.watch(level, id, found).is_none() {
            self.reset(id);
        }
    }

    /// A pet may keep out of a fight with one above its own level.
    pub fn count_blow(&mut self, level: &Level, attacker: ActorId, owner: ActorId, found: &mut Findings) {
        let Some(foe) = level.actor(attacker) else { return };
        let is_trying = |pet| {
            level.minds().mind(pet).is_some_and(|mind| {
                matches!(mind.activity(), Activity::Hunting | Activity::Fleeing | Activity::Lurking)
            })
        };
        for pet in
            level.minds().pets_of(owner).into_iter().filter(|&pet| is_able(level, pet) && !is_trying(pet))
        {
            let Some(body) = level.actor(pet).filter(|body| {
                body.level >= foe.level && body.health() >= 50 && !body.flags.has(Flag::NeverBlow)
            }) else {
                continue;
            };
            let watch = self.0.entry(pet).or_default();
            watch.blows += u32::from(
                level.minds().sees(level.site(), pet, attacker)
                    && (body.nearest(foe.at).dist2(foe.at) == 1
                        || has_way(level, pet, body.at, Some(foe.at))),
            );
            if u64::from(watch.blows) * u64::from(level.minds().speed(pet).unwrap_or(0).min(100))
                > u64::from(BLOWS) * 200
            {
                found.add_lasting(level, pet, "does not defend its owner");
            }
        }
    }

    fn watch(&mut self, level: &dyn Scene, id: ActorId, found: &mut Findings) -> Option<()> {
        let it = level.glance(id)?;
        let (at, time, owner, is_facing) = (
            it.body.at,
            it.time,
            it.owner.and_then(|owner| level.host().actor(owner)),
            faces_an_enemy(level, &it),
        );
        (owner.is_some() || is_facing).then_some(())?;
        let watch = self.0.entry(id).or_default();
        watch.squares.extend(Some(at).filter(|at| !watch.squares.contains(at)));
        if watch.squares.len() > 3 {
            (watch.squares, watch.facing, watch.behind) = (vec![at], 0, 0);
        }
        let far = owner.map(|owner| owner.at).filter(|&there| there.king(at) > FAR);
        watch.facing += time * u64::from(is_facing);
        watch.behind = if far.is_some() { watch.behind + time } else { 0 };
        if watch.facing > 100 * STAND_OFF {
            found.add_lasting(
                level,
                id,
                "is in a stand-off: it faces an enemy, and neither attacks nor gives up",
            );
        } else if watch.behind > 100 * LEFT_BEHIND {
            watch.behind = 0;
            if has_way(level, id, at, far) {
                found.add_lasting(level, id, "does not follow its owner");
            }
        }
        Some(())
    }
}
