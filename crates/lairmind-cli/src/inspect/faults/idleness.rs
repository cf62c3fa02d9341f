//! Stand-offs, and pets that neither follow nor defend.

use std::collections::BTreeMap;

use lairmind::world::{Event, Level, What, World};
use lairmind::{Activity, ActorId, Condition, Flag, Host, Pos};

use super::stalls::has_way;
use super::{Findings, deed_of};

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

fn is_able(level: &Level, id: ActorId) -> bool {
    use Condition::{Afraid, Asleep, Confused, Held, Hidden, Paralysed, Stunned, Trapped, Waiting};
    level.actor(id).is_some_and(|body| {
        !body.flags.has(Flag::NeverMove)
            && !body
                .conditions
                .has_any([Afraid, Asleep, Confused, Held, Hidden, Paralysed, Stunned, Trapped, Waiting])
    })
}

/// Whether it senses a target, and has no reason of its own to hold back, nor a crowd to wait in.
fn faces_an_enemy(level: &Level, id: ActorId) -> Option<bool> {
    let (mind, body) = (level.minds().mind(id)?, level.actor(id)?);
    let is_beside = |at| {
        level
            .site()
            .actor_at(at)
            .is_some_and(|other| level.minds().mind(other).is_some_and(|it| it.target().is_some()))
    };
    Some(
        mind.target()?.sense.is_exact()
            && body.flags.has(Flag::FindsRoutes)
            && !body.flags.has(Flag::NeverBlow)
            && mind.owner().is_none()
            && !matches!(mind.activity(), Activity::Lurking | Activity::Guarding | Activity::Fleeing)
            && !body.neighbours().any(is_beside),
    )
}

impl Idleness {
    pub fn observe(
        &mut self,
        world: &World,
        events: &[Event],
        has_time: &dyn Fn(ActorId) -> bool,
        found: &mut Findings,
    ) {
        for event in events {
            deed_of(event).into_iter().for_each(|id| _ = self.0.remove(&id));
            if let What::Attack { id, target, with: None, .. } = event.what {
                self.count_blow(&world.levels()[event.level], id, target, found);
            }
        }
        for level in world.levels() {
            for (id, _) in level.site().bodies().filter(|&(id, body)| !body.is_player() && has_time(id)) {
                if !is_able(level, id) || self.follow(level, id, found).is_none() {
                    self.0.remove(&id);
                }
            }
        }
    }

    /// A pet may keep out of a fight with one above its own level.
    fn count_blow(&mut self, level: &Level, attacker: ActorId, owner: ActorId, found: &mut Findings) {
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

    fn follow(&mut self, level: &Level, id: ActorId, found: &mut Findings) -> Option<()> {
        let (at, time) = (level.site().body(id)?.at(), u64::from(level.minds().speed(id)?.min(100)));
        let (owner, is_facing) = (
            level.minds().mind(id)?.owner().and_then(|owner| level.site().body(owner)),
            faces_an_enemy(level, id) == Some(true),
        );
        (owner.is_some() || is_facing).then_some(())?;
        let watch = self.0.entry(id).or_default();
        watch.squares.extend(Some(at).filter(|at| !watch.squares.contains(at)));
        if watch.squares.len() > 3 {
            (watch.squares, watch.facing, watch.behind) = (vec![at], 0, 0);
        }
        let far = owner.map(|owner| owner.at()).filter(|&there| there.king(at) > FAR);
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
