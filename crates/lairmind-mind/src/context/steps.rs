//! Single steps: what it takes to get onto a neighbouring square.

use lairmind_data::Chance;
use lairmind_grid::{Dir, Layout, Pos, Rect};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::Context;
use crate::{Actor, Displacement, Flag, Gait, Host, Intent, ItemId, Set, Terrain};

/// Movement options that last for the rest of one action. Every action starts with all of them off.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct MoveOptions {
    /// Whether the monster can bump into a player that it has not detected.
    pub may_stumble: bool,
    /// Whether bumping into a player who was not hiding wastes the action. If false, the monster attacks them.
    pub stumbling_costs: bool,
    /// A pickaxe that the monster carries. Pathfinding then goes through rock, and the monster wields it to dig.
    pub pick: Option<ItemId>,
    /// An axe that the monster carries, used for timber as the pickaxe is for rock.
    pub axe: Option<ItemId>,
    /// Whether the monster picks at random among equally short paths to a player.
    pub random_ties: bool,
    /// Whether the monster's detours avoid diagonal steps into or out of doorways.
    pub minds_doorways: bool,
    /// Neighbours that it will not enter, a bit for each direction.
    pub(super) shunned: u8,
    /// Steps that it will not take, though it would enter their squares another way.
    pub(super) forbidden: u8,
}

/// A handle to the squares that one movement type can cross, for [`Context::layout`]. It is valid for one decision.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    /// The movement type.
    pub gait: Gait,
    index: usize,
}

/// # Single steps
impl Context<'_> {
    /// The monster's movement options for the rest of this action.
    #[inline]
    pub fn move_options(&mut self) -> &mut MoveOptions {
        &mut self.options
    }

    /// The monster's movement type: the terrain that it can cross and the steps that it can take.
    #[inline(always)]
    pub fn gait(&self) -> Gait {
        let mut flags = self.me.flags;
        if self.options.pick.is_some() || self.options.axe.is_some() {
            flags.set(Flag::Tunnel, flags.has(Flag::Tunnel) || self.options.pick.is_some());
            flags.set(Flag::Chop, flags.has(Flag::Chop) || self.options.axe.is_some());
        }
        self.gait_with(flags)
    }

    #[inline(always)]
    fn gait_with(&self, flags: Set<Flag>) -> Gait {
        let ground = if flags == self.kind.flags { self.kind.ground } else { Gait::ground(flags) };
        Gait::over(ground, flags, self.level.map.corners).sized(self.me.size)
    }

    /// The squares that a monster of this size could cross with these abilities.
    #[inline(always)]
    pub fn passage(&mut self, flags: Set<Flag>) -> Passage {
        let gait = self.gait_with(flags);
        Passage { gait, index: self.level.map.passage(gait) }
    }

    /// The rooms, corridors and exits formed by a set of passable squares.
    #[inline]
    pub fn layout(&self, passage: Passage) -> Layout<'_> {
        Layout::new(&self.level.map.passages[passage.index].open, passage.gait.moves)
    }

    /// [`Layout::is_dead_end`] from where it stands. The answer is kept for others, until the map changes.
    #[inline]
    pub fn is_dead_end(&mut self, passage: Passage, dir: Dir) -> bool {
        self.level.map.passages[passage.index].is_dead_end(passage.gait.moves, self.me.at, dir)
    }

    /// The directions in which the monster can step, given a set of passable squares.
    #[inline]
    pub fn open_steps(&self, passage: Passage) -> lairmind_grid::Dirs {
        passage.gait.moves.steps(&self.level.map.passages[passage.index].open, self.me.at)
    }

    /// Whether a square is in the monster's melee range.
    #[inline(always)]
    pub fn can_strike(&self, at: Pos) -> bool {
        let is_near =
            |own: i32, theirs: i32| (theirs.wrapping_sub(own).wrapping_add(1) as u32) <= self.me.size + 1;
        is_near(self.me.at.x, at.x) && is_near(self.me.at.y, at.y) && self.reaches(at)
    }

    #[inline(never)]
    fn reaches(&self, at: Pos) -> bool {
        match self.me.nearest(at).dist2(at) {
            1 => true,
            2 => {
                (!self.me.flags.has(Flag::Orthogonal) || self.me.flags.has(Flag::NeverMove))
                    && self.has_line_to(at)
            }
            _ => false,
        }
    }

    /// Whoever a step would bump into, seen or not, and on which square.
    #[inline]
    pub fn occupant(&self, dir: Dir) -> Option<(ActorId, Pos)> {
        let other = |at| Some((self.host.actor_at(at).filter(|&id| id != self.id)?, at));
        if self.me.size == 1 { other(self.me.at + dir) } else { self.me.ahead(dir).find_map(other) }
    }

    /// Stops the monster entering a neighbouring square for the rest of this action.
    pub fn shun(&mut self, at: Pos) {
        let me = self.me;
        for dir in Dir::ALL.into_iter().filter(|&dir| me.ahead(dir).any(|square| square == at)) {
            self.options.shunned |= 1 << dir as u8;
        }
    }

    /// Stops the monster stepping in one direction for the rest of this action. It may still reach that square
    /// another way.
    pub fn forbid(&mut self, dir: Dir) {
        self.options.forbidden |= 1 << dir as u8;
    }

    /// Whether the monster is avoiding the neighbouring square in this direction.
    #[inline]
    pub fn shuns(&self, dir: Dir) -> bool {
        self.options.shunned >> dir as u8 & 1 == 1
    }

    /// The intent that would move the monster in a direction or clear its way, such as a step or opening a door.
    /// `None` if there is none.
    #[inline]
    #[doc(alias = "step_intent")]
    pub fn entry(&self, dir: Dir) -> Option<Intent> {
        self.entry_by(self.gait(), dir)
    }

    #[inline]
    pub(super) fn entry_by(&self, gait: Gait, dir: Dir) -> Option<Intent> {
        let (to, flags) = (self.me.at + dir, self.me.flags);
        let terrain = self.terrain(to);
        if !gait.crosses(terrain)
            || !(gait.size == 1 && gait.cuts_corners() || self.fits_that_way(gait, dir))
            || (self.options.shunned | self.options.forbidden) >> dir as u8 & 1 == 1
            || flags.has(Flag::NeverMove)
        {
            return None;
        }
        if self.me.size > 1 {
            return self.large_entry(dir);
        }
        let can_stand = self.can_stand_on(terrain);
        match self.host.actor_at(to) {
            Some(other) if other != self.id && !self.overlooks(other, to) => {
                self.displace(other, to).filter(|_| can_stand)
            }
            _ if can_stand => Some(Intent::Step(to)),
            _ => Some(self.clearing(to)),
        }
    }

    #[inline(never)]
    fn fits_that_way(&self, gait: Gait, dir: Dir) -> bool {
        gait.allows(|at| self.terrain(at), self.me.at, dir)
    }

    #[inline(never)]
    fn large_entry(&self, dir: Dir) -> Option<Intent> {
        let obstacle = self.me.ahead(dir).find(|&at| !self.can_stand(at));
        self.occupant(dir)
            .is_none()
            .then(|| obstacle.map_or(Intent::Step(self.me.at + dir), |at| self.clearing(at)))
    }

    #[inline(always)]
    fn can_stand(&self, at: Pos) -> bool {
        self.can_stand_on(self.terrain(at))
    }

    #[inline(always)]
    fn can_stand_on(&self, terrain: Terrain) -> bool {
        Gait::stands_on(self.me.flags, terrain) || terrain == Terrain::Trap
    }

    /// What it does about a door or a wall that its gait gets through.
    #[inline(never)]
    fn clearing(&self, at: Pos) -> Intent {
        match (self.terrain(at), self.me.flags) {
            (Terrain::ClosedDoor | Terrain::SecretDoor, flags) if flags.has(Flag::OpenDoor) => {
                Intent::Open(at)
            }
            (Terrain::LockedDoor, flags) if flags.has_any([Flag::UnlockDoor, Flag::Key]) => {
                Intent::Unlock(at)
            }
            (terrain, flags) if terrain.is_shut_door() && flags.has(Flag::BashDoor) => Intent::Bash(at),
            _ => Intent::Dig(at),
        }
    }

    /// Whether a square holds a player that the monster has no idea is there.
    pub fn overlooks(&self, other: ActorId, at: Pos) -> bool {
        self.options.may_stumble
            && self.level.tracks.get(other).is_some()
            && self.mind.target.is_none_or(|it| it.at != at || !it.sense.is_exact())
            && self.body_of(other).is_some_and(|body| {
                !self.makes_out(&body) || body.conditions.has(crate::Condition::Displaced)
            })
    }

    #[cold]
    fn stumble(&mut self, player: ActorId, at: Pos) -> crate::Outcome {
        let hiding = self.others.get_mut(player).filter(|mind| mind.has(crate::Condition::Hidden));
        let was_hiding = hiding.map(|mind| mind.timers.set(crate::Condition::Hidden, 0)).is_some();
        let is_enemy = self.relation(player) == crate::Relation::Enemy;
        if is_enemy {
            self.set_target(Some(crate::Target::new(player, at, crate::Sense::Guess, true)));
        }
        let strikes = is_enemy && (was_hiding || !self.options.stumbling_costs);
        self.is_spent = true;
        self.act(if strikes { Intent::Attack(at) } else { Intent::Wait }, "it stumbles into a player")
    }

    #[inline(never)]
    fn displace(&self, other: ActorId, to: Pos) -> Option<Intent> {
        let party = self.party(other).filter(|party| !self.level.shelters(*party))?;
        match self.own_party().displacement(party)? {
            Displacement::Trample => Some(Intent::Trample(to)),
            Displacement::Swap => {
                Gait::stands_on(party.kind.flags, self.terrain(self.me.at)).then_some(Intent::Swap(to))
            }
        }
    }

    /// Uses up the action on an intent from [`entry`](Self::entry). A monster that could open or bash a door picks at
    /// random.
    ///
    /// A teleport is also accepted, and counts as the monster's move.
    #[inline]
    pub fn go(&mut self, entry: Intent, why: &'static str) -> crate::Outcome {
        let intent = match entry {
            Intent::Step(to)
                if self.options.may_stumble
                    && let Some(player) = self.host.actor_at(to).filter(|&id| id != self.id) =>
            {
                return self.stumble(player, to);
            }
            Intent::Teleport(_) => {
                let (start, outcome) = (self.me.at, self.act(entry, why));
                (self.start, self.is_spent) = (start, self.is_spent || self.me.at != start);
                self.update_standing();
                return outcome;
            }
            Intent::Dig(at)
                if let Some(tool) = if self.terrain(at) == Terrain::Timber {
                    self.options.axe
                } else {
                    self.options.pick
                } =>
            {
                Intent::Wield(tool)
            }
            Intent::Open(door) | Intent::Unlock(door)
                if self.me.flags.has(Flag::BashDoor)
                    && !self.kind.is_player
                    && self.rolling("whether it bashes the door").chance(Chance::new(1, 2)) =>
            {
                Intent::Bash(door)
            }
            other => other,
        };
        self.act(intent, why)
    }

    /// The [`entry`](Self::entry) to the neighbouring square with the lowest score, or the first of equals. Score a
    /// square `None` to exclude it.
    #[inline]
    pub fn best_entry<S: Ord>(&mut self, score: impl Fn(&Self, Pos) -> Option<S>) -> Option<Intent> {
        let gait = self.gait();
        let mut best: Option<(S, Intent)> = None;
        for &dir in gait.moves.dirs() {
            if let Some(score) = score(self, self.me.at + dir)
                && best.as_ref().is_none_or(|best| score < best.0)
                && let Some(entry) = self.entry_by(gait, dir)
            {
                best = Some((score, entry));
            }
        }
        best.map(|best| best.1)
    }

    /// The unoccupied positions next to `centre` where a monster of this size and these abilities could stand.
    pub fn free_squares_around(&self, centre: Pos) -> SmallVec<[Pos; 8]> {
        let is_free =
            |&at: &Pos| Gait::stands_on(self.me.flags, self.terrain(at)) && self.host.actor_at(at).is_none();
        if self.me.size == 1 {
            return centre
                .neighbours()
                .filter(|at| is_free(at) && self.level.map.has_line(centre, *at))
                .collect();
        }
        let (core, side) =
            (if centre == self.me.at { self.me } else { Actor::new(centre, 0, 0) }, self.me.size as i32);
        let fits = |&at: &Pos| {
            let body = Actor { at, ..self.me };
            let (own, theirs) = body.closest(&core);
            own.king(theirs) == 1
                && body.area().positions().all(|at| is_free(&at))
                && self.level.map.has_line(own, theirs)
        };
        Rect::new(centre.offset(-side, -side), core.area().max.offset(1, 1))
            .positions()
            .filter(fits)
            .collect()
    }

    /// Whether its body would fit at a position, with nobody else there.
    pub(super) fn has_room_at(&self, at: Pos) -> bool {
        let is_free = |square| self.host.actor_at(square).is_none_or(|id| id == self.id);
        self.gait().fits(|at| self.terrain(at), at) && Actor { at, ..self.me }.area().positions().all(is_free)
    }

    /// Whether the monster is in terrain that it cannot cross.
    #[inline(always)]
    pub fn is_stranded(&self) -> bool {
        !self.can_stand(self.me.at)
    }

    /// Whether the monster's line of sight to a square runs only over terrain that it can cross.
    pub fn has_plain_way_to(&self, to: Pos) -> bool {
        let (gait, line) = (self.gait(), self.level.map.line_of_fire(self.me.nearest(to), to));
        line.is_some_and(|mut squares| squares.all(|at| at == to || gait.crosses(self.terrain(at))))
    }
}
