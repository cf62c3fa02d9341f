//! The bottom line: how time stands.

use lairmind::world::Command;
use lairmind::{Colour, Intent};
use lairmind_game::Scene;
use ratatui::text::{Line, Span};

use super::{Hall, panels};
use crate::paint::{ACCENT, FAINT, PLAIN, STRONG, ink};

fn word(command: &Command) -> String {
    match command {
        Command::Go(dir) => dir.name().into(),
        Command::Toward(verb, dir) => format!("{verb} {}", dir.name()),
        Command::Do(Intent::Wait) => "wait".into(),
        Command::Do(Intent::Attack(_)) => "attack".into(),
        Command::Rest | Command::CarryOn => "carry on".into(),
        _ => "act".into(),
    }
}

/// The time until a move is made for them, if one is owed.
pub(super) fn countdown(scene: &Scene) -> Line<'static> {
    let text = |left| format!(" Move in {}.{} s", left / 1000, left % 1000 / 100);
    let left = scene.time.as_ref().and_then(|time| time.time_left);
    Line::styled(left.map(text).unwrap_or_default(), ink(Colour::Red).patch(STRONG))
}

/// `is_narrow` adds the hit points, for a screen with no side panel.
pub(super) fn line(scene: &Scene, hall: &Hall, is_narrow: bool) -> Line<'static> {
    let mut parts = Vec::new();
    let mut add = |text: String, style| parts.extend([Span::styled(text, style), Span::raw("  ")]);
    if is_narrow {
        add(format!("{}/{} hp", scene.hp.0, scene.hp.1), panels::health(scene.hp.0, scene.hp.1));
    }
    if hall.is_watching {
        add(format!("Watching {}. Esc stops.", scene.name), ACCENT);
    }
    match &scene.time {
        None if hall.is_watching => add("They are away.".into(), FAINT),
        None => add("You are saved, and safe. Press any key to return.".into(), ACCENT),
        Some(time) if time.group.len() > 1 => {
            if time.owed > 0 {
                add(format!("{} owed", time.owed), ink(Colour::Red).patch(STRONG));
            }
            if time.moves_until_saved <= 10 {
                add(format!("Saved in {}", time.moves_until_saved), ACCENT);
            }
            if time.ignoring > 0 {
                add("Keys ignored".into(), ACCENT);
            }
            if !time.queued.is_empty() {
                add(
                    format!(
                        "Queued: {} (Esc clears)",
                        time.queued.iter().map(word).collect::<Vec<_>>().join(", ")
                    ),
                    PLAIN,
                );
            }
            add(format!("With {}", scene.company.join(", ")), ink(Colour::Cyan));
            add(format!("a move each {} ms", time.interval), FAINT);
        }
        Some(_) if hall.is_watching => {}
        Some(_) if hall.present.is_some() => {
            add("Alone: take your time.  ? help  \" chat  W who is on".into(), FAINT)
        }
        Some(_) => add("? help  o explore  Tab fight  x look  i pack  > stairs  S save".into(), FAINT),
    }
    parts.into()
}
