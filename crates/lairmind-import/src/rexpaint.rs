//! REXPaint's `.xp`: gzip round a version, a count of layers, and each layer's size and cells, column by column.

use std::io::Read;

use lairmind_data::{Error, Place, Source};
use lairmind_grid::{Grid, Pos};
use lairmind_mind::Terrain;
use lairmind_world::Drawing;

use crate::legend::{Legend, Rule};
use crate::{Imported, LARGEST_UNPACKED, census, too_large};

type Colour = [u8; 3];
/// A glyph, and the colour that it shows most of.
type Cell = (char, Colour);

const TRANSPARENT: Colour = [255, 0, 255];
const BLOCK: char = '█';

/// The layers, each laid over those before it.
fn flatten(name: &str, bytes: &[u8], place: &Place) -> Result<Grid<Cell>, Error> {
    let mut input = std::io::BufReader::new(flate2::read::GzDecoder::new(bytes));
    let damaged = |error: std::io::Error| {
        Error::in_file(name, format!("this is no REXPaint file, or it is damaged: {error}"))
    };
    let number = |input: &mut dyn Read| {
        let mut bytes = [0; 4];
        input.read_exact(&mut bytes).map(|()| i32::from_le_bytes(bytes)).map_err(damaged)
    };
    // The oldest files have no version, which is always negative.
    let layers =
        number(&mut input).and_then(|first| if first < 0 { number(&mut input) } else { Ok(first) })?;
    let mut cells = Grid::default();
    for layer in 0..layers.max(1) {
        let (width, height) = (number(&mut input)? as u32, number(&mut input)? as u32);
        Drawing::check_size(width as usize, height as usize, place)
            .map_err(|error| Error::in_file(name, error.message()))?;
        if u64::from(width * height) * 10 * layers.max(1) as u64 > LARGEST_UNPACKED {
            return Err(too_large(name));
        } else if layer == 0 {
            cells = Grid::new(width, height, (' ', [0; 3]));
        } else if (width, height) != (cells.width(), cells.height()) {
            return Err(Error::in_file(name, format!("layer {} is not the size of the first", layer + 1)));
        }
        for at in (0..width as i32).flat_map(|x| (0..height as i32).map(move |y| Pos::new(x, y))) {
            let (code, mut colours) = (number(&mut input)? as u32, [[0; 3]; 2]);
            input.read_exact(colours.as_flattened_mut()).map_err(damaged)?;
            let glyph = match u8::try_from(code) {
                Ok(0 | 255) => ' ',
                Ok(byte) => codepage_437::CP437_WINGDINGS.decode(byte),
                Err(_) => char::from_u32(code).unwrap_or('?'),
            };
            if colours[1] != TRANSPARENT || layer == 0 && glyph != ' ' {
                cells.set(at, (glyph, colours[usize::from(glyph == ' ')]));
            }
        }
    }
    std::io::copy(&mut input.take(1 << 20), &mut std::io::sink()).map_err(damaged)?;
    Ok(cells)
}

fn colour_of(rule: &Rule) -> Result<Option<(Colour, char)>, Error> {
    let code = rule
        .key
        .strip_prefix('#')
        .filter(|hex| hex.len() == 6)
        .and_then(|hex| u32::from_str_radix(hex, 16).ok());
    match code.map(u32::to_be_bytes) {
        Some([_, red, green, blue]) => Ok(Some(([red, green, blue], rule.glyph))),
        None if rule.key.chars().count() == 1 || rule.key == "else" => Ok(None),
        None => {
            Err(rule.place.error(format!("`{}` is neither a glyph nor a colour such as `#a0a0a0`", rule.key)))
        }
    }
}

pub(crate) fn read(name: &str, bytes: &[u8], legend: &Legend) -> Result<Imported<Drawing>, Error> {
    let place = Place::new(&Source::new(name, "").into(), 0..0);
    let cells = flatten(name, bytes, &place)?;
    let colours: Vec<(Colour, char)> =
        legend.0.iter().filter_map(|rule| colour_of(rule).transpose()).collect::<Result<_, _>>()?;
    let is_paint = |glyph| matches!(glyph, ' ' | BLOCK);
    if legend.0.is_empty()
        && cells.cells().iter().all(|cell| is_paint(cell.0))
        && cells.cells().windows(2).filter(|pair| pair[0].0 != pair[1].0).count() < cells.width() as usize
    {
        let seen = census(
            cells.cells().iter().map(|(_, [red, green, blue])| format!("#{red:02x}{green:02x}{blue:02x}")),
            6,
        );
        let help = format!(
            "name a colour for wall and one for floor, in `tiles` or with --tile '#000000=wall'; each cell takes the nearest. It has {seen}"
        );
        return Err(Error::in_file(
            name,
            "this map is drawn in colour alone, and nothing says what the colours mean",
        )
        .help(help));
    }
    let meaning = |&(glyph, colour): &Cell| {
        let gap = |rule: &&(Colour, char)| {
            rule.0.iter().zip(colour).map(|(&one, other)| u32::from(one.abs_diff(other)).pow(2)).sum::<u32>()
        };
        let nearest = colours.iter().min_by_key(gap).filter(|rule| {
            gap(rule) == 0 || is_paint(glyph) && colours.len() > 1 && legend.otherwise().is_none()
        });
        let plain = if glyph == ' ' { '.' } else { glyph };
        let rest = legend
            .otherwise()
            .filter(|_| is_paint(glyph) && !colours.is_empty() || Terrain::from_glyph(plain).is_none());
        legend.of_glyph(glyph).or(nearest.map(|rule| rule.1)).or(rest).unwrap_or(plain)
    };
    let glyphs = Grid::from_fn(cells.width(), cells.height(), |at| cells.get(at).map_or('#', meaning));
    Ok(Imported { value: Drawing::new(glyphs, place), notes: Vec::new() })
}
