//! The map, as a hero knows it.

use lairmind::{Activity, Colour, Pos};
use lairmind_game::{Scene, Side, Sighting};
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::paint::{MARKED, STRONG, Window, ink, terrain_ink};

const REMEMBERED: Style = Style::new().fg(Color::Indexed(241)).add_modifier(Modifier::DIM);

pub(super) fn look(seen: &Sighting) -> Style {
    match seen.side {
        Side::Hero => ink(Colour::Cyan).patch(STRONG),
        Side::Pet => ink(seen.colour).add_modifier(Modifier::UNDERLINED),
        Side::Enemy if seen.activity != Activity::Asleep => ink(seen.colour).patch(STRONG),
        _ => ink(seen.colour),
    }
}

pub(super) fn draw(scene: &Scene, window: Window, cursor: Option<Pos>, buffer: &mut Buffer) {
    for (at, square) in window.squares().filter_map(|at| Some((at, scene.square(at)?))) {
        let is_landmark = "<>_".contains(square.terrain.glyph());
        match square.item {
            Some(item) if !is_landmark => window.put(buffer, at, item.glyph, ink(item.colour)),
            _ => window.put(
                buffer,
                at,
                square.terrain.glyph(),
                if square.is_in_view || is_landmark { terrain_ink(square.terrain) } else { REMEMBERED },
            ),
        }
    }
    for seen in scene.sightings {
        seen.tail.iter().for_each(|&at| window.put(buffer, at, '~', look(seen)));
        window.put(buffer, seen.at, seen.glyph, look(seen));
    }
    window.put(buffer, scene.at, '@', if cursor.is_some() { STRONG } else { MARKED });
    if let Some(cell) = cursor.and_then(|at| window.cell(buffer, at)) {
        cell.set_style(MARKED);
    }
}
