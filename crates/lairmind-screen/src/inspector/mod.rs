//! The inspector: any moment of a run, and the reasons behind it.

mod view;

use std::collections::BTreeSet;

use lairmind::{ActorId, Dir};
use lairmind_inspect::{Moment, Overlay};

use crate::Key;
use crate::paint::Window;

/// What the inspector wants of whoever runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// To show this step, or the last.
    Step(usize),
    /// To show this turn, or the last.
    Turn(u64),
    /// To end.
    Quit,
}

/// What is selected and shown.
#[derive(Clone, Debug, Default)]
pub struct Inspector {
    /// Whether it steps on by itself.
    pub is_running: bool,
    /// Shown in place of the reasons, such as a mistake in a file.
    pub error: Option<String>,
    /// Shown at the bottom until the next key.
    pub notice: String,
    selected: Option<ActorId>,
    level: usize,
    overlays: BTreeSet<Overlay>,
    /// How far the reasons are scrolled.
    scroll: usize,
    /// A turn that is being typed.
    typing: Option<String>,
    window: Window,
}

impl Inspector {
    /// One that shows routes and beliefs, with this actor selected, or else the first monster.
    pub fn new(moment: &Moment, selected: Option<ActorId>) -> Self {
        let first = moment.board.pieces.iter().min_by_key(|(_, piece)| piece.is_player).map(|(&id, _)| id);
        Self {
            selected: selected.or(first),
            overlays: [Overlay::Route, Overlay::Belief].into(),
            ..Self::default()
        }
    }

    /// Takes a key.
    pub fn key(&mut self, key: Key, moment: &Moment) -> Option<Motion> {
        self.notice.clear();
        if let Some(mut line) = self.typing.take() {
            key.edit(&mut line, 12);
            self.typing = Some(line.clone()).filter(|_| !matches!(key, Key::Enter | Key::Escape));
            return line.parse().ok().filter(|_| key == Key::Enter).map(Motion::Turn);
        }
        let was_running = self.is_running;
        let mut step = |step| {
            self.is_running = false;
            Some(Motion::Step(step))
        };
        match key {
            Key::Char('q') | Key::Control('c') => return Some(Motion::Quit),
            Key::Arrow(Dir::E) | Key::Char('.' | 'l') => return step(moment.step + 1),
            Key::Arrow(Dir::W) | Key::Char(',' | 'h') => return step(moment.step.saturating_sub(1)),
            Key::Arrow(Dir::NW) => return step(0),
            Key::Arrow(Dir::SW) => return step(usize::MAX),
            Key::Char(' ') => self.is_running = !was_running,
            Key::Char('g') => (self.typing, self.is_running) = (Some(String::new()), false),
            Key::Arrow(Dir::S | Dir::SE) | Key::Char('j') => self.scroll += 4,
            Key::Arrow(Dir::N | Dir::NE) | Key::Char('k') => self.scroll = self.scroll.saturating_sub(4),
            Key::Char('>') => {
                (self.level, self.selected) =
                    ((self.level + 1).min(moment.board.maps.len().saturating_sub(1)), None)
            }
            Key::Char('<') => (self.level, self.selected) = (self.level.saturating_sub(1), None),
            Key::Char(digit @ '1'..='9') => self.toggle(digit as usize - '1' as usize),
            _ => self.select(key, moment),
        }
        None
    }

    fn toggle(&mut self, index: usize) {
        let (overlay, name, legend) = Overlay::ALL[index];
        if !self.overlays.remove(&overlay) {
            self.overlays.insert(overlay);
            self.notice = format!("{name}: {legend}");
        }
    }

    fn select(&mut self, key: Key, moment: &Moment) {
        let here = || moment.board.pieces.iter().filter(|(_, piece)| piece.level == self.level);
        let ids = || here().map(|(&id, _)| Some(id));
        let chosen = match key {
            Key::Tab | Key::Char('n') => ids().find(|&id| id > self.selected).or(ids().next()).flatten(),
            Key::Char('p') => ids().rfind(|&id| id < self.selected).or(ids().next_back()).flatten(),
            Key::Click(x, y) => here()
                .find(|(_, piece)| self.window.square_at(x, y).is_some_and(|at| piece.area().contains(at)))
                .map(|(&id, _)| id),
            _ => None,
        };
        if chosen.is_some() {
            (self.selected, self.scroll) = (chosen, 0);
        }
    }
}
