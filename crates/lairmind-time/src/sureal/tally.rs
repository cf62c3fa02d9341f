//! How much time a follower has had, beside each of the clocks that could give it some.
//!
//! Left to the nearest player alone, two who take turns at being nearest could give it the time of both, or of neither.
//! So it is never let ahead of all those clocks, nor behind all of them.

use crate::{ActorId, Ticks};

/// A lead is forgotten beyond this, and shrinks once the follower has stayed with one player this long. Otherwise one
/// who had stood idle could later strike it for as long as they had stood.
const MEMORY: i64 = 10 * Ticks::TURN.0 as i64;

/// Players who keep moving may still take this long a run of moves in turn, so that much of their lead is kept.
const BURST: i64 = 4 * Ticks::TURN.0 as i64;

/// A player whose moves count for a follower.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    pub player: ActorId,
    pub move_time: Ticks,
    /// Whether they are outside the mover's group, and have stopped.
    pub is_idle: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    /// For each clock, by id: the ticks that it is ahead of the follower, and those that the follower has had since
    /// it last moved.
    leads: Vec<(ActorId, i64, i64)>,
    /// The id of the player whose follower it last was, and for how many of their ticks.
    stay: (u64, i64),
}

impl Tally {
    /// Says whether the follower gets the time of a move. `clocks` are by id, and it is now `keeper`'s.
    pub fn offer(&mut self, clocks: &[Clock], mover: ActorId, keeper: ActorId, time: Ticks) -> bool {
        if clocks.len() < 2 {
            *self = Self::default();
            return true;
        }
        if !self.leads.iter().map(|lead| lead.0).eq(clocks.iter().map(|clock| clock.player)) {
            self.enlist(clocks);
        }
        let time = i64::from(time.0);
        self.leads
            .iter_mut()
            .filter(|lead| lead.0 == mover)
            .for_each(|lead| *lead = (mover, lead.1 + time, 0));
        let (least, most) = self.bounds();
        // A move is given whole or not at all, whichever is nearer to what is due.
        let is_given = if mover == keeper { 2 * most >= time } else { 2 * least > time };
        let stayed = if self.stay.0 == keeper.0 { self.stay.1 } else { 0 };
        self.stay = (keeper.0, stayed + if mover == keeper { time } else { 0 });
        let (has_stayed, given) = (self.stay.1 >= MEMORY, if is_given { time } else { 0 });
        let are_others_idle = clocks.iter().all(|it| it.is_idle || it.player == mover);
        let are_others_still = self.leads.iter().all(|lead| lead.0 == mover || lead.2 >= 2 * BURST);
        for ((player, lead, still_for), clock) in self.leads.iter_mut().zip(clocks) {
            *still_for += given;
            let limit = match has_stayed {
                _ if are_others_idle => 0,
                true if *still_for > 2 * BURST => 0,
                true => BURST,
                false => MEMORY,
            }
            .max(clock.move_time.0.into());
            *lead = (*lead - given).clamp(-limit, limit);
            if (are_others_idle || has_stayed && are_others_still) && *player == keeper && mover == keeper {
                *lead = 0;
            }
        }
        is_given
    }

    fn bounds(&self) -> (i64, i64) {
        self.leads
            .iter()
            .fold((i64::MAX, i64::MIN), |(least, most), lead| (least.min(lead.1), most.max(lead.1)))
    }

    /// A new clock starts level with the follower, which is owed nothing by those that have gone.
    fn enlist(&mut self, clocks: &[Clock]) {
        let old = |id| {
            self.leads.binary_search_by_key(&id, |lead| lead.0).map_or((id, 0, 0), |index| self.leads[index])
        };
        self.leads = clocks.iter().map(|clock| old(clock.player)).collect();
        let (least, most) = self.bounds();
        self.leads.iter_mut().for_each(|lead| lead.1 -= least.max(0) + most.min(0));
    }
}
