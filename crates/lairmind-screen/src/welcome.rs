//! The questions before a game.

use lairmind::KindId;
use lairmind_game::{Rules, check_name};
use ratatui::buffer::Buffer;
use ratatui::layout::Margin;
use ratatui::text::{Line, Span};

use crate::Key;
use crate::paint::{self, ACCENT, FAINT, PLAIN, STRONG};

/// What came of the questions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// A name was given. The calling is asked for next, unless there is a game of that name to go on with.
    Named(String),
    /// A hero is ready.
    Begin(String, KindId),
    /// The player wants to go.
    Leave,
}

/// Asks for a name, unless it is given one, and then for a calling.
#[derive(Clone, Debug, Default)]
pub struct Welcome {
    name: String,
    is_named: bool,
    complaint: &'static str,
}

impl Welcome {
    /// For one whose name is known.
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), is_named: true, complaint: "" }
    }

    /// Takes a key.
    pub fn key(&mut self, key: Key, rules: &Rules) -> Option<Choice> {
        let begin =
            |index: usize| rules.callings().nth(index).map(|kind| Choice::Begin(self.name.clone(), kind.id));
        match (key, self.is_named) {
            (Key::Escape | Key::Control('c'), _) => return Some(Choice::Leave),
            (Key::Enter, true) => return begin(0),
            (Key::Char(letter @ 'a'..='z'), true) => return begin(letter as usize - 'a' as usize),
            (Key::Enter, false) => {
                self.complaint = check_name(&self.name).err().unwrap_or_default();
                self.is_named = self.complaint.is_empty();
                return self.is_named.then(|| Choice::Named(self.name.clone()));
            }
            (key, false) => key.edit(&mut self.name, 16),
            _ => {}
        }
        None
    }

    /// Draws the question.
    pub fn draw(&self, rules: &Rules, buffer: &mut Buffer) {
        let area = buffer.area.inner(Margin::new(2, 1));
        let mut lines = vec![Line::styled("L A I R M I N D", ACCENT.patch(STRONG)), Line::default()];
        let story = "Ten floors lie under the town, and the monsters of each region think in a different way. Watch them, and learn. The Grey Wizard waits at the bottom with the Amulet.";
        lines.extend(paint::wrap(story, area.width.min(72), PLAIN));
        lines.push(Line::default());
        if self.is_named {
            lines.extend([Line::styled(format!("What are you, {}?", self.name), STRONG), Line::default()]);
            for (kind, letter) in rules.callings().zip('a'..='z') {
                lines.push(
                    vec![
                        Span::styled(format!("{letter}  "), ACCENT),
                        Span::styled(format!("{:<9}", kind.name), STRONG),
                        Span::raw(kind.about.clone()),
                    ]
                    .into(),
                );
            }
        } else {
            lines.push(
                vec![
                    Span::styled("What is your name? ", STRONG),
                    Span::raw(self.name.clone()),
                    Span::styled("_", ACCENT),
                ]
                .into(),
            );
            lines.extend(paint::wrap(self.complaint, area.width, ACCENT));
        }
        lines.extend([Line::default(), Line::styled("Esc leaves.", FAINT)]);
        paint::lines(buffer, area, lines);
    }
}
