//! Drawing the inspector.

use lairmind::{Colour, Pos};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};

use super::{Inspector, Moment, Overlay};
use crate::paint::{self, ACCENT, FAINT, MARKED, PLAIN, STRONG, ink, terrain_ink};

const KEYS: &str = "←→ step  space run  g go to  Tab or click select  ↑↓ scroll  <> level  q quit";

/// The underline is for screens with no colour.
fn tint(colour: Colour, is_piece: bool) -> Style {
    let shades = [
        (Colour::Red, 88),
        (Colour::Orange, 130),
        (Colour::Yellow, 58),
        (Colour::Green, 22),
        (Colour::Cyan, 23),
        (Colour::Blue, 17),
        (Colour::Purple, 53),
    ];
    let style = Style::new()
        .bg(Color::Indexed(shades.iter().find(|shade| shade.0 == colour).map_or(237, |shade| shade.1)));
    if is_piece { style.add_modifier(Modifier::UNDERLINED) } else { style }
}

fn reason_style(line: &str) -> Style {
    match line {
        _ if line.contains(" ACTS: ") || line.starts_with("It will") => ink(Colour::Green).patch(STRONG),
        _ if line.contains(" is skipped: ") => FAINT,
        _ => PLAIN,
    }
}

impl Inspector {
    /// Draws into a blank buffer of any size.
    pub fn draw(&mut self, moment: &mut Moment, buffer: &mut Buffer) {
        let piece = self.selected.and_then(|id| moment.board.pieces.get(&id)).cloned();
        self.level = piece.as_ref().map_or(self.level, |piece| piece.level);
        let size = moment.board.maps.get(self.level).map_or((0, 0), |map| (map.width(), map.height()));
        let [head, body, legend, foot] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
            Constraint::Length(1),
        ])
        .areas(buffer.area);
        let is_beside = body.width >= 120 || u32::from(body.width) >= size.0 + 56;
        let [left, right] = match is_beside {
            true => Layout::horizontal([
                Constraint::Length((size.0 as u16).clamp(24, (body.width - 56).max(24))),
                Constraint::Fill(1),
            ])
            .spacing(2)
            .areas(body),
            false => Layout::vertical([
                Constraint::Length((size.1 as u16 + 2).min(body.height / 2)),
                Constraint::Fill(1),
            ])
            .areas(body),
        };
        let [map, story] = Layout::vertical([
            Constraint::Length((size.1 as u16).min(left.height.saturating_sub(if is_beside {
                5
            } else {
                2
            }))),
            Constraint::Fill(1),
        ])
        .areas(left);
        let first = moment.board.pieces.values().find(|it| it.level == self.level);
        self.window.follow(map, size, piece.as_ref().or(first).map_or(Pos::new(0, 0), |piece| piece.at));
        self.draw_map(moment, buffer);
        paint::lines(buffer, story, paint::wrap(&moment.story.join(" "), story.width, ink(Colour::Cyan)));
        self.draw_reasons(moment, right, buffer);

        let about = self.selected.zip(piece).map(|(id, it)| {
            format!(
                "{}, {} hp, {}",
                moment.label(id),
                it.hp,
                it.activity.map_or(String::new(), |it| it.to_string())
            )
        });
        let title = format!(
            "{}{}  level {}  ",
            moment.title,
            if self.is_running { " (running)" } else { "" },
            self.level
        );
        paint::lines(
            buffer,
            head,
            [Line::from(vec![Span::styled(title, ACCENT), Span::styled(about.unwrap_or_default(), STRONG)])],
        );
        let switch = |((overlay, name, _), key)| {
            [
                Span::styled(
                    format!("{key} {name}"),
                    if self.overlays.contains(&overlay) { MARKED } else { FAINT },
                ),
                Span::raw(if legend.width < 90 { " " } else { "  " }),
            ]
        };
        paint::lines(
            buffer,
            legend,
            [Overlay::ALL.into_iter().zip(1..).flat_map(switch).collect::<Vec<_>>().into()],
        );
        let prompt = self.typing.as_ref().map_or(self.notice.clone(), |line| format!("Go to turn: {line}_"));
        paint::lines(
            buffer,
            foot,
            [if prompt.is_empty() { Line::styled(KEYS, FAINT) } else { Line::styled(prompt, ACCENT) }],
        );
    }

    fn draw_map(&self, moment: &mut Moment, buffer: &mut Buffer) {
        let marks: Vec<_> = self
            .overlays
            .iter()
            .flat_map(|&overlay| moment.marks(overlay, self.level, self.selected))
            .collect();
        let (window, board) = (self.window, &moment.board);
        for (at, &terrain) in
            window.squares().filter_map(|at| Some((at, board.maps.get(self.level)?.get(at)?)))
        {
            let (glyph, style) = board
                .items
                .get(&(self.level, at))
                .or_else(|| board.tiles.get(self.level)?.get(&at))
                .map_or((terrain.glyph(), terrain_ink(terrain)), |&(glyph, colour)| (glyph, ink(colour)));
            window.put(buffer, at, glyph, style);
        }
        marks
            .iter()
            .filter_map(|&(at, glyph, _)| Some((at, glyph?)))
            .for_each(|(at, glyph)| window.put(buffer, at, glyph, PLAIN));
        for (&id, piece) in board.pieces.iter().filter(|(_, piece)| piece.level == self.level) {
            let style = ink(piece.colour).patch(if Some(id) == self.selected { MARKED } else { STRONG });
            piece.area().positions().for_each(|at| window.put(buffer, at, piece.glyph, style));
        }
        for (at, _, colour) in marks {
            window
                .cell(buffer, at)
                .into_iter()
                .for_each(|cell| _ = cell.set_style(tint(colour, cell.modifier.contains(Modifier::BOLD))));
        }
    }

    fn draw_reasons(&mut self, moment: &Moment, area: Rect, buffer: &mut Buffer) {
        let text = self
            .error
            .clone()
            .or_else(|| self.selected.map(|id| moment.explain(id)))
            .unwrap_or("Press Tab, or click a monster.".into());

        let style = |line| if self.error.is_some() { ink(Colour::Red) } else { reason_style(line) };
        let lines: Vec<Line> =
            text.lines().flat_map(|line| paint::wrap(line, area.width, style(line))).collect();
        self.scroll = self.scroll.min(lines.len().saturating_sub(area.height.into()));
        paint::lines(buffer, area, lines.into_iter().skip(self.scroll));
    }
}
