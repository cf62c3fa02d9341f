//! Tiled's `.tmx`.

use std::io::{self, Cursor, Read};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

use base64::Engine;
use lairmind_data::{Error, Place, Source, lookup};
use lairmind_grid::{Grid, Pos};
use lairmind_world::{Drawing, LARGEST_MAP};
use tiled::{ChunkData, Layer, LayerType, TileLayer};

use crate::legend::{Legend, Rule};
use crate::{Imported, LARGEST_UNPACKED, census, too_large};

const DEEPEST_GROUP: usize = 64;

/// The text for the reader, once it is sure not to ask for absurd amounts of memory.
fn vetted(source: &Source) -> Result<Vec<u8>, Error> {
    let (text, fail) = (source.text(), |cause: String| Error::in_file(source.name(), cause));
    let mut room = LARGEST_UNPACKED;
    for (tag, content) in text.split('<').filter_map(|element| element.split_once('>')) {
        let is_sized =
            ["map", "layer", "chunk", "tileset"].contains(&tag.split_whitespace().next().unwrap_or_default());
        let parts: Vec<&str> = tag.split(['"', '\'']).collect();
        for pair in parts.chunks_exact(2).filter(|_| is_sized) {
            let key = pair[0].trim_end_matches(['=', ' ']).split_whitespace().last().unwrap_or_default();
            let most = match key {
                "width" | "height" => LARGEST_MAP.into(),
                "tilecount" | "x" | "y" => 1 << 20,
                _ => continue,
            };
            if !pair[1].trim().parse::<i64>().is_ok_and(|number| number.unsigned_abs() <= most) {
                return Err(fail(format!("it has a {key} of {}, and the limit is {most}", pair[1])));
            }
        }
        let packed = base64::engine::general_purpose::STANDARD.decode(content.trim()).unwrap_or_default();
        let unpacker: Box<dyn Read> = if packed.starts_with(&[0x1f, 0x8b]) {
            Box::new(flate2::read::GzDecoder::new(&packed[..]))
        } else {
            Box::new(flate2::read::ZlibDecoder::new(&packed[..]))
        };
        room = room
            .checked_sub(io::copy(&mut unpacker.take(room + 1), &mut io::sink()).unwrap_or(0))
            .ok_or_else(|| too_large(source.name()))?;
    }
    if text.matches("<group").count() > DEEPEST_GROUP || text.contains("<!ENTITY") {
        return Err(fail(format!("it defines entities, or has more than {DEEPEST_GROUP} groups")));
    }
    // It has been decoded, so any other encoding that it declares is no longer true.
    Ok(text
        .trim_start()
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"))
        .map_or(text, |(_, body)| body)
        .into())
}

/// Each tile of a layer, with its id in its tile set.
fn tiles(layer: &TileLayer) -> Vec<(Pos, u32)> {
    let area = |x: i32, y: i32, width: u32, height: u32| {
        (y..y + height as i32).flat_map(move |y| (x..x + width as i32).map(move |x| Pos::new(x, y)))
    };
    let squares: Vec<Pos> = match layer {
        TileLayer::Finite(layer) => area(0, 0, layer.width(), layer.height()).collect(),
        TileLayer::Infinite(layer) => layer
            .chunks()
            .flat_map(|((x, y), _)| {
                area(
                    x * ChunkData::WIDTH as i32,
                    y * ChunkData::HEIGHT as i32,
                    ChunkData::WIDTH,
                    ChunkData::HEIGHT,
                )
            })
            .collect(),
    };
    squares.into_iter().filter_map(|at| Some((at, layer.get_tile(at.x, at.y)?.id()))).collect()
}

type Sheet = (String, Vec<(Pos, u32)>);

fn gather<'a>(layers: impl Iterator<Item = Layer<'a>>, sheets: &mut Vec<Sheet>, notes: &mut Vec<String>) {
    for layer in layers {
        match layer.layer_type() {
            LayerType::Tiles(tiled) => sheets.push((layer.name.clone(), tiles(&tiled))),
            LayerType::Group(group) => gather(group.layers().collect::<Vec<_>>().into_iter(), sheets, notes),
            _ => notes.push(format!("the layer `{}` holds no tiles, and is not read", layer.name)),
        }
    }
}

enum Test {
    Layer(String),
    Tiles(RangeInclusive<u32>),
}

fn test_of(rule: &Rule, sheets: &[Sheet]) -> Result<Test, Error> {
    let (first, last) = rule.key.split_once('-').unwrap_or((&rule.key, &rule.key));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) => Ok(Test::Tiles(first..=last)),
        _ => Ok(Test::Layer(
            sheets[lookup("layer", &rule.key, &rule.place, sheets.iter().map(|sheet| &*sheet.0))?].0.clone(),
        )),
    }
}

pub(crate) fn read(
    source: &Arc<Source>,
    legend: &Legend,
    other_file: &dyn Fn(&Path) -> io::Result<Vec<u8>>,
) -> Result<Imported<Drawing>, Error> {
    let (name, own) = (source.name(), vetted(source)?);
    let other = |path: &Path| {
        Source::decode(path.display().to_string(), &other_file(path)?)
            .and_then(|text| vetted(&text))
            .map_err(|error| io::Error::other(error.message().to_string()))
    };
    let reader = |path: &Path| {
        if path == Path::new(name) { Ok(Cursor::new(own.clone())) } else { other(path).map(Cursor::new) }
    };
    let loaded = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        let (map, mut sheets, mut notes) = (
            tiled::Loader::with_reader(reader).load_tmx_map(name).map_err(|error| error.to_string())?,
            Vec::new(),
            Vec::new(),
        );
        gather(map.layers(), &mut sheets, &mut notes);
        Ok((sheets, notes, (!map.infinite()).then(|| Pos::new(map.width as i32 - 1, map.height as i32 - 1))))
    }));
    let (sheets, mut notes, corner) = loaded
        .unwrap_or(Err("its tiles do not add up".to_string()))
        .map_err(|cause| Error::in_file(name, format!("this Tiled map cannot be read: {cause}")))?;
    let rules: Vec<(Test, &Rule)> = legend
        .0
        .iter()
        .filter(|rule| rule.key != "else")
        .map(|rule| Ok((test_of(rule, &sheets)?, rule)))
        .collect::<Result<_, Error>>()?;
    let all = || sheets.iter().flat_map(|(layer, tiles)| tiles.iter().map(move |&(at, id)| (layer, at, id)));
    if legend.0.is_empty() {
        let (layers, ids) = (census(all().map(|tile| tile.0), 20), census(all().map(|tile| tile.2), 20));
        return Err(Error::in_file(name, "nothing says which tiles are walls").help(format!("name a layer or a tile id, in `tiles` or with --tile NAME=wall. Its layers are {layers}. Its tiles are {ids}")));
    }
    let bound = |pick: fn(i32, i32) -> i32| {
        all()
            .map(|tile| tile.1)
            .reduce(|one, other| Pos::new(pick(one.x, other.x), pick(one.y, other.y)))
            .unwrap_or_default()
    };
    let (min, max) =
        corner.map_or_else(|| (bound(i32::min), bound(i32::max)), |corner| (Pos::default(), corner));
    let (width, height, place) =
        ((max.x - min.x + 1) as u32, (max.y - min.y + 1) as u32, Place::new(source, 0..0));
    Drawing::check_size(width as usize, height as usize, &place)?;
    notes.extend((min != Pos::default()).then(|| format!("Tiled's square {min} is [0, 0] here")));
    // A higher layer wins, and on one layer the first rule that fits.
    let (mut glyphs, mut is_used) =
        (Grid::new(width, height, legend.otherwise().unwrap_or('.')), vec![false; rules.len()]);
    for (layer, at, id) in all() {
        let fits = |(test, _): &(Test, _)| match test {
            Test::Layer(name) => name == layer,
            Test::Tiles(ids) => ids.contains(&id),
        };
        if let Some(index) = rules.iter().position(fits) {
            glyphs.set(at.offset(-min.x, -min.y), rules[index].1.glyph);
            is_used[index] = true;
        }
    }
    notes.extend(
        rules
            .iter()
            .zip(is_used)
            .filter(|(_, is_used)| !is_used)
            .map(|((_, rule), _)| format!("no tile is `{}`", rule.key)),
    );
    Ok(Imported { value: Drawing::new(glyphs, place), notes })
}
