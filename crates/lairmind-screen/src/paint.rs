//! Colours and text, as every view uses them.

use lairmind::{Colour, Pos, Terrain};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Line;

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const FAINT: Style = Style::new().fg(Color::Indexed(244));
pub(crate) const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub(crate) const ACCENT: Style = Style::new().fg(Color::Indexed(220));
pub(crate) const MARKED: Style = Style::new().add_modifier(Modifier::REVERSED);

/// Marks a cell that is drawn over itself and the next, which makes it square. No view blinks, so the bit is free.
pub const SQUARE: Modifier = Modifier::RAPID_BLINK;

pub(crate) fn ink(colour: Colour) -> Style {
    Style::new().fg(Color::Indexed(match colour {
        Colour::Grey => 248,
        Colour::Red => 203,
        Colour::Orange => 208,
        Colour::Yellow => 220,
        Colour::Green => 77,
        Colour::Cyan => 44,
        Colour::Blue => 69,
        Colour::Purple => 171,
        Colour::Brown => 137,
        _ => return PLAIN,
    }))
}

pub(crate) fn terrain_ink(terrain: Terrain) -> Style {
    ink(match terrain {
        Terrain::Water | Terrain::Ford => Colour::Blue,
        Terrain::Lava | Terrain::Crust | Terrain::LockedDoor => Colour::Red,
        Terrain::Trap => Colour::Purple,
        Terrain::StairsUp | Terrain::StairsDown | Terrain::Altar => Colour::Yellow,
        Terrain::ClosedDoor | Terrain::OpenDoor | Terrain::BrokenDoor => Colour::Brown,
        _ => Colour::Grey,
    })
}

/// Draws lines from the top of an area, as far as they fit.
pub(crate) fn lines<'a>(buffer: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    let area = area.intersection(buffer.area);
    for (line, y) in lines.into_iter().zip(area.top()..area.bottom()) {
        let mut x = area.x;
        for span in &line.spans {
            let (text, style, room) = (&*span.content, line.style.patch(span.style), area.right() - x);
            // Finding graphemes costs more than all else, and plain text needs none found.
            if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                for byte in text.bytes().take(room.into()) {
                    buffer[(x, y)].set_char(byte.into()).set_style(style);
                    x += 1;
                }
            } else {
                x = buffer.set_stringn(x, y, text, room.into(), style).0;
            }
        }
    }
}

/// All but the last rows of an area, and those. A server draws too many frames to solve a layout for each.
pub(crate) fn split_bottom(area: Rect, rows: u16) -> [Rect; 2] {
    let height = area.height.saturating_sub(rows);
    [Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area }]
}

/// Breaks a text at spaces, and inside a word that is too long.
pub(crate) fn wrap(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
    let (width, mut rest, mut rows) = (usize::from(width.max(1)), text.trim_end(), Vec::new());
    while let Some((limit, letter)) = rest.char_indices().nth(width) {
        let end = rest[..limit + letter.len_utf8()]
            .rfind(' ')
            .filter(|&space| !rest[..space].trim().is_empty())
            .unwrap_or(limit);
        rows.push(Line::styled(rest[..end].to_string(), style));
        rest = rest[end..].trim_start();
    }
    rows.push(Line::styled(rest.to_string(), style));
    rows
}

pub(crate) fn bar(part: u64, whole: u64, width: u64) -> String {
    let full = (part.min(whole) * width).div_ceil(whole.max(1)) as usize;
    "█".repeat(full) + &"░".repeat(width as usize - full)
}

/// The part of a map that an area shows.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Window {
    area: Rect,
    corner: Pos,
    /// Whether each square takes two columns.
    pub is_square: bool,
}

impl Window {
    /// Scrolls only when the focus nears an edge, so that the map holds still and few cells change.
    pub fn follow(&mut self, area: Rect, size: (u32, u32), focus: Pos) {
        let start = |old: i32, room: u16, length: u32, at: i32| {
            let (room, length) = (i32::from(room), length as i32);
            let is_easy = (old + room / 4..old + room - room / 4).contains(&at);
            if length <= room {
                (length - room) / 2
            } else {
                (if is_easy { old } else { at - room / 2 }).clamp(0, length - room)
            }
        };
        self.corner = Pos::new(
            start(self.corner.x, area.width / self.stretch(), size.0, focus.x),
            start(self.corner.y, area.height, size.1, focus.y),
        );
        self.area = Rect { width: area.width / self.stretch(), ..area };
    }

    fn stretch(self) -> u16 {
        1 + u16::from(self.is_square)
    }

    pub fn squares(self) -> impl Iterator<Item = Pos> {
        let row = move |y: u16| (0..self.area.width).map(move |x| self.corner.offset(x.into(), y.into()));
        (0..self.area.height).flat_map(row)
    }

    pub fn square_at(self, x: u16, y: u16) -> Option<Pos> {
        let x = self.area.x + x.checked_sub(self.area.x)? / self.stretch();
        self.area
            .contains((x, y).into())
            .then(|| self.corner.offset((x - self.area.x).into(), (y - self.area.y).into()))
    }

    pub fn cell(self, buffer: &mut Buffer, at: Pos) -> Option<&mut ratatui::buffer::Cell> {
        let offset =
            |at: i32, corner: i32, room: u16| u16::try_from(at - corner).ok().filter(|&offset| offset < room);
        buffer.cell_mut((
            self.area.x + self.stretch() * offset(at.x, self.corner.x, self.area.width)?,
            self.area.y + offset(at.y, self.corner.y, self.area.height)?,
        ))
    }

    /// A glyph that is not one cell wide would shift its row, so it is drawn as `?`.
    #[inline]
    pub fn put(self, buffer: &mut Buffer, at: Pos, glyph: char, style: Style) {
        let fits = glyph.is_ascii_graphic()
            || glyph == '·'
            || !glyph.is_control() && ratatui::text::Span::raw(&*glyph.encode_utf8(&mut [0; 4])).width() == 1;
        if let Some(cell) = self.cell(buffer, at) {
            cell.reset();
            cell.set_char(if fits { glyph } else { '?' }).set_style(style);
            cell.modifier.set(SQUARE, self.is_square);
        }
    }
}
