//! Which way it looks, and hearing only what moves.

use lairmind_grid::{Dir, Pos};
use lairmind_time::ActorId;

use super::Context;
use crate::Flag;

/// Whether a square lies within a cone of this many degrees. One on its very edge does.
pub(crate) fn is_in_cone(facing: Dir, degrees: u32, from: Pos, at: Pos) -> bool {
    const ONE: i128 = 10_000;
    // Bhaskara's cosine of half the cone, which is right to within a part in 500.
    let whole = i128::from(degrees.min(360));
    let acute = whole.min(360 - whole).pow(2);
    let cosine =
        ONE * (129_600 - 4 * acute) / (129_600 + acute) * if whole > 180 { -1 } else { 1 } - ONE / 500;
    let ((fx, fy), dx, dy) = (facing.delta(), i128::from(at.x - from.x), i128::from(at.y - from.y));
    let (dot, lengths) = (
        ONE * (dx * i128::from(fx) + dy * i128::from(fy)),
        (dx * dx + dy * dy) * i128::from(fx * fx + fy * fy),
    );
    dot * dot.abs() >= cosine * cosine.abs() * lengths
}

/// # Facing
impl Context<'_> {
    /// Whether a square is in the monster's vision cone. With no cone, every square is.
    #[inline]
    pub fn faces(&self, at: Pos) -> bool {
        self.mind.faces(self.kind, self.me.nearest(at), at)
    }

    /// Turns the monster to face a direction. This takes no time.
    #[inline]
    pub fn face(&mut self, dir: Dir) {
        if self.kind.cone < 360 {
            self.mind.facing = Some(dir);
        }
    }

    /// Turns the monster to face a square, using the closest of the eight directions.
    #[inline]
    pub fn turn_to(&mut self, at: Pos) {
        if self.kind.cone < 360 {
            let (dx, dy) = (at.x - self.me.at.x, at.y - self.me.at.y);
            let part = |own: i32, other: i32| if 5 * own.abs() < 2 * other.abs() { 0 } else { own.signum() };
            Dir::from_delta(part(dx, dy), part(dy, dx)).into_iter().for_each(|dir| self.face(dir));
        }
    }

    #[inline]
    pub(super) fn is_audible(&self, player: ActorId) -> bool {
        let has_stirred = |&(id, deeds): &(ActorId, u32)| {
            id == player && self.level.tracks.get(id).is_some_and(|it| it.trail.deeds != deeds)
        };
        !self.me.flags.has(Flag::HearsMovement) || self.mind.deeds_heard.iter().any(has_stirred)
    }

    pub(super) fn note_deeds(&mut self) {
        let (mut heard, range) =
            (std::mem::take(&mut self.mind.deeds_heard), self.kind.hearing.saturating_add(2));
        heard.clear();
        heard.extend(
            self.players_near(self.me.at, range)
                .filter_map(|(id, _)| Some((id, self.level.tracks.get(id)?.trail.deeds))),
        );
        heard.sort_unstable();
        self.mind.deeds_heard = heard;
    }
}
