use lairmind_grid::{BitGrid, Dir, Metric, Moves, Path, PathFinder, Pos, Search};
use proptest::prelude::*;

use crate::maps::{FAR_OFF, MOVES, cases, drawn, recipes};
use crate::plain::least_costs;

fn price(metric: Metric, dir: Dir) -> i64 {
    match metric {
        _ if !dir.is_diagonal() => 1_000_000_000_000,
        Metric::Steps => 1_000_000_000_001,
        _ => 1_414_213_562_373,
    }
}

fn found(search: Search<'_>) -> Option<Path<'_>> {
    match search {
        Search::Found(path) => Some(path),
        Search::NoPath => None,
        Search::BudgetSpent => panic!("the budget ran out"),
    }
}

/// Where the path ends, if every step is legal.
fn walk(map: &BitGrid, from: Pos, moves: Moves, path: Path<'_>) -> Option<Pos> {
    path.steps().iter().try_fold(from, |pos, &dir| moves.allows(map, pos, dir).then_some(pos + dir))
}

#[test]
fn fewest_steps_does_not_zigzag() {
    let (map, mut finder) = (BitGrid::from_fn(200, 9, |_| true), PathFinder::default());
    let search = finder.find(&map, Pos::new(0, 4), Pos::new(199, 2), Moves::default(), Metric::Steps, 9);
    assert_eq!(found(search).map(|path| (path.straight(), path.diagonal())), Some((197, 2)));
}

#[test]
fn a_search_says_why_it_found_nothing() {
    let (map, mut finder, from) = (drawn(&["..#.", "..#."]), PathFinder::default(), Pos::new(0, 0));
    for moves in MOVES {
        assert_eq!(finder.find(&map, from, Pos::new(3, 0), moves, Metric::Steps, 99), Search::NoPath);
        assert_eq!(finder.find(&map, from, Pos::new(1, 0), moves, Metric::Steps, 0), Search::BudgetSpent);
        assert!(found(finder.find(&map, from, from, moves, Metric::Steps, 0)).unwrap().steps().is_empty());
        for far in FAR_OFF {
            assert_eq!(finder.find(&map, from, far, moves, Metric::Octile, 99), Search::NoPath);
            assert_eq!(finder.find(&map, far, from, moves, Metric::Octile, 99), Search::NoPath);
        }
    }
}

#[test]
fn find_by_goes_round_a_blocker_anywhere_on_the_plane() {
    let (mut finder, from) = (PathFinder::default(), Pos::new(-1_000_000, i32::MAX));
    let (blocker, goal) = (from + Dir::E, from.offset(5, 0));
    let (may_step, estimate) = (|pos: Pos, dir: Dir| pos + dir != blocker, |pos: Pos| pos.king(goal) - 1);
    assert_eq!(
        found(finder.find_by(from, 4, may_step, estimate)).unwrap().steps(),
        [Dir::NE, Dir::E, Dir::E, Dir::E]
    );
    assert_eq!(finder.find_by(from, 3, may_step, estimate), Search::BudgetSpent);
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn paths_are_legal_and_as_short_as_a_plain_search_finds(recipe in recipes()) {
        let (map, mut finder, from) = (recipe.map(), PathFinder::default(), recipe.spot(0));
        for (moves, metric) in MOVES.into_iter().flat_map(|moves| [(moves, Metric::Steps), (moves, Metric::Octile)]) {
            let best = least_costs(&map, [(from, 0)], |pos, dir| moves.allows(&map, pos, dir).then(|| price(metric, dir)));
            for to in (1..12).map(|n| recipe.spot(n)) {
                let mut opened = map.clone();
                opened.set(to, true);
                let last_steps = Dir::ALL.into_iter().filter(|dir| moves.allows(&opened, to + dir.opposite(), *dir));
                let by_a_neighbour = last_steps.filter_map(|dir| Some(best(to + dir.opposite())? + price(metric, dir)));
                let path = found(finder.find(&map, from, to, moves, metric, u32::MAX));
                let cost = path.map(|path| path.steps().iter().map(|&dir| price(metric, dir)).sum());
                prop_assert_eq!(cost, best(to).or(by_a_neighbour.min()), "{} to {}, {:?}", from, to, moves);
                prop_assert!(path.is_none_or(|path| walk(&opened, from, moves, path) == Some(to)));
            }
        }
    }

    #[test]
    fn answers_do_not_depend_on_earlier_searches(recipe in recipes()) {
        let (map, mut used) = (recipe.map(), PathFinder::default());
        for (n, budget) in (0..).zip([u32::MAX, 3, 40, 1, 300, 10]) {
            for moves in MOVES {
                let (from, to, mut fresh) = (recipe.spot(n), recipe.spot(n + 1), PathFinder::default());
                let expected = fresh.find(&map, from, to, moves, Metric::Steps, budget);
                prop_assert_eq!(used.find(&map, from, to, moves, Metric::Steps, budget), expected);
            }
        }
    }

    #[test]
    fn find_by_is_optimal_when_the_estimate_is_never_too_high(recipe in recipes()) {
        let (map, mut finder, from, to) = (recipe.map(), PathFinder::default(), recipe.spot(0), recipe.spot(1));
        // Uneven on purpose: squares must be opened again when a better way to them turns up.
        let estimate = |pos: Pos| if recipe.noise(pos) % 3 == 0 { pos.king(to).min(1) } else { pos.king(to) };
        for moves in MOVES {
            let best = least_costs(&map, [(from, 0)], |pos, dir| moves.allows(&map, pos, dir).then_some(1));
            let path = found(finder.find_by(from, u32::MAX, |pos, dir| moves.allows(&map, pos, dir), estimate));
            prop_assert_eq!(path.map(|path| path.steps().len() as i64), best(to));
            prop_assert!(path.is_none_or(|path| walk(&map, from, moves, path) == Some(to)));
        }
    }
}
