//! Shots and blasts, for a screen to show flying.

use lairmind::grid::{Rect, line_of_fire};
use lairmind::time::Millis;
use lairmind::world::{Event, What};
use lairmind::{ActorId, Colour, Delivery, Effect, Element, Host, Pos, Spell};

use crate::Game;

/// How long one is shown.
pub const FLIGHT_TIME: Millis = 300;

/// The part of a shot that a hero saw.
#[derive(Clone, Debug)]
pub struct Flight {
    /// When it began.
    pub time: Millis,
    /// Its squares, in order.
    pub path: Vec<Pos>,
    /// The squares that it bursts over.
    pub blast: Vec<Pos>,
    /// The character that shows it.
    pub glyph: char,
    /// Its colour.
    pub colour: Colour,
}

fn colour(spell: &Spell) -> Colour {
    match (spell.effect, spell.element) {
        (Effect::Heal, _) => Colour::Green,
        (_, Some(Element::Fire)) => Colour::Orange,
        (_, Some(_)) => Colour::Cyan,
        _ if spell.innate => Colour::White,
        _ => Colour::Purple,
    }
}

fn shaft(from: Pos, to: Pos) -> char {
    match (to.x - from.x, to.y - from.y) {
        (dx, dy) if dx.abs() > 2 * dy.abs() => '-',
        (dx, dy) if dy.abs() > 2 * dx.abs() => '|',
        (dx, dy) if dx * dy > 0 => '\\',
        _ => '/',
    }
}

impl Game {
    pub(crate) fn watch_flights(&mut self, id: ActorId, events: &[Event]) {
        let flights: Vec<Flight> = events.iter().filter_map(|event| self.flight(id, event)).collect();
        if let Some(hero) = self.state.heroes.get_mut(&id) {
            hero.passing.flights.retain(|it| it.time + FLIGHT_TIME > self.now && it.time < self.now);
            hero.passing.flights.extend(flights);
        }
    }

    fn flight(&self, id: ActorId, event: &Event) -> Option<Flight> {
        let (hero, bestiary) =
            (self.state.heroes.get(&id).filter(|it| it.vitals.depth == event.level)?, &self.rules.bestiary);
        let (source, to, spell, thrown) = match &event.what {
            What::Cast { id, spell, at, .. } => {
                (id, *at, bestiary.spells().iter().rfind(|it| it.name == *spell), None)
            }
            What::Use { id, item, verb, at } => {
                let kind = bestiary.items().iter().rfind(|it| it.name == *item)?;
                if &**verb == "throws" {
                    (id, *at, None, Some(kind))
                } else {
                    (id, *at, Some(bestiary.spell(kind.spell?)?), None)
                }
            }
            _ => return None,
        };
        let level = &self.world.levels()[event.level];
        let from = level.site().body(*source)?.at();
        let is_seen = |at: &Pos| hero.passing.in_view.get(*at);
        let line = line_of_fire(level.minds().clear_squares(), from, to, level.site().corners());
        let path: Vec<Pos> = line.into_iter().flatten().filter(|&at| at != from).filter(is_seen).collect();
        let ball = spell.filter(|it| matches!(it.delivery, Delivery::Ball | Delivery::Around));
        let blast: Vec<Pos> =
            ball.into_iter().flat_map(|it| Rect::around(to, it.radius).positions()).filter(is_seen).collect();
        let (glyph, colour) = match (thrown, spell) {
            (Some(kind), _) => (kind.glyph, kind.colour),
            (_, spell) => (if spell?.innate { shaft(from, to) } else { '*' }, colour(spell?)),
        };
        (path.len() + blast.len() > 0).then_some(Flight { time: self.now, path, blast, glyph, colour })
    }
}
