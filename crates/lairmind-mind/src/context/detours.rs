//! Getting round those who stand in the way.

use lairmind_grid::{Dir, Pos, Rect, Search};
use lairmind_time::ActorId;
use smallvec::SmallVec;

use super::travel::SHARED_DEPTH;
use super::{Context, Way};
use crate::level::TerrainCache;
use crate::{Activity, Condition, Flag, Gait, Host, Intent, Relation};

const DETOUR_BUDGET: u32 = 400;
/// A detour rejoins the way this many steps on.
const REJOIN: u32 = 6;
/// It allows for monsters this near when it plans a detour, and for those half as near when it plans a short one.
pub(super) const NOTICE: u32 = 4;
const SHORT_BUDGET: u32 = 3 * REJOIN;
/// With this many neighbours a long search nearly always fails.
const HEMMED_IN: usize = 3;
/// In a crowd it makes one long search in this many.
const SEARCHERS: u64 = 16;

struct Obstacles {
    centre: Pos,
    /// A bit for each square within [`NOTICE`].
    near: u128,
    far: SmallVec<[Pos; 8]>,
    /// First steps that it will not take, a bit for each direction.
    forbidden: u8,
    minds_doorways: bool,
}

impl Obstacles {
    #[inline]
    fn bit(&self, at: Pos) -> u128 {
        let (side, x, y) = (
            2 * NOTICE + 1,
            (at.x - self.centre.x + NOTICE as i32) as u32,
            (at.y - self.centre.y + NOTICE as i32) as u32,
        );
        if x < side && y < side { 1 << (y * side + x) } else { 0 }
    }

    #[inline]
    fn contains(&self, at: Pos) -> bool {
        self.near & self.bit(at) != 0 || self.far.contains(&at)
    }

    #[inline(always)]
    fn let_by(&self, map: &TerrainCache, at: Pos, dir: Dir) -> bool {
        !(self.contains(at + dir)
            || at == self.centre && self.forbidden >> dir as u8 & 1 == 1
            || self.minds_doorways && map.cuts_doorway(at, dir))
    }
}

impl Context<'_> {
    /// Searches at once, in case the way round is short, and then less and less often.
    fn detour_budget(&self, gait: Gait) -> Option<u32> {
        let (from, route) = (self.me.at, &self.mind.route);
        let is_waiting = |id| self.others.get(id).is_some_and(|mind| mind.route.waited > 0);
        let is_strolling = !self.kind.is_player
            && (matches!(self.earlier_activity, Activity::Wandering | Activity::Patrolling)
                || self.mind.activity == Activity::Wandering)
            && self.mind.target.is_none()
            && self.mind.owner.is_none();
        let is_crowded = || {
            self.me.neighbours().filter(|&at| self.host.actor_at(at).is_some()).nth(HEMMED_IN - 1).is_some()
        };
        let budget = match route.waited {
            // With nowhere that it has to be, it takes only a short way round, and first sees if the other moves on.
            waited if is_strolling && self.options.forbidden | self.options.shunned == 0 => {
                (waited % 8 == 1 && !self.is_in_a_crowd()).then_some(SHORT_BUDGET)
            }
            0 => Some(2 * REJOIN),
            // One ahead of it in a queue has looked already.
            waited if route.barred.and_then(|at| self.host.actor_at(at)).is_some_and(is_waiting) => {
                (waited % 16 == 5 && self.is_its_turn_to_search()).then_some(DETOUR_BUDGET)
            }
            waited @ (1 | 2 | 4) => Some(if waited < 4 && is_crowded() || self.is_in_a_crowd() {
                SHORT_BUDGET
            } else {
                DETOUR_BUDGET
            }),
            waited => {
                ((waited == 8 || waited % 16 == 0) && self.is_its_turn_to_search()).then_some(DETOUR_BUDGET)
            }
        }?;
        // No short way round starts with a step back.
        let ahead = route.barred.and_then(|at| from.dir_to(at)).filter(|_| budget <= SHORT_BUDGET);
        let is_onward = |dir: Dir| ahead.is_none_or(|ahead| (3..=5).all(|turn| ahead.turn(turn) != dir));
        gait.moves
            .dirs()
            .iter()
            .any(|&dir| is_onward(dir) && self.entry_by(gait, dir).is_some())
            .then_some(budget)
    }

    /// Those in a crowd would all make much the same search, so they take turns.
    fn is_its_turn_to_search(&self) -> bool {
        self.turn().wrapping_add(self.id.0).wrapping_add(self.turn() / 16).is_multiple_of(SEARCHERS)
            || !self.is_in_a_crowd()
    }

    /// The squares of those that it sees close by or remembers in its way, and those that it shuns.
    fn obstacles(&mut self, goal: Pos, in_the_way: &[Dir], budget: u32) -> Obstacles {
        let from = self.me.at;
        if self.mind.route.goal.king(goal) > NOTICE {
            self.mind.route.blockers.clear();
            self.mind.route.goal = goal;
        }
        let mut blockers = std::mem::take(&mut self.mind.route.blockers);
        let is_seen_gone = |at: Pos| self.host.actor_at(at).is_none() && self.has_line_to(at);
        blockers.retain(|&at| at.king(from) > 1 && !is_seen_gone(at));
        self.mind.route.blockers = blockers;
        in_the_way
            .iter()
            .filter(|&&dir| self.options.forbidden >> dir as u8 & 1 == 0)
            .for_each(|&dir| self.mind.route.note_blocker(from + dir));
        let mut obstacles = Obstacles {
            centre: from,
            near: 0,
            far: self.mind.route.blockers.iter().copied().chain(self.mind.refusals.squares()).collect(),
            forbidden: self.options.forbidden,
            minds_doorways: self.options.minds_doorways,
        };
        let radius = if budget <= SHORT_BUDGET { NOTICE / 2 } else { NOTICE };
        if self.me.size > 1 {
            obstacles.near = self.crowded_positions(&obstacles);
            return obstacles;
        }
        for at in Rect::around(from, radius).positions() {
            let is_taken = match from.king(at) {
                0 => false,
                1 => self.host.actor_at(at).is_some() || from.dir_to(at).is_some_and(|dir| self.shuns(dir)),
                _ => self.seen_at(at).is_some(),
            };
            obstacles.near |= obstacles.bit(at) * u128::from(is_taken);
        }
        obstacles
    }

    /// The positions nearby at which its large body would overlap someone.
    fn crowded_positions(&self, obstacles: &Obstacles) -> u128 {
        let is_taken = |at: Pos| self.host.actor_at(at).is_some_and(|id| id != self.id);
        let is_shunned =
            |at: Pos| self.me.at.king(at) == 1 && self.me.at.dir_to(at).is_some_and(|dir| self.shuns(dir));
        let is_barred =
            |&at: &Pos| is_shunned(at) || crate::Actor { at, ..self.me }.area().positions().any(is_taken);
        Rect::around(self.me.at, NOTICE)
            .positions()
            .filter(is_barred)
            .fold(0, |bits, at| bits | obstacles.bit(at))
    }

    #[inline(never)]
    pub(super) fn rejoin_field(
        &mut self,
        player: ActorId,
        goal: Pos,
        gait: Gait,
        here: u32,
        in_the_way: &[Dir],
    ) -> Way {
        let from = self.me.at;
        self.mind.route.barred = in_the_way.first().map(|&dir| from + dir);
        if self.mind.route.waited == 0 {
            return self.sidestep(player, goal, gait, here).map_or(Way::Crowded, Way::Open);
        }
        let budget = (here > 1).then(|| self.detour_budget(gait)).flatten();
        match budget.filter(|_| !self.is_queueing_for_a_place(player, goal, gait)) {
            Some(budget) => self.search_round(player, goal, gait, (here, budget), in_the_way),
            None => Way::Crowded,
        }
    }

    /// Whether the one in its way is after the same player, and every square beside them is taken. Then no way round
    /// leads anywhere, and a search would only prove that at great cost.
    fn is_queueing_for_a_place(&self, player: ActorId, goal: Pos, gait: Gait) -> bool {
        let ahead = self.mind.route.barred.and_then(|at| self.mind_of(self.host.actor_at(at)?)?.target);
        let is_taken = |&dir: &Dir| {
            !gait.allows(|at| self.terrain(at), goal, dir) || self.host.actor_at(goal + dir).is_some()
        };
        ahead.is_some_and(|target| target.id == player) && gait.moves.dirs().iter().all(is_taken)
    }

    #[inline(never)]
    fn search_round(
        &mut self,
        player: ActorId,
        goal: Pos,
        gait: Gait,
        (here, budget): (u32, u32),
        in_the_way: &[Dir],
    ) -> Way {
        let from = self.me.at;
        let obstacles = self.obstacles(goal, in_the_way, budget);
        let passage = self.level.map.passage(gait);
        let (level, near_enough) = (&mut *self.level, here.saturating_sub(REJOIN).max(1));
        let Some(track) = level.tracks.get_mut(player) else { return Way::Crowded };
        let (field, open) =
            (track.field(&level.map, passage, gait.moves, goal), &level.map.passages[passage].open);
        let may_step = |at, dir| gait.moves.allows(open, at, dir) && obstacles.let_by(&level.map, at, dir);
        let estimate =
            |at| field.reach(open, at, SHARED_DEPTH).unwrap_or(SHARED_DEPTH + 1).saturating_sub(near_enough);
        let Search::Found(path) = level.scratch.finder.find_by(from, budget, may_step, estimate) else {
            return Way::Crowded;
        };
        self.mind.route.set(from, goal, path.steps());
        self.take_detour(gait)
    }

    /// A step that loses no ground and leads to a free square nearer the player.
    fn sidestep(&mut self, player: ActorId, goal: Pos, gait: Gait, here: u32) -> Option<Intent> {
        let (from, host, has_doorway) = (self.me.at, self.host, self.options.forbidden != 0);
        let (field, open) = self.level.field(player, goal, gait)?;
        let leads_on = |dir: &Dir| {
            let to = from + *dir;
            let is_free =
                |onward| (from.king(to + onward) > 1 || has_doorway) && host.actor_at(to + onward).is_none();
            field.get(to) == Some(here)
                && host.actor_at(to).is_none()
                && field.downhill(open, to).any(is_free)
        };
        let dirs: SmallVec<[Dir; 8]> = gait.moves.dirs().iter().copied().filter(leads_on).collect();
        dirs.iter().find_map(|&dir| self.entry_by(gait, dir))
    }

    #[inline(never)]
    pub(super) fn rejoin_route(&mut self, gait: Gait, blocked: Dir) -> Way {
        let (from, goal) = (self.me.at, self.mind.route.goal);
        self.mind.route.barred = Some(from + blocked);
        let worth_trying = from + blocked != goal || self.options.forbidden != 0;
        let Some(budget) = worth_trying.then(|| self.detour_budget(gait)).flatten() else {
            return Way::Crowded;
        };
        let obstacles = self.obstacles(goal, &[blocked], budget);
        let squares = self.mind.route.squares().zip(1..);
        let is_clear = |(at, step): &(Pos, usize)| *step >= REJOIN as usize && !obstacles.contains(*at);
        // With no clear square left on the route, any beside its end will do.
        let end = self.mind.route.squares().last().unwrap_or(goal);
        let (rejoin, skipped, slack) = match squares.into_iter().find(is_clear) {
            Some((at, step)) => (at, step, 0),
            None => (end, usize::MAX, u32::from(obstacles.contains(end))),
        };
        let passage = self.level.map.passage(gait);
        let open = &self.level.map.passages[passage].open;
        let may_step =
            |at, dir| gait.moves.allows(open, at, dir) && obstacles.let_by(&self.level.map, at, dir);
        let me = self.me;
        let estimate = |at: Pos| match me.size {
            2.. if slack > 0 => crate::Actor { at, ..me }.distance_to(goal).saturating_sub(1),
            _ if gait.moves == lairmind_grid::Moves::Four => {
                (at.x.abs_diff(rejoin.x) + at.y.abs_diff(rejoin.y)).saturating_sub(slack)
            }
            _ => at.king(rejoin).saturating_sub(slack),
        };
        let Search::Found(path) = self.level.scratch.finder.find_by(from, budget, may_step, estimate) else {
            return Way::Crowded;
        };
        self.mind.route.splice(from, skipped, path.steps());
        self.take_detour(gait)
    }

    /// With no way round, it attacks an enemy who bars its way, or gets by one who will let it.
    #[inline(never)]
    pub(super) fn force_way(&mut self, goal: Pos) -> Option<Intent> {
        let dir = self.me.at.dir_to(self.mind.route.barred?)?;
        let (from, gait) = (self.me.at, self.gait());
        [dir, dir.turn(1), dir.turn(-1)].into_iter().find_map(|way| {
            let is_onward = way == dir || (from + way).king(goal) < from.king(goal);
            let is_open = is_onward && !self.shuns(way) && gait.allows(|at| self.terrain(at), from, way);
            let (id, at) = is_open.then(|| self.occupant(way))?.filter(|it| it.1 != goal)?;
            if self.relation(id) == Relation::Enemy {
                let may_strike = !self.me.flags.has(Flag::NeverBlow)
                    && !self.me.conditions.has_any([Condition::Cowed, Condition::Afraid]);
                self.note(|| "an enemy bars its only way".into());
                return (may_strike && self.can_strike(at)).then_some(Intent::Attack(at));
            }
            self.party(id).filter(|other| !self.kind.is_player && other.lets_by(self.own_party()))?;
            self.mind.route.squeezing = Some(id);
            self.entry(self.me.at.dir_to(at)?).filter(|entry| matches!(entry, Intent::Swap(_)))
        })
    }

    fn take_detour(&mut self, gait: Gait) -> Way {
        self.note(|| "it plans a way round those in its path".into());
        self.record_route(|cx| cx.mind.route.squares().collect());
        self.mind
            .route
            .next(self.me.at)
            .and_then(|dir| self.entry_by(gait, dir))
            .map_or(Way::Crowded, Way::Open)
    }
}
