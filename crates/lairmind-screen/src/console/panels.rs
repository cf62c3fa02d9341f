//! The hero's numbers, who is in sight, and the last messages.

use lairmind::{Colour, Condition};
use lairmind_game::{Message, Scene, Side, Tone};
use ratatui::text::{Line, Span};

use super::map::look;
use crate::paint::{self, ACCENT, FAINT, PLAIN, STRONG, ink};

pub(super) fn health(part: u32, whole: u32) -> ratatui::style::Style {
    ink([Colour::Red, Colour::Yellow, Colour::Green]
        [(u64::from(part) * 3 / u64::from(whole.max(1))).min(2) as usize])
}

pub(super) fn side(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let (hp, full) = scene.hp;
    let place =
        if scene.depth == 0 { scene.region.into() } else { format!("{} {}", scene.depth, scene.region) };
    let weapon = scene.pack.iter().find(|it| it.is_wielded).map_or("bare hands", |it| &it.kind.name);
    let mut lines = vec![
        Line::styled(format!("{} the {}", scene.name, scene.calling.name), STRONG),
        Line::styled(place, ACCENT),
        Line::styled(format!("{} {hp}/{full} hp", paint::bar(hp.into(), full.into(), 10)), health(hp, full)),
        Line::raw(format!("Level {}  xp {}/{}", scene.level, scene.experience.0, scene.experience.1)),
        Line::raw(format!("Armour {}  {} gold", scene.armour, scene.gold)),
        Line::styled(format!("{weapon}, move {}", scene.moves), FAINT),
    ];
    let states =
        scene.conditions - [Condition::Fed, Condition::Lit, Condition::Gripped, Condition::Tampering].into();
    let debt = (scene.debt > 0).then(|| format!("owes {} (p pays)", scene.debt));
    lines.extend(paint::wrap(
        &states.iter().map(|it| it.to_string()).chain(debt).collect::<Vec<_>>().join(", "),
        width,
        ink(Colour::Orange),
    ));
    for seen in scene.sightings {
        let name = Span::styled(
            format!(" {} ", seen.name),
            if seen.health < 100 { health(seen.health, 100) } else { PLAIN },
        );
        let mut line = Line::from(vec![Span::styled(seen.glyph.to_string(), look(seen)), name]);
        let doing = Span::styled(
            seen.doing,
            if seen.side == Side::Enemy && seen.doing.contains("you") { ink(Colour::Red) } else { FAINT },
        );
        if line.width() + doing.width() > width.into() {
            lines.push(std::mem::replace(&mut line, Line::raw("  ")));
        }
        lines.push(line + doing);
    }
    lines
}

pub(super) fn message(message: &Message, width: u16) -> Vec<Line<'static>> {
    let style = match message.tone {
        Tone::Chat => ink(Colour::Cyan),
        _ if !message.is_new => FAINT,
        Tone::Plain => PLAIN,
        Tone::Good => ink(Colour::Green),
        Tone::Bad => ink(Colour::Red),
        Tone::Notice => ACCENT,
    };
    let times = if message.times > 1 { format!(" (x{})", message.times) } else { String::new() };
    paint::wrap(&format!("{}{times}", message.text.trim_end()), width, style)
}

/// Short messages share a row, so that all of a busy move fits.
pub(super) fn log(scene: &Scene, width: u16, height: u16) -> Vec<Line<'static>> {
    let (mut rows, mut was_new): (Vec<Line>, _) = (Vec::new(), false);
    let new = scene.log.iter().rev().take(2 * usize::from(height)).take_while(|entry| entry.is_new).count();
    for entry in scene.log.range(scene.log.len().saturating_sub(new + usize::from(height))..) {
        let may_share = entry.is_new && was_new && entry.tone != Tone::Chat;
        for piece in message(entry, width) {
            let spans = piece.spans.into_iter().map(|span| span.patch_style(piece.style));
            let piece = Line::from(spans.collect::<Vec<_>>());
            match rows.last_mut().filter(|row| may_share && row.width() + 1 + piece.width() <= width.into()) {
                Some(row) => row.extend([Span::raw(" ")].into_iter().chain(piece.spans)),
                None => rows.push(piece),
            }
        }
        was_new = entry.is_new && entry.tone != Tone::Chat;
    }
    rows.split_off(rows.len().saturating_sub(height.into()))
}
