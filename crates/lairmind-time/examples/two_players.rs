//! The scheduler alone, with no map and no minds: `cargo run --example two_players`.

use lairmind_grid::Pos;
use lairmind_time::{ActorId, Call, Receipt, Spot, Sureal};

const NAMES: [&str; 3] = ["Ann", "Bob", "the rat"];
const ANN: ActorId = ActorId(0);
const BOB: ActorId = ActorId(1);
const RAT: ActorId = ActorId(2);

fn spot(x: i32) -> Spot {
    Spot { level: 0, at: Pos::new(x, 0) }
}

fn name(id: ActorId) -> &'static str {
    NAMES[id.0 as usize]
}

fn main() {
    let mut places = [0, 18];
    // A key here is a step east or west. A real game would read these from its sockets.
    let mut keys = [(0, ANN, 1), (10, ANN, 1), (20, ANN, 1), (1000, BOB, -1), (1500, BOB, 1), (1600, BOB, 1)]
        .into_iter()
        .peekable();
    let mut time: Sureal<i32> = Sureal::new(1);
    time.join(ANN, spot(places[0]), 100);
    time.join(BOB, spot(places[1]), 100);
    time.round_trip(BOB, 180);
    time.place_follower(RAT, spot(25));

    // Sleep until the next key or the next deadline, whichever comes first.
    while let Some(now) = keys.peek().map(|key| key.0).into_iter().chain(time.deadline()).min() {
        while let Some((_, id, step)) = keys.next_if(|key| key.0 <= now) {
            let receipt = time.input(id, step, now);
            if receipt != Receipt::Queued {
                println!("{now:4} ms: {}'s key is {receipt:?}", name(id));
            }
        }
        while let Some(call) = time.poll(now) {
            let (id, step, how) = match call {
                Call::Play(id, step) => (id, step, "moves"),
                Call::Force(id) => (id, 0, "is made to wait"),
                Call::Save(id) => {
                    println!("{now:4} ms: {} is saved", name(id));
                    continue;
                }
            };
            places[id.0 as usize] += step;
            println!("{now:4} ms: {} {how}", name(id));
            let grant = time.moved(id, spot(places[id.0 as usize]));
            for &follower in &grant.followers {
                println!("         {} gets {:?}", name(follower), grant.time);
            }
            for id in time.regrouped() {
                println!("         {} is now in a group of {}", name(id), time.group(id).len());
            }
        }
    }
}
