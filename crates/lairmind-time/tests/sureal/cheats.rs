//! Seeded players who try to cheat the clock, and the time that a monster gets from them.

use lairmind_data::Rng;
use lairmind_time::{ActorId, Call, Receipt, Spot, Sureal, Ticks};

use crate::spot;

const ORC: ActorId = ActorId(99);
const TURN: u32 = Ticks::TURN.0;

/// Players, and an orc at (0, 0). Nobody is ever forced, so the order of moves is all theirs.
struct Gang {
    time: Sureal<()>,
    now: u64,
    /// The ticks of each player's moves, and those given to the orc.
    spent: Vec<u32>,
    given: u32,
}

fn gang(seed: u64, players: &[(Spot, u32)]) -> Gang {
    let mut time = Sureal::new(seed);
    time.set_reaction(1 << 40);
    players.iter().zip(0..).for_each(|(&(spot, speed), id)| time.join(ActorId(id), spot, speed));
    time.place_follower(ORC, spot(0, 0));
    Gang { time, now: 0, spent: vec![0; players.len()], given: 0 }
}

impl Gang {
    fn play(&mut self, player: usize, to: Spot) {
        let id = ActorId(player as u64);
        assert_eq!(self.time.input(id, (), self.now + 50), Receipt::Queued);
        self.now = self.time.deadline().unwrap();
        assert_eq!(self.time.poll(self.now), Some(Call::Play(id, ())));
        let grant = self.time.moved(id, to);
        self.spent[player] += grant.time.0;
        self.given += grant.time.0 * u32::from(grant.followers.contains(&ORC));
    }

    fn strike(&mut self, player: usize, from: Spot) {
        self.play(player, from);
        self.time.struck(ORC, ActorId(player as u64));
    }
}

#[test]
fn g07_no_order_of_moves_in_a_group_freezes_or_doubles_a_monster() {
    for seed in 0..300 {
        let mut rng = Rng::new(seed, 0);
        let speeds: Vec<u32> =
            (0..rng.between(2, 4)).map(|_| [100, 100, 200][rng.below(3) as usize]).collect();
        let mut gang = gang(seed, &speeds.iter().map(|&speed| (spot(8, 0), speed)).collect::<Vec<_>>());
        // Any longer, and those who run would leave the orc out of range.
        for round in 0..50 {
            let (burst, mut order) = (1 + rng.below(3), Vec::from_iter(0..speeds.len()));
            order.rotate_left(rng.below(2) as usize);
            for player in order {
                // Running abreast makes the other the nearest, closing in makes oneself so, and the rest mill about.
                let x = [8 + round + 1, 80 - round, rng.between(5, 9)][seed as usize % 3];
                for _ in 0..burst * speeds[player] / 100 {
                    gang.play(player, spot(if seed % 3 == 1 { x / 6 + rng.between(0, 1) } else { x }, 0));
                    let (least, most) = (gang.spent.iter().min().unwrap(), gang.spent.iter().max().unwrap());
                    assert!(
                        gang.given + TURN >= *least && gang.given <= most + TURN,
                        "seed {seed}: {} of {:?}",
                        gang.given,
                        gang.spent
                    );
                }
            }
        }
    }
}

#[test]
fn g07_two_who_each_step_in_as_the_other_moves_do_not_freeze_it() {
    let mut gang = gang(0, &[(spot(61, 0), 100), (spot(60, 0), 100)]);
    (0..50).for_each(|step| gang.play(step % 2, spot(59 - step as i32, 0)));
    assert_eq!(gang.given, 25 * TURN);
}

#[test]
fn g07_struck_from_two_clocks_it_gets_the_greater_time() {
    for seed in 0..100 {
        let mut rng = Rng::new(seed, 1);
        let (places, rates) =
            ([spot(-19, 0), spot(rng.between(1, 12), 0)], [1 + rng.below(3), 1 + rng.below(3)]);
        let mut gang = gang(seed, &places.map(|place| (place, 100)));
        for _ in 0..40 {
            (0..2).for_each(|player| (0..rates[player]).for_each(|_| gang.strike(player, places[player])));
        }
        let most = *gang.spent.iter().max().unwrap();
        assert!(gang.given.abs_diff(most) <= 3 * TURN, "seed {seed}: {} of {:?}", gang.given, gang.spent);
    }
}

#[test]
fn g07_a_tie_to_an_idle_clock_yields_to_one_who_acts_beside_it() {
    let places = [spot(-19, 0), spot(1, 0)];
    for blows in [1, 5, 30] {
        let mut gang = gang(0, &places.map(|place| (place, 100)));
        gang.strike(0, places[0]);
        gang.strike(1, places[1]);
        (0..blows).for_each(|_| gang.strike(0, places[0]));
        (gang.now, gang.given) = (gang.now + 5000, 0);
        (0..20).for_each(|_| gang.play(1, places[1]));
        assert!(gang.given >= 19 * TURN, "{}", gang.given);
    }
}

#[test]
fn g07_a_dance_on_the_stairs_gives_time_to_the_level_that_is_reached() {
    let mut gang = gang(0, &[(spot(1, 0), 100)]);
    (1..=40).for_each(|step| gang.play(0, Spot { level: step % 2, ..spot(1, 0) }));
    assert_eq!(gang.given, 20 * TURN);
}

#[test]
fn g07_reconnecting_neither_hurries_a_player_nor_freezes_a_monster() {
    for seed in 0..50 {
        let (mut rng, places) = (Rng::new(seed, 2), [spot(1, 0), spot(1, 1)]);
        let mut gang = gang(seed, &places.map(|place| (place, 100)));
        for step in 0..60 {
            gang.strike(step % 2, places[step % 2]);
            if rng.one_in(2) {
                gang.time.join(ActorId(step as u64 % 2), places[step % 2], 100);
            }
        }
        assert!(
            gang.now >= 29 * 100 && gang.given.abs_diff(30 * TURN) <= TURN,
            "{} by {} ms",
            gang.given,
            gang.now
        );
    }
}

#[test]
fn s17_one_who_stood_idle_has_banked_no_free_blows() {
    let mut gang = gang(0, &[(spot(1, 0), 100), (spot(2, 0), 100)]);
    (0..50).for_each(|_| gang.play(0, spot(1, 0)));
    gang.play(0, spot(3, 0));
    gang.given = 0;
    (0..10).for_each(|_| gang.play(1, spot(2, 0)));
    assert!(gang.given >= 9 * TURN);
}
