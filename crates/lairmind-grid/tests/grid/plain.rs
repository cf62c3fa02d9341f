//! Slow and obvious versions to compare with.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lairmind_grid::{BitGrid, Corners, Dir, Grid, Pos};

/// Dijkstra's search. `step` gives the cost of a step, or `None` if it is not allowed.
pub fn least_costs(
    map: &BitGrid,
    seeds: impl IntoIterator<Item = (Pos, i64)>,
    step: impl Fn(Pos, Dir) -> Option<i64>,
) -> impl Fn(Pos) -> Option<i64> {
    let mut best = Grid::new(map.width(), map.height(), None);
    let mut heap: BinaryHeap<_> = seeds.into_iter().map(|(pos, cost)| Reverse((cost, pos))).collect();
    while let Some(Reverse((cost, pos))) = heap.pop() {
        if best.get(pos) == Some(&None) {
            best.set(pos, Some(cost));
            let ways = Dir::ALL.into_iter().filter(|&dir| best.get(pos + dir) == Some(&None));
            heap.extend(ways.filter_map(|dir| Some(Reverse((cost + step(pos, dir)?, pos + dir)))));
        }
    }
    move |pos| best.get(pos).copied().flatten()
}

/// The rule of sight, with a division for every square.
pub fn sees(clear: &BitGrid, from: Pos, to: Pos, corners: Corners) -> bool {
    let length = from.king(to) as i32;
    length == 0
        || [length - 1, length].into_iter().any(|bias| {
            let round = |offset: i32, i: i32| (2 * offset * i + bias).div_euclid(2 * length);
            let square = |i| from.offset(round(to.x - from.x, i), round(to.y - from.y, i));
            (1..=length).all(|i| {
                (i == length || clear.get(square(i)))
                    && !crosses_gap(clear, square(i - 1), square(i), corners)
            })
        })
}

pub fn crosses_gap(clear: &BitGrid, a: Pos, b: Pos, corners: Corners) -> bool {
    let between_walls = !clear.get(Pos::new(a.x, b.y)) && !clear.get(Pos::new(b.x, a.y));
    corners != Corners::Cut && a.dist2(b) == 2 && between_walls
}
