//! One player's screen and keys.

mod aiming;
mod clock;
mod commands;
mod lighting;
mod map;
mod menus;
mod pages;
mod panels;
mod review;

use lairmind::world::{Command, Verb};
use lairmind_game::{Order, Scene, Score};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use self::aiming::Aiming;
use self::menus::Menu;
use self::pages::Page;
use self::review::Review;
use crate::Key;
use crate::paint::{self, ACCENT, Window};

const LONGEST_LINE: usize = 160;

/// What a player wants of whoever hosts the game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Something of their hero.
    Order(Order),
    /// To save and go.
    Leave,
    /// A new hero, the last one's game being over.
    Again,
    /// To be brought back after being saved.
    Return,
    /// To say this to everyone.
    Chat(String),
    /// To say this to their party.
    PartyChat(String),
    /// To stop hearing the player of this name, or to hear them again.
    Mute(String),
    /// To watch the player of this name.
    Watch(String),
    /// This ignore time, in milliseconds.
    Ignore(u64),
    /// This password for their account.
    Password(String),
    /// To add the key of this connection to their account.
    TrustKey,
}

/// Someone who is on a server.
#[derive(Clone, Debug)]
pub struct Presence {
    /// Their name.
    pub name: String,
    /// Where they are: "floor 3".
    pub place: String,
    /// Whether they can be watched.
    pub is_playing: bool,
    /// Whether this player has muted them.
    pub is_muted: bool,
}

/// What lies outside the dungeon.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hall<'a> {
    /// The best games, the best first.
    pub scores: &'a [Score],
    /// Who is on, if this is a server.
    pub present: Option<&'a [Presence]>,
    /// This player's ignore time.
    pub ignore: u64,
    /// The fingerprint of a key that this connection holds and the account does not.
    pub new_key: Option<&'a str>,
    /// Whether the scene is another player's.
    pub is_watching: bool,
    /// Whether this player has no account.
    pub is_guest: bool,
    /// Whether the screen can draw a cell twice as wide, and so square.
    pub has_square_cells: bool,
    /// How friends can join their party, if it has a code.
    pub invitation: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    Chat,
    PartyChat,
    Mute,
    Watch,
    Ignore,
    Password,
    GiveUp,
}

#[derive(Clone, Debug, Default)]
enum Mode {
    #[default]
    Play,
    Toward(Verb),
    Aim(Aiming),
    Menu(Menu),
    /// A page, and how far it is scrolled.
    Page(Page, usize),
    Ask(Question, String),
    Review(Review),
}

/// The state of one player's screen: what is open, and where the map is scrolled to.
#[derive(Clone, Debug, Default)]
pub struct Console {
    mode: Mode,
    window: Window,
    /// Shown until the next key.
    hint: String,
}

fn order(command: Command) -> Option<Request> {
    Some(Request::Order(Order::Do(command)))
}

impl Console {
    /// Takes a key.
    pub fn key(&mut self, key: Key, scene: &Scene, hall: &Hall) -> Option<Request> {
        self.hint.clear();
        match (std::mem::take(&mut self.mode), key) {
            (_, Key::Control('c')) => Some(Request::Leave),
            (Mode::Ask(question, line), _) if key != Key::Escape => self.answer(question, line, key),
            (Mode::Review(review), _) if scene.fate.is_some() => self.review(review, key, scene),
            (_, Key::Char('r' | 'x')) if scene.moments() > 0 => self.enter(Mode::Review(Review::default())),
            (_, Key::Enter) if scene.fate.is_some() => Some(Request::Again),
            (_, Key::Escape) if scene.fate.is_some() => Some(Request::Leave),
            _ if scene.fate.is_some() => None,
            (Mode::Play, _) => self.command(key, scene, hall),
            (_, Key::Escape) => None,
            (Mode::Toward(verb), _) => order(Command::Toward(verb, key.dir()?)),
            (Mode::Aim(aiming), _) => self.aim(aiming, key, scene),
            (Mode::Menu(menu), _) => self.pick(menu, key, scene),
            (Mode::Page(page, scroll), _) => self.turn_page(page, scroll, key, hall),
            (Mode::Ask(..) | Mode::Review(_), _) => None,
        }
    }

    /// Shows a line at the bottom until the next key.
    pub fn show_hint(&mut self, hint: &str) {
        self.hint = hint.into();
    }

    /// Whether it shows who is on, which is costly to list for every frame.
    pub fn lists_players(&self) -> bool {
        matches!(self.mode, Mode::Page(Page::Who, _))
    }

    fn answer(&mut self, question: Question, mut line: String, key: Key) -> Option<Request> {
        if key != Key::Enter {
            key.edit(&mut line, LONGEST_LINE);
            self.mode = Mode::Ask(question, line);
            return None;
        }
        match question {
            _ if line.trim().is_empty() => None,
            Question::Chat => Some(Request::Chat(line)),
            Question::PartyChat => Some(Request::PartyChat(line)),
            Question::Mute => Some(Request::Mute(line.trim().into())),
            Question::Watch => Some(Request::Watch(line.trim().into())),
            Question::Password => Some(Request::Password(line)),
            Question::GiveUp => {
                line.trim().eq_ignore_ascii_case("yes").then_some(Request::Order(Order::GiveUp))
            }
            Question::Ignore => line
                .trim()
                .parse()
                .ok()
                .map(Request::Ignore)
                .or_else(|| self.remark("That is no number of milliseconds.")),
        }
    }

    fn remark(&mut self, hint: &str) -> Option<Request> {
        self.show_hint(hint);
        None
    }

    fn enter(&mut self, mode: Mode) -> Option<Request> {
        self.mode = mode;
        None
    }

    fn prompt(&self, width: u16) -> String {
        match &self.mode {
            Mode::Toward(verb) => format!("Which way will you {verb}? (Esc cancels)"),
            Mode::Aim(aiming) => aiming.prompt().into(),
            Mode::Ask(question, line) => {
                let (label, shown) = match question {
                    Question::Chat => ("Say:", line.clone()),
                    Question::PartyChat => ("Tell your party:", line.clone()),
                    Question::Mute => ("Mute, or hear again, whom?", line.clone()),
                    Question::Watch => ("Watch whom?", line.clone()),
                    Question::Ignore => ("Milliseconds to ignore keys after a forced move:", line.clone()),
                    Question::Password => ("New password:", "*".repeat(line.chars().count())),
                    Question::GiveUp => ("End this hero's game for good? Type yes:", line.clone()),
                };
                let hidden = (shown.chars().count() + label.len() + 2).saturating_sub(width.into());
                format!("{label} {}_", shown.chars().skip(hidden).collect::<String>())
            }
            _ => self.hint.clone(),
        }
    }

    /// Draws into a blank buffer of any size.
    pub fn draw(&mut self, scene: &Scene, hall: &Hall, buffer: &mut Buffer) {
        let whole = buffer.area;
        self.window.is_square = hall.has_square_cells;
        if let (Mode::Review(review), Some(_)) = (&self.mode, scene.fate) {
            return self.draw_review(*review, scene, buffer);
        }
        if let Some(score) = scene.fate {
            return paint::lines(buffer, whole, pages::ending(score, scene, hall, whole.width));
        }
        let cursor = if let Mode::Aim(aiming) = &self.mode { Some(aiming.cursor) } else { None };
        let reading =
            cursor.and_then(|at| scene.read_mind(scene.sightings.iter().find(|it| it.at == at)?.id));
        let usual_rows =
            whole.height.saturating_sub(scene.size.1 as u16 + 1).clamp(5, 12).min(whole.height / 3);
        let log_rows = if reading.is_some() { whole.height / 2 } else { usual_rows };
        let [body, status] = paint::split_bottom(whole, 1);
        let [top, log] = paint::split_bottom(body, log_rows);
        let side_columns = if whole.width < 60 {
            0
        } else {
            whole
                .width
                .saturating_sub((scene.size.0 as u16) << u16::from(hall.has_square_cells))
                .saturating_sub(1)
                .clamp(25, 38)
        };
        let side = Rect { x: top.right() - side_columns, width: side_columns, ..top };
        let map = Rect { width: top.width - side_columns - side_columns.min(1), ..top };
        // With no room beside the map, who is in sight goes below it.
        let [map, below] = paint::split_bottom(map, if side_columns == 0 { top.height / 4 } else { 0 });
        paint::lines(buffer, below, panels::brief(scene, below.width));
        self.window.follow(map, scene.size, cursor.unwrap_or(scene.at));
        map::draw(scene, self.window, cursor, reading.as_ref(), buffer);
        paint::lines(buffer, side, panels::side(scene, side.width));
        paint::lines(
            buffer,
            log,
            cursor.map_or_else(
                || panels::log(scene, hall, log.width, log.height),
                |at| {
                    reading.as_ref().map_or_else(
                        || aiming::describe(scene, at, log.width),
                        |it| review::reasons(it, log.width, 0),
                    )
                },
            ),
        );
        match &self.mode {
            Mode::Menu(menu) => pages::overlay(buffer, top, menu.lines(scene), 0),
            Mode::Page(page, scroll) => {
                pages::overlay(buffer, top.union(log), page.lines(scene, hall, whole.width), *scroll)
            }
            _ => {}
        }
        // The countdown keeps its place, whatever else the line is used for.
        let countdown = clock::countdown(scene);
        let room = status.width.saturating_sub(countdown.width() as u16);
        let prompt = self.prompt(room);
        let line = if prompt.is_empty() {
            clock::line(scene, hall, side_columns == 0)
        } else {
            ratatui::text::Line::styled(prompt, ACCENT)
        };
        paint::lines(buffer, Rect { width: room, ..status }, [line]);
        paint::lines(buffer, Rect { x: status.x + room, width: status.width - room, ..status }, [countdown]);
    }
}
