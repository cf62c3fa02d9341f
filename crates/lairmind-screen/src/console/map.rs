//! The map, as a hero knows it.

use lairmind::Pos;
use lairmind_game::{Awareness, FLIGHT_TIME, Reading, Scene, Side, Sighting};
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use super::lighting;
use crate::paint::{ACCENT, MARKED, STRONG, Window, ink};

const WATCHED: Style = Style::new().fg(Color::Rgb(255, 200, 60)).bg(Color::Rgb(110, 75, 0));
const AWARE: Color = Color::Rgb(110, 10, 10);
const SUSPICIOUS: Color = Color::Rgb(110, 75, 0);
const FRIENDLY: Color = Color::Rgb(0, 90, 30);
const ROUTE: Style = Style::new().fg(Color::Rgb(240, 200, 255)).bg(Color::Rgb(95, 30, 135));

pub(super) fn look(seen: &Sighting) -> Style {
    let own = ink(seen.colour);
    match (seen.side, seen.awareness) {
        (Side::Hero, _) => ink(lairmind::Colour::Cyan).patch(STRONG),
        (Side::Pet, _) => own.bg(FRIENDLY).add_modifier(Modifier::UNDERLINED),
        (Side::Enemy, Awareness::Aware) => own.bg(AWARE).patch(STRONG),
        (Side::Enemy, Awareness::Suspicious) => own.bg(SUSPICIOUS).patch(STRONG),
        (Side::Enemy, Awareness::Unaware) => own.patch(STRONG),
        _ => own,
    }
}

/// Draws over a square, and keeps the light that falls on it.
fn put_on(window: Window, buffer: &mut Buffer, at: Pos, glyph: char, style: Style) {
    let under = window.cell(buffer, at).map_or(Color::Reset, |cell| cell.bg);
    window.put(buffer, at, glyph, Style::new().bg(under).patch(style));
}

fn draw_squares(scene: &Scene, window: Window, buffer: &mut Buffer) {
    for (at, square) in window.squares().filter_map(|at| Some((at, scene.square(at)?))) {
        let (glyph, style) = (
            square.tile.map_or(square.terrain.glyph(), |tile| tile.glyph),
            lighting::style(scene, at, &square),
        );
        window.put(buffer, at, glyph, style);
        if let Some(item) = square.item.filter(|_| !"<>_".contains(glyph)) {
            put_on(window, buffer, at, item.glyph, ink(item.colour));
        }
    }
    for (start, text) in scene.signs() {
        text.chars()
            .zip(0..)
            .for_each(|(letter, x)| put_on(window, buffer, start.offset(x, 0), letter, ACCENT));
    }
}

/// Tints squares that the hero knows. Bare floor takes a glyph too, so that it shows without colour.
fn tint<'a>(
    scene: &Scene,
    window: Window,
    buffer: &mut Buffer,
    squares: impl Iterator<Item = &'a Pos>,
    glyph: char,
    style: Style,
) {
    for &at in squares.filter(|&&at| scene.square(at).is_some()) {
        match window.cell(buffer, at) {
            Some(cell) if cell.symbol() == "." => window.put(buffer, at, glyph, style),
            Some(cell) => cell.bg = style.bg.unwrap_or(cell.bg),
            None => {}
        }
    }
}

/// A shot takes the first two thirds of its time to fly, and its blast has the rest.
fn draw_flights(scene: &Scene, window: Window, buffer: &mut Buffer) {
    for flight in scene.flights.iter().filter(|it| scene.now < it.time + FLIGHT_TIME) {
        let flown = scene.now.saturating_sub(flight.time) as usize * flight.path.len() * 3
            / (2 * FLIGHT_TIME as usize);
        let style = ink(flight.colour).patch(STRONG);
        if flown < flight.path.len() {
            flight.path[flown.saturating_sub(2)..=flown]
                .iter()
                .for_each(|&at| put_on(window, buffer, at, flight.glyph, style));
        } else {
            flight.blast.iter().for_each(|&at| window.put(buffer, at, '*', style.patch(MARKED)));
        }
    }
}

/// `reading` is a mind whose route is shown.
pub(super) fn draw(
    scene: &Scene,
    window: Window,
    cursor: Option<Pos>,
    reading: Option<&Reading>,
    buffer: &mut Buffer,
) {
    draw_squares(scene, window, buffer);
    let cones = scene.sightings.iter().filter(|it| it.side == Side::Enemy).flat_map(|it| &it.watched);
    tint(scene, window, buffer, cones, ',', WATCHED);
    tint(scene, window, buffer, reading.iter().flat_map(|it| &it.route), '·', ROUTE);
    for seen in scene.sightings {
        seen.tail.iter().for_each(|&at| put_on(window, buffer, at, '~', look(seen)));
        put_on(window, buffer, seen.at, seen.glyph, look(seen));
    }
    if let Some((at, glyph, colour)) = reading.and_then(|it| it.unseen) {
        window.put(buffer, at, glyph, ink(colour).patch(MARKED));
    }
    draw_flights(scene, window, buffer);
    window.put(buffer, scene.at, '@', if cursor.is_some() { STRONG } else { MARKED });
    if let Some(cell) = cursor.and_then(|at| window.cell(buffer, at)) {
        cell.set_style(MARKED);
    }
}
