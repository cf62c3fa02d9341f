//! Straight jumps: finding the next square worth stopping at, many squares to a word.

use crate::bits::{Lines, WINDOW};

/// The squares judged in one window. The first and the last only lend context.
const STRIDE: i32 = WINDOW - 2;

/// The rows or the columns of a map on which the goal always counts as open.
pub(super) struct Scanner<'a> {
    lines: &'a Lines,
    goal_line: i32,
    goal_at: i32,
    /// The goal's line if the map has it blocked, else a line that is never read.
    patched_line: i32,
}

impl<'a> Scanner<'a> {
    pub fn new(lines: &'a Lines, goal_line: i32, goal_at: i32) -> Self {
        let patched_line = if lines.get(goal_line, goal_at) { i32::MIN } else { goal_line };
        Scanner { lines, goal_line, goal_at, patched_line }
    }

    /// How far it is from `at` to the goal or to a square where a path may have to turn, unless a
    /// wall comes first. `UP` scans towards higher coordinates; `CUT` lets diagonals cut corners.
    #[inline]
    pub fn jump<const CUT: bool, const UP: bool>(&self, line: i32, at: i32) -> Option<u32> {
        // Scanning down reads a window from its top bit, so every shift and count is mirrored.
        let later = |word: u64| if UP { word << 1 } else { word >> 1 };
        let earlier = |word: u64| if UP { word >> 1 } else { word << 1 };
        let first = |word: u64| if UP { word.trailing_zeros() } else { word.leading_zeros() };
        let opening = |side: u64| if CUT { !side & earlier(side) } else { side & !later(side) };
        let judged: u64 = ((1 << STRIDE) - 1) << if UP { 1 } else { 63 - STRIDE };

        let goal = if UP { self.goal_at - at } else { at - self.goal_at };
        let goal = if line == self.goal_line && goal > 0 { goal as u32 } else { u32::MAX };
        let mut gone = 0;
        loop {
            let read = |line| match UP {
                true => self.window(line, at + gone),
                false => self.window(line, at - gone - (WINDOW - 1)) << (64 - WINDOW),
            };
            let walls = !read(line) & judged;
            let stops = walls | (opening(read(line - 1)) | opening(read(line + 1))) & judged;
            let distance = gone as u32 + first(stops).min(STRIDE as u32);
            if goal <= distance {
                return Some(goal);
            }
            if stops != 0 {
                return (first(stops) < first(walls)).then_some(distance);
            }
            gone += STRIDE;
        }
    }

    #[inline]
    fn window(&self, line: i32, start: i32) -> u64 {
        let word = self.lines.window(line, start);
        if line != self.patched_line {
            return word;
        }
        word | 1u64.checked_shl((self.goal_at - start) as u32).unwrap_or(0)
    }
}
