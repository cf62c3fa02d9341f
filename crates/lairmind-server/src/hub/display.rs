//! A client's screen, and the changes that bring it up to date.

use lairmind_screen::{Buffer, strip_colour};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Cell;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};

use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Ansi,
    AnsiWithoutColour,
    Json,
}

/// Every client has its own, so that whatever it is shown next is a change from what it truly has.
pub struct Display {
    format: Format,
    shown: Buffer,
    /// Whether the client must clear its screen first.
    is_fresh: bool,
}

/// A column, a row, some text, a colour from 256 or -1, and bits for bold, dim, underline and reverse.
type Run = (u16, u16, String, i16, u8);

fn runs(changes: &[(u16, u16, &Cell)]) -> Vec<Run> {
    let (mut runs, mut next): (Vec<Run>, _) = (Vec::new(), None);
    for &(x, y, cell) in changes {
        let colour = if let Color::Indexed(index) = cell.fg { index.into() } else { -1 };
        let marks = [Modifier::REVERSED, Modifier::UNDERLINED, Modifier::DIM, Modifier::BOLD]
            .iter()
            .fold(0, |bits, &mark| bits << 1 | u8::from(cell.modifier.contains(mark)));
        match runs.last_mut().filter(|run| next == Some((x, y)) && (run.3, run.4) == (colour, marks)) {
            Some(run) => run.2.extend(cell.symbol().chars().next()),
            None => runs.push((x, y, cell.symbol().chars().take(1).collect(), colour, marks)),
        }
        next = Some((x + 1, y));
    }
    runs
}

impl Display {
    pub fn new(format: Format, (width, height): (u32, u32)) -> Self {
        let side =
            |asked: u32, usual, most: u16| if asked == 0 { usual } else { asked.min(most.into()) as u16 };
        Self {
            format,
            shown: Buffer::empty(Rect::new(
                0,
                0,
                side(width, 80, limits::WINDOW.0),
                side(height, 24, limits::WINDOW.1),
            )),
            is_fresh: true,
        }
    }

    pub fn resize(&mut self, size: (u32, u32)) {
        *self = Self::new(self.format, size);
    }

    /// What to send so that the client shows what `paint` draws, if anything. `canvas` is scratch.
    pub fn update(&mut self, canvas: &mut Buffer, paint: impl FnOnce(&mut Buffer)) -> Option<Vec<u8>> {
        canvas.resize(self.shown.area);
        canvas.reset();
        paint(canvas);
        if self.format == Format::AnsiWithoutColour {
            strip_colour(canvas);
        }
        let (changes, is_fresh, mut bytes) =
            (self.shown.diff(canvas), std::mem::take(&mut self.is_fresh), Vec::new());
        match self.format {
            _ if changes.is_empty() && !is_fresh => return None,
            Format::Json => {
                let size = is_fresh.then_some((canvas.area.width, canvas.area.height));
                serde_json::to_writer(&mut bytes, &Update { size, runs: runs(&changes) }).ok()?;
            }
            _ => {
                bytes.extend(if is_fresh { &b"\x1b[0m\x1b[2J"[..] } else { b"" });
                CrosstermBackend::new(&mut bytes).draw(changes.into_iter()).ok()?;
            }
        }
        std::mem::swap(&mut self.shown, canvas);
        Some(bytes)
    }
}

#[derive(serde::Serialize)]
struct Update {
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<(u16, u16)>,
    runs: Vec<Run>,
}
