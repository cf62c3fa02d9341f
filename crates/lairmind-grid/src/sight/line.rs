//! Sight and shots from one square to another.

use crate::{BitGrid, Corners, Pos};

/// Line of sight: whether `from` and `to` see each other, at any distance. The ends themselves never block.
///
/// For a transparent `to`, this is exactly what a [`View`](crate::View) from `from` says.
#[inline]
pub fn sees(clear: &BitGrid, from: Pos, to: Pos, corners: Corners) -> bool {
    clear_line(clear, from, to, corners).is_some()
}

/// The squares a shot crosses after `from`, up to and including `to`. `Some` exactly when [`sees`].
///
/// Each square is adjacent to the last, diagonals included, all but `to` are transparent, and a shot back crosses the
/// same squares.
pub fn line_of_fire(
    clear: &BitGrid,
    from: Pos,
    to: Pos,
    corners: Corners,
) -> Option<impl Iterator<Item = Pos> + use<>> {
    clear_line(clear, from, to, corners)
}

fn clear_line(clear: &BitGrid, from: Pos, to: Pos, corners: Corners) -> Option<Line> {
    let (long, short) = from.axes(to);
    // A line meets a tie only if its slope, in lowest terms, has an even denominator.
    let has_ties = long.trailing_zeros() > short.trailing_zeros();
    let attempt = |round_up| Some(Line::new(from, to, round_up)).filter(|line| line.is_clear(clear, corners));
    attempt(false).or_else(|| if has_ties { attempt(true) } else { None })
}

/// Bresenham's line. Ties round by map coordinate, so that it is the same line from either end.
#[derive(Clone, Copy, Debug)]
struct Line {
    at: Pos,
    left: u32,
    straight: (i32, i32),
    diagonal: (i32, i32),
    error: i64,
    long: i64,
    short: i64,
}

impl Line {
    fn new(from: Pos, to: Pos, round_up: bool) -> Line {
        let (long, short) = from.axes(to);
        let (sx, sy) = (to.x.cmp(&from.x) as i32, to.y.cmp(&from.y) as i32);
        let (straight, sideways) = if from.x.abs_diff(to.x) == long { ((sx, 0), sy) } else { ((0, sy), sx) };
        let turns_on_a_tie = round_up == (sideways > 0);
        Line {
            at: from,
            left: long,
            straight,
            diagonal: (sx, sy),
            error: i64::from(turns_on_a_tie) - i64::from(long),
            long: long.into(),
            short: short.into(),
        }
    }

    fn is_clear(mut self, clear: &BitGrid, corners: Corners) -> bool {
        let mut last = self.at;
        while let Some(pos) = self.next() {
            if self.left > 0 && !clear.get(pos) || corners != Corners::Cut && is_gap(clear, last, pos) {
                return false;
            }
            last = pos;
        }
        true
    }
}

fn is_gap(clear: &BitGrid, a: Pos, b: Pos) -> bool {
    a.x != b.x && a.y != b.y && !clear.get(Pos::new(a.x, b.y)) && !clear.get(Pos::new(b.x, a.y))
}

impl Iterator for Line {
    type Item = Pos;

    #[inline]
    fn next(&mut self) -> Option<Pos> {
        self.left = self.left.checked_sub(1)?;
        self.error += 2 * self.short;
        let ((dx, dy), spent) =
            if self.error > 0 { (self.diagonal, 2 * self.long) } else { (self.straight, 0) };
        self.error -= spent;
        self.at = self.at.offset(dx, dy);
        Some(self.at)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}
