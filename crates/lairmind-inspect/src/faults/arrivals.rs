//! Arriving where one cannot live, or cannot leave.

use std::collections::HashSet;

use lairmind::world::{Event, Level, What, World};
use lairmind::{Actor, Dir, Gait, Host, Terrain};

use super::Findings;

/// A place with more squares than this is no cell.
const CELL: usize = 30;

/// Whether it is in a small place with no stairs, which its body cannot get out of.
fn is_walled_in(level: &Level, body: Actor) -> bool {
    let (site, mut seen, mut open) = (level.site(), HashSet::from([body.at]), vec![body.at]);
    let gait = Gait::new(body.flags | [lairmind::Flag::BashDoor].into(), site.corners()).braving_traps();
    while let Some(at) = open.pop() {
        if seen.len() > CELL || matches!(site.terrain(at), Terrain::StairsUp | Terrain::StairsDown) {
            return false;
        }
        let steps = Dir::ALL.into_iter().filter(|&dir| gait.allows(|at| site.terrain(at), at, dir));
        open.extend(steps.map(|dir| at + dir).filter(|&to| seen.insert(to)));
    }
    [Terrain::StairsUp, Terrain::StairsDown]
        .into_iter()
        .any(|stairs| site.squares_of(stairs).next().is_some())
}

pub fn observe(world: &World, events: &[Event], found: &mut Findings) {
    for event in events {
        let (id, depth, at) = match event.what {
            What::Stairs { id, to_level, at } => (id, to_level, at),
            What::Spawn { id, at, by: Some(_), .. } | What::Return { id, at } => (id, event.level, at),
            _ => continue,
        };
        let level = &world.levels()[depth];
        let Some(mut body) = level.actor(id) else { continue };
        body.at = at;
        if !Gait::stands_on(body.flags, level.site().terrain(at)) {
            found.add(level, id, "arrives where it cannot live");
        } else if matches!(event.what, What::Stairs { .. })
            && !body.flags.has(lairmind::Flag::Aquatic)
            && is_walled_in(level, body)
        {
            found.add(level, id, "arrives walled in");
        }
    }
}
