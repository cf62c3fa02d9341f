//! How often each computer player wins.

use std::collections::BTreeMap;

use lairmind_game::Autopilot;
use rayon::prelude::*;

use crate::{begin, play_as, rules};

const MOST_ORDERS: u64 = 25_000;

/// The wins of each calling. Every game must end.
fn campaign(pilot: &Autopilot, games_each: u64) -> [u64; 3] {
    let rules = rules();
    let play = |seed| {
        let ((mut game, hero), mut orders) = (begin(&rules, seed), 0..MOST_ORDERS);
        play_as(pilot.clone(), &mut game, hero, |_| orders.next().is_none());
        let scene = game.scene(hero, 0).unwrap();
        scene.fate.cloned().ok_or_else(|| {
            format!(
                "seed {seed} is stuck on floor {} at {}: {:?}",
                scene.depth,
                scene.at,
                scene.log.back().map(|it| &it.text)
            )
        })
    };
    let ends: Vec<_> = (0..3 * games_each).into_par_iter().map(play).collect();
    let (mut wins, mut deaths) = ([0; 3], BTreeMap::<_, [u32; 3]>::new());
    for (score, seed) in ends.iter().zip(0..).filter_map(|(end, seed)| Some((end.as_ref().ok()?, seed))) {
        wins[seed % 3] += u64::from(score.has_won);
        deaths.entry((score.depth, &score.fate)).or_default()[seed % 3] += 1;
    }
    deaths.iter().for_each(|((_, fate), count)| println!("{count:?} {fate}"));
    println!("wins of {games_each}: {wins:?}");
    assert_eq!(ends.iter().filter_map(|end| end.as_ref().err()).collect::<Vec<_>>(), [""; 0]);
    wins
}

#[test]
fn a_computer_player_finishes_its_games() {
    assert!(campaign(&Autopilot::naive(), 1).iter().sum::<u64>() < 3);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn one_who_only_explores_fights_and_rests_hardly_ever_wins() {
    assert!(campaign(&Autopilot::naive(), 100).iter().all(|&wins| wins < 5));
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn one_who_uses_doorways_stealth_and_items_often_wins_with_any_calling() {
    assert!(campaign(&Autopilot::careful(), 100).iter().all(|wins| (25..=60).contains(wins)));
}
