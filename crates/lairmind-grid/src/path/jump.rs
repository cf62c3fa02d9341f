//! Jump point search.
//!
//! Of the shortest paths that differ only in the order of their steps, only the one that goes
//! diagonally first is followed. Such a path turns only beside a wall, so the squares between turns
//! never enter the heap.

use super::frontier::{Frontier, Node, Outcome};
use super::prices::Prices;
use super::scan::Scanner;
use crate::{BitGrid, Dir, Dirs, Pos};

/// A diagonal run pauses after this many squares, so that the budget bounds the work on open ground.
const LONGEST_DIAGONAL: u32 = 16;

/// `CUT` is true for [`Corners::Cut`](crate::Corners::Cut) and false for `Never`.
pub(super) struct Jumper<'a, const CUT: bool> {
    open: &'a BitGrid,
    rows: Scanner<'a>,
    columns: Scanner<'a>,
    goal: Pos,
    prices: Prices,
}

impl<'a, const CUT: bool> Jumper<'a, CUT> {
    pub fn new(open: &'a BitGrid, goal: Pos, prices: Prices) -> Self {
        let rows = Scanner::new(open.rows(), goal.y, goal.x);
        let columns = Scanner::new(open.columns(), goal.x, goal.y);
        Jumper { open, rows, columns, goal, prices }
    }

    pub fn search(&self, frontier: &mut Frontier, budget: u32) -> Outcome {
        frontier.search(budget, |frontier, node| self.expand(frontier, node))
    }

    fn expand(&self, frontier: &mut Frontier, Node { pos, cost, arrival, .. }: Node) {
        let around = self.around(pos);
        let mut go = |dir: Dir| {
            if around.has(dir) {
                self.run(frontier, pos, cost, dir)
            }
        };
        let Some(dir) = arrival else { return Dir::ALL.into_iter().for_each(go) };
        go(dir);
        for side in [-1, 1] {
            let (ahead, beside) = (dir.turn(side), dir.turn(2 * side));
            if dir.is_diagonal() {
                go(ahead);
            }
            if Self::must_turn(around, dir, side) {
                if !dir.is_diagonal() {
                    go(ahead);
                }
                if dir.is_diagonal() || !CUT {
                    go(beside);
                }
            }
        }
    }

    /// Whether a wall on one side (-1 or 1) hides squares that only a turn here reaches as cheaply.
    #[inline(always)]
    fn must_turn(around: Dirs, dir: Dir, side: i32) -> bool {
        let open = |eighths: i32| around.has(dir.turn(eighths * side));
        match (dir.is_diagonal(), CUT) {
            (true, false) => false,
            (false, true) => !open(2) && open(1),
            (true, true) | (false, false) => !open(3) && open(2),
        }
    }

    /// Constants give each diagonal a loop of its own.
    #[inline(never)]
    fn run(&self, frontier: &mut Frontier, from: Pos, cost: u64, dir: Dir) {
        match dir {
            Dir::NE => self.run_diagonal(frontier, from, cost, Dir::NE),
            Dir::NW => self.run_diagonal(frontier, from, cost, Dir::NW),
            Dir::SE => self.run_diagonal(frontier, from, cost, Dir::SE),
            Dir::SW => self.run_diagonal(frontier, from, cost, Dir::SW),
            _ => self.run_straight(frontier, from, cost, dir),
        }
    }

    #[inline(always)]
    fn run_straight(&self, frontier: &mut Frontier, from: Pos, cost: u64, dir: Dir) {
        let jump = match dir {
            Dir::E => self.rows.jump::<CUT, true>(from.y, from.x),
            Dir::W => self.rows.jump::<CUT, false>(from.y, from.x),
            Dir::S => self.columns.jump::<CUT, true>(from.x, from.y),
            _ => self.columns.jump::<CUT, false>(from.x, from.y),
        };
        if let Some(length) = jump {
            let (dx, dy) = dir.delta();
            let to = from.offset(dx * length as i32, dy * length as i32);
            self.offer(frontier, to, dir, cost + u64::from(length) * self.prices.straight);
        }
    }

    /// Offers whatever the straight runs off a diagonal find, without stopping where they branch off.
    #[inline(always)]
    fn run_diagonal(&self, frontier: &mut Frontier, mut pos: Pos, mut cost: u64, dir: Dir) {
        let (left, right) = (dir.turn(-1), dir.turn(1));
        let mut around = self.around(pos);
        for length in 1.. {
            if !around.has(dir) || !(CUT || around.has(left) && around.has(right)) {
                return;
            }
            pos = pos + dir;
            cost += self.prices.diagonal;
            around = self.around(pos);
            let turns = Self::must_turn(around, dir, -1) || Self::must_turn(around, dir, 1);
            if turns || pos == self.goal || length == LONGEST_DIAGONAL {
                return self.offer(frontier, pos, dir, cost);
            }
            if around.has(left) {
                self.run_straight(frontier, pos, cost, left);
            }
            if around.has(right) {
                self.run_straight(frontier, pos, cost, right);
            }
        }
    }

    fn offer(&self, frontier: &mut Frontier, pos: Pos, arrival: Dir, cost: u64) {
        frontier.offer(pos, arrival, cost, || self.prices.between(pos, self.goal));
    }

    /// The goal counts as open.
    #[inline(always)]
    fn around(&self, pos: Pos) -> Dirs {
        let goal = if pos.king(self.goal) == 1 { pos.dir_to(self.goal) } else { None };
        self.open.around(pos) | goal.map(Dirs::from).unwrap_or_default()
    }
}
