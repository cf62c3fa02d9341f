//! The last map of a run.

use std::io::{self, Write};

use lairmind::grid::Rect;
use lairmind::world::{Level, World};
use lairmind::{ActorId, Host, Pos};

/// A larger map is shown only around the first player.
const LARGEST: (u32, u32) = (120, 60);
const WINDOW: (i32, i32) = (79, 23);

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Overlay {
    /// Steps from the player, when the flow last reached each square
    Noise,
    /// The stamp of the update that last reached each square; higher is newer
    Scent,
}

pub fn draw(
    world: &mut World,
    overlay: Option<Overlay>,
    whole: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let (count, players): (_, Vec<_>) = (world.levels().len(), world.players().collect());
    for depth in 0..count {
        let player = players.iter().find(|player| player.1 == depth).map(|player| player.0);
        let is_wanted = whole || count <= 3 || player.is_some() || depth == 0 && players.is_empty();
        let Some(level) = world.level_mut(depth).filter(|_| is_wanted) else { continue };
        writeln!(out)?;
        if count > 1 {
            writeln!(out, "Level {depth}:")?;
        }
        let area = window(level, player, whole || overlay.is_some() && level.site().size().0 <= 200, out)?;
        for y in area.min.y..=area.max.y {
            let row: String = (area.min.x..=area.max.x)
                .map(|x| glyph(level, Pos::new(x, y), overlay.zip(player)))
                .collect();
            writeln!(out, "{row}")?;
        }
        if let Some(overlay) = overlay {
            writeln!(out, "{}", caption(level, overlay, player))?;
        }
    }
    Ok(())
}

fn window(level: &Level, player: Option<ActorId>, whole: bool, out: &mut impl Write) -> io::Result<Rect> {
    let (site, (width, height)) = (level.site(), level.site().size());
    if whole || width <= LARGEST.0 && height <= LARGEST.1 {
        return Ok(Rect::new(Pos::new(0, 0), Pos::new(width as i32 - 1, height as i32 - 1)));
    }
    let body = player.and_then(|id| site.body(id)).or_else(|| site.bodies().next().map(|(_, body)| body));
    let centre = body.map_or(Pos::new(width as i32 / 2, height as i32 / 2), |body| body.at());
    let span = |at: i32, wanted: i32, size: u32| {
        let start = (at - wanted / 2).min(size as i32 - wanted).max(0);
        (start, (start + wanted).min(size as i32) - 1)
    };
    let (across, down) = (span(centre.x, WINDOW.0, width), span(centre.y, WINDOW.1, height));
    writeln!(out, "The map is {width}x{height}. Around {centre}:")?;
    Ok(Rect::new(Pos::new(across.0, down.0), Pos::new(across.1, down.1)))
}

fn digit(number: u8) -> char {
    char::from_digit(u32::from(number) % 36, 36).unwrap_or('?')
}

fn glyph(level: &mut Level, at: Pos, overlay: Option<(Overlay, ActorId)>) -> char {
    let shown = overlay.and_then(|(overlay, player)| {
        level.scent(player, at).map(|scent| if overlay == Overlay::Noise { scent.noise } else { scent.stamp })
    });
    shown.map_or_else(|| level.glyph(at), digit)
}

fn caption(level: &mut Level, overlay: Overlay, player: Option<ActorId>) -> String {
    let Some((id, at)) = player.and_then(|id| Some((id, level.actor(id)?.at))) else {
        return "No player is here, so there is no noise or scent.".into();
    };
    let now = level.scent(id, at).map_or(0, |scent| scent.stamp);
    let name = level.kind(id).map_or("", |kind| &kind.name);
    match overlay {
        Overlay::Noise => format!("Noise: steps from {name}, as 0-9 then a-z."),
        Overlay::Scent => {
            format!("Scent of {name}: stamps as 0-9 then a-z, and round again. The newest is {}.", digit(now))
        }
    }
}
