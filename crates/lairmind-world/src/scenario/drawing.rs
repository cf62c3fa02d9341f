//! Maps as characters.

use std::collections::BTreeMap;
use std::sync::Arc;

use lairmind_data::{At, Error, Name, Named, Place, Source, lookup};
use lairmind_grid::{Grid, Pos};
use lairmind_mind::Terrain;

/// The most squares that a map may have across or down.
pub const LARGEST_MAP: u32 = 4096;

/// A map as characters: terrain, and the glyphs of those who stand on it.
#[derive(Clone, Debug)]
pub struct Drawing {
    glyphs: Grid<char>,
    /// Where it was written, and the number of lines there before its first row.
    place: Place,
    skipped: usize,
    /// What characters that nothing defines might be instead.
    fallbacks: BTreeMap<char, char>,
    /// Characters that stand for a terrain or a kind by its name.
    pub(super) names: BTreeMap<char, At<Name>>,
    /// What any character that nothing defines is read as.
    rest: Option<char>,
}

impl Drawing {
    /// Refuses a size past the limit, or of nothing.
    pub fn check_size(width: usize, height: usize, place: &Place) -> Result<(), Error> {
        match width.max(height) {
            _ if width == 0 || height == 0 => Err(place.error("this map is empty")),
            longest if longest > LARGEST_MAP as usize => Err(place.error(format!(
                "this map is {width}x{height}, and the limit is {LARGEST_MAP}x{LARGEST_MAP}"
            ))),
            _ => Ok(()),
        }
    }

    /// A map that came from no text. Errors about it point at `place`.
    pub fn new(glyphs: Grid<char>, place: Place) -> Self {
        Self {
            glyphs,
            place,
            skipped: usize::MAX,
            fallbacks: BTreeMap::new(),
            names: BTreeMap::new(),
            rest: None,
        }
    }

    /// Reads a file of plain text, or one in the Moving AI format.
    pub fn read(source: &Arc<Source>) -> Result<Self, Error> {
        let (text, place) = (source.text(), Place::new(source, 0..source.text().len()));
        let has_header = text.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("type "));
        if has_header { Self::from_moving_ai(text, place) } else { Self::from_text(text, place) }
    }

    /// Short rows end in wall. Empty lines before the first row are no part of the map.
    pub(super) fn from_text(text: &str, place: Place) -> Result<Self, Error> {
        let blank = text.lines().take_while(|line| line.is_empty()).count();
        let rows: Vec<&str> = text.trim_end().lines().skip(blank).map(str::trim_end).collect();
        let width = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
        Self::check_size(width, rows.len(), &place)?;
        let cells =
            rows.iter().flat_map(|row| row.chars().chain(std::iter::repeat('#')).take(width)).collect();
        let glyphs = Grid::from_cells(width as u32, rows.len() as u32, cells).unwrap_or_default();
        // A TOML string may start on the line after its quotes.
        let after_quotes = ["\"\"\"\n", "'''\n"].iter().any(|quotes| place.text().starts_with(quotes));
        Ok(Self { skipped: blank + usize::from(after_quotes), ..Self::new(glyphs, place) })
    }

    fn from_moving_ai(text: &str, place: Place) -> Result<Self, Error> {
        let skipped = 1 + text
            .lines()
            .take(20)
            .position(|line| line.trim().eq_ignore_ascii_case("map"))
            .ok_or_else(|| place.error("this Moving AI map has no line `map` after its header"))?;
        let number = |key: &str| {
            let words =
                text.lines().take(skipped).filter_map(|line| line.trim().split_once(char::is_whitespace));
            let value = words.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(key));
            value
                .and_then(|(_, value)| value.trim().parse::<usize>().ok())
                .ok_or_else(|| place.error(format!("the header needs `{key}` and a number")))
        };
        let (width, height) = (number("width")?, number("height")?);
        Self::check_size(width, height, &place)?;
        let mut map = Self { skipped, ..Self::new(Grid::new(width as u32, height as u32, '#'), place) };
        let rows: Vec<&str> = text.trim_end().lines().skip(skipped).map(str::trim_end).collect();
        if rows.len() != height {
            let last = Pos::new(0, rows.len().min(height + 1) as i32 - 1);
            return Err(
                map.error_at(last, format!("the header says {height} rows, and there are {}", rows.len()))
            );
        }
        for (row, y) in rows.into_iter().zip(0..) {
            if row.chars().count() != width {
                return Err(map.error_at(
                    Pos::new(0, y),
                    format!("this row is not {width} squares wide, as the header says"),
                ));
            }
            for (letter, x) in row.chars().zip(0..) {
                let glyph = match letter {
                    '@' | 'O' | 'T' => '#',
                    '.' | 'G' | 'S' => '.',
                    'W' => '~',
                    _ => {
                        return Err(
                            map.error_at(Pos::new(x, y), format!("`{letter}` is no Moving AI terrain"))
                        );
                    }
                };
                map.glyphs.set(Pos::new(x, y), glyph);
            }
        }
        Ok(map)
    }

    /// Changes every character.
    pub fn redraw(&mut self, change: impl Fn(char) -> char) {
        self.glyphs = Grid::from_fn(self.glyphs.width(), self.glyphs.height(), |at| {
            self.glyphs.get(at).map_or('#', |&glyph| change(glyph))
        });
    }

    /// Gives characters a second reading, for a file whose code page is unknown. It counts where the first is undefined.
    pub fn fall_back_on(&mut self, readings: impl IntoIterator<Item = (char, char)>) {
        self.fallbacks.extend(readings);
    }

    /// Has a character stand for the terrain or the kind of that name.
    pub fn name(&mut self, glyph: char, name: At<Name>) {
        self.names.insert(glyph, name);
    }

    /// Has any character that nothing defines read as this one.
    pub fn read_the_rest_as(&mut self, glyph: char) {
        self.rest = Some(glyph);
    }

    /// Its characters.
    pub fn glyphs(&self) -> &Grid<char> {
        &self.glyphs
    }

    /// Its terrain, for a map on which nobody but a player, `@`, stands.
    pub fn terrain(&self) -> Result<Grid<Terrain>, Error> {
        let find =
            |name: &At<Name>| lookup("terrain", name, &name.place, Terrain::ALL.iter().map(|it| it.name()));
        let named: BTreeMap<char, Terrain> = self
            .names
            .iter()
            .map(|(&glyph, name)| Ok((glyph, Terrain::ALL[find(name)?])))
            .collect::<Result<_, Error>>()?;
        self.terrain_by(|_, glyph| {
            Terrain::from_glyph(if glyph == '@' { '.' } else { glyph }).or_else(|| named.get(&glyph).copied())
        })
    }

    pub(super) fn terrain_by(
        &self,
        mut meaning: impl FnMut(Pos, char) -> Option<Terrain>,
    ) -> Result<Grid<Terrain>, Error> {
        let undefined = |at, glyph: char| {
            let second = self
                .fallbacks
                .get(&glyph)
                .map(|second| format!(" (in Windows-1252; `{second}` in CP437)"))
                .unwrap_or_default();
            self.error_at(at, format!("nothing defines the glyph `{}`{second} at {at}", glyph.escape_debug()))
                .help("terrain is one of # . + ' ~ } ^ < >; anything else needs a `glyph` in a `[[monster]]` or `[[player]]`, or a `legend`. For a map file, say what it is with `tiles` or --tile: `--tile else=floor` covers the rest")
        };
        let squares = self.glyphs.positions().zip(self.glyphs.cells());
        let cells = squares.map(|(at, &glyph)| {
            let second = self.fallbacks.get(&glyph).copied();
            let found = meaning(at, glyph)
                .or_else(|| meaning(at, second?))
                .or_else(|| drawn_terrain(second.unwrap_or(glyph)))
                .or_else(|| meaning(at, self.rest?));
            found.ok_or_else(|| undefined(at, glyph))
        });
        Ok(Grid::from_cells(self.glyphs.width(), self.glyphs.height(), cells.collect::<Result<_, _>>()?)
            .unwrap_or_default())
    }

    /// An error that points at one square, or failing that at the map.
    pub(super) fn error_at(&self, at: Pos, message: String) -> Error {
        let text = self.place.text();
        let row = text.split('\n').nth(self.skipped.saturating_add(at.y.max(0) as usize));
        let square = row.and_then(|row| {
            let (offset, glyph) = row.char_indices().nth(at.x as usize)?;
            let start = text.len() - text[row.as_ptr().addr() - text.as_ptr().addr()..].len() + offset;
            Some(self.place.part(start..start + glyph.len_utf8()))
        });
        square.unwrap_or_else(|| self.place.clone()).error(message)
    }
}

/// The lines, blocks and dots that DOS maps are drawn with, and the space that a web page has.
fn drawn_terrain(glyph: char) -> Option<Terrain> {
    match glyph {
        '─'..='▟' | '■' | '\u{a0}' => Some(Terrain::Wall),
        '·' | '∙' => Some(Terrain::Floor),
        '≈' => Some(Terrain::Water),
        _ => None,
    }
}
