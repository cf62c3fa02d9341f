//! Exploring and travelling, by what a hero remembers.

use std::collections::VecDeque;

use lairmind::grid::{Grid, Moves};
use lairmind::world::{Command, Verb};
use lairmind::{Activity, Condition, Dir, Flag, Pos, Terrain};

use crate::{Scene, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AutoTravel {
    Explore,
    Travel(Pos),
    /// Picking up what is underfoot.
    Gather,
}

impl Scene<'_> {
    /// Whether an enemy that is awake is in sight.
    pub(crate) fn is_threatened(&self) -> bool {
        self.sightings.iter().any(|it| it.side == Side::Enemy && it.activity != Activity::Asleep)
    }

    /// The next command of an automatic walk, or why there is none.
    pub(crate) fn pursue(&self, travel: AutoTravel) -> Result<Command, &'static str> {
        let (memory, own) = (self.hero.memory(), self.at);
        let is_wanted = |at: Pos| memory.items.get(&at).is_some_and(|item| item.is_wanted);
        let is_frontier = |at: Pos| {
            at != own && (is_wanted(at) || at.neighbours().any(|near| memory.terrain(near).is_none()))
        };
        match travel {
            AutoTravel::Gather => (!self.underfoot.is_empty()).then_some(Command::Get).ok_or(""),
            _ if self.conditions.has_any([Condition::Confused, Condition::Blind]) => {
                Err("You cannot find your way in this state. Press . to wait.")
            }
            AutoTravel::Explore if is_wanted(own) && !self.underfoot.is_empty() => Ok(Command::Get),
            AutoTravel::Explore => self
                .way(is_frontier)
                .ok_or("There is nothing more to explore here. Press > or < for the stairs."),
            AutoTravel::Travel(goal) if goal == own => Err(""),
            AutoTravel::Travel(goal) => self.way(|at| at == goal).ok_or("You know no way there."),
        }
    }

    /// The first move toward the nearest goal. It goes round others if it can, and over a known trap only if it must.
    pub fn way(&self, is_goal: impl Fn(Pos) -> bool) -> Option<Command> {
        let blocker = |at: Pos| {
            self.sightings.iter().find(|it| it.side != Side::Pet && (it.at == at || it.tail.contains(&at)))
        };
        let memory = self.hero.memory();
        let is_way =
            |at| memory.terrain(at).is_some_and(|terrain| terrain.is_ground() || terrain.is_shut_door());
        let dir = (self.first_step(&is_goal, |at| is_way(at) && (blocker(at).is_none() || is_goal(at))))
            .or_else(|| {
                self.first_step(&is_goal, |at| is_way(at) || memory.terrain(at) == Some(Terrain::Trap))
            })?;
        Some(match (memory.terrain(self.at + dir), blocker(self.at + dir)) {
            (_, Some(other)) if other.side != Side::Enemy => Command::Do(lairmind::Intent::Wait),
            (Some(Terrain::LockedDoor), None) if self.depth == 0 => return None,
            (Some(Terrain::LockedDoor), None) => Command::Toward(
                if self.flags.has_any([Flag::Key, Flag::UnlockDoor]) { Verb::Unlock } else { Verb::Kick },
                dir,
            ),
            _ => Command::Go(dir),
        })
    }

    fn first_step(&self, is_goal: &impl Fn(Pos) -> bool, is_open: impl Fn(Pos) -> bool) -> Option<Dir> {
        let (mut first, mut open) = (Grid::new(self.size.0, self.size.1, None), VecDeque::from([self.at]));
        while let Some(at) = open.pop_front() {
            let came_by: Option<Dir> = *first.get(at)?;
            for &dir in Moves::default().dirs() {
                if first.get(at + dir) == Some(&None) && at + dir != self.at && is_open(at + dir) {
                    if is_goal(at + dir) {
                        return came_by.or(Some(dir));
                    }
                    first.set(at + dir, came_by.or(Some(dir)));
                    open.push_back(at + dir);
                }
            }
        }
        None
    }
}
