//! A client's screen, and the changes that bring it up to date.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use lairmind_screen::{Buffer, Colours, SQUARE};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::{Cell, CellWidth};
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};

use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Ansi(Colours),
    /// Runs of five parts, in 256 colours.
    Json,
    /// With true colour, backgrounds and square cells, for a page that asks for them.
    RichJson,
}

/// Every client has its own, so that whatever it is shown next is a change from what it truly has.
pub struct Display {
    format: Format,
    area: Rect,
    /// The [`stamp`] of each cell that it shows.
    shown: Vec<u64>,
    /// Whether the client must clear its screen first.
    is_fresh: bool,
}

/// A column, a row, some text, its colour, bits for bold, dim, underline, reverse and square, and its background.
#[derive(serde::Serialize)]
struct Run(u16, u16, String, i32, u8, #[serde(skip_serializing_if = "Option::is_none")] Option<i32>);

/// -1 for none, one of 256, or 2^24 plus red, green and blue.
fn number(colour: Color) -> i32 {
    match colour {
        Color::Indexed(index) => index.into(),
        Color::Rgb(red, green, blue) => i32::from_be_bytes([1, red, green, blue]),
        _ => -1,
    }
}

fn runs(changes: &[(u16, u16, &Cell)], is_rich: bool) -> Vec<Run> {
    let (mut runs, mut next): (Vec<Run>, _) = (Vec::new(), None);
    for &(x, y, cell) in changes {
        let (colour, background) = (number(cell.fg), Some(number(cell.bg)).filter(|&it| is_rich && it >= 0));
        let marks = [SQUARE, Modifier::REVERSED, Modifier::UNDERLINED, Modifier::DIM, Modifier::BOLD]
            .iter()
            .fold(0, |bits, &mark| bits << 1 | u8::from(cell.modifier.contains(mark)));
        match runs
            .last_mut()
            .filter(|run| next == Some((x, y)) && (run.3, run.4, run.5) == (colour, marks, background))
        {
            Some(run) => run.2.extend(cell.symbol().chars().next()),
            None => runs.push(Run(x, y, cell.symbol().chars().take(1).collect(), colour, marks, background)),
        }
        next = Some((x + 1 + u16::from(cell.modifier.contains(SQUARE)), y));
    }
    runs
}

/// Stands for the right half of a wide symbol.
const COVERED: u64 = u64::MAX;

/// A number that differs for cells that look different. It is a fifth of a cell's size, and quicker to compare.
#[inline]
fn stamp(cell: &Cell) -> u64 {
    match cell.symbol().as_bytes() {
        // Seven bits of the letter, 25 of each colour and seven of the marks.
        &[byte] => {
            let colour = |colour| if colour == Color::Reset { 256 } else { number(colour) as u64 };
            u64::from(byte)
                | colour(cell.fg) << 7
                | colour(cell.bg) << 32
                | u64::from(cell.modifier.bits() & 0x7f) << 57
        }
        _ => BuildHasherDefault::<DefaultHasher>::default().hash_one(cell),
    }
}

impl Display {
    pub fn new(format: Format, (width, height): (u32, u32)) -> Self {
        let side =
            |asked: u32, usual, most: u16| if asked == 0 { usual } else { asked.min(most.into()) as u16 };
        let area = Rect::new(0, 0, side(width, 80, limits::WINDOW.0), side(height, 24, limits::WINDOW.1));
        Self { format, area, shown: vec![stamp(&Cell::EMPTY); area.area() as usize], is_fresh: true }
    }

    /// The cells that differ from those shown, which they now become.
    fn changes<'a>(&mut self, canvas: &'a Buffer) -> Vec<(u16, u16, &'a Cell)> {
        let (mut changes, mut is_covered, width) = (Vec::new(), false, usize::from(self.area.width));
        for (index, (cell, shown)) in canvas.content.iter().zip(&mut self.shown).enumerate() {
            let now = if is_covered { COVERED } else { stamp(cell) };
            if std::mem::replace(shown, now) != now && !is_covered {
                changes.push(((index % width) as u16, (index / width) as u16, cell));
            }
            is_covered = !is_covered && cell.symbol().len() > 1 && cell.cell_width() > 1;
        }
        changes
    }

    pub fn is_browser(&self) -> bool {
        !matches!(self.format, Format::Ansi(_))
    }

    pub fn has_square_cells(&self) -> bool {
        self.format == Format::RichJson
    }

    pub fn resize(&mut self, size: (u32, u32)) {
        *self = Self::new(self.format, size);
    }

    /// What to send so that the client shows what `paint` draws, if anything. `canvas` is scratch.
    pub fn update(&mut self, canvas: &mut Buffer, paint: impl FnOnce(&mut Buffer)) -> Option<Vec<u8>> {
        canvas.resize(self.area);
        canvas.reset();
        paint(canvas);
        match self.format {
            Format::Ansi(colours) => colours,
            Format::Json => Colours::Indexed,
            Format::RichJson => Colours::True,
        }
        .fit(canvas);
        let (changes, is_fresh, mut bytes) =
            (self.changes(canvas), std::mem::take(&mut self.is_fresh), Vec::new());
        match self.format {
            _ if changes.is_empty() && !is_fresh => return None,
            Format::Json | Format::RichJson => {
                let size = is_fresh.then_some((canvas.area.width, canvas.area.height));
                serde_json::to_writer(
                    &mut bytes,
                    &Update { size, runs: runs(&changes, self.has_square_cells()) },
                )
                .ok()?;
            }
            _ => {
                bytes.extend(if is_fresh { &b"\x1b[0m\x1b[2J"[..] } else { b"" });
                CrosstermBackend::new(&mut bytes).draw(changes.into_iter()).ok()?;
            }
        }
        Some(bytes)
    }
}

#[derive(serde::Serialize)]
struct Update {
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<(u16, u16)>,
    runs: Vec<Run>,
}

#[cfg(test)]
mod tests {
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn a_terminal_shows_each_frame_whatever_came_before() {
        let (mut display, mut canvas) =
            (Display::new(Format::Ansi(Colours::Indexed), (12, 1)), Buffer::default());
        let mut terminal = vt100::Parser::new(1, 12, 0);
        for text in ["plain text", "p日本語x", "日本語 é", "ab本 d", "", "█░é"] {
            let paint = |buffer: &mut Buffer| buffer.set_string(0, 0, text, Style::new());
            terminal.process(&display.update(&mut canvas, paint).unwrap());
            assert_eq!(terminal.screen().contents().trim_end(), text);
            assert_eq!(display.update(&mut canvas, paint), None);
        }
    }
}
