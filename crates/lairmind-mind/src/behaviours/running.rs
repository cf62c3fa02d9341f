//! The run code: following corridors and getting round rooms by looking only at the squares nearby.

use lairmind_data::Chance;
use lairmind_grid::{Dir, Dirs, Hand, Layout, Pos};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::Context;
use crate::{Flag, Gait, Set};

/// Where a monster is in its run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Run {
    /// Its last step, if it is running.
    pub heading: Option<Dir>,
    pub manner: Manner,
    /// Steps until it tires of a wall, which may be only a pillar.
    pub patience: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Manner {
    /// It must look all round before its next step.
    #[default]
    Stopped,
    /// Along a corridor, facing this way.
    Corridor(Dir),
    /// Round a room.
    Wall(Hand),
    Across,
    /// Through the door that it is opening.
    Through(Dir),
    /// By a route to an exit.
    ToExit,
}

impl Context<'_> {
    /// Runs keep to the floor even for those who could go through walls.
    #[inline]
    pub(crate) fn running_gait(&mut self) -> (Gait, usize) {
        let gait =
            self.level.map.gait(self.me.flags - Set::from([Flag::PassWall, Flag::KillWall, Flag::Tunnel]));
        (gait, self.level.map.passage(gait))
    }

    #[inline]
    pub(crate) fn layout(&self, (gait, passage): (Gait, usize)) -> Layout<'_> {
        Layout::new(&self.level.map.passages[passage].open, gait.moves)
    }

    /// The next step of a run along a corridor, or `None` at a junction or a dead end, where the run stops.
    #[inline]
    pub(crate) fn follow_corridor(&mut self, (gait, passage): (Gait, usize)) -> Option<Dir> {
        let Manner::Corridor(facing) = self.mind.run.manner else { return None };
        let (open, at) = (&self.level.map.passages[passage].open, self.me.at);
        let reach = if facing.is_diagonal() { 2 } else { 1 };
        let steps = gait.moves.steps(open, at);
        let mut ahead = (-reach..reach + 1).map(|turn| facing.turn(turn)).filter(|&dir| steps.has(dir));
        let (step, facing) = match (ahead.next()?, ahead.next(), ahead.next()) {
            (only, None, _) => (only, only),
            // Two that touch are a corner.
            (one, Some(other), None) if one.turn(1) == other => {
                if one.is_diagonal() {
                    (other, one)
                } else {
                    (one, other)
                }
            }
            _ => return None,
        };
        self.mind.run.manner = Manner::Corridor(facing);
        Some(step)
    }

    /// The ways on from a corridor square, short of turning back. Dead ends count only where it came from one too.
    pub(crate) fn branches(&mut self, going: (Gait, usize)) -> Dirs {
        let (layout, at, back) = (self.layout(going), self.me.at, self.mind.run.heading.map(Dir::opposite));
        let links = layout.links(at);
        let onward = |dirs: Dirs| back.map_or(dirs, |back| dirs.without(back));
        let live: Dirs = links.filter(|&dir| !layout.is_dead_end(at, dir)).collect();
        let dead = links.len() - live.len();
        let free: Dirs = live.filter(|&dir| self.host.actor_at(at + dir).is_none()).collect();
        let ways =
            [onward(live), free, onward(links)].into_iter().find(|dirs| !dirs.is_empty()).unwrap_or(links);
        self.note(|| format!("{} ways on, and {dead} dead ends", ways.len()));
        ways
    }

    /// Starts along a corridor. Where the next square has side turnings it will stop and look again.
    pub(crate) fn enter_corridor(&mut self, going: (Gait, usize), dir: Dir) -> Dir {
        let is_plain =
            self.layout(going).links(self.me.at + dir).without(dir.opposite()).without(dir).is_empty();
        self.mind.run.manner = if is_plain { Manner::Corridor(dir) } else { Manner::Stopped };
        dir
    }

    /// An exit from this square of a room that is no dead end.
    #[inline]
    pub(crate) fn live_exit(&mut self, going: (Gait, usize)) -> Option<Dir> {
        let (layout, at, back) = (self.layout(going), self.me.at, self.mind.run.heading.map(Dir::opposite));
        let dir = layout.exits_at(at).find(|&dir| Some(dir) != back && !layout.is_dead_end(at, dir))?;
        Some(self.enter_corridor(going, dir))
    }

    /// The square beside a random exit of this room, other than any so near that going to and fro would be a jitter.
    pub(crate) fn random_exit(&mut self, going: (Gait, usize)) -> Option<Pos> {
        let (at, first) = (self.me.at, self.die(4) as usize);
        let mut exits: SmallVec<[Pos; 16]> = SmallVec::new();
        for side in (first..first + 4).map(|side| Dir::STRAIGHT[side % 4]) {
            self.layout(going).scan_edge(at, side, |inside, _| {
                if inside.king(at) > 2 && exits.len() < exits.inline_size() && !exits.contains(&inside) {
                    exits.push(inside);
                }
            });
            if !exits.is_empty() {
                break;
            }
        }
        self.pick(&exits)
    }

    /// Picks one of some directions at random, and records the roll.
    pub(crate) fn pick_dir(&mut self, mut dirs: Dirs) -> Option<Dir> {
        let skipped = if dirs.len() > 1 { self.die(dirs.len() as u32) - 1 } else { 0 };
        dirs.nth(skipped as usize)
    }

    pub(crate) fn random_hand(&mut self) -> Hand {
        if self.chance(Chance::new(1, 2)) { Hand::Left } else { Hand::Right }
    }
}
