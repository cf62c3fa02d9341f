//! Reads other tools' maps and monster files. It is handed bytes, and opens no file itself.
//!
//! Whatever a file holds that Lairmind has no use for is listed in [`Imported::notes`].

mod format;
mod json;
mod layers;
mod ldtk;
mod legend;
mod monster_company;
mod monster_powers;
mod monsters;
mod records;
mod rexpaint;
mod tiled;
mod vaults;

use std::path::Path;
use std::sync::Arc;

pub use format::Format;
use lairmind_data::{At, Error, Node, Place, Read, Source, Value, lookup};
use lairmind_world::Drawing;
pub use monsters::{is_monster_list, read_monsters};
pub use vaults::{check_vaults, is_vault_list};

use self::legend::Legend;

/// The most that compressed data may unpack to.
const LARGEST_UNPACKED: u64 = 256 << 20;

/// Reads a file that a map names.
type OtherFile<'a> = &'a dyn Fn(&Path) -> std::io::Result<Vec<u8>>;

/// What was read, and what was left out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported<T> {
    /// The map, or the text of a bestiary.
    pub value: T,
    /// A sentence for each sort of thing that is not in it.
    pub notes: Vec<String>,
}

/// Reads a map in any format that we know: plain text, Moving AI, REXPaint, Tiled, LDtk or Angband's `vault.txt`.
///
/// `keys` is a table that may have `tiles`, `vault` and `map_level`. `other_file` reads a tile set or a level that a map names.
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
    let legend = Legend::read(keys)?;
    let mut map = if bytes.starts_with(&[0x1f, 0x8b]) || name.to_lowercase().ends_with(".xp") {
        rexpaint::read(name, bytes, &legend)?
    } else {
        let source = Arc::new(decode(name, bytes)?);
        let whole = Place::new(&source, 0..0);
        match Format::of(&source)? {
            Format::Tiled => tiled::read(&source, other_file)?.draw(&legend, whole)?,
            Format::Ldtk => ldtk::read(&source, keys, other_file)?.draw(&legend, whole)?,
            Format::Vaults => vaults::read(&source, keys, &legend)?,
            // A row such as `oo==` looks like a setting.
            Format::Toml if Node::parse(&source).is_err() => read_drawn(&source, bytes, &legend)?,
            Format::Drawn => read_drawn(&source, bytes, &legend)?,
            other => return Err(other.mismatch(name, "a map")),
        }
    };
    legend.explain(&mut map.value);
    Ok(map)
}

/// Like [`Source::decode`], but the error names a picture, an archive or the like as what it is.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Error> {
    format::binary(bytes).map_or_else(|| Source::decode(name, bytes), |what| Err(format::refusal(name, what)))
}

/// A file that the one called `name` names by `path`.
fn read_beside(name: &str, path: &str, other_file: OtherFile) -> Result<Arc<Source>, Error> {
    let path = Path::new(name).with_file_name("").join(path.replace('\\', "/"));
    let bytes =
        other_file(&path).map_err(|error| Error::in_file(path.display().to_string(), error.to_string()))?;
    decode(&path.display().to_string(), &bytes).map(Arc::new)
}

/// The index of the one that a key picks, by name or by a number from 1.
fn choose(what: &str, node: &Node, names: &[&str]) -> Result<usize, Error> {
    let name = if let Value::Int(number) = node.value {
        number.to_string()
    } else {
        At::<String>::read(node)?.value
    };
    match name.parse::<usize>() {
        Ok(number) if (1..=names.len()).contains(&number) => Ok(number - 1),
        Ok(_) if !names.contains(&&*name) => {
            Err(node.place.error(format!("there is no {what} {name}: they count from 1 to {}", names.len())))
        }
        _ => lookup(what, &name, &node.place, names.iter().copied()),
    }
}

fn read_drawn(source: &Arc<Source>, bytes: &[u8], legend: &Legend) -> Result<Imported<Drawing>, Error> {
    let mut drawing = Drawing::read(source)?;
    if !legend.0.is_empty() {
        drawing.redraw(|glyph| legend.of_glyph(glyph).unwrap_or(glyph));
    }
    legend.otherwise().into_iter().for_each(|glyph| drawing.read_the_rest_as(glyph));
    if str::from_utf8(bytes).is_err()
        && let Ok(western) = Source::decode("", &Vec::from_iter(0x80..=0xff))
    {
        drawing.fall_back_on(
            western.text().chars().zip((0x80..=0xff).map(|byte| codepage_437::CP437_WINGDINGS.decode(byte))),
        );
    }
    let is_idle = |rule: &&legend::Rule| rule.key != "else" && rule.key.chars().count() != 1;
    let note = |rule: &legend::Rule| {
        format!("this is a plain map, whose keys are single characters, so `{}` does nothing", rule.key)
    };
    Ok(Imported { value: drawing, notes: legend.0.iter().filter(is_idle).map(note).collect() })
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
