//! Reads other tools' maps and monster files. It is handed bytes, and opens no file itself.
//!
//! Whatever a file holds that Lairmind has no use for is listed in [`Imported::notes`].

mod legend;
mod monster_powers;
mod monsters;
mod records;
mod rexpaint;
mod tiled_map;
mod vaults;

use std::path::Path;
use std::sync::Arc;

use lairmind_data::{Error, Node, Source};
use lairmind_world::Drawing;
pub use monsters::{is_monster_list, read_monsters};
pub use vaults::{check_vaults, is_vault_list};

use self::legend::Legend;

/// The most that compressed data may unpack to.
const LARGEST_UNPACKED: u64 = 256 << 20;

/// What was read, and what was left out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported<T> {
    /// The map, or the text of a bestiary.
    pub value: T,
    /// A sentence for each sort of thing that is not in it.
    pub notes: Vec<String>,
}

/// Reads a map in any format that we know: plain text, Moving AI, REXPaint, Tiled or Angband's `vault.txt`.
///
/// `keys` is a table that may have `tiles` and `vault`. `other_file` reads a tile set that a Tiled map names.
///
/// ```
/// let no_files = |_: &std::path::Path| Err(std::io::ErrorKind::NotFound.into());
/// let vault = b"name:Cell\nD:%%%\nD:%8%\nD:%%%\n";
/// let map = lairmind_import::read_map("vault.txt", vault, &lairmind_data::Node::empty_table(), &no_files)?;
/// assert!(map.value.terrain()?.width() == 3 && map.notes[0].contains("8 (1)"));
/// # Ok::<(), lairmind_data::Error>(())
/// ```
pub fn read_map(
    name: &str,
    bytes: &[u8],
    keys: &Node,
    other_file: &dyn Fn(&Path) -> std::io::Result<Vec<u8>>,
) -> Result<Imported<Drawing>, Error> {
    let (legend, has_ending) = (Legend::read(keys)?, |ending| name.to_lowercase().ends_with(ending));
    if bytes.starts_with(&[0x1f, 0x8b]) || has_ending(".xp") {
        return rexpaint::read(name, bytes, &legend);
    }
    let source = Arc::new(Source::decode(name, bytes)?);
    if has_ending(".tmx") || source.text().trim_start().starts_with("<?xml") {
        return tiled_map::read(&source, &legend, other_file);
    }
    if is_vault_list(&source) {
        return vaults::read(&source, keys, &legend);
    }
    let mut drawing = Drawing::read(&source)?;
    drawing.redraw(|glyph| legend.of_glyph(glyph).unwrap_or(glyph));
    if str::from_utf8(bytes).is_err()
        && let Ok(western) = Source::decode("", &Vec::from_iter(0x80..=0xff))
    {
        drawing.fall_back_on(
            western.text().chars().zip((0x80..=0xff).map(|byte| codepage_437::CP437_WINGDINGS.decode(byte))),
        );
    }
    Ok(Imported { value: drawing, notes: Vec::new() })
}

fn too_large(name: &str) -> Error {
    Error::in_file(name, format!("it unpacks to more than the limit of {} MiB", LARGEST_UNPACKED >> 20))
}

/// "a (3), b (1)", the commonest first.
fn census<T: Ord + std::fmt::Display>(things: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut counts = std::collections::BTreeMap::new();
    things.into_iter().for_each(|thing| *counts.entry(thing).or_insert(0) += 1);
    let mut counts: Vec<(T, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counts.iter().take(most).map(|(thing, count)| format!("{thing} ({count})")).collect::<Vec<_>>().join(", ")
}
