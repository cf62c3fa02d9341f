//! The hero's numbers, who is in sight, and the last messages.

use lairmind::{Colour, Condition};
use lairmind_game::{Awareness, Message, Noise, Scene, Side, Tone};
use ratatui::text::{Line, Span};

use super::Hall;
use super::map::look;
use crate::paint::{self, ACCENT, FAINT, PLAIN, STRONG, ink};

pub(super) fn health(part: u32, whole: u32) -> ratatui::style::Style {
    ink([Colour::Red, Colour::Yellow, Colour::Green]
        [(u64::from(part) * 3 / u64::from(whole.max(1))).min(2) as usize])
}

pub(super) fn side(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let (hp, full) = scene.hp;

    let weapon = scene.pack.iter().find(|it| it.is_wielded).map_or("bare hands", |it| &it.kind.name);
    let ammunition = scene.pack.iter().find_map(|it| it.kind.ammunition);
    let arrows = ammunition.map(|id| {
        scene
            .pack
            .iter()
            .find(|it| it.kind.id == id)
            .map_or(", no arrows".into(), |it| format!(", {}", it.name))
    });
    let mut lines = vec![
        Line::styled(format!("{} the {}", scene.name, scene.calling.name), STRONG),
        Line::styled(scene.region.to_string(), ACCENT),
        Line::styled(format!("{}, move {}", floor(scene), scene.moves), FAINT),
        Line::styled(format!("{} {hp}/{full} hp", paint::bar(hp.into(), full.into(), 10)), health(hp, full)),
        Line::raw(format!("Level {}  xp {}/{}", scene.level, scene.experience.0, scene.experience.1)),
        Line::raw(format!("Armour {}  {} gold", scene.armour, scene.gold)),
        Line::raw(format!("{weapon}{}", arrows.unwrap_or_default())),
        noise(scene),
    ];
    lines.extend(company(scene, width));
    lines
}

fn floor(scene: &Scene) -> String {
    if scene.depth == 0 { "Above ground".into() } else { format!("Floor {}", scene.depth) }
}

fn noise(scene: &Scene) -> Line<'static> {
    let (loudness, word, style) = match scene.noise {
        Noise::Still => (0, "silent", FAINT),
        Noise::Steps => (1, "footsteps", FAINT),
        Noise::Fight => (2, "fighting", ACCENT),
        Noise::Din => (3, "a din", ink(Colour::Red)),
    };
    Line::styled(format!("Noise {} {word}", paint::bar(loudness, 3, 3)), style)
}

fn in_words(scene: &Scene, condition: Condition) -> String {
    match condition {
        Condition::Spent => format!("no spells for {}", scene.turns_left(condition).max(1)),
        Condition::Drained => format!("no summoning for {}", scene.turns_left(condition).max(1)),
        _ => condition.to_string().replace('_', " "),
    }
}

/// For a narrow screen, whose bottom line has the hit points.
pub(super) fn brief(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let head = format!("{}, level {}, {} gold", floor(scene), scene.level, scene.gold);
    [Line::styled(head + "  ", ACCENT) + Span::styled(noise(scene).to_string(), FAINT)]
        .into_iter()
        .chain(company(scene, width).into_iter().filter(|line| line.width() > 0))
        .collect()
}

/// The hero's conditions, and who is in sight.
fn company(scene: &Scene, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    let states =
        scene.conditions - [Condition::Fed, Condition::Lit, Condition::Gripped, Condition::Tampering].into();
    let debt = (scene.debt > 0).then(|| format!("owes {} (p pays)", scene.debt));
    lines.extend(paint::wrap(
        &states.iter().map(|it| in_words(scene, it)).chain(debt).collect::<Vec<_>>().join(", "),
        width,
        ink(Colour::Orange),
    ));
    for seen in scene.sightings {
        let mark = match (seen.side, seen.awareness) {
            (Side::Pet, _) => '+',
            (Side::Enemy, Awareness::Aware) => '!',
            (Side::Enemy, Awareness::Suspicious) => '?',
            (_, Awareness::Asleep) => 'z',
            _ => ' ',
        };
        let name = Span::styled(
            format!("{mark} {} ", seen.name),
            if seen.health < 100 { health(seen.health, 100) } else { PLAIN },
        );
        let mut line = Line::from(vec![Span::styled(seen.glyph.to_string(), look(seen)), name]);
        let doing = Span::styled(
            seen.doing,
            if seen.side == Side::Enemy && seen.doing.contains("you") { ink(Colour::Red) } else { FAINT },
        );
        if line.width() + doing.width() > width.into() {
            lines.push(std::mem::replace(&mut line, Line::raw("   ")));
        }
        lines.push(line + doing);
    }
    lines
}

pub(super) fn message(message: &Message, width: u16) -> Vec<Line<'static>> {
    let style = match message.tone {
        Tone::Chat => ink(Colour::Cyan),
        Tone::Private => ink(Colour::Purple),
        _ if !message.is_new => FAINT,
        Tone::Plain => PLAIN,
        Tone::Good => ink(Colour::Green),
        Tone::Bad => ink(Colour::Red),
        Tone::Notice => ACCENT,
    };
    let times = if message.times > 1 { format!(" (x{})", message.times) } else { String::new() };
    let text = format!("{}{times}", message.text.trim_end());
    if !is_chat(message) {
        return paint::wrap(&text, width, style);
    }
    // Only a first row starts at the edge, so that no words can pass for another player's line.
    let mut rows = paint::wrap(&text, width.saturating_sub(4), style);
    rows.iter_mut().skip(1).for_each(|row| row.spans.insert(0, Span::raw("  | ")));
    rows
}

fn is_chat(message: &Message) -> bool {
    matches!(message.tone, Tone::Chat | Tone::Private)
}

/// The messages that this screen may show, the latest first.
pub(super) fn shown<'a>(
    scene: &Scene<'a>,
    hall: &Hall,
) -> impl Iterator<Item = &'a Message> + Clone + use<'a> {
    let is_watching = hall.is_watching;
    scene.log.iter().rev().filter(move |entry| !(is_watching && entry.tone == Tone::Private))
}

/// Short messages share a row, so that all of a busy move fits.
pub(super) fn log(scene: &Scene, hall: &Hall, width: u16, height: u16) -> Vec<Line<'static>> {
    let (mut rows, mut was_new): (Vec<Line>, _) = (Vec::new(), false);
    let new = shown(scene, hall).take(2 * usize::from(height)).take_while(|entry| entry.is_new).count();
    for entry in shown(scene, hall).take(new + usize::from(height)).collect::<Vec<_>>().into_iter().rev() {
        let may_share = entry.is_new && was_new && !is_chat(entry);
        for piece in message(entry, width) {
            let spans = piece.spans.into_iter().map(|span| span.patch_style(piece.style));
            let piece = Line::from(spans.collect::<Vec<_>>());
            match rows.last_mut().filter(|row| may_share && row.width() + 1 + piece.width() <= width.into()) {
                Some(row) => row.extend([Span::raw(" ")].into_iter().chain(piece.spans)),
                None => rows.push(piece),
            }
        }
        was_new = entry.is_new && !is_chat(entry);
    }
    rows.split_off(rows.len().saturating_sub(height.into()))
}
