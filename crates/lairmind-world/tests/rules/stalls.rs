//! One of each kind of stall that `lairmind check` has found in a style that routes.

use lairmind_world::What;

use crate::harness::{Run, on};

const POST: &str = "flags = ['never_move']";

/// The most actions in a row that it spent on three squares or fewer.
fn longest_stall(mut run: Run, turns: u64) -> usize {
    let mut squares = Vec::new();
    for _ in 0..turns {
        run = run.play(1);
        squares.push(run.at("m"));
    }
    let stall_from = |start: usize| {
        let mut seen = std::collections::BTreeSet::new();
        squares[start..].iter().take_while(|&&at| !seen.insert(at) || seen.len() <= 3).count()
    };
    (0..squares.len()).map(stall_from).max().unwrap()
}

#[test]
fn c11_a_roamer_turns_back_from_one_who_never_moves() {
    for (keys, most) in [("", 24), ("flags = ['flits']", 45)] {
        let case = on(&format!("#{}mx{}#", ".".repeat(20), ".".repeat(50))).nh('m', keys).with('x', POST);
        (0..10).for_each(|seed| assert!(longest_stall(case.seeded(seed), 200) < most, "{keys} seed {seed}"));
    }
}

#[test]
fn c11_a_patrol_takes_a_dead_end_rather_than_wait_for_ever() {
    let map = "
        #########...#
        #......mx...#
        #########...#";
    let case = on(map).styled("unangband", 'm', "flags = ['patrol']").with('x', POST);
    (0..10).for_each(|seed| assert!(longest_stall(case.seeded(seed), 200) < 24, "seed {seed}"));
}

#[test]
fn c11_a_patrol_does_not_shuttle_between_two_dead_ends() {
    let map = "
        ##########
        #...######
        #.....####
        #.m.######
        #.....####
        #...######
        ##########";
    let case = on(map).styled("unangband", 'm', "flags = ['patrol']");
    (0..10).for_each(|seed| assert!(longest_stall(case.seeded(seed), 300) < 24, "seed {seed}"));
}

#[test]
fn c11_it_gives_up_a_memory_that_others_keep_it_from() {
    let map = "
        #m.x....@#
        ########.#
        ########.#";
    let run = on(map)
        .moves("wait s s")
        .with('m', "hearing = 0")
        .with('x', "flags = ['never_move', 'unique']")
        .play(30);
    assert_eq!(run.target("m"), None);
    assert!(run.count(|what| matches!(what, What::Lose { id, .. } if *id == run.id("m"))) == 1);
}

#[test]
fn c11_it_does_not_swing_round_one_who_bars_a_doorway() {
    let map = "
        #.m...#
        #..x..#
        ###'###
        ###.###
        ###@###";
    let run = on(map).nh('m', "senses = ['omniscience']").with('x', POST).play(30);
    assert!(run.steps("m").len() < 4, "{:?}", run.steps("m"));
}
