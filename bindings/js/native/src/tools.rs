//! All that needs no level: bestiaries, grids, the scheduler and the inspector.

use lairmind_bindings::{self as shared, Cells, INTENT_KINDS, Recipe, grid, json, parse};
use wasm_bindgen::prelude::*;

use crate::{InJavaScript, Result};

#[wasm_bindgen]
pub fn intent_kinds() -> String {
    json!(INTENT_KINDS[..]).to_string()
}

#[wasm_bindgen]
pub struct Kinds(pub(crate) shared::Kinds);

#[wasm_bindgen]
impl Kinds {
    /// `sources` lists pairs of a name, and TOML text or data.
    #[wasm_bindgen(constructor)]
    pub fn new(sources: &str, options: &str) -> Result<Self> {
        let mut recipe = Recipe::with_built_in();
        for source in parse(sources)?.as_array().into_iter().flatten() {
            let name = source[0].as_str().unwrap_or("bestiary");
            recipe = match source[1].as_str() {
                Some(text) => recipe.text(name, text),
                None => recipe.data(name, &source[1]),
            };
        }
        Ok(Self(recipe.load::<InJavaScript>(&parse(options)?)?))
    }

    pub fn summary(&self) -> String {
        self.0.summary().to_string()
    }

    pub fn kind(&self, name: &str) -> Result<String> {
        Ok(self.0.kind(name)?.to_string())
    }
}

#[wasm_bindgen]
pub fn field_of_view(width: u32, height: u32, cells: &[u8], options: &str) -> Result<Vec<u8>> {
    Ok(grid::field_of_view(Cells::new(width, height, cells)?, &parse(options)?)?)
}

#[wasm_bindgen]
pub fn distance_field(width: u32, height: u32, cells: &[u8], options: &str) -> Result<Vec<i32>> {
    Ok(grid::distance_field(Cells::new(width, height, cells)?, &parse(options)?)?)
}

/// The x and y of each square.
#[wasm_bindgen]
pub fn find_path(width: u32, height: u32, cells: &[u8], options: &str) -> Result<Option<Vec<i32>>> {
    let path = grid::find_path(Cells::new(width, height, cells)?, &parse(options)?)?;
    Ok(path.map(|path| path.iter().flat_map(|at| [at.x, at.y]).collect()))
}

#[wasm_bindgen]
pub struct Schedule(shared::Schedule);

#[wasm_bindgen]
impl Schedule {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &str) -> Result<Self> {
        Ok(Self(shared::Schedule::new(&parse(options)?)?))
    }

    pub fn call(&mut self, name: &str, arguments: &str) -> Result<String> {
        Ok(self.0.call(name, &parse(arguments)?)?.to_string())
    }
}

#[wasm_bindgen]
pub struct Inspector(shared::Inspector);

#[wasm_bindgen]
impl Inspector {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self> {
        Ok(Self(shared::Inspector::read(name, bytes)?))
    }

    pub fn call(&self, name: &str, arguments: &str) -> Result<String> {
        Ok(self.0.call(name, &parse(arguments)?)?.to_string())
    }
}
