//! Faults in a game's trace, which has intents but no events.

use std::collections::BTreeMap;

use lairmind::trace::Trace;
use lairmind::{ActorId, Intent, Pos};

use super::idleness::Idleness;
use super::stalls::Stalls;
use super::{Fault, Findings};
use crate::playback::Stage;

/// It is wedged when it has asked for this many steps, over this many turns, and has not moved.
const STEPS: u32 = 3;
const TURNS: u64 = 16;

/// Finds the monsters in a trace that are stuck, that the game has wedged, or that face an enemy and do nothing.
pub fn faults_in_trace(trace: &Trace) -> Vec<Fault> {
    let (mut stage, mut found, mut stalls, mut idleness) =
        (Stage::new(trace), Findings::default(), Stalls::default(), Idleness::default());
    let mut unmoved: BTreeMap<ActorId, (Pos, u64, u32)> = BTreeMap::new();
    for frame in &trace.frames {
        stage.apply(frame);
        found.turn = frame.turn;
        let mut deciders: Vec<ActorId> = frame.decisions.iter().map(|decision| decision.0).collect();
        deciders.sort_unstable();
        deciders.dedup();
        for (id, intents, _) in &frame.decisions {
            let Some(at) = stage.figures.get(id).map(|figure| figure.at) else { continue };
            let is_step = |intent: &&Intent| intent.is_move() || matches!(intent, Intent::Open(_));
            let steps = intents.iter().filter(is_step).count() as u32;
            if intents.iter().any(|intent| intent.square().is_some() && !is_step(&intent)) {
                stalls.reset(*id);
                idleness.reset(*id);
            }
            (0..steps).for_each(|_| stalls.count_step(*id));
            let entry = unmoved.entry(*id).or_insert((at, frame.turn, 0));
            *entry = if entry.0 == at && entry.2 > 0 {
                (at, entry.1, entry.2 + steps)
            } else {
                (at, frame.turn, steps)
            };
            if entry.2 >= STEPS && frame.turn >= entry.1.saturating_add(TURNS) {
                found.add(&stage, *id, "is wedged: the game refuses its steps");
            }
        }
        for id in deciders.into_iter().filter(|id| stage.figures.get(id).is_some_and(|it| !it.is_player)) {
            idleness.follow(&stage, id, &mut found);
            stalls.follow(&stage, id, &mut found);
        }
    }
    found.faults
}
