//! Up to 50 players who wander, lag, idle, change speed and level, drop and return, beside a plain model.

use std::collections::{BTreeMap, BTreeSet};

use lairmind_data::Rng;
use lairmind_time::{ActorId, Call, Receipt, Spot, Sureal, Ticks};

use crate::spot;

struct Player {
    spot: Spot,
    speed: u32,
    connection: u64,
    last_move: Option<u64>,
}

struct Simulation {
    time: Sureal<()>,
    rng: Rng,
    now: u64,
    players: BTreeMap<ActorId, Player>,
    followers: BTreeMap<ActorId, Spot>,
    forced: u32,
}

impl Simulation {
    fn anywhere(&mut self) -> Spot {
        Spot {
            level: self.rng.below(2) as usize,
            ..spot(self.rng.between(-90, 90), self.rng.between(-50, 50))
        }
    }

    fn group(&self, id: ActorId) -> Vec<ActorId> {
        let (mut group, mut open) = (BTreeSet::from([id]), vec![id]);
        while let Some(Spot { level, at }) = open.pop().map(|id| self.players[&id].spot) {
            let near =
                self.players.iter().filter(|(_, it)| it.spot.level == level && it.spot.at.king(at) <= 16);
            open.extend(near.map(|(&id, _)| id).filter(|&id| group.insert(id)));
        }
        group.into_iter().collect()
    }

    fn disturb(&mut self, id: ActorId) {
        let Some(player) = self.players.get_mut(&id) else {
            let spot = self.anywhere();
            self.players.insert(id, Player { spot, speed: 100, connection: 100, last_move: None });
            return self.time.join(id, spot, 100);
        };
        match self.rng.below(60) {
            0 => _ = (self.time.leave(id), self.players.remove(&id)),
            1 => {
                player.speed = [50, 100, 130, 200][self.rng.below(4) as usize];
                self.time.set_speed(id, player.speed);
            }
            2 => {
                let round_trip = self.rng.below(500).into();
                player.connection = player.connection.max(round_trip);
                self.time.round_trip(id, round_trip);
            }
            _ if id.0.is_multiple_of(5) => {}
            _ => {
                let is_taken = self.time.input(id, (), self.now) == Receipt::Queued;
                assert!(
                    !is_taken || self.group(id).len() > 1 || self.time.deadline() == Some(self.now),
                    "one alone waits"
                );
            }
        }
    }

    fn answer(&mut self, call: Call<()>) {
        let id = match call {
            Call::Save(id) => return assert!(self.players.remove(&id).is_some()),
            Call::Play(id, ()) | Call::Force(id) => id,
        };
        let (group, player) = (self.group(id), &self.players[&id]);
        assert_eq!(self.time.group(id), group);
        assert!(call != Call::Force(id) || group.len() > 1, "one alone was forced");
        self.forced += u32::from(call == Call::Force(id));
        if let Some(last) = player.last_move.filter(|_| group.len() > 1 && call != Call::Force(id)) {
            let timeout = group.iter().map(|id| self.players[id].connection).max().unwrap();
            let fastest = group.iter().map(|id| self.players[id].speed).max().unwrap();
            assert!(
                self.now - last >= timeout * u64::from(fastest) / u64::from(player.speed),
                "an extra move"
            );
        }
        let (from, speed) = (player.spot, player.speed);
        let own: Vec<ActorId> =
            self.followers.keys().copied().filter(|&it| self.time.timekeeper(it) == Some(id)).collect();
        let step = Spot { at: from.at.offset(self.rng.between(-2, 2), self.rng.between(-2, 2)), ..from };
        let to = if self.rng.one_in(40) { self.anywhere() } else { step };
        let grant = self.time.moved(id, to);
        assert_eq!(grant.time, Ticks::per_action(speed), "a burst of time");
        if group.len() == 1 && to.level == from.level {
            assert_eq!(grant.followers, own);
        }
        assert!(grant.followers.iter().all(|it| self.followers[it].level == to.level));
        self.players.entry(id).and_modify(|it| (it.spot, it.last_move) = (to, Some(self.now)));
    }

    fn run_until(&mut self, end: u64) {
        while let Some(due) = self.time.deadline().filter(|&due| due <= end) {
            self.now = self.now.max(due);
            let call = self.time.poll(self.now).expect("a deadline with nothing due");
            self.answer(call);
        }
    }

    fn check_owners(&self) {
        for (&id, spot) in &self.followers {
            let gap =
                |player: &Player| (player.spot.level == spot.level).then(|| player.spot.at.king(spot.at));
            assert_eq!(
                self.time.timekeeper(id).and_then(|owner| gap(&self.players[&owner])),
                self.players.values().filter_map(gap).min()
            );
        }
    }
}

#[test]
fn the_promises_hold_for_any_crowd() {
    let mut forced = 0;
    for (seed, count) in [2, 3, 5, 10, 20, 35, 50, 50].into_iter().enumerate() {
        let (time, rng) = (Sureal::new(seed as u64), Rng::new(seed as u64, 0));
        let mut sim =
            Simulation { time, rng, now: 0, players: BTreeMap::new(), followers: BTreeMap::new(), forced: 0 };
        for _ in 0..3000 {
            let (follower, spot) = (ActorId(100 + u64::from(sim.rng.below(60))), sim.anywhere());
            sim.followers.insert(follower, spot);
            sim.time.place_follower(follower, spot);
            let (id, next) = (ActorId(sim.rng.below(count).into()), sim.now + u64::from(sim.rng.below(60)));
            sim.run_until(next);
            sim.now = next;
            sim.disturb(id);
        }
        sim.check_owners();
        sim.run_until(sim.now + 300_000);
        assert_eq!(sim.time.deadline(), None, "a quiet group never came to rest");
        forced += sim.forced;
    }
    assert!(forced > 500, "only {forced} forced moves were tried");
}
