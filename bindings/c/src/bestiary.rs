//! Kinds of monster.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use lairmind_bindings::{Kinds, Recipe, json};

use crate::handles::Table;
use crate::memory::{Buffer, Text, number, place_for};
use crate::status::{LairmindStatus, guarded};

/// Every kind of monster and player that a game knows, the built-in ones too.
pub struct LairmindBestiary(pub Kinds);

pub static BESTIARIES: Table<LairmindBestiary> = Table::new("bestiary");

/// What a game needs to make and draw one of a kind.
#[repr(C)]
pub struct LairmindKind {
    /// A Unicode code point.
    pub glyph: u32,
    pub hp: u32,
    pub level: u32,
    /// The side of the square that it covers.
    pub size: u32,
    pub is_player: u32,
}

/// Reads TOML. Errors call it `name`. `capabilities` lists what else your game has for monsters to use, such as
/// "spells, items". Both may be null.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_bestiary_parse(
    toml: Text,
    name: Text,
    capabilities: Text,
    out: Option<&mut MaybeUninit<*mut LairmindBestiary>>,
) -> LairmindStatus {
    guarded(|| {
        let (out, name) = (place_for("out", out)?, name.optional("name")?.unwrap_or("bestiary"));
        let recipe = Recipe::with_built_in().bytes(name, toml.get("toml")?.as_bytes())?;
        let kinds = recipe.load::<()>(&json!({ "capabilities": capabilities.list("capabilities")? }))?;
        out.write(BESTIARIES.add(LairmindBestiary(kinds)));
        Ok(())
    })
}

/// Frees it. Lairs that were made with it go on. Null is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_bestiary_free(bestiary: *mut LairmindBestiary) -> LairmindStatus {
    BESTIARIES.free(bestiary)
}

/// Describes one kind, yours or built in.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_bestiary_kind(
    bestiary: *mut LairmindBestiary,
    name: Text,
    out: Option<&mut MaybeUninit<LairmindKind>>,
) -> LairmindStatus {
    BESTIARIES.call(bestiary, |bestiary| {
        let kind = bestiary.0.kind(name.get("name")?)?;
        let glyph = kind["glyph"].as_str().and_then(|text| text.chars().next()).map_or(0, u32::from);
        let [hp, level, size] = ["hp", "level", "size"].map(|field| number(&kind[field]));
        place_for("out", out)?.write(LairmindKind {
            glyph,
            hp,
            level,
            size,
            is_player: (kind["is_player"] == true).into(),
        });
        Ok(())
    })
}

/// Tells what loaded but is probably a mistake, such as a spell that no behaviour casts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lairmind_bestiary_warnings(
    bestiary: *mut LairmindBestiary,
    text: *mut c_char,
    capacity: u32,
    count: Option<&mut MaybeUninit<u32>>,
) -> LairmindStatus {
    BESTIARIES.call(bestiary, |bestiary| {
        // SAFETY: the caller promises room for `capacity`.
        let buffer = unsafe { Buffer::new(text, capacity, count) }?;
        let summary = bestiary.0.summary();
        let warnings: Vec<&str> =
            summary["warnings"].as_array().into_iter().flatten().filter_map(|it| it.as_str()).collect();
        buffer.fill_text(&warnings.join("\n"))
    })
}
