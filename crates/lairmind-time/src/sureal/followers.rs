//! Whose clock each follower runs on.

use lairmind_grid::{Pos, Rect};

use super::{Spot, Sureal};
use crate::{ActorId, Ticks};

/// Further than any two squares are apart.
const HORIZON: u32 = 1 << 24;
/// How long a blow ties a follower to the clock that it came from.
const TIE: u32 = 10 * Ticks::TURN.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Follower {
    spot: Spot,
    /// The player that it is tied to, and the ticks left of that.
    tie: Option<(ActorId, u32)>,
}

impl<K> Sureal<K> {
    /// Says where a follower is, whether it is new or has moved. A follower is anything that runs on a player's time.
    pub fn place_follower(&mut self, id: ActorId, spot: Spot) {
        match self.followers.get_mut(id) {
            Some(follower) => self.follower_index.remove(id, std::mem::replace(&mut follower.spot, spot)),
            None => self.followers.insert(id, Follower { spot, tie: None }),
        }
        self.follower_index.insert(id, spot);
    }

    /// Forgets a follower.
    pub fn remove_follower(&mut self, id: ActorId) {
        if let Some(follower) = self.followers.remove(id) {
            self.follower_index.remove(id, follower.spot);
        }
    }

    /// Says that a follower was attacked during a player's move, by that player or by anything on their clock.
    ///
    /// If it ran on another group's clock, it runs on this one until ten turns pass without a blow.
    pub fn struck(&mut self, id: ActorId, during: ActorId) {
        let Some(owner) = self.timekeeper(id).filter(|_| self.members.get(during).is_some()) else { return };
        let is_foreign = !self.group(during).contains(&owner);
        let player = if is_foreign { during } else { owner };
        let is_tied = self.tied_to(id).is_some();
        if let (Some(follower), Some(member)) =
            (self.followers.get_mut(id).filter(|_| is_foreign || is_tied), self.members.get_mut(player))
        {
            follower.tie = Some((player, TIE));
            member.tied.insert(id);
        }
    }

    /// The player on whose clock a follower runs now: the nearest on its level, unless a blow has tied it to another.
    pub fn timekeeper(&self, id: ActorId) -> Option<ActorId> {
        let Spot { level, at } = self.followers.get(id)?.spot;
        let nearest = |radius| {
            self.index
                .within(level, Rect::around(at, radius))
                .min_by_key(|&(player, theirs)| self.claim(id, at, player, theirs))
        };
        self.tied_to(id).or_else(|| radii().find_map(nearest).map(|found| found.0))
    }

    fn tied_to(&self, id: ActorId) -> Option<ActorId> {
        let follower = self.followers.get(id)?;
        let (player, _) = follower.tie?;
        self.members
            .get(player)
            .filter(|it| it.spot.level == follower.spot.level && it.tied.contains(&id))
            .map(|_| player)
    }

    /// The lowest claim wins. Each pair draws one lot for good, so a follower never has two owners or none.
    fn claim(&self, id: ActorId, at: Pos, player: ActorId, theirs: Pos) -> (u32, u64, ActorId) {
        let mix = |bits: u64, more: u64| (bits ^ more ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (at.king(theirs), [id.0, player.0, 1, 2].into_iter().fold(mix(1, self.seed), mix), player)
    }

    /// A player's followers, by id. They are given this much time.
    pub(super) fn muster(&mut self, player: ActorId, time: Ticks) -> Vec<ActorId> {
        let Some(member) = self.members.get(player) else { return Vec::new() };
        let Spot { level, at: centre } = member.spot;
        let has_rivals = self.index.within(level, Rect::around(centre, HORIZON)).nth(1).is_some();
        let is_own = |&(id, at): &(ActorId, Pos)| {
            let own = self.claim(id, at, player, centre);
            !has_rivals
                || self.tied_to(id).is_none()
                    && self
                        .index
                        .within(level, Rect::around(at, own.0))
                        .all(|(rival, theirs)| self.claim(id, at, rival, theirs) >= own)
        };
        let quarters =
            [(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|sign| self.quarter(member.spot, sign, has_rivals));
        let near =
            quarters.into_iter().flat_map(|area| self.follower_index.within(level, area)).filter(is_own);
        let tied: Vec<ActorId> =
            member.tied.iter().copied().filter(|&id| self.tied_to(id) == Some(player)).collect();
        let mut found: Vec<ActorId> = near.map(|(id, _)| id).chain(tied.iter().copied()).collect();
        found.sort_unstable();
        found.dedup();
        let lasts = |&id: &ActorId| {
            let tie = self.followers.get_mut(id).and_then(|follower| follower.tie.as_mut());
            tie.is_some_and(|(_, left)| {
                *left = left.saturating_sub(time.0);
                *left > 0
            })
        };
        let still_tied = tied.into_iter().filter(lasts).collect();
        if let Some(member) = self.members.get_mut(player) {
            member.tied = still_tied;
        }
        found
    }

    /// The part of one quadrant that can hold a player's followers. Any square of it that is further off than another
    /// player strictly inside it is nearer to that one, so a move never looks past the players around it.
    fn quarter(&self, Spot { level, at }: Spot, (dx, dy): (i32, i32), has_rivals: bool) -> Rect {
        let corner = |reach: u32| at.offset(dx * reach as i32, dy * reach as i32);
        let nearest = |radius| {
            self.index
                .within(level, Rect::new(corner(1), corner(radius)))
                .map(|(_, theirs)| at.king(theirs))
                .min()
        };
        let reach = radii().take_while(|_| has_rivals).find_map(nearest).unwrap_or(HORIZON);
        Rect::new(at.offset(dx.min(0), dy.min(0)), corner(reach))
    }
}

fn radii() -> impl Iterator<Item = u32> {
    [32, 96, 256, 1024, HORIZON].into_iter()
}
