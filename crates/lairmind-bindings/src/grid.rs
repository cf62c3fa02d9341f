//! Sight, distance fields and paths on a game's own arrays, with no level.
//!
//! A cost is 0 for a square that cannot be entered. The options are `four_way` and `corners`.

use lairmind::Pos;
use lairmind::grid::{BitGrid, CostField, DistanceField, Metric, Moves, PathFinder, Search, View};
use serde_json::Value;

use crate::arguments::{Argument, argument};
use crate::{Cells, Result};

fn bits(cells: Cells) -> BitGrid {
    BitGrid::from_fn(cells.width, cells.height, |at| cells.get(at) != 0)
}

fn moves(options: &Value) -> Result<Moves> {
    let corners = argument(options, "corners").corners()?;
    Ok(if argument(options, "four_way").truth()? { Moves::Four } else { Moves::Eight(corners) })
}

fn is_uniform(costs: Cells) -> bool {
    costs.bytes.iter().fold(0, |all, cost| all | cost) <= 1
}

fn index(cells: Cells, at: Pos) -> usize {
    (at.y as u32 * cells.width + at.x as u32) as usize
}

/// 1 for each square that can be seen from `at`, within `radius` steps.
pub fn field_of_view(transparent: Cells, options: &Value) -> Result<Vec<u8>> {
    let (get, longest) = (|name| argument(options, name), transparent.width.max(transparent.height));
    let (at, radius) =
        (transparent.square(get("at").square()?)?, get("radius").count_or(longest)?.min(longest));
    let (mut view, mut seen) = (View::default(), vec![0; transparent.bytes.len()]);
    view.compute(&bits(transparent), at, radius, get("corners").corners()?);
    view.iter().filter(|&at| transparent.square(at).is_ok()).for_each(|at| seen[index(transparent, at)] = 1);
    Ok(seen)
}

/// The least cost from any of `sources` to each square, or -1 if there is no way within `limit`.
pub fn distance_field(costs: Cells, options: &Value) -> Result<Vec<i32>> {
    let sources: Vec<Pos> = argument(options, "sources").each(|it: Argument| costs.square(it.square()?))?;
    let (limit, moves) =
        (argument(options, "limit").count_or(u32::MAX)?.min(i32::MAX as u32 - 1), moves(options)?);
    let open = bits(costs);
    if is_uniform(costs) {
        let (mut field, mut distances) = (DistanceField::default(), vec![-1; costs.bytes.len()]);
        field.start(&open, &sources, moves);
        field.spread(&open, limit);
        field.for_each(|at, distance| {
            distances[index(costs, at)] = if distance <= limit { distance as i32 } else { -1 }
        });
        return Ok(distances);
    }
    let mut field = CostField::default();
    field.compute(&open, sources.into_iter().map(|at| (at, 0)), moves, limit as i32, |at| {
        costs.get(at).into()
    });
    Ok(costs.positions().map(|at| field.get(at).unwrap_or(-1)).collect())
}

/// The squares of a cheapest path from `start` to `goal`, without `start`. Neither end need be open.
pub fn find_path(costs: Cells, options: &Value) -> Result<Option<Vec<Pos>>> {
    let end = |name| costs.square(argument(options, name).square()?);
    let (start, goal, moves, mut open) = (end("start")?, end("goal")?, moves(options)?, bits(costs));
    let mut finder = PathFinder::default();
    open.set(goal, true);
    let search = if is_uniform(costs) {
        finder.find(&open, start, goal, moves, Metric::Steps, u32::MAX)
    } else {
        let cost = |at, dir| moves.allows(&open, at, dir).then(|| costs.get(at + dir).max(1).into());
        finder.find_weighted(start, u32::MAX, cost, |at| at.king(goal))
    };
    let Search::Found(path) = search else { return Ok(None) };
    let walk = |at: &mut Pos, &dir| {
        *at = *at + dir;
        Some(*at)
    };
    Ok(Some(path.steps().iter().scan(start, walk).collect()))
}
