//! Finding, in a run, what monsters with good sense would not do.

mod arrivals;
mod dithering;
mod friendly_fire;
mod idleness;
mod scene;
mod stalls;
mod traces;

use std::collections::{BTreeMap, BTreeSet};

use lairmind::world::{Event, Scenario, What};
use lairmind::{ActorId, Pos};
use scene::Scene;
pub use traces::faults_in_trace;

/// How long it waits for a slow monster's next action.
const SLOWEST: u64 = 24;

/// A monster that is stuck, or acts without sense.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// Which.
    pub id: ActorId,
    /// A turn whose reasons show it.
    pub turn: u64,
    /// The kind and the sort of trouble: "orc stands still while hunting".
    pub what: String,
    /// Where it was.
    pub at: Pos,
}

#[derive(Default)]
struct Findings {
    turn: u64,
    faults: Vec<Fault>,
    /// Each actor is reported once.
    reported: BTreeSet<ActorId>,
    /// Those whose next action has yet to come.
    unpinned: BTreeMap<ActorId, usize>,
}

impl Findings {
    /// A fault of this turn.
    fn add(&mut self, level: &dyn Scene, id: ActorId, trouble: &str) -> bool {
        let known = level.glance(id).filter(|_| self.reported.insert(id));
        let fault = known.map(|it| Fault {
            id,
            turn: self.turn,
            what: format!("{} {trouble}", it.name),
            at: it.body.at,
        });
        fault.map(|fault| self.faults.push(fault)).is_some()
    }

    /// One that goes on. It is moved to a turn in which its monster acts, since a slow one does not in every turn.
    fn add_lasting(&mut self, level: &dyn Scene, id: ActorId, trouble: &str) {
        if self.add(level, id, trouble) {
            self.unpinned.insert(id, self.faults.len() - 1);
        }
    }

    fn pin_down(&mut self, world: &mut lairmind::world::World) {
        for (id, _) in world.reasons().filter(|(_, reasons)| !reasons.intents.is_empty()) {
            self.unpinned.remove(&id).into_iter().for_each(|index| self.faults[index].turn = self.turn);
        }
        self.unpinned.retain(|_, index| self.turn < self.faults[*index].turn + SLOWEST);
        world.explain(!self.unpinned.is_empty());
    }
}

/// Whoever an event shows getting something done.
fn deed_of(event: &Event) -> Option<ActorId> {
    match event.what {
        What::Use { ref verb, .. } if **verb == *"wields" => None,
        What::Attack { id, .. }
        | What::Swing { id, .. }
        | What::Cast { id, .. }
        | What::Fumble { id, .. }
        | What::Act { id, .. }
        | What::Use { id, .. }
        | What::Work { id, .. }
        | What::Take { id, .. } => Some(id),
        What::Terrain { by, .. } | What::Spawn { by, .. } => by,
        _ => None,
    }
}

/// Plays a scenario to its end, and finds what monsters with good sense would not have done.
pub fn faults_in_scenario(mut scenario: Scenario) -> Vec<Fault> {
    let (mut found, mut stalls, mut idleness, mut dithering) = (
        Findings::default(),
        stalls::Stalls::default(),
        idleness::Idleness::default(),
        dithering::Dithering::default(),
    );
    while scenario.step() {
        let events: Vec<_> = scenario.world.events().collect();
        let mover = events
            .iter()
            .find_map(|event| if let What::Play { id, .. } = event.what { Some(id) } else { None });
        let world = &scenario.world;
        let has_time = |id| {
            let bound = || {
                world
                    .level_of(id)
                    .map(|level| &world.levels()[level])
                    .and_then(|level| level.minds().bound_to(level.site(), id))
            };
            scenario.session().is_none_or(|session| {
                mover.is_some() && bound().or(session.schedule().timekeeper(id)) == mover
            })
        };
        found.turn = world.turn();
        arrivals::observe(world, &events, &mut found);
        friendly_fire::observe(world, &events, &mut found);
        dithering.observe(world, &events, &mut found);
        for event in &events {
            if let Some(id) = deed_of(event) {
                stalls.reset(id);
                idleness.reset(id);
            }
            match event.what {
                What::Move { id, .. } => stalls.count_step(id),
                What::Attack { id, target, with: None, .. } => {
                    idleness.count_blow(&world.levels()[event.level], id, target, &mut found)
                }
                _ => {}
            }
        }
        for level in world.levels() {
            for (id, _) in level.site().bodies().filter(|&(id, body)| !body.is_player() && has_time(id)) {
                idleness.follow(level, id, &mut found);
                stalls.follow(level, id, &mut found);
            }
        }
        found.pin_down(&mut scenario.world);
    }
    found.faults
}
