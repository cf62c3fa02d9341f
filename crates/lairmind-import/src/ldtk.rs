//! LDtk's projects, and the levels that it saves apart.

use std::sync::Arc;

use lairmind_data::{Error, Node, Source};
use lairmind_grid::Pos;
use serde_json::Value;

use crate::layers::{Block, Layer, Layers, Object, TileSet};
use crate::{OtherFile, choose, json, read_beside};

/// Each layer's values are a tile set of their own, with room for this many.
const VALUES: u32 = 1 << 20;
const MOST_LAYERS: usize = 1000;

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Far from overflow, and 0 if it is no number.
fn number(value: &Value) -> i64 {
    value.as_i64().unwrap_or(0).clamp(-(1 << 30), 1 << 30)
}

#[allow(clippy::float_arithmetic, reason = "A pivot is a fraction.")]
fn entity(own: &Value, layer: &Value, side: i64) -> Object {
    let is_true = |field: &&Value| field["__value"] == true;
    let flags = list(&own["fieldInstances"]).iter().filter(is_true).map(|field| &field["__identifier"]);
    let labels = [&own["__identifier"]]
        .into_iter()
        .chain(list(&own["__tags"]))
        .chain(flags)
        .map(|it| text(it).into())
        .collect();
    let size = [&own["width"], &own["height"]].map(|it| number(it) as f64);
    let corner = [(0, "__pxTotalOffsetX"), (1, "__pxTotalOffsetY")].map(|(axis, offset)| {
        (number(&own["px"][axis]) + number(&layer[offset])) as f64
            - own["__pivot"][axis].as_f64().unwrap_or(0.0) * size[axis]
    });
    Object::new(labels, corner.into(), size.into(), (side as f64, side as f64))
}

/// A layer's values at its own size: those of an IntGrid, or else one more than each tile's id.
fn values(map: &mut Layers, layer: &Value) -> Result<(i64, Vec<u32>), Error> {
    let (width, height, side) =
        (number(&layer["__cWid"]), number(&layer["__cHei"]), number(&layer["__gridSize"]).max(1));
    let count = map.make_room(width as u32, height as u32)?;
    let value = |value: i64| value.clamp(0, i64::from(VALUES) - 1) as u32;
    if layer["__type"] == "IntGrid" && layer["intGridCsv"].is_array() {
        let all: Vec<u32> = list(&layer["intGridCsv"]).iter().map(|it| value(number(it))).collect();
        let cause = format!(
            "the layer `{}` is {width}x{height}, and so needs {count} values, but has {}",
            text(&layer["__identifier"]),
            all.len()
        );
        return if all.len() == count { Ok((width, all)) } else { Err(Error::in_file(&map.name, cause)) };
    }
    // Before LDtk 0.8, an IntGrid listed its cells, and counted values from 0.
    let old = list(&layer["intGrid"]).iter().map(|cell| (number(&cell["coordId"]), number(&cell["v"])));
    let tiles = list(&layer["gridTiles"])
        .iter()
        .chain(list(&layer["autoLayerTiles"]))
        .filter(|_| layer["__type"] != "IntGrid");
    let tiles = tiles.map(|tile| {
        (number(&tile["px"][1]) / side * width + number(&tile["px"][0]) / side, number(&tile["t"]))
    });
    let mut all = vec![0; count];
    for (index, id) in old.chain(tiles) {
        all.get_mut(index as usize).into_iter().for_each(|cell| *cell = value(id + 1));
    }
    Ok((width, all))
}

/// `side` is that of the map's squares, in pixels. A layer of larger ones covers several with each.
fn add_layer(map: &mut Layers, project: &Value, own: &Value, side: i64) -> Result<(), Error> {
    let (name, is_int_grid) = (text(&own["__identifier"]), own["__type"] == "IntGrid");
    let mut layer = Layer { labels: vec![name.into()], ..Layer::default() };
    layer.objects = list(&own["entityInstances"]).iter().map(|it| entity(it, own, side)).collect();
    if own["__type"] != "Entities" {
        let base = (map.sets.len() as u32 + 1) * VALUES;
        let mut set = TileSet {
            name: name.into(),
            first: base + u32::from(!is_int_grid),
            needs_naming: !is_int_grid,
            ..TileSet::default()
        };
        let definition = list(&project["defs"]["layers"]).iter().find(|it| it["identifier"] == name);
        for value in definition.map_or(&[][..], |it| list(&it["intGridValues"])) {
            set.labels.insert(
                number(&value["value"]) as u32,
                value["identifier"].as_str().into_iter().map(String::from).collect(),
            );
        }
        let ((across, values), (width, height)) = (values(map, own)?, map.size.unwrap_or_default());
        let own_side = number(&own["__gridSize"]).max(1);
        let code = |index: usize| {
            let [x, y] = [index % width as usize, index / width as usize]
                .map(|along| (along as i64 * side + side / 2) / own_side);
            values
                .get((y * across + x) as usize)
                .filter(|&&value| value != 0 && x < across)
                .map_or(0, |value| base + value)
        };
        layer.blocks.push(Block {
            corner: Pos::default(),
            width,
            codes: (0..map.make_room(width, height)?).map(code).collect(),
        });
        map.sets.push(set);
    }
    map.layers.push(layer);
    Ok(())
}

pub(crate) fn read(source: &Arc<Source>, keys: &Node, other_file: OtherFile) -> Result<Layers, Error> {
    let (project, mut map) = (json::parse(source)?, Layers::new(source.name()));
    let fail = |cause: String| Error::in_file(source.name(), cause);
    let worlds = list(&project["worlds"]).iter().chain([&project]);
    let levels: Vec<&Value> = worlds
        .flat_map(|world| list(&world["levels"]))
        .chain(project.get("layerInstances").map(|_| &project))
        .collect();
    let names: Vec<&str> = levels.iter().map(|level| text(&level["identifier"])).collect();
    let index = keys.get("map_level").map_or(Ok(0), |node| choose("level", node, &names))?;
    let listed = *levels.get(index).ok_or_else(|| fail("this LDtk project has no levels".into()))?;
    if levels.len() > 1 && keys.get("map_level").is_none() {
        map.notes.push(format!(
            "this is {}, the first of {} levels; `map_level` or --level picks another",
            names[0],
            names.len()
        ));
    }
    let outside = listed["externalRelPath"].as_str().filter(|_| listed["layerInstances"].is_null());
    let outside =
        outside.map(|path| json::parse(&read_beside(source.name(), path, other_file)?)).transpose()?;
    let level = outside.as_ref().unwrap_or(listed);
    if level["identifier"] != listed["identifier"] {
        return Err(fail(format!(
            "the file of its level {} holds {} instead",
            names[index], level["identifier"]
        )));
    }
    let layers = list(&level["layerInstances"]);
    if !(1..=MOST_LAYERS).contains(&layers.len()) {
        return Err(fail(format!(
            "the level {} has {} layers, and may have from 1 to {MOST_LAYERS}",
            names[index],
            layers.len()
        )));
    }
    let finest = layers
        .iter()
        .min_by_key(|it| (it["__type"] != "IntGrid", number(&it["__gridSize"])))
        .unwrap_or(level);
    let (width, height) = (number(&finest["__cWid"]) as u32, number(&finest["__cHei"]) as u32);
    map.make_room(width, height)?;
    map.size = Some((width, height));
    layers
        .iter()
        .rev()
        .try_for_each(|layer| add_layer(&mut map, &project, layer, number(&finest["__gridSize"]).max(1)))?;
    Ok(map)
}
