use lairmind_grid::{BitGrid, Corners, Pos, View, line_of_fire, sees};
use proptest::prelude::*;

use crate::maps::{CORNERS, FAR_OFF, bounds, cases, drawn, recipes};
use crate::plain;

fn view(map: &BitGrid, origin: Pos, radius: u32, corners: Corners) -> View {
    let mut view = View::default();
    view.compute(map, origin, radius, corners);
    view
}

/// The drawing with `?` on every square that `@` does not see.
fn seen(rows: &[&str], corners: Corners) -> Vec<String> {
    let (y, x) = rows.iter().enumerate().find_map(|(y, row)| Some((y, row.find('@')?))).unwrap();
    let view = view(&drawn(rows), Pos::new(x as i32, y as i32), 20, corners);
    let shown = |x, y, square| if view.contains(Pos::new(x, y)) { square } else { '?' };
    (0..).zip(rows).map(|(y, row)| (0..).zip(row.chars()).map(|(x, c)| shown(x, y, c)).collect()).collect()
}

#[test]
fn a_room_shows_all_its_walls_and_nothing_beyond() {
    for corners in CORNERS {
        let rows = ["#######.", "#@....#.", "#.....#.", "#######."];
        assert_eq!(seen(&rows, corners), ["#######?", "#@....#?", "#.....#?", "#######?"]);
    }
}

#[test]
fn c06_a_diagonal_gap_obeys_the_corner_setting() {
    let rows = ["@#..", "#...", "...."];
    assert_eq!(seen(&rows, Corners::Cut), ["@#??", "#..?", "?..."]);
    for corners in [Corners::NoGaps, Corners::Never] {
        assert_eq!(seen(&rows, corners), ["@#??", "#???", "????"]);
        assert!(line_of_fire(&drawn(&rows), Pos::new(0, 0), Pos::new(2, 2), corners).is_none());
    }
}

#[test]
fn looking_from_off_the_map_finds_nothing() {
    let map = drawn(&["...", "..."]);
    assert!(!View::default().contains(Pos::new(0, 0)));
    assert!(View::default().iter().next().is_none());
    for far in FAR_OFF {
        assert_eq!(view(&map, far, u32::MAX, Corners::Never).iter().count(), 0);
        assert!(!view(&map, Pos::new(0, 0), u32::MAX, Corners::Cut).contains(far));
        assert!(!sees(&map, far, Pos::new(0, 0), Corners::Never));
        assert!(!sees(&map, Pos::new(0, 0), far, Corners::Cut));
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn views_and_lines_match_the_plain_rule(recipe in recipes()) {
        let (map, mut view) = (recipe.map(), View::default());
        for (n, radius) in (0..).zip([u32::MAX, 31, 32, 0, 7, 70]) {
            let (origin, corners) = (recipe.spot(n).offset(-(n % 2), 0), CORNERS[(recipe.spot(n).x % 3) as usize]);
            view.compute(&map, origin, radius, corners);
            for pos in bounds(&map).positions() {
                let expected = plain::sees(&map, origin, pos, corners);
                prop_assert_eq!(sees(&map, origin, pos, corners), expected);
                let expected = expected && origin.king(pos) <= radius;
                // A wall also shows when only a part of it is lit.
                if map.get(pos) || expected {
                    prop_assert_eq!(view.contains(pos), expected, "{} to {}, {:?}", origin, pos, corners);
                }
            }
            let mut listed: Vec<_> = view.iter().collect();
            listed.sort();
            prop_assert!(listed.into_iter().eq(bounds(&map).grown(2).positions().filter(|&p| view.contains(p))));
        }
    }

    #[test]
    fn c06_views_are_symmetric_between_clear_squares(recipe in recipes(), radius in 1u32..12) {
        let (mut map, origin) = (recipe.map(), recipe.spot(0));
        map.set(origin, true);
        for corners in CORNERS {
            let (out, mut back) = (view(&map, origin, radius, corners), View::default());
            for pos in (1..=radius).flat_map(|r| origin.ring(r)).filter(|&pos| map.get(pos)) {
                back.compute(&map, pos, radius, corners);
                prop_assert_eq!(out.contains(pos), back.contains(origin));
            }
        }
    }

    #[test]
    fn c06_shots_follow_one_clear_line_both_ways(recipe in recipes()) {
        let (map, from) = (recipe.map(), recipe.spot(0));
        let shot = |a, b, corners| Some([a].into_iter().chain(line_of_fire(&map, a, b, corners)?).collect::<Vec<_>>());
        for (to, corners) in bounds(&map).positions().flat_map(|to| CORNERS.map(|corners| (to, corners))) {
            let (out, back) = (shot(from, to, corners), shot(to, from, corners));
            prop_assert_eq!([out.is_some(), back.is_some()], [sees(&map, from, to, corners); 2]);
            let (Some(out), Some(back)) = (out, back) else { continue };
            prop_assert!(out.iter().eq(back.iter().rev()));
            prop_assert!(out.iter().all(|&pos| map.get(pos) || pos == from || pos == to));
            prop_assert!(out.windows(2).all(|w| w[0].king(w[1]) == 1 && !plain::crosses_gap(&map, w[0], w[1], corners)));
        }
    }
}
