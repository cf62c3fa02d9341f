//! Tiled's XML and JSON as one tree, in the shape of the XML.

use std::sync::Arc;

use lairmind_data::{Error, Place, Source};
use quick_xml::events::{BytesStart, Event};
use serde_json::Value;

use crate::json;

const DEEPEST: usize = 100;
const MOST_ELEMENTS: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Element {
    pub tag: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub text: String,
    /// In XML, its opening tag.
    pub place: Place,
}

impl Element {
    pub fn parse(source: &Arc<Source>) -> Result<Self, Error> {
        if source.text().trim_start().starts_with('{') {
            Ok(from_json("map", json::parse(source)?))
        } else {
            from_xml(source)
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|it| it.0 == key).map(|it| it.1.trim()).filter(|value| !value.is_empty())
    }

    pub fn all(&self, tag: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }
}

fn open(start: &BytesStart, place: Place) -> Result<Element, Error> {
    let mut element = Element { tag: start.name().into_inner().into(), place, ..Element::default() };
    // Looking for a repeated key would take time as the square of their number.
    for attribute in start.attributes().with_checks(false) {
        let attribute =
            attribute.map_err(|error| element.place.error(format!("this XML is broken: {error}")))?;
        let value = quick_xml::escape::unescape(&attribute.value).unwrap_or((&*attribute.value).into());
        element.attributes.push((attribute.key.into_inner().into(), value.into()));
    }
    Ok(element)
}

fn from_xml(source: &Arc<Source>) -> Result<Element, Error> {
    let (text, mut reader) = (source.text(), quick_xml::Reader::from_str(source.text()));
    let place = |start: u64, end: u64| {
        let [start, end] = [start, end].map(|offset| text.floor_char_boundary(offset as usize));
        Place::new(source, start.min(end)..end)
    };
    reader.config_mut().expand_empty_elements = true;
    let (mut open_ones, mut count): (Vec<Element>, _) = (Vec::new(), 0);
    loop {
        let (start, event) = (reader.buffer_position(), reader.read_event());
        let event = event.map_err(|error| {
            place(reader.error_position(), reader.error_position())
                .error(format!("this XML is broken: {error}"))
        })?;
        match (event, open_ones.last_mut()) {
            (Event::Start(tag), _) => {
                open_ones.push(open(&tag, place(start, reader.buffer_position()))?);
                if open_ones.len() > DEEPEST {
                    return Err(Error::in_file(
                        source.name(),
                        format!("it is nested more deeply than the limit of {DEEPEST}"),
                    ));
                }
            }
            (Event::Text(part), Some(parent)) if !part.trim().is_empty() => parent.text += &part,
            (Event::CData(part), Some(parent)) => parent.text += &part,
            (Event::End(_), Some(_)) => match (open_ones.pop().unwrap_or_default(), open_ones.last_mut()) {
                (root, None) => return Ok(root),
                // The oldest encoding has an element for each square, which is kept as CSV is.
                (tile, Some(data)) if tile.tag == "tile" && matches!(&*data.tag, "data" | "chunk") => {
                    data.text.extend([tile.get("gid").unwrap_or("0"), ","])
                }
                (_, _) if count >= MOST_ELEMENTS => {
                    return Err(Error::in_file(
                        source.name(),
                        format!("it has more elements than the limit of {MOST_ELEMENTS}"),
                    ));
                }
                (child, Some(parent)) => {
                    parent.children.push(child);
                    count += 1;
                }
            },
            (Event::Eof, _) => {
                return Err(Error::in_file(source.name(), "this Tiled file is empty, or was cut short"));
            }
            _ => {}
        }
    }
}

fn text(value: Value) -> String {
    if let Value::String(text) = value { text } else { value.to_string() }
}

fn from_json(tag: &str, value: Value) -> Element {
    let mut element = Element { tag: tag.into(), ..Element::default() };
    let Value::Object(entries) = value else { return element };
    for (key, value) in entries {
        match (&*key, value) {
            ("data", data) => {
                element.text = text(data);
                element.text.retain(|letter| !"[]".contains(letter));
            }
            ("layers", Value::Array(layers)) => element.children.extend(layers.into_iter().map(|layer| {
                let tag =
                    layer["type"].as_str().map_or("layer".into(), |sort| sort.replace("tilelayer", "layer"));
                from_json(&tag, layer)
            })),
            ("tilesets" | "tiles" | "objects" | "chunks", Value::Array(all)) => {
                element.children.extend(all.into_iter().map(|one| from_json(key.trim_end_matches('s'), one)))
            }
            ("object", object @ Value::Object(_)) => element.children.push(from_json("object", object)),
            ("properties", all) => element.children.push(properties(all)),
            // Before Tiled 1.2, tiles and their properties were tables by id.
            ("tiles" | "tileproperties", Value::Object(all)) => {
                for (id, fields) in all {
                    let mut tile = from_json(
                        "tile",
                        if key == "tiles" { fields } else { serde_json::json!({ "properties": fields }) },
                    );
                    tile.attributes.push(("id".into(), id));
                    element.children.push(tile);
                }
            }
            (_, Value::Array(_) | Value::Object(_) | Value::Null) => {}
            (_, value) => element.attributes.push((key, text(value))),
        }
    }
    element
}

fn properties(all: Value) -> Element {
    let all = match all {
        Value::Array(all) => all,
        Value::Object(all) => {
            all.into_iter().map(|(name, value)| serde_json::json!({ "name": name, "value": value })).collect()
        }
        _ => Vec::new(),
    };
    Element {
        tag: "properties".into(),
        children: all.into_iter().map(|one| from_json("property", one)).collect(),
        ..Element::default()
    }
}
