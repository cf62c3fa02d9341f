//! Angband's `vault.txt`.

use std::sync::Arc;

use lairmind_data::{Error, Node, Source};
use lairmind_grid::Grid;
use lairmind_world::Drawing;

use crate::legend::Legend;
use crate::records::{self, Record};
use crate::{Imported, census};

/// Whether a text is a list of Angband's vaults.
pub fn is_vault_list(source: &Source) -> bool {
    records::has_key(source, "D")
}

/// Reads every vault of a list, and answers with their number.
pub fn check_vaults(source: &Arc<Source>) -> Result<usize, Error> {
    let vaults = records::parse(source)?;
    vaults.iter().try_for_each(|vault| symbols(vault).map(drop)).map(|()| vaults.len())
}

/// Blanks at the end of a row are outside the vault, so it does no harm if an editor has added or trimmed some.
fn symbols(vault: &Record) -> Result<Grid<char>, Error> {
    let (rows, place): (Vec<Vec<char>>, _) =
        (vault.all("D").map(|row| row.value.trim_end().chars().collect()).collect(), &vault.0[0].place);
    let width =
        rows.iter().map(Vec::len).max().unwrap_or(0).max(vault.number("columns")?.unwrap_or(0) as usize);
    Drawing::check_size(width, rows.len(), place)?;
    if let Some(said) = vault.number("rows")?.filter(|&said| said as usize != rows.len()) {
        return Err(place.error(format!("this vault says that it has {said} rows, and has {}", rows.len())));
    }
    Ok(Grid::from_fn(width as u32, rows.len() as u32, |at| {
        rows[at.y as usize].get(at.x as usize).copied().unwrap_or(' ')
    }))
}

fn terrain(symbol: char) -> Option<char> {
    match symbol {
        ' ' | '%' | '#' | '@' | '*' => Some('#'),
        '`' => Some('}'),
        '.' | '+' | '^' | '<' | '>' => Some(symbol),
        _ => None,
    }
}

pub(crate) fn read(source: &Arc<Source>, keys: &Node, legend: &Legend) -> Result<Imported<Drawing>, Error> {
    let vaults = records::parse(source)?;
    let index = match keys.get("vault") {
        None if vaults.len() == 1 => 0,
        None => {
            let help = format!(
                "name one with `vault` or --vault, such as `{}`, or give its number",
                vaults.first().map_or("", Record::name)
            );
            return Err(Error::in_file(source.name(), format!("it holds {} vaults", vaults.len())).help(help));
        }
        Some(node) => crate::choose("vault", node, &vaults.iter().map(Record::name).collect::<Vec<_>>())?,
    };
    let (symbols, meaning) = (symbols(&vaults[index])?, |symbol| legend.of_glyph(symbol).or(terrain(symbol)));
    let others = census(symbols.cells().iter().filter(|&&symbol| meaning(symbol).is_none()), 100);
    let mut drawing = Drawing::new(symbols, vaults[index].0[0].place.clone());
    drawing.redraw(|symbol| meaning(symbol).or(legend.otherwise()).unwrap_or('.'));
    let note = (!others.is_empty() && legend.otherwise().is_none())
        .then(|| format!("these symbols are read as floor, unless `tiles` says otherwise: {others}"));
    Ok(Imported { value: drawing, notes: note.into_iter().collect() })
}
