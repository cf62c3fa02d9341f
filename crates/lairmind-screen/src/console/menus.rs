//! Choosing an item or a spell.

use lairmind::world::Command;
use lairmind::{Delivery, Effect, Intent, ItemClass, Spell};
use lairmind_game::{Carried, Scene};
use ratatui::text::{Line, Span};

use super::aiming::Deed;
use super::{Console, Mode, Request, order};
use crate::Key;
use crate::paint::{ACCENT, FAINT, STRONG, ink};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Menu {
    Pack,
    Use(ItemClass, &'static str),
    Wield,
    Throw,
    Drop,
    Take,
    Cast,
}

impl Menu {
    pub fn of(key: char) -> Option<Self> {
        Some(match key {
            'i' => Self::Pack,
            'e' => Self::Use(ItemClass::Food, "eat"),
            'q' => Self::Use(ItemClass::Potion, "quaff"),
            'r' => Self::Use(ItemClass::Scroll, "read"),
            'z' => Self::Use(ItemClass::Wand, "zap"),
            'w' => Self::Wield,
            't' => Self::Throw,
            'd' => Self::Drop,
            'g' | ',' => Self::Take,
            'm' => Self::Cast,
            _ => return None,
        })
    }

    fn verb(self) -> &'static str {
        match self {
            Self::Pack => "use",
            Self::Use(_, verb) => verb,
            Self::Wield => "wield",
            Self::Throw => "throw",
            Self::Drop => "drop",
            Self::Take => "take",
            Self::Cast => "cast",
        }
    }

    fn items<'a>(self, scene: &'a Scene) -> impl Iterator<Item = &'a Carried<'a>> {
        (if self == Self::Take { &scene.underfoot } else { &scene.pack }).iter().filter(
            move |it| match self {
                Self::Use(class, _) => it.kind.class == class,
                Self::Wield => it.kind.class.is_wielded(),
                menu => menu != Self::Cast,
            },
        )
    }

    fn spells<'a>(self, scene: &'a Scene) -> impl Iterator<Item = (&'a Spell, char)> {
        scene.spells.iter().copied().zip('a'..='z').filter(move |_| self == Self::Cast)
    }

    pub fn lines(self, scene: &Scene) -> Vec<Line<'static>> {
        let row = |letter, name: String, style, note: String| {
            Line::from(vec![
                Span::styled(format!("{letter}  "), ACCENT),
                Span::styled(name, style),
                Span::styled(format!("  {note}"), FAINT),
            ])
        };
        let items =
            self.items(scene).map(|it| row(it.letter, it.name.clone(), ink(it.kind.colour), note(it, scene)));
        let spells = self
            .spells(scene)
            .map(|(spell, letter)| row(letter, spell.name.to_string(), STRONG, describe(spell)));
        std::iter::once(Line::styled(format!("What will you {}? (Esc cancels)", self.verb()), STRONG))
            .chain(items)
            .chain(spells)
            .collect()
    }
}

fn power(spell: &Spell) -> String {
    if matches!(spell.effect, Effect::Hurt | Effect::Heal) { spell.amount.to_string() } else { String::new() }
}

fn describe(spell: &Spell) -> String {
    let deed = match (spell.effect, spell.delivery) {
        (Effect::Hurt, Delivery::Ball) => format!("{} to all around a square", spell.amount),
        (Effect::Hurt, _) => format!("{} to one target", spell.amount),
        (Effect::Teleport, _) => format!("moves you up to {} squares", spell.amount),
        (Effect::Summon, _) => format!("an ally for {} turns", spell.countdown),
        (effect, _) => effect.to_string(),
    };
    let rest = if spell.recharge > 0 {
        format!(", then no spells for {} turns", spell.recharge)
    } else {
        String::new()
    };
    format!("{deed}, fails {}%{rest}", spell.failure)
}

fn note(item: &Carried, scene: &Scene) -> String {
    let kind = item.kind;
    let notes = [
        (kind.damage.mean() > 0).then(|| kind.damage.to_string()),
        scene.spell_of(item).map(power).filter(|power| !power.is_empty()),
        (kind.armour > 0).then(|| format!("armour {}", kind.armour)),
        (kind.class == ItemClass::Wand && item.is_known).then(|| format!("{} charges", item.count)),
        item.is_wielded.then(|| if item.count > 1 { "one in hand" } else { "in hand" }.into()),
        (!item.is_known).then(|| "untried".into()),
        item.price.map(|price| format!("{price} gold")),
        kind.about.as_deref().filter(|_| item.is_known).map(String::from),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

impl Console {
    pub(super) fn open(&mut self, menu: Menu, scene: &Scene) -> Option<Request> {
        if menu.items(scene).count() + menu.spells(scene).count() == 0 {
            return self.remark(&format!("You have nothing to {}.", menu.verb()));
        }
        self.enter(Mode::Menu(menu))
    }

    pub(super) fn pick(&mut self, menu: Menu, key: Key, scene: &Scene) -> Option<Request> {
        if let Some((spell, _)) = menu.spells(scene).find(|it| key == Key::Char(it.1)) {
            return if spell.is_aimed() {
                self.begin_aiming(Deed::Cast(spell.id), scene)
            } else {
                order(Command::Do(Intent::Cast(spell.id, scene.at)))
            };
        }
        let item = menu.items(scene).find(|it| key == Key::Char(it.letter))?;
        match menu {
            Menu::Throw => self.begin_aiming(Deed::Throw(item.kind.id), scene),
            Menu::Drop => order(Command::Do(Intent::Drop(item.kind.id))),
            Menu::Take => order(Command::Do(Intent::PickUp(item.kind.id))),
            Menu::Wield => order(Command::Do(Intent::Wield(item.kind.id))),
            _ => self.apply(item, scene),
        }
    }

    /// Does with an item what it is for. An untried wand is aimed, so that asking gives nothing away.
    pub(super) fn apply(&mut self, item: &Carried, scene: &Scene) -> Option<Request> {
        let id = item.kind.id;
        match item.kind.class {
            ItemClass::Missile => self.begin_aiming(Deed::Throw(id), scene),
            ItemClass::Launcher if item.is_wielded => self.begin_aiming(Deed::Use(id), scene),
            ItemClass::Wand if scene.spell_of(item).is_none_or(Spell::is_aimed) => {
                self.begin_aiming(Deed::Use(id), scene)
            }
            ItemClass::Armour | ItemClass::Tool => self.remark("That works while you carry it."),
            class if class.is_wielded() => order(Command::Do(Intent::Wield(id))),
            _ => order(Command::Do(Intent::Use(id, scene.at))),
        }
    }
}
