//! `lairmind schema`: a JSON Schema of our TOML, written from the declarations that read it.

use lairmind::data::{Key, Shape};
use lairmind::world::World;
use lairmind::{Bestiary, Error};
use serde_json::{Map, Value, json};

fn reference(name: &str) -> Value {
    json!({ "$ref": format!("#/definitions/{name}") })
}

/// A file may define more of these, so they are offered and not required.
fn suggestions<'a>(words: impl Iterator<Item = &'a str>) -> Value {
    json!({ "anyOf": [{ "enum": words.collect::<std::collections::BTreeSet<_>>() }, { "type": "string" }] })
}

fn form(shape: &Shape) -> Value {
    match shape {
        Shape::Int(min, max) => json!({ "type": "integer", "minimum": min, "maximum": max }),
        Shape::Bool => json!({ "type": "boolean" }),
        Shape::Text(_) => json!({ "type": "string" }),
        Shape::Amount(_) => json!({ "type": ["string", "integer"] }),
        Shape::Word(words) => json!({ "enum": words.iter().map(|word| word.0).collect::<Vec<_>>() }),
        Shape::List(item) => json!({ "type": "array", "items": form(item) }),
        Shape::Record(keys) => table(keys),
        Shape::Other("steps") => reference("steps"),
        _ => json!({}),
    }
}

fn table(keys: &[Key]) -> Value {
    let property = |key: &Key| {
        let mut property = match (key.name, &key.shape) {
            (_, Shape::Other("text, or a list of texts")) => {
                json!({ "type": ["string", "array"] })
            }
            ("routines", _) => json!({ "type": "object", "additionalProperties": reference("steps") }),
            ("flags" | "spells" | "on_hit", Shape::List(item)) if matches!(**item, Shape::Text(_)) => {
                json!({ "type": "array", "items": reference(if key.name == "flags" { "flag" } else { "spell_name" }) })
            }
            ("style", Shape::Text(_)) => json!({ "allOf": [reference("style_name")] }),
            (_, shape) => json!({ "allOf": [form(shape)] }),
        };
        property["description"] = key
            .default
            .map_or(key.doc.to_string(), |default| format!("{} Default: {default}", key.doc))
            .into();
        (key.name.to_string(), property)
    };
    json!({ "type": "object", "properties": keys.iter().map(property).collect::<Map<_, _>>(), "additionalProperties": false })
}

fn steps(bestiary: &Bestiary, own: &[String]) -> Value {
    let step = |mut table: Value, key: &str, value: Value| {
        let common = [
            ("if", "string"),
            ("name", "string"),
            ("free", "boolean"),
            ("weight", "integer"),
            ("cooldown", "integer"),
            ("uses", "integer"),
            ("times", "integer"),
        ];
        common.into_iter().for_each(|(name, sort)| table["properties"][name] = json!({ "type": sort }));
        table["properties"]["score"] = json!({ "type": ["string", "integer"] });
        (table["properties"][key], table["required"]) = (value, json!([key]));
        table
    };
    let mut group = step(table(&[]), "steps", reference("steps"));
    group["properties"]["choose"] = json!({ "enum": ["weight", "score", "sequence"] });
    let named = json!({ "enum": bestiary.behaviours().iter().map(|it| it.name).chain(own.iter().map(String::as_str)).collect::<Vec<_>>() });
    let behaviours = bestiary
        .behaviours()
        .iter()
        .map(|it| step(table(&it.parameters()), "do", json!({ "const": it.name, "description": it.doc })));
    let options: Vec<Value> =
        [named, group, step(table(&[]), "run", json!({ "type": "string" }))]
            .into_iter()
            .chain(behaviours)
            .chain(own.iter().map(|name| {
                step(json!({ "type": "object", "properties": {} }), "do", json!({ "const": name }))
            }))
            .collect();
    json!({ "type": "array", "items": { "anyOf": options } })
}

pub fn text(own: &[String]) -> Result<String, Error> {
    let bestiary = World::loader().load()?;
    let mut definitions: Map<String, Value> =
        crate::reference::tables().into_iter().map(|(name, keys)| (name.into(), table(&keys))).collect();
    let mut root = definitions.remove("").unwrap_or_default();
    for (key, name) in [
        ("monster", "monster"),
        ("player", "monster"),
        ("style", "style"),
        ("spell", "spell"),
        ("item", "item"),
        ("level", "level"),
    ] {
        root["properties"][key]["allOf"] = json!([{ "type": "array", "items": reference(name) }]);
    }
    definitions.extend([
        ("steps".into(), steps(&bestiary, own)),
        ("flag".into(), suggestions(bestiary.flags().iter().map(|flag| &*flag.0))),
        ("spell_name".into(), suggestions(bestiary.spells().iter().map(|spell| &*spell.name))),
        ("style_name".into(), suggestions(bestiary.styles().iter().map(|style| &*style.name))),
    ]);
    (root["$schema"], root["title"], root["definitions"]) = (
        "http://json-schema.org/draft-07/schema#".into(),
        "Lairmind scenario, style or bestiary".into(),
        definitions.into(),
    );
    Ok(format!("{root}\n"))
}
