//! Sureal Time in a world. The scheduler's own rules are tested in its crate.

use lairmind_data::Rng;
use lairmind_grid::{Dir, Pos};
use lairmind_world::{Command, Scenario, Session, What};

use crate::harness::*;

fn keys(key: &str, count: u64) -> String {
    format!("keys = '{}'", (0..count).map(|index| format!("{}:{key} ", index * 100)).collect::<String>())
}

#[test]
fn s10_a_lost_connection_saves_at_once_and_returns_to_the_nearest_square() {
    let back = |ann: &str| {
        on("#@&d..#")
            .ann(&format!("keys = '{ann}'"))
            .player("name = 'Bob', glyph = '&', keys = '5:disconnect 50:e 900:reconnect'")
            .kind("dog", 'd', "owner = 'Bob'")
            .timed()
    };
    let run = back("0:wait");
    assert_eq!(
        run.find(|what| if let What::Saved { ms, .. } | What::Ignored { ms, .. } = *what {
            Some(ms)
        } else {
            None
        }),
        [5, 50]
    );
    assert!(run.plays("Bob", true).is_empty());
    assert!(run.at("Bob") == Pos::new(2, 0));
    assert!(run.is_alive("d"));
    assert_eq!(back("100:e").at("Bob").king(Pos::new(2, 0)), 1);
}

#[test]
fn s17_monsters_act_at_their_own_speed_in_their_players_time() {
    let blows = |ann: u32, monster: u32| {
        on("#m@#")
            .ann(&format!("speed = {ann}, {}", keys("wait", 40)))
            .nh('m', &format!("speed = {monster}"))
            .timed()
            .attacks("m", "Ann")
            .len()
    };
    assert_eq!([blows(100, 100), blows(200, 100), blows(100, 150), blows(50, 100)], [40, 20, 60, 80]);
    assert!(
        on("#@#")
            .ann(&keys("wait", 9))
            .nh('m', "at = [[0, 0, 1]]")
            .and("[[level]]\nmap = '.....'")
            .timed()
            .steps("m")
            .is_empty()
    );
}

#[test]
fn s18_nothing_on_one_clock_harms_a_player_on_another() {
    let apart = |map: &str| on(map).player("name = 'Bob', glyph = '&', hp = 99");
    let sniped = apart("#@.................&#")
        .ann(&format!("spells = ['fire bolt'], {}", keys("cast:fire_bolt:e", 5)))
        .timed();
    assert!(sniped.casts("fire bolt") == 5);
    assert!(sniped.body("Bob").hp() == 99);
    let pet = apart("#@d..................&#")
        .kind("dog", 'd', "owner = 'Bob', speed = 0")
        .ann(&keys("attack:e", 9))
        .timed();
    assert!(!pet.attacked("Ann", "d"));
    let shot = apart("#@.................m&#")
        .with('m', "hp = 999")
        .ann(&format!("spells = ['arrow'], {}", keys("cast:arrow:e", 25)))
        .timed();
    assert!(shot.attacked("m", "Ann"), "it joins her clock, and comes for her");
    assert!(!shot.attacked("m", "Bob"), "it joins her clock, and comes for her");
}

#[test]
fn s18_holds_in_a_crowded_dungeon() {
    let mut harms = 0;
    for seed in 0..4 {
        let text = format!(
            "seed = {seed}\ngenerate = {{ width = 200, height = 90 }}\nplayer = [{{ name = 'p', hp = 300, spells = ['lightning'], scatter = 30 }}]\nmonster = [{{ name = 'a', like = 'ember drake', scatter = 40 }}, {{ name = 'b', like = 'gnome wizard', scatter = 40 }}, {{ name = 'c', like = 'orc hexer', scatter = 40 }}, {{ name = 'd', like = 'mind flayer', scatter = 20 }}]"
        );
        let (mut world, mut rng) = (Scenario::parse(&text).unwrap().world, Rng::new(seed, 0));
        let (mut session, players): (_, Vec<_>) =
            (Session::new(&world), world.players().map(|it| it.0).collect());
        let lightning =
            world.bestiary().spells().iter().find(|spell| &*spell.name == "lightning").unwrap().id;
        for now in (0..60_000).step_by(20) {
            let (id, dir) = (players[rng.below(30) as usize], Dir::ALL[rng.below(8) as usize]);
            match rng.below(50) {
                0 => session.disconnect(&mut world, id, now),
                1..5 => _ = session.reconnect(&mut world, id),
                roll => {
                    _ = session.input(
                        &mut world,
                        id,
                        if roll < 15 { Command::CastToward(lightning, dir) } else { Command::Go(dir) },
                        now,
                    )
                }
            }
            while let before = session.schedule().clone()
                && let Some(beat) = session.step(&mut world, now)
            {
                for event in world.events() {
                    if let What::Attack { target: victim, .. } | What::Harm { id: victim, .. } = event.what
                        && players.contains(&victim)
                    {
                        assert!(before.group(beat.player).contains(&victim), "{event:?}");
                        harms += 1;
                    }
                }
            }
        }
    }
    assert!(harms > 200, "{harms}");
}

#[test]
fn an_events_turn_counts_the_moves_of_its_own_player() {
    let run = on(&format!("#@{}&#", ".".repeat(30)))
        .ann("keys = '0:e 1:e 2:e'")
        .player("name = 'Bob', glyph = '&', keys = '9:w'")
        .timed();
    assert_eq!(run.turns(|what| matches!(what, What::Move { .. })), [1, 2, 3, 1]);
}

#[test]
fn s14_a_newcomer_has_no_lead_to_keep_a_debt_alive() {
    let run = on(&format!("@........&{}C", ".".repeat(16)))
        .ann("keys = '0:wait 100:wait 200:wait 300:wait 400:wait 550:disconnect'")
        .player("name = 'Bob', glyph = '&'")
        .player("name = 'Cy', glyph = 'C', keys = '500:w'")
        .timed();
    assert_eq!((run.plays("Cy", false).len(), run.plays("Bob", true).len()), (1, 0));
}

#[test]
fn s18_a_pet_keeps_its_owners_time_wherever_it_is() {
    let case = on("#@#dm.....................#&#")
        .kind("dog", 'd', "owner = 'Bob', hp = 999, level = 9")
        .with('m', "hp = 999");
    let fights = |ann, bob| {
        let run = case
            .clone()
            .ann(&keys("wait", ann))
            .player(&format!("name = 'Bob', glyph = '&', {}", keys("wait", bob)))
            .timed();
        (run.attacked("d", "m") || !run.steps("d").is_empty(), run.attacked("m", "d"))
    };
    assert_eq!(fights(9, 0), (false, false));
    assert!(fights(0, 9).0);
}

#[test]
fn a_pet_on_another_clock_does_not_bar_a_corridor() {
    let run = on("#@d.......................#&#")
        .kind("dog", 'd', "owner = 'Bob'")
        .ann("keys = '0:e 1:e'")
        .player("name = 'Bob', glyph = '&'")
        .timed();
    assert_eq!((run.at("Ann").x, run.at("d").x), (3, 1));
}

#[test]
fn a_queued_step_does_not_strike_someone_peaceful() {
    let mut run = on("#@m#").with('m', "attitude = 'peaceful'").play(0);
    let (ann, mut session) = (run.id("Ann"), lairmind_world::Session::new(&run.world));
    let _ = session.input(&mut run.world, ann, lairmind_world::Command::Go(lairmind_grid::Dir::E), 0);
    assert!(session.step(&mut run.world, 0).unwrap().refusal.is_some());
    assert!(run.world.events().all(|event| !matches!(event.what, What::Attack { .. })));
}

#[test]
fn g07_a_monster_beside_the_stairs_strikes_one_who_dances_on_them() {
    let dance: String = (0..20).map(|step| format!("{step}:stairs ")).collect();
    let run = on("#m>#")
        .ann(&format!("at = [[2, 0]], keys = '{dance}'"))
        .nh('m', "")
        .and("[[level]]\nmap = '#.<#'")
        .timed();
    assert_eq!(run.attacks("m", "Ann").len(), 10);
}

#[test]
fn g09_players_harm_neither_each_other_nor_each_others_pets_unless_it_is_allowed() {
    let ball = "[[spell]]\nname = 'ball'\neffect = 'hurt'\ndelivery = 'ball'\nradius = 1\namount = 3";
    for map in ["#@&.d#", "#@d.&#"] {
        for deed in ["attack:e", "cast:arrow:e", "cast:ball:e", "throw:dart:e", "use:wand_of_fire:e"] {
            let harms = |pvp| {
                let run = on(map)
                    .ann(&format!(
                        "spells = ['arrow', 'ball'], carries = ['dart', 'wand of fire'], moves = '{deed}'"
                    ))
                    .player("name = 'Bob', glyph = '&', hp = 99")
                    .kind("dog", 'd', "owner = 'Bob', speed = 0, hp = 99")
                    .and(&format!("pvp = {pvp}\n{ball}"))
                    .play(1);
                run.attacked("Ann", "Bob") || run.attacked("Ann", "d")
            };
            assert_eq!([harms(false), harms(true)], [false, true], "{deed} on {map}");
        }
    }
}
