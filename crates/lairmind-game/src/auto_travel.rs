//! Exploring and travelling, by what a hero remembers.

use std::collections::VecDeque;

use lairmind::grid::{Grid, Moves};
use lairmind::world::{Command, Verb};
use lairmind::{Activity, Condition, Dir, Flag, Intent, ItemClass, ItemKind, Pos, Terrain};

use crate::{Scene, Side, Sighting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AutoTravel {
    Explore,
    Travel(Pos),
    /// Going to some stairs, and taking them.
    Climb(Pos),
    /// Picking up what is underfoot.
    Gather,
}

impl Scene<'_> {
    /// Whether an enemy that is awake is in sight.
    pub(crate) fn is_threatened(&self) -> bool {
        self.sightings.iter().any(|it| it.side == Side::Enemy && it.activity != Activity::Asleep)
    }

    /// Whether an item would add anything to what the hero has.
    fn has_use_for(&self, kind: &ItemKind) -> bool {
        let mut held = self.pack.iter().map(|it| it.kind);
        let is_as_good = |it: &ItemKind| {
            it.class == kind.class
                && it.damage.mean() >= kind.damage.mean()
                && it.armour >= kind.armour
                && (kind.flags - it.flags).is_empty()
                && (kind.always - it.always).is_empty()
        };
        match kind.class {
            ItemClass::Weapon | ItemClass::Armour | ItemClass::Launcher => !held.any(is_as_good),
            ItemClass::Tool => !kind.always.has(Condition::Conflict) && held.all(|it| it.id != kind.id),
            _ if self.game.rules.bestiary.items().iter().any(|it| it.ammunition == Some(kind.id)) => {
                held.any(|it| it.ammunition == Some(kind.id))
            }
            _ => true,
        }
    }

    fn is_worth_fetching(&self, at: Pos) -> bool {
        let glimpse = self.hero.memory().items.get(&at).filter(|item| item.is_wanted);
        glimpse
            .and_then(|item| self.game.rules.bestiary.item(item.kind))
            .is_some_and(|kind| self.has_use_for(kind))
    }

    /// Picks up something of use that is underfoot.
    pub(crate) fn loot(&self) -> Option<Command> {
        let is_allowed = self.hero.memory().items.get(&self.at).is_some_and(|item| item.is_wanted);
        let item = self.underfoot.iter().rfind(|it| is_allowed && self.has_use_for(it.kind))?;
        Some(Command::Do(Intent::PickUp(item.kind.id)))
    }

    /// Whether exploring should go to a square.
    pub(crate) fn is_frontier(&self, at: Pos) -> bool {
        at != self.at
            && (self.is_worth_fetching(at)
                || at.neighbours().any(|near| self.hero.memory().terrain(near).is_none()))
    }

    /// The next command of an automatic walk, or why there is none. It kicks no door, and enters no cone of sight.
    pub(crate) fn pursue(&self, travel: AutoTravel) -> Result<Command, &'static str> {
        let is_watched =
            |at: Pos| self.sightings.iter().any(|it| it.side == Side::Enemy && it.watched.contains(&at));
        let walk = |is_goal: &dyn Fn(Pos) -> bool, failure| {
            let is_barred = |at| is_watched(at) || self.needs_kick(at);
            match self.way_around(is_goal, is_barred).or_else(|| self.way(is_goal)) {
                Some(Command::Toward(Verb::Kick, _)) => {
                    Err("A locked door is in the way. X kicks it in, which is loud.")
                }
                Some(Command::Go(dir)) if is_watched(self.at + dir) && !is_watched(self.at) => {
                    Err("You stop: the way on is watched.")
                }
                command => command.ok_or(failure),
            }
        };
        match travel {
            AutoTravel::Gather => (!self.underfoot.is_empty()).then_some(Command::Get).ok_or(""),
            AutoTravel::Climb(goal) if goal == self.at => Ok(Command::Do(Intent::TakeStairs)),
            _ if self.conditions.has_any([Condition::Confused, Condition::Blind]) => {
                Err("You cannot find your way in this state. Press . to wait.")
            }
            AutoTravel::Explore if let Some(command) = self.loot() => Ok(command),
            AutoTravel::Explore => walk(
                &|at| self.is_frontier(at),
                "There is nothing more to explore here. Press > or < for the stairs.",
            ),
            AutoTravel::Travel(goal) if goal == self.at => Err(""),
            AutoTravel::Travel(goal) | AutoTravel::Climb(goal) => {
                walk(&|at| at == goal, "You know no way there.")
            }
        }
    }

    fn needs_kick(&self, at: Pos) -> bool {
        self.hero.memory().terrain(at) == Some(Terrain::LockedDoor)
            && !self.flags.has_any([Flag::Key, Flag::UnlockDoor])
    }

    fn blocker(&self, at: Pos) -> Option<&Sighting> {
        self.sightings.iter().find(|it| it.side != Side::Pet && (it.at == at || it.tail.contains(&at)))
    }

    pub(crate) fn is_way(&self, at: Pos) -> bool {
        self.hero.memory().terrain(at).is_some_and(|terrain| terrain.is_ground() || terrain.is_shut_door())
    }

    /// The first move toward the nearest goal. It goes round others if it can, and over a known trap only if it must.
    pub fn way(&self, is_goal: impl Fn(Pos) -> bool) -> Option<Command> {
        self.way_around(&is_goal, |_| false).or_else(|| {
            let is_open = |at| self.is_way(at) || self.hero.memory().terrain(at) == Some(Terrain::Trap);
            self.move_toward(self.first_step(&is_goal, is_open)?)
        })
    }

    /// The same, by a way that is free of others, of traps and of the squares that are barred.
    pub(crate) fn way_around(
        &self,
        is_goal: impl Fn(Pos) -> bool,
        is_barred: impl Fn(Pos) -> bool,
    ) -> Option<Command> {
        let is_open = |at| self.is_way(at) && !is_barred(at) && (self.blocker(at).is_none() || is_goal(at));
        self.move_toward(self.first_step(&is_goal, is_open)?)
    }

    /// The first move toward someone in sight. Dark squares between are taken to be floor.
    pub(crate) fn approach(&self, goal: Pos) -> Option<Command> {
        let is_open = |at| {
            at == goal
                || self.blocker(at).is_none() && (self.is_way(at) || self.hero.memory().terrain(at).is_none())
        };
        self.first_step(&|at| at == goal, is_open)
            .and_then(|dir| self.move_toward(dir))
            .or_else(|| self.way(|at| at == goal))
    }

    fn move_toward(&self, dir: Dir) -> Option<Command> {
        Some(match (self.hero.memory().terrain(self.at + dir), self.blocker(self.at + dir)) {
            (_, Some(other)) if other.side != Side::Enemy => Command::Do(Intent::Wait),
            (Some(Terrain::LockedDoor), None) if self.depth == 0 => return None,
            (Some(Terrain::LockedDoor), None) => {
                Command::Toward(if self.needs_kick(self.at + dir) { Verb::Kick } else { Verb::Unlock }, dir)
            }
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
