//! The run code: following corridors and getting round rooms by looking only at the squares nearby.

use lairmind_data::Chance;
use lairmind_grid::{Dir, Dirs, Hand, Layout, Pos, Survey};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use lairmind_mind::toolkit::{Memory, Passage, Slot};
use lairmind_mind::{Context, Flag, Host, Set};

/// Where a monster is in its run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Run {
    /// Its last step, if it is running.
    pub heading: Option<Dir>,
    pub manner: Manner,
    /// Steps until it tires of a wall, which may be only a pillar.
    pub patience: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Manner {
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

const RUN: Slot<i64> = Slot::of::<super::patrol::Patrol>("run").until_it_stops();

impl Run {
    /// A byte each for the patience, the sort of manner, that manner's detail and the heading.
    #[inline]
    pub fn load(memory: &Memory) -> Self {
        let [patience, sort, detail, heading, ..] = memory.get(RUN).unwrap_or(0).to_le_bytes();
        let dir = |code: u8| Dir::N.turn(i32::from(code) - Dir::N as i32);
        let manner = match sort {
            1 => Manner::Corridor(dir(detail)),
            2 => Manner::Wall(if detail == 0 { Hand::Left } else { Hand::Right }),
            3 => Manner::Across,
            4 => Manner::Through(dir(detail)),
            5 => Manner::ToExit,
            _ => Manner::Stopped,
        };
        Self { heading: heading.checked_sub(1).map(dir), manner, patience }
    }

    #[inline]
    pub fn store(self, memory: &mut Memory) {
        let (sort, detail) = match self.manner {
            Manner::Stopped => (0, 0),
            Manner::Corridor(dir) => (1, dir as u8),
            Manner::Wall(hand) => (2, u8::from(hand != Hand::Left)),
            Manner::Across => (3, 0),
            Manner::Through(dir) => (4, dir as u8),
            Manner::ToExit => (5, 0),
        };
        memory.set(
            RUN,
            u32::from_le_bytes([self.patience, sort, detail, self.heading.map_or(0, |dir| dir as u8 + 1)])
                .into(),
        );
    }
}

/// Runs keep to the floor even for those who could go through walls.
#[inline(always)]
pub fn floor_of(cx: &mut Context) -> Passage {
    cx.passage(cx.me().flags - Set::from([Flag::PassWall, Flag::KillWall, Flag::Tunnel, Flag::Chop]))
}

/// A monster's run, for the length of one behaviour.
pub struct Runner<'c, 'a> {
    pub cx: &'c mut Context<'a>,
    pub run: Run,
    floor: Passage,
}

impl<'c, 'a> Runner<'c, 'a> {
    /// Takes up the run from its memory, and puts it back afterwards.
    #[inline]
    pub fn with<T>(cx: &'c mut Context<'a>, go: impl FnOnce(&mut Self) -> T) -> T {
        let mut runner = Self { run: Run::load(cx.memory()), floor: floor_of(cx), cx };
        let result = go(&mut runner);
        runner.run.store(runner.cx.memory_mut());
        result
    }

    #[inline]
    pub fn layout(&self) -> Layout<'_> {
        self.cx.layout(self.floor)
    }

    /// The next step of a run along a corridor, or `None` at a junction or a dead end, where the run stops.
    #[inline]
    pub fn follow_corridor(&mut self) -> Option<Dir> {
        let Manner::Corridor(facing) = self.run.manner else { return None };

        let reach = if facing.is_diagonal() { 2 } else { 1 };
        let steps = self.cx.open_steps(self.floor);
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
        self.run.manner = Manner::Corridor(facing);
        Some(step)
    }

    /// The ways on from a corridor square, short of turning back. Dead ends count only where it came from one too.
    pub fn branches(&mut self) -> Dirs {
        let (at, back) = (self.cx.me().at, self.run.heading.map(Dir::opposite));
        let links = self.layout().links(at);
        let onward = |dirs: Dirs| back.map_or(dirs, |back| dirs.without(back));
        let live: Dirs = links.filter(|&dir| !self.cx.is_dead_end(self.floor, dir)).collect();
        let dead = links.len() - live.len();
        let free: Dirs = live.filter(|&dir| self.cx.host().actor_at(at + dir).is_none()).collect();
        let ways =
            [onward(live), free, onward(links)].into_iter().find(|dirs| !dirs.is_empty()).unwrap_or(links);
        self.cx.note(|| format!("{} ways on, and {dead} dead ends", ways.len()));
        ways
    }

    /// Starts along a corridor. Where the next square has side turnings it will stop and look again.
    pub fn enter_corridor(&mut self, dir: Dir) -> Dir {
        let is_plain =
            self.layout().links(self.cx.me().at + dir).without(dir.opposite()).without(dir).is_empty();
        self.run.manner = if is_plain { Manner::Corridor(dir) } else { Manner::Stopped };
        dir
    }

    /// An exit from this square of a room that is no dead end.
    #[inline(always)]
    pub fn live_exit(&mut self, here: Survey) -> Option<Dir> {
        let exits = self.run.heading.map_or(here.exits(), |heading| here.exits().without(heading.opposite()));
        if exits.is_empty() { None } else { self.take_live_one(exits) }
    }

    fn take_live_one(&mut self, exits: Dirs) -> Option<Dir> {
        let exits = exits.filter(|&dir| !self.cx.is_dead_end(self.floor, dir)).collect();
        let dir = self.pick_dir(exits)?;
        Some(self.enter_corridor(dir))
    }

    /// The square beside a random exit of this room, other than any so near that going to and fro would be a jitter.
    pub fn random_exit(&mut self) -> Option<Pos> {
        let (at, first) = (self.cx.me().at, self.cx.rolling("which wall to scan").die(4) as usize);
        let mut exits: SmallVec<[Pos; 16]> = SmallVec::new();
        for side in (first..first + 4).map(|side| Dir::STRAIGHT[side % 4]) {
            self.layout().scan_edge(at, side, |inside, _| {
                if inside.king(at) > 2 && exits.len() < exits.inline_size() && !exits.contains(&inside) {
                    exits.push(inside);
                }
            });
            if !exits.is_empty() {
                break;
            }
        }
        self.cx.rolling("which exit").pick(&exits)
    }

    /// Picks one of some directions at random, and records the roll.
    pub fn pick_dir(&mut self, mut dirs: Dirs) -> Option<Dir> {
        let skipped =
            if dirs.len() > 1 { self.cx.rolling("which way").die(dirs.len() as u32) - 1 } else { 0 };
        dirs.nth(skipped as usize)
    }

    pub fn random_hand(&mut self) -> Hand {
        if self.cx.rolling("which hand to the wall").chance(Chance::new(1, 2)) {
            Hand::Left
        } else {
            Hand::Right
        }
    }
}
