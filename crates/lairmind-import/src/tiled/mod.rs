//! Tiled's maps, `.tmx` and `.tmj`.

mod element;

use std::collections::HashMap;
use std::io::Read;
use std::rc::Rc;
use std::sync::Arc;

use base64::Engine;
use lairmind_data::{Error, Source};

use self::element::Element;
use crate::layers::{Block, Layer, Layers, Object, TileSet};
use crate::{OtherFile, read_beside};

/// The rest of a tile's number says how it is flipped.
const TILE_BITS: u32 = 0x0fff_ffff;
const MOST_FILES: usize = 256;

struct Reader<'a> {
    map: Layers,
    /// The size of a square, in pixels.
    tile: (f64, f64),
    other_file: OtherFile<'a>,
    files: HashMap<String, Option<Rc<Element>>>,
}

/// Its name, its class, its properties that are true, and any others as `name:value`.
fn labels(element: &Element) -> Vec<String> {
    let class =
        element.get("class").or(element.get("type").filter(|_| matches!(&*element.tag, "tile" | "object")));
    let property = |it: &Element| match (it.get("name")?, it.get("value").unwrap_or("")) {
        (_, "false" | "0" | "") => None,
        (name, "true" | "1") => Some(name.into()),
        (name, value) => Some(format!("{name}:{value}")),
    };
    let properties = element.all("properties").flat_map(|all| all.all("property")).filter_map(property);
    element.get("name").into_iter().chain(class).map(String::from).chain(properties).collect()
}

impl Reader<'_> {
    fn error(&self, element: &Element, message: String) -> Error {
        if element.place.file().is_some() {
            element.place.error(message)
        } else {
            Error::in_file(&self.map.name, message)
        }
    }

    /// One that is left out is 0.
    fn number(&self, element: &Element, key: &str) -> Result<f64, Error> {
        let text = element.get(key).unwrap_or("0");
        let number = text.parse().ok().filter(|number: &f64| number.abs() <= u32::MAX.into());
        number.ok_or_else(|| {
            self.error(
                element,
                format!(
                    "the {key} of this {} is `{text:.20}`, and must be a number that is not huge",
                    element.tag
                ),
            )
        })
    }

    fn pair(&self, element: &Element, keys: [&str; 2]) -> Result<(f64, f64), Error> {
        Ok((self.number(element, keys[0])?, self.number(element, keys[1])?))
    }

    /// A tile set or a template. The map can be read without it, so a failure is only noted.
    fn companion(&mut self, path: &str) -> Option<Rc<Element>> {
        if !self.files.contains_key(path) && self.files.len() < MOST_FILES {
            let read =
                read_beside(&self.map.name, path, self.other_file).and_then(|source| Element::parse(&source));
            let read = read.inspect_err(|error| {
                self.map
                    .notes
                    .push(format!("{path} is left out, with any properties in it: {}", error.message()))
            });
            self.files.insert(path.into(), read.ok().map(Rc::new));
        }
        self.files.get(path)?.clone()
    }

    /// Gives how many tiles it has, if it says.
    fn tile_set(&mut self, entry: &Element) -> Result<Option<u32>, Error> {
        let outside = entry.get("source").and_then(|path| self.companion(path));
        let (set, stem) = (
            outside.as_deref().unwrap_or(entry),
            entry.get("source").and_then(|path| std::path::Path::new(path).file_stem()?.to_str()),
        );
        let name = set.get("name").or(stem).unwrap_or_default().into();
        let mut own =
            TileSet { name, first: self.number(entry, "firstgid")?.max(1.0) as u32, ..TileSet::default() };
        for tile in set.all("tile") {
            own.labels.entry(self.number(tile, "id")? as u32).or_default().extend(labels(tile));
        }
        // A collection of pictures may have gaps in its ids.
        let last = own.labels.last_key_value().map_or(0, |tile| tile.0.saturating_add(1));
        self.map.sets.push(own);
        Ok(set
            .get("tilecount")
            .and_then(|count| count.parse::<u32>().ok())
            .filter(|&count| count > 0)
            .map(|count| count.max(last)))
    }

    /// `data` says how the text of `block` is encoded.
    fn block(&mut self, name: &str, data: &Element, block: &Element, area: &Element) -> Result<Block, Error> {
        let (width, height) =
            self.pair(area, ["width", "height"]).map(|(width, height)| (width as u32, height as u32))?;
        let count = self.map.make_room(width, height)?;
        let fail = |cause: String| self.error(block, format!("the layer `{name}` {cause}"));
        let mut codes = if data.get("encoding") == Some("base64") {
            unpack(&block.text, data.get("compression"), 4 * count + 4)
                .map_err(|cause| fail(format!("cannot be unpacked: {cause}")))?
        } else {
            let cells =
                block.text.split([',', '\n']).map(str::trim).filter(|cell| !cell.is_empty()).take(count + 1);
            cells
                .map(|cell| cell.parse().map_err(|_| fail(format!("has `{cell:.20}`, which is no tile"))))
                .collect::<Result<Vec<u32>, _>>()?
        };
        if codes.len() != count {
            let found = if codes.len() > count { "more".into() } else { codes.len().to_string() };
            return Err(fail(format!("is {width}x{height}, and so needs {count} tiles, but has {found}")));
        }
        codes.iter_mut().for_each(|code| *code &= TILE_BITS);
        Ok(Block { corner: crate::layers::square(self.pair(area, ["x", "y"])?, (1.0, 1.0)), width, codes })
    }

    #[allow(clippy::float_arithmetic, reason = "Tiled gives pixels as fractions.")]
    fn object(&mut self, own: &Element, offset: (f64, f64)) -> Result<Object, Error> {
        let template = own.get("template").and_then(|path| self.companion(path));
        let model = template.as_deref().and_then(|it| it.all("object").next()).unwrap_or(own);
        let (sized, mut all) = (if own.get("width").is_some() { own } else { model }, labels(own));
        let ((x, y), size) = (self.pair(own, ["x", "y"])?, self.pair(sized, ["width", "height"])?);
        all.extend(template.iter().flat_map(|_| labels(model)));
        let code = self.number(own, "gid")? as u32 & TILE_BITS;
        let set = self.map.sets.iter().rfind(|set| set.first <= code);
        all.extend(set.and_then(|set| set.labels.get(&(code - set.first))).into_iter().flatten().cloned());
        // One that shows a tile hangs from its bottom left corner.
        let is_tile = own.get("gid").or(model.get("gid")).is_some();
        let size = if is_tile && size.1 == 0.0 { self.tile } else { size };
        Ok(Object::new(
            all,
            (x + offset.0, y + offset.1 - if is_tile { size.1 } else { 0.0 }),
            size,
            self.tile,
        ))
    }

    #[allow(clippy::float_arithmetic, reason = "Tiled gives pixels as fractions.")]
    fn group(&mut self, group: &Element, inherited: &[String], offset: (f64, f64)) -> Result<(), Error> {
        for child in group.children.iter().filter(|it| matches!(&*it.tag, "layer" | "objectgroup" | "group"))
        {
            let (name, (dx, dy)) =
                (child.get("name").unwrap_or_default(), self.pair(child, ["offsetx", "offsety"])?);
            let offset = (offset.0 + dx, offset.1 + dy);
            let mut layer = Layer { labels: labels(child), ..Layer::default() };
            layer.labels.extend(inherited.iter().take(100).cloned());
            let data = child.all("data").next().unwrap_or(child);
            match &*child.tag {
                "group" => self.group(child, &layer.labels, offset)?,
                "objectgroup" => {
                    layer.objects =
                        child.all("object").map(|it| self.object(it, offset)).collect::<Result<_, _>>()?
                }
                _ if self.map.size.is_some() => layer.blocks.push(self.block(
                    name,
                    data,
                    data,
                    if child.get("width").is_some() { child } else { group },
                )?),
                _ => {
                    layer.blocks = data
                        .all("chunk")
                        .map(|chunk| self.block(name, data, chunk, chunk))
                        .collect::<Result<_, _>>()?
                }
            }
            self.map.layers.push(layer);
        }
        Ok(())
    }

    /// Notes tiles that are in no set. `ends` has the number after each set's last.
    fn check_tiles(&mut self, ends: &[(u32, u32)]) {
        let mut codes = self.map.layers.iter().flat_map(|layer| &layer.blocks).flat_map(|block| &block.codes);
        let is_stray = |code: u32| {
            ends.partition_point(|set| set.0 <= code).checked_sub(1).is_none_or(|index| code >= ends[index].1)
        };
        if let Some(code) = codes.find(|&&code| code != 0 && is_stray(code)) {
            self.map.notes.push(format!(
                "its tile number {code} is in none of its tile sets, so one of those may have changed"
            ));
        }
    }
}

/// Reads no more than `most` bytes of it.
fn unpack(
    text: &str,
    compression: Option<&str>,
    most: usize,
) -> Result<Vec<u32>, Box<dyn std::error::Error>> {
    let packed =
        base64::engine::general_purpose::STANDARD.decode(text.split_whitespace().collect::<String>())?;
    let (packed, mut bytes) = (&packed[..], Vec::new());
    let reader: Box<dyn Read> = match compression {
        None => Box::new(packed),
        Some("gzip") => Box::new(flate2::read::GzDecoder::new(packed)),
        Some("zlib") => Box::new(flate2::read::ZlibDecoder::new(packed)),
        Some("zstd") => Box::new(ruzstd::decoding::StreamingDecoder::new(packed)?),
        Some(other) => return Err(format!("`{other}` is no compression of Tiled's").into()),
    };
    reader.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes.as_chunks().0.iter().map(|&code| u32::from_le_bytes(code)).collect())
}

pub(crate) fn read(source: &Arc<Source>, other_file: OtherFile) -> Result<Layers, Error> {
    let root = Element::parse(source)?;
    let mut reader =
        Reader { map: Layers::new(source.name()), tile: (1.0, 1.0), other_file, files: HashMap::new() };
    let (across, down) = reader
        .pair(&root, ["tilewidth", "tileheight"])
        .map(|(across, down)| (across.max(1.0), down.max(1.0)))?;
    reader.tile = match root.get("orientation") {
        None | Some("orthogonal" | "oblique") => (across, down),
        Some("isometric") => (down, down),
        Some(other) => {
            let error = Error::in_file(
                source.name(),
                format!(
                    "this Tiled map is {other:.20}, so its cells do not have the neighbours that squares do"
                ),
            );
            return Err(error.help("we read orthogonal and isometric maps"));
        }
    };
    if !matches!(root.get("infinite"), Some("1" | "true")) {
        let (width, height) =
            reader.pair(&root, ["width", "height"]).map(|(width, height)| (width as u32, height as u32))?;
        reader.map.make_room(width, height)?;
        reader.map.size = Some((width, height));
    }
    let mut ends = Vec::new();
    for entry in root.all("tileset") {
        let count = reader.tile_set(entry)?.unwrap_or(u32::MAX);
        ends.extend(reader.map.sets.last().map(|set| (set.first, set.first.saturating_add(count))));
    }
    if ends.is_empty() {
        reader.map.sets.push(TileSet { first: 1, ..TileSet::default() });
    }
    reader.map.sets.sort_by_key(|set| set.first);
    ends.sort_unstable();
    reader.group(&root, &[], (0.0, 0.0))?;
    reader.check_tiles(&ends);
    Ok(reader.map)
}
