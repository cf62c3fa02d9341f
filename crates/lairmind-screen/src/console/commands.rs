//! What each key does while nothing is open.

use lairmind::world::{Command, Verb};
use lairmind::{Intent, ItemClass, Pos, Terrain};
use lairmind_game::{Order, Scene, Side};

use super::aiming::Deed;
use super::{Console, Hall, Menu, Mode, Page, Question, Request, order};
use crate::Key;

impl Console {
    pub(super) fn command(&mut self, key: Key, scene: &Scene, hall: &Hall) -> Option<Request> {
        let ask = |question| Mode::Ask(question, String::new());
        match (key, hall.present.is_some()) {
            (Key::Char('?'), _) => self.enter(Mode::Page(Page::Help, 0)),
            (Key::Char('M'), _) => self.enter(Mode::Page(Page::Messages, 0)),
            (Key::Char('V'), _) => self.enter(Mode::Page(Page::Scores, 0)),
            (Key::Char('S'), _) => Some(Request::Leave),
            (Key::Char('x' | ';'), _) => self.begin_aiming(Deed::Look, scene),
            (Key::Char('"' | '\'' | 'A'), _) if hall.is_guest => self.remark("That needs an account."),
            (Key::Char('"'), true) => self.enter(ask(Question::Chat)),
            (Key::Char('\''), true) => self.enter(ask(Question::PartyChat)),
            (Key::Char('W'), true) => self.enter(Mode::Page(Page::Who, 0)),
            (Key::Char('A'), true) => self.enter(Mode::Page(Page::Account, 0)),
            (Key::Escape, _) if hall.is_watching => Some(Request::Return),
            _ if hall.is_watching => None,
            _ if scene.time.is_none() => Some(Request::Return),
            (Key::Char('Q'), _) => self.enter(ask(Question::GiveUp)),
            (Key::Escape, _) => Some(Request::Order(Order::Stop)),
            (Key::Tab, _) => self.engage(scene),
            (Key::Click(x, y), _) => self.go_to(self.window.square_at(x, y)?, scene),
            _ if let Some(dir) = key.dir() => order(Command::Go(dir)),
            _ if let Some(dir) = key.far_dir() => order(Command::Toward(Verb::Run, dir)),
            (Key::Char(letter), _) => self.act(letter, scene),
            _ => None,
        }
    }

    fn act(&mut self, letter: char, scene: &Scene) -> Option<Request> {
        match letter {
            '.' | '5' | ' ' => order(Command::Do(Intent::Wait)),
            'R' => order(Command::Rest),
            's' => order(Command::Do(Intent::Search)),
            'E' => order(Command::Do(Intent::Engrave)),
            'p' => order(Command::Do(Intent::Pay)),
            'o' => Some(Request::Order(Order::Explore)),
            '>' => self.take_stairs(Terrain::StairsDown, scene),
            '<' => self.take_stairs(Terrain::StairsUp, scene),
            '_' => self.begin_aiming(Deed::Travel, scene),
            'f' => {
                match scene.loaded_bow().or(scene.pack.iter().find(|it| it.kind.class == ItemClass::Missile))
                {
                    Some(item) => self.apply(item, scene),
                    None => self.remark("You have no bow with arrows, and nothing made for throwing."),
                }
            }
            'g' | ',' if scene.underfoot.len() < 2 => order(Command::Get),
            _ if let Some(menu) = Menu::of(letter) => self.open(menu, scene),
            'F' => self.enter(Mode::Toward(Verb::Attack)),
            'G' => self.enter(Mode::Toward(Verb::Run)),
            'O' => self.enter(Mode::Toward(Verb::Open)),
            'c' => self.enter(Mode::Toward(Verb::Close)),
            'X' => self.enter(Mode::Toward(Verb::Kick)),
            'P' => self.enter(Mode::Toward(Verb::Unlock)),
            'D' => self.enter(Mode::Toward(Verb::Dig)),
            'T' => self.enter(Mode::Toward(Verb::Talk)),
            _ => self.remark("That key does nothing. Press ? for help."),
        }
    }

    fn take_stairs(&mut self, stairs: Terrain, scene: &Scene) -> Option<Request> {
        let altar = || scene.find(Terrain::Altar).filter(|_| stairs == Terrain::StairsUp);
        match (scene.find(stairs), altar()) {
            (Some(_), _) => Some(Request::Order(Order::Stairs(stairs))),
            (None, Some(altar)) => Some(Request::Order(Order::Travel(altar))),
            _ if stairs == Terrain::StairsDown && scene.is_last_floor() => {
                self.remark("This is the last floor. The Amulet is here.")
            }
            _ => self.remark("You have not found those stairs. Press o to explore."),
        }
    }

    /// Shoots or strikes the nearest enemy, or steps toward it.
    fn engage(&mut self, scene: &Scene) -> Option<Request> {
        match scene.sightings.iter().find(|it| it.side == Side::Enemy) {
            Some(_) if scene.hp.0 * 4 < scene.hp.1 => {
                self.remark("You are too hurt to fight without thinking. Quaff, flee, or strike by moving.")
            }
            Some(foe) => scene.engage(foe).and_then(order).or_else(|| self.remark("You know no way to it.")),
            None => self.remark("No enemy is in sight."),
        }
    }

    pub(super) fn go_to(&mut self, goal: Pos, scene: &Scene) -> Option<Request> {
        match scene.at.dir_to(goal) {
            None => order(Command::Do(Intent::Wait)),
            Some(dir) if scene.at + dir == goal => order(Command::Go(dir)),
            Some(_) => Some(Request::Order(Order::Travel(goal))),
        }
    }
}
