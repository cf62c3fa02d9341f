use lairmind_grid::{BitGrid, Dir, Grid, Pos, Rect};
use proptest::prelude::*;

use crate::maps::{FAR_OFF, MOVES, bounds, cases, drawn, recipes};

#[test]
fn directions_agree_with_their_offsets_and_names() {
    for dir in Dir::ALL {
        let (dx, dy) = dir.delta();
        assert_eq!(Dir::from_delta(dx * 7, dy * 3), Some(dir));
        assert_eq!(dir.opposite().delta(), (-dx, -dy));
        assert_eq!(dir.turn(2).delta(), (-dy, dx));
        assert_eq!(dir.turn(i32::MAX), dir.turn(-1));
        assert_eq!(dir.is_diagonal(), !Dir::STRAIGHT.contains(&dir));
        assert_eq!(Dir::from_name(dir.name()), Some(dir));
        assert_eq!(serde_json::to_value(dir).unwrap(), dir.name());
    }
    assert_eq!((Dir::from_delta(0, 0), Dir::from_name("up")), (None, None));
}

#[test]
fn distances_measure_and_saturate() {
    let (a, b) = (Pos::new(1, 1), Pos::new(-4, 4));
    assert_eq!((a.king(b), a.dist2(b), a.rough(b), a.dir_to(b)), (5, 34, 6, Some(Dir::SW)));
    assert!(!a.lined_up(b));
    assert!(a.lined_up(Pos::new(-2, 4)));
    assert!(a.lined_up(Pos::new(1, 9)));
    let [a, b, ..] = FAR_OFF;
    assert_eq!(
        (a.king(b), a.dist2(b), a.rough(b), a.dir_to(b)),
        (u32::MAX, u32::MAX, u32::MAX, Some(Dir::SE))
    );
}

#[test]
fn a_ring_is_the_edge_of_a_square_in_row_order() {
    let centre = Pos::new(3, -2);
    for r in 0..5 {
        let edge: Vec<_> = Rect::around(centre, r).positions().filter(|pos| pos.king(centre) == r).collect();
        assert_eq!(centre.ring(r).collect::<Vec<_>>(), edge);
        assert!(edge.is_sorted());
    }
}

#[test]
fn rectangles_include_their_edges() {
    let rect = Rect::new(Pos::new(4, 0), Pos::new(1, 2));
    assert_eq!((rect.positions().count(), rect.centre()), (12, Pos::new(2, 1)));
    assert!(rect.overlaps(Rect::around(Pos::new(5, 3), 1)));
    assert!(!rect.overlaps(Rect::around(Pos::new(6, 3), 1)));
    assert!(!rect.grown(-2).overlaps(rect));
    assert!(rect.grown(-2).positions().next().is_none());
    assert!(FAR_OFF.iter().all(|&pos| Rect::around(rect.min, u32::MAX).grown(1).contains(pos)));
}

#[test]
fn a_stored_grid_must_have_the_right_length() {
    let mut grid = Grid::from_fn(2, 1, |pos| pos);
    for pos in grid.positions().chain(FAR_OFF) {
        grid.set(pos, pos + Dir::S);
    }
    let text = serde_json::to_string(&grid).unwrap();
    assert_eq!(text, r#"{"width":2,"height":1,"cells":[[0,1],[1,1]]}"#);
    assert_eq!(serde_json::from_str::<Grid<Pos>>(&text).unwrap(), grid);
    let error = serde_json::from_str::<Grid<Pos>>(&text.replace(":2", ":3")).unwrap_err();
    assert!(error.to_string().starts_with("a 3x1 grid cannot have 2 cells"));
}

#[test]
fn corner_rules_bar_the_right_diagonals() {
    let map = drawn(&[".#.", "#..", "..."]);
    let allowed = |dir| MOVES.map(|moves| moves.allows(&map, Pos::new(1, 1), dir));
    assert_eq!(allowed(Dir::NW), [false, true, false, false]);
    assert_eq!(allowed(Dir::NE), [false, true, true, false]);
    assert_eq!(allowed(Dir::SE), [false, true, true, true]);
    assert_eq!((allowed(Dir::N), allowed(Dir::S)), ([false; 4], [true; 4]));
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn a_bit_grid_holds_what_a_grid_of_bools_does(recipe in recipes()) {
        let mut bits = recipe.map();
        let mut bools = Grid::from_fn(bits.width(), bits.height(), |pos| bits.get(pos));
        for (n, pos) in (0..200).map(|n| recipe.spot(n).offset(n % 3 - 1, n % 5 - 2)).chain(FAR_OFF).enumerate() {
            bits.set(pos, n % 2 == 0);
            bools.set(pos, n % 2 == 0);
        }
        let is_set = |pos| bools.get(pos) == Some(&true);
        prop_assert!(bounds(&bits).grown(2).positions().chain(FAR_OFF).all(|pos| bits.get(pos) == is_set(pos)));
        prop_assert_eq!(bits.count(), bools.cells().iter().filter(|&&set| set).count());
        prop_assert!(bits == BitGrid::from_fn(bits.width(), bits.height(), is_set));
    }
}
