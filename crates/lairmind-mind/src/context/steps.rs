//! Single steps: what it takes to get onto a neighbouring square.

use lairmind_data::Chance;
use lairmind_grid::{Dir, Pos};
use smallvec::SmallVec;

use super::Context;
use crate::{Displacement, Flag, Gait, Intent, Terrain};

impl Context<'_> {
    #[inline]
    pub(crate) fn gait(&mut self) -> Gait {
        self.level.map.gait(self.me.flags)
    }

    /// Whether a blow from where it stands reaches a square.
    #[inline]
    pub fn can_strike(&self, at: Pos) -> bool {
        match self.me.at.dist2(at) {
            1 => true,
            2 => {
                (!self.me.flags.has(Flag::Orthogonal) || self.me.flags.has(Flag::NeverMove))
                    && self.has_line_to(at)
            }
            _ => false,
        }
    }

    /// Keeps it off a neighbouring square for the rest of this action.
    pub fn shun(&mut self, at: Pos) {
        if let Some(dir) = self.me.at.dir_to(at).filter(|_| self.me.at.king(at) == 1) {
            self.shunned |= 1 << dir as u8;
        }
    }

    /// Keeps it from one step for the rest of this action, though not from that square.
    pub fn forbid(&mut self, dir: Dir) {
        self.forbidden |= 1 << dir as u8;
    }

    #[inline]
    pub(crate) fn shuns(&self, dir: Dir) -> bool {
        self.shunned >> dir as u8 & 1 == 1
    }

    /// What would take it onto, or open its way to, a neighbouring square. `None` if nothing would.
    #[inline]
    pub fn entry(&mut self, dir: Dir) -> Option<Intent> {
        let gait = self.gait();
        self.entry_by(gait, dir)
    }

    #[inline]
    pub(crate) fn entry_by(&self, gait: Gait, dir: Dir) -> Option<Intent> {
        let (from, to, flags) = (self.me.at, self.me.at + dir, self.me.flags);
        if !gait.allows(|at| self.terrain(at), from, dir)
            || (self.shunned | self.forbidden) >> dir as u8 & 1 == 1
            || flags.has(Flag::NeverMove)
        {
            return None;
        }
        let terrain = self.terrain(to);
        let can_stand = Gait::stands_on(flags, terrain) || terrain == Terrain::Trap;
        match self.host.actor_at(to) {
            Some(other) if other != self.id && !self.overlooks(other, to) => {
                self.displace(other, to).filter(|_| can_stand)
            }
            _ if can_stand => Some(Intent::Step(to)),
            _ if matches!(terrain, Terrain::ClosedDoor | Terrain::SecretDoor)
                && flags.has(Flag::OpenDoor) =>
            {
                Some(Intent::Open(to))
            }
            _ if terrain == Terrain::LockedDoor && flags.has_any([Flag::UnlockDoor, Flag::Key]) => {
                Some(Intent::Unlock(to))
            }
            _ if terrain.is_shut_door() && flags.has(Flag::BashDoor) => Some(Intent::Bash(to)),
            _ => Some(Intent::Dig(to)),
        }
    }

    /// Whether a square holds a player that it has no idea is there.
    pub(crate) fn overlooks(&self, other: lairmind_time::ActorId, at: Pos) -> bool {
        self.stumbling_costs.is_some()
            && self.level.tracks.get(other).is_some()
            && self.mind.target.is_none_or(|it| it.at != at || !it.sense.is_exact())
            && self.body_of(other).is_some_and(|body| {
                !self.makes_out(&body) || body.conditions.has(crate::Condition::Displaced)
            })
    }

    #[cold]
    fn stumble(&mut self, player: lairmind_time::ActorId, at: Pos) -> crate::Outcome {
        let hiding = self.others.get_mut(player).filter(|mind| mind.has(crate::Condition::Hidden));
        let was_hiding = hiding.map(|mind| mind.timers.set(crate::Condition::Hidden, 0)).is_some();
        let is_enemy = self.relation(player) == crate::Relation::Enemy;
        if is_enemy {
            self.set_target(Some(crate::Target::new(player, at, crate::Sense::Guess, true)));
        }
        let strikes = is_enemy && (was_hiding || self.stumbling_costs == Some(false));
        self.is_spent = true;
        self.act(if strikes { Intent::Attack(at) } else { Intent::Wait }, "it stumbles into a player")
    }

    fn displace(&self, other: lairmind_time::ActorId, to: Pos) -> Option<Intent> {
        let party = self.party(other).filter(|party| !self.level.shelters(*party))?;
        match self.own_party().displacement(party)? {
            Displacement::Trample => Some(Intent::Trample(to)),
            Displacement::Swap => {
                Gait::stands_on(party.kind.flags, self.terrain(self.me.at)).then_some(Intent::Swap(to))
            }
        }
    }

    /// Spends the action on what [`entry`](Self::entry) gave. One who could open or bash a door does either.
    #[inline]
    pub fn go(&mut self, entry: Intent, why: &'static str) -> crate::Outcome {
        let intent = match entry {
            Intent::Step(to)
                if self.stumbling_costs.is_some()
                    && let Some(player) = self.host.actor_at(to).filter(|&id| id != self.id) =>
            {
                return self.stumble(player, to);
            }
            Intent::Dig(_) if let Some(pick) = self.stowed_pick => Intent::Wield(pick),
            Intent::Open(door) | Intent::Unlock(door)
                if self.me.flags.has(Flag::BashDoor)
                    && !self.kind.is_player
                    && self.chance(Chance::new(1, 2)) =>
            {
                Intent::Bash(door)
            }
            other => other,
        };
        self.act(intent, why)
    }

    /// The way onto the neighbour that scores lowest, and the first of equals. `None` leaves a square out.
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

    /// The empty squares beside `centre` on which one with its abilities could stand.
    pub fn free_squares_around(&self, centre: Pos) -> SmallVec<[Pos; 8]> {
        let map = &self.level.map;
        let is_free = |&at: &Pos| {
            Gait::stands_on(self.me.flags, self.terrain(at))
                && self.host.actor_at(at).is_none()
                && lairmind_grid::sees(&map.clear, centre, at, map.corners)
        };
        centre.neighbours().filter(is_free).collect()
    }
    /// Whether its line of sight to a square runs only over terrain that it can cross.
    pub(crate) fn has_plain_way_to(&self, to: Pos, gait: Gait) -> bool {
        let line = lairmind_grid::line_of_fire(&self.level.map.clear, self.me.at, to, self.level.map.corners);
        line.is_some_and(|mut squares| squares.all(|at| at == to || gait.crosses(self.terrain(at))))
    }
    /// Whether it is in terrain that it cannot cross.
    #[inline]
    pub fn is_stranded(&self) -> bool {
        let terrain = self.terrain(self.me.at);
        terrain != Terrain::Trap && !Gait::stands_on(self.me.flags, terrain)
    }
}
