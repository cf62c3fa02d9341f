//! A level. Actors and intents cross as rows of numbers.

use std::collections::BTreeMap;

use lairmind_bindings::lairmind::Pos;
use lairmind_bindings::{self as shared, Cells, FlatIntent, Map, Row, json, parse};
use wasm_bindgen::prelude::*;

use crate::tools::Kinds;
use crate::{InJavaScript, Result};

/// who, x, y, hp, max_hp, hurt_by, and in a `sync` the index of the kind. Hit points that were left out are NaN.
const ROW: usize = 7;

fn row<'a>(numbers: &[f64], kind: &'a str) -> Row<'a> {
    let given = |number: f64| (!number.is_nan()).then_some(number as i64);
    let (at, hp, max_hp) =
        (Pos::new(numbers[1] as i32, numbers[2] as i32), given(numbers[3]), given(numbers[4]));
    Row { who: numbers[0] as u32, kind, at, hp, max_hp, hurt_by: numbers[5] as u32 }
}

fn numbers(intents: Vec<FlatIntent>) -> Vec<i32> {
    let mut all = Vec::with_capacity(intents.len() * 10);
    for FlatIntent { who, kind, x, y, dx, dy, target, amount, name, detail } in intents {
        all.extend_from_slice(&[
            who as i32,
            kind as i32,
            x,
            y,
            dx,
            dy,
            target as i32,
            amount as i32,
            name as i32,
            detail as i32,
        ]);
    }
    all
}

#[wasm_bindgen]
pub struct Level {
    level: shared::Level,
    /// After `restore`, the saved key of each number, as JSON.
    keys: String,
}

#[wasm_bindgen]
impl Level {
    #[wasm_bindgen(constructor)]
    pub fn new(
        kinds: &Kinds,
        width: u32,
        height: u32,
        cells: &[u8],
        transparent: Option<Vec<u8>>,
        terrain: Vec<String>,
        options: &str,
    ) -> Result<Self> {
        let map = map((width, height), cells, transparent.as_deref(), &terrain)?;
        Ok(Self { level: shared::Level::new(&kinds.0, map, &parse(options)?)?, keys: String::new() })
    }

    pub fn restore(text: &str, options: &str) -> Result<Self> {
        let (level, keys) = shared::Level::restore::<InJavaScript>(text, &parse(options)?)?;
        Ok(Self { level, keys: json!(keys).to_string() })
    }

    pub fn take_keys(&mut self) -> String {
        std::mem::take(&mut self.keys)
    }

    pub fn save(&self, keys: &str) -> Result<String> {
        Ok(self.level.save(&parse(keys)?)?)
    }

    pub fn kinds(&self) -> Kinds {
        Kinds(self.level.kinds())
    }

    pub fn call(&mut self, name: &str, arguments: &str) -> Result<String> {
        Ok(self.level.call(name, &parse(arguments)?)?.to_string())
    }

    pub fn next_key(&self) -> u32 {
        self.level.next_key()
    }

    pub fn remembers(&self, who: u32) -> bool {
        self.level.remembers(who)
    }

    pub fn place(&mut self, numbers: &[f64], kind: &str, more: Option<String>) -> Result<()> {
        Ok(self.level.place_with(row(numbers, kind), more.as_deref().map(parse).transpose()?.as_ref())?)
    }

    /// Gives those who were left out.
    pub fn sync(&mut self, numbers: &[f64], kinds: Vec<String>) -> Result<Vec<u32>> {
        let rows: Vec<Row> = numbers.chunks(ROW).map(|it| row(it, &kinds[it[6] as usize])).collect();
        Ok(self.level.sync(&rows)?)
    }

    pub fn turn(&mut self, who: u32, ticks: Option<u32>) -> Result<Vec<i32>> {
        Ok(numbers(self.level.turn(who, ticks)?))
    }

    pub fn turn_all(&mut self) -> Vec<i32> {
        numbers(self.level.turn_all())
    }

    pub fn action(&mut self, who: u32) -> Result<Vec<i32>> {
        Ok(numbers(self.level.action(who)?))
    }

    pub fn name(&self, number: u32) -> Option<String> {
        self.level.name(number).map(|name| name.to_string())
    }

    /// `intent` has who, kind, x, y, target, amount and detail.
    pub fn refuse(&mut self, intent: &[i32]) -> Result<()> {
        let [who, kind, target, amount, detail] = [0, 1, 4, 5, 6].map(|index| intent[index] as u32);
        let (x, y) = (intent[2], intent[3]);
        Ok(self.level.refuse(&FlatIntent {
            who,
            kind,
            x,
            y,
            target,
            amount,
            detail,
            ..FlatIntent::default()
        })?)
    }

    /// `known` has pairs of a number here and the number there. The answer is those and any new ones.
    pub fn send(&mut self, who: u32, to: &mut Self, x: i32, y: i32, known: &[u32]) -> Result<Vec<u32>> {
        let mut known: BTreeMap<u32, u32> = known.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        self.level.send(who, &mut to.level, Pos::new(x, y), &mut known)?;
        Ok(known.into_iter().flat_map(<[u32; 2]>::from).collect())
    }

    pub fn set_tiles(
        &mut self,
        cells: &[u8],
        transparent: Option<Vec<u8>>,
        terrain: Vec<String>,
    ) -> Result<()> {
        Ok(self.level.set_tiles(map(self.level.size(), cells, transparent.as_deref(), &terrain)?)?)
    }

    pub fn set_light(&mut self, lit: &[u8]) -> Result<()> {
        let (width, height) = self.level.size();
        Ok(self.level.set_light(Cells::new(width, height, lit)?)?)
    }

    pub fn set_view(&mut self, who: u32, seen: &[u8]) -> Result<()> {
        let (width, height) = self.level.size();
        Ok(self.level.set_view(who, Cells::new(width, height, seen)?)?)
    }

    pub fn trace(&mut self) -> Option<Vec<u8>> {
        self.level.lair().trace()
    }
}

fn map<'a>(
    (width, height): (u32, u32),
    cells: &'a [u8],
    transparent: Option<&'a [u8]>,
    terrain: &'a [String],
) -> shared::Result<Map<'a>> {
    let transparent = transparent.map(|cells| Cells::new(width, height, cells)).transpose()?;
    Ok(Map { cells: Cells::new(width, height, cells)?, transparent, terrain })
}
