//! A game on a `Lair`, with its own combat and a bug: it keeps goblins out of its webs, and has not told Lairmind of them.
//!
//!     cargo run --example wedged -- game.trace
//!     lairmind check game.trace

use std::error::Error;

use lairmind::lair::{Placement, Tiles};
use lairmind::trace::Recorder;
use lairmind::{Bestiary, Intent, Lair, Pos};

const MAP: [&str; 7] = [
    "####################",
    "#.......#######....#",
    "#..........w.......#",
    "#.......#######....#",
    "#...#...############",
    "#.......############",
    "####################",
];

const KINDS: &str = r#"
    player = [{ name = "hero" }]
    monster = [{ name = "goblin", glyph = "g" }, { name = "wolf", glyph = "C" }]
"#;

struct Creature {
    kind: &'static str,
    at: Pos,
    hp: u32,
    max_hp: u32,
}

fn is_web(at: Pos) -> bool {
    MAP[at.y as usize].as_bytes()[at.x as usize] == b'w'
}

fn play(recorder: Recorder) -> Result<Lair<usize>, Box<dyn Error>> {
    let mut lair = Lair::new(Bestiary::parse(KINDS)?, Tiles::drawn(&MAP)?)?;
    lair.record_with(recorder);
    let cast = [("hero", 2, 2, 60), ("wolf", 7, 5, 12), ("goblin", 17, 1, 8)];
    let mut creatures = cast.map(|(kind, x, y, hp)| Creature { kind, at: Pos::new(x, y), hp, max_hp: hp });
    for _ in 0..40 {
        let hero = creatures[0].at;
        let victim = creatures.iter().position(|it| it.hp > 0 && it.at.king(hero) == 1);
        for (key, it) in creatures.iter_mut().enumerate() {
            if victim == Some(key) {
                it.hp = it.hp.saturating_sub(4);
                println!("You hit the {}, which has {} hit points left.", it.kind, it.hp);
                lair.place_with(key, it.kind, Placement::new(it.at, it.hp, it.max_hp).hurt_by(0))?;
            } else {
                lair.place(key, it.kind, it.at, it.hp, it.max_hp)?;
            }
        }
        for request in lair.turn_all() {
            match (request.intent, request.target) {
                (Intent::Step(to), _) if !is_web(to) => creatures[request.who].at = to,
                (Intent::Attack(_), Some(target)) => {
                    creatures[target].hp = creatures[target].hp.saturating_sub(3);
                    println!("The {} hits you.", creatures[request.who].kind);
                }
                _ => {}
            }
        }
    }
    Ok(lair)
}

#[allow(clippy::disallowed_types)]
fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a file to write the trace to")?;
    Ok(play(Recorder::to(std::fs::File::create(path)?))?.stop_recording()?)
}

#[test]
fn the_finder_names_the_goblin_alone_and_its_reasons_say_that_it_was_refused() {
    let bytes = play(Recorder::last(99)).unwrap().trace().unwrap();
    let trace = lairmind::trace::Trace::read("game", &bytes).unwrap();
    let [fault] = &lairmind_inspect::faults_in_trace(&trace)[..] else { panic!("there should be one fault") };
    assert_eq!(fault.what, "goblin is wedged: the game refuses its steps");
    let frame = trace.frames.iter().find(|frame| frame.turn == fault.turn).unwrap();
    let reasons = frame.decisions.iter().find(|decision| decision.0 == fault.id).unwrap().2.to_string();
    assert!(reasons.contains("refused to let it step to [11, 2]"), "{reasons}");
}
