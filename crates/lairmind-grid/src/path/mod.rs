//! Optimal paths between two squares.

mod frontier;
mod jump;
mod prices;
mod scan;

use crate::{BitGrid, Corners, Dir, Moves, Pos};
use frontier::{Frontier, Node, Outcome};
use jump::Jumper;
use prices::Prices;

/// How path length is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// Every step costs 1. Of the shortest paths, one with the fewest diagonals is chosen.
    Steps,
    /// A straight step costs 1 and a diagonal one the square root of 2.
    Octile,
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search<'a> {
    /// A shortest path.
    Found(Path<'a>),
    /// There is no way through.
    NoPath,
    /// The search used up its budget of nodes. A path may still exist.
    BudgetSpent,
}

/// A path, borrowed from the [`PathFinder`] that found it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path<'a> {
    steps: &'a [Dir],
}

impl<'a> Path<'a> {
    /// The steps in order. Empty if the search began at its goal.
    pub fn steps(self) -> &'a [Dir] {
        self.steps
    }

    /// The number of straight steps.
    pub fn straight(self) -> u32 {
        self.steps.len() as u32 - self.diagonal()
    }

    /// The number of diagonal steps.
    pub fn diagonal(self) -> u32 {
        self.steps.iter().filter(|dir| dir.is_diagonal()).count() as u32
    }
}

/// Pathfinding by A* and jump point search. Reuse one to avoid allocating; earlier searches never affect a result.
///
/// ```
/// use lairmind_grid::{BitGrid, Metric, Moves, PathFinder, Pos, Search};
///
/// let (open, mut finder) = (BitGrid::from_fn(9, 9, |at| at.x != 4 || at.y == 8), PathFinder::default());
/// let mut find = |budget| match finder.find(&open, Pos::new(0, 0), Pos::new(8, 0), Moves::default(), Metric::Steps, budget) {
///     Search::Found(path) => Some(path.steps().len()),
///     Search::NoPath | Search::BudgetSpent => None,
/// };
/// assert_eq!([find(100), find(1)], [Some(16), None]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct PathFinder {
    frontier: Frontier,
    steps: Vec<Dir>,
}

impl PathFinder {
    /// Finds a shortest path, expanding at most `budget` nodes.
    ///
    /// The ends need not be passable, but must be on the map. This uses jump point search under [`Corners::Cut`] and
    /// [`Corners::Never`], where a node is a jump point. Otherwise it uses A*, where a node is a square.
    pub fn find(
        &mut self,
        open: &BitGrid,
        from: Pos,
        to: Pos,
        moves: Moves,
        metric: Metric,
        budget: u32,
    ) -> Search<'_> {
        if !open.contains(from) || !open.contains(to) {
            return Search::NoPath;
        }
        let prices = Prices::new(moves, metric);
        let frontier = &mut self.frontier;
        frontier.start(from, prices.between(from, to));
        let outcome = match moves {
            Moves::Eight(Corners::Cut) => Jumper::<true>::new(open, to, prices).search(frontier, budget),
            Moves::Eight(Corners::Never) => Jumper::<false>::new(open, to, prices).search(frontier, budget),
            _ => frontier.search(budget, |frontier, node| {
                for &dir in moves.dirs() {
                    let next = node.pos + dir;
                    if (open.get(next) || next == to) && moves.clears_corners(open, node.pos, dir) {
                        frontier.offer(next, dir, node.cost + prices.step(dir), || prices.between(next, to));
                    }
                }
            }),
        };
        self.answer(outcome)
    }

    /// A* with steps of 1 on an unbounded grid, up to the first square whose `estimate` (the heuristic) is 0.
    ///
    /// `may_step(pos, dir)` says whether the step out of `pos` is allowed. The path is a shortest one if the estimate
    /// is never too high. Ties go to the lower estimate, then to the square found first, trying steps in the order of
    /// [`Dir::ALL`].
    pub fn find_by(
        &mut self,
        from: Pos,
        budget: u32,
        mut may_step: impl FnMut(Pos, Dir) -> bool,
        mut estimate: impl FnMut(Pos) -> u32,
    ) -> Search<'_> {
        self.frontier.start(from, estimate(from).into());
        let outcome = self.frontier.search(budget, |frontier, Node { pos, cost, .. }| {
            for dir in Dir::ALL {
                if may_step(pos, dir) {
                    frontier.offer(pos + dir, dir, cost + 1, || estimate(pos + dir).into());
                }
            }
        });
        self.answer(outcome)
    }

    /// [`find_by`](Self::find_by) for steps of different costs. `cost(pos, dir)` is `None` for a step that is not
    /// allowed, and otherwise from 1 to 255. Of the cheapest paths, it takes one with the fewest diagonals.
    pub fn find_weighted(
        &mut self,
        from: Pos,
        budget: u32,
        mut cost: impl FnMut(Pos, Dir) -> Option<u32>,
        mut estimate: impl FnMut(Pos) -> u32,
    ) -> Search<'_> {
        let prices = Prices::new(Moves::default(), Metric::Steps);
        // The queue has room for no larger estimate.
        let mut scaled = |pos| u64::from(estimate(pos).min(1 << 14)) * prices.straight;
        self.frontier.start(from, scaled(from));
        let outcome = self.frontier.search(budget, |frontier, node| {
            for dir in Dir::ALL {
                if let Some(cost) = cost(node.pos, dir) {
                    let total =
                        node.cost + u64::from(cost.clamp(1, 255) - 1) * prices.straight + prices.step(dir);
                    frontier.offer(node.pos + dir, dir, total, || scaled(node.pos + dir));
                }
            }
        });
        self.answer(outcome)
    }

    fn answer(&mut self, outcome: Outcome) -> Search<'_> {
        match outcome {
            Outcome::Arrived => {
                self.frontier.trace(&mut self.steps);
                Search::Found(Path { steps: &self.steps })
            }
            Outcome::Exhausted => Search::NoPath,
            Outcome::BudgetSpent => Search::BudgetSpent,
        }
    }
}
