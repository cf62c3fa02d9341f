//! Whose clock each follower runs on.

use lairmind_grid::{Pos, Rect};

use super::tally::{Clock, Tally};
use super::{Spot, Sureal};
use crate::{ActorId, Ticks};

/// Further than any two squares are apart.
const HORIZON: u32 = 1 << 24;
/// How long a blow ties a follower to the clock that it came from.
const TIE: u32 = 10 * Ticks::TURN.0;
/// A player this near to a follower acts beside it. It allows for a large body, and for a step away.
const BESIDE: u32 = 2;
/// A clock that has not moved for this long is idle.
const IDLE: u64 = 1000;
/// Up to this many players, a look at each is quicker than the index.
const FEW: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Follower {
    spot: Spot,
    /// The players that it is tied to, the latest last, each with the follower's own ticks that are left of that.
    ties: Vec<(ActorId, u32)>,
    tally: Tally,
}

impl<K> Sureal<K> {
    /// Adds a follower, or updates its position. A follower is anything, such as a monster, that gets game time when
    /// a player moves.
    pub fn place_follower(&mut self, id: ActorId, spot: Spot) {
        match self.followers.get_mut(id) {
            Some(follower) => self.follower_index.remove(id, std::mem::replace(&mut follower.spot, spot)),
            None => self.followers.insert(id, Follower { spot, ties: Vec::new(), tally: Tally::default() }),
        }
        self.follower_index.insert(id, spot);
    }

    /// Removes a follower.
    pub fn remove_follower(&mut self, id: ActorId) {
        if let Some(follower) = self.followers.remove(id) {
            self.follower_index.remove(id, follower.spot);
        }
    }

    /// Reports that a follower was attacked during a player's move, by that player or by anything acting in their
    /// time.
    ///
    /// If the follower was getting its time from another group, it gets it from this player until ten of its turns
    /// pass with no attack. If two groups are attacking it, it gets the greater of their times.
    pub fn struck(&mut self, id: ActorId, during: ActorId) {
        let is_foreign = self.timekeeper(id).is_some_and(|owner| !self.group(during).contains(&owner));
        if is_foreign || self.ties(id).next().is_some() {
            self.tie(id, during);
        }
    }

    fn tie(&mut self, id: ActorId, player: ActorId) {
        if let Some((follower, member)) = self.followers.get_mut(id).zip(self.members.get_mut(player)) {
            follower.ties.retain(|tie| tie.0 != player);
            follower.ties.push((player, TIE));
            member.tied.insert(id);
        }
    }

    /// The player whose moves currently give a follower its time: the nearest on its level, unless
    /// [`struck`](Self::struck) has tied it to another.
    pub fn timekeeper(&self, id: ActorId) -> Option<ActorId> {
        self.ties(id).last().or_else(|| self.nearest(id, self.followers.get(id)?.spot))
    }

    fn nearest(&self, id: ActorId, Spot { level, at }: Spot) -> Option<ActorId> {
        let within = |radius| {
            self.index
                .within(level, Rect::around(at, radius))
                .min_by_key(|&(player, theirs)| self.claim(id, at, player, theirs))
        };
        radii().find_map(within).map(|found| found.0)
    }

    /// Those that a follower is tied to, and who have not left since.
    fn ties(&self, id: ActorId) -> impl Iterator<Item = ActorId> {
        self.followers.get(id).into_iter().flat_map(move |follower| {
            follower.ties.iter().map(|tie| tie.0).filter(move |&player| {
                self.members
                    .get(player)
                    .is_some_and(|it| it.spot.level == follower.spot.level && it.tied.contains(&id))
            })
        })
    }

    /// The lowest claim wins. Each pair draws one lot for good, so a follower never has two owners or none.
    fn claim(&self, id: ActorId, at: Pos, player: ActorId, theirs: Pos) -> (u32, u64, ActorId) {
        let mix = |bits: u64, more: u64| (bits ^ more ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (at.king(theirs), [id.0, player.0, 1, 2].into_iter().fold(mix(1, self.seed), mix), player)
    }

    /// The followers, by id, that get the time of a player's move.
    pub(super) fn muster(&mut self, player: ActorId, time: Ticks) -> Vec<ActorId> {
        let Some(member) = self.members.get(player) else { return Vec::new() };
        let (own, group) = (member.spot, member.group.clone());
        let clocks: Vec<Clock> = group.iter().filter_map(|&id| self.clock(id, false)).collect();
        let players: Vec<_> =
            self.index.within(own.level, Rect::around(own.at, HORIZON)).take(FEW + 1).collect();
        let mut found = self.within_reach(player, players.len() <= FEW && players.len() == group.len());
        found.retain(|&id| {
            let Some(&Follower { spot, ref ties, .. }) = self.followers.get(id) else { return false };
            if !ties.is_empty()
                && let Some(is_given) = self.offer_to_tied(id, player, time)
            {
                return is_given;
            }
            let nearest = match players[..] {
                [(only, _)] => Some(only),
                _ if players.len() > FEW => self.nearest(id, spot),
                _ => {
                    players.iter().map(|&(other, at)| self.claim(id, spot.at, other, at)).min().map(|it| it.2)
                }
            };
            let follower = self.followers.get_mut(id).filter(|_| spot.level == own.level);
            follower
                .zip(nearest.filter(|nearest| group.binary_search(nearest).is_ok()))
                .is_some_and(|(follower, nearest)| follower.tally.offer(&clocks, player, nearest, time))
        });
        let still_tied = self.members.get(player).into_iter().flat_map(|member| member.tied.iter().copied());
        let still_tied = still_tied.filter(|&id| self.ties(id).any(|it| it == player)).collect();
        if let Some(member) = self.members.get_mut(player) {
            member.tied = still_tied;
        }
        found
    }

    fn clock(&self, id: ActorId, may_idle: bool) -> Option<Clock> {
        let member = self.members.get(id)?;
        let is_idle = may_idle && member.last_move.is_none_or(|last| last + IDLE < self.now);
        Some(Clock { player: id, move_time: member.move_time(), is_idle })
    }

    /// By id, every follower that may be nearest to someone in a player's group, or is tied to the player or beside them.
    fn within_reach(&self, player: ActorId, has_whole_level: bool) -> Vec<ActorId> {
        let Some(member) = self.members.get(player) else { return Vec::new() };
        let spots = member.group.iter().filter_map(|&id| self.members.get(id)).map(|it| it.spot);
        let quarters =
            spots.flat_map(|spot| [(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|sign| self.quarter(spot, sign)));
        let beside = Rect::around(member.spot.at, BESIDE);
        let areas: Vec<Rect> = if has_whole_level {
            vec![Rect::around(member.spot.at, HORIZON)]
        } else {
            quarters.chain([beside]).collect()
        };
        let near = areas.into_iter().flat_map(|area| self.follower_index.within(member.spot.level, area));
        let mut found: Vec<ActorId> = near.map(|(id, _)| id).chain(member.tied.iter().copied()).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether a follower gets the time of a move, if it is tied to anyone.
    fn offer_to_tied(&mut self, id: ActorId, player: ActorId, time: Ticks) -> Option<bool> {
        let (spot, own) = (self.followers.get(id)?.spot, self.members.get(player)?.spot);
        if spot.level == own.level
            && spot.at.king(own.at) <= BESIDE
            && self.ties(id).any(|other| other != player)
        {
            self.tie(id, player);
        }
        let mut clocks: Vec<Clock> = self.ties(id).filter_map(|it| self.clock(it, it != player)).collect();
        clocks.sort_unstable_by_key(|clock| clock.player);
        let (follower, has) =
            (self.followers.get_mut(id)?, |id| clocks.iter().any(|clock| clock.player == id));
        let is_given = has(player) && follower.tally.offer(&clocks, player, player, time);
        follower.ties.retain_mut(|(other, left)| {
            *left = left.saturating_sub(if is_given { time.0 } else { 0 });
            *left > 0 && has(*other)
        });
        (!clocks.is_empty()).then_some(is_given)
    }

    /// The part of one quadrant that can hold a player's followers. Any square of it that is further off than another
    /// player strictly inside it is nearer to that one, so a move never looks past the players around it.
    fn quarter(&self, Spot { level, at }: Spot, (dx, dy): (i32, i32)) -> Rect {
        let corner = |reach: u32| at.offset(dx * reach as i32, dy * reach as i32);
        let nearest = |radius| {
            self.index
                .within(level, Rect::new(corner(1), corner(radius)))
                .map(|(_, theirs)| at.king(theirs))
                .min()
        };
        let reach = radii().find_map(nearest).unwrap_or(HORIZON);
        Rect::new(at.offset(dx.min(0), dy.min(0)), corner(reach))
    }
}

fn radii() -> impl Iterator<Item = u32> {
    [32, 96, 256, 1024, HORIZON].into_iter()
}
