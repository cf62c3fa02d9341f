//! Where a guest picks someone to watch.

use ratatui::buffer::Buffer;
use ratatui::layout::Margin;
use ratatui::text::{Line, Span};

use crate::paint::{self, ACCENT, FAINT, STRONG};
use crate::{Key, Presence};

/// What a guest chose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pick {
    /// To watch the player of this name.
    Watch(String),
    /// To go.
    Leave,
}

/// Lists those who are playing, a page at a time.
#[derive(Clone, Debug, Default)]
pub struct Gallery {
    /// As last drawn, so that a letter picks whom the guest saw beside it.
    shown: Vec<String>,
    skipped: usize,
    remark: String,
}

impl Gallery {
    /// Shows a line until the next key.
    pub fn remark(&mut self, text: &str) {
        self.remark = text.into();
    }

    /// Takes a key.
    pub fn key(&mut self, key: Key) -> Option<Pick> {
        self.remark.clear();
        match key {
            Key::Escape | Key::Control('c') => Some(Pick::Leave),
            Key::Char(letter @ 'a'..='z') => {
                self.shown.get(letter as usize - 'a' as usize).cloned().map(Pick::Watch)
            }
            _ => {
                self.skipped += self.shown.len();
                None
            }
        }
    }

    /// Draws the list.
    pub fn draw(&mut self, present: &[Presence], buffer: &mut Buffer) {
        let (area, playing) =
            (buffer.area.inner(Margin::new(2, 1)), present.iter().filter(|it| it.is_playing));
        self.skipped = if self.skipped < playing.clone().count() { self.skipped } else { 0 };
        let page: Vec<&Presence> =
            playing.skip(self.skipped).take(usize::from(area.height.saturating_sub(5)).min(26)).collect();
        self.shown = page.iter().map(|it| it.name.clone()).collect();
        let title = if page.is_empty() { "Nobody is playing just now." } else { "Whom will you watch?" };
        let mut lines = vec![Line::styled(title, STRONG), Line::default()];
        lines.extend(page.iter().zip('a'..='z').map(|(it, letter)| {
            Line::from(vec![
                Span::styled(format!("{letter}  "), ACCENT),
                Span::raw(format!("{:<17} {}", it.name, it.place)),
            ])
        }));
        lines.extend([
            Line::styled(&*self.remark, ACCENT),
            Line::styled("Space shows more. Esc leaves.", FAINT),
        ]);
        paint::lines(buffer, area, lines);
    }
}
