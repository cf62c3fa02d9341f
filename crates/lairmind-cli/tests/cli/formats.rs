//! Tiled, LDtk, plain maps, Angband's monsters, and what we do not read.

use base64::Engine;
use serde_json::{Value, json};

use crate::Folder;
use crate::files::zipped;

/// The map, on one line, and the notes.
#[track_caller]
fn read(folder: &Folder, arguments: &str) -> (String, String) {
    let ran = folder.call(&format!("run {arguments} --turns 0"));
    assert_eq!(ran.code, Some(0), "{arguments}: {}", ran.err);
    let rows = ran.out.lines().filter(|line| !line.is_empty() && !line.contains(' '));
    (rows.collect::<Vec<_>>().join("/"), ran.err)
}

fn tmx(inside: &str) -> String {
    format!("<map orientation='orthogonal' width='3' height='1' tilewidth='8' tileheight='8'>{inside}</map>")
}

fn layer(name: &str, tiles: &str) -> String {
    format!("<layer name='{name}' width='3' height='1'><data encoding='csv'>{tiles}</data></layer>")
}

#[test]
fn tiled_maps_read_alike_in_every_encoding_as_xml_and_as_json() {
    let codes = [1, 0, 0xa000_0001_u32];
    let raw: Vec<u8> = codes.iter().flat_map(|code| code.to_le_bytes()).collect();
    let mut zlib = Vec::new();
    std::io::Read::read_to_end(&mut flate2::read::ZlibEncoder::new(&raw[..], Default::default()), &mut zlib)
        .unwrap();
    // One frame of one block, stored as it is.
    let zstd = [&b"\x28\xb5\x2f\xfd\x20\x0c\x61\0\0"[..], &raw].concat();
    let (folder, base64) =
        (Folder::with(&[]), |bytes| base64::engine::general_purpose::STANDARD.encode(bytes));
    let mut cases =
        vec![("<data><tile gid='1'/><tile/><tile gid='1'/></data>".to_string(), json!({ "data": codes }))];
    for (compression, data) in [
        ("", base64(raw.clone())),
        ("gzip", base64(zipped(&raw))),
        ("zlib", base64(zlib)),
        ("zstd", base64(zstd)),
    ] {
        let xml = format!("<data encoding='base64' compression='{compression}'>\n {data}\n</data>");
        cases.push((xml, json!({ "encoding": "base64", "compression": compression, "data": data })));
    }
    for (xml, mut own) in cases {
        let set = "<tileset firstgid='1' name='no count'/>";
        folder.put(
            "a.tmx",
            tmx(&format!(
                "{set}<group name='All'><layer name='W&amp;F' width='3' height='1'>{xml}</layer></group>"
            )),
        );
        own.as_object_mut().unwrap().extend(
            [("type", json!("tilelayer")), ("name", json!("W&F")), ("width", json!(3)), ("height", json!(1))]
                .map(|(key, value)| (key.into(), value)),
        );
        let group = json!({ "type": "group", "name": "All", "layers": [own], "properties": [{ "name": "odd", "value": { "x": [] } }] });
        folder.put("a.json", json!({ "width": 3, "height": 1, "tilewidth": 8, "tilesets": [{ "firstgid": 1 }], "layers": [group] }).to_string());
        for arguments in [
            "a.tmx --tile W&F=wall",
            "a.json --tile w&f=wall",
            "a.tmx --tile All=wall",
            "a.json --tile 0=wall",
        ] {
            assert_eq!(read(&folder, arguments), ("#.#".into(), String::new()), "{xml}");
        }
    }
}

#[test]
fn tiled_tiles_are_picked_by_set_or_by_property_and_objects_place_creatures() {
    let tile = |id, value| {
        format!(
            "<tile id='{id}'><properties><property name='collides' type='bool' value='{value}'/></properties></tile>"
        )
    };
    let sets =
        "<tileset firstgid='1' source='sets/walls.tsx'/><tileset firstgid='5' name='floors' tilecount='4'/>";
    let objects = "<objectgroup name='Things'><object name='Start' x='12' y='3'><point/></object>
        <object type='Wolf' gid='5' x='16' y='8' width='8' height='8'/><object name='Pool' x='0' y='0' width='15' height='8'/></objectgroup>";
    let folder = Folder::with(&[
        ("a.tmx", &tmx(&format!("{sets}{}{objects}", layer("Ground", "1,5,2")))),
        ("a.toml", "map_file = 'a.tmx'\ntiles = { Start = '@', Wolf = 'cave wolf', collides = 'wall' }"),
    ]);
    assert!(read(&folder, "a.tmx --tile 0=wall").1.contains("walls.tsx is left out"));
    std::fs::create_dir(folder.file("sets")).unwrap();
    folder.put(
        "sets/walls.tsx",
        format!("<tileset name='walls' tilecount='4'>{}{}</tileset>", tile(0, true), tile(1, false)),
    );
    assert!(read(&folder, "a.tmx --tile 0=wall").1.contains("write `walls:0`"));
    for (arguments, map) in [
        ("a.tmx", "#.."),
        ("a.tmx --tile floors:0-3=lava --tile walls=wall", "#}#"),
        ("a.tmx --tile Pool=water", "~~."),
        ("a.toml", "#@C"),
    ] {
        assert_eq!(read(&folder, arguments).0, map, "{arguments}");
    }
    assert!(read(&folder, "a.tmx").1.contains("Start (1)"));
    folder.put("b.tmx", tmx(&format!("{sets}{}", layer("Ground", "1,9,1"))));
    assert!(read(&folder, "b.tmx").1.contains("9 is in none of its tile sets"));
    folder.put("b.tmx", tmx(&layer("Short", "1"))).refuses("run b.tmx", "needs 3 tiles, but has 1");
    for shape in ["hexagonal", "staggered"] {
        folder.put("b.tmx", tmx("").replace("orthogonal", shape)).refuses("run b.tmx", shape);
    }
}

fn ldtk_level(name: &str, walls: [u8; 3]) -> Value {
    let hero =
        json!({ "__identifier": "Hero", "__pivot": [0.5, 1], "px": [24, 16], "width": 16, "height": 16 });
    json!({ "identifier": name, "layerInstances": [
        { "__identifier": "Actors", "__type": "Entities", "__gridSize": 8, "__cWid": 6, "__cHei": 2, "entityInstances": [hero] },
        { "__identifier": "Rugs", "__type": "Tiles", "__gridSize": 16, "__cWid": 3, "__cHei": 1, "gridTiles": [{ "px": [16, 0], "t": 1 }] },
        { "__identifier": "Ground", "__type": "IntGrid", "__gridSize": 16, "__cWid": 3, "__cHei": 1, "intGridCsv": walls },
    ] })
}

#[test]
fn ldtk_levels_are_read_by_value_layer_and_entity() {
    let values = json!([{ "value": 1, "identifier": "Walls" }, { "value": 2, "identifier": "water" }]);
    let outside =
        json!({ "identifier": "Cellar", "externalRelPath": "cellar.ldtkl", "layerInstances": null });
    let project = json!({
        "jsonVersion": "1.5.3", "defs": { "layers": [{ "identifier": "Ground", "intGridValues": values }] },
        "levels": [ldtk_level("Hall", [1, 0, 2]), outside],
    });
    let folder = Folder::with(&[
        ("a.ldtk", &project.to_string()),
        ("cellar.ldtkl", &ldtk_level("Cellar", [0, 0, 1]).to_string()),
    ]);
    for (arguments, map) in [
        ("a.ldtk", "#.~"),
        ("a.ldtk --tile 1=wall --tile Hero=@", "#@."),
        ("a.ldtk --tile Ground=wall --tile Rugs:1=lava", "#}#"),
        ("a.ldtk --level cellar", "..#"),
        ("cellar.ldtkl --tile 1=wall", "..#"),
    ] {
        assert_eq!(read(&folder, arguments).0, map, "{arguments}");
    }
    assert!(read(&folder, "a.ldtk").1.contains("the first of 2 levels"));
    folder.refuses("run a.ldtk --level 3", "from 1 to 2");
    folder
        .put("cellar.ldtkl", ldtk_level("Attic", [0; 3]).to_string())
        .refuses("run a.ldtk --level 2", "Attic");
}

#[test]
fn a_plain_map_has_a_player_an_else_and_every_terrain() {
    let folder = Folder::with(&[
        ("a.txt", "-S@!$|\u{a0}.\n"),
        ("b.toml", "about = 'a\u{a0}b'\nturns\u{a0}= 3"),
        ("c.toml", "about = “x”"),
    ]);
    assert_eq!(read(&folder, "a.txt --tile -=wall --tile S=locked_door --tile else=floor").0, "#+@..|#.");
    assert!(folder.out("run a.txt --tile S=tree --tile else=secret_door --json").contains("\"player\":true"));
    folder.refuses("run a.txt --tile S=secert_door", "did you mean `secret_door`");
    folder.refuses("run b.toml", "no-break space");
    folder.refuses("run c.toml", "curly quote");
}

#[test]
fn what_we_do_not_read_is_named_wherever_it_is_given() {
    let folder = Folder::with(&[("room.txt", "....")]);
    for (text, name) in [
        ("V:3.0.9\nN:7:Brute\nD:It is large.\n", "Angband 3"),
        ("name:7:Brute\nbase:ogre\ninfo:120:900:20:50:30\n", "Angband 4.0"),
        ("name:Torch\ntype:light\n", "one of Angband's data files"),
        ("des.level_init({ style = 'solidfill' });\ndes.map([[\n---\n]]);\n", "NetHack"),
        ("NAME: shrine\nMAP\nxxx\nENDMAP\n", "DCSS"),
        ("{\n \"name\": \"my game\"\n}", "JSON"),
        ("[[1, 0], [0, 1]]", "JSON"),
        ("Here it is:\n```toml\nturns = 3\n```\n", "Markdown"),
        ("<!DOCTYPE html>\n<html></html>", "web page"),
        ("<?xml version='1.0'?>\n<tileset name='t'/>", "tile set"),
        ("1,-1,1\n1,1,1\n", "CSV"),
        ("%PDF-1.4", "PDF"),
        ("This folder holds the maps for my game.\n", "in words"),
    ] {
        folder.put("a.txt", text);
        for command in ["run a.txt", "check a.txt", "run room.txt --bestiary a.txt"] {
            folder.refuses(command, name);
            folder.refuses(command, "we read maps as");
        }
    }
    folder.refuses("run room.txt --bestiary room.txt", "a plain map, and a bestiary is wanted");
}

#[test]
fn a_file_that_is_empty_or_does_not_fit_its_companion_is_reported() {
    let folder = Folder::with(&[
        ("room.txt", "...."),
        ("empty", ""),
        ("spells.toml", "spell = []"),
        ("a.scen", "version 1\n0 a 9 9 0 0 1 0 1"),
    ]);
    for (arguments, words) in [
        ("run room.txt --bestiary empty", "it is empty"),
        ("run room.txt --bestiary spells.toml --monsters 1", "built-in ones are scattered"),
        ("path room.txt --scen empty", "no queries"),
        ("path room.txt --scen a.scen", "for a map of 9x9"),
    ] {
        assert!(folder.call(arguments).err.contains(words), "{arguments}");
    }
}

const MONSTERS: &str = "
name:chief\nbase:orc\nhit-points:6d9\ndepth:9\nflags:UNIQUE\nfriends:100:2d1:runt:servant\nspell-freq:1\nspells:S_KIN
name:orc runt\nbase:orc\nhit-points:50\ndepth:2\nsleepiness:255\nflags:NO_SLEEP\nfriends:100:2d1:Same
name:shaman\nbase:orc\nhit-points:9\ndepth:30\nflags:NEVER_MOVE\nspell-freq:1\nspells:HEAL_KIN
name:eye\nbase:eye\nhit-points:9\ndepth:30\nblow:GAZE:PARALYZE
name:coins\nbase:coins\nhit-points:90\ndepth:30\nflags:UNAWARE\nmimic:gold:copper\nblow:HIT:HURT:1d2
name:shape\nbase:orc
name:elf\nbase:elf\nhealth:10d5\nspeed:2\ndepth:30\nblow:HIT:HURT:5:2d4
";

#[test]
fn angbands_monsters_sleep_gather_summon_heal_paralyse_and_hide() {
    let folder = Folder::with(&[("monster.txt", MONSTERS), ("hall.txt", &"............\n".repeat(9))]);
    let story = |monsters: &[(&str, u8)], moves: &str| {
        let table = |(name, x): &(&str, u8)| {
            format!("[[monster]]\nname = '{name}'\nlike = '{name}'\nat = [[{x}, 0]]\n")
        };
        let head = format!(
            "bestiary = 'monster.txt'\nturns = 20\nmap_file = 'hall.txt'\nplayer = [{{ name = 'Ann', hp = 999, level = 30, at = [[0, 0]], moves = '{moves}' }}]\n"
        );
        folder.put("a.toml", head + &monsters.iter().map(table).collect::<String>()).out("run a.toml --full")
    };
    assert!(story(&[("chief", 9)], "").contains("calls for help"));
    assert!(!story(&[("orc runt", 11)], "").contains("spots"));
    assert!(story(&[("orc runt", 1), ("shaman", 4)], "e e e").contains("is healed"));
    assert!(story(&[("eye", 1)], "").contains("Ann is paralysed"));
    assert!(
        !story(&[("coins", 1)], "").contains("hits Ann") && story(&[("coins", 1)], "e").contains("hits Ann")
    );

    let ran = folder.call("run hall.txt --bestiary monster.txt --monsters 60 --turns 0 --json");
    let spawns: Vec<Value> = ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let named = |name: &'static str| spawns.iter().enumerate().filter(move |it| it.1["name"] == name);
    let (chief, first) = named("chief").next().unwrap();
    assert_eq!(
        (&first["hp"], &spawns[chief + 1]["name"], &spawns[chief + 2]["name"]),
        (&json!(30), &json!("orc runt"), &json!("orc runt"))
    );
    assert_eq!(
        (named("chief").count(), named("shape").count(), &named("elf").next().unwrap().1["hp"]),
        (1, 0, &json!(30))
    );
    assert!(ran.err.contains("never scattered: shape") && ran.err.contains("at their mean"));
    folder
        .put("monster.txt", "name:shape\nbase:orc")
        .refuses("check monster.txt", "none of its monsters has `hit-points`");
}
