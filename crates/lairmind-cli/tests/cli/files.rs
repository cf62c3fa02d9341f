//! Files as people and other tools save them.

use std::io::Write;

use crate::Folder;

const SCENARIO: &str =
    "bestiary = 'kinds.toml'\nmap_file = 'map.txt'\nturns = 9\n[[player]]\nname = 'Éowyn'\nglyph = '@'\n";
const KINDS: &str = "[[monster]]\nname = 'Nazgûl'\nglyph = 'ñ'\nstyle = 'nethack'\nflags = ['open_door']\n";
const MAP: &str = "########\n#ñ.+..@#\n########\n";
const BASES: &str = "name:beast\nglyph:q\nflags:ANIMAL | OPEN_DOOR\n";
const MONSTERS: &str = "# Ours.\nname:<player>\nbase:beast\n\nname:Mûmak calf\nbase:beast\nspeed:120\nhit-points:30\nblow:BUTT:HURT:2d4\nblow:BITE:DISENCHANT:1d3\nflags:EVIL | SPARKLY\nflags-off:OPEN_DOOR\nspells:BLINK | BR_FIRE | WEAVE\n";
const VAULTS: &str =
    "name:Cell\nrows:1\ncolumns:3\nD:%.%\n\nname:Café\nrows:3\ncolumns:6\nD:%%%%  \nD:%8`+  \nD:%%%%  \n";

impl Folder {
    pub fn put(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.file(name), bytes).unwrap();
        self
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &str) {
        let ran = self.call(arguments);
        assert!(ran.code == Some(2), "{arguments}: {:?} {}", ran.code, ran.err);
        assert!(ran.err.contains(words), "{arguments}: {:?} {}", ran.code, ran.err);
    }
}

fn tmx(layers: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map version=\"1.2\" orientation=\"orthogonal\" width=\"3\" height=\"2\" tilewidth=\"8\" tileheight=\"8\">\n<tileset firstgid=\"1\" name=\"t\" tilewidth=\"8\" tileheight=\"8\" tilecount=\"9\" columns=\"3\"><image source=\"t.png\" width=\"24\" height=\"24\"/></tileset>\n{layers}</map>"
    )
}

fn tiled() -> String {
    let layer = |name, tiles| {
        format!(
            "<layer id=\"1\" name=\"{name}\" width=\"3\" height=\"2\"><data encoding=\"csv\">\n{tiles}\n</data></layer>\n"
        )
    };
    tmx(&(layer("Ground", "1,1,1,\n1,5,1") + &layer("Mürs", "2,0,2,\n0,0,0")))
}

pub fn zipped(bytes: &[u8]) -> Vec<u8> {
    let mut zipper = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    zipper.write_all(bytes).unwrap();
    zipper.finish().unwrap()
}

/// Each layer is one row of cells: a code and a grey, or `None` for a clear one.
fn xp(layers: &[&[Option<(u8, u8)>]]) -> Vec<u8> {
    let cell = |cell: &Option<(u8, u8)>| {
        cell.map_or([32, 0, 0, 0, 0, 0, 0, 255, 0, 255], |(code, grey)| {
            [code, 0, 0, 0, grey, grey, grey, 0, 0, 0]
        })
    };
    let layer = |cells: &&[_]| {
        [cells.len() as i32, 1]
            .into_iter()
            .flat_map(i32::to_le_bytes)
            .chain(cells.iter().flat_map(cell))
            .collect::<Vec<u8>>()
    };
    [-1, layers.len() as i32]
        .into_iter()
        .flat_map(i32::to_le_bytes)
        .chain(layers.iter().flat_map(layer))
        .collect()
}

fn savings(text: &str) -> Vec<Vec<u8>> {
    let wide = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
    let western = text.chars().map(|letter| letter as u8).collect();
    vec![
        text.replace('\n', "\r\n").into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "  \n").into(),
        text.trim_end().into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        western,
    ]
}

#[test]
fn every_text_format_reads_the_same_however_it_was_saved() {
    let (tiled, ai, scen) =
        (tiled(), "type octile\nheight 1\nwidth 3\nmap\n...\n", "version 1\n0 a 3 1 0 0 2 0 2\n");
    let files = [
        ("a.toml", SCENARIO),
        ("kinds.toml", KINDS),
        ("map.txt", MAP),
        ("monster.txt", MONSTERS),
        ("monster_base.txt", BASES),
        ("vault.txt", VAULTS),
        ("a.tmx", &tiled),
        ("a.map", ai),
        ("a.scen", scen),
    ];
    let (run, imported, path) =
        ("run a.toml", "run a.toml --bestiary monster.txt --monsters 1", "path a.map --scen a.scen");
    for ((name, text), command) in files.into_iter().zip([
        run,
        run,
        run,
        imported,
        imported,
        "run vault.txt --vault café",
        "run a.tmx --tile Mürs=wall",
        path,
        path,
    ]) {
        let folder = Folder::with(&files);
        let clean = folder.out(command);
        savings(text).iter().enumerate().for_each(|(way, bytes)| {
            assert_eq!(folder.put(name, bytes).out(command), clean, "{name}, way {way}")
        });
    }
}

#[test]
fn letter_case_ragged_rows_and_cp437_change_nothing() {
    let folder = Folder::with(&[("a.toml", SCENARIO), ("kinds.toml", KINDS), ("map.txt", MAP)]);
    let clean = folder.out("run a.toml");
    assert!(clean.contains("The Nazgûl"));
    assert_eq!(
        folder
            .put("kinds.toml", KINDS.replace("nethack", "NetHack").replace("open_door", "OPEN_DOOR"))
            .out("run a.toml"),
        clean
    );
    assert_eq!(folder.put("map.txt", "####\n#ñ.+..@#\n#\n").out("run a.toml"), clean);
    assert_eq!(folder.put("map.txt", b"\xc9\xcd\xcd\xcd\xcd\xcd\xcd\xbb\r\n\xba\xa4\xfa+\xfa\xfa@\xdb\r\n\xc8\xb1\xb1\xb1\xb1\xb1\xb1\xbc\x1a").out("run a.toml"), clean);
}

#[test]
fn rexpaint_maps_are_read_by_glyph_or_by_colour() {
    let folder = Folder::with(&[]);
    folder.put(
        "a.xp",
        zipped(&xp(&[
            &[Some((b'#', 9)), Some((b' ', 9)), Some((b'g', 9)), Some((b'#', 9))],
            &[None, None, None, Some((b'+', 9))],
        ])),
    );
    folder.refuses("run a.xp", "the glyph `g`");
    assert!(folder.out("run a.xp --tile g=lava").contains("\n#.}+\n"));
    folder.put("b.xp", zipped(&xp(&[&[Some((219, 10)), Some((219, 240)), Some((219, 30))]])));
    folder.refuses("run b.xp", "colour alone");
    assert!(folder.out("run b.xp --tile #000000=wall --tile #ffffff=floor").contains("\n#.#\n"));
}

#[test]
fn tiled_maps_are_read_by_layer_or_by_tile() {
    let folder = Folder::with(&[
        ("a.tmx", &tiled()),
        ("a.toml", "map_file = 'a.tmx'\ntiles = { 'Mürs' = '#', 3-5 = 'water' }"),
    ]);
    folder.refuses("run a.tmx", "Its layers are Ground (6), Mürs (2)");
    folder.refuses("run a.tmx --tile Grund=wall", "`Ground`");
    assert!(folder.out("run a.toml").contains("\n#.#\n.~.\n"));
}

#[test]
fn angbands_files_are_read_and_what_is_left_out_is_listed() {
    let folder = Folder::with(&[
        ("monster.txt", MONSTERS),
        ("monster_base.txt", BASES),
        ("vault.txt", VAULTS),
        ("hall.txt", "....+...."),
    ]);
    let ran = folder.call("check monster.txt vault.txt");
    assert!(ran.out.contains("1 monster\n"), "{}{}", ran.out, ran.err);
    assert!(ran.out.contains("2 vaults"), "{}{}", ran.out, ran.err);
    assert!(
        ["SPARKLY", "WEAVE", "DISENCHANT"].iter().all(|word| ran.err.contains(word)),
        "{}{}",
        ran.out,
        ran.err
    );
    let ran = folder.call("run vault.txt --vault 2");
    assert!(ran.out.contains("\n#.}+##\n"));
    assert!(ran.err.contains("8 (1)"));
    folder.put("a.toml", "bestiary = 'monster.txt'\nmap = '@..q'\n[[player]]\nname = 'Ann'\nhp = 9999");
    assert!(folder.out("run a.toml").contains("The Mûmak calf #2 breathes fire"));
    folder
        .put("monster.txt", MONSTERS.replace("2d4", "99999999d4"))
        .refuses("check monster.txt", "monster.txt:9");
}

#[test]
fn absurd_files_are_refused() {
    use base64::Engine;
    let folder = Folder::with(&[
        ("cycle.toml", "monster = [{ name = 'a', like = 'b' }, { name = 'b', like = 'a' }]"),
        ("dice.toml", "monster = [{ name = 'a', damage = '999999999d999999999' }]"),
    ]);
    folder.refuses("check cycle.toml", "in a circle");
    folder.refuses("check dice.toml", "dice.toml:1");
    folder
        .put("a.xp", zipped(&[-1, 9, 4096, 4096].map(i32::to_le_bytes).concat()))
        .refuses("run a.xp", "limit of 256 MiB");
    folder
        .put("a.tmx", tiled().replace("width=\"3\"", "width=\"4000000000\""))
        .refuses("run a.tmx", "the limit is");
    let bomb = base64::engine::general_purpose::STANDARD.encode(zipped(&vec![0; 9 << 20]));
    let layer = format!(
        "<layer id=\"1\" name=\"a\" width=\"3\" height=\"2\"><data encoding=\"base64\" compression=\"gzip\">{bomb}</data></layer>"
    );
    folder.put("a.tmx", tmx(&layer.repeat(30))).refuses("run a.tmx", "needs 6 tiles, but has more");
    folder.put("a.tmx", tmx(&"<group>".repeat(50_000))).refuses("run a.tmx", "nested more deeply");
    folder
        .put("a.tmj", "{ \"tilewidth\": 1, \"layers\": ".to_string() + &"[".repeat(50_000))
        .refuses("run a.tmj", "recursion limit");
    folder
        .put("a.toml", "[[level]]\ngenerate = { width = 1024, height = 1024 }\n".repeat(300))
        .refuses("run a.toml", "squares in all");
}

#[test]
fn new_writes_files_that_run_and_replaces_none() {
    let folder = Folder::with(&[]);
    folder.out("new mine");
    assert!(folder.out("run mine/scenario.toml").contains("looses an arrow"));
    assert!(folder.call("check mine/scenario.toml").err.is_empty());
    assert!(folder.out("check mine/bestiary.toml mine/scenario.toml mine/style.toml").contains("2 monsters"));
    folder.refuses("new mine", "there already");
    assert!(folder.out("schema").contains("\"const\":\"flee_to_cover\""));
    assert!(folder.out("completions bash").contains("--reaction-ms"));
}

#[test]
#[ignore = "needs outside data, in the folder that LAIRMIND_DATA names: `.ci/run` runs it"]
fn real_files_of_other_tools_load() {
    let (data, folder) = (std::env::var("LAIRMIND_DATA").unwrap(), Folder::with(&[]));
    let out = folder.out(&format!("check {data}/angband/monster.txt {data}/angband/vault.txt"));
    assert!(out.contains("623 monsters"), "{out}");
    assert!(out.contains("162 vaults"), "{out}");
    for map in [
        "tiled/tiled_csv.tmx --tile 34=wall",
        "tiled/tiled_base64_external.tmx --tile 34=wall",
        "tiled/tiled_base64_zlib_infinite.tmx --tile Overlay=wall",
        "rexpaint/wfc-populated.xp --tile else=floor",
        "rexpaint/mltest.xp --tile A=floor --tile B=wall",
        "rexpaint/SmallDungeon_80x50.xp --tile #000000=wall --tile #504030=floor",
        "angband/vault.txt --vault 100",
        "ldtk/tile-based-game.ldtk --level 4",
    ] {
        assert!(
            folder.out(&format!("run {data}/{map} --monsters 3 --players 1 --full")).contains('#'),
            "{map}"
        );
    }
    let read = |name| {
        std::sync::Arc::new(
            lairmind::Source::decode(name, &std::fs::read(format!("{data}/angband/{name}")).unwrap())
                .unwrap(),
        )
    };
    let list =
        lairmind_import::read_monsters(&read("monster.txt"), Some(&read("monster_base.txt"))).unwrap().value;
    let bestiary = std::sync::Arc::new(lairmind::world::World::loader().source(list).load().unwrap());
    for kind in bestiary.kinds().iter().filter(|kind| kind.place.file() == Some("monster.txt")) {
        let mut world = lairmind::world::World::new(bestiary.clone(), 1);
        world.add_level(lairmind::world::Site::new(lairmind::grid::Grid::new(
            9,
            9,
            lairmind::Terrain::Floor,
        )));
        world.spawn(0, bestiary.find("adventurer").unwrap(), (1, 1).into());
        let id = world.spawn(0, kind.id, (7, 7).into()).unwrap();
        let own = world.levels()[0].minds().mind(id).unwrap();
        if own.has(lairmind::Condition::Asleep) || own.has(lairmind::Condition::Hidden) {
            continue;
        }
        let hunts = (0..12).any(|_| {
            world.play_turn();
            world
                .events()
                .any(|event| matches!(event.what, lairmind::world::What::Notice { id: who, .. } if who == id))
        });
        assert!(hunts, "{}", kind.name);
    }
}

/// Every parser of ours, given damaged copies of good input, answers or refuses. `FUZZ_ROUNDS` makes it longer.
#[test]
fn damaged_input_never_panics() {
    use lairmind::world::{Recording, Scenario, World};
    const SPLINTERS: [&str; 18] = [
        "-1",
        "0",
        "4294967295",
        "99999999999999999999",
        "2147483647",
        "(",
        ":",
        "\n",
        "é",
        "\"",
        "d",
        "/0",
        " not ",
        "[[",
        "%",
        "漢",
        "\t",
        "65536",
    ];
    let (mut rng, rounds) =
        (lairmind::Rng::new(1, 1), std::env::var("FUZZ_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap()));
    let mut keys =
        lairmind::data::Node::parse(&lairmind::Source::new("keys", "vault = 2\ntiles = { 1 = '#' }").into())
            .unwrap();
    keys.set("unused", true.into());
    let map = |bytes: &[u8]| {
        lairmind_import::read_map("a", bytes, &keys, &|_| Err(std::io::ErrorKind::NotFound.into()))
            .and_then(|map| map.value.terrain())
            .is_ok()
    };
    let text = |bytes: &[u8]| lairmind::Source::decode("a", bytes).map(std::sync::Arc::new);
    let play = |mut scenario: Scenario| (0..30).for_each(|_| _ = scenario.step());
    let scenario = |bytes: &[u8]| text(bytes).and_then(|text| Scenario::parse(text.text())).map(play).is_ok();
    let monsters = |bytes: &[u8]| {
        text(bytes)
            .and_then(|text| lairmind_import::read_monsters(&text, None))
            .and_then(|list| World::loader().source(list.value).load())
            .is_ok()
    };
    let styled = "map = '#@.m.#'\nplayer = [{ name = 'a', level = 3, speed = 90, moves = 'e cast:blink throw:dart:e', carries = ['3 darts'], spells = ['blink'] }]\nmonster = [{ name = 'm', style = 's', damage = '2d3+1', level = 2, armour = 1, accuracy = 1, sight = 9, hearing = 9, smell = 9, spells = ['arrow'] }]\nstyle = [{ name = 's', senses = ['sight', 'noise'], each_action = [{ do = 'cast_spell', failure = 5, if = '(health < 50% or 1/4) and not afraid' }, { do = 'lose_heart', courage = 1 }, { choose = 'weight', steps = [{ do = 'melee', weight = 2 }, { do = 'patrol', across = 1 }] }] }]";
    let tape = [
        Recording::begin(b"start"),
        lairmind::world::Frame::new(None, Scenario::parse(styled).unwrap().world.events().collect())
            .to_bytes(),
    ]
    .concat();
    let (picture, tiled) = (xp(&[&[Some((b'#', 9)), None], &[None, Some((b'+', 9))]]), tiled());
    let (paint, replay) =
        (|bytes: &[u8]| map(&zipped(bytes)), |bytes: &[u8]| Recording::read("a", bytes).is_ok());
    let timed = Scenario::BUILT_IN.iter().find(|it| it.0 == "meeting").unwrap().1;
    type Parser<'a> = &'a dyn Fn(&[u8]) -> bool;
    let cases: [(&[u8], Parser, u32); 9] = [
        (styled.as_bytes(), &scenario, 3),
        (timed.as_bytes(), &scenario, 1),
        (MONSTERS.as_bytes(), &monsters, 1),
        (b"###\n#.+\n", &map, 20),
        (b"type octile\nheight 1\nwidth 3\nmap\n.T.\n", &map, 20),
        (VAULTS.as_bytes(), &map, 20),
        (tiled.as_bytes(), &map, 10),
        (&picture, &paint, 10),
        (&tape, &replay, 20),
    ];
    for (good, parse, weight) in cases {
        assert!(parse(good));
        let accepted = (0..rounds * weight).filter(|_| {
            let mut bytes = good.to_vec();
            for _ in 0..=rng.below(2) {
                let digits: Vec<usize> =
                    (0..bytes.len()).filter(|&index| bytes[index].is_ascii_digit()).collect();
                let start = rng
                    .pick(digits)
                    .filter(|_| rng.one_in(2))
                    .unwrap_or_else(|| rng.below(bytes.len() as u32) as usize);
                let splinter = if rng.one_in(4) {
                    vec![rng.below(256) as u8]
                } else {
                    SPLINTERS[rng.below(18) as usize].into()
                };
                bytes.splice(
                    start..(start + rng.below(2) as usize + usize::from(rng.one_in(2))).min(bytes.len()),
                    splinter,
                );
            }
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parse(&bytes)))
                .unwrap_or_else(|_| panic!("on {}", String::from_utf8_lossy(&bytes)))
        });
        assert!((accepted.count() as u32) < rounds * weight);
    }
}

#[test]
fn a_file_in_another_code_page_gets_a_note() {
    let folder = Folder::with(&[]);
    let remarks = |name: &[u8]| {
        let text = [b"map = '@.'\n[[player]]\nname = '", name, b"'"].concat();
        std::fs::write(folder.0.path().join("a.toml"), text).unwrap();
        folder.call("run a.toml").err
    };
    assert_eq!(remarks(b"\xc9owyn"), "");
    for name in [&b"\xc0\xed\xed\xe0"[..], b"Ru\xeb V\xc3\xb6do"] {
        assert!(remarks(name).contains("line 3 is not UTF-8"));
    }
}
