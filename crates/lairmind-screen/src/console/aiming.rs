//! Choosing a square: to look at, to go to, or to shoot at.

use lairmind::world::Command;
use lairmind::{Intent, ItemId, Pos, SpellId};
use lairmind_game::{Scene, Side};
use ratatui::text::Line;

use super::{Console, Mode, Request, order};
use crate::Key;
use crate::paint::{self, FAINT, PLAIN, STRONG};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deed {
    Look,
    Travel,
    Use(ItemId),
    Throw(ItemId),
    Cast(SpellId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Aiming {
    deed: Deed,
    pub cursor: Pos,
}

impl Aiming {
    pub fn prompt(&self) -> &'static str {
        match self.deed {
            Deed::Look => "Look: move the cursor, Tab for the next monster, Esc to finish.",
            Deed::Travel => "Travel: move the cursor, then Enter. Esc cancels.",
            _ => "Aim: Enter or f lets fly. Tab is the next target, and Esc cancels.",
        }
    }
}

impl Console {
    pub(super) fn begin_aiming(&mut self, deed: Deed, scene: &Scene) -> Option<Request> {
        let first = scene
            .sightings
            .iter()
            .find(|it| deed == Deed::Look || deed != Deed::Travel && it.side == Side::Enemy);
        self.enter(Mode::Aim(Aiming { deed, cursor: first.map_or(scene.at, |it| it.at) }))
    }

    pub(super) fn aim(
        &mut self,
        Aiming { deed, cursor }: Aiming,
        key: Key,
        scene: &Scene,
    ) -> Option<Request> {
        let clicked = if let Key::Click(x, y) = key { self.window.square_at(x, y) } else { None };
        if matches!(key, Key::Enter | Key::Char('f' | '.' | '5' | ' ')) || clicked == Some(cursor) {
            return match deed {
                Deed::Look => None,
                _ if cursor == scene.at => self.remark("That is where you are."),
                Deed::Travel => self.go_to(cursor, scene),
                Deed::Use(item) => order(Command::Do(Intent::Use(item, cursor))),
                Deed::Throw(item) => order(Command::Do(Intent::Throw(item, cursor))),
                Deed::Cast(spell) => order(Command::Do(Intent::Cast(spell, cursor))),
            };
        }
        let next = || {
            scene
                .sightings
                .iter()
                .map(|it| it.at)
                .skip_while(|&at| at != cursor)
                .nth(1)
                .or(scene.sightings.first().map(|it| it.at))
        };
        let leap = key.far_dir().map(|dir| (0..5).fold(cursor, |at, _| at + dir));
        let to = clicked
            .or(key.dir().map(|dir| cursor + dir))
            .or(leap)
            .or_else(|| next().filter(|_| key == Key::Tab))
            .unwrap_or(cursor);
        self.enter(Mode::Aim(Aiming {
            deed,
            cursor: Pos::new(to.x.clamp(0, scene.size.0 as i32 - 1), to.y.clamp(0, scene.size.1 as i32 - 1)),
        }))
    }
}

pub(super) fn describe(scene: &Scene, at: Pos, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    if let Some(seen) = scene.sightings.iter().find(|it| it.at == at || it.tail.contains(&at)) {
        let wounds =
            ["near death", "badly hurt", "hurt", "scratched", "unhurt"][seen.health.min(100) as usize / 25];
        let side = match seen.side {
            Side::Peaceful => ", peaceful",
            Side::Pet => ", on your side",
            _ => "",
        };
        let states: String = seen.conditions.iter().map(|condition| format!(", {condition}")).collect();
        lines.extend(paint::wrap(
            &format!("{}: {}, {wounds}{side}{states}.", seen.name, seen.doing),
            width,
            STRONG,
        ));
        let (yours, its) = scene.odds(seen);
        let hits = if yours == 1 { "hit" } else { "hits" };
        let odds = (seen.side == Side::Enemy && seen.blow > 0)
            .then(|| format!("It would fall in about {yours} {hits}, and you in {its}."));
        let stay = seen.turns_left.map(|turns| format!("It stays for {turns} more turns."));
        let sentences = [Some(seen.intention.to_string()), Some(seen.about.clone()), odds, stay];
        let sentences: Vec<String> = sentences.into_iter().flatten().filter(|it| !it.is_empty()).collect();
        lines.extend(paint::wrap(&sentences.join(" "), width, PLAIN));
    } else if at == scene.at {
        lines.push(Line::styled(format!("{}: you.", scene.name), STRONG));
    }
    let place = scene.square(at).map(|square| {
        let item = square.item.map(|item| format!("{}, on ", scene.item_name(item))).unwrap_or_default();
        format!(
            "{item}{}{}",
            square
                .tile
                .map_or_else(|| square.terrain.to_string().replace('_', " "), |tile| tile.name.to_string()),
            if square.is_in_view { "" } else { " (remembered)" }
        )
    });
    lines.push(Line::styled(place.unwrap_or("You have not seen this square.".into()), FAINT));
    lines
}
