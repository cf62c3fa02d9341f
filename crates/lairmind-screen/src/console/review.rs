//! After the end: stepping back through the last moves, and asking each monster why.

use lairmind::Dir;
use lairmind_game::{Reading, Scene};
use ratatui::buffer::Buffer;
use ratatui::text::Line;

use super::{Console, Mode, Request, map};
use crate::Key;
use crate::paint::{self, ACCENT, FAINT, PLAIN, STRONG};

/// What is being looked back on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Review {
    back: usize,
    monster: usize,
    scroll: usize,
}

/// A reading's short answer, and then all of its reasons from a row on.
pub(super) fn reasons(reading: &Reading, width: u16, scroll: usize) -> Vec<Line<'static>> {
    let mut rows = reading.text.lines().filter(|row| !row.is_empty());
    let mut lines =
        paint::wrap(&format!("Why {}: {}", reading.name, rows.next().unwrap_or_default()), width, STRONG);
    let rest: Vec<Line> = rows.flat_map(|row| paint::wrap(row, width, PLAIN)).collect();
    let skipped = scroll.min(rest.len().saturating_sub(1));
    lines.extend(rest.into_iter().skip(skipped));
    lines
}

impl Console {
    pub(super) fn review(
        &mut self,
        Review { back, monster, scroll }: Review,
        key: Key,
        scene: &Scene,
    ) -> Option<Request> {
        let at =
            |back: usize| Review { back: back.min(scene.moments().saturating_sub(1)), ..Review::default() };
        self.enter(Mode::Review(match (key, key.dir()) {
            (Key::Escape | Key::Enter, _) => return None,
            (Key::Tab, _) => Review { back, monster: monster + 1, scroll: 0 },
            (_, Some(Dir::W)) => at(back + 1),
            (_, Some(Dir::E)) => at(back.saturating_sub(1)),
            (_, Some(Dir::N)) => Review { back, monster, scroll: scroll.saturating_sub(3) },
            (_, Some(Dir::S)) => Review { back, monster, scroll: scroll + 3 },
            _ => Review { back, monster, scroll },
        }))
    }

    pub(super) fn draw_review(&mut self, review: Review, scene: &Scene, buffer: &mut Buffer) {
        let Some((then, readings)) = scene.look_back(review.back) else { return };
        let [body, status] = paint::split_bottom(buffer.area, 1);
        let [top, below] = paint::split_bottom(body, body.height / 2);
        let reading = readings.get(review.monster % readings.len().max(1));
        self.window.follow(top, then.size, then.at);
        map::draw(&then, self.window, None, reading, buffer);
        let head = format!("Move {}, {} before the end. You have {} hp.", then.moves, review.back, then.hp.0);
        let nobody = || vec![Line::styled("No monster near you did anything in this move.", FAINT)];
        let text = reading.map_or_else(nobody, |it| reasons(it, below.width, review.scroll));
        paint::lines(buffer, below, [Line::styled(head, ACCENT)].into_iter().chain(text));
        paint::lines(
            buffer,
            status,
            [Line::styled("←→ moves  Tab next monster  ↑↓ scroll  Esc closes", FAINT)],
        );
    }
}
