use lairmind_time::{ActorId, Call, Receipt, Spot, Sureal, Ticks};

use crate::spot;

const ANN: ActorId = ActorId(0);
const BOB: ActorId = ActorId(1);
const RAT: ActorId = ActorId(99);

/// Players in a row, whose keys are steps along it.
struct Row {
    time: Sureal<i32>,
    places: Vec<i32>,
    /// `A0` is Ann's own move at 0 ms, `b600` Bob's forced one, `-B` his being saved and `?B` a key not taken.
    log: Vec<String>,
    rat_time: u32,
}

fn row(places: &[i32]) -> Row {
    let mut time = Sureal::new(1);
    places.iter().zip(0..).for_each(|(&x, id)| time.join(ActorId(id), spot(x, 0), 100));
    Row { time, places: places.into(), log: vec![], rat_time: 0 }
}

impl Row {
    fn run_until(&mut self, end: u64) {
        while let Some(now) = self.time.deadline().filter(|&now| now <= end) {
            let letter = |id: ActorId, first| char::from(first + id.0 as u8);
            let (id, step, first) = match self.time.poll(now).unwrap() {
                Call::Play(id, step) => (id, step, b'A'),
                Call::Force(id) => (id, 0, b'a'),
                Call::Save(id) => {
                    self.log.push(format!("-{}", letter(id, b'A')));
                    continue;
                }
            };
            self.log.push(format!("{}{now}", letter(id, first)));
            self.places[id.0 as usize] += step;
            let grant = self.time.moved(id, spot(self.places[id.0 as usize], 0));
            self.rat_time += grant.time.0 * u32::from(grant.followers.contains(&RAT));
        }
    }

    fn keys(&mut self, keys: &[(u64, ActorId, i32)]) -> String {
        for &(now, id, step) in keys {
            self.run_until(now);
            if self.time.input(id, step, now) != Receipt::Queued {
                self.log.push(format!("?{}", char::from(b'A' + id.0 as u8)));
            }
        }
        self.run_until(u64::MAX);
        std::mem::take(&mut self.log).join(" ")
    }

    fn waits(&mut self, id: ActorId, times: impl IntoIterator<Item = u64>) -> String {
        self.keys(&times.into_iter().map(|now| (now, id, 0)).collect::<Vec<_>>())
    }
}

#[test]
fn s01_alone_there_is_no_delay_and_no_timer() {
    assert_eq!(row(&[0, 17]).waits(ANN, [0, 0, 1]), "A0 A0 A1");
    let mut apart = row(&[0, 1]);
    apart.time.place(BOB, Spot { level: 1, ..spot(1, 0) });
    assert_eq!(apart.waits(ANN, [0, 1]), "A0 A1");
}

#[test]
fn s02_groups_are_transitive_and_independent() {
    let mut row = row(&[0, 16, 32, 60, 70]);
    assert_eq!([0, 3].map(|id| row.time.group(ActorId(id)).len()), [3, 2]);
    assert_eq!(row.waits(ANN, [0]), "A0 b600 c600");
    assert_eq!(row.keys(&[(5000, BOB, 1)]), "B5000 c5600");
}

#[test]
fn s03_nothing_happens_until_someone_moves() {
    let mut time = row(&[0, 1]).time;
    assert_eq!((time.deadline(), time.poll(1_000_000)), (None, None));
    assert_eq!(time.input(ANN, 0, 1_000_000), Receipt::Queued);
    assert_eq!(time.poll(1_000_000), Some(Call::Play(ANN, 0)));
    assert_eq!(time.deadline(), None, "a key that made no move obliges nobody");
}

#[test]
fn s04_the_slowest_connection_paces_everyone() {
    for (round_trip, log) in
        [(5, "A0 A100 b600 b1200"), (300, "A0 A300 b800 b1600"), (9000, "A0 A2000 b2500 b5000")]
    {
        let mut row = row(&[0, 1]);
        row.time.round_trip(BOB, round_trip);
        assert_eq!(row.waits(ANN, [0, 1]), log);
    }
}

#[test]
fn s05_a_connection_time_only_grows_until_a_reconnection() {
    let mut time = row(&[0, 1]).time;
    [400, 150].into_iter().for_each(|ms| time.round_trip(BOB, ms));
    assert_eq!(time.status(ANN, 0).unwrap().interval, 400);
    time.join(BOB, spot(1, 0), 100);
    assert_eq!(time.status(ANN, 0).unwrap().interval, 100);
}

#[test]
fn s06_twice_the_speed_gets_two_moves_for_one() {
    let mut row = row(&[0, 1]);
    row.time.set_speed(ANN, 200);
    assert_eq!(
        row.keys(&[(0, ANN, 0), (0, BOB, 0), (1, ANN, 0), (1, ANN, 0), (1, BOB, 0), (1, ANN, 0)]),
        "A0 B0 A100 A200 B200 A300"
    );
}

#[test]
fn s07_others_have_their_interval_and_the_reaction_time() {
    assert_eq!(row(&[0, 1]).keys(&[(0, ANN, 0), (599, BOB, 0)]), "A0 B599");
    let mut slow = row(&[0, 1]);
    slow.time.set_speed(BOB, 50);
    assert_eq!(slow.waits(ANN, [0, 100]), "A0 A100 b800");
}

#[test]
fn s08_a_forced_move_obliges_nobody() {
    assert_eq!(row(&[0, 1, 2]).waits(ANN, [0]), "A0 b600 c600");
}

#[test]
fn s09_the_31st_forced_move_in_a_row_saves() {
    let log = row(&[0, 1]).waits(ANN, (0..33).map(|key| key * 1000));
    assert!(log.ends_with("A30000 b30600 -B A31000 A32000"), "{log}");
}

#[test]
fn s11_one_who_is_drawn_in_is_told_and_gets_a_full_timer() {
    let mut row = row(&[0, 17]);
    assert_eq!(row.time.regrouped().count(), 0);
    assert_eq!(row.keys(&[(9000, ANN, 1), (9100, ANN, 1)]), "A9000 A9100 b9700");
    assert_eq!(row.time.regrouped().collect::<Vec<_>>(), [ANN, BOB]);
    row.keys(&[(20_000, ANN, 1)]);
    assert_eq!(row.time.regrouped().count(), 0, "a step within the group is no news");
}

#[test]
fn s12_keys_are_ignored_for_a_while_but_for_at_most_half_the_wait() {
    assert_eq!(row(&[0, 1]).keys(&[(0, ANN, 0), (849, BOB, 0), (850, BOB, 0)]), "A0 b600 ?B B850 a1450");
    let mut row = row(&[0, 1]);
    row.time.set_ignore(BOB, 60_000);
    assert_eq!(row.keys(&[(0, ANN, 0), (1, ANN, 0), (899, BOB, 0), (900, BOB, 0)]), "A0 A100 b600 ?B B900");
}

#[test]
fn s12_a_quicker_pace_cuts_the_ignore_time_short() {
    let mut row = row(&[0, 1, 2]);
    row.time.set_ignore(BOB, 60_000);
    row.time.round_trip(ActorId(2), 2000);
    assert_eq!(row.waits(ANN, [0]), "A0 b2500 c2500");
    assert_eq!(row.time.status(BOB, 2500).unwrap().ignoring, 1250);
    row.time.leave(ActorId(2));
    assert_eq!(row.time.status(BOB, 2500).unwrap().ignoring, 300);
}

#[test]
fn s04_a_reconnection_buys_no_move() {
    let mut row = row(&[0, 1]);
    row.time.round_trip(BOB, 2000);
    assert_eq!(row.time.input(ANN, 0, 0), Receipt::Queued);
    row.run_until(0);
    row.time.join(ANN, spot(0, 0), 100);
    assert_eq!(row.waits(ANN, [10]), "A0 A2000 b4500");
}

#[test]
fn s13_the_reaction_time_is_a_setting() {
    let mut row = row(&[0, 1]);
    row.time.set_reaction(2000);
    assert_eq!(row.waits(ANN, [0]), "A0 b2100");
}

#[test]
fn s14_the_tally_is_capped_by_the_lead() {
    assert_eq!(row(&[0, 1, 2]).keys(&[(0, ANN, 0), (0, BOB, 0)]), "A0 B0 c600", "two movers oblige one move");
    let mut fast = row(&[0, 1]);
    fast.time.set_speed(ANN, 200);
    assert_eq!(fast.waits(ANN, [0, 100, 200, 300]), "A0 A100 A200 A300 b800 b1500");
    assert_eq!(row(&[0, 16]).keys(&[(0, ANN, 0), (100, ANN, -1)]), "A0 A100", "left alone, he owes nothing");
}

#[test]
fn s14_a_lead_counts_in_whole_moves_however_speeds_round() {
    for (speeds, log) in [([330, 110], "A0 A100 A200 b1000"), ([101, 100], "A0")] {
        let mut row = row(&[0, 1]);
        [ANN, BOB].into_iter().zip(speeds).for_each(|(id, speed)| row.time.set_speed(id, speed));
        assert_eq!(row.waits(ANN, (0..speeds[0] / speeds[1]).map(|_| 0)), log);
    }
}

#[test]
fn s14_one_who_comes_back_leads_nobody() {
    let (mut row, cleo) = (row(&[0, 1, 2]), ActorId(2));
    row.waits(ANN, [0]);
    row.time.place(ANN, spot(50, 0));
    assert_eq!(row.time.input(cleo, 0, 5000), Receipt::Queued);
    row.run_until(5000);
    row.time.place(ANN, spot(0, 0));
    assert_eq!(row.time.status(BOB, 5000).unwrap().owed, 1);
    row.time.leave(cleo);
    assert_eq!(row.time.deadline(), None, "the only one ahead of Bob has gone");
}

#[test]
fn s15_a_move_of_their_own_clears_the_tally_and_the_run() {
    assert_eq!(
        row(&[0, 1]).keys(&[(0, ANN, 0), (100, ANN, 0), (200, ANN, 0), (500, BOB, 0)]),
        "A0 A100 A200 B500"
    );
    let mut keys: Vec<_> = (0..60).map(|key| (key * 1000, ANN, 0)).collect();
    keys.insert(31, (30_100, BOB, 0));
    assert!(!row(&[0, 1]).keys(&keys).contains('-'));
}

#[test]
fn s16_a_follower_is_the_nearest_players_with_ties_at_random() {
    let mut time = row(&[0, 40]).time;
    time.place_follower(RAT, spot(21, 5));
    assert_eq!(time.timekeeper(RAT), Some(BOB));
    (100..1100).for_each(|id| time.place_follower(ActorId(id), spot(20, 0)));
    assert!((100..1100).filter(|&id| time.timekeeper(ActorId(id)) == Some(ANN)).count().abs_diff(500) < 60);
}

#[test]
fn s17_a_follower_gets_the_time_of_each_move_forced_or_not() {
    let mut row = row(&[0, 5]);
    row.time.place_follower(RAT, spot(6, 0));
    row.time.set_speed(BOB, 200);
    assert_eq!(row.waits(ANN, [0]), "A0 b600");
    assert_eq!(row.rat_time, Ticks::TURN.0 / 2);
}

#[test]
fn s17_a_follower_that_is_removed_gets_no_time() {
    let mut row = row(&[0]);
    row.time.place_follower(RAT, spot(6, 0));
    row.waits(ANN, [0]);
    row.time.remove_follower(RAT);
    row.waits(ANN, [1]);
    assert_eq!((row.rat_time, row.time.timekeeper(RAT)), (Ticks::TURN.0, None));
}

#[test]
fn s18_a_blow_ties_a_follower_to_that_clock_for_ten_turns() {
    let mut row = row(&[0, 30]);
    row.time.place_follower(RAT, spot(18, 0));
    row.time.struck(RAT, ANN);
    row.waits(BOB, 0..5);
    row.waits(ANN, 5..9);
    row.time.struck(RAT, ANN);
    row.waits(ANN, 9..40);
    assert_eq!((row.rat_time, row.time.timekeeper(RAT)), (14 * Ticks::TURN.0, Some(BOB)));
}

#[test]
fn the_queue_is_short_and_can_be_cleared() {
    let mut time = row(&[0, 1]).time;
    let receipts = [1, 2, 3, 4, 5].map(|key| time.input(ANN, key, 0));
    assert_eq!(receipts[3..], [Receipt::Queued, Receipt::Full]);
    assert_eq!((time.clear(ANN), time.deadline()), (vec![1, 2, 3, 4], None));
}

#[test]
fn a_clock_that_jumps_does_no_harm() {
    let owing = || {
        let mut row = row(&[0, 1]);
        [9_000_000; 3].into_iter().for_each(|now| _ = row.time.input(ANN, 0, now));
        row.run_until(9_000_200);
        row.time
    };
    let mut forward = owing();
    assert_eq!([(); 2].map(|()| forward.poll(12_600_000)), [Some(Call::Force(BOB)), None]);
    let mut back = owing();
    assert_eq!((back.poll(5), back.deadline()), (None, Some(405)));
    assert_eq!([404, 405].map(|now| back.poll(now)), [None, Some(Call::Force(BOB))]);
}
