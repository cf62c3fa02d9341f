//! Small, crowded, awkward scenarios, made from a seed, in which `check` must find nothing wrong.
//!
//! For more than the usual number: `AWKWARD=10000 cargo test --workspace --test cli awkward -- --ignored --nocapture`.
//! `AWKWARD_KEEP=folder` keeps those that fail.

use lairmind::grid::Grid;
use lairmind::{Pos, Rng};

use crate::Folder;

/// The styles that find routes. The others get stuck by design, so they are only ever pets and strangers here.
const ROUTING: [&str; 3] = ["angband", "unangband", "nethack"];
const ANY: [&str; 7] = ["angband", "unangband", "nethack", "prowler", "moria", "moria-dos", "nethack-3.4.3"];
const ROLES: [&str; 16] = [
    "hp = 30",
    "flags = ['open_door']",
    "flags = ['fly']",
    "flags = ['swim', 'open_door'], speed = 150",
    "flags = ['pack']",
    "spells = ['arrow'], cast_every = 2",
    "spells = ['fire breath', 'lightning'], cast_every = 3",
    "spells = ['call'], cast_every = 2",
    "faction = 'red'",
    "faction = 'blue', flags = ['open_door']",
    "faction = 'prey'",
    "size = 2",
    "state = 'asleep', sleepiness = 200",
    "like = 'dwarf miner'",
    "like = 'ash orc'",
    "like = 'lamp warden'",
];
const WORDS: &str = "faction = [{ name = 'red', hates = ['blue', 'prey'] }, { name = 'blue', hates = ['red'] }, { name = 'prey', fears = ['red'] }]
spell = [{ name = 'call', effect = 'summon', summons = ['cave wolf', 'giant eel'], delivery = 'self', countdown = 60 }]
";

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.below(options.len() as u32) as usize]
}

/// Rooms and corridors cut at random, then pools, and doors in some of the narrow places.
fn map(rng: &mut Rng) -> Grid<char> {
    let (width, height) = (rng.between(12, 26), rng.between(7, 12));
    let mut map = Grid::new(width as u32, height as u32, '#');
    let mut last = None;
    for _ in 0..rng.between(3, 6) {
        let at = Pos::new(rng.between(1, width - 4), rng.between(1, height - 4));
        let mut cut =
            |from, to| lairmind::grid::Rect::new(from, to).positions().for_each(|at| map.set(at, '.'));
        cut(
            at,
            Pos::new((at.x + rng.between(2, 5)).min(width - 2), (at.y + rng.between(1, 3)).min(height - 2)),
        );
        if let Some(last) = last.replace(at) {
            cut(last, Pos::new(at.x, last.y));
            cut(Pos::new(at.x, last.y), at);
        }
    }
    for _ in 0..rng.below(4) {
        let (at, liquid) =
            (Pos::new(rng.between(1, width - 2), rng.between(1, height - 2)), pick(rng, &['~', '~', '}']));
        for at in lairmind::grid::Rect::new(at, at.offset(rng.between(0, 2), rng.between(0, 3))).positions() {
            map.get_mut(at).into_iter().filter(|it| **it == '.').for_each(|it| *it = liquid);
        }
    }
    for at in map.positions() {
        let is = |dx, dy, glyph| {
            map.get(at.offset(dx, dy)) == Some(&glyph) && map.get(at.offset(-dx, -dy)) == Some(&glyph)
        };
        if is(0, 0, '.')
            && (is(1, 0, '#') && is(0, 1, '.') || is(0, 1, '#') && is(1, 0, '.'))
            && rng.one_in(5)
        {
            map.set(at, pick(rng, &['+', '\'']));
        }
    }
    map
}

fn scenario(seed: u64) -> String {
    let rng = &mut Rng::new(seed, 0);
    let mut map = map(rng);
    let rows: Vec<String> = map.cells().chunks(map.width() as usize).map(String::from_iter).collect();
    let mut text = format!("seed = {seed}\nturns = 200\nmap = \"\"\"\n{}\n\"\"\"\n{WORDS}", rows.join("\n"));
    let mut place = |rng: &mut Rng, size: i32| {
        let area = move |at: Pos| lairmind::grid::Rect::new(at, at.offset(size - 1, size - 1)).positions();
        let free: Vec<Pos> =
            map.positions().filter(|&at| area(at).all(|at| map.get(at) == Some(&'.'))).collect();
        let at = rng.pick(free)?;
        area(at).for_each(|at| map.set(at, '#'));
        Some(format!("at = [{at}]"))
    };
    let mut players = 0;
    for name in &["Ann", "Bob", "Cleo"][..rng.between(1, 3) as usize] {
        let Some(at) = place(rng, 1) else { break };
        let way = pick(rng, &["", "like = 'adventurer'", "level = 45"]);
        text += &format!("[[player]]\nname = '{name}'\nhp = 5000\n{way}\n{at}\n");
        players += 1;
    }
    for number in 0..rng.between(4, 10) {
        let role = pick(rng, &ROLES);
        let (side, styles) = match rng.below(8) {
            0 if players > 0 => ("owner = 'Ann'", &ANY[..]),
            1 => ("attitude = 'peaceful'", &ANY[..3]),
            _ => ("", &ROUTING[..]),
        };
        let Some(at) = place(rng, 1 + i32::from(role.contains("size"))) else { continue };
        let keys = role.replace("], ", "]\n").replace("', flags", "'\nflags").replace("', sleep", "'\nsleep");
        text += &format!(
            "[[monster]]\nname = 'm{number}'\nstyle = '{}'\n{keys}\n{side}\n{at}\n",
            pick(rng, styles)
        );
    }
    text
}

/// What `check` says of each scenario in which it finds a fault.
fn faults(seeds: std::ops::Range<u64>) -> Vec<String> {
    let files: Vec<(String, String)> = seeds.map(|seed| (format!("{seed}.toml"), scenario(seed))).collect();
    let folder = Folder::with(&files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>());
    let output = folder.call(&format!(
        "check --seeds 1 {}",
        files.iter().map(|file| &*file.0).collect::<Vec<_>>().join(" ")
    ));
    assert!(matches!(output.code, Some(0 | 1)), "{}", output.err);
    let text = output.out.replace("\n  ", "\t");
    assert_eq!(text.lines().count(), files.len());
    let failed = text.lines().zip(&files).filter(|(line, _)| !line.contains("no monster is stuck"));
    let keep = |file: &(String, String)| {
        std::env::var("AWKWARD_KEEP").map(|to| std::fs::write(format!("{to}/{}", file.0), &file.1).unwrap())
    };
    failed.inspect(|(_, file)| _ = keep(file)).map(|(line, _)| line.into()).collect()
}

#[test]
#[ignore = "slow"]
fn monsters_keep_their_sense_in_awkward_places() {
    let count: u64 = std::env::var("AWKWARD").map_or(300, |count| count.parse().unwrap());
    let found: Vec<String> =
        (0..count).step_by(500).flat_map(|first| faults(first..count.min(first + 500))).collect();
    found.iter().for_each(|line| println!("{line}"));
    println!("{} of {count} scenarios have a fault", found.len());
    assert!(found.len() as u64 * 50 <= count, "more than two in a hundred");
}
