//! The scenarios to start from.

use lairmind::Bestiary;
use lairmind::world::Scenario;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// The `name` and `text` of each built-in scenario. That of a cookbook monster has its style too, to be edited.
#[wasm_bindgen]
pub fn examples() -> Result<String, String> {
    let bestiary = Bestiary::parse("").map_err(|error| error.to_string())?;
    let example = |&(name, text): &(&str, &str)| {
        let file = format!(
            "/cookbook/{}.toml",
            name.strip_suffix("ers").map_or(name.into(), |one| format!("{one}er"))
        );
        let recipe = bestiary.sources().iter().find(|source| source.name().ends_with(&file));
        let style =
            recipe.and_then(|source| source.text().split("\n[[").find(|it| it.starts_with("style]]")));
        let text = style.map_or(text.into(), |style| format!("{text}\n[[{style}"));
        json!({ "name": name, "text": text, "isCookbook": style.is_some() })
    };
    Ok(Scenario::BUILT_IN.iter().map(example).collect::<Value>().to_string())
}
