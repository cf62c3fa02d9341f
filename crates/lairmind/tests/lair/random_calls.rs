//! No sequence of calls makes a lair panic, or lose track of someone.

use std::sync::Arc;

use lairmind::lair::{LairError, Placement, Tiles};
use lairmind::trace::{Recorder, Trace};
use lairmind::{Bestiary, Capability, Condition, Item, Lair, Pos, Rng, Terrain, Zone};
use lairmind_data::Named;

fn number(rng: &mut Rng) -> u32 {
    if rng.one_in(12) { rng.pick([0, u32::MAX, 1 << 31]).unwrap() } else { rng.below(30) }
}

fn square(rng: &mut Rng) -> Pos {
    let mut side =
        || if rng.one_in(40) { rng.pick([i32::MIN, i32::MAX, -1]).unwrap() } else { rng.between(0, 9) };
    Pos::new(side(), side())
}

fn call(rng: &mut Rng, lair: &mut Lair<u32>, other: &mut Lair<u32>) -> Result<(), LairError> {
    let (key, second, at, amount, bestiary) =
        (rng.below(9), rng.below(9), square(rng), number(rng), lair.bestiary().clone());
    let kind = if key < 2 { "adventurer".into() } else { rng.pick(bestiary.kinds()).unwrap().name.clone() };
    let items: Vec<Item> =
        rng.pick(bestiary.items()).map(|item| Item::new(item.id, amount)).into_iter().collect();
    match rng.below(30) {
        0..=4 => lair.place(key, &kind, at, amount, number(rng)),
        5 => lair.place_with(
            key,
            &kind,
            Placement::new(lair.position(&key)?, amount, number(rng)).hurt_by(second),
        ),
        6 => lair.remove(&key),
        7 => lair.set_tile(at, rng.pick(Terrain::ALL.iter().copied()).unwrap()),
        8 => lair.set_tiles(&Tiles::from_fn(9 + key % 2, 9, |_| !rng.one_in(5))?),
        9 => lair.noise(at, amount),
        10 => lair.tame(&key, &second),
        11 => lair.set_target(&key, &second),
        12 => lair.followers(&key).and_then(|_| lair.send(&key, other, at)),
        13 => lair.set_items(at, &items),
        14 => lair.set_pack(&key, &items, None),
        15 => lair.set_debt(&key, &second, amount),
        16 => lair.add_zone(Zone::Shop, at, square(rng)),
        17 => lair.set_view(&key, [at]).and_then(|()| lair.set_ward(at, true)),
        18 => lair
            .edit(&key)
            .map(|mut mind| _ = mind.inflict(rng.pick(Condition::ALL.iter().copied()).unwrap(), amount)),
        19 => lair.action(&key)?.iter().try_for_each(|request| lair.refuse(request)),
        20 => lair.pass_turn(&key).and_then(|()| lair.why(&key).map(drop)),
        21 => lair.turn(&key).map(drop),
        _ => lair.turn_all().iter().try_for_each(|request| lair.position(&request.who).map(drop)),
    }
}

#[test]
fn no_sequence_of_calls_makes_it_panic() {
    let bestiary = Arc::new(
        Bestiary::loader()
            .capabilities(Capability::ALL.iter().copied().collect::<lairmind::Set<_>>())
            .load()
            .unwrap(),
    );
    let (mut done, mut refused) = (0, 0);
    for seed in 0..600 {
        let mut rng = Rng::new(seed, 0);
        let [mut one, mut other] =
            [(); 2].map(|()| Lair::new(bestiary.clone(), Tiles::from_fn(9, 9, |_| true).unwrap()).unwrap());
        one.explain(seed % 2 == 0);
        one.record_with(Recorder::last(5));
        for _ in 0..400 {
            let result = if rng.one_in(4) {
                call(&mut rng, &mut other, &mut one)
            } else {
                call(&mut rng, &mut one, &mut other)
            };
            *if result.is_ok() { &mut done } else { &mut refused } += 1;
            assert!(one.keys().map(|key| one.id(key).unwrap()).eq(one.minds().ids()), "seed {seed}");
        }
        Trace::read("trace", &one.trace().unwrap()).unwrap();
        if seed % 20 == 0 {
            assert!(Lair::<u32>::restore(&one.save().unwrap()).unwrap().keys().eq(one.keys()), "seed {seed}");
        }
    }
    assert!(done > refused && refused > 0, "{done} calls worked, and {refused} were refused");
}
