use lairmind_grid::{BitGrid, CostField, Dir, DistanceField, Moves, Pos};
use proptest::prelude::*;

use crate::maps::{FAR_OFF, MOVES, bounds, cases, drawn, recipes};
use crate::plain::least_costs;

fn distances(map: &BitGrid, sources: &[Pos], moves: Moves) -> impl Fn(Pos) -> Option<u32> {
    let seeds = sources.iter().map(|&pos| (pos, 0));
    let costs = least_costs(map, seeds, move |pos, dir| moves.allows(map, pos, dir).then_some(1));
    move |pos| costs(pos).map(|cost| cost as u32)
}

fn listed(field: &DistanceField) -> Vec<(Pos, u32)> {
    let mut all = Vec::new();
    field.for_each(|pos, distance| all.push((pos, distance)));
    all.sort();
    all
}

#[test]
fn squares_side_by_side_may_be_far_apart() {
    let map = BitGrid::from_fn(400, 3, |pos| pos.y != 1 || pos.x == 399);
    let (mut field, source) = (DistanceField::default(), [Pos::new(0, 0)]);
    for moves in MOVES {
        field.start(&map, &source, moves);
        field.spread(&map, u32::MAX);
        let expected = distances(&map, &source, moves);
        assert!(bounds(&map).positions().all(|pos| field.get(pos) == expected(pos)));
        assert_eq!(listed(&field).len(), map.count());
    }
}

#[test]
fn a_field_can_move_between_maps_of_any_size() {
    let (mut field, mut largest) = (DistanceField::default(), BitGrid::new(4096, 4096));
    let (corner, small) = (Pos::new(4095, 4095), drawn(&["..."]));
    largest.set(corner + Dir::NW, true);
    assert_eq!(field.reach(&small, Pos::new(0, 0), 9), None);
    field.start(&largest, &[corner], Moves::default());
    assert_eq!(field.reach(&largest, corner + Dir::NW, 9), Some(1));
    field.start(&small, &[corner, Pos::new(0, 0)], Moves::default());
    assert_eq!((field.get(corner), field.reach(&small, Pos::new(2, 0), 9)), (None, Some(2)));
}

#[test]
fn fleeing_leaves_a_dead_end_for_the_long_way() {
    let map = drawn(&["....############################", "#..............................."]);
    let (mut threat, mut flee) = (DistanceField::default(), CostField::default());
    threat.start(&map, &[Pos::new(3, 0)], Moves::default());
    threat.spread(&map, u32::MAX);
    flee.flee(&map, &threat, Moves::default());
    let mut pos = Pos::new(1, 0);
    while let Some(next) = pos.neighbours().find(|&next| map.get(next) && flee.get(next) < flee.get(pos)) {
        pos = next;
    }
    assert_eq!(pos, Pos::new(31, 1));
}

#[test]
fn huge_costs_do_not_wrap() {
    let (map, mut field) = (drawn(&["..."]), CostField::default());
    field.compute(&map, [(Pos::new(0, 0), i32::MIN)], Moves::Four, i32::MAX, |_| u32::MAX - 1);
    assert_eq!([0, 1, 2].map(|x| field.get(Pos::new(x, 0))), [Some(i32::MIN), Some(i32::MAX - 1), None]);
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn one_field_less_another_is_what_a_filter_leaves(recipe in recipes(), depths in [0u32..90, 0u32..90]) {
        let map = recipe.map();
        let [one, other] = [0, 1].map(|n| {
            let mut field = DistanceField::default();
            field.start(&map, &[recipe.spot(n)], Moves::default());
            field.spread(&map, depths[n as usize]);
            field
        });
        let mut outside = Vec::new();
        one.for_each_outside(&other, |pos, distance| outside.push((pos, distance)));
        outside.sort();
        prop_assert!(listed(&one).into_iter().filter(|it| other.get(it.0).is_none()).eq(outside));
    }

    #[test]
    fn waves_match_a_plain_search_at_every_depth(recipe in recipes(), count in 0..4, first in 0u32..40) {
        let (map, mut field) = (recipe.map(), DistanceField::default());
        let sources: Vec<_> = (0..count).map(|n| recipe.spot(n)).chain(FAR_OFF).collect();
        for moves in MOVES {
            let expected = distances(&map, &sources, moves);
            field.start(&map, &sources, moves);
            for depth in [first, first + 1, u32::MAX] {
                field.spread(&map, depth);
                let within = |pos| expected(pos).filter(|&distance| distance <= depth);
                let all = || bounds(&map).grown(9).positions().chain(FAR_OFF);
                prop_assert_eq!(all().find(|&pos| field.get(pos) != within(pos)), None);
                prop_assert!(listed(&field).into_iter().eq(all().filter_map(|pos| Some((pos, within(pos)?)))));
            }
            for pos in (0..50).map(|n| recipe.spot(n)) {
                let lower = |dir| expected(pos + dir).is_some_and(|there| there < expected(pos).unwrap_or(u32::MAX));
                let steps = Dir::ALL.into_iter().filter(|&dir| moves.allows(&map, pos, dir) && lower(dir));
                prop_assert!(field.downhill(&map, pos).eq(steps));
            }
        }
    }

    #[test]
    fn reach_spreads_no_further_than_it_must(recipe in recipes(), moves in prop::sample::select(&MOVES)) {
        let (map, mut field, source) = (recipe.map(), DistanceField::default(), [recipe.spot(0)]);
        let expected = distances(&map, &source, moves);
        field.start(&map, &source, moves);
        let mut needed = 0;
        for (n, depth) in (1..).zip([5, 30, 2, 60, 0, u32::MAX, 10]) {
            let answer = expected(recipe.spot(n)).filter(|&distance| distance <= depth);
            prop_assert_eq!(field.reach(&map, recipe.spot(n), depth), answer);
            needed = needed.max(answer.unwrap_or(depth));
            prop_assert!(bounds(&map).positions().all(|pos| field.get(pos) == expected(pos).filter(|&d| d <= needed)));
        }
    }

    #[test]
    fn costs_match_a_plain_search(recipe in recipes(), limit in -20..200) {
        let (map, mut field) = (recipe.map(), CostField::default());
        let seeds = [(recipe.spot(0), 0), (recipe.spot(1), -15), (recipe.spot(2), 30), (FAR_OFF[0], 0)];
        let cost = |pos: Pos| (recipe.noise(pos.offset(500, 0)) % 6) as u32;
        for moves in MOVES {
            field.compute(&map, seeds, moves, limit, cost);
            let step = |pos, dir| moves.allows(&map, pos, dir).then(|| cost(pos + dir).into());
            let expected = least_costs(&map, seeds.map(|(pos, value)| (pos, value.into())), step);
            for pos in bounds(&map).grown(1).positions() {
                prop_assert_eq!(field.get(pos), expected(pos).map(|v| v as i32).filter(|&v| v <= limit));
            }
        }
    }

    #[test]
    fn fleeing_matches_a_plain_search(recipe in recipes(), depth in 0u32..60) {
        let (map, mut threat, mut field) = (recipe.map(), DistanceField::default(), CostField::default());
        for moves in MOVES {
            threat.start(&map, &[recipe.spot(0)], moves);
            threat.spread(&map, depth);
            field.flee(&map, &threat, moves);
            let seeds = listed(&threat).into_iter().map(|(pos, distance)| (pos, i64::from(distance) * -6 / 5));
            let step = |pos, dir| threat.get(pos + dir).filter(|_| moves.allows(&map, pos, dir)).map(|_| 1);
            let expected = least_costs(&map, seeds, step);
            prop_assert!(bounds(&map).positions().all(|pos| field.get(pos).map(i64::from) == expected(pos)));
        }
    }
}
