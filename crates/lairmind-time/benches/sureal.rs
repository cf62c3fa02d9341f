//! The cost of one move among 10 players and up to 10,000, each with the same ten followers.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use lairmind_grid::Pos;
use lairmind_time::{ActorId, Spot, Sureal};

/// Pairs of players, about 60 squares from the next pair, all on one level.
fn home(player: u64, across: u64) -> Pos {
    let (pair, jitter) = (player / 2, (player / 2 * 7 % 11) as i32);
    Pos::new((pair % across * 60 + player % 2 * 5) as i32 + jitter, (pair / across * 60) as i32 + jitter)
}

fn moves(criterion: &mut Criterion) {
    for players in [10_u64, 100, 1000, 10_000] {
        let (mut time, across) = (Sureal::new(1), (players / 2).isqrt());
        let spot = |at| Spot { level: 0, at };
        for player in 0..players {
            time.join(ActorId(player), spot(home(player, across)), 100);
            for follower in 0..10 {
                let at = home(player, across).offset(follower * 4 - 20, follower * 13 % 40 - 20);
                time.place_follower(ActorId(players + player * 10 + follower as u64), spot(at));
            }
        }
        let mut count = 0;
        criterion.bench_function(&format!("a move among {players} players"), |bencher| {
            bencher.iter(|| {
                let (player, round) = (count % players, count / players);
                count += 1;
                let _ = time.input(ActorId(player), (), round * 100);
                time.poll(round * 100);
                time.moved(ActorId(player), spot(home(player, across).offset(round as i32 % 2, 0)))
            });
        });
    }
}

criterion_group!(benches, moves);
criterion_main!(benches);
