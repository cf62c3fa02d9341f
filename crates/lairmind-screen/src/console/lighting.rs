//! The colour of a square: its region's stone, under a light that fades with distance.

use lairmind::{Colour, Pos, Terrain};
use lairmind_game::{Scene, Square};
use ratatui::style::{Color, Modifier, Style};

type Rgb = [u8; 3];

/// Brightness in percent, by distance. Few steps, so that a move changes few cells.
const FALLOFF: [(u32, u32); 4] = [(2, 100), (4, 88), (7, 76), (u32::MAX, 66)];
const REMEMBERED: u32 = 60;
/// What is remembered is drawn a little toward this.
const DUSK: Rgb = [150, 160, 200];

fn mix(from: Rgb, to: Rgb, percent: u32) -> Rgb {
    [0, 1, 2].map(|it| ((u32::from(from[it]) * (100 - percent) + u32::from(to[it]) * percent) / 100) as u8)
}

fn shade(colour: Rgb, percent: u32) -> Color {
    let [red, green, blue] = mix([0; 3], colour, percent);
    Color::Rgb(red, green, blue)
}

/// The colour of terrain that is not stone.
fn own_colour(square: &Square) -> Option<Rgb> {
    Some(match (square.tile.and_then(|tile| tile.colour), square.terrain) {
        (Some(Colour::Cyan), _) => [90, 225, 240],
        (_, Terrain::Water | Terrain::Ford) => [95, 150, 255],
        (_, Terrain::Lava | Terrain::Crust) => [255, 100, 50],
        (_, Terrain::LockedDoor) => [255, 105, 105],
        (_, Terrain::Trap) => [235, 120, 255],
        (_, Terrain::StairsUp | Terrain::StairsDown | Terrain::Altar) => [255, 225, 60],
        (_, Terrain::ClosedDoor | Terrain::OpenDoor | Terrain::BrokenDoor) => [255, 180, 90],
        _ => return None,
    })
}

pub(super) fn style(scene: &Scene, at: Pos, square: &Square) -> Style {
    let (own, is_wall) = (own_colour(square), square.terrain == Terrain::Wall);
    let is_liquid = square.tile.is_some() || matches!(square.terrain, Terrain::Water | Terrain::Lava);
    if !square.is_in_view {
        let colour = own
            .map_or(shade(mix(scene.stone, DUSK, 20), REMEMBERED + 8 * u32::from(is_wall)), |own| {
                shade(own, 80)
            });
        return Style::new().fg(colour).add_modifier(Modifier::DIM);
    }
    let gap = scene.at.dist2(at).isqrt();
    let light = FALLOFF.iter().find(|step| u64::from(gap) <= step.0.into()).map_or(0, |step| step.1);
    let colour = own.unwrap_or(mix(scene.stone, scene.light, if is_wall { 30 } else { 70 }));
    let glow = match own {
        _ if is_wall => shade(scene.stone, light / 2 - 8),
        Some(own) if is_liquid => shade(own, light / 3),
        _ => shade(scene.light, (light - 34) / 3),
    };
    Style::new().fg(shade(colour, if own.is_some() { 100 } else { light })).bg(glow)
}
