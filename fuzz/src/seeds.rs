//! Good inputs to start from.

use lairmind::lair::Tiles;
use lairmind::trace::Recorder;
use lairmind::world::{Frame, Recording, Scenario};
use lairmind::{Bestiary, Lair, Loader};
use lairmind_game::Game;

use crate::parsers::RULES;

const TMX: &str = "<?xml version='1.0'?><map orientation='orthogonal' infinite='0' width='2' height='1' tilewidth='8' tileheight='8'>
<tileset firstgid='1' name='a' tilecount='4' source=''><tile id='1' type='a'><properties><property name='collides' value='true'/></properties></tile></tileset>
<group name='a' offsetx='1'><layer name='b' width='2' height='1'><data encoding='csv'>1,2<chunk x='-2' y='0' width='2' height='1'>1,2</chunk></data></layer></group>
<layer width='2' height='1'><data encoding='base64' compression='zstd'>KLUv/SAIQQAAAQAAAAIAAAA=</data></layer>
<objectgroup name='c'><object name='a' gid='2' x='1' y='8' width='8' height='8' template=''/></objectgroup></map>";
const TMJ: &str = r#"{"width":2,"height":1,"tilewidth":8,"infinite":false,"tilesets":[{"firstgid":1,"name":"a","tileproperties":{"1":{"solid":true}}}],
"layers":[{"type":"tilelayer","name":"a","width":2,"height":1,"data":[1,2],"chunks":[{"x":0,"y":0,"width":1,"height":1,"data":[1]}]},
{"type":"objectgroup","objects":[{"name":"a","x":1.5,"y":0,"width":9,"height":9}]}]}"#;
const LDTK: &str = r#"{"jsonVersion":"1","defs":{"layers":[{"identifier":"a","intGridValues":[{"value":1,"identifier":"wall"}]}]},"levels":[{"identifier":"b","layerInstances":[
{"__type":"Entities","entityInstances":[{"__identifier":"a","px":[1,2],"__pivot":[0.5,1],"width":8,"height":8}]},
{"__type":"Tiles","__cWid":2,"__cHei":1,"__gridSize":16,"gridTiles":[{"px":[16,0],"t":1}],"intGrid":[{"coordId":1,"v":0}]},
{"__identifier":"a","__type":"IntGrid","__cWid":2,"__cHei":1,"__gridSize":8,"intGridCsv":[1,0]}]}]}"#;
const MONSTERS: &str = "name:a\nbase:orc\nhit-points:2d4\ndepth:3\nspeed:110\nsleepiness:5\nblow:HIT:PARALYZE:1d4\nflags:UNIQUE | UNAWARE\n\
spell-freq:2\nspells:S_KIN | BR_FIRE\nfriends:50:1d2:b\nfriends-base:9:1d1:orc\ndesc:x\nname:b\nbase:orc\nhealth:3\nfriends:100:1d2:Same\n";
const SMALL: &str = "player = [{ name = 'hero', style = 's' }]\nmonster = [{ name = 'orc', style = 's' }]
style = [{ name = 's', senses = ['sight', 'noise'], each_action = ['melee', 'chase', 'roam'] }]";

fn lair(bestiary: Bestiary) -> Option<Lair<u32>> {
    let mut lair = Lair::new(bestiary, Tiles::drawn(&["......", "..#+.."]).ok()?).ok()?;
    lair.record_with(Recorder::last(9));
    lair.place(1, "hero", (0, 0), 9, 9).and_then(|()| lair.place(2, "orc", (5, 1), 9, 9)).ok()?;
    (0..2).for_each(|_| _ = lair.turn_all());
    Some(lair)
}

pub fn of(parser: &str) -> Vec<Vec<u8>> {
    let small = || Loader::empty().text("a", SMALL).load().ok().and_then(lair).expect("the small game runs");
    let one = match parser {
        "scenario" => return Scenario::BUILT_IN.iter().map(|it| it.1.into()).collect(),
        "plain" => return vec!["###\n#@+\n".into(), "type octile\nheight 1\nwidth 3\nmap\n.T.\n".into()],
        "vaults" => "name:a\nrows:1\ncolumns:3\nD:%.8\n".into(),
        "tmx" => TMX.into(),
        "tmj" => TMJ.into(),
        "ldtk" => LDTK.into(),
        "monsters" => MONSTERS.into(),
        "rexpaint" => [[-1, 1, 1, 1, 35].map(i32::to_le_bytes).concat(), vec![9; 6]].concat(),
        "trace" => small().trace().unwrap_or_default(),
        "lair" => small().save().unwrap_or_default().splitn(4, ' ').last().unwrap_or_default().into(),
        "recording" => {
            let events = Scenario::parse(Scenario::BUILT_IN[0].1).map(|mut it| it.world.events().collect());
            [Recording::begin(b"start"), Frame::new(None, events.unwrap_or_default()).to_bytes()].concat()
        }
        _ => {
            let mut game = Game::new(RULES.clone(), 1);
            RULES.callings().take(1).for_each(|calling| _ = game.join("Ann", calling.id));
            game.save_progress().split_last_chunk::<8>().map(|parts| parts.0.into()).unwrap_or_default()
        }
    };
    vec![one]
}
