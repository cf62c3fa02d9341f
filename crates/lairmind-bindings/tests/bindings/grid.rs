use lairmind::Rng;
use lairmind_bindings::grid::{distance_field, find_path};
use lairmind_bindings::{Cells, json};

#[test]
fn a_path_costs_what_the_distance_field_says() {
    for seed in 0..300 {
        let mut rng = Rng::new(seed, 0);
        let dearest = [1, 9][seed as usize % 2];
        let mut costs: Vec<u8> =
            (0..13 * 9).map(|_| if rng.one_in(4) { 0 } else { 1 + rng.below(dearest) as u8 }).collect();
        costs[13 * 9 - 1] = 1;
        let corners = ["cut", "no_gaps", "never"][seed as usize % 3];
        let options = json!({ "start": [0, 0], "sources": [[0, 0]], "goal": [12, 8], "four_way": seed % 5 == 0, "corners": corners });
        let cells = Cells::new(13, 9, &costs).unwrap();
        let total = |path: Vec<lairmind::Pos>| {
            path.iter().map(|at| i32::from(costs[(at.y * 13 + at.x) as usize])).sum()
        };
        assert_eq!(
            find_path(cells, &options).unwrap().map_or(-1, total),
            distance_field(cells, &options).unwrap()[13 * 9 - 1],
            "{seed}"
        );
    }
}
