//! Pages of text over the map.

use lairmind::{Colour, Dir};
use lairmind_game::{Scene, Score};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::{Console, Hall, Mode, Question, Request, panels};
use crate::Key;
use crate::paint::{self, ACCENT, FAINT, PLAIN, STRONG, ink};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Page {
    Help,
    Messages,
    Scores,
    Who,
    Account,
}

const KEYS: [(&str, &str); 37] = [
    ("Tab", "fight the nearest"),
    ("i", "pack: use anything"),
    ("x", "look at a monster"),
    ("F", "fight a square"),
    ("g", "pick up"),
    ("o", "explore"),
    ("f", "shoot, or throw"),
    ("d", "drop, or sell"),
    ("_", "travel"),
    ("t", "throw anything"),
    ("w", "wield"),
    ("< >", "find or take stairs"),
    ("m", "cast a spell"),
    ("e", "eat"),
    (".", "wait"),
    ("z", "zap a wand"),
    ("q", "quaff"),
    ("R", "rest"),
    ("E", "engrave a ward"),
    ("r", "read"),
    ("s", "search"),
    ("O c", "open, close"),
    ("p", "pay or bribe"),
    ("M", "old messages"),
    ("X", "kick a door"),
    ("T", "talk"),
    ("V", "scores"),
    ("P", "pick a lock"),
    ("G", "run (or HJKLYUBN)"),
    ("S", "save and leave"),
    ("D", "dig, with a pick"),
    ("Esc", "stop or cancel"),
    ("Q", "give up"),
    ("\"", "chat to everyone"),
    ("'", "chat to your party"),
    ("W", "who; watch; mute"),
    ("A", "account, ignore time"),
];

fn help(hall: &Hall, width: u16) -> Vec<Line<'static>> {
    let mut lines = paint::wrap(
        "Move, attack and open doors with the arrows, the number pad or hjkl yubn.",
        width,
        PLAIN,
    );
    let keys = &KEYS[..if hall.present.is_some() { 37 } else { 33 }];
    let row = |keys: &[(&str, &str)]| {
        keys.iter()
            .flat_map(|(key, deed)| {
                [Span::styled(format!("{key:>4} "), ACCENT), Span::raw(format!("{deed:<21}"))]
            })
            .collect::<Vec<_>>()
            .into()
    };
    lines.extend(
        [Line::default()]
            .into_iter()
            .chain(keys.chunks(usize::from(width / 26).clamp(1, 3)).map(row))
            .chain([Line::default()]),
    );
    let advice = "Bring the Amulet from floor 10 to the altar (_), which also heals. Beside a monster, ! has noticed you, ? suspects, z sleeps and + is on your side. Amber squares (,) are watched. Armour, keys and rings work while carried.";
    let legend = [
        "! potion  ? scroll  / wand  ) weapon  [ armour  ( tool  % food  $ gold",
        "^ trap  ~ water  } lava  + door  < > stairs",
    ];
    lines.extend([advice].into_iter().chain(legend).flat_map(|text| paint::wrap(text, width, FAINT)));
    lines
}

fn scores(hall: &Hall, own: Option<&Score>) -> Vec<Line<'static>> {
    let row = |score: &Score| {
        let text = format!("{:>6}  {} the {}, {}", score.points, score.name, score.calling, score.fate);
        Line::styled(
            text,
            if own == Some(score) {
                ACCENT
            } else if score.has_won {
                ink(Colour::Green)
            } else {
                PLAIN
            },
        )
    };
    hall.scores
        .iter()
        .map(row)
        .chain(hall.scores.is_empty().then(|| Line::raw("No game has ended yet.")))
        .collect()
}

impl Page {
    pub fn lines(self, scene: &Scene, hall: &Hall, width: u16) -> Vec<Line<'static>> {
        let (title, body): (_, Vec<Line>) = match self {
            Self::Help => ("Keys", help(hall, width.saturating_sub(1))),
            Self::Messages => (
                "Messages, the latest first",
                panels::shown(scene, hall).flat_map(|entry| panels::message(entry, width)).collect(),
            ),
            Self::Scores => ("Scores", scores(hall, None)),
            Self::Who => {
                let row = |it: &super::Presence| {
                    Line::raw(format!(
                        "{:<17} {}{}",
                        it.name,
                        it.place,
                        if it.is_muted { " (muted)" } else { "" }
                    ))
                };
                let invitation =
                    hall.invitation.into_iter().flat_map(|text| paint::wrap(text, width, ACCENT));
                (
                    "Who is on. w watches someone, m mutes",
                    invitation.chain(hall.present.unwrap_or_default().iter().map(row)).collect(),
                )
            }
            Self::Account => {
                let rows = [
                    Some(format!(
                        "i  set how long keys are ignored after a forced move: now {} ms",
                        hall.ignore
                    )),
                    Some("p  set a password".into()),
                    hall.new_key.map(|key| format!("k  log in from now on with {key}")),
                ];
                ("Your account", rows.into_iter().flatten().map(Line::raw).collect())
            }
        };
        std::iter::once(Line::styled(format!("{title}. Up and down scroll, Esc closes."), STRONG))
            .chain(body)
            .collect()
    }
}

impl Console {
    pub(super) fn turn_page(&mut self, page: Page, scroll: usize, key: Key, hall: &Hall) -> Option<Request> {
        let ask = |question| Mode::Ask(question, String::new());
        match (page, key) {
            (Page::Who, Key::Char('w')) => self.enter(ask(Question::Watch)),
            (Page::Who, Key::Char('m')) if !hall.is_guest => self.enter(ask(Question::Mute)),
            (Page::Account, Key::Char('i')) => self.enter(ask(Question::Ignore)),
            (Page::Account, Key::Char('p')) => self.enter(ask(Question::Password)),
            (Page::Account, Key::Char('k')) => hall.new_key.map(|_| Request::TrustKey),
            _ => match key.dir()? {
                Dir::N | Dir::NE => self.enter(Mode::Page(page, scroll.saturating_sub(5))),
                _ => self.enter(Mode::Page(page, scroll + 5)),
            },
        }
    }
}

/// The first line is a title, which stays put. Rows that do not fit go into further columns if there is room.
pub(super) fn overlay(buffer: &mut Buffer, area: Rect, mut lines: Vec<Line>, scroll: usize) {
    let (body, rows) =
        (lines.split_off(lines.len().min(1)), usize::from(area.height.saturating_sub(1)).max(1));
    let width = body.iter().map(Line::width).max().unwrap_or(0) as u16 + 2;
    let columns =
        if width <= 50 { body.len().div_ceil(rows).min(usize::from(area.width / 38)).max(1) } else { 1 };
    let (skipped, width) =
        (scroll.min(body.len().saturating_sub(rows * columns)), area.width / columns as u16);
    Clear.render(Rect { height: area.height.min(body.len() as u16 + 2), ..area }, buffer);
    paint::lines(buffer, area, lines);
    for (column, index) in body[skipped..].chunks(rows).take(columns).zip(0..) {
        paint::lines(
            buffer,
            Rect::new(area.x + index * width, area.y + 1, width, area.height.saturating_sub(1)),
            column.to_vec(),
        );
    }
}

pub(super) fn ending(score: &Score, scene: &Scene, hall: &Hall, width: u16) -> Vec<Line<'static>> {
    let (title, colour) =
        if score.has_won { ("V I C T O R Y", Colour::Green) } else { ("T H E   E N D", Colour::Red) };
    let mut lines = vec![Line::styled(title, ink(colour).patch(STRONG)), Line::default()];
    let tale = format!(
        "{} the {}, level {}, {}, on move {}. {} points.",
        score.name, score.calling, score.level, score.fate, score.moves, score.points
    );
    lines.extend(paint::wrap(&tale, width, STRONG));
    lines.push(Line::styled(
        if hall.is_watching { "Enter stops watching." } else { "Enter starts a new game. Esc leaves." },
        ACCENT,
    ));
    if scene.moments() > 0 && !score.has_won {
        lines.extend(paint::wrap(
            "Press r to step back through your last moves, and ask the monsters why.",
            width,
            ACCENT,
        ));
    }
    lines.extend(
        [Line::default()].into_iter().chain(panels::log(scene, hall, width, 5)).chain([Line::default()]),
    );
    lines.extend(scores(hall, Some(score)));
    lines
}
